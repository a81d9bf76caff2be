package org.huberot.regression;

import java.util.Arrays;
import java.util.List;
import org.huberot.api.Convergence;
import org.huberot.api.Cost;
import org.huberot.api.InvalidInputException;

/**
 * Minimises Σ wᵢ cost(yᵢ − xᵢᵀβ) at one level after another, for one thread. Under the Huber loss a step is exact once it clips the right inputs, and
 * the Hessian changes only by those that have crossed the cutoff, which between neighbouring levels are few.
 */
final class Newton {
    /** A gradient below this share of the mean absolute score, or a move below this share of the spread, is rounding. */
    private static final double SETTLED = 1e-12;

    /** A search along a step ends when this share of the first slope is left. Kinks need more care, since the step must end on one. */
    private static final double SMOOTH_REST = 0.1;

    private static final double KINKED_REST = 1e-3;

    private final Basis basis;
    private final Cost cost;
    private final int budget;
    private final double[] scores;
    private final double[] slopes;
    private double[][] hessian;
    private boolean clipped = true;

    Newton(Basis basis, Cost cost, int budget) {
        this.basis = basis;
        this.cost = cost;
        this.budget = budget;
        scores = new double[basis.inputs()];
        slopes = new double[basis.inputs()];
        hessian = new double[basis.size()][basis.size()];
    }

    /** Improves the coefficients in place. */
    Convergence solve(double[] values, double spread, double[] coefficients) {
        if (spread == 0 || Vectors.largest(coefficients) > spread / SETTLED) {
            Arrays.fill(coefficients, 0);
        }
        Convergence outcome = Convergence.EXACT;
        for (Score score : spread == 0 ? List.<Score>of() : Score.stages(cost, spread)) {
            Convergence stage = solve(score, values, spread, coefficients, budget - outcome.iterations());
            outcome = new Convergence(stage.converged(), outcome.iterations() + stage.iterations(), stage.residual());
        }
        return outcome;
    }

    private Convergence solve(Score score, double[] values, double spread, double[] coefficients, int allowed) {
        double[] residuals = values.clone();
        basis.addTo(residuals, -1, coefficients);
        // An input without weight may lie anywhere, and zero times its score need not be zero.
        Arrays.setAll(residuals, i -> basis.weights[i] > 0 ? residuals[i] : 0);
        score.values(residuals, 0, residuals, scores);
        for (int iteration = 0; ; iteration++) {
            double[] pulls = Vectors.times(basis.weights, scores);
            double[] gradient = basis.products(pulls);
            double size = 0;
            for (double pull : pulls) {
                size += Math.abs(pull);
            }
            if (!Double.isFinite(size)) {
                throw new InvalidInputException(
                        "the slope of this cost at the largest residual is beyond the range of a double; rescale the data");
            }
            double imbalance = size > 0 ? Vectors.largest(gradient) / size : 0;
            if (imbalance <= SETTLED || iteration >= allowed) {
                return new Convergence(imbalance <= SETTLED, iteration, imbalance);
            }
            Cholesky factor = curvature(score, residuals);
            double unit = Vectors.largest(gradient);
            double[] step = factor.solve(
                    Arrays.stream(gradient).map(part -> part / unit).toArray());
            double length = Vectors.largest(step);
            Arrays.setAll(step, j -> step[j] / length);
            double[] direction = basis.combine(step);
            double rounding = SETTLED * (spread + Vectors.largest(coefficients));
            double first = factor.isSingular() ? Math.min(spread, length * unit) : length * unit;
            double distance = search(score, residuals, direction, Vectors.dot(gradient, step), first, rounding);
            Vectors.add(coefficients, distance, step);
            Vectors.add(residuals, -distance, direction);
            if (distance <= rounding) {
                return new Convergence(true, iteration + 1, distance / spread);
            }
        }
    }

    private Cholesky curvature(Score score, double[] residuals) {
        boolean wasClipped = clipped;
        clipped = score instanceof Score.Clipped;
        if (!clipped || !wasClipped || !(hessian[0][0] > 0)) {
            Arrays.setAll(slopes, i -> score.slope(residuals[i]));
            hessian = basis.gram(slopes);
            return new Cholesky(hessian);
        }
        for (int i = 0; i < slopes.length; i++) {
            double slope = score.slope(residuals[i]);
            if (slope != slopes[i]) {
                double[] row = basis.row(i);
                for (int j = 0; j < row.length; j++) {
                    Vectors.add(hessian[j], (slope - slopes[i]) * basis.weights[i] * row[j], row);
                }
                slopes[i] = slope;
            }
        }
        Cholesky updated = new Cholesky(hessian);
        if (updated.isSingular() || hessian[0][0] < SETTLED) {
            // What is left may be the rounding of the updates.
            hessian = basis.gram(slopes);
            return new Cholesky(hessian);
        }
        return updated;
    }

    /** How far to go: to where little of the descent is left, and the objective has provably fallen. It leaves the scores of that point. */
    private double search(
            Score score, double[] residuals, double[] direction, double descent, double first, double rounding) {
        double[] weighted = Vectors.times(basis.weights, direction);
        double rest = descent * (clipped ? SMOOTH_REST : KINKED_REST);
        double low = 0;
        double atLow = descent;
        double high = Double.POSITIVE_INFINITY;
        double atHigh = 0;
        double distance = first;
        for (int trial = 0; ; trial++) {
            score.values(residuals, distance, direction, scores);
            double left = Vectors.dot(weighted, scores);
            // The descent only falls, so these rectangles lie under it.
            boolean fell = left >= -1e-9 * descent || (low / distance) * atLow + (1 - low / distance) * left > 0;
            if (left > 0) {
                low = distance;
                atLow = left;
            } else {
                high = distance;
                atHigh = left;
            }
            if ((Math.abs(left) <= rest && fell) || high - low <= Math.max(rounding, 1e-14 * low)) {
                return distance;
            }
            double share = trial % 2 == 1 || !Double.isFinite(atHigh)
                    ? 0.5
                    : Math.max(0.02, Math.min(0.98, atLow / (atLow - atHigh)));
            distance = Double.isInfinite(high) ? 4 * Math.max(low, rounding) : low + share * (high - low);
        }
    }
}
