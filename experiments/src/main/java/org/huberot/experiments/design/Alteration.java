package org.huberot.experiments.design;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.huberot.api.Grid;
import org.huberot.api.GridMeasure;
import org.huberot.api.LevelSweep;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.PointCloud;
import org.huberot.experiments.config.Keys;
import org.huberot.experiments.config.Node;

/**
 * What a block of data or contamination does to each distribution: spreads it about its mean, and then moves the top share
 * {@code tail} of its mass along the first axis.
 */
record Alteration(double shift, double stretch, double tail) {
    static Alteration of(Node block) {
        return new Alteration(
                block.value(Keys.SHIFT).orElse(0.0),
                block.value(Keys.STRETCH).orElse(1.0),
                block.value(Keys.TAIL).orElse(1.0));
    }

    Measure apply(Measure measure) {
        if (shift == 0 && stretch == 1) {
            return measure;
        }
        double[][] points = measure.points();
        for (int axis = 0; axis < measure.dimension() && stretch != 1; axis++) {
            int along = axis;
            double mean = IntStream.range(0, points.length)
                    .mapToDouble(atom -> measure.mass(atom) * points[atom][along])
                    .sum();
            Arrays.stream(points).forEach(point -> point[along] = mean + stretch * (point[along] - mean));
        }
        if (measure instanceof LineMeasure line) {
            return onLine(line, points);
        }
        PointCloud moved = shifted(points, measure.masses());
        return measure instanceof GridMeasure cells ? onGrid(moved, cells.grid()) : moved;
    }

    private LineMeasure offsets() {
        return LineMeasure.fromHistogram(new double[] {0, 1}, new double[] {1 - tail, tail});
    }

    private LineMeasure onLine(LineMeasure line, double[][] points) {
        DoubleStream.Builder values = DoubleStream.builder();
        DoubleStream.Builder masses = DoubleStream.builder();
        for (LevelSweep sweep = new LevelSweep(List.of(line, offsets())); sweep.next(); ) {
            values.add(points[sweep.atom(0)][0] + shift * sweep.value(1));
            masses.add(sweep.width());
        }
        return LineMeasure.fromHistogram(
                values.build().toArray(), masses.build().toArray());
    }

    /** The points at which the tail begins all give up the same share of their mass. */
    private PointCloud shifted(double[][] points, double[] masses) {
        LineMeasure shadow = LineMeasure.fromHistogram(
                Arrays.stream(points).mapToDouble(point -> point[0]).toArray(), masses);
        Map<Double, Double> shares = new HashMap<>();
        for (LevelSweep sweep = new LevelSweep(List.of(shadow, offsets())); sweep.next(); ) {
            double part = sweep.width() / shadow.mass(sweep.atom(0));
            // A second interval of one value is the tail's part of it.
            shares.merge(sweep.value(0), sweep.value(1), (first, second) -> part);
        }
        List<double[]> places = new ArrayList<>();
        DoubleStream.Builder weights = DoubleStream.builder();
        for (int atom = 0; atom < points.length; atom++) {
            double share = tail == 1 ? 1 : shares.getOrDefault(points[atom][0] + 0.0, 0.0);
            if (share < 1) {
                places.add(points[atom]);
                weights.add((1 - share) * masses[atom]);
            }
            if (share > 0) {
                double[] moved = points[atom].clone();
                moved[0] += shift;
                places.add(moved);
                weights.add(share * masses[atom]);
            }
        }
        return PointCloud.fromMasses(
                places.toArray(double[][]::new), weights.build().toArray());
    }

    /** Each point is shared linearly among the cells around it. What would leave the grid stays at its edge. */
    private static GridMeasure onGrid(PointCloud cloud, Grid grid) {
        int[] shape = grid.shape();
        double[] masses = new double[grid.size()];
        for (int atom : cloud.support()) {
            for (int corner = 0; corner < 1 << shape.length; corner++) {
                int cell = 0;
                double mass = cloud.mass(atom);
                for (int axis = 0; axis < shape.length; axis++) {
                    double exact =
                            Math.max(0, Math.min(shape[axis] - 1, cloud.coordinate(atom, axis) / grid.spacing(axis)));
                    double at = Math.abs(exact - Math.rint(exact)) < 1e-9 ? Math.rint(exact) : exact;
                    boolean upper = (corner >> axis & 1) == 1;
                    cell = cell * shape[axis] + (int) (upper ? Math.ceil(at) : at);
                    mass *= upper ? at % 1 : 1 - at % 1;
                }
                masses[cell] += mass;
            }
        }
        return GridMeasure.fromMasses(grid, masses);
    }
}
