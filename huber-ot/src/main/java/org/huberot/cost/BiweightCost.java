package org.huberot.cost;

import java.util.List;
import org.huberot.api.Cost;
import org.huberot.api.CostFamily;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Settings;

/** Tukey's biweight: c²/6 × (1 − (1 − (r/c)²)³) up to the cutoff, and constant beyond. */
public final class BiweightCost implements CostFamily {
    @Override
    public String name() {
        return "biweight";
    }

    @Override
    public String description() {
        return "Tukey's biweight, which ignores moves beyond the cutoff; not convex.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(Parameters.CUTOFF);
    }

    @Override
    public Cost create(Settings settings) {
        double c = settings.cutoff();
        return Cost.nonConvex(
                r -> r >= c ? c * c / 6 : r * r / 6 * (3 - r / c * (r / c) * (3 - r / c * (r / c))),
                r -> r >= c ? 0 : r * Math.pow(1 - r / c * (r / c), 2));
    }
}
