package org.huberot.robustness;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.huberot.api.Grid;
import org.huberot.api.GridMeasure;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;

/** The outliers with which breakdown is provoked. */
final class Displacements {
    private Displacements() {}

    /** A measure on the line or a cloud, moved along the first axis. */
    static Measure shifted(Measure measure, double shift) {
        double[][] points = measure.points();
        Arrays.stream(points).forEach(point -> point[0] += shift);
        PointCloud cloud = PointCloud.fromMasses(points, measure.masses());
        return measure instanceof LineMeasure ? LineMeasure.from(cloud) : cloud;
    }

    /** The longest side of the box that holds all inputs. */
    static double extent(Sample sample) {
        return IntStream.range(0, sample.dimension())
                .mapToDouble(axis -> {
                    DoubleSummaryStatistics range = sample.measures().stream()
                            .flatMapToDouble(measure -> Arrays.stream(measure.support())
                                    .mapToDouble(atom -> measure.coordinate(atom, axis)))
                            .summaryStatistics();
                    return range.getMax() - range.getMin();
                })
                .max()
                .orElseThrow();
    }

    /** All mass on the corner that is farthest from the mean of a center. */
    static Measure farthestCell(Grid grid, Measure center) {
        int[] shape = grid.shape();
        int corner = 0;
        for (int axis = 0; axis < shape.length; axis++) {
            double mean = 0;
            for (int atom = 0; atom < center.size(); atom++) {
                mean += center.mass(atom) * center.coordinate(atom, axis);
            }
            corner = corner * shape[axis] + (mean < (shape[axis] - 1) * grid.spacing() / 2 ? shape[axis] - 1 : 0);
        }
        double[] masses = new double[grid.size()];
        masses[corner] = 1;
        return GridMeasure.fromMasses(grid, masses);
    }
}
