package org.huberot.cost;

import java.util.List;
import java.util.OptionalDouble;
import org.huberot.api.Cost;
import org.huberot.api.CostFamily;
import org.huberot.api.Parameter;
import org.huberot.api.Settings;

/** The cost whose transport is the p-th power of the distance Wₚ, over p. */
public final class PowerCost implements CostFamily {
    private static final Parameter<Double> EXPONENT =
            Parameter.positive("exponent", "The power p of the power cost.").withDefault(1.5);

    @Override
    public String name() {
        return "power";
    }

    @Override
    public String description() {
        return "r^p / p, which is convex from p = 1.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(EXPONENT);
    }

    @Override
    public Cost create(Settings settings) {
        return new Power(settings.get(EXPONENT));
    }

    private record Power(double p) implements Cost {
        @Override
        public double value(double distance) {
            return Math.pow(distance, p) / p;
        }

        @Override
        public double derivative(double distance) {
            return Math.pow(distance, p - 1);
        }

        @Override
        public boolean isConvex() {
            return p >= 1;
        }

        @Override
        public OptionalDouble exponent() {
            return OptionalDouble.of(p);
        }
    }
}
