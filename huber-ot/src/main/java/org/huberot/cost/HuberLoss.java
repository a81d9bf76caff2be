package org.huberot.cost;

import java.util.OptionalDouble;
import org.huberot.api.Cost;

/** The Huber loss ρ_c with both of its limits: r²/2 for an infinite cutoff, and r, the limit of ρ_c / c, for zero. */
record HuberLoss(double cutoff) implements Cost {
    @Override
    public double value(double distance) {
        if (cutoff == 0) {
            return distance;
        }
        return distance <= cutoff ? distance * distance / 2 : cutoff * (distance - cutoff / 2);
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
