package org.huberot.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.huberot.api.LineMeasure;
import org.huberot.experiments.Scene;
import org.huberot.report.figure.Axis;
import org.huberot.report.figure.Figure;
import org.huberot.report.figure.Layer;
import org.huberot.report.figure.Layer.Mark;
import org.huberot.report.figure.Series;

/** Distributions on the line, as smoothed densities and as quantile functions. */
final class LineFigures {
    private static final int POINTS = 200;
    private static final int MOST_INPUTS = 60;

    /** The picture goes this many times the range of most inputs beyond it. */
    private static final double REACH = 4;

    private final Page page;
    private final Scene scene;
    private final List<LineMeasure> inputs;
    private final List<LineMeasure> centers;
    private final double[] positions;
    private final double bandwidth;

    LineFigures(Page page, Scene scene) {
        this(page, scene, 0.012);
    }

    /** The smoothing is at least as wide as this share of the picture. */
    LineFigures(Page page, Scene scene, double finest) {
        this.page = page;
        this.scene = scene;
        inputs = scene.sample().lines();
        centers = scene.centers().stream()
                .map(center -> LineMeasure.from(center.measure()))
                .toList();
        // The range holds most of most inputs. It widens for the centers and the contaminated inputs, unless they are
        // far off.
        double low = across(inputs, 0.01).quantile(0.2);
        double high = across(inputs, 0.99).quantile(0.8);
        double span = Math.max(high - low, 1e-9 * Math.max(Math.abs(low), 1e-100));
        List<LineMeasure> contaminated = inputs.subList(scene.clean(), inputs.size());
        DoubleStream ofContaminated = contaminated.isEmpty()
                ? DoubleStream.empty()
                : DoubleStream.of(
                        across(contaminated, 0.05).quantile(0.5),
                        across(contaminated, 0.95).quantile(0.5));
        DoubleSummaryStatistics wanted = DoubleStream.concat(
                        ofContaminated,
                        centers.stream()
                                .flatMapToDouble(
                                        center -> DoubleStream.of(center.quantile(0.01), center.quantile(0.99))))
                .summaryStatistics();
        double from = Math.max(low - REACH * span, Math.min(low, wanted.getMin())) - span / 20;
        double to = Math.min(high + REACH * span, Math.max(high, wanted.getMax())) + span / 20;
        positions = IntStream.range(0, POINTS)
                .mapToDouble(k -> from + (to - from) * k / (POINTS - 1))
                .toArray();
        double atoms = LineMeasure.fromSamples(
                        inputs.stream().mapToDouble(LineMeasure::size).toArray())
                .quantile(0.5);
        bandwidth = (to - from) * Math.max(finest, Math.min(0.06, 0.7 / atoms));
    }

    private static LineMeasure across(List<LineMeasure> measures, double level) {
        return LineMeasure.fromSamples(measures.stream()
                .mapToDouble(measure -> measure.quantile(level))
                .toArray());
    }

    void addDensities(String name) {
        page.figure(
                name,
                densities(scene.centers()),
                "The inputs and their centers as densities, all " + smoothing()
                        + (inputs.size() > MOST_INPUTS
                                ? " These are " + MOST_INPUTS + " of the " + inputs.size() + " inputs."
                                : "")
                        + " Far tails lie outside the picture.");
    }

    /** The densities of the centers without the inputs. */
    void addBareDensities(String name, String caption) {
        double top = centers.stream().mapToDouble(this::top).max().orElseThrow();
        page.figure(
                name,
                Figure.of(values(), heights(top), centerLayers(scene.centers())),
                caption + " The densities are " + smoothing());
    }

    private String smoothing() {
        return "smoothed with a Gaussian of width "
                + (scene.clockHours().isEmpty()
                        ? Display.number(bandwidth, 2)
                        : Display.number(60 * bandwidth * hoursPerUnit(), 2) + " minutes")
                + ".";
    }

    void addAll() {
        addDensities("densities");
        addQuantiles();
        addDifferences();
        List<Scene.Center> path = scene.path();
        if (!path.isEmpty()) {
            page.slider(
                    "path",
                    path.stream().map(center -> densities(List.of(center))).toList(),
                    path.stream().map(Scene.Center::label).toList(),
                    "The center along the path of cutoffs.");
        }
    }

    /** The axis of positions on the line, which may be times of day. */
    static Axis values(Page page, String name, List<Double> clock) {
        return clock.isEmpty()
                ? Axis.linear(page.naming.own(name))
                : Axis.linear(page.naming.label(name).orElse("time of day")).asClock(clock.get(0), clock.get(1));
    }

    private Axis values() {
        return values(page, scene.axes().get(0), scene.clockHours()).between(positions[0], positions[POINTS - 1]);
    }

    private Axis heights(double top) {
        return Axis.linear(scene.clockHours().isEmpty() ? "density" : "density per hour")
                .between(0, 1.05 * top);
    }

    private List<Layer> centerLayers(List<Scene.Center> shown) {
        return shown.stream()
                .map(center -> Layer.of(
                        Mark.LINE,
                        page.looks.of(center.label()),
                        positions,
                        density(LineMeasure.from(center.measure()))))
                .toList();
    }

    private Figure densities(List<Scene.Center> shown) {
        List<Layer> layers = inputLayers(positions, this::density);
        layers.addAll(centerLayers(shown));
        double inputTop = LineMeasure.fromSamples(Arrays.stream(scene.shown(MOST_INPUTS))
                        .mapToDouble(i -> top(inputs.get(i)))
                        .toArray())
                .quantile(0.9);
        double centerTop = centers.stream().mapToDouble(this::top).max().orElseThrow();
        return Figure.of(values(), heights(Math.max(inputTop, centerTop)), layers);
    }

    private void addQuantiles() {
        double[] levels =
                IntStream.range(0, POINTS).mapToDouble(k -> (k + 0.5) / POINTS).toArray();
        Function<LineMeasure, double[]> quantiles =
                measure -> Arrays.stream(levels).map(measure::quantile).toArray();
        List<Layer> layers = inputLayers(levels, quantiles);
        for (int k = 0; k < centers.size(); k++) {
            Scene.Center center = scene.centers().get(k);
            Series look = page.looks.of(center.label());
            layers.add(Layer.of(Mark.LINE, look, levels, quantiles.apply(centers.get(k))));
            center.table("bands", AnalysisFigures.BANDS)
                    .ifPresent(bands -> layers.add(Layer.band(
                                    look.faded(70),
                                    AnalysisFigures.column(bands, "levels"),
                                    AnalysisFigures.column(bands, "simultaneousLower"),
                                    AnalysisFigures.column(bands, "simultaneousUpper"))
                            .as("band")));
        }
        boolean bands = layers.stream().anyMatch(layer -> layer.mark() == Mark.BAND);
        page.figure(
                "quantiles",
                Figure.of(AnalysisFigures.LEVELS, values(), layers),
                "The inputs and their centers as quantile functions."
                        + (bands ? " A shaded band holds at all of its levels at once." : ""));
    }

    /** Centers that coincide in the other pictures come apart here. */
    private void addDifferences() {
        int base = IntStream.range(0, centers.size())
                .filter(k -> scene.centers().get(k).cutoff().stream()
                        .anyMatch(cutoff -> cutoff > 0 && Double.isFinite(cutoff)))
                .findFirst()
                .orElse(0);
        double[] levels =
                IntStream.range(2, 99).mapToDouble(percent -> percent / 100.0).toArray();
        double unit = scene.clockHours().isEmpty() ? 1 : 60 * hoursPerUnit();
        List<Layer> layers = IntStream.range(0, centers.size() > 1 ? centers.size() : 0)
                .mapToObj(k -> Layer.of(
                        Mark.LINE,
                        page.looks.of(scene.centers().get(k).label()),
                        levels,
                        Arrays.stream(levels)
                                .map(level -> unit
                                        * (centers.get(k).quantile(level)
                                                - centers.get(base).quantile(level)))
                                .toArray()))
                .toList();
        String label = scene.centers().get(base).label();
        page.figure(
                "differences",
                Figure.of(
                        AnalysisFigures.LEVELS,
                        Axis.linear(
                                scene.clockHours().isEmpty()
                                        ? "difference in " + values().title()
                                        : "difference in minutes"),
                        layers),
                "Each center's quantiles minus those of " + label + ", from the level 0.02 to 0.98.");
    }

    private double hoursPerUnit() {
        return scene.clockHours().get(1) - scene.clockHours().get(0);
    }

    private List<Layer> inputLayers(double[] x, Function<LineMeasure, double[]> curve) {
        List<Layer> layers = new ArrayList<>();
        for (int i : scene.shown(MOST_INPUTS)) {
            layers.add(Layer.of(Mark.LINE, SceneFigures.input(page, scene, i), x, curve.apply(inputs.get(i)))
                    .as(scene.sample().ids().get(i)));
        }
        return layers;
    }

    private double top(LineMeasure measure) {
        return Arrays.stream(density(measure)).max().orElseThrow();
    }

    /** Mass is shared linearly between the two nearest positions, and then smoothed. */
    private double[] density(LineMeasure measure) {
        double step = (positions[POINTS - 1] - positions[0]) / (POINTS - 1);
        int reach = (int) Math.ceil(4 * bandwidth / step);
        double[] binned = new double[POINTS + 2 * reach + 1];
        for (int atom = 0; atom < measure.size(); atom++) {
            double at = (measure.value(atom) - positions[0]) / step + reach;
            if (at >= 0 && at < binned.length - 1) {
                binned[(int) at] += measure.mass(atom) * (1 - at % 1);
                binned[(int) at + 1] += measure.mass(atom) * (at % 1);
            }
        }
        double unit = scene.clockHours().isEmpty() ? 1 : hoursPerUnit();
        double[] taps = IntStream.rangeClosed(-reach, reach)
                .mapToDouble(k ->
                        Math.exp(-Math.pow(k * step / bandwidth, 2) / 2) / (unit * bandwidth * Math.sqrt(2 * Math.PI)))
                .toArray();
        return IntStream.range(0, POINTS)
                .mapToDouble(k -> IntStream.range(0, taps.length)
                        .mapToDouble(tap -> taps[tap] * binned[k + tap])
                        .sum())
                .toArray();
    }
}
