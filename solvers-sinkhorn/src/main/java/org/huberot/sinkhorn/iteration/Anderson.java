package org.huberot.sinkhorn.iteration;

import org.huberot.sinkhorn.arithmetic.Arithmetic;
import org.huberot.sinkhorn.arithmetic.Machine;
import org.huberot.sinkhorn.arithmetic.Workers;
import org.huberot.sinkhorn.geometry.Marginals;

/**
 * Anderson acceleration of a fixed-point map G (Walker and Ni, 2011).
 *
 * <p>From the last few steps it finds the combination of residuals G(x) − x that is smallest in a weighted norm, and
 * proposes the same combination of the images G(x).
 */
public final class Anderson {
    public static final int DEPTH = 20;

    private static final double RIDGE = 1e-10;

    private final double[][] importance;
    private final Arithmetic arithmetic;
    private final Workers workers;
    private final double[][] lastResidual;
    private final double[][] lastImage;
    // By block, then by slot in a ring of the latest steps.
    private final double[][][] residualSteps;
    private final double[][][] imageSteps;
    private final double[][] gram = new double[DEPTH][DEPTH];
    private final double[] overlaps = new double[DEPTH];
    private int steps = -1;

    Anderson(double[][] importance, Machine machine) {
        this.importance = importance;
        arithmetic = machine.arithmetic();
        workers = machine.workers();
        lastResidual = Marginals.zerosLike(importance);
        lastImage = Marginals.zerosLike(importance);
        residualSteps = new double[importance.length][DEPTH][];
        imageSteps = new double[importance.length][DEPTH][];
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
        int slot = Math.max(steps, 0) % DEPTH;
        int known = Math.min(++steps, DEPTH);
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
        workers.forEach(state.length, block -> {
            System.arraycopy(image[block], 0, state[block], 0, image[block].length);
            for (int step = 0; step < coefficients.length; step++) {
                arithmetic.addScaled(-coefficients[step], imageSteps[block][step], state[block], state[block].length);
            }
        });
        return coefficients.length > 0;
    }

    /** Stores one block's step and returns, for each known step, its products with the new step and the residual. */
    private double[] record(int block, double[] state, double[] image, int slot, int known) {
        int length = state.length;
        if (residualSteps[block][slot] == null) {
            residualSteps[block][slot] = new double[length];
            imageSteps[block][slot] = new double[length];
        }
        double[] residualStep = residualSteps[block][slot];
        double[] imageStep = imageSteps[block][slot];
        double[] residual = lastResidual[block];
        double[] last = lastImage[block];
        double[] scale = importance[block];
        for (int i = 0; i < length; i++) {
            double now = scale[i] * (image[i] - state[i]);
            residualStep[i] = now - residual[i];
            imageStep[i] = image[i] - last[i];
            residual[i] = now;
            last[i] = image[i];
        }
        double[] products = new double[2 * known];
        for (int other = 0; other < known; other++) {
            products[2 * other] = arithmetic.dot(residualSteps[block][other], residualStep, length);
            products[2 * other + 1] = arithmetic.dot(residualSteps[block][other], residual, length);
        }
        return products;
    }

    /** The normal equations with a small relative ridge, by Cholesky's method. Empty if they are singular. */
    private double[] solve(int size) {
        double[][] factor = new double[size][size];
        double[] solution = new double[size];
        for (int row = 0; row < size; row++) {
            for (int column = 0; column <= row; column++) {
                double rest = gram[row][column] * (row == column ? 1 + RIDGE : 1);
                for (int k = 0; k < column; k++) {
                    rest -= factor[row][k] * factor[column][k];
                }
                factor[row][column] = row == column ? Math.sqrt(rest) : rest / factor[column][column];
            }
            solution[row] = overlaps[row];
            for (int k = 0; k < row; k++) {
                solution[row] -= factor[row][k] * solution[k];
            }
            solution[row] /= factor[row][row];
        }
        for (int row = size - 1; row >= 0; row--) {
            for (int k = row + 1; k < size; k++) {
                solution[row] -= factor[k][row] * solution[k];
            }
            solution[row] /= factor[row][row];
            if (!Double.isFinite(solution[row])) {
                steps = 0;
                return new double[0];
            }
        }
        return solution;
    }
}
