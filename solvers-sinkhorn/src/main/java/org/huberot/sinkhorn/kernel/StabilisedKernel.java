package org.huberot.sinkhorn.kernel;

import java.util.Arrays;
import org.huberot.sinkhorn.arithmetic.Arithmetic;
import org.huberot.sinkhorn.arithmetic.Machine;
import org.huberot.sinkhorn.arithmetic.Workers;
import org.huberot.sinkhorn.geometry.Geometry;

/**
 * Log-sum-exp over costs that are read as needed. It stores nothing and is accurate at any ε, for about twenty times
 * the work of a plain kernel.
 */
final class StabilisedKernel implements Kernel {
    private static final int PLACES_PER_TASK = 1024;
    private static final int ATOMS_PER_TASK = 64;

    private final Geometry geometry;
    private final double epsilon;
    private final int[][] supports;
    private final Arithmetic arithmetic;
    private final Workers workers;
    private final double[] ones;

    StabilisedKernel(Geometry geometry, double epsilon, int[][] supports, Machine machine) {
        this.geometry = geometry;
        this.epsilon = epsilon;
        this.supports = supports;
        arithmetic = machine.arithmetic();
        workers = machine.workers();
        ones = new double[geometry.size()];
        Arrays.fill(ones, 1);
    }

    @Override
    public String name() {
        return "stabilised";
    }

    @Override
    public void spread(int input, double[] logV, double[] out) {
        int[] support = supports[input];
        workers.forEach((out.length + PLACES_PER_TASK - 1) / PLACES_PER_TASK, task -> {
            int from = task * PLACES_PER_TASK;
            int count = Math.min(PLACES_PER_TASK, out.length - from);
            double[] costs = new double[count];
            double[] largest = new double[count];
            Arrays.fill(largest, Double.NEGATIVE_INFINITY);
            for (int atom = 0; atom < support.length; atom++) {
                geometry.costs(support[atom], from, from + count, costs);
                arithmetic.raise(logV[atom] * epsilon, costs, largest, count);
            }
            double[] shifts = new double[count];
            arithmetic.addScaled(-1 / epsilon, largest, shifts, count);
            double[] terms = new double[count];
            double[] sums = new double[count];
            for (int atom = 0; atom < support.length; atom++) {
                geometry.costs(support[atom], from, from + count, costs);
                System.arraycopy(shifts, 0, terms, 0, count);
                arithmetic.addScaled(-1 / epsilon, costs, terms, count);
                arithmetic.exp(terms, logV[atom], terms, count);
                arithmetic.addScaled(1, terms, sums, count);
            }
            arithmetic.log(sums, 0, sums, count);
            arithmetic.addScaled(-1, shifts, sums, count);
            System.arraycopy(sums, 0, out, from, count);
        });
    }

    @Override
    public void gather(int input, double[] logU, double[] out) {
        gather(supports[input], logU, false, out);
    }

    @Override
    public void gatherCost(int input, double[] logU, double[] out) {
        gather(supports[input], logU, true, out);
    }

    private void gather(int[] support, double[] logU, boolean timesCost, double[] out) {
        int size = logU.length;
        workers.forEach((support.length + ATOMS_PER_TASK - 1) / ATOMS_PER_TASK, task -> {
            double[] costs = new double[size];
            double[] terms = new double[size];
            for (int atom = task * ATOMS_PER_TASK;
                    atom < Math.min(support.length, (task + 1) * ATOMS_PER_TASK);
                    atom++) {
                geometry.costs(support[atom], 0, size, costs);
                System.arraycopy(logU, 0, terms, 0, size);
                arithmetic.addScaled(-1 / epsilon, costs, terms, size);
                double largest = arithmetic.max(terms, size);
                arithmetic.exp(terms, -largest, terms, size);
                out[atom] = largest + Math.log(arithmetic.dot(terms, timesCost ? costs : ones, size));
            }
        });
    }
}
