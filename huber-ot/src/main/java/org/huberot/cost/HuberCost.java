package org.huberot.cost;

import java.util.List;
import org.huberot.api.Cost;
import org.huberot.api.CostFamily;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Settings;

/** The loss of Huber (1964). */
public final class HuberCost implements CostFamily {
    @Override
    public String name() {
        return "huber";
    }

    @Override
    public String description() {
        return "r^2/2 up to the cutoff c, then c r - c^2/2.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(Parameters.CUTOFF);
    }

    @Override
    public Cost create(Settings settings) {
        return new HuberLoss(settings.cutoff());
    }
}
