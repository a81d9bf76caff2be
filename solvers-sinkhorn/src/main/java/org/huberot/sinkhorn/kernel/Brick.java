package org.huberot.sinkhorn.kernel;

import java.util.Arrays;
import org.huberot.sinkhorn.arithmetic.Arithmetic;
import org.huberot.sinkhorn.arithmetic.Workers;
import org.huberot.sinkhorn.geometry.GridGeometry;

/** The box around some cells of a volume, and where each cell lies in its plane. Planes are padded to whole panels of {@link Arithmetic#multiplyPanel}. */
final class Brick {
    /** Work on some planes that follow each other, from the first on. */
    interface SlabTask {
        void run(int first, double[][] planes);
    }

    /** A slab is this many planes of targets, which share each pass over the sources. */
    private static final int SLAB = 16;

    /** By axis, the first index and the number of cells. */
    final int[] low = new int[3];

    final int[] size = new int[3];

    /** The padded length of a row, and the padded size of a plane. */
    final int width;

    final int area;

    /** By plane, the numbers of its cells in the list, and their slots in the plane. */
    final int[][] members;

    final int[][] slots;

    /** By plane and row, whether it holds a cell. */
    final boolean[][] occupied;

    Brick(GridGeometry grid, int[] cells, int lanes) {
        int[] shape = grid.shape();
        for (int axis = 2, stride = 1; axis >= 0; stride *= shape[axis--]) {
            int least = shape[axis];
            int most = 0;
            for (int cell : cells) {
                int index = cell / stride % shape[axis];
                least = Math.min(least, index);
                most = Math.max(most, index);
            }
            low[axis] = least;
            size[axis] = most - least + 1;
        }
        width = roundUp(size[2], 2 * lanes);
        area = roundUp(size[1], Arithmetic.PANEL_ROWS) * width;
        int[] counts = new int[size[0]];
        for (int cell : cells) {
            counts[cell / (shape[1] * shape[2]) - low[0]]++;
        }
        members = new int[size[0]][];
        slots = new int[size[0]][];
        for (int plane = 0; plane < size[0]; plane++) {
            members[plane] = new int[counts[plane]];
            slots[plane] = new int[counts[plane]];
        }
        occupied = new boolean[size[0]][size[1]];
        for (int k = cells.length - 1; k >= 0; k--) {
            int plane = cells[k] / (shape[1] * shape[2]) - low[0];
            int row = cells[k] / shape[2] % shape[1] - low[1];
            members[plane][--counts[plane]] = k;
            slots[plane][counts[plane]] = row * width + cells[k] % shape[2] - low[2];
            occupied[plane][row] = true;
        }
    }

    /** A box that is full, and whose cells have no numbers. */
    Brick(int[] low, int[] size, int lanes) {
        System.arraycopy(low, 0, this.low, 0, 3);
        System.arraycopy(size, 0, this.size, 0, 3);
        width = roundUp(size[2], 2 * lanes);
        area = roundUp(size[1], Arithmetic.PANEL_ROWS) * width;
        members = new int[size[0]][0];
        int[] all = new int[size[1] * size[2]];
        Arrays.setAll(all, cell -> cell / size[2] * width + cell % size[2]);
        slots = new int[size[0]][];
        Arrays.fill(slots, all);
        boolean[] rows = new boolean[size[1]];
        Arrays.fill(rows, true);
        occupied = new boolean[size[0]][];
        Arrays.fill(occupied, rows);
    }

    /** The last index on an axis. */
    int high(int axis) {
        return low[axis] + size[axis] - 1;
    }

    /** Runs a task on each slab, with planes of zeros. */
    void forEachSlab(Workers workers, SlabTask task) {
        workers.forEach(
                roundUp(size[0], SLAB) / SLAB,
                slab -> task.run(slab * SLAB, new double[Math.min(SLAB, size[0] - slab * SLAB)][area]));
    }

    static int roundUp(int count, int unit) {
        return (count + unit - 1) / unit * unit;
    }
}
