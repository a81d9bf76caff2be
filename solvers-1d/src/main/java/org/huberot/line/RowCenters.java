package org.huberot.line;

import java.util.stream.IntStream;
import org.huberot.api.Cost;

/**
 * The exact center on the line of inputs that are given at the same levels, each as a rising row of quantiles.
 *
 * <p>Every input changes at every level here, so the heaps of a {@link Location} gain nothing. The Huber loss and its limits are solved
 * from the level before, in a pass or two over the inputs. Ties and other costs are left to the location.
 */
final class RowCenters {
    private static final int NEWTON_STEPS = 4;

    /** Up to this many inputs are kept in order by insertion. Their weights then also sum to within the rounding that ties allow. */
    private static final int FEW = 32;

    private final double[] weights;
    private final Location location;
    private final double cutoff;
    private final double[] column;

    /** The inputs in the order of their quantiles at the last level that needed it. */
    private final int[] order;

    private RowCenters(double[] weights, Cost cost) {
        this.weights = weights;
        location = Location.of(cost, weights, Ties.MIDPOINT);
        cutoff = cost.huberCutoff().orElse(Double.NaN);
        column = new double[weights.length];
        order = IntStream.range(0, weights.length).toArray();
    }

    /** The center's quantile at each level. The weights are above zero and sum to one. */
    static double[] of(double[][] rows, double[] weights, Cost cost) {
        return new RowCenters(weights, cost).solve(rows);
    }

    private double[] solve(double[][] rows) {
        double[] center = new double[rows[0].length];
        double previous = Double.NaN;
        for (int level = 0; level < center.length; level++) {
            for (int i = 0; i < column.length; i++) {
                column[i] = rows[i][level];
            }
            double found = Double.isInfinite(cutoff)
                    ? mean()
                    : cutoff > 0 ? newton(previous) : cutoff == 0 && column.length <= FEW ? median() : Double.NaN;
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

    /** The root of the score, once a step has left every input on its side of the cutoff; NaN if that does not happen soon. */
    private double newton(double start) {
        double z = start;
        for (int step = 0; step < NEWTON_STEPS && !Double.isNaN(z); step++) {
            double score = 0;
            double within = 0;
            double room = Double.POSITIVE_INFINITY;
            for (int i = 0; i < column.length; i++) {
                double gap = column[i] - z;
                double slack = cutoff - Math.abs(gap);
                score += weights[i] * (slack > 0 ? gap : Math.copySign(cutoff, gap));
                within += slack > 0 ? weights[i] : 0;
                room = Math.abs(slack) < room ? Math.abs(slack) : room;
            }
            double move = within > 0 ? score / within : Double.NaN;
            // An input that is just on the cutoff may be the end of a tie.
            if (Math.abs(move) + 1e-12 * cutoff + 4 * Math.ulp(z) < room) {
                return z + move;
            }
            z += move;
        }
        return Double.NaN;
    }

    private double mean() {
        double sum = 0;
        for (int i = 0; i < column.length; i++) {
            sum += weights[i] * column[i];
        }
        return sum;
    }

    private double median() {
        for (int rank = 1; rank < order.length; rank++) {
            int input = order[rank];
            int at = rank;
            for (; at > 0 && column[order[at - 1]] > column[input]; at--) {
                order[at] = order[at - 1];
            }
            order[at] = input;
        }
        double excess = -1;
        for (int rank = 0; ; rank++) {
            excess += 2 * weights[order[rank]];
            if (excess >= -Ties.WEIGHT_ROUNDING) {
                return Ties.MIDPOINT.pick(
                        column[order[rank]], column[order[excess <= Ties.WEIGHT_ROUNDING ? rank + 1 : rank]]);
            }
        }
    }
}
