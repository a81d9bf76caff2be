package org.huberot.robustness;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.huberot.api.Grid;
import org.huberot.api.GridMeasure;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.api.SharedSupport;

/** The outliers with which breakdown is provoked. */
final class Displacements {
    private Displacements() {}

    /** A measure on the line or a cloud, moved along the first axis. */
    static Measure shifted(Measure measure, double shift) {
        double[][] points = measure.points();
        Arrays.stream(points).forEach(point -> point[0] += shift);
        PointCloud cloud = PointCloud.fromMasses(points, measure.masses());
        return measure instanceof LineMeasure ? LineMeasure.from(cloud) : cloud.in(measure.space());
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

    /** All mass on the place that is on average farthest from a center. */
    static Measure farthestPlace(Sample sample, Measure center) {
        Measure places = SharedSupport.of(sample).places();
        int[] atoms = center.support();
        int farthest = IntStream.range(0, places.size())
                .boxed()
                .max(Comparator.comparingDouble(place -> Arrays.stream(atoms)
                        .mapToDouble(atom -> center.mass(atom) * center.distance(atom, places, place))
                        .sum()))
                .orElseThrow();
        return PointCloud.fromSamples(new double[][] {places.points()[farthest]})
                .in(sample.space());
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
            corner = corner * shape[axis] + (mean < (shape[axis] - 1) * grid.spacing(axis) / 2 ? shape[axis] - 1 : 0);
        }
        double[] masses = new double[grid.size()];
        masses[corner] = 1;
        return GridMeasure.fromMasses(grid, masses);
    }
}
