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
    private final Consumer<Predicate<Row>> rows;
    private final Map<List<String>, Boolean> unique = new HashMap<>();
    private final Map<List<String>, Long> counts = new HashMap<>();
    /** For each key, the columns that are known to vary within it, and whether all rows were seen. */
    private final Map<List<String>, BitSet> varying = new HashMap<>();

    private final Set<List<String>> exhausted = new HashSet<>();
    private long size;

    /** The scanner passes rows to a visitor until that returns false. */
    Survey(Consumer<Predicate<Row>> scanner) {
        rows = scanner;
    }

    Survey(List<Row> held) {
        this(visitor -> {
            for (int k = 0; k < held.size() && visitor.test(held.get(k)); ) {
                k++;
            }
        });
    }

    void forEach(Consumer<Row> visitor) {
        rows.accept(row -> {
            visitor.accept(row);
            return true;
        });
    }

    boolean all(Predicate<Row> test) {
        boolean[] holds = {true};
        rows.accept(row -> holds[0] = test.test(row));
        return holds[0];
    }

    /** Whether every cell of a column that is not missing passes a test. */
    boolean all(int column, Predicate<String> test) {
        return all(row -> Numbers.isMissing(row.cell(column)) || test.test(row.cell(column)));
    }

    /** Whether no two rows have the same key. */
    boolean isUnique(Key key) {
        Set<String> seen = new HashSet<>();
        return unique.computeIfAbsent(key.names(), unused -> all(row -> seen.add(key.whole(row))));
    }

    /** Whether a column is constant within each key, apart from missing cells. */
    boolean determines(Key key, int column) {
        BitSet varies = varying.computeIfAbsent(key.names(), unused -> new BitSet());
        if (varies.get(column) || exhausted.contains(key.names()) || isUnique(key)) {
            return !varies.get(column);
        }
        Map<String, String[]> seen = new HashMap<>();
        boolean constant = all(row -> {
            String[] first = seen.computeIfAbsent(
                    key.whole(row),
                    unused -> new String[Math.max(column + 1, row.cells().size())]);
            for (int each = varies.nextClearBit(0); each < first.length; each = varies.nextClearBit(each + 1)) {
                String cell = row.cell(each);
                if (!cell.equals(first[each]) && !Numbers.isMissing(cell)) {
                    varies.set(each, first[each] != null);
                    first[each] = cell;
                }
            }
            return !varies.get(column);
        });
        if (constant) {
            exhausted.add(key.names());
        }
        return constant;
    }

    /** The number of different keys. */
    long count(Key key) {
        return counts.computeIfAbsent(key.names(), unused -> {
            Set<String> seen = new HashSet<>();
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
    boolean isEven(int column) {
        Set<Double> seen = new TreeSet<>();
        forEach(row -> seen.add(Numbers.either(row.cell(column))));
        return Numbers.areEven(seen.stream()
                .mapToDouble(Double::doubleValue)
                .filter(Double::isFinite)
                .toArray());
    }

    /** Whether a column holds levels or percentages, each once within a key, with which the numbers of another column never fall. */
    boolean holdsQuantiles(Key key, int level, int value) {
        Map<String, NavigableMap<Double, Double>> curves = new HashMap<>();
        boolean rising = all(row -> {
            double at = Levels.of(row.cell(level));
            double quantile = Numbers.either(row.cell(value));
            NavigableMap<Double, Double> curve = curves.computeIfAbsent(key.whole(row), unused -> new TreeMap<>());
            Map.Entry<Double, Double> below = curve.lowerEntry(at);
            Map.Entry<Double, Double> above = curve.higherEntry(at);
            return Double.isNaN(quantile)
                    || (at >= 0
                            && at <= 100
                            && curve.put(at, quantile) == null
                            && (below == null || below.getValue() <= quantile)
                            && (above == null || above.getValue() >= quantile));
        });
        return rising && curves.values().stream().anyMatch(curve -> curve.size() > 1);
    }
}
