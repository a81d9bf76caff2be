package org.huberot.gaussian;

import java.util.Arrays;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.FDistribution;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.CholeskyDecomposition;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.PointCloud;

/**
 * Takes the stray points out of one input, so that they cannot wreck its mean and covariance.
 *
 * <p>The concentration steps of Rousseeuw and Van Driessen (1999) first find a tight core that lacks the largest allowed share of
 * the mass. Every point that a normal law like the core could well have given is then let back in, until no more come. So clean data
 * lose next to nothing.
 */
final class Strays {
    /** A normal law loses a thousandth of its points at this level, and under 1.2% of its variance. */
    private static final double LEVEL = 0.999;

    private static final int MOST_STEPS = 30;

    /** This is added to the correlations' diagonal, so that a point off a flat core is far from it, but not infinitely. */
    private static final double RIDGE = 1e-10;

    /** Standardised coordinates are capped here, which keeps their squares finite. */
    private static final double FARTHEST = 1e100;

    private final double[][] points;
    private final double[] masses;
    private final int dimension;

    private Strays(Measure input) {
        masses = input.masses();
        points = input.points();
        dimension = input.dimension();
        for (int axis = 0; axis < dimension; axis++) {
            standardise(axis);
        }
    }

    /**
     * The masses of the input's atoms, with those of at most a share of them set to zero.
     *
     * @throws InvalidInputException if too few points would be left to judge by
     */
    static double[] kept(Measure input, double share) {
        return new Strays(input).kept(share);
    }

    private double[] kept(double share) {
        double[] kept =
                nearest(Arrays.stream(points).mapToDouble(Matrices::length).toArray(), 1 - share, 0);
        kept = settled(kept, now -> nearest(distances(now), 1 - share, 0));
        return settled(kept, now -> nearest(distances(now), 1 - share, bound(now)));
    }

    private static double[] settled(double[] start, UnaryOperator<double[]> step) {
        double[] now = start;
        for (int count = 0; count < MOST_STEPS; count++) {
            double[] next = step.apply(now);
            if (Arrays.equals(next, now)) {
                break;
            }
            now = next;
        }
        return now;
    }

    /** The masses of the nearest points that hold a share of the mass, and of all others within a bound. */
    private double[] nearest(double[] distances, double share, double bound) {
        double limit =
                Math.max(bound, LineMeasure.fromHistogram(distances, masses).quantile(share - 1e-12));
        return IntStream.range(0, masses.length)
                .mapToDouble(atom -> distances[atom] <= limit ? masses[atom] : 0)
                .toArray();
    }

    /** The squared distances of Mahalanobis from the points that are kept. */
    private double[] distances(double[] kept) {
        PointCloud core = PointCloud.fromMasses(points, kept);
        double[] mean = core.centroid();
        double[][] covariance = core.covariance();
        for (int axis = 0; axis < dimension; axis++) {
            covariance[axis][axis] += RIDGE * Math.max(1, covariance[axis][axis]);
        }
        double[][] lower = new CholeskyDecomposition(new Array2DRowRealMatrix(covariance, false), 1, 0)
                .getL()
                .getData();
        double[] whitened = new double[dimension];
        return Arrays.stream(points)
                .mapToDouble(point -> {
                    Arrays.fill(whitened, 0);
                    Arrays.setAll(
                            whitened,
                            axis -> (point[axis] - mean[axis] - Matrices.dot(lower[axis], whitened))
                                    / lower[axis][axis]);
                    return Matrices.dot(whitened, whitened);
                })
                .toArray();
    }

    /** How far a new point from a normal law may lie from the moments of so many earlier ones, by Hotelling's T². */
    private double bound(double[] kept) {
        double count = Math.pow(Arrays.stream(kept).sum(), 2) / Matrices.dot(kept, kept);
        if (count < 2 * dimension + 1) {
            throw new InvalidInputException(String.format(
                    Locale.ROOT,
                    "an input is left with about %.0f points, but telling strays in %d coordinates takes at least %d; leave out `--strays`",
                    count,
                    dimension,
                    2 * dimension + 1));
        }
        return (count + 1)
                * dimension
                / (count - dimension)
                * new FDistribution(dimension, count - dimension).inverseCumulativeProbability(LEVEL);
    }

    /** By the median and the median deviation from it, or the least deviation above zero where most points agree. */
    private void standardise(int axis) {
        double middle = LineMeasure.fromHistogram(
                        Arrays.stream(points)
                                .mapToDouble(point -> point[axis] / 2)
                                .toArray(),
                        masses)
                .quantile(0.5);
        LineMeasure deviations = LineMeasure.fromHistogram(
                Arrays.stream(points)
                        .mapToDouble(point -> Math.abs(point[axis] / 2 - middle))
                        .toArray(),
                masses);
        double usual = deviations.quantile(0.5);
        double unit = usual > 0 ? usual : deviations.size() > 1 ? deviations.value(1) : 1;
        for (double[] point : points) {
            point[axis] = Math.max(-FARTHEST, Math.min(FARTHEST, (point[axis] / 2 - middle) / unit));
        }
    }
}
