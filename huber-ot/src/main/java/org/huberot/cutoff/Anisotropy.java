package org.huberot.cutoff;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.hipparchus.linear.SingularValueDecomposition;
import org.hipparchus.special.Beta;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.PointCloud;

/**
 * How the variance of the displacements is shared among their principal axes.
 *
 * <p>Displacements that stand out along an axis are dropped, so that outliers on one side do not pass for a wide axis. The covariance of
 * the others is tested against equal spreads, and counts only if the evidence is strong. Whatever it is, it changes the cutoff by a bounded
 * factor, so the cutoff breaks down only when the median length does.
 */
final class Anisotropy {
    /** A displacement is dropped if it lies FAR + LEEWAY / n robust standard deviations out along an axis, since few inputs give a rough one. */
    private static final double FAR = 2.8;

    private static final double LEEWAY = 16;

    /** The shape starts to count at the first p-value and counts in full from the second, so the cutoff does not jump. */
    private static final double DOUBTFUL = 1e-3;

    private static final double CERTAIN = 3e-4;

    /** Longer displacements, in median lengths, are shortened so that their squares stay finite. */
    private static final double LONGEST = 1e6;

    /**
     * Where one axis dominates, the median length from a center that was fitted to the same n inputs is short and noisy. In simulations
     * of 10 to 40 inputs, a factor of 1 + this / n made up for the efficiency that this costs.
     */
    private static final double SHORTFALL = 5;

    private static final int MOST_PLACES = 64;

    private final int dimension;
    private final int places;

    /** The displacement of input i at place k is row i × places + k. */
    private final double[][] rows;

    private final double[] weights;

    private Anisotropy(List<double[][]> moves, double[] inputWeights) {
        int[] inputs = IntStream.range(0, moves.size())
                .filter(i -> inputWeights[i] > 0)
                .toArray();
        int offered = moves.stream().mapToInt(own -> own.length).min().orElseThrow();
        dimension = moves.get(0)[0].length;
        places = Math.min(offered, places(inputs.length, dimension));
        int[] read = Ranks.spread(DoubleStream.generate(() -> 1).limit(offered).toArray(), places);
        rows = new double[inputs.length * places][];
        weights = new double[rows.length];
        for (int row = 0; row < rows.length; row++) {
            rows[row] = moves.get(inputs[row / places])[read[row % places]].clone();
            weights[row] = inputWeights[inputs[row / places]];
        }
    }

    /** At how many places of the center the displacements are worth reading. The work grows with the square of the dimension. */
    static int places(int inputs, int dimension) {
        double rows = Math.min(1280, 5e6 / dimension / dimension);
        return (int) Math.max(1, Math.min(MOST_PLACES, rows / inputs));
    }

    /** The model for each input's displacements, which are read at the same places of the center. */
    static Translations of(List<double[][]> moves, double[] weights) {
        Anisotropy all = new Anisotropy(moves, weights);
        return all.model().orElseGet(() -> Translations.equalSpreads(all.dimension));
    }

    private Optional<Translations> model() {
        double[] lengths = lengths(rows);
        double typical = Ranks.middle(lengths, weights);
        if (dimension == 1 || rows.length < 3 * places || typical == 0) {
            return Optional.empty();
        }
        for (int row = 0; row < rows.length; row++) {
            scale(rows[row], 1 / Math.max(typical, lengths[row] / LONGEST));
        }
        dropFarOnes();
        double[] byInput = new double[rows.length / places];
        for (int row = 0; row < rows.length; row++) {
            byInput[row / places] += weights[row];
        }
        // The displacements of one input may all be the same, so only inputs count as evidence.
        double freedom = 1 / concentration(byInput) - 1;
        double[] found = Arrays.copyOf(squaredSingularValues(centered()), dimension);
        return freedom < 1.5 || !(Arrays.stream(found).sum() > 1e-12) ? Optional.empty() : shrunk(found, freedom);
    }

    /** The axes are those of the directions alone. At least half of the weight stays, since only long displacements can go. */
    private void dropFarOnes() {
        double[] lengths = lengths(rows);
        double[][] directions = new double[rows.length][];
        for (int row = 0; row < rows.length; row++) {
            directions[row] = rows[row].clone();
            scale(directions[row], lengths[row] > 0 ? Math.sqrt(weights[row]) / lengths[row] : 0);
        }
        RealMatrix axes = new SingularValueDecomposition(MatrixUtils.createRealMatrix(directions)).getV();
        RealMatrix projections = MatrixUtils.createRealMatrix(rows).multiply(axes);
        double leastSpread = 1 / Translations.equalSpreads(dimension).medianLength();
        double quartile = Translations.equalSpreads(1).medianLength();
        double[] given = weights.clone();
        double far = FAR + LEEWAY * places * concentration(given);
        for (int axis = 0; axis < projections.getColumnDimension(); axis++) {
            double[] along = projections.getColumn(axis);
            double[] gaps = fromCores(along, given);
            double reach = far * Math.max(leastSpread, Ranks.middle(gaps, given) / quartile);
            for (int row = 0; row < rows.length; row++) {
                // From a stray atom of the center, the core itself lies far out.
                boolean isFar = gaps[row] > reach || Math.abs(along[row]) > 2 * reach;
                weights[row] = isFar && lengths[row] > 1 + 1e-9 ? 0 : weights[row];
            }
        }
    }

    /** How far each value is from the core at its place: the median of the half nearest to the median, which outliers pull less. */
    private double[] fromCores(double[] values, double[] given) {
        double[] gaps = new double[values.length];
        for (int place = 0; place < places; place++) {
            int[] here = rowsAt(place);
            double[] own = Arrays.stream(here).mapToDouble(row -> values[row]).toArray();
            double[] shares = Arrays.stream(here).mapToDouble(row -> given[row]).toArray();
            double median = evenMedian(own, shares);
            double[] apart =
                    Arrays.stream(own).map(value -> Math.abs(value - median)).toArray();
            double half = Ranks.middle(apart, shares) * (1 + 1e-9);
            Arrays.setAll(shares, k -> apart[k] <= half ? shares[k] : 0);
            double core = evenMedian(own, shares);
            for (int row : here) {
                gaps[row] = Math.abs(values[row] - core);
            }
        }
        return gaps;
    }

    /** Both middle values count, so that the sign of an axis does not matter. */
    private static double evenMedian(double[] values, double[] shares) {
        LineMeasure law = LineMeasure.fromHistogram(values, shares);
        return (Ranks.middle(law) + law.quantile(0.5 + 1e-12)) / 2;
    }

    /** Outliers pull the center aside, which would add the same displacement to all other inputs. So each place has its own mean. */
    private double[][] centered() {
        double[][] centered = new double[rows.length][dimension];
        for (int place = 0; place < places; place++) {
            int[] here = rowsAt(place);
            double total = Arrays.stream(here).mapToDouble(row -> weights[row]).sum();
            for (int axis = 0; axis < dimension && total > 0; axis++) {
                double mean = 0;
                for (int row : here) {
                    mean += weights[row] / total * rows[row][axis];
                }
                for (int row : here) {
                    centered[row][axis] = Math.sqrt(weights[row]) * (rows[row][axis] - mean);
                }
            }
        }
        return centered;
    }

    /** The eigenvalues of a sample covariance lie too far apart. They are drawn together by as much as chance explains. */
    private Optional<Translations> shrunk(double[] found, double freedom) {
        double seen = concentration(found);
        double trust = Math.min(1, Math.log(DOUBTFUL / pValue(seen, freedom)) / Math.log(DOUBTFUL / CERTAIN));
        // From the Wishart means of tr(C²) and (tr C)².
        double unbiased = (freedom * seen - 1) / (freedom + 1 - 2 * seen);
        double even = 1.0 / dimension;
        if (!(trust > 0 && unbiased > even)) {
            return Optional.empty();
        }
        double kept = trust * Math.min(1, Math.sqrt((unbiased - even) / (seen - even)));
        double mean = Arrays.stream(found).average().orElseThrow();
        double[] variances = Arrays.stream(found)
                .map(variance -> 1 - kept + kept * variance / mean)
                .toArray();
        double narrowness = (concentration(variances) - even) / (1 - even);
        return Optional.of(Translations.withVariances(variances, 1 + SHORTFALL * narrowness / (freedom + 1)));
    }

    /**
     * The chance that equal spreads give so high a tr(C²) / (tr C)², which is John's statistic. It comes from the beta law with the
     * statistic's range, mean and variance under a Wishart law, and is exact in the plane.
     */
    private double pValue(double seen, double freedom) {
        double cells = freedom * dimension;
        double sides = freedom + dimension;
        double mean = (sides + 1) / (cells + 2);
        double second = (cells * (sides + 1) * (sides + 1) + 4 * (2 * sides * sides + cells + 5 * sides + 5))
                / ((cells + 2) * (cells + 4) * (cells + 6));
        double least = 1 / Math.min(freedom, dimension);
        double center = (mean - least) / (1 - least);
        double size = center * (1 - center) * Math.pow(1 - least, 2) / (second - mean * mean) - 1;
        double level = (seen - least) / (1 - least);
        return level <= center ? 1 : Beta.regularizedBeta(Math.max(0, 1 - level), (1 - center) * size, center * size);
    }

    private static double[] squaredSingularValues(double[][] matrix) {
        return Arrays.stream(new SingularValueDecomposition(MatrixUtils.createRealMatrix(matrix)).getSingularValues())
                .map(value -> value * value)
                .toArray();
    }

    /** Σ x² / (Σ x)², which is one over the number of the values if they are equal. */
    private static double concentration(double[] values) {
        double total = Arrays.stream(values).sum();
        return Arrays.stream(values).map(value -> Math.pow(value / total, 2)).sum();
    }

    private int[] rowsAt(int place) {
        return IntStream.iterate(place, row -> row < rows.length, row -> row + places)
                .toArray();
    }

    static double[] lengths(double[][] vectors) {
        Measure ends = PointCloud.fromSamples(vectors);
        Measure origin = PointCloud.fromSamples(new double[1][ends.dimension()]);
        return IntStream.range(0, vectors.length)
                .mapToDouble(k -> ends.distance(k, origin, 0))
                .toArray();
    }

    private static void scale(double[] vector, double factor) {
        Arrays.setAll(vector, axis -> vector[axis] * factor);
    }
}
