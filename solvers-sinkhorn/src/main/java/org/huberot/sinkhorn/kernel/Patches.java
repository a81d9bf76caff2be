package org.huberot.sinkhorn.kernel;

import java.util.Arrays;
import org.huberot.sinkhorn.geometry.GridGeometry;

/**
 * Slots grouped into patches of neighbouring cells, with a box around each, so that whole pairs of patches can be shown
 * not to matter.
 *
 * <p>The kernel never rises with distance. So what a patch of sources gives to any cell of a patch of targets lies
 * between the sum of its values times K at the largest and at the smallest offset between the two boxes.
 */
final class Patches {
    /** Patch p holds the units, which are tiles or runs, from {@code first[p]} to below {@code first[p + 1]}. */
    final int[] first;

    private final int unitSize;
    // By patch and axis, in units of position: the least and the greatest cell.
    private final int[][] low;
    private final int[][] high;

    /**
     * @param patchOfUnit ascending from zero without gaps
     * @param cells the cells that are in use
     * @param slots the slot of each of those
     */
    Patches(GridGeometry grid, int[] patchOfUnit, int unitSize, int[] cells, int[] slots) {
        this.unitSize = unitSize;
        int count = patchOfUnit[patchOfUnit.length - 1] + 1;
        first = new int[count + 1];
        for (int unit = 0; unit < patchOfUnit.length; unit++) {
            first[patchOfUnit[unit] + 1] = unit + 1;
        }
        int[] shape = grid.shape();
        low = new int[count][shape.length];
        high = new int[count][shape.length];
        Arrays.stream(low).forEach(corner -> Arrays.fill(corner, Integer.MAX_VALUE));
        for (int k = 0; k < cells.length; k++) {
            int patch = patchOfUnit[slots[k] / unitSize];
            for (int axis = shape.length - 1, rest = cells[k], stride = 1; axis >= 0; axis--) {
                low[patch][axis] = Math.min(low[patch][axis], rest % shape[axis] * stride);
                high[patch][axis] = Math.max(high[patch][axis], rest % shape[axis] * stride);
                rest /= shape[axis];
                stride *= 2 * shape[axis] - 1;
            }
        }
    }

    int count() {
        return low.length;
    }

    /** The sum of the slots of each patch. */
    double[] sums(double[] slotted) {
        double[] sums = new double[count()];
        // A lone patch is needed whatever it holds.
        if (sums.length == 1) {
            return sums;
        }
        for (int patch = 0; patch < sums.length; patch++) {
            double sum = 0;
            for (int slot = first[patch] * unitSize; slot < first[patch + 1] * unitSize; slot++) {
                sum += slotted[slot];
            }
            sums[patch] = sum;
        }
        return sums;
    }

    /**
     * The units that a patch of targets needs, as pairs of a first and an end. Together the others give less than the
     * share {@code negligible} of the sum at each of its cells.
     *
     * @param table K by offset, with offset zero at {@code centre}
     */
    int[] neededBy(Patches targets, int target, double[] sums, double[] table, int centre, double negligible) {
        double[] most = new double[sums.length];
        double least = 0;
        for (int patch = 0; patch < sums.length; patch++) {
            int nearest = centre;
            int farthest = centre;
            for (int axis = 0; axis < low[patch].length; axis++) {
                int after = low[patch][axis] - targets.high[target][axis];
                int before = targets.low[target][axis] - high[patch][axis];
                nearest += Math.max(0, Math.max(after, before));
                farthest -= Math.min(after, before);
            }
            most[patch] = sums[patch] * table[nearest];
            least += sums[patch] * table[farthest];
        }
        double bar = negligible * least / sums.length;
        int[] ranges = new int[sums.length + 1];
        int ends = 0;
        for (int patch = 0; patch <= sums.length; patch++) {
            boolean needed = patch < sums.length && most[patch] >= bar;
            if (needed == (ends % 2 == 0)) {
                ranges[ends++] = first[patch];
            }
        }
        return Arrays.copyOf(ranges, ends);
    }
}
