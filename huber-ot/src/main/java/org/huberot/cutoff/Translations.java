package org.huberot.cutoff;

import java.util.Arrays;
import java.util.Random;
import org.hipparchus.analysis.UnivariateFunction;
import org.hipparchus.analysis.solvers.BrentSolver;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;

/**
 * The Gaussian displacements for which a cutoff is calibrated, with a mean variance of one along an axis.
 *
 * <p>With variances λ along the principal axes, a displacement is ρ √λ u for a χ variable ρ and a uniform direction u. Its length is
 * ρ s, where s² = Σ λⱼ uⱼ². The directions are gathered into equally likely groups of nearly equal s, which leaves an integral over ρ for
 * each group. Equal variances make one group.
 */
final class Translations {
    /** With these numbers, efficiencies are within 0.002 of those from a million draws. */
    private static final int GROUPS = 32;

    private static final int DIRECTIONS_IN_GROUP = 128;

    /** The upper quartile of the standard normal distribution. */
    private static final double NORMAL_QUARTILE = 0.6744897501960817;

    /** The number of degrees of freedom of ρ. */
    final int dimension;

    /** The s of each group. */
    final double[] stretches;

    /** For each part of the center's error, the variance that the mean has in it. */
    final double[] variances;

    /** For each group and part, how much the group counts in that part. */
    final double[][] shares;

    /** The factor by which the median length of few displacements is taken to fall short. */
    final double shortfall;

    private Translations(int dimension, double[] stretches, double[] variances, double[][] shares, double shortfall) {
        this.shortfall = shortfall;
        this.dimension = dimension;
        this.stretches = stretches;
        this.variances = variances;
        this.shares = shares;
    }

    static Translations equalSpreads(int dimension) {
        return new Translations(dimension, new double[] {1}, new double[] {1}, new double[][] {{1}}, 1);
    }

    /** For variances with a mean of one. The parts of the error are the axes, in which a direction counts with uⱼ². */
    static Translations withVariances(double[] variances, double shortfall) {
        // The directions are nodes of a quadrature, so they do not follow the user's seed.
        Random nodes = new Random(0);
        double[][] squares = new double[GROUPS * DIRECTIONS_IN_GROUP][variances.length];
        double[] lengths = new double[squares.length];
        for (int k = 0; k < squares.length; k++) {
            double total = 0;
            for (int axis = 0; axis < variances.length; axis++) {
                double normal = nodes.nextGaussian();
                squares[k][axis] = normal * normal;
                total += squares[k][axis];
            }
            for (int axis = 0; axis < variances.length; axis++) {
                squares[k][axis] /= total;
                lengths[k] += variances[axis] * squares[k][axis];
            }
        }
        int[] order = Ranks.ascending(lengths);
        double[] stretches = new double[GROUPS];
        double[][] shares = new double[GROUPS][variances.length];
        for (int rank = 0; rank < order.length; rank++) {
            int group = rank / DIRECTIONS_IN_GROUP;
            stretches[group] += Math.sqrt(lengths[order[rank]]) / DIRECTIONS_IN_GROUP;
            for (int axis = 0; axis < variances.length; axis++) {
                shares[group][axis] += squares[order[rank]][axis];
            }
        }
        return new Translations(variances.length, stretches, variances, shares, shortfall);
    }

    /** Their projections on all directions. That on u is normal with the deviation s, and has a center of its own. */
    Translations projected() {
        double[][] apart = new double[stretches.length][stretches.length];
        for (int group = 0; group < apart.length; group++) {
            apart[group][group] = 1;
        }
        return new Translations(
                1, stretches, Arrays.stream(stretches).map(s -> s * s).toArray(), apart, shortfall);
    }

    boolean hasEqualSpreads() {
        return stretches.length == 1;
    }

    double medianLength() {
        if (hasEqualSpreads() && dimension == 1) {
            return NORMAL_QUARTILE;
        }
        ChiSquaredDistribution squares = new ChiSquaredDistribution(dimension, 1e-14);
        if (hasEqualSpreads()) {
            return Math.sqrt(squares.inverseCumulativeProbability(0.5));
        }
        UnivariateFunction shareBelow = length -> Arrays.stream(stretches)
                .map(s -> squares.cumulativeProbability(length * length / (s * s)))
                .average()
                .orElseThrow();
        double beyond = Math.sqrt(dimension) * stretches[stretches.length - 1];
        return new BrentSolver(1e-12).solve(500, length -> shareBelow.value(length) - 0.5, 0, beyond);
    }
}
