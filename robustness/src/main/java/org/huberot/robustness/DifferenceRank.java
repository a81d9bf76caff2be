package org.huberot.robustness;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How many independent coordinates the difference of two groups' mean pulls is worth: the squared trace of its covariance over the trace of the square (Box, 1954).
 *
 * <p>A group whose inputs are shifted widely varies in a few directions, and a narrow one in many. Dealing the inputs out again mixes the two, so each deal
 * needs its own rank for its statistic to be comparable with the observed one.
 */
final class DifferenceRank {
    private final double[][] products;
    private final double[] weights;

    /** The pulls have the mean zero over all inputs. */
    DifferenceRank(double[][] pulls, double[] weights) {
        this.weights = weights;
        products = new double[pulls.length][pulls.length];
        for (int input = 0; input < pulls.length; input++) {
            double[] pull = pulls[input];
            Arrays.setAll(products[input], other -> Pulls.dot(pull, pulls[other]));
        }
    }

    /** The rank for two groups of a deal, which add these variances to the difference. */
    double of(int[] groupOf, int first, double firstVariance, int second, double secondVariance) {
        double[] factors = new double[groupOf.length];
        spread(factors, groupOf, first, firstVariance / (firstVariance + secondVariance));
        spread(factors, groupOf, second, secondVariance / (firstVariance + secondVariance));
        double trace = 0;
        double ofSquare = 0;
        for (int input = 0; input < factors.length; input++) {
            trace += factors[input] * products[input][input];
            for (int other = 0; factors[input] > 0 && other < factors.length; other++) {
                ofSquare += factors[input] * products[input][other] * factors[other] * products[input][other];
            }
        }
        return ofSquare > 0 ? trace * trace / ofSquare : 1;
    }

    /** Sets the factors on the outer products of a group's pulls so that their traces add up to its share. */
    private void spread(double[] factors, int[] groupOf, int group, double share) {
        int[] members = IntStream.range(0, groupOf.length)
                .filter(input -> groupOf[input] == group)
                .toArray();
        double trace = Arrays.stream(members)
                .mapToDouble(input -> weights[input] * weights[input] * products[input][input])
                .sum();
        for (int input : members) {
            factors[input] = trace > 0 ? share * weights[input] * weights[input] / trace : 0;
        }
    }

    /** The square of one normal deviate that is about as rare as this ratio under F(rank, rank × degrees), by Paulson's and by Wilson and Hilferty's cube roots. */
    static double normalSquare(double ratio, double rank, double degrees) {
        double above = 2 / (9 * rank);
        double below = above / degrees;
        double root = Math.cbrt(ratio);
        double deviate = ((1 - below) * root - (1 - above)) / Math.sqrt(above + below * root * root);
        return Math.pow(Math.max(0, 7.0 / 9 + deviate * Math.sqrt(2.0 / 9)), 3);
    }
}
