package org.huberot.sinkhorn.kernel;

import org.huberot.sinkhorn.arithmetic.Arithmetic;

/**
 * A Gaussian between two evenly spaced sets of points on one axis of a volume, cut off at a reach, as {@link Arithmetic#multiplyPanel} reads it.
 *
 * <p>On the first two axes it is the left factor, with a row for each target. On the last it is the right factor, with a row for each source. Between a
 * set and itself, all rows are parts of one array of taps.
 */
final class Band {
    /** So many points, from a first position on. */
    record Points(double first, double spacing, int count) {
        double at(int index) {
            return first + index * spacing;
        }
    }

    /** Panels overhang the last target by less than this. */
    private static final int OVERHANG = 64;

    final double[] entries;

    /** From one row to the next. */
    final int stride;

    private final int origin;
    private final boolean left;

    /** By target, the first source within reach and the one after the last. */
    private final int[] begins;

    private final int[] ends;

    /** The entries are {@code height × exp(−decay × distance²)}. */
    Band(Points from, Points to, int axis, double height, double decay, double reach) {
        left = axis < 2;
        int targets = to.count() + OVERHANG;
        begins = new int[targets];
        ends = new int[targets];
        for (int target = 0; target < targets; target++) {
            begins[target] = (int) Math.max(0, Math.ceil((to.at(target) - reach - from.first()) / from.spacing()));
            ends[target] = (int)
                    Math.min(from.count(), Math.floor((to.at(target) + reach - from.first()) / from.spacing()) + 1);
        }
        if (from.equals(to)) {
            stride = -1;
            origin = targets;
            entries = new double[2 * targets + 1];
            for (int offset = 0; offset < ends[0]; offset++) {
                double distance = offset * from.spacing();
                entries[origin + offset] = height * Math.exp(-decay * distance * distance);
                entries[origin - offset] = entries[origin + offset];
            }
        } else {
            stride = left ? from.count() : targets;
            origin = 0;
            entries = new double[from.count() * targets];
            for (int target = 0; target < to.count(); target++) {
                for (int source = begins[target]; source < ends[target]; source++) {
                    double distance = to.at(target) - from.at(source);
                    entries[index(target, source)] = height * Math.exp(-decay * distance * distance);
                }
            }
        }
    }

    int index(int target, int source) {
        return origin + (left ? target * stride + source : source * stride + target);
    }

    /** The first source in a box that reaches a target or any later one. */
    int begin(int target, Brick from, int axis) {
        return Math.max(from.low[axis], begins[target]);
    }

    /** How many sources in a box reach so many targets from the first on. */
    int length(int first, int count, Brick from, int axis) {
        return Math.max(
                0, Math.min(from.low[axis] + from.size[axis], ends[first + count - 1]) - begin(first, from, axis));
    }
}
