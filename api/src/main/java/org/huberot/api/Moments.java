package org.huberot.api;

import java.util.Arrays;

/** The mean and the second moments of a Euclidean measure. Sums are taken about a nearby point, so that an offset costs no digits. */
final class Moments {
    private Moments() {}

    static double[] centroid(Measure measure) {
        if (!measure.isEuclidean()) {
            throw new InvalidInputException(
                    "a distribution " + measure.space().description() + " has no mean or covariance of coordinates");
        }
        double[] centroid = new double[measure.dimension()];
        // The second pass mends the rounding of the first, so a constant coordinate gets just its value.
        for (int pass = 0; pass < 2; pass++) {
            double[] halfShift = new double[centroid.length];
            for (int atom = 0; atom < measure.size(); atom++) {
                double mass = measure.mass(atom);
                for (int axis = 0; axis < centroid.length; axis++) {
                    halfShift[axis] += mass * (measure.coordinate(atom, axis) / 2 - centroid[axis] / 2);
                }
            }
            Arrays.setAll(centroid, axis -> centroid[axis] + 2 * halfShift[axis]);
        }
        return centroid;
    }

    static double[][] covariance(Measure measure) {
        double[] centroid = centroid(measure);
        int dimension = centroid.length;
        double[] units = units(measure, centroid);
        double[][] sums = new double[dimension][dimension];
        double[] offset = new double[dimension];
        for (int atom : measure.support()) {
            for (int axis = 0; axis < dimension; axis++) {
                offset[axis] = measure.coordinate(atom, axis) / units[axis] - centroid[axis] / units[axis];
            }
            for (int row = 0; row < dimension; row++) {
                double weighted = measure.mass(atom) * offset[row];
                for (int column = 0; column <= row; column++) {
                    sums[row][column] += weighted * offset[column];
                }
            }
        }
        for (int row = 0; row < dimension; row++) {
            for (int column = 0; column <= row; column++) {
                sums[row][column] = sums[row][column] * units[row] * units[column];
                sums[column][row] = sums[row][column];
            }
        }
        return sums;
    }

    /** The root of the mean squared distance from the centroid. */
    static double radius(Measure measure) {
        double[] centroid = centroid(measure);
        double unit = Arrays.stream(units(measure, centroid)).max().orElseThrow();
        double squares = 0;
        for (int atom : measure.support()) {
            for (int axis = 0; axis < centroid.length; axis++) {
                double offset = measure.coordinate(atom, axis) / unit - centroid[axis] / unit;
                squares += measure.mass(atom) * offset * offset;
            }
        }
        return unit * Math.sqrt(squares);
    }

    /** For each axis a power of two near its largest coordinate. In these units no square overflows, and dividing does not round. */
    private static double[] units(Measure measure, double[] centroid) {
        double[] largest = Arrays.stream(centroid).map(Math::abs).toArray();
        for (int atom : measure.support()) {
            for (int axis = 0; axis < largest.length; axis++) {
                largest[axis] = Math.max(largest[axis], Math.abs(measure.coordinate(atom, axis)));
            }
        }
        return Arrays.stream(largest)
                .map(size -> Math.scalb(1.0, Math.getExponent(size)))
                .toArray();
    }
}
