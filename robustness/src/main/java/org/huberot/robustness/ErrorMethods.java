package org.huberot.robustness;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Estimator;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;

/** The ways to estimate the sampling error of a center on the line. */
final class ErrorMethods {
    enum Method {
        AUTO,
        SANDWICH,
        BOOTSTRAP,
        TWO_STAGE
    }

    static final Parameter<Double> CONFIDENCE = Parameter.number(
                    "confidence",
                    "The confidence level of the bands.",
                    "a number between 0 and 1",
                    level -> level > 0 && level < 1)
            .withDefault(0.95);
    static final Parameter<Method> INTERVAL = Parameter.choice(
                    "interval",
                    "How bands are made. Only auto allows for a chosen cutoff and for few inputs.",
                    Method.class)
            .withDefault(Method.AUTO);

    private static final int MULTIPLIER_DRAWS = 2000;
    static final int RESAMPLES = 500;

    private final Sample sample;
    private final Barycenter fit;
    private final double[] levels;
    private final Context context;
    private final double confidence;

    /** The context is the one in which the fit was made, with its cutoff rule. */
    ErrorMethods(Sample sample, Barycenter fit, double[] levels, Context context) {
        this.sample = sample;
        this.fit = fit;
        this.levels = levels;
        this.context = context;
        confidence = context.settings().get(CONFIDENCE);
    }

    SamplingError by(Method method) {
        Context fitted = context.withSettings(fit.settings());
        if (!fit.settings().has(Parameters.COST.name()) || !fitted.cost().isSigned()) {
            return byAnyCost(method);
        }
        if (fit.cutoffChoice().isPresent()
                || fitted.estimator().loss() != Estimator.Loss.INSIDE
                || !EstimatingEquation.holds(sample, fit, context)) {
            return byAnyCost(method)
                    .doubting(
                            "under a signed cost the error is skewed, which is allowed for only where the center is the exact minimiser of a fixed cost",
                            level -> true);
        }
        ScoreIntervals signed =
                new ScoreIntervals(sample, fit, new Score(fitted.cost()), levels, multiplierDraws(), context);
        return method == Method.AUTO ? signed.error(confidence) : signed.judge(byAnyCost(method), confidence);
    }

    private SamplingError byAnyCost(Method method) {
        return switch (method) {
            // A median has a closed form that is undefined on every sample.
            case AUTO ->
                (fit.cutoffChoice().isPresent()
                                ? Optional.<Linearisation>empty()
                                : Linearisation.of(sample, fit, levels, context))
                        .filter(linear -> !(linear.isUndefinedEverywhere()
                                && fit.facts().cutoff().orElse(0) == 0))
                        .map(linear -> sandwich(linear, true))
                        .orElseGet(this::smallSampleBootstrap);
            case SANDWICH ->
                sandwich(
                        Linearisation.of(sample, fit, levels, context)
                                .orElseThrow(
                                        () -> new InvalidInputException(
                                                "this estimator and solver have no sandwich formula; give `--interval bootstrap`")),
                        false);
            case BOOTSTRAP -> percentiles(Optional.empty());
            case TWO_STAGE -> percentiles(Optional.of(new SecondStage(sample, context.settings())));
        };
    }

    /** The error is about Σ λᵢ influenceᵢ; Gaussian multipliers on its terms give its joint law over the levels. */
    private SamplingError sandwich(Linearisation linear, boolean small) {
        double degrees = small ? degrees() : Double.POSITIVE_INFINITY;
        double reach = SamplingError.reach(confidence, degrees);
        double[] factors = IntStream.range(0, levels.length)
                .mapToDouble(
                        k -> small ? inflation() * linear.curvatureFactor(k, Conventions.effectiveSize(sample)) : 1)
                .toArray();
        List<SamplingError.Interval> intervals = IntStream.range(0, levels.length)
                .mapToDouble(k -> factors[k] * linear.norm(k, sample::weight))
                .mapToObj(error -> new SamplingError.Interval(error, reach * error, reach * error))
                .toList();
        double[][] terms = IntStream.range(0, levels.length)
                .mapToObj(k -> IntStream.range(0, sample.size())
                        .mapToDouble(i -> factors[k] * sample.weight(i) * linear.influence[k][i])
                        .toArray())
                .toArray(double[][]::new);
        List<double[]> draws = SamplingError.multiplied(terms, multiplierDraws(), context.random(0));
        return new SamplingError(
                small ? "small-sample sandwich" : "sandwich", intervals, draws, degrees, true, List.of());
    }

    private int multiplierDraws() {
        return context.settings().find(Conventions.REPLICATES).orElse(MULTIPLIER_DRAWS);
    }

    private double degrees() {
        return Math.max(1, Conventions.effectiveSize(sample) - 1);
    }

    /** Residuals about a fitted center are smaller than those about the true one. */
    private double inflation() {
        double size = Conventions.effectiveSize(sample);
        return Math.sqrt(size / Math.max(size - 1, 1e-12));
    }

    /** Percentile intervals, widened for the spread that resamples lack and for Student's tails. */
    private SamplingError smallSampleBootstrap() {
        Refits refits = Refits.of(sample, fit, levels, resamples(), context);
        double factor = inflation();
        List<double[]> draws = refits.errors().stream()
                .map(draw -> Arrays.stream(draw).map(error -> factor * error).toArray())
                .toList();
        double stretch =
                SamplingError.reach(confidence, degrees()) / SamplingError.reach(confidence, Double.POSITIVE_INFINITY);
        List<SamplingError.Interval> intervals = IntStream.range(0, levels.length)
                .mapToObj(k -> SamplingError.spread(draws, k))
                .map(spread -> {
                    double error = spread.getStandardDeviation();
                    return new SamplingError.Interval(
                            error,
                            Math.max(0, -stretch * spread.getPercentile(50 * (1 - confidence))),
                            Math.max(0, stretch * spread.getPercentile(50 * (1 + confidence))));
                })
                .toList();
        return new SamplingError(
                "small-sample bootstrap" + (fit.cutoffChoice().isPresent() ? ", choosing the cutoff again" : ""),
                intervals,
                draws,
                degrees(),
                refits.converged(),
                refits.notes());
    }

    private int resamples() {
        return context.settings().find(Conventions.REPLICATES).orElse(RESAMPLES);
    }

    /** Percentile intervals from refits to resampled inputs, with the cutoff held. */
    private SamplingError percentiles(Optional<SecondStage> second) {
        double[] estimates = Conventions.quantiles(fit, levels);
        AtomicBoolean converged = new AtomicBoolean(true);
        List<double[]> errors = context.withCutoffOf(fit).parallel("bootstrap", resamples(), (replicate, inner) -> {
            Random random = context.random(replicate);
            Sample drawn = Conventions.resample(sample, random);
            Barycenter refit = inner.estimate(
                    second.map(stage -> stage.redraw(drawn, random)).orElse(drawn));
            converged.compareAndSet(true, refit.converged());
            double[] quantiles = Conventions.quantiles(refit, levels);
            return IntStream.range(0, levels.length)
                    .mapToDouble(k -> quantiles[k] - estimates[k])
                    .toArray();
        });
        // Redrawing the observations biases a quantile a second time, the way that drawing them did. So that bias is
        // taken
        // out of the draws, and the interval is lengthened by as much on the other side.
        double[] bias = IntStream.range(0, levels.length)
                .mapToDouble(k ->
                        second.isPresent() ? SamplingError.spread(errors, k).getMean() : 0)
                .toArray();
        errors.forEach(error -> Arrays.setAll(error, k -> error[k] - bias[k]));
        List<SamplingError.Interval> intervals = IntStream.range(0, levels.length)
                .mapToObj(k -> {
                    DescriptiveStatistics spread = SamplingError.spread(errors, k);
                    return new SamplingError.Interval(
                            spread.getStandardDeviation(),
                            Math.max(0, bias[k]) - spread.getPercentile(50 * (1 - confidence)),
                            spread.getPercentile(50 * (1 + confidence)) + Math.max(0, -bias[k]));
                })
                .toList();
        return new SamplingError(
                second.isPresent() ? "two-stage bootstrap" : "bootstrap",
                intervals,
                errors,
                Double.POSITIVE_INFINITY,
                converged.get(),
                List.of());
    }
}
