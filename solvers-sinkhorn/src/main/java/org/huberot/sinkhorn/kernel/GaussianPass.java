package org.huberot.sinkhorn.kernel;

import java.util.Arrays;
import org.huberot.sinkhorn.arithmetic.Arithmetic;
import org.huberot.sinkhorn.arithmetic.Machine;

/**
 * One pass of a {@link SeparableKernel} on logarithms: log Σⱼ exp(xⱼ − a (i − j)²) along each line.
 *
 * <p>Log-sum-exp would take an exponential for each pair. But for i = m + d in a block around m, with j counted from the middle of the line, the kernel is exp(−a (m − j)²) ×
 * exp(2 a d j) × a factor free of j. So the exponentials are taken once for each block, and the rest is a product with one fixed matrix.
 * Only the terms in the block's {@link Bands band} take part. Counting j from the start of the band changes just the factor that is free of j.
 */
final class GaussianPass {
    /** The matrix spans at most this range from 1 upward. Each sum then holds a term of at least 1, and one that underflows is below exp(600 − 708). */
    private static final double WIDEST_RANGE = 600;

    private static final int LONGEST_BLOCK = 64;

    /** The rows and the columns of a matrix product come in multiples of this. */
    static final int BATCH = 8;

    private final int side;
    private final double steepness;
    private final int block;
    private final int padded;
    private final Machine machine;

    /** −a (m − j)², by j less the block's first index, plus side − 1. */
    private final double[] bowl;

    private final double[] tilts;

    /** By i, the logarithm of the factor that is free of j. */
    private final double[] rest;

    GaussianPass(int side, double steepness, Machine machine) {
        this.side = side;
        this.steepness = steepness;
        this.machine = machine;
        block = block(side, steepness);
        padded = BATCH * OccupiedSquares.count(block, BATCH);
        double half = (block - 1) / 2.0;
        double middle = (side - 1) / 2.0;
        double lift = 2 * steepness * half * middle;
        bowl = new double[2 * side - 1];
        Arrays.setAll(bowl, tap -> -steepness * Math.pow(tap - (side - 1) - half, 2));
        tilts = new double[side * padded];
        rest = new double[side];
        for (int index = 0; index < side; index++) {
            for (int row = 0; row < block; row++) {
                tilts[index * padded + row] = lift + 2 * steepness * (row - half) * (index - middle);
            }
            double offset = index % block - half;
            rest[index] = -lift - steepness * offset * (2 * (index - middle) - offset);
        }
        machine.arithmetic().exp(tilts, 0, tilts, tilts.length);
    }

    /** How many results share their exponentials, on a line with so many cells and this a. */
    static int block(int side, double steepness) {
        int most = (int) Math.min(Math.min(LONGEST_BLOCK, side), 1 + WIDEST_RANGE / (steepness * (side - 1)));
        return most < BATCH || most == side ? most : most - most % BATCH;
    }

    Bands bands(double[] line) {
        return new Bands(line, steepness, block);
    }

    /** Convolves along the first axis of {@code in}, and writes the result with that axis last. */
    void apply(double[] in, int columns, double[] out) {
        machine.workers().forEach(OccupiedSquares.count(columns, BATCH), task -> {
            int first = task * BATCH;
            double[][] lines = new double[Math.min(BATCH, columns - first)][side];
            for (int row = 0; row < side; row++) {
                for (int line = 0; line < lines.length; line++) {
                    lines[line][row] = in[row * columns + first + line];
                }
            }
            convolve(lines, out, first * side);
        });
    }

    private void convolve(double[][] lines, double[] out, int at) {
        Arithmetic arithmetic = machine.arithmetic();
        double[] terms = new double[side];
        double[] weights = new double[BATCH * side];
        double[] sums = new double[BATCH * padded];
        double[] values = new double[side];
        double[] peaks = new double[lines.length];
        int[] starts = new int[lines.length];
        Bands[] bands = new Bands[lines.length];
        Arrays.setAll(bands, line -> bands(lines[line]));
        for (int top = 0; top < side; top += block) {
            int width = 0;
            for (Bands band : bands) {
                width = Math.max(width, band.width(top));
            }
            for (int line = 0; line < lines.length; line++) {
                starts[line] = Math.min(bands[line].from(top), side - width);
                System.arraycopy(bowl, side - 1 - top + starts[line], terms, 0, width);
                System.arraycopy(lines[line], starts[line], values, 0, width);
                arithmetic.addScaled(1, values, terms, width);
                peaks[line] = arithmetic.max(terms, width);
                arithmetic.exp(terms, Double.isInfinite(peaks[line]) ? 0 : -peaks[line], terms, width);
                System.arraycopy(terms, 0, weights, line * width, width);
            }
            arithmetic.multiply(weights, tilts, sums, BATCH, width, padded);
            arithmetic.log(sums, 0, sums, sums.length);
            for (int line = 0; line < lines.length; line++) {
                double tilt = steepness * starts[line];
                for (int row = 0; row < Math.min(block, side - top); row++) {
                    out[at + line * side + top + row] =
                            sums[line * padded + row] + (rest[top + row] + tilt * (2 * row + 1 - block)) + peaks[line];
                }
            }
        }
    }
}
