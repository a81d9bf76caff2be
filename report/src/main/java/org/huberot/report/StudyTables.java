package org.huberot.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.huberot.api.Findings;
import org.huberot.experiments.study.ResultCell;
import org.huberot.experiments.study.Statistic;
import org.huberot.experiments.study.Summary;
import org.jspecify.annotations.Nullable;

/** The tables that sum up a study, for the terminal and for its report. */
public final class StudyTables {
    /** Up to this many cells each get tables of their own; more get one table for each metric. */
    private static final int MOST_CELLS = 6;

    private static final int MOST_ROWS = 100;

    /** A table with the stem of its file's name and its caption. */
    public record Captioned(String name, String caption, Findings.Table table) {}

    private StudyTables() {}

    public static List<Captioned> of(Summary summary) {
        List<Captioned> tables = new ArrayList<>();
        List<ResultCell> cells = summary.cells();
        if (cells.size() > MOST_CELLS) {
            cells.stream()
                    .flatMap(cell -> cell.metrics().stream())
                    .distinct()
                    .forEach(metric -> tables.add(overview(metric, summary)));
        } else {
            cells.forEach(cell -> tables.addAll(details(cell, cells.size() == 1)));
        }
        Findings.Table slopes = summary.slopes();
        if (!slopes.rows().isEmpty()) {
            tables.add(cut("slopes", "The slope of each metric's logarithm against that of a swept key", slopes));
        }
        return tables;
    }

    /** The tables of the first cells in full, which a report has beside the overview. */
    static List<Captioned> beyondOverview(Summary summary) {
        return summary.cells().size() <= MOST_CELLS
                ? List.of()
                : summary.cells().stream()
                        .limit(2L * MOST_CELLS)
                        .flatMap(cell -> details(cell, false).stream())
                        .toList();
    }

    /** One sentence for each truth that the cells were scored against, up to a few. */
    public static List<String> truths(Summary summary) {
        return summary.cells().stream()
                .flatMap(cell -> cell.truth().stream())
                .map(truth -> "The truth is " + truth.method()
                        + (truth.error() > 0 ? "; its error in W2 is about " + Display.number(truth.error(), 2) : "")
                        + ".")
                .distinct()
                .limit(MOST_CELLS)
                .toList();
    }

    private static List<Captioned> details(ResultCell cell, boolean alone) {
        String lead = cell.title().isEmpty() ? "" : cell.title() + ". ";
        List<Captioned> tables = new ArrayList<>();
        if (alone || cell.replicates() == 1) {
            tables.add(new Captioned(
                    "first-replicate-" + cell.title(), lead + "The first replicate", cell.firstReplicate()));
        }
        if (cell.replicates() > 1) {
            tables.add(new Captioned(
                    "comparison-" + cell.title(),
                    lead + "Over " + cell.replicates()
                            + " replicates. A difference is paired and is the estimator minus " + cell.reference()
                            + "; the last column is the share of replicates in which " + cell.reference() + " is lower",
                    cell.comparison()));
            if (!cell.repeatedAnalyses().rows().isEmpty()) {
                tables.add(cut(
                        "analyses-" + cell.title(),
                        lead + "The analyses over the same replicates",
                        cell.repeatedAnalyses()));
            }
        }
        return tables;
    }

    private static Captioned overview(String metric, Summary summary) {
        Function<ResultCell, Map<String, Statistic>> bySeries = cell -> cell.statistics().stream()
                .filter(each -> each.title().equals(metric))
                .collect(Collectors.toMap(
                        Statistic::series, each -> each, (first, second) -> first, LinkedHashMap::new));
        List<ResultCell> cells = summary.cells().stream()
                .filter(cell -> cell.metrics().contains(metric))
                .toList();
        List<String> series = cells.stream()
                .flatMap(cell -> bySeries.apply(cell).keySet().stream())
                .distinct()
                .toList();
        List<List<Object>> rows = cells.stream()
                .map(cell -> Stream.<Object>concat(
                                Stream.of(cell.title().replaceAll("[^=, ]+=", "")),
                                series.stream()
                                        .map(name -> spell(bySeries.apply(cell).get(name))))
                        .toList())
                .toList();
        String lead = summary.sweptKeys().isEmpty()
                ? "group"
                : summary.sweptKeys().stream()
                        .map(key -> key.substring(key.lastIndexOf('.') + 1))
                        .collect(Collectors.joining(", "));
        return cut(
                "overview-" + metric,
                "The mean of " + metric + ", with its Monte Carlo standard error in brackets",
                new Findings.Table(
                        Stream.concat(Stream.of(lead), series.stream()).toList(), rows));
    }

    private static String spell(@Nullable Statistic statistic) {
        return statistic == null
                ? ""
                : Display.number(statistic.mean(), 3)
                        + (statistic.n() > 1 ? " (" + Display.number(statistic.standardError(), 2) + ")" : "");
    }

    private static Captioned cut(String name, String caption, Findings.Table table) {
        int rows = table.rows().size();
        return rows <= MOST_ROWS
                ? new Captioned(name, caption, table)
                : new Captioned(
                        name,
                        caption + ". These are the first " + MOST_ROWS + " of " + rows
                                + " rows; summary.json holds all",
                        new Findings.Table(table.columns(), table.rows().subList(0, MOST_ROWS)));
    }
}
