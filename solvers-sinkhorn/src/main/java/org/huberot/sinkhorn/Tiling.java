package org.huberot.sinkhorn;

import java.util.Arrays;

/**
 * Covers a grid with tiles of targets and a support with runs of sources, the shapes that {@link Arithmetic} works on.
 *
 * <p>Tiles and runs overhang the grid and the support. The slots outside hold zero or are ignored, and the table has a
 * margin for them to read. A grid of one dimension is folded into rows.
 */
final class Tiling {
    /** The runs of one support, by the position of their first cell, and the slot of each atom among their cells. */
    static final class Runs {
        final int[] starts;
        final int[] slotOfAtom;

        private Runs(int[] starts, int[] slotOfAtom) {
            this.starts = starts;
            this.slotOfAtom = slotOfAtom;
        }
    }

    final int rowStride;
    final int margin;
    final int tileSize;
    /** For each tile, the index in the padded table of its first cell's offset from position zero. */
    final int[] tiles;

    final int[] slotOfCell;

    private final GridGeometry grid;
    private final int[] slotAtPosition;

    Tiling(GridGeometry grid, int lanes) {
        this.grid = grid;
        int[] shape = grid.shape();
        int width = shape.length == 1 ? lanes : shape[shape.length - 1];
        int height = shape.length == 1 ? (shape[0] + lanes - 1) / lanes : shape[shape.length - 2];
        rowStride = shape.length == 1 ? lanes : 2 * width - 1;
        margin = (Arithmetic.TILE_ROWS + Arithmetic.RUN_LENGTH) * rowStride + lanes;
        tileSize = Arithmetic.TILE_ROWS * lanes;
        int across = (width + lanes - 1) / lanes;
        int down = (height + Arithmetic.TILE_ROWS - 1) / Arithmetic.TILE_ROWS;
        int planes = (grid.size() + width * height - 1) / (width * height);
        tiles = new int[planes * down * across];
        slotOfCell = new int[grid.size()];
        for (int cell = 0; cell < grid.size(); cell++) {
            int column = cell % width;
            int row = cell / width % height;
            int tile = (cell / (width * height) * down + row / Arithmetic.TILE_ROWS) * across + column / lanes;
            int within = row % Arithmetic.TILE_ROWS * lanes + column % lanes;
            slotOfCell[cell] = tile * tileSize + within;
            if (within == 0) {
                tiles[tile] = margin + grid.table().length / 2 + grid.position(cell);
            }
        }
        slotAtPosition = new int[grid.position(grid.size() - 1) + margin];
        Arrays.fill(slotAtPosition, -1);
    }

    /** Starts a run at each cell that no earlier run covers. Not for concurrent use. */
    Runs cover(int[] support) {
        int[] starts = new int[support.length];
        int[] slotOfAtom = new int[support.length];
        int count = 0;
        for (int atom = 0; atom < support.length; atom++) {
            int position = grid.position(support[atom]);
            if (slotAtPosition[position] < 0) {
                for (int cell = 0; cell < Arithmetic.RUN_LENGTH; cell++) {
                    slotAtPosition[position + cell * rowStride] = count * Arithmetic.RUN_LENGTH + cell;
                }
                starts[count++] = position;
            }
            slotOfAtom[atom] = slotAtPosition[position];
        }
        for (int slot = 0; slot < count * Arithmetic.RUN_LENGTH; slot++) {
            slotAtPosition[starts[slot / Arithmetic.RUN_LENGTH] + slot % Arithmetic.RUN_LENGTH * rowStride] = -1;
        }
        return new Runs(Arrays.copyOf(starts, count), slotOfAtom);
    }
}
