package org.huberot.robustness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Analysis;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Findings;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LineMeasure;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;

/**
 * Confidence intervals for the quantiles of a center on the line, level by level and for all reported levels at once.
 *
 * <p>Weights are taken as fixed importance, so unequal ones widen the bands.
 */
public final class BandsAnalysis implements Analysis {
    private static final List<String> COLUMNS = List.of(
            "levels",
            "estimate",
            "standardError",
            "lower",
            "upper",
            "simultaneousLower",
            "simultaneousUpper",
            "trusted");
    private static final String BELOW_ZERO =
            "a band reaches below zero although no input does, because the inputs are few or skewed; if the quantity cannot be negative, read that end as zero, which loses no coverage";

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
                Conventions.LEVELS,
                ErrorMethods.CONFIDENCE,
                ErrorMethods.INTERVAL,
                Conventions.REPLICATES,
                SecondStage.DRAWS,
                Parameters.SEED,
                Dependence.PARAMETER);
    }

    @Override
    public int reportPriority(Sample sample, Barycenter fit, Context context) {
        // A rule that tries many candidates would have to do so in every resample.
        boolean searches =
                fit.cutoffChoice().filter(choice -> !choice.curve().isEmpty()).isPresent()
                        && Conventions.atoms(sample) > 5000;
        return Conventions.isQuickToRefit(sample, fit, context) && !searches ? 40 : 0;
    }

    @Override
    public Findings analyze(Sample given, Context held) {
        if (!given.isOnLine()) {
            throw new InvalidInputException(
                    "bands are for quantile functions, so they need data on the line, not " + given.kind());
        }
        Conventions.requireSeveral(given, "a band");
        Sample sample = Conventions.onLineIfPossible(given);
        Context context = held.withCutoffRule();
        Barycenter fit = context.estimate(sample);
        double[] levels = Conventions.levels(context.settings());
        double[] estimates = Conventions.quantiles(fit, levels);
        double confidence = context.settings().get(ErrorMethods.CONFIDENCE);
        ErrorMethods.Method method = context.settings().get(ErrorMethods.INTERVAL);
        if (method != ErrorMethods.Method.TWO_STAGE) {
            context.warnIfGiven(SecondStage.DRAWS, "without `--interval two-stage`");
        }
        Grouping inputs = Grouping.of(Map.of("", sample));
        Pulls pulls = Pulls.onLine(
                inputs.pooled(),
                fit.withInputWeights(Arrays.stream(sample.weighted())
                        .mapToDouble(fit.inputWeights()::get)
                        .toArray()),
                levels,
                context);
        Dependence dependence = new Dependence(inputs, pulls, context.settings().get(Dependence.PARAMETER));
        SamplingError independent = new ErrorMethods(sample, fit, levels, context).by(method);
        SamplingError error = dependence.serial
                ? dependence.terms.widen(0, pulls.terms(inputs.members(0), inputs.pooled()), independent, confidence)
                : independent;
        Doubts doubts = new Doubts(levels);
        doubts.examine(sample, error);
        List<SamplingError.Interval> band = error.simultaneous(confidence);
        List<List<Object>> rows = IntStream.range(0, levels.length)
                .mapToObj(k -> {
                    SamplingError.Interval interval = error.intervals().get(k);
                    List<Object> numbers = Conventions.row(
                            levels[k],
                            estimates[k],
                            interval.error(),
                            estimates[k] - interval.below(),
                            estimates[k] + interval.above(),
                            estimates[k] - band.get(k).below(),
                            estimates[k] + band.get(k).above());
                    return Stream.concat(
                                    numbers.stream(),
                                    Stream.of(doubts.trusts(k)
                                            && !Double.isNaN(band.get(k).below())))
                            .toList();
                })
                .toList();
        Findings findings = doubts.tell(
                dependence
                        .tell(Findings.about(fit), context)
                        .with("method", error.method())
                        .with("confidence", confidence)
                        .withTable("bands", COLUMNS, rows)
                        .andConverged(error.converged()),
                context);
        for (String note : caveats(sample, fit, error, method)) {
            findings = findings.withNote(note);
        }
        return isNeverNegative(sample)
                        && IntStream.range(0, levels.length)
                                .anyMatch(k -> estimates[k] < band.get(k).below())
                ? findings.withNote(BELOW_ZERO)
                : findings;
    }

    private static boolean isNeverNegative(Sample sample) {
        List<LineMeasure> lines = sample.lines();
        return Arrays.stream(sample.weighted()).allMatch(i -> lines.get(i).quantile(0) >= 0);
    }

    static List<String> caveats(Sample sample, Barycenter fit, SamplingError error, ErrorMethods.Method method) {
        List<String> notes = new ArrayList<>(error.notes());
        boolean adjusted = method == ErrorMethods.Method.AUTO;
        if (error.intervals().stream().anyMatch(interval -> Double.isNaN(interval.error()))) {
            notes.add(Conventions.UNDEFINED_LEVELS + "; `--interval bootstrap` needs no formula");
        }
        if (Conventions.effectiveSize(sample) < (adjusted ? 10 : 30) - 1e-9) {
            notes.add("with so few distributions the bands " + (adjusted ? "may " : "")
                    + "cover less often than they claim");
        }
        if (!adjusted && fit.cutoffChoice().isPresent()) {
            notes.add("this method holds the chosen cutoff fixed, so on skewed data its bands are too narrow");
        }
        return notes;
    }
}
