package org.huberot.report;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Findings;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.experiments.Scene;
import org.huberot.report.figure.Axis;
import org.huberot.report.figure.Figure;
import org.huberot.report.figure.Layer;
import org.huberot.report.figure.Layer.Mark;
import org.huberot.report.figure.Panel;
import org.huberot.report.figure.Series;

/** Point clouds, by their first two coordinates, with equal units on both axes. */
final class CloudFigures {
    private static final int MOST_INPUTS = 30;
    private static final int MOST_POINTS = 150;

    /** The picture goes this many times the extent of a typical input beyond it. */
    private static final double REACH = 4;

    private static final double FLATTEST = 0.3;
    private static final double TALLEST = 1.3;

    private CloudFigures() {}

    static void addCenters(Page page, Scene scene, String name) {
        List<Panel> panels = scene.centers().stream()
                .map(center -> Panel.of(List.of(center.label()), withCenters(page, scene, List.of(center))))
                .toList();
        page.figure(
                name,
                figure(page, scene, panels),
                "The inputs with each center over them."
                        + (scene.sample().dimension() > 2 ? " Only the first two coordinates are shown." : "")
                        + " Far outliers lie outside the picture.");
    }

    static void addTo(Page page, Scene scene) {
        addCenters(page, scene, "centers");
        List<Scene.Center> path = scene.path();
        if (!path.isEmpty()) {
            page.slider(
                    "path",
                    path.stream()
                            .map(center -> figure(
                                    page,
                                    scene,
                                    List.of(Panel.of(
                                            List.of(),
                                            withCenters(
                                                    page,
                                                    scene,
                                                    Stream.of(path.get(0), center)
                                                            .distinct()
                                                            .toList())))))
                            .toList(),
                    path.stream().map(Scene.Center::label).toList(),
                    "The center along the path of cutoffs, beside the first one of the path.");
        }
    }

    static void addClipping(Page page, Scene scene, String label, Findings.Table clipped) {
        List<Layer> layers = withCenters(page, scene, List.of());
        layers.add(Layer.of(
                Mark.DOTS,
                Series.solid("clipped", Color.BLACK, 0.9),
                AnalysisFigures.column(clipped, "axis" + (1 + across(scene))),
                AnalysisFigures.column(clipped, "axis" + (2 - across(scene)))));
        page.figure(
                "clipped-" + label,
                figure(page, scene, List.of(Panel.of(List.of(), layers))),
                "What " + label
                        + " clipped: the points that lie farther than the cutoff from the part of the center that they are matched with.");
    }

    private static List<Layer> withCenters(Page page, Scene scene, List<Scene.Center> centers) {
        List<Layer> layers = new ArrayList<>();
        for (int i : scene.shown(MOST_INPUTS)) {
            layers.add(scatter(
                            SceneFigures.input(page, scene, i).withWidth(1.8),
                            scene.sample().measure(i),
                            MOST_POINTS,
                            across(scene))
                    .as(scene.sample().ids().get(i)));
        }
        centers.forEach(center -> layers.add(scatter(
                page.looks.of(center.label()).withWidth(2.6), center.measure(), 10 * MOST_POINTS, across(scene))));
        return layers;
    }

    /** The panels take the shape of the data, as far as that is not extreme. */
    private static Figure figure(Page page, Scene scene, List<Panel> panels) {
        DoubleSummaryStatistics across = range(scene, across(scene));
        DoubleSummaryStatistics up = range(scene, 1 - across(scene));
        double width = across.getMax() - across.getMin();
        double height = up.getMax() - up.getMin();
        double aspect = width > 0 ? Math.max(FLATTEST, Math.min(TALLEST, height / width)) : 1;
        double half = 0.53 * Math.max(width, height / aspect);
        return new Figure(
                around(page.naming.own(scene.axes().get(across(scene))), across, half),
                around(page.naming.own(scene.axes().get(1 - across(scene))), up, aspect * half),
                panels,
                Figure.evenly(panels.size(), aspect < 0.6 ? 2 : 3),
                aspect);
    }

    /** The coordinate that runs across the picture. After a latitude, that is the longitude, as on a map. */
    private static int across(Scene scene) {
        return scene.axes().get(0).matches("(?i)lat(itude)?") ? 1 : 0;
    }

    private static Axis around(String title, DoubleSummaryStatistics range, double half) {
        double middle = range.getMin() / 2 + range.getMax() / 2;
        return Axis.linear(title).between(middle - half, middle + half);
    }

    /** The extent of the atoms of the inputs shown and of the centers, without those that are far from a typical input. */
    private static DoubleSummaryStatistics range(Scene scene, int axis) {
        Function<Measure, DoubleStream> coordinates =
                measure -> Arrays.stream(measure.support()).mapToDouble(atom -> measure.coordinate(atom, axis));
        List<Measure> inputs = Arrays.stream(scene.shown(MOST_INPUTS))
                .mapToObj(scene.sample()::measure)
                .toList();
        double low = LineMeasure.fromSamples(inputs.stream()
                        .mapToDouble(input -> coordinates.apply(input).min().orElseThrow())
                        .toArray())
                .quantile(0.5);
        double high = LineMeasure.fromSamples(inputs.stream()
                        .mapToDouble(input -> coordinates.apply(input).max().orElseThrow())
                        .toArray())
                .quantile(0.5);
        double reach = high > low ? REACH * (high - low) : Double.POSITIVE_INFINITY;
        return Stream.concat(inputs.stream(), scene.centers().stream().map(Scene.Center::measure))
                .flatMapToDouble(coordinates)
                .filter(value -> value >= low - reach && value <= high + reach)
                .summaryStatistics();
    }

    /** Atoms are picked in proportion to their mass, so that a faint one is not drawn like a heavy one. */
    private static Layer scatter(Series series, Measure measure, int most, int across) {
        LineMeasure byIndex = LineMeasure.fromHistogram(
                IntStream.range(0, measure.size()).asDoubleStream().toArray(), measure.masses());
        int[] atoms = IntStream.range(0, most)
                .map(k -> (int) byIndex.quantile((k + 0.5) / most))
                .distinct()
                .toArray();
        return Layer.of(
                Mark.DOTS,
                series,
                Arrays.stream(atoms)
                        .mapToDouble(atom -> measure.coordinate(atom, across))
                        .toArray(),
                Arrays.stream(atoms)
                        .mapToDouble(atom -> measure.coordinate(atom, 1 - across))
                        .toArray());
    }
}
