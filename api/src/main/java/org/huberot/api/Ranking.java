package org.huberot.api;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Sorts finite numbers together with their positions, in near linear time, by dealing them into buckets of equal width. Equal numbers
 * keep their order. It reuses its arrays, so each thread needs its own.
 */
public final class Ranking {
    /** A bucket of up to this many numbers is left to insertion. */
    private static final int SHORT = 24;

    /** Three rounds of equal widths set outliers and heavy tails apart. Values that are still crowded span many orders of magnitude. */
    private static final int EVEN_ROUNDS = 3;

    /** Up to this size, arrays are kept for the next call of {@link #sortedCopy}, which finds them in the cache. */
    private static final int MOST_KEPT = 1 << 15;

    private static final AtomicReference<@Nullable Ranking> SPARE = new AtomicReference<>();

    private final double[] sorted;
    private final int[] order;
    private final int[] buckets;
    private final int[] ends;

    /** For up to this many numbers. */
    public Ranking(int capacity) {
        sorted = new double[capacity];
        order = new int[capacity];
        buckets = new int[capacity];
        ends = new int[2 * capacity + 1];
    }

    /** Some finite numbers in ascending order, with 0.0 for -0.0. */
    static double[] sortedCopy(double[] values) {
        Ranking spare = SPARE.getAndSet(null);
        Ranking ranking = spare != null && spare.sorted.length >= values.length ? spare : new Ranking(values.length);
        ranking.sort(values, values.length);
        double[] copy = new double[values.length];
        for (int k = 0; k < copy.length; k++) {
            copy[k] = ranking.sorted[k] + 0.0;
        }
        SPARE.set(ranking.sorted.length <= MOST_KEPT ? ranking : spare);
        return copy;
    }

    /** The numbers of the last sort, ascending, in an array that the next sort overwrites. */
    public double[] sorted() {
        return sorted;
    }

    /** Where each of them stood before. */
    public int[] order() {
        return order;
    }

    /** Sorts the first {@code count} values, which are left as they are. */
    public void sort(double[] values, int count) {
        deal(values, count, 0, null, ends, 1);
        for (int rank = 1; rank < count; rank++) {
            double value = sorted[rank];
            if (sorted[rank - 1] > value) {
                int position = order[rank];
                int at = rank;
                do {
                    sorted[at] = sorted[at - 1];
                    order[at] = order[at - 1];
                    at--;
                } while (at > 0 && sorted[at - 1] > value);
                sorted[at] = value;
                order[at] = position;
            }
        }
    }

    /** Writes the values from {@code offset} on, in order but for short runs. A crowded bucket, as beside an outlier, is dealt again. */
    private void deal(double[] values, int count, int offset, int @Nullable [] positions, int[] starts, int round) {
        int last = 2 * count - 1;
        chooseBuckets(values, count, last, round <= EVEN_ROUNDS);
        Arrays.fill(starts, 0, last + 2, 0);
        for (int k = 0; k < count; k++) {
            starts[buckets[k] + 1]++;
        }
        int crowd = 0;
        for (int bucket = 0, passed = 0; bucket <= last; bucket++) {
            crowd = Math.max(crowd, starts[bucket + 1]);
            passed += starts[bucket + 1];
            starts[bucket + 1] = passed;
        }
        for (int k = 0; k < count; k++) {
            int rank = offset + starts[buckets[k]]++;
            sorted[rank] = values[k];
            order[rank] = positions == null ? k : positions[k];
        }
        if (crowd > SHORT) {
            dealCrowds(offset, starts, last, round + 1);
        }
    }

    /** Buckets of equal width in the values, or else in their bits, of which each round then settles at least four. */
    private void chooseBuckets(double[] values, int count, int last, boolean even) {
        double least = values[0];
        double most = least;
        for (int k = 1; k < count; k++) {
            least = values[k] < least ? values[k] : least;
            most = values[k] > most ? values[k] : most;
        }
        double perUnit = last / (most - least);
        if (even && perUnit >= Double.MIN_NORMAL && Double.isFinite(perUnit)) {
            for (int k = 0; k < count; k++) {
                buckets[k] = (int) ((values[k] - least) * perUnit);
            }
            return;
        }
        long first = key(least);
        int shift = Math.max(0, Long.numberOfLeadingZeros(last) + 1 - Long.numberOfLeadingZeros(key(most) - first));
        for (int k = 0; k < count; k++) {
            buckets[k] = (int) ((key(values[k]) - first) >>> Math.min(shift, Long.SIZE - 1));
        }
    }

    /** An integer that rises with the value, and is the same for both zeros. */
    private static long key(double value) {
        long size = Double.doubleToRawLongBits(Math.abs(value));
        return value < 0 ? -size : size;
    }

    private void dealCrowds(int offset, int[] bucketEnds, int last, int round) {
        for (int bucket = 0, from = offset; bucket <= last; bucket++) {
            int to = offset + bucketEnds[bucket];
            if (to - from > SHORT && !ascends(sorted, from, to)) {
                deal(
                        Arrays.copyOfRange(sorted, from, to),
                        to - from,
                        from,
                        Arrays.copyOfRange(order, from, to),
                        new int[2 * (to - from) + 1],
                        round);
            }
            from = to;
        }
    }

    /** Whether a stretch of values never falls. */
    static boolean ascends(double[] values, int from, int to) {
        for (int k = from + 1; k < to; k++) {
            if (values[k] < values[k - 1]) {
                return false;
            }
        }
        return true;
    }
}
