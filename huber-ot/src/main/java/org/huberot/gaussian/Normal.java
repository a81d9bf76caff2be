package org.huberot.gaussian;

import java.util.Arrays;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Measure;
import org.huberot.api.PointCloud;

/**
 * The law of m + F z for a standard normal z, so its covariance is F Fᵀ. Factors need no inverse, so a singular covariance is no
 * special case. Immutable by convention.
 */
final class Normal {
    /** An axis of whose variance earlier axes leave less than this share is a combination of them, but for rounding. */
    private static final double DEPENDENT = 1e-13;

    /** Differences and sums of coordinates up to this stay finite. */
    private static final double LARGEST = 1e303;

    final double[] mean;
    final double[][] factor;

    Normal(double[] mean, double[][] factor) {
        this.mean = mean;
        this.factor = factor;
    }

    /** The law with the moments of a measure, and with a factor that is triangular once its rows are put in some order. */
    static Normal like(Measure measure) {
        double[] mean = measure.centroid();
        double[][] covariance = measure.covariance();
        boolean safe = IntStream.range(0, mean.length)
                .allMatch(axis -> Matrices.isSafe(covariance[axis][axis]) && Math.abs(mean[axis]) <= LARGEST);
        return safe ? new Normal(mean, cholesky(covariance)) : rescaled(measure, mean);
    }

    /** A variance may be beyond the range of a double although the standard deviation is not. */
    private static Normal rescaled(Measure measure, double[] mean) {
        double[][] points = measure.points();
        double[] units = new double[mean.length];
        for (int atom : measure.support()) {
            if (Arrays.stream(points[atom]).anyMatch(coordinate -> Math.abs(coordinate) > LARGEST)) {
                throw new InvalidInputException(
                        "a coordinate is beyond ±1e303, which is too large for a covariance; rescale the data");
            }
            Arrays.setAll(units, axis -> Math.max(units[axis], Math.abs(points[atom][axis] - mean[axis])));
        }
        for (int atom = 0; atom < points.length; atom++) {
            double[] point = points[atom];
            boolean counts = measure.mass(atom) > 0;
            Arrays.setAll(point, axis -> counts && units[axis] > 0 ? (point[axis] - mean[axis]) / units[axis] : 0);
        }
        double[][] factor =
                cholesky(PointCloud.fromMasses(points, measure.masses()).covariance());
        for (int axis = 0; axis < factor.length; axis++) {
            for (int column = 0; column < factor.length; column++) {
                factor[axis][column] *= units[axis];
            }
        }
        return new Normal(mean, factor);
    }

    /** The largest variance goes first, and each axis is judged against its own variance, so that small ones keep their digits. */
    private static double[][] cholesky(double[][] covariance) {
        int dimension = covariance.length;
        double[][] rest = Arrays.stream(covariance).map(double[]::clone).toArray(double[][]::new);
        double[][] columns = new double[dimension][dimension];
        for (double[] column : columns) {
            IntPredicate isOpen = axis -> rest[axis][axis] > DEPENDENT * covariance[axis][axis];
            OptionalInt pivot = IntStream.range(0, dimension)
                    .filter(isOpen)
                    .reduce((best, axis) -> rest[axis][axis] > rest[best][best] ? axis : best);
            if (pivot.isEmpty()) {
                break;
            }
            double[] row = rest[pivot.getAsInt()];
            double deviation = Math.sqrt(row[pivot.getAsInt()]);
            Arrays.setAll(column, axis -> row[axis] / deviation);
            for (int axis = 0; axis < dimension; axis++) {
                Matrices.add(rest[axis], -column[axis], column);
                rest[axis][pivot.getAsInt()] = 0;
            }
            Arrays.fill(row, 0);
        }
        return Matrices.transposed(columns);
    }

    /** Undoes {@link #summary}. */
    static Normal from(Measure summary) {
        double[] numbers = summary.points()[0];
        int dimension = (int) Math.sqrt(numbers.length);
        return new Normal(
                Arrays.copyOf(numbers, dimension),
                IntStream.rangeClosed(1, dimension)
                        .mapToObj(row -> Arrays.copyOfRange(numbers, row * dimension, (row + 1) * dimension))
                        .toArray(double[][]::new));
    }

    /** One point, whose coordinates are the mean and the rows of the factor. */
    Measure summary() {
        return PointCloud.fromSamples(new double[][] {numbers()});
    }

    int dimension() {
        return mean.length;
    }

    /** The law of T x − x, for x from this law and the linear map T to the other that is optimal for W₂. */
    Normal movesTo(Normal other) {
        return new Normal(other.mean, Rotations.turned(other.factor, factor)).plus(-1, this);
    }

    /** The same law with its symmetric factor. */
    Normal symmetric() {
        return new Normal(mean, Rotations.turned(factor, Matrices.identity(mean.length)));
    }

    /** The sum of the two functions of z. */
    Normal plus(double multiple, Normal other) {
        Normal sum = new Normal(
                mean.clone(), Arrays.stream(factor).map(double[]::clone).toArray(double[][]::new));
        Matrices.add(sum.mean, multiple, other.mean);
        for (int axis = 0; axis < mean.length; axis++) {
            Matrices.add(sum.factor[axis], multiple, other.factor[axis]);
        }
        return sum;
    }

    /** The cosine between the two functions of z, neither of which is zero. */
    double cosine(Normal other) {
        double size = size();
        return Matrices.dot(
                        Arrays.stream(numbers()).map(number -> number / size).toArray(), other.numbers())
                / other.size();
    }

    /** Evenly spread points with the mean zero and the covariance of the identity. */
    static PointCloud standard(int dimension) {
        return PointCloud.fromGaussian(new double[dimension], Matrices.identity(dimension));
    }

    /** The image of standard points with a row for each axis, which has exactly this law's moments. */
    PointCloud cloud(double[][] standard) {
        return PointCloud.fromSamples(Matrices.transposed(at(standard)));
    }

    /** The root of the mean squared distance from the origin. */
    double size() {
        return Matrices.length(numbers());
    }

    /** m + F z for each z. Both have a row for each axis and a column for each point. */
    double[][] at(double[][] standard) {
        double[][] points = Matrices.product(factor, standard);
        for (int axis = 0; axis < points.length; axis++) {
            for (int k = 0; k < points[axis].length; k++) {
                points[axis][k] += mean[axis];
            }
        }
        return points;
    }

    private double[] numbers() {
        return Stream.concat(Stream.of(mean), Arrays.stream(factor))
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }
}
