package org.huberot.report;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;

/** The mean and the standard deviation of each coordinate of a Euclidean measure. */
final class Margins {
    final double[] means;
    final double[] deviations;

    Margins(Measure measure) {
        means = measure.centroid();
        deviations = new double[means.length];
        // The squares are summed in units of the largest gap, so that they cannot overflow.
        double[] largest = new double[means.length];
        int[] atoms = measure.support();
        for (int atom : atoms) {
            for (int axis = 0; axis < means.length; axis++) {
                largest[axis] = Math.max(largest[axis], Math.abs(measure.coordinate(atom, axis) - means[axis]));
            }
        }
        for (int atom : atoms) {
            for (int axis = 0; axis < means.length; axis++) {
                double gap = largest[axis] > 0 ? (measure.coordinate(atom, axis) - means[axis]) / largest[axis] : 0;
                deviations[axis] += measure.mass(atom) * gap * gap;
            }
        }
        Arrays.setAll(deviations, axis -> largest[axis] * Math.sqrt(deviations[axis]));
    }

    /** The distribution of one coordinate. */
    static LineMeasure along(Measure measure, int axis) {
        return measure instanceof LineMeasure line
                ? line
                : LineMeasure.fromHistogram(
                        IntStream.range(0, measure.size())
                                .mapToDouble(atom -> measure.coordinate(atom, axis))
                                .toArray(),
                        measure.masses());
    }
}
