package org.huberot.gaussian;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.util.MathArrays;

/**
 * Adjusts standard normal points so that each coordinate of their image has the quantiles of a normal law. Even points are only as good
 * as random ones along an oblique direction, and the coordinates are what users read and draw.
 */
final class Margins {
    /** Ranks and moments are mended in turn, and a few rounds suffice. */
    private static final int ROUNDS = 6;

    private Margins() {}

    /** The points have a row for each axis, the mean zero and the covariance of the identity, and so has the result. */
    static double[][] fitted(double[][] standard, double[][] factor) {
        double[][] points = Arrays.stream(standard).map(double[]::clone).toArray(double[][]::new);
        int count = points[0].length;
        NormalDistribution normal = new NormalDistribution();
        double[] quantiles = IntStream.range(0, count)
                .mapToDouble(rank -> normal.inverseCumulativeProbability((rank + 0.5) / count))
                .toArray();
        for (int round = 0; round < ROUNDS; round++) {
            for (double[] row : factor) {
                double length = Matrices.length(row);
                if (length > 0) {
                    match(
                            points,
                            Arrays.stream(row).map(entry -> entry / length).toArray(),
                            quantiles);
                }
            }
            whiten(points);
        }
        return points;
    }

    private static void match(double[][] points, double[] direction, double[] quantiles) {
        double[] gaps = Matrices.product(new double[][] {direction}, points)[0];
        double[] order = IntStream.range(0, gaps.length).asDoubleStream().toArray();
        double[] sorted = gaps.clone();
        MathArrays.sortInPlace(sorted, order);
        for (int rank = 0; rank < order.length; rank++) {
            gaps[(int) order[rank]] = quantiles[rank] - sorted[rank];
        }
        for (int axis = 0; axis < points.length; axis++) {
            Matrices.add(points[axis], direction[axis], gaps);
        }
    }

    private static void whiten(double[][] points) {
        int count = points[0].length;
        for (int axis = 0; axis < points.length; axis++) {
            double[] row = points[axis];
            double mean = Arrays.stream(row).average().orElseThrow();
            Arrays.setAll(row, k -> row[k] - mean);
            for (double[] earlier : Arrays.copyOf(points, axis)) {
                Matrices.add(row, -Matrices.dot(row, earlier) / count, earlier);
            }
            double deviation = Math.sqrt(Matrices.dot(row, row) / count);
            Arrays.setAll(row, k -> row[k] / deviation);
        }
    }
}
