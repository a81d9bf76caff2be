package org.huberot.robustness;

import org.huberot.api.Cost;

/** The score ψ of a convex cost: its slope in the displacement t from the center to an input. */
record Score(Cost cost) {
    double at(double residual) {
        return residual == 0
                ? 0
                : residual > 0
                        ? cost.upward().derivative(residual)
                        : -cost.downward().derivative(-residual);
    }

    /** Whether ψ jumps at zero, as the median's does. Its mean slope is then a density, which a sample does not have. */
    boolean jumps() {
        return step() > 0;
    }

    /** The height of the jump of ψ at zero. */
    double step() {
        return cost.upward().derivative(0) + cost.downward().derivative(0);
    }

    /** Whether ψ is constant on either side of zero, so that the score only counts the inputs there. */
    boolean isStep() {
        return jumps() && at(Double.MIN_NORMAL) == at(1e150) && at(-Double.MIN_NORMAL) == at(-1e150);
    }

    /** ψ′, by a central difference on the scale of the residuals unless the cost is Huber's. */
    double slope(double residual, double scale) {
        if (cost.huberCutoff().isPresent()) {
            // An input exactly one cutoff away, as at the end of a tie, must not count through rounding.
            return Math.abs(residual) < cost.huberCutoff().getAsDouble() * (1 - 1e-9) ? 1 : 0;
        }
        double step = 1e-6 * Math.max(Math.abs(residual), scale);
        return (at(residual + step) - at(residual - step)) / (2 * step);
    }

    /** The supremum of ψ; infinite if it is still growing at the far end of the doubles. */
    double bound() {
        if (cost.huberCutoff().isPresent()) {
            return cost.derivative(Double.POSITIVE_INFINITY);
        }
        return cost.isSigned() ? Math.max(limit(cost.upward()), limit(cost.downward())) : limit(cost);
    }

    /** The limit of ψ far above the center. */
    double upperLimit() {
        return new Score(cost.upward()).bound();
    }

    private static double limit(Cost cost) {
        double far = cost.derivative(1e150);
        return far <= cost.derivative(1e100) * (1 + 1e-9) ? far : Double.POSITIVE_INFINITY;
    }
}
