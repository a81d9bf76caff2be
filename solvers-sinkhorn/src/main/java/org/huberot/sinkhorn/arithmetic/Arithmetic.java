package org.huberot.sinkhorn.arithmetic;

import org.huberot.sinkhorn.kernel.TileTransform;

/**
 * The hot loops, with a SIMD and a plain implementation.
 *
 * <p>Every sum is taken in an order that depends only on the arguments, so results do not change with the thread count
 * or with what the JIT compiler has done so far.
 */
public interface Arithmetic {
    /** A tile of targets is this many rows of {@link #lanes} cells. */
    int TILE_ROWS = 8;

    /** A run of sources is this many cells, one below the other. */
    int RUN_LENGTH = 4;

    /** A panel of a matrix product has this many rows. */
    int PANEL_ROWS = 4;

    /** The rows of a table in strips are this far apart: an odd number of cache lines, so that they do not evict one another. */
    int STRIP_WIDTH = 72;

    /** Exponents below this give zero, so no result is subnormal. */
    double LEAST_EXPONENT = -708;

    /** The fastest implementation that this JVM can run. */
    Arithmetic BEST = ArithmeticLoader.load();

    int lanes();

    /** out = exp(in + shift) on a range, for exponents up to 709. The arrays may be the same. */
    void exp(double[] in, double shift, double[] out, int length);

    /** out = log(in) + shift, where values below the least normal double count as that. The arrays may be the same. */
    void log(double[] in, double shift, double[] out, int length);

    /** Like {@link #min}, it may pass over a NaN. */
    double max(double[] values, int length);

    double min(double[] values, int length);

    /** Writes the indices of the values that are at most the limit into {@code out}, from {@code at} on, and returns their end. */
    int select(double[] values, int length, double limit, int[] out, int at);

    double dot(double[] first, double[] second, int length);

    double sum(double[] values, int length);

    /** The distance in L1. */
    double distance(double[] first, double[] second, int length);

    /** Whether no entries of two arrays of one length differ by more than the limit. A difference that is NaN is passed over. */
    boolean areWithin(double[] first, double[] second, double limit);

    /** Writes the dot products of each row with two other vectors into {@code out}, in pairs. There may be more rows than pairs. */
    void twoDots(float[][] rows, double[] first, double[] second, double[] out);

    /** out = in − Σ factors[k] × rows[k]. There may be more rows than factors. */
    void subtractCombination(double[] factors, float[][] rows, double[] in, double[] out);

    /** out += factor × in. The JIT compiler vectorises this loop and the next two by itself. */
    default void addScaled(double factor, double[] in, double[] out, int length) {
        for (int i = 0; i < length; i++) {
            out[i] += factor * in[i];
        }
    }

    /** out = in − out. */
    default void subtractFrom(double[] in, double[] out) {
        for (int i = 0; i < out.length; i++) {
            out[i] = in[i] - out[i];
        }
    }

    /** out = max(out, shift − in). */
    default void raise(double shift, double[] in, double[] out, int length) {
        for (int i = 0; i < length; i++) {
            out[i] = Math.max(out[i], shift - in[i]);
        }
    }

    /**
     * Adds to one tile of {@code out}, whose rows are {@code outStride} apart: cell (row, lane) gets the factor times the sum over runs r and their cells e of {@code values[4r + e]
     * × table[tile − runs[r] + (row − e) × rowStride + lane]}.
     */
    void spread(
            double[] table,
            int rowStride,
            int tile,
            int[] runs,
            double[] values,
            double factor,
            double[] out,
            int outFrom,
            int outStride);

    /**
     * Like {@link #spread} for a table in strips, of fewer than 2³⁰ entries, and for a range of runs. The entry for a run r is
     * {@code strips[index[tile − runs[r]] + (row − e + 3) × STRIP_WIDTH + lane]}.
     */
    void spreadRange(
            double[] strips,
            int[] index,
            int tile,
            int[] runs,
            int from,
            int to,
            double[] values,
            double[] out,
            int outFrom,
            int outStride);

    /**
     * The transpose of {@link #spreadRange} for one run and the tiles in a range of {@code chosen}. Leaves in {@code out} the partial sums of each
     * cell of the run, {@link #lanes} of them side by side.
     */
    void gather(
            double[] strips,
            int[] index,
            int run,
            int[] tiles,
            int[] chosen,
            int from,
            int to,
            double[] values,
            double[] out);

    /**
     * Fills one tile of {@code out} from a matrix: cell (row, lane) gets the sum over j below {@code count} of
     * {@code taps[tap + row − j] × panel[j × lanes + lane]}.
     */
    void convolve(double[] taps, int tap, double[] panel, int count, double[] out);

    /** out = left × right for matrices in row-major order. The rows and the columns are multiples of 8. */
    void multiply(double[] left, double[] right, double[] out, int rows, int inner, int columns);

    /**
     * out += factor × the product of two spectra of {@link TileTransform}, at a range of their w² frequencies. A frequency's entries are one
     * side apart, and are the parts of a + bi + cj + dij, with one imaginary unit for each axis.
     *
     * @param mirror the first spectrum is taken as that of its mirror image: with bit 0 left to right, which negates i, and with bit 1 top to bottom, which negates j
     */
    void addSpectra(
            double factor, int mirror, double[] first, double[] second, double[] out, int side, int from, int to);

    /**
     * One panel of a matrix product, of {@link #PANEL_ROWS} rows and twice {@link #lanes} columns: cell (row, column) is the factor times the sum over k below
     * {@code inner} of {@code left[leftFrom + row × leftStride + k] × right[rightFrom + k × rightStride + column]}. A stride of −1 makes a matrix of an array of taps.
     *
     * @param add whether the panel is added to {@code out} or replaces what is there
     */
    void multiplyPanel(
            double[] left,
            int leftFrom,
            int leftStride,
            double[] right,
            int rightFrom,
            int rightStride,
            int inner,
            double factor,
            boolean add,
            double[] out,
            int outFrom,
            int outStride);

    /** The sum of four stretches of an array, which begin at a, b, c and d, is added to {@code out} or replaces what is there. The length is a multiple of {@link #lanes}. */
    void sumFour(double[] in, int a, int b, int c, int d, int length, boolean add, double[] out, int outFrom);
}
