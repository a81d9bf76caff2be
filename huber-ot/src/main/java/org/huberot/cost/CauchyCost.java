package org.huberot.cost;

import java.util.List;
import org.huberot.api.Cost;
import org.huberot.api.CostFamily;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Settings;

/** The Cauchy loss: c²/2 × log(1 + (r/c)²). */
public final class CauchyCost implements CostFamily {
    @Override
    public String name() {
        return "cauchy";
    }

    @Override
    public String description() {
        return "Grows as the logarithm of the distance beyond the cutoff; not convex.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(Parameters.CUTOFF);
    }

    @Override
    public Cost create(Settings settings) {
        double c = settings.cutoff();
        return Cost.nonConvex(
                r -> c * c * (r < c ? Math.log1p(r / c * (r / c)) / 2 : Math.log(Math.hypot(1, r / c))),
                r -> r / (1 + r / c * (r / c)));
    }
}
