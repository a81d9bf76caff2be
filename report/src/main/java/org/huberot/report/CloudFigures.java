package org.huberot.report;

import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.huberot.api.Findings;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.experiments.Scene;

/** Point clouds, by their first two coordinates, with equal units on both axes. */
final class CloudFigures {
    private static final int MOST_INPUTS = 30;
    private static final int MOST_POINTS = 400;
    private static final int SIDE = 560;

    private CloudFigures() {}

    static void addCenters(Page page, Scene scene, String name) {
        List<BufferedImage> panels = scene.centers().stream()
                .map(center -> withCenter(scene, center))
                .toList();
        page.figure(
                name,
                Pictures.montage(
                        panels,
                        scene.centers().stream().map(Scene.Center::label).toList(),
                        2,
                        440),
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
                    path.stream().map(center -> withCenter(scene, center)).toList(),
                    path.stream().map(Scene.Center::label).toList(),
                    "The center along the path of cutoffs.");
        }
    }

    static void addClipping(Page page, Scene scene, String label, Findings.Table clipped) {
        Plot plot = inputs(scene, false);
        plot.points(
                "clipped",
                AnalysisFigures.column(clipped, "axis1"),
                AnalysisFigures.column(clipped, "axis2"),
                Pictures.CONTAMINATED);
        plot.addTo(
                page,
                "clipped-" + label,
                "What " + label
                        + " clipped: the points that lie farther than the cutoff from the part of the center that they are matched with.");
    }

    private static BufferedImage withCenter(Scene scene, Scene.Center center) {
        Plot plot = inputs(scene, true);
        scatter(plot, "center", center.measure(), 10 * MOST_POINTS, Pictures.BLUE);
        return plot.image();
    }

    private static Plot inputs(Scene scene, boolean marked) {
        Plot plot = new Plot(scene.axes().get(0), scene.axes().get(1), SIDE, SIDE - 16).steady();
        for (int i : scene.shown(MOST_INPUTS)) {
            boolean clean = i < scene.clean() || !marked;
            scatter(
                    plot,
                    clean ? "inputs" : "contaminated inputs",
                    scene.sample().measure(i),
                    MOST_POINTS,
                    clean ? Pictures.INPUT : Pictures.faded(Pictures.VERMILION, 80));
        }
        double[] across = range(scene, 0);
        double[] up = range(scene, 1);
        double half = Math.max(1e-100, 0.55 * Math.max(across[1] - across[0], up[1] - up[0]));
        double x = (across[0] + across[1]) / 2;
        double y = (up[0] + up[1]) / 2;
        return plot.horizontalRange(x - half, x + half).verticalRange(y - half, y + half);
    }

    /** The extent of all inputs, cut to a few times that of a typical one. */
    private static double[] range(Scene scene, int axis) {
        List<DoubleSummaryStatistics> each = scene.sample().measures().stream()
                .map(measure -> Arrays.stream(measure.support())
                        .mapToDouble(atom -> measure.coordinate(atom, axis))
                        .summaryStatistics())
                .toList();
        LineMeasure lows = LineMeasure.fromSamples(
                each.stream().mapToDouble(DoubleSummaryStatistics::getMin).toArray());
        LineMeasure highs = LineMeasure.fromSamples(
                each.stream().mapToDouble(DoubleSummaryStatistics::getMax).toArray());
        double span = highs.quantile(0.5) - lows.quantile(0.5);
        double reach = span > 0 ? 4 * span : Double.POSITIVE_INFINITY;
        return new double[] {
            Math.max(lows.quantile(0), lows.quantile(0.5) - reach),
            Math.min(highs.quantile(1), highs.quantile(0.5) + reach)
        };
    }

    /** Atoms are picked in proportion to their mass, so that a faint one is not drawn like a heavy one. */
    private static void scatter(Plot plot, String name, Measure measure, int most, Color colour) {
        LineMeasure byIndex = LineMeasure.fromHistogram(
                IntStream.range(0, measure.size()).asDoubleStream().toArray(), measure.masses());
        int[] atoms = IntStream.range(0, most)
                .map(k -> (int) byIndex.quantile((k + 0.5) / most))
                .distinct()
                .toArray();
        plot.points(
                name,
                Arrays.stream(atoms)
                        .mapToDouble(atom -> measure.coordinate(atom, 0))
                        .toArray(),
                Arrays.stream(atoms)
                        .mapToDouble(atom -> measure.coordinate(atom, 1))
                        .toArray(),
                colour);
    }
}
