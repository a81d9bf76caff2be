package org.huberot.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.huberot.api.Covariates;

/**
 * Mallows' weights min(1, χ² / d²), where d is the robust distance of an input's numeric covariates and χ² the 0.975-quantile of d² under a normal law. A
 * bounded score limits the pull of a wrong distribution, but not the lever of a wrong covariate.
 *
 * <p>Rarity is no sign of an error, so categories do not enter. Neither does a number with two values, and one that mostly has a single value is
 * measured by the spread of its other values.
 */
final class Leverage {
    private static final double FULL_WEIGHT = 0.975;

    /** Inputs beyond this quantile do not count towards the mean and covariance. */
    private static final double TRUSTED = 0.9995;

    private static final int MOST_ROUNDS = 20;

    /** Added to the variances, in robust units, so that a relation which holds for most inputs does not silence the others. */
    private static final double RIDGE = 0.01;

    /** Distances are cut off here, so that their squares are finite. An input whose square is beyond it gets no weight. */
    private static final double FARTHEST = 1e100;

    private Leverage() {}

    static double[] weights(Covariates covariates, int[] counted) {
        double[] weights = Vectors.ones(covariates.size());
        List<double[]> continuous = new ArrayList<>();
        for (String name :
                covariates.names().stream().filter(covariates::isNumeric).toList()) {
            double[] numbers = covariates.numbers(name);
            double[] own = Vectors.pick(numbers, counted);
            if (Arrays.stream(own).distinct().limit(3).count() < 3) {
                continue;
            }
            double middle = Vectors.median(own);
            double spread = Vectors.NORMAL_MAD * Vectors.spread(own, middle);
            Arrays.setAll(numbers, i -> Math.max(-FARTHEST, Math.min(FARTHEST, (numbers[i] - middle) / spread)));
            if (2 * Arrays.stream(own).filter(x -> x == middle).count() > own.length) {
                lower(weights, Vectors.times(numbers, numbers), 1);
            } else {
                continuous.add(numbers);
            }
        }
        if (!continuous.isEmpty()) {
            lower(weights, squaredDistances(continuous, counted), continuous.size());
        }
        return weights;
    }

    private static void lower(double[] weights, double[] squares, int dimension) {
        double bound = new ChiSquaredDistribution(dimension).inverseCumulativeProbability(FULL_WEIGHT);
        Arrays.setAll(weights, i -> squares[i] > FARTHEST ? 0 : Math.min(weights[i], bound / squares[i]));
    }

    /** From the mean and covariance of the trusted inputs. Trust starts from each covariate alone, and is then withdrawn by the joint distance. */
    private static double[] squaredDistances(List<double[]> columns, int[] counted) {
        double alone = new ChiSquaredDistribution(1).inverseCumulativeProbability(TRUSTED);
        double jointly = new ChiSquaredDistribution(columns.size()).inverseCumulativeProbability(TRUSTED);
        int[] trusted = Arrays.stream(counted)
                .filter(i -> columns.stream().allMatch(column -> column[i] * column[i] <= alone))
                .toArray();
        if (2 * trusted.length < counted.length || trusted.length <= columns.size()) {
            double[] squares = new double[columns.get(0).length];
            columns.forEach(column -> Vectors.add(squares, 1, Vectors.times(column, column)));
            return squares;
        }
        for (int round = 1; ; round++) {
            double[] squares = mahalanobis(columns, trusted);
            int[] kept =
                    Arrays.stream(trusted).filter(i -> squares[i] <= jointly).toArray();
            if (kept.length == trusted.length || 2 * kept.length < counted.length || round == MOST_ROUNDS) {
                return squares;
            }
            trusted = kept;
        }
    }

    private static double[] mahalanobis(List<double[]> columns, int[] trusted) {
        int size = columns.size();
        double[] means = new double[size];
        double[][] centered = new double[size][];
        double[][] covariance = new double[size][size];
        for (int j = 0; j < size; j++) {
            double[] own = Vectors.pick(columns.get(j), trusted);
            double mean = Arrays.stream(own).sum() / own.length;
            Arrays.setAll(own, i -> own[i] - mean);
            means[j] = mean;
            centered[j] = own;
            for (int k = 0; k <= j; k++) {
                covariance[j][k] = Vectors.dot(own, centered[k]) / (own.length - 1) + (j == k ? RIDGE : 0);
            }
        }
        Cholesky factor = new Cholesky(covariance);
        double[] squares = new double[columns.get(0).length];
        double[] row = new double[size];
        for (int i = 0; i < squares.length; i++) {
            for (int j = 0; j < size; j++) {
                row[j] = columns.get(j)[i] - means[j];
            }
            double[] white = factor.whiten(row);
            squares[i] = Vectors.dot(white, white);
        }
        return squares;
    }
}
