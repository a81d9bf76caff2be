package org.huberot.report;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.experiments.config.Keys;
import org.huberot.experiments.study.ResultCell;
import org.huberot.experiments.study.Statistic;
import org.huberot.experiments.study.Summary;
import org.huberot.experiments.study.SweepLine;
import org.huberot.report.figure.Axis;
import org.huberot.report.figure.Axis.Spacing;
import org.huberot.report.figure.Figure;
import org.huberot.report.figure.Layer;
import org.huberot.report.figure.Layer.Mark;
import org.huberot.report.figure.Panel;
import org.huberot.report.figure.Series;

/** A quantity along each numeric key of a sweep, with a panel for every combination of the other keys, on shared axes. */
final class SweepFigures {
    /** More panels than fit on a page go into further figures, and beyond that the files must serve. */
    private static final int PANELS_TO_A_FIGURE = 24;

    private static final int MOST_PANELS = 96;

    /** Of an analysis's table, so many rows get panels. */
    private static final int MOST_ROWS = 3;

    private static final double ROUNDING = 1e-10;
    private static final Series BOUNDS =
            new Series("theorem's bounds", Color.GRAY, List.of(2.0, 2.0), Series.Marker.CIRCLE, 0.7);

    private final Page page;
    private final List<String> keys;
    private final List<ResultCell> cells;
    private final List<String> quantities;
    private final List<Integer> axes;

    SweepFigures(Page page, Summary summary) {
        this.page = page;
        keys = summary.sweptKeys();
        cells = summary.inOrder();
        quantities = Quantities.all(summary);
        axes = IntStream.range(0, keys.size())
                .filter(key -> !keys.get(key).equals(Keys.SCENARIO)
                        && values(key).count() > 1
                        && values(key).allMatch(SweepLine::isNumber))
                .boxed()
                .toList();
    }

    private Stream<String> values(int key) {
        return cells.stream().map(cell -> cell.sweptValues().get(key)).distinct();
    }

    boolean hasAxis() {
        return !axes.isEmpty();
    }

    /** A metric itself is drawn along every key, and its parts along the first. An analysis's value is drawn if it changes. */
    void add(String quantity, boolean ofMetric) {
        boolean whole = cells.stream().anyMatch(cell -> cell.metrics().contains(quantity));
        // A row that is named for an input is another input in each setting, so it is drawn only if asked for in every
        // replicate.
        boolean comparable = cells.stream().anyMatch(cell -> cell.isRepeatedAnalysis(quantity))
                || statistics(quantity)
                        .allMatch(each -> each.at().isEmpty()
                                || SweepLine.isNumber(each.at().split(" ", 2)[0]));
        if (ofMetric || (comparable && varies(quantity))) {
            axes.stream().limit(whole ? axes.size() : 1).forEach(axis -> add(quantity, axis, whole));
        }
    }

    private Stream<Statistic> statistics(String quantity) {
        return cells.stream()
                .flatMap(cell -> cell.statistics().stream())
                .filter(each -> each.n() > 0 && each.metric().equals(quantity));
    }

    private boolean varies(String quantity) {
        return statistics(quantity)
                .collect(Collectors.groupingBy(
                        each -> List.of(each.series(), each.at()), Collectors.summarizingDouble(Statistic::mean)))
                .values()
                .stream()
                .anyMatch(range -> range.getMax() - range.getMin() > ROUNDING * Math.abs(range.getMax()));
    }

    private void add(String quantity, int axis, boolean whole) {
        Map<List<String>, List<ResultCell>> lines = cells.stream()
                .collect(Collectors.groupingBy(
                        cell -> page.naming.setting(keys, cell, axis), LinkedHashMap::new, Collectors.toList()));
        List<Statistic> allRows = List.copyOf(statistics(quantity)
                .collect(Collectors.toMap(Statistic::at, each -> each, (first, second) -> first, LinkedHashMap::new))
                .values());
        int count = Math.min(MOST_ROWS, allRows.size());
        List<Statistic> rows = IntStream.range(0, count)
                .mapToObj(k -> allRows.get(count == 1 ? 0 : k * (allRows.size() - 1) / (count - 1)))
                .toList();
        List<Panel> panels = new ArrayList<>();
        lines.forEach((setting, line) -> rows.forEach(row -> {
            List<Layer> layers = panels.size() < MOST_PANELS ? layers(row, axis, line, whole) : List.of();
            if (!layers.isEmpty()) {
                panels.add(Panel.of(
                        row.at().isEmpty()
                                ? setting
                                : Stream.concat(setting.stream(), Stream.of("at " + row.at()))
                                        .toList(),
                        layers));
            }
        }));

        String key = keys.get(axis);
        boolean geometric =
                SweepLine.isGeometric(values(axis).map(Double::valueOf).sorted().toList());
        Axis x = page.naming.axis(key, page.naming.of(key), geometric ? Spacing.LOG : Spacing.LINEAR);
        Axis y = page.naming.axis(
                quantity,
                page.naming.quantity(quantity),
                geometric && whole && statistics(quantity).allMatch(each -> each.mean() > 0)
                        ? Spacing.LOG
                        : Spacing.AUTO);
        String caption = Display.sentence(y.title()) + " against " + x.title()
                + (statistics(quantity).anyMatch(each -> each.n() > 1)
                        ? ", with two Monte Carlo standard errors."
                        : ".")
                + formulaNote(panels) + (has(panels, BOUNDS) ? boundsNote(cells.get(0)) : "")
                + (count < allRows.size() ? " These are " + count + " of " + allRows.size() + " rows." : "")
                + (panels.size() == MOST_PANELS && lines.size() * count > MOST_PANELS
                        ? " These are the first " + MOST_PANELS + " panels; summary.json holds all."
                        : "");
        String name = "sweep-" + quantity + (axes.size() > 1 ? "-along-" + key : "");
        for (int from = 0; from < panels.size(); from += PANELS_TO_A_FIGURE) {
            Figure figure = Figure.of(
                    x,
                    y,
                    panels.subList(from, Math.min(panels.size(), from + PANELS_TO_A_FIGURE)),
                    count > 1 ? count : rowLength(axis, panels.size()));
            boolean parted = panels.size() > PANELS_TO_A_FIGURE;
            page.figure(
                    parted ? name + "-part-" + (1 + from / PANELS_TO_A_FIGURE) : name,
                    parted ? figure.sharingAxes(panels) : figure,
                    caption);
        }
        if (whole && axis == axes.get(0)) {
            disagreement(quantity).ifPresent(page::alert);
        }
    }

    /** The last of the other keys runs across a row. */
    private int rowLength(int axis, int panels) {
        int last = axis == keys.size() - 1 ? axis - 1 : keys.size() - 1;
        return last < 0 ? 1 : (int) Math.min(panels, values(last).count());
    }

    private List<Layer> layers(Statistic row, int axis, List<ResultCell> unsorted, boolean whole) {
        ToDoubleFunction<ResultCell> position =
                cell -> Double.parseDouble(cell.sweptValues().get(axis));
        List<ResultCell> line =
                unsorted.stream().sorted(Comparator.comparingDouble(position)).toList();
        double[] x = line.stream().mapToDouble(position).toArray();
        List<Layer> layers = new ArrayList<>();
        forSeries(line, row.title(), (series, part) -> {
            layers.add(Layer.means(
                    page.looks.of(series), x, part.apply(Statistic::mean), part.apply(Statistic::standardError)));
            layers.addAll(Looks.caveats(series, x, part.apply(Statistic::mean), part));
        });
        if (whole && !layers.isEmpty()) {
            for (String formula : Quantities.formulasFor(row.metric(), quantities)) {
                forSeries(
                        line,
                        formula,
                        (series, part) -> layers.add(Layer.of(Mark.LINE, Looks.FORMULA, x, part.apply(Statistic::mean))
                                .as(series)));
            }
            int size = keys.get(axis).equals(Naming.SHARE)
                    ? line.get(0).trainingSize().orElse(0)
                    : 0;
            if (size > 0 && x[x.length - 1] >= (double) fewestToBreak(size) / size) {
                DoubleSummaryStatistics heights = layers.stream()
                        .flatMap(layer -> layer.data().stream())
                        .mapToDouble(Layer.Datum::y)
                        .filter(y -> y > 0)
                        .summaryStatistics();
                IntStream.of(fewestToBreak(size), size / 2 + 1)
                        .distinct()
                        .mapToDouble(count -> (double) count / size)
                        .forEach(share ->
                                layers.add(Layer.of(Mark.LINE, BOUNDS, new double[] {share, share}, new double[] {
                                    heights.getMin(), heights.getMax()
                                })));
            }
        }
        return layers;
    }

    /** Calls back for each series of a quantity, with a way to get one of its numbers in every cell of a line. */
    private static void forSeries(
            List<ResultCell> line,
            String title,
            BiConsumer<String, Function<ToDoubleFunction<Statistic>, double[]>> action) {
        List<Map<String, Statistic>> all =
                line.stream().map(cell -> cell.bySeries(title)).toList();
        all.stream()
                .flatMap(cell -> cell.keySet().stream())
                .distinct()
                .forEach(series -> action.accept(
                        series,
                        part -> all.stream()
                                .mapToDouble(cell -> Optional.ofNullable(cell.get(series))
                                        .map(part::applyAsDouble)
                                        .orElse(Double.NaN))
                                .toArray()));
    }

    private static boolean has(List<Panel> panels, Series series) {
        return panels.stream()
                .flatMap(panel -> panel.layers().stream())
                .anyMatch(layer -> layer.series().equals(series));
    }

    private static String formulaNote(List<Panel> panels) {
        return !has(panels, Looks.FORMULA)
                ? ""
                : panels.stream()
                        .flatMap(panel -> panel.layers().stream())
                        .filter(layer -> layer.series().equals(Looks.FORMULA))
                        .map(Layer::part)
                        .distinct()
                        .collect(Collectors.joining(", ", " The grey lines are the formulas for ", "."));
    }

    private static int fewestToBreak(int size) {
        return (size + 1) / 2;
    }

    private String boundsNote(ResultCell first) {
        int size = first.trainingSize().orElse(0);
        return cells.stream().allMatch(cell -> cell.trainingSize().equals(first.trainingSize()))
                ? " By the theorem, the Huber barycenter breaks down at between " + fewestToBreak(size) + " and "
                        + (size / 2 + 1) + " of the " + size + " inputs."
                : " By the theorem, the Huber barycenter breaks down between the dotted lines.";
    }

    private Optional<String> disagreement(String metric) {
        List<String> apart = new ArrayList<>();
        for (String formula : Quantities.formulasFor(metric, quantities)) {
            cells.forEach(cell -> cell.bySeries(formula)
                    .forEach((series, predicted) -> Optional.ofNullable(
                                    cell.bySeries(metric).get(series))
                            .filter(simulated ->
                                    Agreement.fails(predicted.mean(), simulated.mean(), simulated.standardError()))
                            .ifPresent(simulated -> apart.add(series + " with " + page.naming.setting(keys, cell) + ": "
                                    + Display.number(predicted.mean(), 2) + " against " + Rounding.spell(simulated)))));
        }
        return apart.stream()
                .findFirst()
                .map(
                        first -> "The formula and the simulation disagree at " + apart.size()
                                + (apart.size() == 1 ? " point" : " points") + ", first for " + first
                                + ". The formula is a limit for many inputs under the model that its analysis was given, so either there are too few inputs, or that model is not the one simulated.");
    }
}
