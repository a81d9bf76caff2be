package org.huberot.io;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.huberot.api.LineMeasure;
import org.huberot.api.Settings;
import org.huberot.io.ReadOptions.BetweenLevels;
import org.huberot.io.source.Collected;
import org.huberot.io.source.Collected.Entry;

/** Joins given quantiles by straight lines. Beyond its outermost levels a distribution stays at the quantiles of those. */
final class QuantileJoin {
    /** A joined distribution has its exact quantiles at the multiples of one over this, and at every level that an input has. */
    private static final int STEPS = 1000;

    private QuantileJoin() {}

    /** The entries, joined if the options say so or if the levels of one group differ, where steps would set equal laws apart. */
    static List<Entry> apply(List<Entry> entries, Collected collected) {
        List<Entry> given =
                entries.stream().filter(entry -> !entry.levels().isEmpty()).toList();
        Map<String, List<Double>> ofGroup = new HashMap<>();
        boolean differ = given.stream()
                .anyMatch(entry -> !ofGroup.computeIfAbsent(entry.group(), unused -> rounded(entry))
                        .equals(rounded(entry)));
        Optional<BetweenLevels> asked = collected.options.find(ReadOptions.BETWEEN_LEVELS);
        if (given.isEmpty() || asked.orElse(differ ? BetweenLevels.LINEAR : BetweenLevels.STEP) == BetweenLevels.STEP) {
            return entries;
        }
        collected.ledger.settle(Settings.NONE.with(ReadOptions.BETWEEN_LEVELS, BetweenLevels.LINEAR));
        collected.describe("joined linearly between their levels and constant beyond them");
        if (asked.isEmpty()) {
            collected.warn(
                    "the inputs have quantiles at different levels, so each was joined linearly between its own and held constant beyond them; give `--between-levels linear` to accept that, or `--between-levels step` for steps");
        }
        double[] grid = DoubleStream.concat(
                        IntStream.rangeClosed(0, STEPS).mapToDouble(k -> (double) k / STEPS),
                        given.stream().flatMap(entry -> rounded(entry).stream()).mapToDouble(Double::doubleValue))
                .distinct()
                .sorted()
                .toArray();
        return entries.stream()
                .map(entry -> !entry.levels().isEmpty() && entry.measure() instanceof LineMeasure steps
                        ? entry.with(joined(steps, rounded(entry), grid))
                        : entry)
                .toList();
    }

    /** For each group of quantiles, the levels that every entry has. */
    static Map<String, List<Double>> shared(List<Entry> entries) {
        return entries.stream()
                .filter(entry -> !entry.levels().isEmpty())
                .collect(Collectors.toMap(
                        Entry::group,
                        QuantileJoin::rounded,
                        (some, others) -> some.stream().filter(others::contains).toList()));
    }

    /** Levels that were stored in single precision are the same as those that were not. */
    private static List<Double> rounded(Entry entry) {
        return entry.levels().stream()
                .map(level -> Math.rint(level * 1e7) / 1e7)
                .distinct()
                .toList();
    }

    private static LineMeasure joined(LineMeasure steps, List<Double> levels, double[] grid) {
        return LineMeasure.fromQuantiles(
                grid,
                Arrays.stream(grid)
                        .map(level -> {
                            int at = Collections.binarySearch(levels, level);
                            double from = levels.get(at >= 0 ? at : Math.max(0, -at - 2));
                            double to = levels.get(at >= 0 ? at : Math.min(levels.size() - 1, -at - 1));
                            double low = steps.quantile(from);
                            double high = steps.quantile(to);
                            return from == to
                                    ? low
                                    : Math.min(high, low + (high - low) * ((level - from) / (to - from)));
                        })
                        .toArray());
    }
}
