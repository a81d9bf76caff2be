package org.huberot.report;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Findings;
import org.huberot.api.Grid;
import org.huberot.api.GridMeasure;
import org.huberot.api.Measure;
import org.huberot.experiments.Scene;
import org.huberot.io.GridPicture;

/** Distributions on grids of two or three dimensions, as images. */
final class ImageFigures {
    private static final int MOST_INPUTS = 27;
    private static final int ACROSS = 9;

    private ImageFigures() {}

    static void addCenters(Page page, Scene scene, String name) {
        page.figure(
                name,
                Pictures.montage(
                        panels(scene.centers().stream().map(Scene.Center::measure)),
                        scene.centers().stream().map(Scene.Center::label).toList(),
                        7,
                        scene.centers().size() > 4 ? 116 : 200),
                "The centers, on one grey scale on which brightness is mass."
                        + (scene.sample().dimension() > 2 ? " Volumes are summed along their first axis." : ""));
    }

    static void addTo(Page page, Scene scene) {
        int[] shown = scene.shown(MOST_INPUTS);
        page.figure(
                "inputs",
                inputs(scene, shown, (input, panel) -> {}),
                (shown.length < scene.sample().size() ? shown.length + " of the " : "The ")
                        + scene.sample().size() + " inputs, each on its own grey scale.");
        addCenters(page, scene, "centers");
        List<Scene.Center> path = scene.path();
        if (!path.isEmpty()) {
            page.slider(
                    "path",
                    panels(path.stream().map(Scene.Center::measure)).stream()
                            .map(panel -> Pictures.montage(List.of(panel), List.of(""), 1, 336))
                            .toList(),
                    path.stream().map(Scene.Center::label).toList(),
                    "The center along the path of cutoffs, on one grey scale.");
        }
    }

    /** The inputs with each pixel tinted by the share of its mass that was clipped. */
    static void addClipping(Page page, Scene scene, String label, Findings.Table clipped) {
        Grid grid = ((GridMeasure) scene.sample().measure(0)).grid();
        int[] shape = grid.shape();
        int width = shape[shape.length - 1];
        int height = shape[shape.length - 2];
        List<Object> ids = clipped.column("ids");
        double[] rows = clipped.numbers("axis" + (shape.length - 1));
        double[] columns = clipped.numbers("axis" + shape.length);
        double[] masses = clipped.numbers("mass");
        Map<Object, List<Integer>> byId =
                IntStream.range(0, ids.size()).boxed().collect(Collectors.groupingBy(ids::get));
        page.figure(
                "clipped-" + label,
                inputs(scene, scene.shown(MOST_INPUTS), (input, panel) -> {
                    double[] whole = new double[width * height];
                    double[] part = new double[whole.length];
                    Measure measure = scene.sample().measure(input);
                    IntStream.range(0, measure.size())
                            .forEach(cell -> whole[cell % whole.length] += measure.mass(cell));
                    for (int k : byId.getOrDefault(scene.sample().ids().get(input), List.of())) {
                        part[
                                        (int) (Math.round(rows[k] / grid.spacing()) * width
                                                + Math.round(columns[k] / grid.spacing()))] +=
                                masses[k];
                    }
                    for (int y = 0; y < panel.getHeight(); y++) {
                        for (int x = 0; x < panel.getWidth(); x++) {
                            int cell = y * height / panel.getHeight() * width + x * width / panel.getWidth();
                            panel.setRGB(
                                    x,
                                    y,
                                    tint(
                                            panel.getRGB(x, y) & 0xff,
                                            whole[cell] > 0 ? Math.min(1, part[cell] / whole[cell]) : 0));
                        }
                    }
                }),
                "What " + label
                        + " clipped: orange mass lies farther than the cutoff from the part of the center that it is matched with.");
    }

    private static int tint(int grey, double share) {
        return (grey << 16) | ((int) (grey * (1 - 0.5 * share)) << 8) | (int) (grey * (1 - share));
    }

    private static BufferedImage inputs(Scene scene, int[] shown, BiConsumer<Integer, BufferedImage> decoration) {
        List<BufferedImage> panels = Arrays.stream(shown)
                .mapToObj(input -> {
                    BufferedImage panel =
                            panels(Stream.of(scene.sample().measure(input))).get(0);
                    decoration.accept(input, panel);
                    return panel;
                })
                .toList();
        return Pictures.montage(
                panels, Arrays.stream(shown).mapToObj(scene.sample().ids()::get).toList(), ACROSS, 102);
    }

    private static List<BufferedImage> panels(Stream<Measure> measures) {
        return GridPicture.panels(measures.map(GridMeasure.class::cast).toList());
    }
}
