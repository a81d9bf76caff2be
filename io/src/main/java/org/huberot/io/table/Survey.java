package org.huberot.io.table;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.huberot.io.cell.Levels;
import org.huberot.io.cell.Numbers;
import org.huberot.io.rows.Row;

/** Facts about some rows of a table, which hold whatever their order. Each search stops as soon as it has its answer, which is kept. */
final class Survey {
    /** Whether the rows are in memory. */
    final boolean held;

    private final Predicate<Predicate<Row>> allMatch;
    private final Map<List<String>, Boolean> unique = new HashMap<>();
    private final Map<List<String>, Long> counts = new HashMap<>();
    /** For each key, the columns that are known to vary within it, and whether all rows were seen. */
    private final Map<List<String>, BitSet> varying = new HashMap<>();

    private final Set<List<String>> exhausted = new HashSet<>();
    private long size;

    Survey(Predicate<Predicate<Row>> allMatch, boolean held) {
        this.allMatch = allMatch;
        this.held = held;
    }

    Survey(List<Row> rows) {
        this(test -> rows.stream().allMatch(test), true);
    }

    void forEach(Consumer<Row> visitor) {
        all(row -> {
            visitor.accept(row);
            return true;
        });
    }

    boolean all(Predicate<Row> test) {
        return allMatch.test(test);
    }

    /** Whether every cell of a column that is not missing passes a test. */
    boolean all(Column column, Predicate<String> test) {
        return all(row -> Numbers.isMissing(column.cell(row)) || test.test(column.cell(row)));
    }

    /** Whether no two rows have the same key. */
    boolean isUnique(Columns key) {
        Set<String> seen = new HashSet<>();
        return unique.computeIfAbsent(key.references(), unused -> all(row -> seen.add(key.whole(row))));
    }

    /** Whether a column is constant within each key, apart from missing cells. */
    boolean determines(Columns key, Column column) {
        BitSet varies = varying.computeIfAbsent(key.references(), unused -> new BitSet());
        if (varies.get(column.position) || exhausted.contains(key.references()) || isUnique(key)) {
            return !varies.get(column.position);
        }
        Map<String, String[]> seen = new HashMap<>();
        boolean constant = all(row -> {
            int width = Math.max(column.position + 1, row.cells().size());
            String[] first = seen.computeIfAbsent(key.whole(row), unused -> new String[width]);
            for (int each = varies.nextClearBit(0); each < first.length; each = varies.nextClearBit(each + 1)) {
                String cell = row.cell(each);
                if (!cell.equals(first[each]) && !Numbers.isMissing(cell)) {
                    varies.set(each, first[each] != null);
                    first[each] = cell;
                }
            }
            return !varies.get(column.position);
        });
        return constant && exhausted.add(key.references());
    }

    /** The number of different keys. */
    long count(Columns key) {
        Set<String> seen = new HashSet<>();
        return counts.computeIfAbsent(key.references(), unused -> {
            forEach(row -> seen.add(key.whole(row)));
            return (long) seen.size();
        });
    }

    long size() {
        if (size == 0) {
            forEach(row -> size++);
        }
        return size;
    }

    /** Whether the different numbers of a column are evenly spaced. */
    boolean isEven(Column column) {
        Set<Double> seen = new TreeSet<>();
        forEach(row -> seen.add(column.number(row)));
        return Numbers.areEven(
                seen.stream().mapToDouble(x -> x).filter(Double::isFinite).toArray());
    }

    /** Whether a column holds levels or percentages, each once within a key, with which the numbers of another column never fall. */
    boolean holdsQuantiles(Columns key, Column level, Column value) {
        Map<String, NavigableMap<Double, Double>> curves = new HashMap<>();
        boolean once = all(row -> {
            double at = Levels.of(level.cell(row));
            NavigableMap<Double, Double> curve = curves.computeIfAbsent(key.whole(row), unused -> new TreeMap<>());
            Map.Entry<Double, Double> below = curve.lowerEntry(at);
            Map.Entry<Double, Double> above = curve.higherEntry(at);
            double quantile = value.number(row);
            boolean falls =
                    (below != null && below.getValue() > quantile) || (above != null && above.getValue() < quantile);
            return Double.isNaN(quantile) || (at >= 0 && at <= 100 && curve.put(at, quantile) == null && !falls);
        });
        return once && curves.values().stream().anyMatch(curve -> curve.size() > 1);
    }
}
