package org.huberot.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.huberot.api.Parameters;
import org.huberot.experiments.design.Method;
import org.huberot.experiments.study.ResultCell;
import org.huberot.experiments.study.Spread;
import org.huberot.experiments.study.Statistic;
import org.huberot.experiments.study.StudyResult;
import org.huberot.report.figure.Axis;
import org.huberot.report.figure.Axis.Spacing;
import org.huberot.report.figure.Figure;
import org.huberot.report.figure.Layer;
import org.huberot.report.figure.Layer.Mark;
import org.huberot.report.figure.Panel;
import org.huberot.report.figure.Series;

/** A metric within each setting: its replicates for each estimator, and its values along a path of cutoffs. */
final class ReplicateFigures {
    /** Curves along a sweep show every setting already, so only a short sweep gets all of these panels too. */
    private static final int MOST_BESIDE_CURVES = 6;

    private static final int MOST_PANELS = 48;

    private ReplicateFigures() {}

    static void addTo(Page page, StudyResult result, String metric, boolean besideCurves) {
        List<ResultCell> all = result.summary().inOrder().stream()
                .filter(cell -> !cell.spreads(metric).isEmpty())
                .toList();
        if (all.isEmpty()) {
            return;
        }
        List<ResultCell> cells = !besideCurves || all.size() <= MOST_BESIDE_CURVES
                ? all.stream().limit(MOST_PANELS).toList()
                : List.of(all.contains(result.shown()) ? result.shown() : all.get(0));
        String part =
                cells.size() == all.size() ? "" : " This is " + cells.size() + " of the " + all.size() + " settings.";
        Function<Function<ResultCell, List<Layer>>, List<Panel>> panels = layers -> cells.stream()
                .map(cell -> Panel.of(page.naming.setting(result.summary().sweptKeys(), cell, -1), layers.apply(cell)))
                .toList();
        Axis values = page.naming.axis(metric, page.naming.quantity(metric), Spacing.AUTO);
        boolean repeated = cells.stream().anyMatch(cell -> cell.replicates() > 1);

        List<String> cutoffs = cutoffs(cells);
        page.figure(
                "path-" + metric,
                Figure.of(
                        Axis.categories(
                                page.naming.of("cutoff"),
                                cutoffs.stream()
                                        .map(cutoff -> cutoff.replaceFirst("(?i)^inf.*", "∞"))
                                        .toList()),
                        values,
                        panels.apply(cell -> paths(page, cell, metric, cutoffs)),
                        1),
                Display.sentence(values.title()) + " along the path of cutoffs, which are spaced evenly"
                        + (repeated ? ", with two Monte Carlo standard errors." : ".") + part);

        List<String> series = cells.stream()
                .flatMap(cell -> cell.spreads(metric).keySet().stream())
                .distinct()
                .toList();
        if (repeated || (!besideCurves && cutoffs.isEmpty() && series.size() * cells.size() > 1)) {
            boolean boxes = cells.stream()
                    .flatMap(cell -> cell.spreads(metric).values().stream())
                    .anyMatch(Spread::summarised);
            page.figure(
                    "replicates-" + metric,
                    Figure.of(
                            values,
                            Axis.categories("", series),
                            panels.apply(cell -> replicates(page, cell, metric, series)),
                            1),
                    Display.sentence(values.title())
                            + (boxes
                                    ? " over the replicates. A box holds the middle half, the marker is the median, and the line spans the middle 90%."
                                    : " in each replicate.")
                            + part);
        }
    }

    private static List<Layer> replicates(Page page, ResultCell cell, String metric, List<String> series) {
        List<Layer> layers = new ArrayList<>();
        cell.spreads(metric).forEach((name, spread) -> {
            Series look = page.looks.of(name).named("");
            int row = series.indexOf(name);
            List<Double> values = spread.values();
            if (spread.summarised()) {
                layers.add(Layer.span(Mark.WHISKER, look, row, values.get(0), values.get(4))
                        .as("middle 90%"));
                layers.add(Layer.span(Mark.BAR, look.faded(90), row, values.get(1), values.get(3))
                        .as("quartiles"));
            }
            layers.add(new Layer(
                    Mark.MARKERS,
                    look,
                    spread.summarised() ? "median" : "replicate",
                    (spread.summarised() ? values.subList(2, 3) : values)
                            .stream().map(value -> Layer.Datum.at(value, row)).toList()));
            Statistic whole = Objects.requireNonNull(cell.bySeries(metric).get(name));
            double middle = spread.summarised() ? values.get(2) : whole.mean();
            layers.addAll(Looks.caveats(name, new double[] {middle}, new double[] {row}, List.of(whole)));
        });
        return layers;
    }

    /** The cutoffs of all paths in rising order, with a rule at the mean of what it chose. */
    private static List<String> cutoffs(List<ResultCell> cells) {
        Map<String, Double> sizes = new LinkedHashMap<>();
        for (ResultCell cell : cells) {
            Map<String, Statistic> used = cell.bySeries(Parameters.CUTOFF.name());
            for (Method path : cell.paths()) {
                IntStream.range(0, path.cutoffs().size())
                        .forEach(k -> sizes.putIfAbsent(
                                path.cutoffs().get(k),
                                Optional.ofNullable(used.get(path.series(k)))
                                        .map(Statistic::mean)
                                        .orElse(Double.POSITIVE_INFINITY)));
            }
        }
        return sizes.entrySet().stream()
                .sorted(Map.Entry.comparingByValue())
                .map(Map.Entry::getKey)
                .toList();
    }

    private static List<Layer> paths(Page page, ResultCell cell, String metric, List<String> cutoffs) {
        Map<String, Statistic> bySeries = cell.bySeries(metric);
        List<Layer> layers = new ArrayList<>();
        for (Method path : cell.paths()) {
            List<String> own = cutoffs.stream()
                    .filter(cutoff -> path.cutoffs().contains(cutoff)
                            && bySeries.containsKey(path.series(path.cutoffs().indexOf(cutoff))))
                    .toList();
            List<Statistic> points = own.stream()
                    .map(cutoff -> Objects.requireNonNull(
                            bySeries.get(path.series(path.cutoffs().indexOf(cutoff)))))
                    .toList();
            // A path takes the look of its first center between the median and the mean.
            Series look =
                    page.looks.of(path.series(IntStream.range(0, path.cutoffs().size())
                            .filter(k -> !path.cutoffs().get(k).matches("(?i)inf.*|0"))
                            .findFirst()
                            .orElse(0)));
            double[] x = own.stream().mapToDouble(cutoffs::indexOf).toArray();
            double[] y = points.stream().mapToDouble(Statistic::mean).toArray();
            layers.add(Layer.means(
                    look.named(path.label()),
                    x,
                    y,
                    points.stream().mapToDouble(Statistic::standardError).toArray()));
            layers.addAll(Looks.caveats(path.label(), x, y, points));
        }
        return layers;
    }
}
