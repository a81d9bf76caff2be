package org.huberot.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.DataSource.Truth;
import org.huberot.api.Findings;
import org.huberot.api.Parameters;
import org.huberot.experiments.study.ResultCell;
import org.huberot.experiments.study.Statistic;
import org.huberot.experiments.study.StudyResult;
import org.huberot.experiments.study.Summary;
import org.huberot.experiments.study.SweepLine;
import org.huberot.report.Tabular.Cell;

/** The tables that sum up a study, one for each quantity, for the terminal and for its report. */
public final class StudyTables {
    private static final int MOST_TRUTHS = 6;

    /** Values this close to the best, as a share of it, are marked too. */
    private static final double TIE = 1e-6;

    private final Summary summary;
    private final Naming naming;

    StudyTables(Summary summary, Naming naming) {
        this.summary = summary;
        this.naming = naming;
    }

    /** The tables for the terminal: those of the metrics, of the cutoffs and of the slopes. */
    public static List<Tabular> forTerminal(StudyResult result) {
        Summary summary = result.summary();
        StudyTables tables = new StudyTables(summary, new Naming(result.options()));
        // A long sweep's parts of metrics are left to the report, but for an excess.
        Stream<String> quantities = summary.cells().size() > 1
                ? Quantities.metrics(summary).stream()
                        .flatMap(metric -> Stream.of(
                                        metric, summary.cells().get(0).excessOr(metric))
                                .distinct())
                : Quantities.of(summary).stream().flatMap(family -> family.quantities().stream());
        return Stream.of(
                        quantities.flatMap(quantity -> tables.of(quantity).stream()),
                        tables.cutoffs().stream(),
                        tables.slopes().stream())
                .flatMap(each -> each)
                .toList();
    }

    /** Which estimators' centers are entropic, if any are. */
    public static Optional<String> smoothingSentence(Summary summary) {
        Findings.Table fits = summary.computations();
        String smoothed = IntStream.range(0, fits.rows().size())
                .filter(row -> fits.column("greatestEpsilon").get(row) instanceof Double)
                .mapToObj(row -> fits.column("estimator").get(row).toString())
                .collect(Collectors.joining(", "));
        return smoothed.isEmpty()
                ? Optional.empty()
                : Optional.of("Smoothed by entropy: " + smoothed
                        + ". Each solver and epsilon is in the report, and in summary.json.");
    }

    /** One sentence for each kind of truth that the cells were scored against, up to a few. */
    public static List<String> truths(Summary summary) {
        Map<String, DoubleSummaryStatistics> errors = summary.cells().stream()
                .flatMap(cell -> cell.truth().stream())
                .collect(Collectors.groupingBy(
                        Truth::method, LinkedHashMap::new, Collectors.summarizingDouble(Truth::error)));
        return errors.entrySet().stream()
                .map(each -> "The truth is " + each.getKey() + errorOfTruth(each.getValue()) + ".")
                .limit(MOST_TRUTHS)
                .toList();
    }

    private static String errorOfTruth(DoubleSummaryStatistics errors) {
        String least = Display.number(errors.getMin(), 2);
        String most = Display.number(errors.getMax(), 2);
        return errors.getMax() == 0
                ? ""
                : "; its error in W2 is about "
                        + (least.equals(most) ? most : least + " to " + most + ", by the setting");
    }

    /** Nothing for an analysis of the first replicate alone, or for a value that is the same throughout, such as a setting. */
    Optional<Tabular> of(String quantity) {
        List<ResultCell> cells = summary.inOrder().stream()
                .filter(cell -> cell.isMetric(quantity) || cell.isRepeatedAnalysis(quantity))
                .toList();
        boolean varies = cells.stream()
                        .flatMap(cell -> cell.statistics().stream())
                        .filter(each -> each.n() > 0 && each.metric().equals(quantity))
                        .map(Statistic::mean)
                        .distinct()
                        .limit(2)
                        .count()
                > 1;
        boolean random = cells.stream()
                .flatMap(cell -> cell.statistics().stream())
                .anyMatch(each -> each.metric().equals(quantity) && each.sd() > 0);
        return varies || random || cells.stream().anyMatch(cell -> cell.isMetric(quantity))
                ? table(quantity, rows(quantity, cells))
                : Optional.empty();
    }

    /** The cutoffs that rules chose, if there are several settings. */
    Optional<Tabular> cutoffs() {
        List<Row> rows = summary.inOrder().stream()
                .map(cell -> new Row(cell, "", cell.chosenCutoffs()))
                .filter(row -> !row.bySeries.isEmpty())
                .toList();
        return summary.cells().size() > 1 ? table(Parameters.CUTOFF.name(), rows) : Optional.empty();
    }

    /** The same for one setting. */
    public static Optional<String> cutoffSentence(Summary summary) {
        String cutoffs = summary.cells().get(0).chosenCutoffs().values().stream()
                .map(cutoff -> Rounding.spell(cutoff) + " for " + cutoff.series())
                .collect(Collectors.joining(", and "));
        return summary.cells().size() > 1 || cutoffs.isEmpty()
                ? Optional.empty()
                : Optional.of("The cutoff chosen from the data is "
                        + (summary.cells().get(0).replicates() > 1 ? "on average " : "") + cutoffs + ".");
    }

    /** One line of a table: a cell, and a row of the quantity's own table if it has one. */
    private record Row(ResultCell cell, String at, Map<String, Statistic> bySeries) {}

    private static List<Row> rows(String quantity, List<ResultCell> cells) {
        List<Row> rows = new ArrayList<>();
        for (ResultCell cell : cells) {
            cell.statistics().stream()
                    .filter(each -> each.n() > 0 && each.metric().equals(quantity))
                    .collect(Collectors.toMap(
                            Statistic::at, Statistic::title, (first, second) -> first, LinkedHashMap::new))
                    .forEach((at, title) -> rows.add(new Row(cell, at, cell.bySeries(title))));
        }
        return rows;
    }

    private Optional<Tabular> table(String quantity, List<Row> rows) {
        if (rows.isEmpty()) {
            return Optional.empty();
        }
        Row first = rows.get(0);
        int direction = first.cell.direction(quantity);
        boolean errors =
                rows.stream().flatMap(row -> row.bySeries.values().stream()).anyMatch(each -> each.n() > 1);
        String caption = Display.sentence(naming.quantity(quantity))
                + (direction > 0 ? " against " + first.cell.reference() : "")
                + (errors ? ", over the replicates, with Monte Carlo standard errors in brackets" : "")
                + (direction == 0 || first.bySeries.size() < 2
                        ? ""
                        : ". The " + (direction < 0 ? "lowest" : "highest") + " is marked");
        return Optional.of(
                rows.size() == 1 && summary.cells().size() == 1 && first.at.isEmpty()
                        ? byEstimator(quantity, caption, first, direction)
                        : bySetting(quantity, caption, rows, direction));
    }

    /** With one setting there is room for the paired differences. */
    private Tabular byEstimator(String quantity, String caption, Row row, int direction) {
        boolean paired = row.bySeries.values().stream().anyMatch(each -> Double.isFinite(each.differenceError()));
        String reference = row.cell.reference();
        List<String> headings = List.of(
                "estimator",
                naming.quantity(quantity),
                "minus " + reference,
                "replicates with " + reference + " lower");
        int width = paired ? 4 : 2;
        return new Tabular(
                quantity,
                caption,
                headings.subList(0, width),
                row.bySeries.values().stream()
                        .map(each -> {
                            boolean has = Double.isFinite(each.difference());
                            return List.of(
                                            Cell.text(each.series()),
                                            entry(row, each.series(), direction),
                                            has
                                                    ? Cell.number(
                                                            Rounding.spell(each.difference(), each.differenceError()))
                                                    : Cell.NONE,
                                            has
                                                    ? Cell.number(Math.round(100 * each.referenceLower()) + "%")
                                                    : Cell.NONE)
                                    .subList(0, width);
                        })
                        .toList());
    }

    private Tabular bySetting(String quantity, String caption, List<Row> rows, int direction) {
        Map<String, Function<Row, String>> leading = new LinkedHashMap<>();
        for (int k = 0; k < summary.sweptKeys().size(); k++) {
            int key = k;
            String name = naming.of(summary.sweptKeys().get(k));
            leading.put(
                    leading.containsKey(name) ? summary.sweptKeys().get(k) : name,
                    row -> naming.own(row.cell.sweptValues().get(key)));
        }
        if (rows.stream().anyMatch(row -> !row.cell.group().isEmpty())) {
            leading.put(naming.of("group"), row -> naming.own(row.cell.group()));
        }
        if (rows.stream().anyMatch(row -> !row.at.isEmpty())) {
            leading.put("at", Row::at);
        }
        List<String> series = rows.stream()
                .flatMap(row -> row.bySeries.keySet().stream())
                .distinct()
                .toList();
        return Tabular.cut(
                quantity,
                caption,
                Stream.concat(leading.keySet().stream(), series.stream()).toList(),
                rows.size(),
                rows.stream()
                        .map(row -> Stream.concat(
                                        leading.values().stream().map(value -> Cell.text(value.apply(row))),
                                        series.stream().map(name -> entry(row, name, direction)))
                                .toList()));
    }

    private static Cell entry(Row row, String series, int direction) {
        Statistic own = row.bySeries.get(series);
        if (own == null || Double.isNaN(own.mean())) {
            return Cell.NONE;
        }
        // The draws on which an estimator failed may be the hard ones, so its mean does not compete.
        boolean best = direction != 0
                && row.bySeries.size() > 1
                && own.missing() == 0
                && row.bySeries.values().stream()
                        .filter(other -> other.missing() == 0)
                        .noneMatch(other -> row.cell.merit(other) - row.cell.merit(own) > TIE * Math.abs(own.mean()));
        return new Cell(Rounding.spellMarked(own), true, best);
    }

    /** One table for each metric that has slopes along the sweep. */
    List<Tabular> slopes() {
        Map<String, Map<SweepLine, Map<String, Cell>>> byMetric = new LinkedHashMap<>();
        for (SweepLine line : summary.lines()) {
            // What does not change at all has a slope of a few units of rounding.
            line.slopes()
                    .forEach(slope -> byMetric.computeIfAbsent(slope.metric(), unused -> new LinkedHashMap<>())
                            .computeIfAbsent(line, unused -> new LinkedHashMap<>())
                            .put(
                                    slope.series(),
                                    Cell.number(Rounding.spell(
                                            Math.rint(1e9 * slope.slope()) / 1e9, slope.standardError()))));
        }
        List<Tabular> tables = new ArrayList<>();
        byMetric.forEach((metric, lines) -> {
            List<String> series = lines.values().stream()
                    .flatMap(slopes -> slopes.keySet().stream())
                    .distinct()
                    .toList();
            tables.add(Tabular.cut(
                    "slopes-" + metric,
                    "The fitted slope of " + naming.quantity(metric)
                            + " on logarithmic axes, with standard errors in brackets",
                    Stream.concat(Stream.of("against", "for"), series.stream()).toList(),
                    lines.size(),
                    lines.entrySet().stream().map(each -> {
                        SweepLine line = each.getKey();
                        String held = String.join(
                                ", ",
                                naming.setting(
                                        summary.sweptKeys(),
                                        line.cells().get(0),
                                        summary.sweptKeys().indexOf(line.key())));
                        return Stream.concat(
                                        Stream.of(Cell.text(naming.of(line.key())), Cell.text(held)),
                                        series.stream()
                                                .map(name -> each.getValue().getOrDefault(name, Cell.NONE)))
                                .toList();
                    })));
        });
        return tables;
    }
}
