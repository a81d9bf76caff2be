package org.huberot.sinkhorn.kernel;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.huberot.sinkhorn.arithmetic.Arithmetic;
import org.huberot.sinkhorn.arithmetic.Machine;
import org.huberot.sinkhorn.arithmetic.Workers;
import org.huberot.sinkhorn.geometry.GridGeometry;

/**
 * The kernel of a separable cost on a grid: one convolution along each axis, m × (sum of the sides) multiply-adds.
 *
 * <p>Each pass convolves along the first axis and writes the result with that axis last, so every pass has the same
 * form and the last one restores the order. Where plain sums would underflow, the passes work on logarithms. A separable cost is a multiple of r², which {@link GaussianPass} relies on.
 */
final class SeparableKernel implements Kernel {
    private static final int NO_AXIS = -1;

    /** Lists of terms are short once K falls by a factor e within this many cells. */
    private static final int NARROW = 2;

    private final GridGeometry grid;
    private final int[] shape;
    private final int[][] supports;
    private final Arithmetic arithmetic;
    private final Workers workers;
    private final boolean plain;
    // By axis and offset: the entries of K, and of K times the relative cost; logarithms unless the kernel is plain.
    private final double[][] taps;
    private final double[][] tapsTimesCost;

    /** By axis, unless the kernel is plain. */
    private final GaussianPass[] passes;

    SeparableKernel(GridGeometry grid, double epsilon, int[][] supports, Machine machine) {
        this.grid = grid;
        this.supports = supports;
        shape = grid.shape();
        arithmetic = machine.arithmetic();
        workers = machine.workers();
        plain = grid.maxCost() / epsilon <= PLAIN_RANGE;
        taps = new double[shape.length][];
        tapsTimesCost = new double[shape.length][];
        passes = new GaussianPass[plain ? 0 : shape.length];
        Arrays.setAll(passes, axis -> new GaussianPass(shape[axis], grid.axisCost(axis, 1) / epsilon, machine));
        for (int axis = 0; axis < shape.length; axis++) {
            int side = shape[axis];
            // Each axis gets the share of the headroom that it needs.
            double headroom = HEADROOM * grid.axisCost(axis, side - 1) / grid.maxCost();
            taps[axis] = new double[2 * side - 1 + Arithmetic.TILE_ROWS];
            tapsTimesCost[axis] = new double[taps[axis].length];
            for (int tap = 0; tap < 2 * side - 1; tap++) {
                double cost = grid.axisCost(axis, Math.abs(tap - (side - 1)));
                double relative = cost / grid.maxCost();
                taps[axis][tap] = plain ? Math.exp(headroom - cost / epsilon) : -cost / epsilon;
                tapsTimesCost[axis][tap] = plain ? taps[axis][tap] * relative : taps[axis][tap] + Math.log(relative);
            }
        }
    }

    /** Whether passes on logarithms should be faster than lists of terms: if lists would be long, or if on a large grid the passes share their exponentials well. */
    static boolean pays(GridGeometry grid, double epsilon) {
        int[] shape = grid.shape();
        return grid.axisCost(NARROW) < epsilon
                || (grid.size() > KernelChoice.SMALL
                        && IntStream.range(0, shape.length)
                                .allMatch(axis -> GaussianPass.block(shape[axis], grid.axisCost(axis, 1) / epsilon)
                                        >= Math.min(shape[axis], GaussianPass.BATCH)));
    }

    @Override
    public String name() {
        return plain ? "separable" : "separable-stabilised";
    }

    @Override
    public void spread(int input, double[] logV, double[] out) {
        int[] support = supports[input];
        Arrays.fill(out, Double.NEGATIVE_INFINITY);
        for (int atom = 0; atom < support.length; atom++) {
            out[support[atom]] = logV[atom];
        }
        apply(out, NO_AXIS, out);
    }

    @Override
    public void gather(int input, double[] logU, double[] out) {
        double[] cells = new double[logU.length];
        apply(logU, NO_AXIS, cells);
        int[] support = supports[input];
        for (int atom = 0; atom < support.length; atom++) {
            out[atom] = cells[support[atom]];
        }
    }

    @Override
    public void gatherCost(int input, double[] logU, double[] out) {
        Arrays.fill(out, Double.NEGATIVE_INFINITY);
        double[] cells = new double[logU.length];
        for (int axis = 0; axis < shape.length; axis++) {
            apply(logU, axis, cells);
            for (int atom = 0; atom < out.length; atom++) {
                double term = cells[supports[input][atom]] + Math.log(grid.maxCost());
                double larger = Math.max(term, out[atom]);
                out[atom] =
                        Double.isInfinite(larger) ? larger : larger + Math.log1p(Math.exp(-Math.abs(term - out[atom])));
            }
        }
    }

    /** Writes the logarithm of the product, with the taps of one axis multiplied by their cost. */
    private void apply(double[] logs, int costAxis, double[] out) {
        // The last tile of a row reads a few entries past the end.
        double[] in = new double[logs.length + arithmetic.lanes()];
        double[] next = new double[in.length];
        PlainVector scaled = plain ? PlainVector.of(logs, in, arithmetic) : null;
        if (scaled == null) {
            System.arraycopy(logs, 0, in, 0, logs.length);
        }
        for (int axis = 0; axis < shape.length; axis++) {
            double[] factors = axis == costAxis ? tapsTimesCost[axis] : taps[axis];
            double[] result = axis == shape.length - 1 ? out : next;
            if (plain) {
                convolve(factors, shape[axis], in, result);
            } else if (axis == costAxis) {
                convolveLogs(factors, axis, in, result);
            } else {
                passes[axis].apply(in, grid.size() / shape[axis], result);
            }
            next = in;
            in = result;
        }
        if (scaled != null) {
            scaled.unscale(out, arithmetic);
        }
    }

    private void convolve(double[] factors, int side, double[] in, double[] out) {
        int columns = grid.size() / side;
        int lanes = arithmetic.lanes();
        workers.forEach((columns + lanes - 1) / lanes, task -> {
            int column = task * lanes;
            int width = Math.min(lanes, columns - column);
            // A packed copy, because columns a power of two apart would evict one another from the cache.
            double[] panel = new double[side * lanes];
            for (int row = 0; row < side; row++) {
                System.arraycopy(in, row * columns + column, panel, row * lanes, lanes);
            }
            double[] tile = new double[Arithmetic.TILE_ROWS * lanes];
            for (int top = 0; top < side; top += Arithmetic.TILE_ROWS) {
                arithmetic.convolve(factors, side - 1 + top, panel, side, tile);
                int height = Math.min(Arithmetic.TILE_ROWS, side - top);
                for (int lane = 0; lane < width; lane++) {
                    for (int row = 0; row < height; row++) {
                        out[(column + lane) * side + top + row] = tile[row * lanes + lane];
                    }
                }
            }
        });
    }

    private void convolveLogs(double[] factors, int axis, double[] in, double[] out) {
        int side = shape[axis];
        int columns = grid.size() / side;
        double[] ones = new double[side];
        Arrays.fill(ones, 1);
        workers.forEach(columns, column -> {
            double[] line = new double[side];
            Arrays.setAll(line, row -> in[row * columns + column]);
            double[] terms = new double[side];
            double[] values = new double[side];
            Bands bands = passes[axis].bands(line);
            for (int row = 0; row < side; row++) {
                int from = bands.from(row);
                int width = bands.width(row);
                // The taps are symmetric, so they can be read forward.
                System.arraycopy(factors, side - 1 - row + from, terms, 0, width);
                System.arraycopy(line, from, values, 0, width);
                arithmetic.addScaled(1, values, terms, width);
                double largest = arithmetic.max(terms, width);
                if (Double.isFinite(largest)) {
                    arithmetic.exp(terms, -largest, terms, width);
                    largest += Math.log(arithmetic.dot(terms, ones, width));
                }
                out[column * side + row] = largest;
            }
        });
    }
}
