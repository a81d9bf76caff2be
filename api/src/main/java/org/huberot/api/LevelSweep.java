package org.huberot.api;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Walks upward through the intervals of levels on which the quantile functions of several measures are all constant.
 *
 * <p>The walk costs M log n for n measures with M atoms in all. Levels that differ only by rounding, such as 1/3 + 1/3
 * and 2/3, count as one. A sweep is a cursor for one thread:
 *
 * <pre>{@code
 * for (LevelSweep sweep = new LevelSweep(measures); sweep.next(); ) {
 *     total += sweep.width() * Math.abs(sweep.value(0) - sweep.value(1));
 * }
 * }</pre>
 */
public final class LevelSweep {
    private final LineMeasure[] measures;
    private final int[] atoms;
    private final int[] changed;
    private int changedCount;

    // A tournament over the measures: node k holds the earliest end among the leaves under it, and its owner.
    private final long[] ends;
    private final int[] owners;
    private long from;
    private long to = -1;

    public LevelSweep(List<LineMeasure> measures) {
        int count = measures.size();
        if (count == 0) {
            throw new InvalidInputException("a sweep needs at least one measure");
        }
        this.measures = measures.toArray(LineMeasure[]::new);
        atoms = new int[count];
        changed = IntStream.range(0, count).toArray();
        ends = new long[2 * count];
        owners = new int[2 * count];
        for (int measure = 0; measure < count; measure++) {
            owners[count + measure] = measure;
            enter(measure);
        }
    }

    /** Moves to the next interval, or returns false after the last. */
    public boolean next() {
        if (to == Levels.ONE) {
            return false;
        }
        if (to < 0) {
            changedCount = measures.length;
        } else {
            from = to;
            changedCount = 0;
            long reach = Math.min(from + Levels.ROUNDING, Levels.ONE - 1);
            while (ends[1] <= reach) {
                int measure = owners[1];
                do {
                    atoms[measure]++;
                } while (measures[measure].end(atoms[measure]) <= reach);
                enter(measure);
                changed[changedCount++] = measure;
            }
        }
        to = ends[1];
        return true;
    }

    private void enter(int measure) {
        int node = measures.length + measure;
        long end = measures[measure].end(atoms[measure]);
        int owner = measure;
        ends[node] = end;
        while (node > 1) {
            // All ones if the sibling ends first. Masks, because a branch here is a coin toss.
            long lead = ends[node ^ 1] - end;
            long sibling = lead >> 63;
            end += lead & sibling;
            owner += (owners[node ^ 1] - owner) & (int) sibling;
            node >>= 1;
            ends[node] = end;
            owners[node] = owner;
        }
    }

    /** The length of the current interval: the mass that it stands for. */
    public double width() {
        return Levels.width(from, to);
    }

    /** The upper end of the current interval. */
    public double level() {
        return Levels.decode(to);
    }

    /** The atom of a measure that covers the current interval. */
    public int atom(int measure) {
        return atoms[measure];
    }

    /** The quantile of a measure on the current interval. */
    public double value(int measure) {
        return measures[measure].value(atoms[measure]);
    }

    /** How many measures entered a new atom with this interval: all of them at the first. */
    public int changedCount() {
        return changedCount;
    }

    /** One of the measures that entered a new atom, for an index below {@link #changedCount}. */
    public int changed(int index) {
        return changed[index];
    }
}
