package org.huberot.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import org.huberot.api.Findings;
import org.huberot.experiments.Scene;
import org.huberot.experiments.study.StudyResult;
import org.huberot.experiments.study.Summary;

/** The report of {@code huberot run}. */
public final class StudyReport {
    /** How many cells of a sweep get tables; the files have all. */
    public static final int MOST_CELLS = 12;

    private StudyReport() {}

    public static Page of(StudyResult result) {
        Summary summary = result.summary();
        Optional<Scene> firstDraw = result.firstDraw();
        Optional<Scene> groups = result.groups();
        Page page = new Page(result.title());
        result.inputs().forEach(input -> page.text("Read " + input + "."));
        result.warnings().forEach(warning -> page.alert("Warning: " + warning + "."));
        if (summary.problems().isEmpty()) {
            page.text(summary.verdict());
        } else {
            page.alert(summary.verdict());
            summary.problems().forEach(page::alert);
        }
        groups.ifPresent(scene -> {
            page.heading("The first " + scene.centers().size() + " groups");
            SceneFigures.addCenters(page, scene, "groups");
        });
        Summary.Cell first = summary.cells().get(0);
        firstDraw.ifPresent(scene -> {
            page.heading("Inputs and centers");
            if (first.replicates() > 1 || !first.title().isEmpty()) {
                page.text("The pictures and analyses show the first replicate"
                        + (first.title().isEmpty() ? "" : " for " + first.title()) + ".");
            }
            SceneFigures.addAll(page, scene);
        });
        page.heading("Comparison");
        addSweep(page, summary, groups.isPresent());
        summary.cells().stream()
                .limit(MOST_CELLS)
                .forEach(cell -> addTables(page, cell, summary.cells().size() == 1));
        if (summary.cells().size() > MOST_CELLS) {
            page.text("These are the first " + MOST_CELLS + " of "
                    + summary.cells().size() + " cells; summary.json and results.csv hold all.");
        }
        summary.notes().forEach(page::text);
        firstDraw.ifPresent(scene -> AnalysisFigures.addTo(page, scene));
        return page;
    }

    private static void addTables(Page page, Summary.Cell cell, boolean alone) {
        String lead = cell.title().isEmpty() ? "" : cell.title() + ". ";
        if (alone || cell.replicates() == 1) {
            page.table("first-replicate-" + cell.title(), cell.firstReplicate(), lead + "The first replicate.");
        }
        if (cell.replicates() > 1) {
            page.table(
                    "comparison-" + cell.title(),
                    cell.comparison(),
                    lead + "Over " + cell.replicates()
                            + " replicates. A difference is paired and is the estimator minus " + cell.reference()
                            + "; the last column is the share of replicates in which " + cell.reference()
                            + " is lower.");
        }
    }

    /** Each metric against the first swept key, if its values are numbers; other keys stay at their first value. */
    private static void addSweep(Page page, Summary summary, boolean grouped) {
        List<String> first = summary.cells().get(0).sweptValues();
        if (first.isEmpty()
                || grouped
                || !summary.cells().stream()
                        .allMatch(cell -> cell.sweptValues().get(0).matches("-?\\d+\\.?\\d*(e-?\\d+)?"))) {
            return;
        }
        Map<String, Map<String, List<double[]>>> curves = new LinkedHashMap<>();
        summary.cells().stream()
                .filter(cell -> cell.sweptValues().subList(1, first.size()).equals(first.subList(1, first.size())))
                .sorted(Comparator.comparingDouble(
                        cell -> Double.parseDouble(cell.sweptValues().get(0))))
                .forEach(cell -> {
                    Findings.Table table = cell.comparison();
                    double[] means = AnalysisFigures.column(table, "mean");
                    double[] errors = AnalysisFigures.column(table, "standardError");
                    List<Object> metrics = table.column("metric");
                    List<Object> estimators = table.column("estimator");
                    for (int row = 0; row < means.length; row++) {
                        curves.computeIfAbsent(metrics.get(row).toString(), metric -> new LinkedHashMap<>())
                                .computeIfAbsent(estimators.get(row).toString(), series -> new ArrayList<>())
                                .add(new double[] {
                                    Double.parseDouble(cell.sweptValues().get(0)), means[row], errors[row]
                                });
                    }
                });
        curves.forEach((metric, bySeries) -> {
            Plot plot = new Plot(summary.sweptKeys().get(0), metric);
            int index = 0;
            for (Map.Entry<String, List<double[]>> series : bySeries.entrySet()) {
                IntFunction<double[]> part = k -> series.getValue().stream()
                        .mapToDouble(point -> point[k])
                        .toArray();
                plot.curve(series.getKey(), part.apply(0), part.apply(1), index, bySeries.size());
                plot.errorBand(
                        series.getKey(),
                        part.apply(0),
                        part.apply(1),
                        part.apply(2),
                        Pictures.colour(index++, bySeries.size()));
            }
            plot.addTo(
                    page,
                    "sweep-" + metric,
                    "The mean of " + metric + " along the sweep, with two standard errors."
                            + (first.size() > 1 ? " The other swept keys have their first values." : ""));
        });
    }
}
