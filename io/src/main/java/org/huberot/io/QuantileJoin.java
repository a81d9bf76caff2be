package org.huberot.io;

import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

    /** Joins the entries if the options say so or if the levels of one group differ, where steps would set equal laws apart. */
    static void apply(Collected collected) {
        Map<String, List<Double>> shared = shared(collected.entries);
        List<Entry> given = collected.entries.stream()
                .filter(entry -> !entry.levels().isEmpty())
                .toList();
        boolean differ = given.stream().anyMatch(entry -> !rounded(entry).equals(shared.get(entry.group())));
        Optional<BetweenLevels> asked = collected.options.find(ReadOptions.BETWEEN_LEVELS);
        if (given.isEmpty() || !asked.map(BetweenLevels.LINEAR::equals).orElse(differ)) {
            return;
        }
        collected.ledger.settle(Settings.NONE.with(ReadOptions.BETWEEN_LEVELS, BetweenLevels.LINEAR));
        collected.describe("joined linearly between their levels and constant beyond them");
        if (asked.isEmpty()) {
            collected.warn(
                    "the inputs have quantiles at different levels, so each was joined linearly between its own and held constant beyond them; give `--between-levels linear` to accept that, or `--between-levels step` for steps");
        }
        Set<Double> levels = new TreeSet<>();
        IntStream.rangeClosed(0, STEPS).forEach(k -> levels.add((double) k / STEPS));
        given.forEach(entry -> levels.addAll(rounded(entry)));
        double[] grid = levels.stream().mapToDouble(level -> level).toArray();
        collected.entries.replaceAll(entry -> !entry.levels().isEmpty() && entry.measure() instanceof LineMeasure steps
                ? entry.with(joined(steps, rounded(entry), grid))
                : entry);
    }

    /** For each group of quantiles, the levels that every entry has. */
    static Map<String, List<Double>> shared(List<Entry> entries) {
        BinaryOperator<List<Double>> common =
                (some, others) -> some.stream().filter(others::contains).toList();
        Stream<Entry> given = entries.stream().filter(entry -> !entry.levels().isEmpty());
        return given.collect(Collectors.toMap(Entry::group, QuantileJoin::rounded, common));
    }

    /** Levels that were stored in single precision are the same as those that were not. */
    private static List<Double> rounded(Entry entry) {
        return entry.levels().stream()
                .map(u -> Math.rint(u * 1e7) / 1e7)
                .distinct()
                .toList();
    }

    private static LineMeasure joined(LineMeasure steps, List<Double> levels, double[] grid) {
        double[] quantiles = new double[grid.length];
        for (int k = 0; k < grid.length; k++) {
            int at = Collections.binarySearch(levels, grid[k]);
            double from = levels.get(at >= 0 ? at : Math.max(0, -at - 2));
            double to = levels.get(at >= 0 ? at : Math.min(levels.size() - 1, -at - 1));
            double low = steps.quantile(from);
            double high = steps.quantile(to);
            quantiles[k] = from == to ? low : Math.min(high, low + (high - low) * ((grid[k] - from) / (to - from)));
        }
        return LineMeasure.fromQuantiles(grid, quantiles);
    }
}
