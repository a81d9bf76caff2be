package org.huberot.sinkhorn.geometry;

/** The 0.9-quantile, linearly interpolated, of the positive entries of a cost matrix that is never sorted or copied. */
final class CostQuantile {
    private static final double LEVEL = 0.9;
    private static final int DIGIT_BITS = 11;

    /** Visits the distinct entries of a matrix with how often each occurs. */
    interface Entries {
        void forEach(Visitor visitor);
    }

    interface Visitor {
        void accept(double cost, long count);
    }

    private CostQuantile() {}

    /** The quantile, or 1 if no entry is positive, when any ε gives the same answer. */
    static double of(Entries entries) {
        long[] total = {0};
        entries.forEach((cost, count) -> total[0] += cost > 0 ? count : 0);
        if (total[0] == 0) {
            return 1;
        }
        double position = LEVEL * (double) (total[0] - 1);
        long rank = (long) position;
        double lower = select(entries, rank);
        long[] upToLower = {0};
        double[] next = {Double.POSITIVE_INFINITY};
        entries.forEach((cost, count) -> {
            if (cost > lower) {
                next[0] = Math.min(next[0], cost);
            } else if (cost > 0) {
                upToLower[0] += count;
            }
        });
        return rank + 1 < upToLower[0] || Double.isInfinite(next[0])
                ? lower
                : lower + (position - (double) rank) * (next[0] - lower);
    }

    /** Radix selection: positive doubles are ordered as their bits are, so each pass fixes one more digit. */
    private static double select(Entries entries, long rank) {
        long prefix = 0;
        for (int top = 66; top > 0; top -= DIGIT_BITS) {
            int shift = top - DIGIT_BITS;
            long known = prefix;
            long[] counts = new long[1 << DIGIT_BITS];
            entries.forEach((cost, count) -> {
                long digits = Double.doubleToRawLongBits(cost) >>> shift;
                if (cost > 0 && digits >>> DIGIT_BITS == known) {
                    counts[(int) digits & (counts.length - 1)] += count;
                }
            });
            int digit = 0;
            while (rank >= counts[digit]) {
                rank -= counts[digit++];
            }
            prefix = (prefix << DIGIT_BITS) | digit;
        }
        return Double.longBitsToDouble(prefix);
    }
}
