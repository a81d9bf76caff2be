package org.huberot.robustness;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Distance;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Measure;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;

/**
 * The efficiency of any estimator against the mean, from fits of both to the same simulated samples.
 *
 * @param efficiency the mean's variance over the estimator's; empty if the estimator did not vary
 * @param standardError of the efficiency, by the delta method on the paired squared errors
 * @param variance the estimator's variance over the samples
 * @param converged whether every fit converged
 */
public record SimulatedEfficiency(
        OptionalDouble efficiency, OptionalDouble standardError, double variance, boolean converged) {

    /** One result for each level, for a model that draws samples on the line. The draws follow the context's seed. */
    public static List<SimulatedEfficiency> atLevels(
            Function<Random, Sample> model, int replicates, Context context, double... levels) {
        List<Outcome> outcomes = simulate(
                model,
                replicates,
                context,
                (fit, isMean) -> new Outcome(Conventions.quantiles(fit, levels), fit.converged()));
        return IntStream.range(0, levels.length)
                .mapToObj(k -> summarise(outcomes, k, true))
                .toList();
    }

    /** One result in any dimension, from the squared distances W₂ of the fits to the centers that they estimate. */
    public static SimulatedEfficiency overall(
            Function<Random, Sample> model, int replicates, Context context, Measure truth, Measure trueMean) {
        return summarise(
                simulate(model, replicates, context, (fit, isMean) -> {
                    Distance error =
                            context.with(Parameters.THREADS, 1).wasserstein2(fit.center(), isMean ? trueMean : truth);
                    return new Outcome(new double[] {error.value()}, fit.converged() && error.converged());
                }),
                0,
                false);
    }

    private static final class Outcome {
        final double[] values;
        final boolean converged;

        Outcome(double[] values, boolean converged) {
            this.values = values;
            this.converged = converged;
        }
    }

    /** The estimator's outcomes at even positions, and the mean's for the same samples after them. */
    private static List<Outcome> simulate(
            Function<Random, Sample> model,
            int replicates,
            Context context,
            BiFunction<Barycenter, Boolean, Outcome> measure) {
        if (replicates < 2) {
            throw new InvalidInputException("a simulation needs at least 2 replicates, not " + replicates);
        }
        return context
                .parallel("simulating", replicates, (replicate, inner) -> {
                    Sample sample = model.apply(context.random(replicate));
                    return List.of(
                            measure.apply(inner.estimate(sample), false),
                            measure.apply(
                                    inner.withBuiltIn(Parameters.ESTIMATOR, "mean")
                                            .estimate(sample),
                                    true));
                })
                .stream()
                .flatMap(List::stream)
                .toList();
    }

    private static SimulatedEfficiency summarise(List<Outcome> outcomes, int index, boolean centred) {
        double[] own = squares(outcomes, 0, index, centred);
        double[] mean = squares(outcomes, 1, index, centred);
        double variance = Arrays.stream(own).average().orElseThrow();
        double ratio = Arrays.stream(mean).average().orElseThrow() / variance;
        DescriptiveStatistics deviations = new DescriptiveStatistics(IntStream.range(0, own.length)
                .mapToDouble(k -> (mean[k] - ratio * own[k]) / variance)
                .toArray());
        double error = deviations.getStandardDeviation() / Math.sqrt(own.length);
        return new SimulatedEfficiency(
                DoubleStream.of(ratio).filter(Double::isFinite).findAny(),
                DoubleStream.of(error).filter(Double::isFinite).findAny(),
                variance,
                outcomes.stream().allMatch(outcome -> outcome.converged));
    }

    private static double[] squares(List<Outcome> outcomes, int parity, int index, boolean centred) {
        double[] values = IntStream.range(0, outcomes.size() / 2)
                .mapToDouble(k -> outcomes.get(2 * k + parity).values[index])
                .toArray();
        double centre = centred ? new DescriptiveStatistics(values).getMean() : 0;
        double correction = centred ? values.length / (values.length - 1.0) : 1;
        return Arrays.stream(values)
                .map(value -> correction * (value - centre) * (value - centre))
                .toArray();
    }
}
