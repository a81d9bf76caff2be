package org.huberot.api;

/**
 * Quantile levels as ordered integers that are as precise near one as near zero.
 *
 * <p>A level up to one half is the bit pattern of the mass below it; a higher level mirrors the bit pattern of the
 * mass above it. So a tail atom of mass 1e-30 keeps its width at either end, and levels that differ only by rounding
 * are a few integers apart.
 */
final class Levels {
    private static final long HALF = Double.doubleToRawLongBits(0.5);

    static final long ONE = 2 * HALF;

    /** Levels this close, in units of the last place, are one level. */
    static final long ROUNDING = 16;

    private Levels() {}

    /** The level at which each atom ends. */
    static long[] ends(double[] masses) {
        long[] ends = new long[masses.length];
        Masses.Sum below = new Masses.Sum();
        int atom = 0;
        for (; atom < masses.length; atom++) {
            below.add(masses[atom]);
            if (below.value() > 0.5) {
                break;
            }
            ends[atom] = Double.doubleToRawLongBits(below.value());
        }
        Masses.Sum above = new Masses.Sum();
        for (int upper = masses.length - 1; upper >= atom; upper--) {
            ends[upper] = ONE - Double.doubleToRawLongBits(Math.min(0.5, above.value()));
            above.add(masses[upper]);
        }
        return ends;
    }

    static long encode(double level) {
        return level <= 0.5 ? Double.doubleToRawLongBits(Math.abs(level)) : ONE - Double.doubleToRawLongBits(1 - level);
    }

    static double decode(long level) {
        return level <= HALF ? Double.longBitsToDouble(level) : 1 - Double.longBitsToDouble(ONE - level);
    }

    static double width(long from, long to) {
        return from >= HALF
                ? Double.longBitsToDouble(ONE - from) - Double.longBitsToDouble(ONE - to)
                : decode(to) - decode(from);
    }
}
