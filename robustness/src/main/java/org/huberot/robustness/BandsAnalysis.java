package org.huberot.robustness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;
import org.huberot.api.Analysis;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Findings;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;

/**
 * Confidence intervals for the quantiles of a center on the line, level by level and for all reported levels at once.
 *
 * <p>The cutoff is held at its fitted value. Weights are taken as fixed importance, so unequal ones widen the bands.
 */
public final class BandsAnalysis implements Analysis {
    private enum Interval {
        AUTO,
        SANDWICH,
        BOOTSTRAP,
        TWO_STAGE
    }

    private static final Parameter<Double> CONFIDENCE = Parameter.number(
                    "confidence",
                    "The confidence level of the bands.",
                    "a number between 0 and 1",
                    level -> level > 0 && level < 1)
            .withDefault(0.95);
    private static final Parameter<Interval> INTERVAL = Parameter.choice(
                    "interval", "How bands are made; auto takes the sandwich where there is one.", Interval.class)
            .withDefault(Interval.AUTO);
    private static final List<String> COLUMNS =
            List.of("levels", "estimate", "standardError", "lower", "upper", "simultaneousLower", "simultaneousUpper");
    private static final int MULTIPLIER_DRAWS = 2000;
    private static final int RESAMPLES = 500;
    private static final int FEW = 30;

    /** A pointwise interval; NaN throughout where undefined. */
    private record Pointwise(double error, double lower, double upper) {}

    /** The intervals, and simulated errors by draw and level from which the simultaneous band is made. */
    private record Draws(String method, List<Pointwise> intervals, List<double[]> errors, boolean converged) {}

    @Override
    public String name() {
        return "bands";
    }

    @Override
    public String description() {
        return "Pointwise and simultaneous confidence bands for the center's quantiles.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(
                Conventions.LEVELS, CONFIDENCE, INTERVAL, Conventions.REPLICATES, SecondStage.DRAWS, Parameters.SEED);
    }

    @Override
    public int reportPriority(Sample sample, Barycenter fit, Context context) {
        return Conventions.isQuickToRefit(sample, fit, context) ? 40 : 0;
    }

    @Override
    public Findings analyze(Sample given, Context context) {
        if (given.dimension() > 1) {
            throw new InvalidInputException(
                    "bands are for quantile functions, so they need data on the line, not " + given.kind());
        }
        Conventions.requireSeveral(given, "a band");
        Sample sample = Conventions.onLineIfPossible(given);
        Barycenter fit = context.estimate(sample);
        double[] levels = Conventions.levels(context.settings());
        double[] estimates = Conventions.quantiles(fit, levels);
        double confidence = context.settings().get(CONFIDENCE);
        Draws draws = formula(sample, fit, levels, context)
                .map(linear -> sandwich(sample, linear, estimates, confidence, context))
                .orElseGet(() -> bootstrap(sample, levels, estimates, confidence, context.withCutoffOf(fit)));

        double critical = criticalValue(draws, confidence);
        List<List<Object>> rows = IntStream.range(0, levels.length)
                .mapToObj(k -> {
                    Pointwise interval = draws.intervals().get(k);
                    return Conventions.row(
                            levels[k],
                            estimates[k],
                            interval.error(),
                            interval.lower(),
                            interval.upper(),
                            Math.min(interval.lower(), estimates[k] - critical * interval.error()),
                            Math.max(interval.upper(), estimates[k] + critical * interval.error()));
                })
                .toList();
        Findings findings = Findings.about(fit)
                .with("method", draws.method())
                .with("confidence", confidence)
                .withTable("bands", COLUMNS, rows)
                .andConverged(draws.converged());
        if (draws.intervals().stream().anyMatch(interval -> Double.isNaN(interval.error()))) {
            findings = findings.withNote(Conventions.UNDEFINED_LEVELS + "; --interval bootstrap needs no formula");
        }
        return 1
                                / Arrays.stream(sample.weights())
                                        .map(weight -> weight * weight)
                                        .sum()
                        < FEW
                ? findings.withNote("with so few distributions the bands cover less often than they claim")
                : findings;
    }

    private static Optional<Linearisation> formula(Sample sample, Barycenter fit, double[] levels, Context context) {
        return switch (context.settings().get(INTERVAL)) {
            // A median has a closed form that is undefined on every sample.
            case AUTO ->
                Linearisation.of(sample, fit, levels, context)
                        .filter(linear -> !(linear.isUndefinedEverywhere()
                                && fit.settings().findCutoff().orElse(0) == 0));
            case SANDWICH ->
                Optional.of(Linearisation.of(sample, fit, levels, context)
                        .orElseThrow(() -> new InvalidInputException(
                                "this estimator and solver have no sandwich formula; give --interval bootstrap")));
            case BOOTSTRAP, TWO_STAGE -> Optional.empty();
        };
    }

    /** The error is about Σ λᵢ influenceᵢ; Gaussian multipliers on its terms give its joint law over the levels. */
    private static Draws sandwich(
            Sample sample, Linearisation linear, double[] estimates, double confidence, Context context) {
        double normal = new NormalDistribution().inverseCumulativeProbability((1 + confidence) / 2);
        List<Pointwise> intervals = IntStream.range(0, estimates.length)
                .mapToObj(k -> {
                    double error = linear.norm(k, sample::weight);
                    return new Pointwise(error, estimates[k] - normal * error, estimates[k] + normal * error);
                })
                .toList();
        Random random = context.random(0);
        List<double[]> errors = new ArrayList<>();
        for (int draw = context.settings().find(Conventions.REPLICATES).orElse(MULTIPLIER_DRAWS); draw > 0; draw--) {
            double[] error = new double[estimates.length];
            for (int i = 0; i < sample.size(); i++) {
                double multiplier = random.nextGaussian() * sample.weight(i);
                for (int k = 0; k < error.length; k++) {
                    error[k] += multiplier * linear.influence[k][i];
                }
            }
            errors.add(error);
        }
        return new Draws("sandwich", intervals, errors, true);
    }

    /** Percentile intervals from refits to resampled inputs. */
    private static Draws bootstrap(
            Sample sample, double[] levels, double[] estimates, double confidence, Context context) {
        Optional<SecondStage> second = context.settings().get(INTERVAL) == Interval.TWO_STAGE
                ? Optional.of(new SecondStage(sample, context.settings()))
                : Optional.empty();
        AtomicBoolean converged = new AtomicBoolean(true);
        List<double[]> errors = context.parallel(
                "bootstrap", context.settings().find(Conventions.REPLICATES).orElse(RESAMPLES), (replicate, inner) -> {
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
        List<Pointwise> intervals = IntStream.range(0, levels.length)
                .mapToObj(k -> {
                    DescriptiveStatistics spread = new DescriptiveStatistics(
                            errors.stream().mapToDouble(error -> error[k]).toArray());
                    return new Pointwise(
                            spread.getStandardDeviation(),
                            estimates[k] + spread.getPercentile(50 * (1 - confidence)),
                            estimates[k] + spread.getPercentile(50 * (1 + confidence)));
                })
                .toList();
        return new Draws(second.isPresent() ? "two-stage bootstrap" : "bootstrap", intervals, errors, converged.get());
    }

    /** The quantile of the largest standardised error over the levels that have one. */
    private static double criticalValue(Draws draws, double confidence) {
        int[] varying = IntStream.range(0, draws.intervals().size())
                .filter(k -> draws.intervals().get(k).error() > 0)
                .toArray();
        return new DescriptiveStatistics(draws.errors().stream()
                        .mapToDouble(error -> Arrays.stream(varying)
                                .mapToDouble(k -> Math.abs(error[k])
                                        / draws.intervals().get(k).error())
                                .max()
                                .orElse(0))
                        .toArray())
                .getPercentile(100 * confidence);
    }
}
