package org.huberot.sinkhorn.kernel;

import java.util.List;
import org.huberot.sinkhorn.arithmetic.Arithmetic;
import org.huberot.sinkhorn.arithmetic.Machine;
import org.huberot.sinkhorn.geometry.GridGeometry;

/** The product with a {@link GaussianMixture}: for each term, one convolution along each axis. */
final class FarField {
    private static final int ROWS = Arithmetic.PANEL_ROWS;

    private final Arithmetic arithmetic;
    private final double negligible;
    private final int columns;
    private final double[] weights;

    /** By term, the sum of the magnitudes of its weight and all later ones. */
    private final double[] tails;

    /** By term and axis: the Gaussian by offset, with offset zero in the middle, and the largest offset that matters. */
    private final double[][][] taps;

    private final int[][] reaches;

    FarField(GridGeometry grid, GaussianMixture mixture, boolean timesCost, Machine machine) {
        arithmetic = machine.arithmetic();
        negligible = machine.negligible();
        columns = 2 * arithmetic.lanes();
        List<GaussianMixture.Term> terms = mixture.terms;
        weights = terms.stream()
                .mapToDouble(term -> timesCost ? term.costWeight() : term.weight())
                .toArray();
        tails = new double[weights.length + 1];
        taps = new double[weights.length][3][];
        reaches = new int[weights.length][3];
        for (int term = weights.length - 1; term >= 0; term--) {
            tails[term] = tails[term + 1] + Math.abs(weights[term]);
            for (int axis = 0; axis < 3; axis++) {
                double spacing = grid.spacing(axis);
                // The near field subtracts whole terms, so none is cut off within its radius.
                int reach = (int) Math.min(
                        grid.shape()[axis] - 1,
                        Math.max(mixture.radius, terms.get(term).reach()) / spacing);
                int middle = grid.shape()[axis] + Math.max(ROWS, columns);
                double[] gaussian = new double[2 * middle + 1];
                for (int offset = 0; offset <= reach; offset++) {
                    gaussian[middle + offset] =
                            Math.exp(-terms.get(term).decay() * (offset * spacing) * (offset * spacing));
                    gaussian[middle - offset] = gaussian[middle + offset];
                }
                taps[term][axis] = gaussian;
                reaches[term][axis] = reach;
            }
        }
    }

    /** At most about how many multiply-adds a product takes. */
    double work(Brick from, Brick to) {
        double work = 0;
        for (int[] reach : reaches) {
            work += (double) from.area * Math.min(from.size[0], 2 * reach[0] + ROWS)
                    + (double) to.size[1] * from.width * Math.min(from.size[1], 2 * reach[1] + ROWS)
                    + (double) to.area * Math.min(from.size[2], 2 * reach[2] + columns);
        }
        return work * to.size[0];
    }

    /** Copies a plane of sources to where {@link #add} reads it: each stretch as wide as a panel is followed by the same stretch of the next plane. */
    void pack(Brick from, int plane, double[] sources, int at, double[] packed) {
        for (int slot = 0; slot < from.area; slot += columns) {
            System.arraycopy(sources, at + slot, packed, slot * from.size[0] + plane * columns, columns);
        }
    }

    /**
     * Adds the product to some planes of targets, from the first on, which already hold the near field. A plane is done once the wider terms are proven
     * negligible at all its cells.
     *
     * @param total the sum of the sources
     */
    void add(Brick from, double[] packed, double total, Brick to, int first, double[][] planes) {
        // One more stretch keeps the planes of the slab out of each other's sets in the cache.
        int stride = from.area + columns;
        double[] slab = new double[Brick.roundUp(planes.length, ROWS) * stride];
        double[] sheet = new double[ROWS * from.width];
        int[] lacking = new int[planes.length];
        for (int term = 0; term < weights.length; term++) {
            double least = tails[term] * total / negligible;
            int low = planes.length;
            int high = 0;
            for (int plane = 0; plane < planes.length; plane++) {
                lacking[plane] = firstBelow(least, planes[plane], to.slots[first + plane], lacking[plane]);
                if (lacking[plane] < to.slots[first + plane].length) {
                    low = Math.min(low, plane);
                    high = plane + 1;
                }
            }
            if (low >= high) {
                break;
            }
            acrossPlanes(term, from, packed, to.low[0] + first + low - from.low[0], high - low, slab, stride);
            for (int plane = low; plane < high; plane++) {
                if (lacking[plane] < to.slots[first + plane].length) {
                    withinPlane(
                            term,
                            from,
                            slab,
                            (plane - low) * stride,
                            sheet,
                            to,
                            to.occupied[first + plane],
                            planes[plane]);
                }
            }
        }
    }

    /** The bar falls from term to term and the sums rise, so the search goes on from where it stopped. */
    private static int firstBelow(double least, double[] sums, int[] slots, int from) {
        int cell = from;
        while (cell < slots.length && sums[slots[cell]] >= least) {
            cell++;
        }
        return cell;
    }

    /** Convolves along the first axis, for so many planes from one that is {@code shift} after the first of the sources. */
    private void acrossPlanes(int term, Brick from, double[] packed, int shift, int count, double[] slab, int stride) {
        double[] gaussian = taps[term][0];
        int reach = reaches[term][0];
        int depth = from.size[0];
        for (int slot = 0; slot < from.area; slot += columns) {
            for (int plane = 0; plane < count; plane += ROWS) {
                int target = shift + plane;
                int begin = Math.max(0, target - reach);
                int inner = Math.max(0, Math.min(depth, target + ROWS + reach) - begin);
                arithmetic.multiplyPanel(
                        gaussian,
                        gaussian.length / 2 + begin - target,
                        -1,
                        packed,
                        slot * depth + begin * columns,
                        columns,
                        inner,
                        1,
                        false,
                        slab,
                        plane * stride + slot,
                        stride);
            }
        }
    }

    /** Convolves one plane of the slab along the other two axes. */
    private void withinPlane(
            int term, Brick from, double[] slab, int at, double[] sheet, Brick to, boolean[] occupied, double[] out) {
        double[] down = taps[term][1];
        double[] across = taps[term][2];
        int[] reach = reaches[term];
        for (int row = 0; row < to.size[1]; row += ROWS) {
            boolean wanted = false;
            for (int next = row; next < Math.min(to.size[1], row + ROWS); next++) {
                wanted |= occupied[next];
            }
            int target = to.low[1] + row - from.low[1];
            int begin = Math.max(0, target - reach[1]);
            int inner = Math.min(from.size[1], target + ROWS + reach[1]) - begin;
            if (!wanted || inner <= 0) {
                continue;
            }
            for (int column = 0; column < from.width; column += columns) {
                arithmetic.multiplyPanel(
                        down,
                        down.length / 2 + begin - target,
                        -1,
                        slab,
                        at + begin * from.width + column,
                        from.width,
                        inner,
                        1,
                        false,
                        sheet,
                        column,
                        from.width);
            }
            for (int column = 0; column < to.width; column += columns) {
                target = to.low[2] + column - from.low[2];
                begin = Math.max(0, target - reach[2]);
                inner = Math.min(from.size[2], target + columns + reach[2]) - begin;
                if (inner > 0) {
                    arithmetic.multiplyPanel(
                            sheet,
                            begin,
                            from.width,
                            across,
                            across.length / 2 + target - begin,
                            -1,
                            inner,
                            weights[term],
                            true,
                            out,
                            row * to.width + column,
                            to.width);
                }
            }
        }
    }
}
