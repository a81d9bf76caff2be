package org.huberot.robustness;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.LineMeasure;
import org.huberot.api.Sample;

/**
 * The first-order response of a center on the line to each input: its influence function at some levels.
 *
 * <p>An input of zero weight does not move the center but has an influence, which is how a contaminant is entered.
 */
final class Linearisation {
    /** By level and input; NaN where undefined. */
    final double[][] influence;

    /** By level, the supremum of the influence over all contaminants. */
    final double[] bound;
    /** By level, the influence of a contaminant that is infinitely far above the center. */
    final double[] fromAbove;

    /** By level, the variance of the slopes of ψ over their squared mean. */
    private final double[] unevenness;

    private Linearisation(double[][] influence, double[] bound, double[] fromAbove, double[] unevenness) {
        this.fromAbove = fromAbove;
        this.unevenness = unevenness;
        this.influence = influence;
        this.bound = bound;
    }

    /** The closed form, if the estimator says what it minimises and the center is the exact minimiser. */
    static Optional<Linearisation> of(Sample sample, Barycenter fit, double[] levels, Context context) {
        if (!EstimatingEquation.holds(sample, fit, context)) {
            return Optional.empty();
        }
        return switch (context.withSettings(fit.settings()).estimator().loss()) {
            case INSIDE ->
                Optional.of(inside(
                        sample,
                        fit.line(),
                        new Score(context.withSettings(fit.settings()).cost()),
                        levels));
            case OUTSIDE -> {
                // No bound holds at one level: a contaminant can put all its distance on a sliver of levels.
                double[] unbounded = Arrays.stream(levels)
                        .map(level -> Double.POSITIVE_INFINITY)
                        .toArray();
                yield Optional.of(new Linearisation(
                        OutsideInfluence.of(
                                sample, fit.line(), fit.facts().cutoff().orElseThrow(), levels),
                        unbounded,
                        unbounded,
                        new double[levels.length]));
            }
            case UNSTATED -> Optional.empty();
        };
    }

    /** ψ(Qᵢ − Q) / a, where a is the mean slope of ψ. */
    private static Linearisation inside(Sample sample, LineMeasure center, Score score, double[] levels) {
        List<LineMeasure> lines = sample.lines();
        double[][] influence = new double[levels.length][];
        double[] bound = new double[levels.length];
        double[] unevenness = new double[levels.length];
        double[] fromAbove = new double[levels.length];
        for (int k = 0; k < levels.length; k++) {
            double level = levels[k];
            double[] residuals = lines.stream()
                    .mapToDouble(line -> line.quantile(level) - center.quantile(level))
                    .toArray();
            double typical = LineMeasure.fromHistogram(
                            Arrays.stream(residuals).map(Math::abs).toArray(), sample.weights())
                    .quantile(0.5);
            double scale = typical > 0 ? typical : Math.max(1e-100, Math.ulp(center.quantile(level)));
            double slope = score.jumps()
                    ? 0
                    : Arrays.stream(sample.weighted())
                            .mapToDouble(i -> sample.weight(i) * score.slope(residuals[i], scale))
                            .sum();
            double divisor = slope > 0 ? slope : Double.NaN;
            influence[k] = Arrays.stream(residuals)
                    .map(residual -> score.at(residual) / divisor)
                    .toArray();
            bound[k] = score.bound() / divisor;
            fromAbove[k] = score.upperLimit() / divisor;
            unevenness[k] = Arrays.stream(sample.weighted())
                    .mapToDouble(i -> sample.weight(i) * Math.pow(score.slope(residuals[i], scale) / divisor - 1, 2))
                    .sum();
        }
        return new Linearisation(influence, bound, fromAbove, unevenness);
    }

    /** Huber's correction of a standard error for the noise in the mean slope of so many inputs. */
    double curvatureFactor(int level, double inputs) {
        return 1 + unevenness[level] / inputs;
    }

    boolean hasUndefinedLevel() {
        return Arrays.stream(influence).anyMatch(level -> Double.isNaN(level[0]));
    }

    boolean isUndefinedEverywhere() {
        return Arrays.stream(influence).allMatch(level -> Double.isNaN(level[0]));
    }

    /** The root of Σ factorᵢ² influenceᵢ² at one level, without overflow. */
    double norm(int level, IntToDoubleFunction factor) {
        return IntStream.range(0, influence[level].length)
                .mapToDouble(i -> factor.applyAsDouble(i) * influence[level][i])
                .reduce(0, Math::hypot);
    }
}
