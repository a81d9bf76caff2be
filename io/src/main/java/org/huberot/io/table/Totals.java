package org.huberot.io.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Mentions;
import org.huberot.io.cell.BinLabels;
import org.huberot.io.rows.Row;
import org.huberot.io.source.Tally;

/**
 * Finds the rows that are called a total and are the sum of others, up to rounding. The table is searched only once
 * such a name turns up.
 */
final class Totals {
    private static final String FIRST_LETTERS = "gtsaboize_GTSABOIZE\u5408\u7dcf";
    private static final int MOST_POOLS = 1 << 20;

    /** Rows that are judged together: those with the same cells in some columns, and this name in one more. */
    private record Pool(int column, List<String> cells, String name) {}

    /** Sums over some rows. */
    private static final class Sums {
        final double[] values;
        final DoubleSummaryStatistics[] ranges;
        int count;

        Sums(int length) {
            values = new double[length];
            ranges =
                    Stream.generate(DoubleSummaryStatistics::new).limit(length).toArray(DoubleSummaryStatistics[]::new);
        }

        void add(double[] numbers) {
            IntStream.range(0, ranges.length).forEach(k -> ranges[k].accept(Double.isNaN(numbers[k]) ? 0 : numbers[k]));
            Arrays.setAll(values, k -> values[k] + (Double.isNaN(numbers[k]) ? 0 : numbers[k]));
            count++;
        }
    }

    final Tally leftOut = new Tally();
    final Tally kept = new Tally();
    private final int[] labels;
    private final int[] keys;
    private final int[] groups;
    private final Consumer<Consumer<Row>> scanner;
    private final Function<Row, double[]> numbers;
    private final Map<Pool, Sums> claimed = new HashMap<>();
    private final Map<Pool, Sums> actual = new HashMap<>();
    private final Set<Long> underTheirRows = new HashSet<>();
    private final Map<String, Boolean> judged = new HashMap<>();
    private boolean searched;
    private int keptColumn = Columns.NONE;
    private String keptName = "";

    /**
     * Prepares a search.
     *
     * @param labels the columns in which a total may be named
     * @param keys the columns that a total shares with the rows that it sums, apart from the one that names it
     * @param groups the columns that it shares with them in any case
     * @param scanner passes all rows of data to a visitor
     * @param numbers the cells of a row that would be summed
     */
    Totals(int[] labels, int[] keys, int[] groups, Consumer<Consumer<Row>> scanner, Function<Row, double[]> numbers) {
        this.labels = labels;
        this.keys = keys;
        this.groups = groups;
        this.scanner = scanner;
        this.numbers = numbers;
    }

    /** Whether a row is a total, and so is left out. */
    boolean excludes(Row row) {
        int column = namedIn(row, 0);
        if (column == Columns.NONE) {
            return false;
        }
        if (!searched) {
            searched = true;
            search();
        }
        for (int at = column; at != Columns.NONE; at = namedIn(row, at + 1)) {
            if (underTheirRows.contains(row.number()) || pools(row, at).stream().anyMatch(this::addsUp)) {
                leftOut.add(row::excerpt);
                return true;
            }
        }
        if (Columns.contains(keys, column)
                && pools(row, column).stream()
                        .map(pool -> actual.get(peers(pool)))
                        .anyMatch(sums -> sums != null && sums.count > 0)) {
            kept.add(row::excerpt);
            keptColumn = column;
            keptName = row.cell(column);
        }
        return false;
    }

    /** The option that leaves out the last of the rows that were kept. */
    String remedy(Columns columns) {
        return keptColumn == Columns.NONE
                ? ""
                : "`--where " + Mentions.word(columns.reference(keptColumn) + "!=" + keptName) + "`";
    }

    private int namedIn(Row row, int from) {
        for (int column : labels) {
            String cell = row.cell(column);
            int length = cell.length();
            boolean possible = length > 1
                    && column >= from
                    && ((FIRST_LETTERS.indexOf(cell.charAt(0)) >= 0 && !Character.isDigit(cell.charAt(length - 1)))
                            || cell.regionMatches(true, length - 5, "total", 0, 5));
            if (possible && isTotal(cell)) {
                return column;
            }
        }
        return Columns.NONE;
    }

    private boolean isTotal(String cell) {
        return judged.size() < 1 << 16 ? judged.computeIfAbsent(cell, BinLabels::isTotal) : BinLabels.isTotal(cell);
    }

    /** A row is tried with those of its own name, and with all subtotals; among its like, and in its whole group. */
    private List<Pool> pools(Row row, int column) {
        String name = row.cell(column);
        List<String> names = name.matches("(?i)(?!grand ).+\\btotal|total\\b.+") ? List.of(name, "*") : List.of(name);
        return cells(row, column).stream()
                .flatMap(cells -> names.stream().map(each -> new Pool(column, cells, each)))
                .toList();
    }

    private List<List<String>> cells(Row row, int column) {
        return Stream.of(keys, groups)
                .map(shared -> Arrays.stream(shared)
                        .filter(other -> other != column)
                        .mapToObj(row::cell)
                        .toList())
                .distinct()
                .toList();
    }

    private static Pool peers(Pool pool) {
        return new Pool(pool.column(), pool.cells(), "");
    }

    private void search() {
        scanner.accept(row -> {
            for (int at = namedIn(row, 0);
                    at != Columns.NONE && claimed.size() < MOST_POOLS;
                    at = namedIn(row, at + 1)) {
                double[] own = numbers.apply(row);
                for (Pool pool : pools(row, at)) {
                    claimed.computeIfAbsent(pool, unused -> new Sums(own.length))
                            .add(own);
                    actual.computeIfAbsent(peers(pool), unused -> new Sums(own.length));
                }
            }
        });
        int[] naming =
                claimed.keySet().stream().mapToInt(Pool::column).distinct().toArray();
        List<Sums> run = new ArrayList<>();
        scanner.accept(row -> {
            double[] own = numbers.apply(row);
            for (int column : naming) {
                if (!isTotal(row.cell(column))) {
                    cells(row, column)
                            .forEach(cells -> Optional.ofNullable(actual.get(new Pool(column, cells, "")))
                                    .ifPresent(sums -> sums.add(own)));
                }
            }
            if (run.isEmpty()) {
                run.add(new Sums(own.length));
            }
            if (namedIn(row, 0) == Columns.NONE) {
                run.get(0).add(own);
                return;
            }
            Sums above = run.remove(0);
            if (above.count > 1 && isSum(own, above.values, 0)) {
                underTheirRows.add(row.number());
            }
        });
    }

    private boolean addsUp(Pool pool) {
        Sums total = claimed.get(pool);
        Sums parts = actual.get(peers(pool));
        if (total == null || parts == null || parts.count == 0) {
            return false;
        }
        // In a table of shares, the total is a weighted mean of the rows, and so lies among them up to rounding.
        double whole = Arrays.stream(total.values).sum() / total.count;
        boolean shares = total.values.length > 1
                && parts.count > 1
                && (Math.abs(whole - 100) < 2 || Math.abs(whole - 1) < 0.02)
                && Math.abs(Arrays.stream(parts.values).sum() / parts.count - whole) < 0.02 * whole
                && IntStream.range(0, total.values.length)
                        .allMatch(k -> total.ranges[k].getMin() > parts.ranges[k].getMin() - 0.01 * whole
                                && total.ranges[k].getMax() < parts.ranges[k].getMax() + 0.01 * whole);
        return shares || isSum(total.values, parts.values, parts.count + total.count);
    }

    /** Whether the sums agree to 2%, or as well as so many rounded numbers can. */
    static boolean isSum(double[] total, double[] sums, int rounded) {
        double unit = Arrays.stream(total)
                .filter(value -> Double.isFinite(value) && value != 0)
                .map(value -> Math.pow(
                        10,
                        -new BigDecimal(value, new MathContext(12))
                                .stripTrailingZeros()
                                .scale()))
                .min()
                .orElse(0);
        double size = 0;
        double error = 0;
        double worst = 0;
        for (int k = 0; k < total.length; k++) {
            double gap = Double.isNaN(total[k]) ? 0 : Math.abs(total[k] - sums[k]);
            size += Double.isNaN(total[k]) ? 0 : Math.abs(total[k]);
            error += gap;
            worst = Math.max(worst, gap);
        }
        return size > 0 && (error <= 0.02 * size || (worst <= unit * rounded / 2 && error <= 0.2 * size));
    }
}
