package org.huberot.io.table;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Mentions;
import org.huberot.io.cell.BinLabels;
import org.huberot.io.rows.Row;
import org.huberot.io.source.Tally;

/** Finds the rows that are called a total and are the sum of others, up to rounding. The table is searched only once such a name turns up. */
final class Totals {
    private static final String FIRST_LETTERS = "gtsaboize_GTSABOIZE\u5408\u7dcf";
    private static final int MOST_POOLS = 1 << 20;

    /** Rows that are judged together: those with the same cells in some columns, and this name in one more, or if it is empty none of a total. */
    private record Pool(Column column, List<String> cells, String name) {}

    /** The sums and ranges of some rows. */
    private final class Sums {
        final List<DoubleSummaryStatistics> cells = Stream.generate(DoubleSummaryStatistics::new)
                .limit(summed.size())
                .toList();
        int count;

        void add(double[] numbers) {
            IntStream.range(0, numbers.length)
                    .forEach(k -> cells.get(k).accept(Double.isNaN(numbers[k]) ? 0 : numbers[k]));
            count++;
        }

        double[] values() {
            return cells.stream().mapToDouble(DoubleSummaryStatistics::getSum).toArray();
        }
    }

    private final Scan scan;
    private final Columns summed;
    private final Columns required;
    /** The columns in which a total may be named. */
    private final Columns labels;
    /** A total shares these with the rows that it sums, and usually the id too, apart from the one that names it. */
    private final Columns shared;

    private final Map<Pool, Sums> sums = new HashMap<>();
    private final Set<Long> underTheirRows = new HashSet<>();
    private final Map<String, Boolean> judged = new HashMap<>();
    private final Tally leftOut = new Tally();
    private final Tally kept = new Tally();
    private String condition = "";

    Totals(Scan scan, Columns summed, Columns required) {
        this.scan = scan;
        this.summed = summed;
        this.required = required;
        Frame frame = scan.table.frame;
        labels = frame.columns.without(required.and(frame.constant).without(frame.group));
        shared = frame.group.and(scan.plan.place().without(summed));
    }

    /** Whether a row is a total, and so is left out. */
    boolean excludes(Row row) {
        List<Column> naming = naming(row);
        if (naming.isEmpty()) {
            return false;
        }
        if (sums.isEmpty()) {
            search();
        }
        if (underTheirRows.contains(row.number())
                || naming.stream().flatMap(column -> pools(row, column)).anyMatch(this::addsUp)) {
            leftOut.add(row::excerpt);
            return true;
        }
        Column column = naming.get(0);
        if (scan.plan.id().and(shared).contains(column) && pools(row, column).anyMatch(pool -> parts(pool).count > 0)) {
            kept.add(row::excerpt);
            condition = Mentions.word(column.reference() + "!=" + column.cell(row));
        }
        return false;
    }

    void report() {
        scan.warn(leftOut, "left out %s with the total of other rows", "row");
        scan.warn(
                kept,
                "kept %s called a total but not the sum of the others, which `--where " + condition + "` leaves out",
                "row");
    }

    /** The columns that call a row a total. A quick test spares most cells the pattern. */
    private List<Column> naming(Row row) {
        for (int k = 0; k < labels.size(); k++) {
            String cell = labels.get(k).cell(row);
            int length = cell.length();
            boolean begins = length > 1
                    && FIRST_LETTERS.indexOf(cell.charAt(0)) >= 0
                    && !Character.isDigit(cell.charAt(length - 1));
            if ((begins || cell.regionMatches(true, length - 5, "total", 0, 5)) && isTotal(cell)) {
                return labels.where(column -> isTotal(column.cell(row)));
            }
        }
        return List.of();
    }

    private boolean isTotal(String cell) {
        return judged.size() < 1 << 16 ? judged.computeIfAbsent(cell, BinLabels::isTotal) : BinLabels.isTotal(cell);
    }

    /** A row is tried with those of its own name, and with all subtotals. */
    private Stream<Pool> pools(Row row, Column column) {
        String name = column.cell(row);
        boolean subtotal = name.matches("(?i)(?!grand ).+\\btotal|total\\b.+");
        return (subtotal ? Stream.of(name, "*") : Stream.of(name)).flatMap(each -> pools(row, column, each));
    }

    /** It is tried among its like, and in its whole group. */
    private Stream<Pool> pools(Row row, Column column, String name) {
        return Stream.of(scan.plan.id().and(shared), shared)
                .map(key -> key.without(Columns.of(column)).where(other -> other.position >= 0))
                .map(key -> new Pool(
                        column, key.stream().map(other -> other.cell(row)).toList(), name))
                .distinct();
    }

    private Sums parts(Pool pool) {
        return sums.computeIfAbsent(new Pool(pool.column(), pool.cells(), ""), unused -> new Sums());
    }

    private void search() {
        Set<Column> naming = new HashSet<>();
        eachRow(row -> naming(row).stream()
                .flatMap(column -> pools(row, column))
                .takeWhile(pool -> sums.size() < MOST_POOLS)
                .forEach(pool -> {
                    sums.computeIfAbsent(pool, unused -> new Sums()).add(numbers(row));
                    parts(pool);
                    naming.add(pool.column());
                }));
        Sums[] above = {new Sums()};
        eachRow(row -> {
            double[] own = numbers(row);
            naming.stream()
                    .filter(column -> !isTotal(column.cell(row)))
                    .flatMap(column -> pools(row, column, "").filter(sums::containsKey))
                    .forEach(pool -> parts(pool).add(own));
            if (naming(row).isEmpty()) {
                above[0].add(own);
                return;
            }
            if (above[0].count > 1 && isSum(own, above[0].values(), 0)) {
                underTheirRows.add(row.number());
            }
            above[0] = new Sums();
        });
    }

    private void eachRow(Consumer<Row> visitor) {
        Notes notes = new Notes(scan, required, row -> {
            if (scan.table.filter.test(row) && scan.table.keeps(row, null)) {
                visitor.accept(row);
            }
        });
        scan.table.rows.forEach(notes::accept);
    }

    private double[] numbers(Row row) {
        return summed.stream().mapToDouble(cell -> scan.cells.peek(row, cell)).toArray();
    }

    private boolean addsUp(Pool pool) {
        Sums total = sums.get(pool);
        Sums parts = parts(pool);
        if (total == null || parts.count == 0) {
            return false;
        }
        // In a table of shares, the total is a weighted mean of the rows, and so lies among them up to rounding.
        double whole = Arrays.stream(total.values()).sum() / total.count;
        IntPredicate among =
                k -> total.cells.get(k).getMin() > parts.cells.get(k).getMin() - 0.01 * whole
                        && total.cells.get(k).getMax() < parts.cells.get(k).getMax() + 0.01 * whole;
        boolean shares =
                summed.size() > 1 && parts.count > 1 && (Math.abs(whole - 100) < 2 || Math.abs(whole - 1) < 0.02);
        boolean alike = Math.abs(Arrays.stream(parts.values()).sum() / parts.count - whole) < 0.02 * whole;
        return (shares && alike && IntStream.range(0, summed.size()).allMatch(among))
                || isSum(total.values(), parts.values(), parts.count + total.count);
    }

    /** Whether the sums agree to 2%, or as well as so many rounded numbers can. */
    static boolean isSum(double[] total, double[] sums, int rounded) {
        DoubleSummaryStatistics gaps = new DoubleSummaryStatistics();
        double unit = Double.POSITIVE_INFINITY;
        double size = 0;
        for (int k = 0; k < total.length; k++) {
            if (Double.isFinite(total[k])) {
                BigDecimal digits = new BigDecimal(total[k], new MathContext(12)).stripTrailingZeros();
                unit = total[k] == 0 ? unit : Math.min(unit, Math.pow(10, -digits.scale()));
                gaps.accept(Math.abs(total[k] - sums[k]));
                size += Math.abs(total[k]);
            }
        }
        return size > 0 && gaps.getSum() <= (gaps.getMax() <= unit * rounded / 2 ? 0.2 : 0.02) * size;
    }
}
