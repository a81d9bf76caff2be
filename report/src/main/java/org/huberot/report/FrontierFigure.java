package org.huberot.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.huberot.experiments.config.Node;
import org.huberot.experiments.study.ResultCell;
import org.huberot.experiments.study.Statistic;
import org.huberot.experiments.study.StudyResult;
import org.huberot.experiments.study.Summary;
import org.huberot.report.figure.Axis;
import org.huberot.report.figure.Figure;
import org.huberot.report.figure.Layer;
import org.huberot.report.figure.Panel;

/** One quantity against another, such as accuracy against time, with a curve for each estimator along one key of the sweep. */
final class FrontierFigure {
    private static final int MOST_PANELS = 24;

    private record Point(Statistic across, Statistic up) {}

    private final Page page;
    private final List<String> keys;
    private final List<ResultCell> cells;
    private final String across;
    private final String up;

    private FrontierFigure(Page page, Summary summary, List<Node> pair) {
        this.page = page;
        keys = summary.sweptKeys();
        cells = summary.inOrder();
        across = quantity(pair.get(0));
        up = quantity(pair.get(1));
    }

    static void addTo(Page page, StudyResult result) {
        List<Node> pair = result.options().frontier();
        if (!pair.isEmpty()) {
            new FrontierFigure(page, result.summary(), pair).add(pair.get(0).place());
        }
    }

    /** Objectives differ in their last digits, so their excess is drawn. */
    private String quantity(Node name) {
        return cells.stream()
                .map(cell -> cell.excessOr(name.text()))
                .filter(each -> !each.equals(name.text()))
                .findAny()
                .orElse(name.text());
    }

    private void add(String place) {
        int along = along();
        Map<List<String>, List<ResultCell>> lines = lines(along);
        List<Panel> panels = lines.entrySet().stream()
                .limit(MOST_PANELS)
                .map(line -> Panel.of(line.getKey(), layers(line.getValue())))
                .toList();
        Figure figure = Figure.of(axis(across), axis(up), panels, 1);
        if (figure.isEmpty()) {
            page.warn(place + ": the frontier is not drawn, since no fit has both '" + across + "' and '" + up + "'");
            return;
        }
        page.heading("Frontier");
        page.figure(
                "frontier",
                figure,
                Display.sentence(figure.y().title()) + " against " + figure.x().title() + "."
                        + (along < 0 ? "" : " Each curve runs along " + page.naming.of(keys.get(along)) + ".")
                        + (cells.get(0).replicates() > 1
                                ? " Points are means over the replicates, with two Monte Carlo standard errors upward and downward."
                                : "")
                        + (lines.size() > MOST_PANELS
                                ? " These are the first " + MOST_PANELS + " of " + lines.size()
                                        + " panels; summary.json holds all."
                                : ""));
    }

    private Axis axis(String quantity) {
        return page.naming.axis(quantity, page.naming.quantity(quantity), Axis.Spacing.AUTO);
    }

    /** The last key that changes only the estimators, or else the last that changes anything; −1 if there is none. */
    private int along() {
        List<Integer> varied = IntStream.iterate(keys.size() - 1, key -> key >= 0, key -> key - 1)
                .filter(key -> lines(key).size() < cells.size())
                .boxed()
                .toList();
        return varied.stream()
                .filter(key -> lines(key).values().stream()
                        .allMatch(line -> line.stream().allMatch(line.get(0)::posesSameProblem)))
                .findFirst()
                .orElse(varied.isEmpty() ? -1 : varied.get(0));
    }

    /** The cells that differ only in one key, by the setting of the others. */
    private Map<List<String>, List<ResultCell>> lines(int along) {
        return cells.stream()
                .collect(Collectors.groupingBy(
                        cell -> page.naming.setting(keys, cell, along), LinkedHashMap::new, Collectors.toList()));
    }

    private List<Layer> layers(List<ResultCell> line) {
        Map<String, List<Point>> curves = new LinkedHashMap<>();
        for (ResultCell cell : line) {
            Map<String, Statistic> places = cell.bySeries(across);
            cell.bySeries(up)
                    .forEach((series, height) -> Optional.ofNullable(places.get(series))
                            .ifPresent(place -> curves.computeIfAbsent(series, unused -> new ArrayList<>())
                                    .add(new Point(place, height))));
        }
        List<Layer> layers = new ArrayList<>();
        curves.forEach((series, points) -> {
            double[] x =
                    points.stream().mapToDouble(point -> point.across().mean()).toArray();
            double[] y = points.stream().mapToDouble(point -> point.up().mean()).toArray();
            layers.add(Layer.means(
                    page.looks.of(series),
                    x,
                    y,
                    points.stream()
                            .mapToDouble(point -> point.up().standardError())
                            .toArray()));
            layers.addAll(
                    Looks.caveats(series, x, y, points.stream().map(Point::up).toList()));
        });
        return layers;
    }
}
