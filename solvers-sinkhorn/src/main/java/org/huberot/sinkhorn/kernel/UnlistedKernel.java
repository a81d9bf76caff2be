package org.huberot.sinkhorn.kernel;

import java.util.Arrays;
import org.huberot.sinkhorn.arithmetic.Arithmetic;
import org.huberot.sinkhorn.arithmetic.Machine;
import org.huberot.sinkhorn.geometry.GridGeometry;
import org.jspecify.annotations.Nullable;

/** The sparse kernel on a large grid when its lists do not fit in the heap: each product searches for its terms afresh and stores none. */
final class UnlistedKernel implements Kernel {
    private final GridGeometry grid;
    private final @Nullable CostHull hull;
    private final double epsilon;
    private final int[][] supports;
    private final Machine machine;

    UnlistedKernel(GridGeometry grid, double epsilon, int[][] supports, Machine machine) {
        this.grid = grid;
        hull = CostHull.of(grid).orElse(null);
        this.epsilon = epsilon;
        this.supports = supports;
        this.machine = machine;
    }

    @Override
    public String name() {
        return "sparse-unlisted";
    }

    @Override
    public void spread(int input, double[] logV, double[] out) {
        multiply(input, true, logV, null, out);
    }

    @Override
    public void gather(int input, double[] logU, double[] out) {
        multiply(input, false, logU, null, out);
    }

    @Override
    public void gatherCost(int input, double[] logU, double[] out) {
        multiply(input, false, logU, (atom, place) -> grid.costBetween(supports[input][atom], place), out);
    }

    private void multiply(
            int input, boolean toPlaces, double[] logs, TermList.@Nullable Weights weights, double[] out) {
        Arithmetic arithmetic = machine.arithmetic();
        double[] potentials = new double[logs.length];
        arithmetic.addScaled(epsilon, logs, potentials, logs.length);
        int[] chosen = new int[logs.length];
        double[] terms = new double[logs.length];
        double[] factors = new double[logs.length];
        Arrays.fill(factors, 1);
        TermSearch.Rows adder = (row, excesses, length, level, depth, names) -> {
            int count = arithmetic.select(excesses, length, level + depth, chosen, 0);
            for (int k = 0; k < count; k++) {
                terms[k] = (level - excesses[chosen[k]]) / epsilon;
            }
            for (int k = 0; weights != null && k < count; k++) {
                factors[k] = weights.of(row, names == null ? chosen[k] : names[chosen[k]]);
            }
            arithmetic.exp(terms, 0, terms, count);
            out[row] = Math.log(arithmetic.dot(terms, factors, count));
            return true;
        };
        double[] highest = new double[out.length];
        new BoxSearch(grid, hull, supports[input], toPlaces)
                .find(potentials, epsilon * machine.depth(logs.length), adder, highest);
        arithmetic.addScaled(1 / epsilon, highest, out, out.length);
    }
}
