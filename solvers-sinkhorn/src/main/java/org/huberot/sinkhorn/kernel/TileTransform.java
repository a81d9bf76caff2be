package org.huberot.sinkhorn.kernel;

import java.util.Arrays;
import org.huberot.sinkhorn.arithmetic.Arithmetic;

/**
 * The Fourier transform of a square of side w, padded to 2w, at the w frequencies θₖ = π (k + ½) / w of each axis.
 *
 * <p>These frequencies have no mean and no highest term to treat apart, and offsets below w do not wrap around. A spectrum
 * is the real 2w × 2w matrix L V Rᵀ, where L has rows of cosines and sines in turn, and R has all cosines first. For squares this small, two
 * matrix products at full vector width beat the butterflies of a fast transform. The side is a power of two, and at least 8.
 */
public final class TileTransform {
    private final int side;
    private final Arithmetic arithmetic;
    private final double[] left;
    private final double[] leftTransposed;
    private final double[] right;
    private final double[] rightTransposed;

    // The same for the 2w offsets from −w that a block spans, with the 1/w of the inverse folded in.
    private final double[] blockLeft;
    private final double[] blockRightTransposed;

    TileTransform(int side, Arithmetic arithmetic) {
        this.side = side;
        this.arithmetic = arithmetic;
        left = waves(true, 0, side, 1);
        leftTransposed = transposed(left, side);
        right = waves(false, 0, side, 1);
        rightTransposed = transposed(right, side);
        blockLeft = waves(true, -side, 2 * side, 1.0 / side);
        blockRightTransposed = transposed(waves(false, -side, 2 * side, 1.0 / side), 2 * side);
    }

    private double[] waves(boolean inTurn, int first, int count, double factor) {
        double[] matrix = new double[2 * side * count];
        for (int k = 0; k < side; k++) {
            for (int at = 0; at < count; at++) {
                int angle = (2 * k + 1) * (first + at);
                matrix[(inTurn ? 2 * k : k) * count + at] = factor * sine(angle + side);
                matrix[(inTurn ? 2 * k + 1 : side + k) * count + at] = factor * sine(angle);
            }
        }
        return matrix;
    }

    /** sin(π n / 2w), reduced in whole numbers to the first quadrant so that the angle loses no digits. */
    private double sine(int n) {
        int turn = Math.floorMod(n, 4 * side);
        int half = turn % (2 * side);
        return (turn == half ? 1 : -1) * StrictMath.sin(Math.PI * Math.min(half, 2 * side - half) / (2 * side));
    }

    private static double[] transposed(double[] matrix, int columns) {
        int rows = matrix.length / columns;
        double[] result = new double[matrix.length];
        Arrays.setAll(result, at -> matrix[at % rows * columns + at / rows]);
        return result;
    }

    /** Writes the spectrum of a square. The scratch array has 2w² entries. */
    void forward(double[] square, double[] scratch, double[] spectrum) {
        arithmetic.multiply(square, rightTransposed, scratch, side, side, 2 * side);
        arithmetic.multiply(left, scratch, spectrum, 2 * side, side, 2 * side);
    }

    /** The spectrum of a block of the kernel. */
    double[] ofBlock(double[] block) {
        double[] half = new double[block.length];
        double[] spectrum = new double[block.length];
        arithmetic.multiply(block, blockRightTransposed, half, 2 * side, 2 * side, 2 * side);
        arithmetic.multiply(blockLeft, half, spectrum, 2 * side, 2 * side, 2 * side);
        return spectrum;
    }

    /** Writes the convolution whose spectrum is given, as a sum of products of blocks' and squares' spectra. */
    void backward(double[] spectrum, double[] scratch, double[] square) {
        arithmetic.multiply(leftTransposed, spectrum, scratch, side, 2 * side, 2 * side);
        arithmetic.multiply(scratch, right, square, side, 2 * side, side);
    }
}
