package org.huberot.io;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.huberot.api.LineMeasure;
import org.huberot.io.source.Collected.Entry;

/** Tells whether bins are too wide for their midpoints to show how distributions differ. */
final class CoarseBins {
    private static final int LEVELS = 100;
    private static final int PAIRS = 200;
    /** Where a third of the quantiles of two inputs coincide, the median distance from the center is about to be zero. */
    private static final double TIES = 1.0 / 3;

    private CoarseBins() {}

    /** Whether two distributions of one group often have their quantile in the same bin. */
    static boolean hideDifferences(List<Entry> entries) {
        long ties = 0;
        long compared = 0;
        for (List<Entry> group :
                entries.stream().collect(Collectors.groupingBy(Entry::group)).values()) {
            int half = group.size() / 2;
            for (int first = 0; first < half; first += Math.max(1, half / PAIRS)) {
                if (group.get(first).measure() instanceof LineMeasure one
                        && group.get(first + half).measure() instanceof LineMeasure other) {
                    compared += LEVELS;
                    ties += IntStream.range(0, LEVELS)
                            .mapToDouble(k -> (k + 0.5) / LEVELS)
                            .filter(level -> one.quantile(level) == other.quantile(level))
                            .count();
                }
            }
        }
        return (double) ties > TIES * (double) compared;
    }
}
