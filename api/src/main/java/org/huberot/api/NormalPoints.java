package org.huberot.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** Evenly spread points that have exactly the mean and the covariance of a normal law. */
final class NormalPoints {
    private static final int LEAST_PAIRS = 512;

    /** With this many pairs for each axis, making the moments exact moves the points only a little. */
    private static final int PAIRS_PER_AXIS = 8;

    private static final double GOLDEN_SECTION = (3 - Math.sqrt(5)) / 2;

    /** A covariance may miss symmetry or definiteness by this much, in units of correlation, as one in single precision does. */
    private static final double ROUNDING = 1e-5;

    /** An axis of whose variance earlier axes leave less than this share is a combination of them. */
    private static final double DEPENDENT = 1e-14;

    private NormalPoints() {}

    static double[][] of(double[] mean, double[][] covariance) {
        Masses.requireSameCount(mean.length, "coordinates in the mean", covariance.length, "rows in the covariance");
        Masses.requireFinite(mean, "the mean's coordinate");
        double[][] factor = factor(covariance);
        double[][] points = standard(mean.length);
        for (double[] point : points) {
            double[] standard = point.clone();
            Arrays.setAll(point, axis -> mean[axis] + dot(factor[axis], standard));
        }
        return points;
    }

    /**
     * Each two axes get a spiral with the radii of a normal law and turns of the golden section, and each spiral has an order of its
     * own. Mirror images make the mean zero, and orthogonal columns make the covariance the identity.
     */
    private static double[][] standard(int dimension) {
        int pairs = Math.max(LEAST_PAIRS, PAIRS_PER_AXIS * dimension);
        double[][] columns = new double[dimension][pairs];
        List<Integer> order = new ArrayList<>(IntStream.range(0, pairs).boxed().toList());
        Random fixed = new Random(dimension);
        for (int axis = 0; axis < dimension; axis++) {
            if (axis % 2 == 0) {
                Collections.shuffle(order, fixed);
            }
            for (int k = 0; k < pairs; k++) {
                int rank = order.get(k);
                double radius = StrictMath.sqrt(-2 * StrictMath.log((rank + 0.5) / pairs));
                double angle = Math.PI * rank * GOLDEN_SECTION;
                columns[axis][k] = radius * (axis % 2 == 0 ? StrictMath.cos(angle) : StrictMath.sin(angle));
            }
            // A sign of its own for each point keeps the mirror images of different spirals unrelated.
            if (axis % 2 == 1 || axis == dimension - 1) {
                for (int k = 0; k < pairs; k++) {
                    int sign = fixed.nextBoolean() ? 1 : -1;
                    for (int mate = axis - axis % 2; mate <= axis; mate++) {
                        columns[mate][k] *= sign;
                    }
                }
            }
        }
        orthonormalise(columns);
        double[][] points = new double[2 * pairs][dimension];
        for (int k = 0; k < points.length; k++) {
            int pair = k / 2;
            double scale = (k % 2 == 0 ? 1 : -1) * Math.sqrt(pairs);
            Arrays.setAll(points[k], axis -> scale * columns[axis][pair]);
        }
        return points;
    }

    private static void orthonormalise(double[][] columns) {
        for (int axis = 0; axis < columns.length; axis++) {
            double[] column = columns[axis];
            for (double[] earlier : Arrays.copyOf(columns, axis)) {
                double overlap = dot(column, earlier);
                Arrays.setAll(column, k -> column[k] - overlap * earlier[k]);
            }
            double length = Math.sqrt(dot(column, column));
            Arrays.setAll(column, k -> column[k] / length);
        }
    }

    /** F with F Fᵀ = the covariance, by Cholesky's method with pivots on the correlations, which a singular matrix survives. */
    private static double[][] factor(double[][] covariance) {
        int dimension = covariance.length;
        double[] deviations = deviations(covariance);
        double[][] rest = correlations(covariance, deviations);
        double[][] factor = new double[dimension][dimension];
        for (int column = 0; column < dimension; column++) {
            int pivot = IntStream.range(0, dimension)
                    .reduce((best, axis) -> rest[axis][axis] > rest[best][best] ? axis : best)
                    .orElseThrow();
            double left = rest[pivot][pivot];
            // What rounding leaves of a singular matrix need not be definite, and would be blown up by a tiny pivot.
            if (left <= DEPENDENT
                    || (left <= ROUNDING && Arrays.stream(rest[pivot]).anyMatch(entry -> Math.abs(entry) > 2 * left))) {
                break;
            }
            double[] loadings = Arrays.stream(rest[pivot])
                    .map(entry -> entry / Math.sqrt(left))
                    .toArray();
            for (int row = 0; row < dimension; row++) {
                factor[row][column] = deviations[row] * loadings[row];
                for (int other = 0; other < dimension; other++) {
                    rest[row][other] -= loadings[row] * loadings[other];
                }
            }
        }
        if (Arrays.stream(rest).flatMapToDouble(Arrays::stream).anyMatch(entry -> !(Math.abs(entry) <= ROUNDING))) {
            throw new InvalidInputException(
                    "the covariance is not positive semi-definite: it gives some combination of the coordinates a variance below zero");
        }
        return factor;
    }

    private static double[] deviations(double[][] covariance) {
        double[] deviations = new double[covariance.length];
        for (int axis = 0; axis < deviations.length; axis++) {
            Masses.requireSameCount(covariance.length, "rows in the covariance", covariance[axis].length, "columns");
            Masses.requireFinite(covariance[axis], "in row " + (axis + 1) + " of the covariance, entry");
            if (covariance[axis][axis] < 0) {
                throw new InvalidInputException(
                        "variance " + (axis + 1) + " is " + covariance[axis][axis] + "; none may be below zero");
            }
            deviations[axis] = Math.sqrt(covariance[axis][axis]);
        }
        return deviations;
    }

    private static double[][] correlations(double[][] covariance, double[] deviations) {
        double[][] correlations = new double[deviations.length][deviations.length];
        for (int row = 0; row < deviations.length; row++) {
            for (int column = 0; column < deviations.length; column++) {
                if (Math.abs(covariance[row][column] - covariance[column][row])
                        > ROUNDING * deviations[row] * deviations[column]) {
                    throw new InvalidInputException("the covariance is not symmetric: it has " + covariance[row][column]
                            + " in row " + (row + 1) + " and column " + (column + 1) + ", but "
                            + covariance[column][row] + " the other way round");
                }
                double entry = covariance[row][column] / 2 + covariance[column][row] / 2;
                correlations[row][column] = entry == 0 ? 0 : entry / deviations[row] / deviations[column];
            }
        }
        return correlations;
    }

    static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int k = 0; k < first.length; k++) {
            sum += first[k] * second[k];
        }
        return sum;
    }
}
