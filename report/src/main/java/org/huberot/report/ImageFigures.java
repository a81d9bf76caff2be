package org.huberot.report;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.huberot.api.Findings;
import org.huberot.api.Grid;
import org.huberot.api.GridMeasure;
import org.huberot.api.Measure;
import org.huberot.experiments.Scene;
import org.huberot.report.figure.Figure;
import org.huberot.report.figure.Panel;
import org.huberot.report.figure.Raster;

/** Distributions on grids of two or three dimensions, as images. */
final class ImageFigures {
    private static final int MOST_INPUTS = 27;
    private static final int ACROSS = 9;

    /** Larger images are summed over blocks to at most this side, beyond which print shows no more. */
    private static final int INPUT_SIDE = 128;

    private static final int CENTER_SIDE = 384;

    private ImageFigures() {}

    static void addCenters(Page page, Scene scene, String name) {
        double brightest = brightest(scene.centers());
        page.figure(
                name,
                Figure.ofImages(
                        scene.centers().stream()
                                .map(center -> {
                                    Plane plane = new Plane(center.measure(), CENTER_SIDE);
                                    return Panel.of(
                                            center.label(),
                                            plane.raster(plane.masses, new double[plane.masses.length], brightest));
                                })
                                .toList(),
                        7),
                "The centers, on one grey scale on which brightness is mass."
                        + new Plane(scene.centers().get(0).measure(), CENTER_SIDE).caveats());
    }

    /** Some inputs under titles of the caller's, each on its own grey scale. */
    static void addInputs(Page page, String name, List<String> titles, List<Measure> inputs, String caption) {
        List<Panel> panels = IntStream.range(0, inputs.size())
                .mapToObj(k -> {
                    Plane plane = new Plane(inputs.get(k), INPUT_SIDE);
                    return Panel.of(
                            titles.get(k),
                            plane.raster(plane.masses, new double[plane.masses.length], plane.brightest()));
                })
                .toList();
        page.figure(
                name,
                Figure.ofImages(panels, 7),
                caption + " Each has its own grey scale." + new Plane(inputs.get(0), INPUT_SIDE).caveats());
    }

    static void addTo(Page page, Scene scene) {
        int count = scene.shown(MOST_INPUTS).length;
        page.figure(
                "inputs",
                inputs(scene, (input, plane) -> new double[plane.masses.length]),
                (count < scene.sample().size() ? count + " of the " : "The ")
                        + scene.sample().size() + " inputs, each on its own grey scale."
                        + (scene.clean() < scene.sample().size() ? " The contaminated ones are marked *." : "")
                        + new Plane(scene.sample().measure(0), INPUT_SIDE).caveats());
        addCenters(page, scene, "centers");
        List<Scene.Center> path = scene.path();
        if (!path.isEmpty()) {
            double brightest = brightest(path);
            double[] first = new Plane(path.get(0).measure(), CENTER_SIDE).masses;
            page.slider(
                    "path",
                    path.stream()
                            .map(center -> {
                                Plane plane = new Plane(center.measure(), CENTER_SIDE);
                                double[] lost = IntStream.range(0, first.length)
                                        .mapToDouble(cell -> Math.max(0, first[cell] - plane.masses[cell]))
                                        .toArray();
                                return Figure.ofImages(
                                        List.of(
                                                Panel.of(
                                                        center.label(),
                                                        plane.raster(
                                                                plane.masses, new double[first.length], brightest)),
                                                Panel.of("what it removes", plane.raster(lost, lost, brightest))),
                                        2);
                            })
                            .toList(),
                    path.stream().map(Scene.Center::label).toList(),
                    "The center along the path of cutoffs, and the mass that "
                            + path.get(0).label() + " has beyond it, on one scale.");
        }
    }

    /** The inputs with each pixel tinted by the share of its mass that was clipped. */
    static void addClipping(Page page, Scene scene, String label, Findings.Table clipped) {
        int dimension = scene.sample().dimension();
        List<Object> ids = clipped.column("ids");
        double[] rows = clipped.numbers("axis" + (dimension - 1));
        double[] columns = clipped.numbers("axis" + dimension);
        double[] masses = clipped.numbers("mass");
        Map<Object, List<Integer>> byId =
                IntStream.range(0, ids.size()).boxed().collect(Collectors.groupingBy(ids::get));
        page.figure(
                "clipped-" + label,
                inputs(scene, (input, plane) -> {
                    double[] part = new double[plane.masses.length];
                    int last = plane.grid.dimension() - 1;
                    for (int k : byId.getOrDefault(scene.sample().ids().get(input), List.of())) {
                        part[
                                        plane.pixel((int) Math.round(rows[k] / plane.grid.spacing(last - 1)), (int)
                                                Math.round(columns[k] / plane.grid.spacing(last)))] +=
                                masses[k];
                    }
                    return part;
                }),
                "What " + label
                        + " clipped: orange mass lies farther than the cutoff from the part of the center that it is matched with.");
    }

    private static Figure inputs(Scene scene, BiFunction<Integer, Plane, double[]> marked) {
        return Figure.ofImages(
                Arrays.stream(scene.shown(MOST_INPUTS))
                        .mapToObj(input -> {
                            Plane plane = new Plane(scene.sample().measure(input), INPUT_SIDE);
                            return Panel.of(
                                    scene.sample().ids().get(input) + (input < scene.clean() ? "" : " *"),
                                    plane.raster(plane.masses, marked.apply(input, plane), plane.brightest()));
                        })
                        .toList(),
                ACROSS);
    }

    private static double brightest(List<Scene.Center> centers) {
        return centers.stream()
                .mapToDouble(center -> new Plane(center.measure(), CENTER_SIDE).brightest())
                .max()
                .orElseThrow();
    }

    /** A measure on a grid, summed onto its last two axes and over square blocks. */
    private static final class Plane {
        final Grid grid;
        final double[] masses;
        private final int block;
        private final int width;

        Plane(Measure measure, int longestSide) {
            grid = ((GridMeasure) measure).grid();
            int rows = grid.shape()[measure.dimension() - 2];
            int columns = grid.shape()[measure.dimension() - 1];
            block = (Math.max(rows, columns) + longestSide - 1) / longestSide;
            width = (columns + block - 1) / block;
            masses = new double[width * ((rows + block - 1) / block)];
            for (int cell = 0; cell < measure.size(); cell++) {
                masses[pixel(cell / columns % rows, cell % columns)] += measure.mass(cell);
            }
        }

        int pixel(int row, int column) {
            return row / block * width + column / block;
        }

        double brightest() {
            return Arrays.stream(masses).max().orElseThrow();
        }

        Raster raster(double[] shown, double[] marked, double brightest) {
            return new Raster(
                    width,
                    Arrays.stream(shown).boxed().toList(),
                    Arrays.stream(marked).boxed().toList(),
                    brightest);
        }

        String caveats() {
            return (grid.shape().length > 2 ? " Volumes are summed along their first axis." : "")
                    + (block > 1 ? " Each pixel is the sum of " + block + " × " + block + " cells." : "");
        }
    }
}
