package org.huberot.testkit;

import java.util.OptionalDouble;
import org.huberot.api.Cost;

/** The Huber loss or one of its limits, saying so as the built-in cost does, so that a solver takes its shortcuts. */
record DeclaredHuber(double cutoff) implements Cost {
    @Override
    public double value(double distance) {
        return cutoff == 0 ? distance : derivative(distance) * (distance - derivative(distance) / 2);
    }

    @Override
    public double derivative(double distance) {
        return cutoff == 0 ? 1 : Math.min(distance, cutoff);
    }

    @Override
    public boolean isConvex() {
        return true;
    }

    @Override
    public OptionalDouble huberCutoff() {
        return OptionalDouble.of(cutoff);
    }

    @Override
    public boolean isSeparable() {
        return Double.isInfinite(cutoff);
    }
}
