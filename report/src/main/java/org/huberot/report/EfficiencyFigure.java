package org.huberot.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.huberot.api.Findings;
import org.huberot.report.figure.Axis;
import org.huberot.report.figure.Axis.Spacing;
import org.huberot.report.figure.Figure;
import org.huberot.report.figure.Layer;

/** The efficiency at each level by formula and by resampling, with a word on where the two disagree. */
final class EfficiencyFigure {
    static final List<String> COLUMNS = List.of("levels", "efficiency", "simulatedEfficiency", "standardError");

    private EfficiencyFigure() {}

    static void addTo(Page page, String name, Map<String, Findings> byLabel, int inputs) {
        List<Layer> layers = new ArrayList<>();
        List<String> disagreements = new ArrayList<>();
        byLabel.forEach((label, findings) -> {
            Findings.Table table = findings.table("efficiency");
            double[] levels = AnalysisFigures.column(table, "levels");
            double[] formula = AnalysisFigures.column(table, "efficiency");
            double[] resampled = AnalysisFigures.column(table, "simulatedEfficiency");
            double[] errors = AnalysisFigures.column(table, "standardError");
            layers.add(
                    Layer.means(page.looks.of(label), levels, resampled, errors).as("resampled"));
            layers.add(Layer.of(Layer.Mark.LINE, Looks.FORMULA, levels, formula).as(label));
            List<Integer> apart = IntStream.range(0, levels.length)
                    .filter(k -> Agreement.fails(formula[k], resampled[k], errors[k]))
                    .boxed()
                    .toList();
            apart.stream()
                    .max(Comparator.comparingDouble(k -> Math.abs(formula[k] - resampled[k])))
                    .ifPresent(worst -> disagreements.add("For " + label + " the formula and resampling disagree at "
                            + apart.size() + " of " + levels.length + " levels, most at the level "
                            + Display.cell(levels[worst]) + ": " + Display.number(formula[worst], 2) + " against "
                            + Rounding.spell(resampled[worst], errors[worst]) + "."));
        });
        page.figure(
                name,
                Figure.of(AnalysisFigures.LEVELS, Axis.of("efficiency against the mean", Spacing.AUTO), layers),
                "The mean's variance over the estimator's, from resamples with two standard errors, and by the formula for many inputs.");
        if (!disagreements.isEmpty()) {
            page.alert(String.join(" ", disagreements)
                    + " The formula is a limit for many inputs: it supposes that the center moves so little that the same inputs stay"
                    + " within the cutoff. With " + inputs
                    + " inputs, or with few of them near the center, a resample changes which those are, and can pull the center"
                    + " toward the outliers. For a sample of this size, trust the resampled value.");
        }
    }
}
