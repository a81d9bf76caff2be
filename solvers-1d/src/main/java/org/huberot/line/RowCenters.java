package org.huberot.line;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.huberot.api.Cost;
import org.huberot.api.Ranking;

/**
 * The exact center on the line of inputs that are given at the same levels, each as a rising row of quantiles.
 *
 * <p>Every input changes at every level here, so the heaps of a {@link Location} gain nothing. The Huber loss and its limits are solved
 * from the level before, in a pass or two over the inputs. Ties and other costs are left to the location.
 */
final class RowCenters {
    private static final int NEWTON_STEPS = 8;

    /** Up to this many inputs are kept in order by insertion, and more are sorted afresh. */
    private static final int FEW = 32;

    /** The whole weight as an integer. Sums of such shares are exact, however many inputs there are. */
    private static final long WHOLE = 1L << 61;

    private static final long TIED = (long) (Ties.WEIGHT_ROUNDING * WHOLE);

    private final double[] weights;
    private final Ties ties;
    private final Location location;
    private final double cutoff;
    private final double[] column;
    private final Ranking ranking;
    private final long[] shares;
    private final long allShares;

    /** The inputs in the order of their quantiles at the last level that needed it. */
    private final int[] order;

    private RowCenters(double[] weights, Cost cost, Ties ties) {
        this.weights = weights;
        this.ties = ties;
        location = Location.of(cost, weights, ties);
        cutoff = cost.huberCutoff().orElse(Double.NaN);
        column = new double[weights.length];
        ranking = new Ranking(weights.length);
        shares = Arrays.stream(weights)
                .mapToLong(weight -> Math.round(weight * WHOLE))
                .toArray();
        allShares = Arrays.stream(shares).sum();
        order = IntStream.range(0, weights.length).toArray();
    }

    /** The center's quantile at each level. The weights are above zero and sum to one. */
    static double[] of(double[][] rows, double[] weights, Cost cost, Ties ties) {
        return cost.huberCutoff().orElse(0) == Double.POSITIVE_INFINITY
                ? means(rows, weights)
                : new RowCenters(weights, cost, ties).solve(rows);
    }

    private double[] solve(double[][] rows) {
        double[] center = new double[rows[0].length];
        double previous = Double.NaN;
        for (int level = 0; level < center.length; level++) {
            double found =
                    load(rows, level) ? column[0] : cutoff > 0 ? newton(previous) : cutoff == 0 ? median() : Double.NaN;
            if (Double.isNaN(found)) {
                for (int i = 0; i < column.length; i++) {
                    location.raise(i, column[i]);
                }
                found = location.solve();
            }
            // Rounding must not make the center fall.
            previous = found < previous ? previous : found;
            center[level] = previous;
        }
        return center;
    }

    /** Takes the quantiles at a level, and tells whether they settle the center by being all the same. */
    private boolean load(double[][] rows, int level) {
        for (int i = 0; i < column.length; i++) {
            column[i] = rows[i][level];
        }
        int same = 1;
        while (same < column.length && column[same] == column[0]) {
            same++;
        }
        return same == column.length && !Double.isNaN(cutoff);
    }

    /** The root of the score, once a step has left every input on its side of the cutoff; NaN if that does not happen soon. */
    private double newton(double start) {
        double z = start;
        for (int step = 0; step < NEWTON_STEPS && !Double.isNaN(z); step++) {
            double score = 0;
            double within = 0;
            double size = 0;
            double room = Double.POSITIVE_INFINITY;
            for (int i = 0; i < column.length; i++) {
                double gap = column[i] - z;
                double slack = cutoff - Math.abs(gap);
                double pull = weights[i] * (slack > 0 ? gap : Math.copySign(cutoff, gap));
                score += pull;
                size += Math.abs(pull);
                within += slack > 0 ? weights[i] : 0;
                room = Math.abs(slack) < room ? Math.abs(slack) : room;
            }
            double move = within > 0 ? score / within : Double.NaN;
            // An input that is just on the cutoff may be the end of a tie. A step from afar has lost the digits of the
            // root.
            double doubt = cutoff * (1e-12 + column.length * Ties.WEIGHT_ROUNDING / within) + 4 * Math.ulp(z);
            if (Math.abs(move) + doubt < room && Math.abs(move) <= Math.abs(z + move)) {
                // Where only clipped inputs have risen, rounding must not split an atom of the center.
                return Math.abs(score) <= 2 * Math.ulp(size) + within * Math.ulp(z) ? z : z + move;
            }
            z += move;
        }
        return Double.NaN;
    }

    /** The second pass restores the digits that an offset took from the first, and a value that all rows share. */
    private static double[] means(double[][] rows, double[] weights) {
        double[] means = meansAbout(meansAbout(new double[rows[0].length], rows, weights), rows, weights);
        for (int level = 1; level < means.length; level++) {
            means[level] = Math.max(means[level], means[level - 1]);
        }
        return means;
    }

    private static double[] meansAbout(double[] origins, double[][] rows, double[] weights) {
        double[] sums = new double[origins.length];
        for (int i = 0; i < rows.length; i++) {
            addGaps(sums, weights[i], rows[i], origins);
        }
        Vectors.add(sums, 1, origins);
        return sums;
    }

    private static void addGaps(double[] sums, double weight, double[] row, double[] origins) {
        for (int level = 0; level < sums.length; level++) {
            sums[level] += weight * (row[level] - origins[level]);
        }
    }

    private double median() {
        int[] ranked = ranked();
        long excess = -allShares;
        for (int rank = 0; ; rank++) {
            excess += 2 * shares[ranked[rank]];
            if (excess >= -TIED) {
                return ties.pick(column[ranked[rank]], column[ranked[excess <= TIED ? rank + 1 : rank]]);
            }
        }
    }

    private int[] ranked() {
        if (column.length > FEW) {
            ranking.sort(column, column.length);
            return ranking.order();
        }
        for (int rank = 1; rank < order.length; rank++) {
            int input = order[rank];
            int at = rank;
            for (; at > 0 && column[order[at - 1]] > column[input]; at--) {
                order[at] = order[at - 1];
            }
            order[at] = input;
        }
        return order;
    }
}
