package org.huberot.sinkhorn.kernel;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReferenceArray;
import org.huberot.sinkhorn.arithmetic.Arithmetic;
import org.huberot.sinkhorn.geometry.GridGeometry;
import org.jspecify.annotations.Nullable;

/**
 * K between two squares of an image, for each offset between squares. A block is made when it is first needed.
 *
 * <p>Each block has a scale of its own, so K may span any range over the image as long as it spans a moderate one within a block.
 */
final class KernelBlocks {
    /** The logarithm of the largest entry of a block, and of a square of sources. */
    static final double HEADROOM = 320;

    /** The entries at the offsets from −w to w − 1 in both axes, or their spectrum. */
    static final class Block {
        final double[] values;

        /** The Euclidean norm of the entries. */
        final double norm;

        private Block(double[] values, double norm) {
            this.values = values;
            this.norm = norm;
        }
    }

    /** By block, the logarithms of the largest and the least entry of K. */
    final double[] most;

    final double[] least;

    private final GridGeometry grid;
    private final int side;
    private final double epsilon;
    private final boolean timesCost;
    private final Arithmetic arithmetic;
    private final int[] images;
    private final int down;
    private final int across;
    private final AtomicReferenceArray<@Nullable Block> entries;
    private final AtomicReferenceArray<@Nullable Block> spectra;

    /** With {@code timesCost}, entries are multiplied by their share of the largest cost, but the bounds stay those of K. */
    KernelBlocks(GridGeometry grid, int side, double epsilon, boolean timesCost, Arithmetic arithmetic) {
        this.grid = grid;
        this.side = side;
        this.epsilon = epsilon;
        this.timesCost = timesCost;
        this.arithmetic = arithmetic;
        down = OccupiedSquares.count(grid.shape()[0], side) - 1;
        across = OccupiedSquares.count(grid.shape()[1], side) - 1;
        most = new double[(2 * down + 1) * (2 * across + 1)];
        least = new double[most.length];
        images = new int[most.length];
        for (int block = 0; block < most.length; block++) {
            int rows = Math.abs(rowOffset(block));
            int columns = Math.abs(columnOffset(block));
            images[block] = 4 * (centre() + rows / side * (2 * across + 1) + columns / side)
                    + (rowOffset(block) < 0 ? 2 : 0)
                    + (columnOffset(block) < 0 ? 1 : 0);
            most[block] = -grid.cost(Math.max(0, rows - side + 1), Math.max(0, columns - side + 1)) / epsilon;
            least[block] = -grid.cost(
                            Math.min(grid.shape()[0], rows + side) - 1, Math.min(grid.shape()[1], columns + side) - 1)
                    / epsilon;
        }
        entries = new AtomicReferenceArray<>(most.length);
        spectra = new AtomicReferenceArray<>(most.length);
    }

    /** The largest ratio of two entries of one block, as a logarithm. */
    double range() {
        double range = 0;
        for (int block = 0; block < most.length; block++) {
            range = Math.max(range, most[block] - least[block]);
        }
        return range;
    }

    /** A number for a square, such that the block between two is {@code centre() + key(target) − key(source)}. */
    int key(OccupiedSquares tiles, int tile) {
        return tiles.rows[tile] * (2 * across + 1) + tiles.columns[tile];
    }

    int centre() {
        return most.length / 2;
    }

    // Two threads may make the same block at once, with the same result.
    Block entries(int block) {
        Block known = entries.get(block);
        if (known == null) {
            known = make(block);
            entries.set(block, known);
        }
        return known;
    }

    /** The spectrum of the block's mirror image that has no negative offset. Sharing it among four blocks spares the cache. */
    Block spectrum(int block, TileTransform transform) {
        int image = images[block] >> 2;
        Block known = spectra.get(image);
        if (known == null) {
            Block plain = make(image);
            known = new Block(transform.ofBlock(plain.values), plain.norm);
            spectra.set(image, known);
        }
        return known;
    }

    /** How a block is mirrored from the one whose {@link #spectrum} it has, as {@link Arithmetic#addSpectra} takes it. */
    int mirror(int block) {
        return images[block] & 3;
    }

    private Block make(int block) {
        double[] values = new double[4 * side * side];
        double[] shares = new double[values.length];
        Arrays.fill(values, Double.NEGATIVE_INFINITY);
        for (int row = 1; row < 2 * side; row++) {
            int rows = Math.abs(rowOffset(block) + row - side);
            for (int column = 1; column < 2 * side && rows < grid.shape()[0]; column++) {
                int columns = Math.abs(columnOffset(block) + column - side);
                if (columns < grid.shape()[1]) {
                    double cost = grid.cost(rows, columns);
                    values[row * 2 * side + column] = -cost / epsilon - most[block];
                    shares[row * 2 * side + column] = cost == 0 ? 0 : cost / grid.maxCost();
                }
            }
        }
        arithmetic.exp(values, HEADROOM, values, values.length);
        for (int at = 0; at < values.length && timesCost; at++) {
            values[at] *= shares[at];
        }
        return new Block(values, Math.sqrt(arithmetic.dot(values, values, values.length)));
    }

    private int rowOffset(int block) {
        return (block / (2 * across + 1) - down) * side;
    }

    private int columnOffset(int block) {
        return (block % (2 * across + 1) - across) * side;
    }
}
