package org.huberot.robustness;

import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The large-sample error of a Huber location in the plane, when fixed shares of the sample come from each of some strata.
 *
 * <p>The location θ solves E ψ(X − θ) = 0. Its covariance is H⁻¹ Σ H⁻¹ / n, where H is the mean derivative of ψ and Σ the mean
 * covariance of ψ within the strata. On one axis that is the paper's E ψ² / a².
 */
final class HuberLimit {
    private static final int MOST_STEPS = 5000;

    /** Equally likely points, as rows of two coordinates, that make up a share of the sample. */
    record Stratum(double share, List<double[]> points) {}

    private final List<Stratum> strata;
    private final double cutoff;
    private final double[] location = new double[2];

    HuberLimit(List<Stratum> strata, double cutoff) {
        this.strata = strata;
        this.cutoff = cutoff;
        for (int step = 0; step < MOST_STEPS; step++) {
            double total = mean(residual -> weight(residual));
            double across = mean(residual -> weight(residual) * residual[0]) / total;
            double up = mean(residual -> weight(residual) * residual[1]) / total;
            location[0] += across;
            location[1] += up;
            if (Math.hypot(across, up) <= 1e-10 * Math.min(cutoff, mean(HuberLimit::length))) {
                break;
            }
        }
    }

    /** The squared bias from the origin plus the variance, along one axis, for a sample of some size; NaN if H is singular. */
    double squaredError(int axis, int size) {
        int other = 1 - axis;
        double own = curvature(axis, axis);
        double mixed = curvature(axis, other);
        double rest = curvature(other, other);
        double determinant = own * rest - mixed * mixed;
        if (!(determinant > 1e-12)) {
            return Double.NaN;
        }
        ToDoubleFunction<double[]> influence =
                residual -> weight(residual) * (rest * residual[axis] - mixed * residual[other]) / determinant;
        double variance = 0;
        for (Stratum stratum : strata) {
            double centre = mean(stratum, influence);
            variance += stratum.share()
                    * mean(stratum, residual -> Math.pow(influence.applyAsDouble(residual) - centre, 2));
        }
        return location[axis] * location[axis] + variance / size;
    }

    /** Beyond the cutoff ψ does not grow along the residual, and turns with it across. */
    private double curvature(int row, int column) {
        return mean(residual -> {
            double length = length(residual);
            return weight(residual)
                    * ((row == column ? 1 : 0)
                            - (length > cutoff ? residual[row] * residual[column] / (length * length) : 0));
        });
    }

    private double weight(double[] residual) {
        return Math.min(1, cutoff / length(residual));
    }

    private static double length(double[] residual) {
        return Math.sqrt(residual[0] * residual[0] + residual[1] * residual[1]);
    }

    private double mean(ToDoubleFunction<double[]> ofResidual) {
        return strata.stream()
                .mapToDouble(stratum -> stratum.share() * mean(stratum, ofResidual))
                .sum();
    }

    private double mean(Stratum stratum, ToDoubleFunction<double[]> ofResidual) {
        double sum = 0;
        double[] residual = new double[2];
        for (double[] point : stratum.points()) {
            residual[0] = point[0] - location[0];
            residual[1] = point[1] - location[1];
            sum += ofResidual.applyAsDouble(residual);
        }
        return sum / stratum.points().size();
    }
}
