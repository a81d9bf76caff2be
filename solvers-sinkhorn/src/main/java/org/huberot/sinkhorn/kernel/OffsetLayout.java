package org.huberot.sinkhorn.kernel;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.huberot.sinkhorn.arithmetic.Arithmetic;
import org.huberot.sinkhorn.geometry.GridGeometry;

/**
 * Covers a grid with tiles of targets and a support with runs of sources, the shapes that {@link Arithmetic} works on.
 *
 * <p>Tiles and runs overhang the grid and the support. The slots outside hold zero or are ignored, and the table has a
 * margin for them to read. A grid of one dimension is folded into rows.
 */
final class OffsetLayout {
    /** A patch is this many rows and columns: a multiple of the sides of a tile. */
    private static final int PATCH_SIDE = 16;

    /** Tiles or runs, ordered by patch. */
    static final class Cover {
        /** The position of the first cell of each. */
        final int[] starts;

        /** The slot of each covered cell. */
        final int[] slots;

        final int slotCount;
        final Patches patches;

        private Cover(int[] starts, int[] slots, int slotCount, Patches patches) {
            this.starts = starts;
            this.slots = slots;
            this.slotCount = slotCount;
            this.patches = patches;
        }
    }

    final int rowStride;
    final int margin;
    final int tileSize;

    /** Their starts are indices into the padded table, of the offset from position zero. */
    final Cover tiles;

    private final GridGeometry grid;
    private final int width;
    private final int height;
    private final int[] startAtPosition;

    OffsetLayout(GridGeometry grid, int lanes) {
        this.grid = grid;
        int[] shape = grid.shape();
        width = shape.length == 1 ? lanes : shape[shape.length - 1];
        height = shape.length == 1 ? (shape[0] + lanes - 1) / lanes : shape[shape.length - 2];
        rowStride = shape.length == 1 ? lanes : 2 * width - 1;
        margin = (Arithmetic.TILE_ROWS + Arithmetic.RUN_LENGTH) * rowStride + lanes;
        tileSize = Arithmetic.TILE_ROWS * lanes;
        startAtPosition = new int[grid.position(grid.size() - 1) + margin];
        int[] cells = IntStream.range(0, grid.size()).toArray();
        int[] corners = new int[cells.length];
        int[] within = new int[cells.length];
        for (int cell : cells) {
            int row = cell / width % height % Arithmetic.TILE_ROWS;
            int column = cell % width % lanes;
            corners[cell] = cell - row * width - column;
            within[cell] = row * lanes + column;
        }
        tiles = arrange(cells, corners, within, tileSize, margin + grid.table().length / 2);
    }

    /** Starts a run at each cell that no earlier run covers. Not for concurrent use. */
    Cover runs(int[] support) {
        Arrays.fill(startAtPosition, -1);
        int[] starts = new int[support.length];
        int[] within = new int[support.length];
        for (int atom = 0; atom < support.length; atom++) {
            int position = grid.position(support[atom]);
            if (startAtPosition[position] < 0) {
                for (int cell = 0; cell < Arithmetic.RUN_LENGTH; cell++) {
                    startAtPosition[position + cell * rowStride] = support[atom];
                }
            }
            starts[atom] = startAtPosition[position];
            within[atom] = (position - grid.position(starts[atom])) / rowStride;
        }
        return arrange(support, starts, within, Arithmetic.RUN_LENGTH, 0);
    }

    /** Numbers the units, each known by its first cell, patch by patch. */
    private Cover arrange(int[] cells, int[] firstCells, int[] within, int unitSize, int shift) {
        long[] units = IntStream.range(0, cells.length)
                .filter(k -> within[k] == 0)
                .mapToLong(k -> key(cells[k]))
                .sorted()
                .toArray();
        int[] starts = new int[units.length];
        int[] patchOfUnit = new int[units.length];
        for (int unit = 0; unit < units.length; unit++) {
            starts[unit] = shift + grid.position((int) units[unit]);
            patchOfUnit[unit] =
                    unit == 0 ? 0 : patchOfUnit[unit - 1] + (units[unit] >> 32 == units[unit - 1] >> 32 ? 0 : 1);
        }
        int[] slots = new int[cells.length];
        Arrays.setAll(slots, k -> Arrays.binarySearch(units, key(firstCells[k])) * unitSize + within[k]);
        return new Cover(
                starts, slots, units.length * unitSize, new Patches(grid, patchOfUnit, unitSize, cells, slots));
    }

    /** The first cell of the patch in the high half, and the cell in the low half. A small grid is all one patch. */
    private long key(int cell) {
        long patch = grid.size() <= KernelChoice.SMALL
                ? 0
                : cell - cell / width % height % PATCH_SIDE * width - cell % width % PATCH_SIDE;
        return (patch << 32) | cell;
    }
}
