package org.huberot.experiments.data;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/** Points that stand for the standard normal law in a truth: a draw whose mean is made exactly 0, and its covariance exactly I. */
final class NormalCloud {
    private NormalCloud() {}

    /** At least so many points, and at least four for each coordinate, so that the correction stays mild. */
    static double[][] of(int least, int dimension, Random random) {
        int count = Math.max(least, 4 * dimension);
        // Gram–Schmidt on the columns, from a constant one that takes the mean out of the others.
        double[][] columns = new double[dimension + 1][count];
        Arrays.fill(columns[0], 1);
        for (int axis = 1; axis <= dimension; axis++) {
            double[] column = columns[axis];
            Arrays.setAll(column, point -> random.nextGaussian());
            for (int earlier = 0; earlier < axis; earlier++) {
                double[] other = columns[earlier];
                double shared = meanProduct(column, other);
                Arrays.setAll(column, point -> column[point] - shared * other[point]);
            }
            double deviation = Math.sqrt(meanProduct(column, column));
            Arrays.setAll(column, point -> column[point] / deviation);
        }
        return IntStream.range(0, count)
                .mapToObj(point -> IntStream.rangeClosed(1, dimension)
                        .mapToDouble(axis -> columns[axis][point])
                        .toArray())
                .toArray(double[][]::new);
    }

    private static double meanProduct(double[] first, double[] second) {
        double sum = 0;
        for (int point = 0; point < first.length; point++) {
            sum += first[point] * second[point];
        }
        return sum / first.length;
    }
}
