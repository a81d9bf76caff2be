package org.huberot.sinkhorn.iteration;

import java.util.Arrays;
import org.huberot.sinkhorn.arithmetic.Arithmetic;
import org.huberot.sinkhorn.arithmetic.Machine;
import org.huberot.sinkhorn.arithmetic.PerThread;
import org.huberot.sinkhorn.arithmetic.Workers;
import org.huberot.sinkhorn.geometry.Marginals;

/**
 * Anderson acceleration of a fixed-point map G (Walker and Ni, 2011).
 *
 * <p>From the last few steps it finds the combination of residuals G(x) − x that is smallest in a weighted norm, and
 * proposes the same combination of the images G(x). The history holds differences, which shrink with the error, so single precision serves it at any tolerance.
 */
public final class Anderson {
    /** The most steps that are remembered. The MNIST path takes 841 sweeps with 10, 568 with 20, 496 with 30 and 477 with 50. */
    public static final int DEPTH = 30;

    /** Up to so many entries the history is shallower and in nearly double precision. The released gaps of small sharp fits depend on both. */
    private static final int SMALL_ENTRIES = 500;

    private static final int SMALL_DEPTH = 20;

    /** With four, forty images took 1.7 times the sweeps that they took with ten or twenty. */
    private static final int LEAST_DEPTH = 5;

    /** Up to so many inputs have the whole depth at any size. */
    private static final int FEW_INPUTS = 32;

    /** More inputs have it up to so many entries in all. Beyond, it falls as the cube root, to the least at ten million. */
    private static final double FEW_ENTRIES = 50_000;

    private static final double RIDGE = 1e-10;

    /** The image that was recorded last. */
    final double[][] lastImage;

    private final Importance importance;
    private final int depth;

    /** A difference is held as the sum of so many floats. */
    private final int parts;

    private final Arithmetic arithmetic;
    private final Workers workers;

    /** In full precision: on a plateau the residual changes by less than a float resolves, and that change is all there is to go by. */
    private final double[][] lastResidual;

    // By block, then by slot in a ring of the latest steps and by part.
    private final float[][][] residualSteps;
    private final float[][][] imageSteps;
    private final double[][] gram;
    private final double[] overlaps;

    /** The upper Cholesky factor of the Gram matrix. */
    private final double[][] upper;

    /** The new step and the residual, times their masses. */
    private final PerThread<double[][]> weighted;

    private int steps = -1;

    Anderson(Importance importance, Machine machine) {
        this.importance = importance;
        depth = depth(importance.masses.length, importance.entries());
        parts = importance.entries() <= SMALL_ENTRIES ? 2 : 1;
        arithmetic = machine.arithmetic();
        workers = machine.workers();
        double[][] masses = importance.masses;
        lastImage = Marginals.zerosLike(masses);
        lastResidual = Marginals.zerosLike(masses);
        residualSteps = new float[masses.length][depth * parts][];
        imageSteps = new float[masses.length][depth * parts][];
        gram = new double[depth][depth];
        upper = new double[depth][depth];
        overlaps = new double[depth];
        int longest =
                Arrays.stream(masses).mapToInt(block -> block.length).max().orElseThrow();
        weighted = new PerThread<>(() -> new double[2][longest]);
    }

    /** The depth for a problem of this size. It never depends on the heap, so neither does a result. */
    static int depth(int inputs, double entries) {
        if (entries <= SMALL_ENTRIES) {
            return SMALL_DEPTH;
        }
        return inputs <= FEW_INPUTS
                ? DEPTH
                : (int) Math.max(LEAST_DEPTH, DEPTH * Math.min(1, Math.cbrt(FEW_ENTRIES / entries)));
    }

    /** The bytes that are held for so many entries. */
    static double bytes(int inputs, double entries) {
        return entries * (2 * Double.BYTES + 2 * Float.BYTES * depth(inputs, entries));
    }

    /** Forgets all earlier steps. */
    void restart() {
        steps = -1;
    }

    /**
     * Records that G(state) = image and overwrites the state with the next proposal.
     *
     * @return false if the proposal is just the image
     */
    boolean advance(double[][] state, double[][] image) {
        int slot = Math.max(steps, 0) % depth;
        int known = Math.min(++steps, depth);
        double[][] products = new double[state.length][];
        workers.forEach(
                state.length, block -> products[block] = record(block, state[block], image[block], slot, known));
        for (int other = 0; other < known; other++) {
            gram[slot][other] = 0;
            overlaps[other] = 0;
            for (double[] product : products) {
                gram[slot][other] += product[2 * other];
                overlaps[other] += product[2 * other + 1];
            }
            gram[other][slot] = gram[slot][other];
        }
        double[] coefficients = solve(known);
        double[] factors = new double[coefficients.length * parts];
        Arrays.setAll(factors, row -> coefficients[row / parts]);
        workers.forEach(
                state.length,
                block -> arithmetic.subtractCombination(factors, imageSteps[block], image[block], state[block]));
        return coefficients.length > 0;
    }

    /** Stores one block's step and returns, for each known step, its products with the new step and the residual. */
    private double[] record(int block, double[] state, double[] image, int slot, int known) {
        int length = state.length;
        double[][] own = weighted.get();
        double[] step = own[0];
        double[] weightedResidual = own[1];
        double[] last = lastImage[block];
        for (int i = 0; i < length; i++) {
            step[i] = image[i] - last[i];
            last[i] = image[i];
        }
        store(step, length, imageSteps[block], slot);
        double[] residual = lastResidual[block];
        for (int i = 0; i < length; i++) {
            double now = image[i] - state[i];
            step[i] = now - residual[i];
            residual[i] = now;
        }
        store(step, length, residualSteps[block], slot);
        double[] masses = importance.masses[block];
        double weight = importance.weights[block];
        for (int i = 0; i < length; i++) {
            step[i] *= weight * masses[i];
            weightedResidual[i] = weight * masses[i] * residual[i];
        }
        double[] byRow = new double[2 * known * parts];
        arithmetic.twoDots(residualSteps[block], step, weightedResidual, byRow);
        if (parts == 1) {
            return byRow;
        }
        double[] products = new double[2 * known];
        Arrays.setAll(products, k -> byRow[2 * k - k % 2] + byRow[2 * k - k % 2 + 2]);
        return products;
    }

    /** Puts a difference into a slot, and rounds it to what is held there, so that the Gram matrix is that of the history. */
    private void store(double[] difference, int length, float[][] ring, int slot) {
        for (int row = slot * parts; row < (slot + 1) * parts; row++) {
            if (ring[row] == null) {
                ring[row] = new float[length];
            }
        }
        float[] high = ring[slot * parts];
        if (parts == 1) {
            for (int i = 0; i < length; i++) {
                high[i] = (float) difference[i];
                difference[i] = high[i];
            }
            return;
        }
        float[] low = ring[slot * parts + 1];
        for (int i = 0; i < length; i++) {
            high[i] = (float) difference[i];
            low[i] = (float) (difference[i] - high[i]);
            difference[i] = (double) high[i] + low[i];
        }
    }

    /** The normal equations with a small relative ridge, by Cholesky's method. Empty if they are singular. */
    private double[] solve(int size) {
        double[] solution = Arrays.copyOf(overlaps, size);
        for (int row = 0; row < size; row++) {
            double[] rest = upper[row];
            System.arraycopy(gram[row], 0, rest, 0, size);
            rest[row] *= 1 + RIDGE;
            for (int k = 0; k < row; k++) {
                double[] above = upper[k];
                double factor = above[row];
                for (int column = row; column < size; column++) {
                    rest[column] -= factor * above[column];
                }
                solution[row] -= factor * solution[k];
            }
            double pivot = Math.sqrt(rest[row]);
            rest[row] = pivot;
            for (int column = row + 1; column < size; column++) {
                rest[column] /= pivot;
            }
            solution[row] /= pivot;
        }
        for (int row = size - 1; row >= 0; row--) {
            for (int k = row + 1; k < size; k++) {
                solution[row] -= upper[row][k] * solution[k];
            }
            solution[row] /= upper[row][row];
            if (!Double.isFinite(solution[row])) {
                steps = 0;
                return new double[0];
            }
        }
        return solution;
    }
}
