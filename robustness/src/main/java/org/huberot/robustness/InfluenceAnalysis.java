package org.huberot.robustness;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Analysis;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Distance;
import org.huberot.api.Findings;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Measure;
import org.huberot.api.Parameter;
import org.huberot.api.Sample;

/** How much one more distribution moves the center: by formula where there is one, else by adding it and refitting. */
public final class InfluenceAnalysis implements Analysis {
    private static final Parameter<String> CONTAMINANT =
            Parameter.data("contaminant", "The one distribution whose influence is wanted.");
    private static final Parameter<Double> CONTAMINATION = Parameter.number(
            "contamination",
            "Measure influence by giving the contaminant this share of the weight and refitting.",
            "a number between 0 and 1",
            share -> share > 0 && share < 1);
    private static final List<String> COLUMNS = List.of("levels", "influence", "bound");
    private static final String FLAT =
            "an influence of 0 only means that this median lies on a flat stretch, where so little weight cannot move it; a larger `--contamination` makes it jump";

    @Override
    public String name() {
        return "influence";
    }

    @Override
    public String description() {
        return "How much a contaminant moves the center, and the most that any could.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(CONTAMINANT, CONTAMINATION, Conventions.LEVELS);
    }

    @Override
    public int reportPriority(Sample sample, Barycenter fit, Context context) {
        return Conventions.isQuickToRefit(sample, fit, context) ? 30 : 0;
    }

    @Override
    public Findings analyze(Sample given, Context context) {
        Sample sample = Conventions.onLineIfPossible(given);
        Optional<Measure> contaminant =
                context.data(CONTAMINANT).map(Conventions::onLineIfPossible).map(data -> data.only(CONTAMINANT.name()));
        Optional<Sample> joined = contaminant.map(measure -> with(sample, measure, 0));
        Conventions.warnUnlessOnLine(sample, context, List.of(Conventions.LEVELS));
        Barycenter fit = context.estimate(sample);
        double[] levels = Conventions.levels(context.settings());
        Optional<Linearisation> formula = context.settings().has(CONTAMINATION.name())
                ? Optional.empty()
                : Linearisation.of(joined.orElse(sample), fit, levels, context);
        // The formula of the quantile cost needs a density, so a contaminant's influence is measured instead.
        if (formula.isEmpty()
                || (contaminant.isPresent()
                        && formula.get().isUndefinedEverywhere()
                        && context.withSettings(fit.settings()).cost().isSigned())) {
            return byRefitting(
                    sample,
                    contaminant.orElseThrow(() -> new InvalidInputException(
                            "this influence is measured by refitting, which needs `--contaminant FILE`")),
                    fit,
                    levels,
                    context);
        }
        Linearisation linear = formula.get();
        Findings findings = Findings.about(fit)
                .with("method", "closed form")
                .with(
                        "grossErrorSensitivity",
                        Conventions.cell(Arrays.stream(linear.bound).max().orElseThrow()))
                .withTable(
                        "influence",
                        COLUMNS,
                        IntStream.range(0, levels.length)
                                .mapToObj(k -> Conventions.row(
                                        levels[k],
                                        joined.isPresent() ? linear.influence[k][sample.size()] : linear.fromAbove[k],
                                        linear.bound[k]))
                                .toList());
        findings = joined.isPresent()
                ? findings
                : findings.withNote(
                        "with no `--contaminant`, the influence shown is that of one infinitely far above the center");
        if (linear.isUndefinedEverywhere() && fit.facts().cutoff().orElse(1) == 0) {
            findings = findings.withNote(
                    "a median's influence is sign / (2 x density), and only a population has a density; the analysis theory gives it for a model");
        }
        return linear.hasUndefinedLevel()
                ? findings.withNote(Conventions.UNDEFINED_LEVELS + "; `--contamination 0.01` measures it by refitting")
                : findings;
    }

    /** Unless a share is given, the contaminant counts as one more input: Tukey's sensitivity curve. */
    private static Findings byRefitting(
            Sample sample, Measure contaminant, Barycenter fit, double[] levels, Context context) {
        double share = context.settings().find(CONTAMINATION).orElse(1.0 / (sample.weighted().length + 1));
        Barycenter moved = context.withCutoffOf(fit).estimate(with(sample, contaminant, share));
        Distance shift = context.wasserstein1(fit.center(), moved.center());
        Findings findings = Findings.about(fit)
                .with("method", "refitting")
                .with("contamination", share)
                .with("meanInfluence", shift.value() / share)
                .andConverged(moved.converged() && shift.converged())
                .withNote("the mean influence is the distance W1 by which the center moved, over the contamination");
        boolean isMedian = fit.facts().cutoff().orElse(1) == 0;
        if (!sample.isOnLine()) {
            return (isMedian && shift.value() == 0 ? findings.withNote(FLAT) : findings)
                    .withTable("influence", COLUMNS, List.of());
        }
        double[] before = Conventions.quantiles(fit, levels);
        double[] after = Conventions.quantiles(moved, levels);
        if (isMedian && IntStream.range(0, levels.length).anyMatch(k -> after[k] == before[k])) {
            findings = findings.withNote(FLAT);
        }
        return findings.withTable(
                "influence",
                COLUMNS,
                IntStream.range(0, levels.length)
                        .mapToObj(k -> Conventions.row(levels[k], (after[k] - before[k]) / share, Double.NaN))
                        .toList());
    }

    private static Sample with(Sample sample, Measure contaminant, double share) {
        return Sample.of(
                        Stream.concat(sample.ids().stream(), Stream.of(CONTAMINANT.name()))
                                .toList(),
                        Stream.concat(sample.measures().stream(), Stream.of(contaminant))
                                .toList())
                .withWeights(DoubleStream.concat(
                                Arrays.stream(sample.weights()).map(weight -> (1 - share) * weight),
                                DoubleStream.of(share))
                        .toArray());
    }
}
