package org.huberot.report;

import java.awt.Color;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.huberot.api.LineMeasure;
import org.huberot.experiments.Scene;

/** Distributions on the line, as smoothed densities and as quantile functions. */
final class LineFigures {
    private static final int POINTS = 240;
    private static final int MOST_INPUTS = 100;

    private final Scene scene;
    private final List<LineMeasure> inputs;
    private final List<LineMeasure> centers;
    private final double[] positions;
    private final double bandwidth;

    LineFigures(Scene scene) {
        this.scene = scene;
        inputs = scene.sample().lines();
        centers = scene.centers().stream()
                .map(center -> LineMeasure.from(center.measure()))
                .toList();
        // The range that holds most of most inputs, and the centers unless a wild input has carried them off.
        double low = across(0.01).quantile(0.2);
        double high = across(0.99).quantile(0.8);
        double span = Math.max(high - low, 1e-9 * Math.max(Math.abs(low), 1e-100));
        double from = Math.max(
                        low - 2 * span,
                        Math.min(
                                low,
                                centers.stream()
                                        .mapToDouble(center -> center.quantile(0.01))
                                        .min()
                                        .orElseThrow()))
                - span / 20;
        double to = Math.min(
                        high + 2 * span,
                        Math.max(
                                high,
                                centers.stream()
                                        .mapToDouble(center -> center.quantile(0.99))
                                        .max()
                                        .orElseThrow()))
                + span / 20;
        positions = IntStream.range(0, POINTS)
                .mapToDouble(k -> from + (to - from) * k / (POINTS - 1))
                .toArray();
        double atoms = LineMeasure.fromSamples(
                        inputs.stream().mapToDouble(LineMeasure::size).toArray())
                .quantile(0.5);
        bandwidth = (to - from) * Math.max(0.012, Math.min(0.06, 0.7 / atoms));
    }

    private LineMeasure across(double level) {
        return LineMeasure.fromSamples(
                inputs.stream().mapToDouble(input -> input.quantile(level)).toArray());
    }

    void addDensities(Page page, String name) {
        Plot plot = densities();
        for (int k = 0; k < centers.size(); k++) {
            plot.line(scene.centers().get(k).label(), positions, density(centers.get(k)), k, centers.size());
        }
        plot.addTo(
                page,
                name,
                "The inputs and their centers as densities, all smoothed with a Gaussian of width "
                        + Display.number(bandwidth, 2) + ". Far tails lie outside the picture.");
    }

    void addTo(Page page) {
        addDensities(page, "densities");
        addQuantiles(page);
        List<Scene.Center> path = scene.path();
        if (!path.isEmpty()) {
            page.slider(
                    "path",
                    path.stream()
                            .map(center -> {
                                Plot plot = densities().steady();
                                plot.line("center", positions, density(LineMeasure.from(center.measure())), 0, 1);
                                return plot.image();
                            })
                            .toList(),
                    path.stream().map(Scene.Center::label).toList(),
                    "The center along the path of cutoffs.");
        }
    }

    private Plot densities() {
        // With a range of its own the axis gets round ticks; XChart would otherwise put them on the even positions.
        double margin = (positions[1] - positions[0]) / 3;
        Plot plot = new Plot(scene.axes().get(0), "density")
                .horizontalRange(positions[0] - margin, positions[POINTS - 1] + margin);
        forInputs((input, name, colour) -> plot.faint(name, positions, density(input), colour));
        double inputTop = LineMeasure.fromSamples(Arrays.stream(scene.shown(MOST_INPUTS))
                        .mapToDouble(i -> top(inputs.get(i)))
                        .toArray())
                .quantile(0.9);
        return plot.verticalRange(
                0,
                1.05
                        * Math.max(
                                inputTop,
                                centers.stream().mapToDouble(this::top).max().orElseThrow()));
    }

    private void addQuantiles(Page page) {
        double[] levels =
                IntStream.range(0, POINTS).mapToDouble(k -> (k + 0.5) / POINTS).toArray();
        double from = positions[0];
        double to = positions[POINTS - 1];
        // Values far off the chart would overflow its pixel coordinates.
        Function<LineMeasure, double[]> quantiles = measure -> Arrays.stream(levels)
                .map(level -> Math.max(2 * from - to, Math.min(2 * to - from, measure.quantile(level))))
                .toArray();
        Plot plot = new Plot("quantile level", scene.axes().get(0))
                .verticalRange(from, to)
                .horizontalRange(0, 1);
        forInputs((input, name, colour) -> plot.faint(name, levels, quantiles.apply(input), colour));
        for (int k = 0; k < centers.size(); k++) {
            Scene.Center center = scene.centers().get(k);
            Color colour = Pictures.faded(Pictures.colour(k, centers.size()), 90);
            center.table("bands", AnalysisFigures.BANDS)
                    .ifPresent(bands -> plot.band(
                            "band, " + center.label(),
                            AnalysisFigures.column(bands, "levels"),
                            AnalysisFigures.column(bands, "simultaneousLower"),
                            AnalysisFigures.column(bands, "simultaneousUpper"),
                            colour));
            plot.line(center.label(), levels, quantiles.apply(centers.get(k)), k, centers.size());
        }
        boolean bands = scene.centers().stream()
                .anyMatch(center -> center.table("bands", AnalysisFigures.BANDS).isPresent());
        plot.addTo(
                page,
                "quantiles",
                "The same as quantile functions."
                        + (bands ? " A shaded band holds at all of its levels at once." : ""));
    }

    private interface InputVisitor {
        void accept(LineMeasure input, String name, Color colour);
    }

    private void forInputs(InputVisitor visitor) {
        for (int i : scene.shown(MOST_INPUTS)) {
            visitor.accept(
                    inputs.get(i),
                    i < scene.clean() ? "inputs" : "contaminated inputs",
                    i < scene.clean() ? Pictures.INPUT : Pictures.CONTAMINATED);
        }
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
        double[] taps = IntStream.rangeClosed(-reach, reach)
                .mapToDouble(
                        k -> Math.exp(-Math.pow(k * step / bandwidth, 2) / 2) / (bandwidth * Math.sqrt(2 * Math.PI)))
                .toArray();
        return IntStream.range(0, POINTS)
                .mapToDouble(k -> IntStream.range(0, taps.length)
                        .mapToDouble(tap -> taps[tap] * binned[k + tap])
                        .sum())
                .toArray();
    }
}
