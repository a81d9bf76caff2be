package org.huberot;

import java.util.Arrays;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.huberot.api.Barycenter;
import org.huberot.api.Diagnostic;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;

/** Random clouds, and figures of them that are worked out plainly. */
final class Clouds {
    private Clouds() {}

    static double[][] normal(Random random, int count, int dimension) {
        double[][] points = new double[count][dimension];
        Arrays.stream(points).forEach(point -> Arrays.setAll(point, axis -> random.nextGaussian()));
        return points;
    }

    static Sample sample(int count, IntFunction<double[][]> input) {
        return Sample.of(IntStream.range(0, count)
                .mapToObj(i -> PointCloud.fromSamples(input.apply(i)))
                .toList());
    }

    static double[][] moved(double[][] points, double scale, double... shift) {
        return Arrays.stream(points)
                .map(point -> IntStream.range(0, point.length)
                        .mapToDouble(axis -> scale * point[axis] + (axis < shift.length ? shift[axis] : 0))
                        .toArray())
                .toArray(double[][]::new);
    }

    static double[][] stretched(double[][] points, double... factors) {
        return Arrays.stream(points)
                .map(point -> IntStream.range(0, point.length)
                        .mapToDouble(axis -> factors[axis] * point[axis])
                        .toArray())
                .toArray(double[][]::new);
    }

    static double distance(double[] first, double[] second) {
        return IntStream.range(0, first.length)
                .mapToDouble(axis -> first[axis] - second[axis])
                .reduce(0, Math::hypot);
    }

    static double spreadRatio(Barycenter fit) {
        return fit.facts().get(Diagnostic.SPREAD_RATIO).orElseThrow();
    }
}
