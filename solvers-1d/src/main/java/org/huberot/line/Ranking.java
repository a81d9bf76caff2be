package org.huberot.line;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Sorts finite numbers together with their positions, in near linear time, by dealing them into buckets of equal width. Equal numbers
 * keep their order. It reuses its arrays, so each thread needs its own.
 */
final class Ranking {
    /** A bucket of up to this many numbers is left to insertion. */
    private static final int SHORT = 24;

    private final double[] sorted;
    private final int[] order;
    private final int[] buckets;
    private final int[] ends;

    /** For up to this many numbers. */
    Ranking(int capacity) {
        sorted = new double[capacity];
        order = new int[capacity];
        buckets = new int[capacity];
        ends = new int[2 * capacity + 1];
    }

    /** The numbers of the last sort, ascending. */
    double[] sorted() {
        return sorted;
    }

    /** Where each of them stood before. */
    int[] order() {
        return order;
    }

    /** Sorts the first {@code count} values, which are left as they are. Their range must be finite. */
    void sort(double[] values, int count) {
        deal(values, count, 0, null, ends);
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
    private void deal(double[] values, int count, int offset, int @Nullable [] positions, int[] starts) {
        double least = values[0];
        double most = least;
        for (int k = 1; k < count; k++) {
            least = values[k] < least ? values[k] : least;
            most = values[k] > most ? values[k] : most;
        }
        int last = 2 * count - 1;
        double perUnit = Math.min(last / (most - least), Double.MAX_VALUE);
        Arrays.fill(starts, 0, last + 2, 0);
        for (int k = 0; k < count; k++) {
            int bucket = (int) ((values[k] - least) * perUnit);
            buckets[k] = bucket;
            starts[bucket + 1]++;
        }
        int crowd = 0;
        for (int bucket = 0; bucket <= last; bucket++) {
            crowd = Math.max(crowd, starts[bucket + 1]);
            starts[bucket + 1] += starts[bucket];
        }
        for (int k = 0; k < count; k++) {
            int rank = offset + starts[buckets[k]]++;
            sorted[rank] = values[k];
            order[rank] = positions == null ? k : positions[k];
        }
        if (crowd > SHORT && crowd < count) {
            dealCrowds(offset, starts, last);
        }
    }

    private void dealCrowds(int offset, int[] bucketEnds, int last) {
        for (int bucket = 0; bucket <= last; bucket++) {
            int from = offset + (bucket == 0 ? 0 : bucketEnds[bucket - 1]);
            int to = offset + bucketEnds[bucket];
            if (to - from > SHORT) {
                deal(
                        Arrays.copyOfRange(sorted, from, to),
                        to - from,
                        from,
                        Arrays.copyOfRange(order, from, to),
                        new int[2 * (to - from) + 1]);
            }
        }
    }
}
