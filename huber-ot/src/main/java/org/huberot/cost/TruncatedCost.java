package org.huberot.cost;

import java.util.List;
import org.huberot.api.Cost;
import org.huberot.api.CostFamily;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Settings;

/** A cost under which all moves beyond the cutoff are equally dear. */
public final class TruncatedCost implements CostFamily {
    @Override
    public String name() {
        return "truncated";
    }

    @Override
    public String description() {
        return "min(r, c)^2 / 2, which is not convex.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(Parameters.CUTOFF);
    }

    @Override
    public Cost create(Settings settings) {
        double c = settings.cutoff();
        return Cost.nonConvex(r -> Math.min(r, c) * Math.min(r, c) / 2, r -> r < c ? r : 0);
    }
}
