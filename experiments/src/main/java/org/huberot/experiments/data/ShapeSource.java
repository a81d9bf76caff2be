package org.huberot.experiments.data;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.huberot.api.DataSource;
import org.huberot.api.GridMeasure;
import org.huberot.api.Heap;
import org.huberot.api.Measure;
import org.huberot.api.Parameter;
import org.huberot.api.PointCloud;
import org.huberot.api.Settings;

/** Outlines in the unit square with a random place, size and turn, as images or as point clouds. */
public final class ShapeSource implements DataSource {
    private enum Outline {
        STAR,
        SPIRAL,
        RING
    }

    private static final Parameter<Outline> OUTLINE =
            Parameter.choice("outline", "The shape.", Outline.class).withDefault(Outline.STAR);
    private static final Parameter<String> CENTRE =
            RandomNumber.parameter("centre", "Each coordinate of the middle.", "normal(0.5, 0.015)");
    private static final Parameter<String> RADIUS =
            RandomNumber.parameter("radius", "The outer radius.", "uniform(0.36, 0.42)");
    private static final Parameter<String> TURN =
            RandomNumber.parameter("turn", "The rotation in degrees.", "normal(0, 4)");
    private static final Parameter<Double> STROKE =
            Parameter.positive("stroke", "Half the width of the line.").withDefault(0.025);
    private static final Parameter<Integer> SIDE =
            Parameter.integer("side", "The side of the image in pixels.", 2).withDefault(64);
    private static final Parameter<Integer> POINTS =
            Parameter.integer("points", "Make a cloud of this many points instead of an image.", 1);

    private static final int TIPS = 5;
    private static final double NOTCH = 0.42;
    private static final double SPIRAL_TURNS = 2.25;
    private static final int STEPS_PER_PIXEL = 24;

    @Override
    public String name() {
        return "shape";
    }

    @Override
    public String description() {
        return "Stars, spirals or rings, as images or point clouds.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(OUTLINE, CENTRE, RADIUS, TURN, STROKE, SIDE, POINTS);
    }

    @Override
    public Measure draw(Settings settings, Random random) {
        Outline outline = settings.get(OUTLINE);
        double x = RandomNumber.draw(CENTRE, settings, random);
        double y = RandomNumber.draw(CENTRE, settings, random);
        double radius = RandomNumber.drawPositive(RADIUS, settings, random);
        double turn = Math.toRadians(RandomNumber.draw(TURN, settings, random));
        double stroke = settings.get(STROKE);
        DoubleFunction<double[]> curve = along -> {
            double[] unit = unitPoint(outline, along, turn);
            return new double[] {x + radius * unit[0], y + radius * unit[1]};
        };
        return settings.find(POINTS)
                .<Measure>map(count -> PointCloud.fromSamples(IntStream.range(0, count)
                        .mapToObj(k -> Arrays.stream(curve.apply((k + random.nextDouble()) / count))
                                .map(value -> value + stroke / 2 * random.nextGaussian())
                                .toArray())
                        .toArray(double[][]::new)))
                .orElseGet(() -> image(curve, stroke, settings.get(SIDE)));
    }

    /** The point that lies a share of the way along the outline, at about even speed. */
    private static double[] unitPoint(Outline outline, double along, double turn) {
        return switch (outline) {
            case RING -> polar(1, turn + 2 * Math.PI * along);
            case SPIRAL -> polar(Math.sqrt(along), turn + 2 * Math.PI * SPIRAL_TURNS * Math.sqrt(along));
            case STAR -> {
                int edge = (int) (2 * TIPS * along);
                double part = 2 * TIPS * along - edge;
                double[] from = polar(edge % 2 == 0 ? 1 : NOTCH, turn + Math.PI * edge / TIPS);
                double[] to = polar(edge % 2 == 0 ? NOTCH : 1, turn + Math.PI * (edge + 1) / TIPS);
                yield new double[] {from[0] + part * (to[0] - from[0]), from[1] + part * (to[1] - from[1])};
            }
        };
    }

    private static double[] polar(double radius, double angle) {
        return new double[] {radius * StrictMath.sin(angle), radius * StrictMath.cos(angle)};
    }

    /** Brightness falls to zero at the edge of the stroke. Rows run downward. */
    private static GridMeasure image(DoubleFunction<double[]> curve, double stroke, int side) {
        Heap.require(3.0 * Double.BYTES * side * side, "an image of side " + side);
        double[][] pixels = new double[side][side];
        double reach = Math.max(1, stroke * (side - 1));
        int steps = STEPS_PER_PIXEL * side;
        for (int step = 0; step < steps; step++) {
            double[] point = curve.apply((step + 0.5) / steps);
            double column = point[0] * (side - 1);
            double row = (1 - point[1]) * (side - 1);
            for (int i = (int) Math.max(0, row - reach); i <= Math.min(side - 1, row + reach); i++) {
                for (int j = (int) Math.max(0, column - reach); j <= Math.min(side - 1, column + reach); j++) {
                    pixels[i][j] = Math.max(
                            pixels[i][j], 1 - ((i - row) * (i - row) + (j - column) * (j - column)) / (reach * reach));
                }
            }
        }
        return GridMeasure.fromImage(pixels);
    }
}
