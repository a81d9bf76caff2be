package org.huberot.robustness;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LineMeasure;
import org.huberot.api.Sample;

/**
 * The errors of a center's quantiles when the whole fit, with its cutoff rule, is repeated on resampled inputs.
 *
 * @param errors by resample and level
 */
record Refits(List<double[]> errors, boolean converged, List<String> notes) {
    /** The evenly spaced levels that a short copy of an input has beside the reported ones. */
    private static final int EVEN_LEVELS = 20;
    /** Beyond this many inputs, resamples have this size and their errors are scaled down. */
    private static final int MOST_DRAWN = 2000;
    /** Short copies must give the center to within this share of its standard error. */
    private static final double FAITHFUL = 0.25;

    /** Long inputs are replaced by short copies, unless the center shows that the estimator can tell the difference. */
    static Refits of(Sample given, Barycenter fit, double[] levels, int count, Context context) {
        Sample sample = given.select(given.weighted());
        double[] estimates = Conventions.quantiles(fit, levels);
        double[] kept = DoubleStream.concat(
                        Arrays.stream(levels),
                        IntStream.range(0, EVEN_LEVELS).mapToDouble(k -> (k + 0.5) / EVEN_LEVELS))
                .sorted()
                .distinct()
                .toArray();
        if (Conventions.atoms(sample) > (long) kept.length * sample.size()) {
            Sample copies = Sample.of(
                            sample.ids(),
                            sample.lines().stream()
                                    .map(line -> LineMeasure.fromQuantiles(
                                            kept,
                                            Arrays.stream(kept)
                                                    .map(line::quantile)
                                                    .toArray()))
                                    .toList())
                    .withWeights(sample.weights());
            double[] own =
                    Conventions.quantiles(Conventions.withoutWarnings(context).estimate(copies), levels);
            Refits quick = draw(copies, own, fit, levels, count, context);
            if (IntStream.range(0, levels.length)
                    .allMatch(k -> Math.abs(own[k] - estimates[k])
                            <= FAITHFUL
                                            * SamplingError.spread(quick.errors(), k)
                                                    .getStandardDeviation()
                                    + 1e-12 * Math.abs(estimates[k]))) {
                return quick;
            }
        }
        return draw(sample, estimates, fit, levels, count, context);
    }

    private static Refits draw(
            Sample sample, double[] estimates, Barycenter fit, double[] levels, int count, Context context) {
        int drawn = Math.min(sample.size(), MOST_DRAWN);
        double scale = Math.sqrt((double) drawn / sample.size());
        AtomicBoolean converged = new AtomicBoolean(true);
        AtomicInteger held = new AtomicInteger();
        List<double[]> errors = context.parallel("bootstrap", count, (replicate, inner) -> {
            Sample resample = resample(sample, drawn, context.random(replicate));
            Context silent = Conventions.withoutWarnings(inner);
            Barycenter refit;
            try {
                refit = silent.estimate(resample);
            } catch (InvalidInputException tooFew) {
                held.incrementAndGet();
                refit = silent.withCutoffOf(fit).estimate(resample);
            }
            converged.compareAndSet(true, refit.converged());
            double[] quantiles = Conventions.quantiles(refit, levels);
            return IntStream.range(0, levels.length)
                    .mapToDouble(k -> scale * (quantiles[k] - estimates[k]))
                    .toArray();
        });
        return new Refits(
                errors,
                converged.get(),
                held.get() == 0
                        ? List.of()
                        : List.of("the cutoff rule refused some resamples, for which the fitted cutoff was kept"));
    }

    /** An input that is drawn twice gets twice its weight, so that no rule can validate it against its own copy. */
    private static Sample resample(Sample sample, int drawn, Random random) {
        int[] counts = new int[sample.size()];
        random.ints(drawn, 0, counts.length).forEach(input -> counts[input]++);
        int[] present = IntStream.range(0, counts.length)
                .filter(input -> counts[input] > 0)
                .toArray();
        return sample.select(present)
                .withWeights(Arrays.stream(present)
                        .mapToDouble(input -> counts[input] * sample.weight(input))
                        .toArray());
    }
}
