package org.huberot.sinkhorn.kernel;

import java.util.Arrays;
import org.huberot.sinkhorn.arithmetic.Arithmetic;
import org.huberot.sinkhorn.arithmetic.Machine;
import org.huberot.sinkhorn.arithmetic.PerThread;
import org.huberot.sinkhorn.geometry.GridGeometry;

/**
 * The product of an {@link OffsetKernel} from all cells of an image to all, for inputs that fill most of it. K is symmetric, so this is both
 * K v and Kᵀu, and it stores nothing for any input.
 *
 * <p>A square of 8 × 8 targets first sums the blocks of 4 × 4 sources around it. The least of those sums is a bound from below that follows the
 * slope of the scalings. A farther block gives at most its total times K at the nearest offset, and each row of blocks is summed only as far out as that matters.
 */
final class ImageProduct {
    private static final int SQUARE = Arithmetic.TILE_ROWS;
    private static final int BLOCK = Arithmetic.RUN_LENGTH;
    private static final int BLOCKS_PER_SQUARE = SQUARE / BLOCK;

    /** The first sums reach this many blocks beyond a square. At the default η those are nearly always needed. */
    private static final int CORE = 2;

    private final class Scratch {
        final double[] sources = new double[runs.length * BLOCK];
        final double[] blockTotals = new double[blockRows * blockColumns];
        final double[] rowTotals = new double[blockRows];
        final double[] sums = new double[OccupiedSquares.count(height, SQUARE) * SQUARE * paddedWidth];
    }

    private final Machine machine;
    private final int height;
    private final int width;
    private final int paddedWidth;
    private final int blockRows;
    private final int blockColumns;
    private final int rowStride;
    private final int centre;

    /** The positions of the runs, block by block. */
    private final int[] runs;

    // By cell, its place among the sources and among the sums.
    private final int[] sourceSlots;
    private final int[] sumSlots;

    /** The largest K between a square and a block, by the rows and the columns of blocks from the one to the other. */
    private final double[][] most;

    private final PerThread<Scratch> scratch = new PerThread<>(() -> new Scratch());

    /** The table has offset zero in its middle. */
    ImageProduct(GridGeometry grid, double[] table, Machine machine) {
        this.machine = machine;
        height = grid.shape()[0];
        width = grid.shape()[1];
        paddedWidth = OccupiedSquares.count(width, SQUARE) * SQUARE;
        blockRows = OccupiedSquares.count(height, BLOCK);
        blockColumns = OccupiedSquares.count(width, BLOCK);
        rowStride = 2 * width - 1;
        centre = table.length / 2;
        int runsPerRow = blockColumns * BLOCK;
        runs = new int[blockRows * runsPerRow];
        Arrays.setAll(runs, run -> run / runsPerRow * BLOCK * rowStride + run % runsPerRow);
        sourceSlots = new int[grid.size()];
        Arrays.setAll(
                sourceSlots, cell -> (cell / width / BLOCK * runsPerRow + cell % width) * BLOCK + cell / width % BLOCK);
        sumSlots = new int[grid.size()];
        Arrays.setAll(sumSlots, cell -> cell / width * paddedWidth + cell % width);
        most = new double[2 * blockRows][2 * blockColumns];
        for (int row = 0; row < most.length; row++) {
            int start = centre + Math.min(height - 1, gap(row - blockRows)) * rowStride;
            Arrays.setAll(most[row], column -> table[start + Math.min(width - 1, gap(column - blockColumns))]);
        }
    }

    /** Whether this is faster than runs on the support alone. */
    static boolean suits(GridGeometry grid, int[] support) {
        return grid.shape().length == 2 && support.length >= grid.size() - grid.size() / 4;
    }

    /** Along an axis, the least offset in cells between a square and a block that begins so many blocks after it. */
    private static int gap(int blocks) {
        return Math.max(0, Math.max(blocks * BLOCK - (SQUARE - 1), -blocks * BLOCK - (BLOCK - 1)));
    }

    /** Multiplies values on some cells, and writes the sums at others. No entry of the table is above that of K. */
    void apply(OffsetTable table, int[] from, double[] values, int[] to, double[] out) {
        Scratch own = scratch.get();
        Arrays.fill(own.sources, 0);
        for (int k = 0; k < from.length; k++) {
            own.sources[sourceSlots[from[k]]] = values[k];
        }
        for (int row = 0; row < blockRows; row++) {
            addUp(own, row);
        }
        Arrays.fill(own.sums, 0);
        machine.workers().forEach(OccupiedSquares.count(height, SQUARE), row -> {
            int[] ranges = new int[4 * blockRows];
            for (int left = 0; left < width; left += SQUARE) {
                sum(table, own, row * SQUARE, left, ranges);
            }
        });
        for (int k = 0; k < to.length; k++) {
            out[k] = own.sums[sumSlots[to[k]]];
        }
    }

    private void addUp(Scratch own, int row) {
        double[] sources = own.sources;
        double rowTotal = 0;
        for (int block = row * blockColumns; block < (row + 1) * blockColumns; block++) {
            double total = 0;
            for (int run = 0; run < BLOCK; run++) {
                int at = (block * BLOCK + run) * BLOCK;
                total += (sources[at] + sources[at + 1]) + (sources[at + 2] + sources[at + 3]);
            }
            own.blockTotals[block] = total;
            rowTotal += total;
        }
        own.rowTotals[row] = rowTotal;
    }

    private void sum(OffsetTable table, Scratch own, int top, int left, int[] ranges) {
        int coreTop = Math.max(0, top / BLOCK - CORE);
        int coreBottom = Math.min(blockRows, top / BLOCK + BLOCKS_PER_SQUARE + CORE);
        int coreLeft = Math.max(0, left / BLOCK - CORE);
        int coreRight = Math.min(blockColumns, left / BLOCK + BLOCKS_PER_SQUARE + CORE);
        int ends = 0;
        for (int row = coreTop; row < coreBottom; row++) {
            ends = append(ranges, ends, row, coreLeft, coreRight);
        }
        add(table, own, top, left, ranges, ends);

        double bar = machine.negligible() * least(own.sums, top, left) / own.blockTotals.length;
        int origin = blockColumns - left / BLOCK;
        ends = 0;
        for (int row = 0; row < blockRows; row++) {
            double[] bounds = most[row - top / BLOCK + blockRows];
            if (own.rowTotals[row] * bounds[blockColumns] <= bar * blockColumns) {
                continue;
            }
            int first = 0;
            while (first < blockColumns
                    && own.blockTotals[row * blockColumns + first] * bounds[origin + first] <= bar) {
                first++;
            }
            int last = blockColumns - 1;
            while (last > first && own.blockTotals[row * blockColumns + last] * bounds[origin + last] <= bar) {
                last--;
            }
            if (row >= coreTop && row < coreBottom) {
                ends = append(ranges, ends, row, first, Math.min(last + 1, coreLeft));
                first = Math.max(first, coreRight);
            }
            ends = append(ranges, ends, row, first, last + 1);
        }
        add(table, own, top, left, ranges, ends);
    }

    /** Adds the runs of some blocks of a row to the ranges, and returns how many ends those now have. */
    private int append(int[] ranges, int ends, int row, int from, int to) {
        if (from >= to) {
            return ends;
        }
        int first = (row * blockColumns + from) * BLOCK;
        int at = ends;
        if (ends > 0 && ranges[ends - 1] == first) {
            at--;
        } else {
            ranges[at++] = first;
        }
        ranges[at] = (row * blockColumns + to) * BLOCK;
        return at + 1;
    }

    private void add(OffsetTable table, Scratch own, int top, int left, int[] ranges, int ends) {
        Arithmetic arithmetic = machine.arithmetic();
        int right = Math.min(width, left + SQUARE);
        for (int range = 0; range < ends; range += 2) {
            for (int column = left; column < right; column += arithmetic.lanes()) {
                arithmetic.spreadRange(
                        table.strips,
                        table.index,
                        centre + top * rowStride + column,
                        runs,
                        ranges[range],
                        ranges[range + 1],
                        own.sources,
                        own.sums,
                        top * paddedWidth + column,
                        paddedWidth);
            }
        }
    }

    private double least(double[] sums, int top, int left) {
        double least = Double.POSITIVE_INFINITY;
        int columns = Math.min(SQUARE, width - left);
        for (int row = top; row < Math.min(height, top + SQUARE); row++) {
            for (int column = 0; column < columns; column++) {
                double sum = sums[row * paddedWidth + left + column];
                least = sum < least ? sum : least;
            }
        }
        return least;
    }
}
