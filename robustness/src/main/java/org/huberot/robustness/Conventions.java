package org.huberot.robustness;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Findings;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Monitor;
import org.huberot.api.Parameter;
import org.huberot.api.Sample;
import org.huberot.api.Settings;

/** The parameters and conventions that the analyses have in common. */
final class Conventions {
    static final Parameter<List<Double>> LEVELS = Parameter.numbers(
            "levels",
            "The quantile levels to report (default: 0.05, 0.1, ..., 0.95).",
            "numbers between 0 and 1",
            level -> level > 0 && level < 1);
    static final Parameter<Integer> REPLICATES = Parameter.integer(
            "replicates", "The number of bootstrap or Monte Carlo draws (default: as suits the analysis).", 10);

    static final String UNDEFINED_LEVELS =
            "at a level marked undefined no input lies in the smooth part of the loss, so the formula would divide by zero";

    /** Above this many atoms in all, an analysis that refits hundreds of times must be asked for. */
    private static final long MOST_ATOMS_FOR_REFITS = 50_000;

    private Conventions() {}

    static long atoms(Sample sample) {
        return sample.measures().stream()
                .mapToLong(measure -> measure.support().length)
                .sum();
    }

    /** Whether refits are cheap enough for the report of a fit. */
    static boolean isQuickToRefit(Sample sample, Barycenter fit, Context context) {
        return sample.weighted().length > 1
                && atoms(sample) <= MOST_ATOMS_FOR_REFITS
                && EstimatingEquation.holds(sample, fit, context);
    }

    /** Warns of parameters that were given although they apply only to data on the line. */
    static void warnUnlessOnLine(Sample sample, Context context, List<Parameter<?>> parameters) {
        if (!sample.isOnLine()) {
            parameters.forEach(parameter -> context.warnIfGiven(parameter, "on data that are not on the line"));
        }
    }

    static double[] levels(Settings settings) {
        return settings.find(LEVELS)
                .map(levels -> levels.stream().mapToDouble(Double::doubleValue))
                .orElseGet(() -> IntStream.range(1, 20).mapToDouble(k -> k / 20.0))
                .toArray();
    }

    /** Histograms on a grid of dimension one are analysed exactly, as measures on the line. */
    static Sample onLineIfPossible(Sample sample) {
        return sample.isOnLine() ? Sample.of(sample.ids(), sample.lines()).withWeights(sample.weights()) : sample;
    }

    /** A row of findings. Inside this package NaN stands for undefined. */
    static List<Object> row(double... cells) {
        return Arrays.stream(cells).mapToObj(Conventions::cell).toList();
    }

    static Object cell(double value) {
        return Double.isNaN(value) ? Findings.UNDEFINED : value;
    }

    static double[] quantiles(Barycenter fit, double[] levels) {
        return Arrays.stream(levels).map(fit.line()::quantile).toArray();
    }

    /** As many inputs as have weight, drawn with replacement; each keeps its weight. */
    static Sample resample(Sample sample, RandomGenerator random) {
        int[] inputs = sample.weighted();
        return sample.select(IntStream.range(0, inputs.length)
                .map(k -> inputs[random.nextInt(inputs.length)])
                .toArray());
    }

    static void requireSeveral(Sample sample, String what) {
        if (sample.weighted().length < 2) {
            throw new InvalidInputException(what + " needs at least two distributions with weight");
        }
    }

    /** The number of equally weighted inputs whose mean would vary as much. */
    static double effectiveSize(Sample sample) {
        return 1
                / Arrays.stream(sample.weights()).map(weight -> weight * weight).sum();
    }

    /** For fits to made-up samples, whose warnings would say nothing about the user's data. They can still be cancelled. */
    static Context withoutWarnings(Context context) {
        Context quiet = context.quiet();
        return context.withMonitor(new Monitor() {
            @Override
            public void progress(String task, double fraction) {
                quiet.progress(task, fraction);
            }

            @Override
            public void warn(String warning) {}
        });
    }
}
