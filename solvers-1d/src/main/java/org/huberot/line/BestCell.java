package org.huberot.line;

/**
 * One end of the run of cells k that minimise Σ λᵢ cost(|k − qᵢ|), kept up to date while the cells qᵢ rise.
 *
 * <p>The loss is convex in k, so it is enough to know by how much it changes from k to k + 1. That is adjusted as inputs
 * rise, and summed afresh whenever k moves or rounding could have decided its sign.
 */
final class BestCell {
    private static final double DRIFT = 1e-12;

    private final double[] weights;
    private final double[] costs;
    private final int[] cells;
    private final double slack;
    private int best;
    private double change;
    private double magnitude;

    /**
     * @param costs by distance in cells
     * @param highest whether to follow the highest of equally good cells, or the lowest
     */
    BestCell(double[] weights, double[] costs, boolean highest) {
        this.weights = weights;
        this.costs = costs;
        cells = new int[weights.length];
        slack = highest ? Ties.WEIGHT_ROUNDING * costs.length : -Ties.WEIGHT_ROUNDING * costs.length;
        recount();
    }

    void raise(int input, int cell) {
        double before = term(input);
        cells[input] = cell;
        change += term(input) - before;
        magnitude += Math.abs(term(input));
    }

    int solve() {
        while (best + 1 < costs.length) {
            if (Math.abs(change) <= (DRIFT + Math.abs(slack)) * magnitude) {
                recount();
            }
            if (change > slack * magnitude || magnitude == 0) {
                break;
            }
            best++;
            recount();
        }
        return best;
    }

    private double term(int input) {
        return best + 1 == costs.length
                ? 0
                : weights[input] * (costs[Math.abs(best + 1 - cells[input])] - costs[Math.abs(best - cells[input])]);
    }

    private void recount() {
        change = 0;
        magnitude = 0;
        for (int input = 0; input < cells.length; input++) {
            change += term(input);
            magnitude += Math.abs(term(input));
        }
    }
}
