package org.huberot.cost;

import java.util.List;
import org.huberot.api.Cost;
import org.huberot.api.CostFamily;
import org.huberot.api.Parameter;
import org.huberot.api.Settings;

/** The asymmetric square of Newey and Powell: τ t² for a move up by t, and (1 − τ) t² for one down. */
public final class ExpectileCost implements CostFamily {
    static final Parameter<Double> ASYMMETRY = Parameter.number(
                    "asymmetry",
                    "The share of the price that falls on moves up; above 0.5 the center lies higher.",
                    "a number between 0 and 1",
                    share -> share > 0 && share < 1)
            .withDefault(0.5);

    @Override
    public String name() {
        return "expectile";
    }

    @Override
    public String description() {
        return "On the line, a square with another price upward than downward.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(ASYMMETRY);
    }

    @Override
    public Cost create(Settings settings) {
        return Cost.signed(square(settings.get(ASYMMETRY)), square(1 - settings.get(ASYMMETRY)));
    }

    private static Cost square(double factor) {
        return Cost.convex(r -> factor * r * r, r -> 2 * factor * r);
    }
}
