package org.huberot.robustness;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.LineMeasure;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;

/**
 * Tells from a result whether its center is exact on the line, whichever solver found it: at each level it must be a
 * zero of Σ wᵢ ψ(z − Qᵢ), for the cost and the weights that the result reports.
 */
final class EstimatingEquation {
    private static final int LEVELS = 32;
    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

    private EstimatingEquation() {}

    /** The sample may go on past the inputs that were fitted. */
    static boolean holds(Sample sample, Barycenter fit, Context context) {
        if (!sample.isOnLine()
                || fit.facts().epsilon().isPresent()
                || !fit.settings().has(Parameters.COST.name())) {
            return false;
        }
        Score score = new Score(context.withSettings(fit.settings()).cost());
        double[] weights =
                fit.inputWeights().stream().mapToDouble(Double::doubleValue).toArray();
        List<LineMeasure> lines = sample.lines().subList(0, weights.length);
        LineMeasure center = fit.line();
        // Irrational levels, which never fall on a step of a quantile function.
        return score.cost().isConvex()
                && IntStream.rangeClosed(1, LEVELS)
                        .mapToDouble(k -> k * GOLDEN % 1)
                        .allMatch(level -> isRoot(
                                center.quantile(level),
                                lines.stream()
                                        .mapToDouble(line -> line.quantile(level))
                                        .toArray(),
                                weights,
                                score));
    }

    /** The score changes sign within a millionth of the inputs' spread. */
    private static boolean isRoot(double root, double[] quantiles, double[] weights, Score score) {
        LineMeasure gaps = LineMeasure.fromHistogram(
                Arrays.stream(quantiles)
                        .map(quantile -> Math.abs(root - quantile))
                        .toArray(),
                weights);
        double reach = 1e-6 * gaps.quantile(0.75) + 1e-12 * gaps.quantile(1) + 8 * Math.ulp(root);
        for (int side = -1; side <= 1; side += 2) {
            double sum = 0;
            double size = 0;
            for (int i = 0; i < quantiles.length; i++) {
                double term = -weights[i] * score.at(quantiles[i] - root - side * reach);
                sum += term;
                size += Math.abs(term);
            }
            if (side * sum < -1e-9 * size) {
                return false;
            }
        }
        return true;
    }
}
