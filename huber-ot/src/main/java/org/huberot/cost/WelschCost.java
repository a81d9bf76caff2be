package org.huberot.cost;

import java.util.List;
import org.huberot.api.Cost;
import org.huberot.api.CostFamily;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Settings;

/** Welsch's loss: c²/2 × (1 − exp(−(r/c)²)). */
public final class WelschCost implements CostFamily {
    @Override
    public String name() {
        return "welsch";
    }

    @Override
    public String description() {
        return "Levels off smoothly beyond the cutoff; not convex.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(Parameters.CUTOFF);
    }

    @Override
    public Cost create(Settings settings) {
        double c = settings.cutoff();
        return Cost.nonConvex(r -> -c * c / 2 * Math.expm1(-(r / c) * (r / c)), r -> r * Math.exp(-(r / c) * (r / c)));
    }
}
