package org.huberot.sinkhorn.kernel;

import java.util.List;
import org.huberot.sinkhorn.arithmetic.Arithmetic;

/** The product with a sum of terms that split by axis, from one box to another. */
final class SeparableSum {
    /** A weight times one band for each axis, none of whose entries exceeds 1. */
    record Term(double weight, List<Band> bands) {}

    private static final int ROWS = Arithmetic.PANEL_ROWS;

    private final List<Term> terms;
    private final Arithmetic arithmetic;
    private final double negligible;
    private final int columns;

    /** By term, the sum of the magnitudes of its weight and all later ones. */
    private final double[] tails;

    /** The last terms may be left out where they are proven to add less than the share {@code negligible}. */
    SeparableSum(List<Term> terms, double negligible, Arithmetic arithmetic) {
        this.terms = terms;
        this.negligible = negligible;
        this.arithmetic = arithmetic;
        columns = 2 * arithmetic.lanes();
        tails = new double[terms.size() + 1];
        for (int term = terms.size() - 1; term >= 0; term--) {
            tails[term] = tails[term + 1] + Math.abs(terms.get(term).weight());
        }
    }

    /** At most about how many multiply-adds a product takes. */
    double work(Brick from, Brick to) {
        double work = 0;
        for (Term term : terms) {
            work += from.area * work(term, 0, ROWS, from, to)
                    + (double) to.size[0] * from.width * work(term, 1, ROWS, from, to)
                    + (double) to.size[0] * to.size[1] * work(term, 2, columns, from, to);
        }
        return work;
    }

    private static double work(Term term, int axis, int panel, Brick from, Brick to) {
        double work = 0;
        for (int target = 0; target < to.size[axis]; target += panel) {
            work += panel * term.bands().get(axis).length(to.low[axis] + target, panel, from, axis);
        }
        return work;
    }

    /** Copies a plane of sources to where {@link #add} reads it: each stretch as wide as a panel is followed by the same stretch of the next plane. */
    void pack(Brick from, int plane, double[] sources, int at, double[] packed) {
        for (int slot = 0; slot < from.area; slot += columns) {
            System.arraycopy(sources, at + slot, packed, slot * from.size[0] + plane * columns, columns);
        }
    }

    /**
     * Adds the product to some planes of targets, from the first on. A plane is done once the later terms are negligible beside what it holds at all its
     * cells, so it must hold no more than the final sum.
     *
     * @param total the sum of the sources, or infinity if no term may be left out
     */
    void add(Brick from, double[] packed, double total, Brick to, int first, double[][] planes) {
        // One more stretch keeps the planes of the slab out of each other's sets in the cache.
        int stride = from.area + columns;
        double[] slab = new double[Brick.roundUp(planes.length, ROWS) * stride];
        double[] sheet = new double[ROWS * from.width];
        int[] lacking = new int[planes.length];
        for (int k = 0; k < terms.size(); k++) {
            Term term = terms.get(k);
            double least = tails[k] * total / negligible;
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
            acrossPlanes(term.bands().get(0), from, packed, to.low[0] + first + low, high - low, slab, stride);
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

    /** Convolves along the first axis, for so many targets from the first on. */
    private void acrossPlanes(Band band, Brick from, double[] packed, int first, int count, double[] slab, int stride) {
        for (int slot = 0; slot < from.area; slot += columns) {
            for (int plane = 0; plane < count; plane += ROWS) {
                int begin = band.begin(first + plane, from, 0);
                arithmetic.multiplyPanel(
                        band.entries,
                        band.index(first + plane, begin),
                        band.stride,
                        packed,
                        slot * from.size[0] + (begin - from.low[0]) * columns,
                        columns,
                        band.length(first + plane, ROWS, from, 0),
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
            Term term, Brick from, double[] slab, int at, double[] sheet, Brick to, boolean[] occupied, double[] out) {
        Band down = term.bands().get(1);
        Band across = term.bands().get(2);
        for (int row = 0; row < to.size[1]; row += ROWS) {
            boolean wanted = false;
            for (int next = row; next < Math.min(to.size[1], row + ROWS); next++) {
                wanted |= occupied[next];
            }
            int target = to.low[1] + row;
            int begin = down.begin(target, from, 1);
            int length = down.length(target, ROWS, from, 1);
            if (!wanted || length == 0) {
                continue;
            }
            for (int column = 0; column < from.width; column += columns) {
                arithmetic.multiplyPanel(
                        down.entries,
                        down.index(target, begin),
                        down.stride,
                        slab,
                        at + (begin - from.low[1]) * from.width + column,
                        from.width,
                        length,
                        1,
                        false,
                        sheet,
                        column,
                        from.width);
            }
            for (int column = 0; column < to.width; column += columns) {
                target = to.low[2] + column;
                begin = across.begin(target, from, 2);
                arithmetic.multiplyPanel(
                        sheet,
                        begin - from.low[2],
                        from.width,
                        across.entries,
                        across.index(target, begin),
                        across.stride,
                        across.length(target, columns, from, 2),
                        term.weight(),
                        true,
                        out,
                        row * to.width + column,
                        to.width);
            }
        }
    }
}
