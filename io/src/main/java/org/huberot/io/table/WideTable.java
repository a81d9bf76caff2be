package org.huberot.io.table;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.io.ReadOptions;
import org.huberot.io.ReadOptions.Positions;
import org.huberot.io.source.IdleOptions;
import org.jspecify.annotations.Nullable;

/** Tables with one distribution to a row. */
final class WideTable {
    private static final int NONE = Columns.NONE;

    /** Makes a measure from the cells of one row, NaN where missing; null if there is no mass. */
    interface RowMeasure {
        @Nullable
        Measure make(Row row, double[] cells);
    }

    final int[] bins;

    private final Table table;
    private final Columns columns;
    private final int id;
    private final int weight;

    WideTable(Table table, Predicate<String> isBin) {
        this.table = table;
        columns = table.columns;
        IdleOptions.forbid(
                table.options, List.of(ReadOptions.VALUE, ReadOptions.MASS), "a table with one distribution to a row");
        weight = columns.find(table.options, ReadOptions.WEIGHT_COLUMN);
        int named = columns.find(table.options, ReadOptions.ID, "id");
        bins = table.options
                .find(ReadOptions.BINS)
                .map(range -> range(range, named))
                .orElseGet(() -> detectBins(named, isBin));
        int[] text = columns.textual(bins);
        id = named != NONE ? named : text.length > 0 ? text[0] : columns.isIndex(0) ? 0 : NONE;
    }

    static void readHistograms(Table table) throws IOException {
        WideTable wide = new WideTable(table, BinHeaders::isBin);
        int count = wide.bins.length;
        double[] positions;
        String where;
        if (table.options.get(ReadOptions.POSITIONS) == Positions.UNIT) {
            positions = IntStream.range(0, count)
                    .mapToDouble(bin -> (double) bin / Math.max(1, count - 1))
                    .toArray();
            where = "spaced evenly over [0, 1]";
        } else if (table.columns.haveNames()) {
            BinHeaders headers = BinHeaders.of(table.columns.names(wide.bins));
            positions = headers.positions();
            where = headers.explanation();
        } else {
            throw new InvalidInputException(
                    "the table has no header to place the bins; give --positions unit, or --header-row if it has one");
        }
        table.collected.clock(
                table.columns.haveNames()
                        ? BinHeaders.clockHours(
                                table.columns.names(wide.bins),
                                table.options.get(ReadOptions.POSITIONS) == Positions.UNIT)
                        : List.of());
        wide.read("wide table", count + " bins " + wide.span() + " " + where, (row, cells) -> {
            double[] masses = new double[count];
            Arrays.setAll(
                    masses, bin -> Double.isNaN(cells[bin]) ? 0 : table.notNegative(row, wide.bins[bin], cells[bin]));
            table.collected.total(Arrays.stream(masses).sum());
            return Arrays.stream(masses).anyMatch(mass -> mass > 0)
                    ? LineMeasure.fromHistogram(positions, masses)
                    : null;
        });
    }

    /** Headers between 0 and 1 over rows that only rise could as well be levels over quantiles. */
    static void requireNotQuantiles(Table table) {
        int[] bins = Arrays.stream(table.columns.numeric())
                .filter(column -> BinHeaders.isBin(table.columns.name(column)))
                .toArray();
        if (table.columns.names(bins).stream()
                        .mapToDouble(BinHeaders::number)
                        .allMatch(level -> level >= 0 && level <= 1)
                && table.columns.names(bins).stream()
                        .mapToDouble(BinHeaders::number)
                        .anyMatch(level -> level > 0 && level < 1)
                && table.columns.firstRows().stream()
                        .allMatch(row -> IntStream.range(1, bins.length)
                                .noneMatch(k -> BinHeaders.number(row.cell(bins[k]))
                                        < BinHeaders.number(row.cell(bins[k - 1]))))) {
            throw new InvalidInputException("the columns " + table.columns.list(bins)
                    + " could be bins or quantile levels; give --layout wide or --layout quantiles");
        }
    }

    String span() {
        return "'" + columns.name(bins[0]) + "'..'" + columns.name(bins[bins.length - 1]) + "'";
    }

    void read(String kind, String cells, RowMeasure maker) throws IOException {
        table.collected.describe(kind + " with ids from "
                + (id == NONE ? "the row numbers" : "'" + columns.name(id) + "'") + " and " + cells);
        int[] numeric = IntStream.concat(Arrays.stream(bins), IntStream.of(weight))
                .filter(column -> column != NONE)
                .toArray();
        table.forEach(numeric, (row, numbers) -> {
            String name = id == NONE || row.cell(id).isEmpty() ? "row " + row.number() : row.cell(id);
            for (int bin = 0; bin < bins.length; bin++) {
                if (Double.isNaN(numbers[bin])) {
                    table.missing(row, bins[bin], name);
                }
            }
            Measure measure = maker.make(row, numbers);
            table.collected.add(
                    table.label(row, name),
                    measure,
                    weight == NONE || measure == null ? 1 : table.weight(row, weight, numbers[bins.length]));
        });
    }

    private int[] range(String range, int named) {
        int dots = range.indexOf("..");
        int first = columns.require(range.substring(0, dots), ReadOptions.BINS);
        int last = columns.require(range.substring(dots + 2), ReadOptions.BINS);
        int[] chosen = IntStream.rangeClosed(first, last)
                .filter(column -> column != named && column != weight && column != columns.group)
                .toArray();
        if (chosen.length == 0) {
            throw new InvalidInputException("--bins " + range + " holds no bins; give the left column first");
        }
        return chosen;
    }

    /** All numeric columns, unless the name of one of them sets it apart from the others. */
    private int[] detectBins(int named, Predicate<String> isBin) {
        int[] numeric = columns.numeric(named, weight);
        if (numeric.length == 0) {
            throw new InvalidInputException("no column holds numbers; check --delimiter and --header-row");
        }
        if (!columns.haveNames()) {
            return numeric;
        }
        for (int column : numeric) {
            if (!columns.isNamed(column)) {
                throw new InvalidInputException("column " + (column + 1)
                        + " holds numbers but has no name; name it, or give --bins FIRST..LAST");
            }
        }
        Function<Integer, String> style = column ->
                isBin.test(columns.name(column)) ? "" : columns.name(column).replaceAll("[\\d.]+", "#");
        Map<String, List<Integer>> styles = Arrays.stream(numeric)
                .boxed()
                .collect(Collectors.groupingBy(style, LinkedHashMap::new, Collectors.toList()));
        List<Integer> alike = Collections.max(styles.values(), Comparator.comparingInt(List::size));
        if (alike.size() > 1 && alike.size() < numeric.length) {
            int[] odd = Arrays.stream(numeric)
                    .filter(column -> !alike.contains(column))
                    .toArray();
            int[] text = columns.textual();
            throw new InvalidInputException("cannot tell whether the numeric column " + columns.list(odd)
                    + " is a bin. If not, add --layout wide"
                    + (named == NONE && text.length > 0 ? " --id " + quoted(columns.name(text[0])) : "")
                    + " --bins "
                    + quoted(columns.name(alike.get(0)) + ".." + columns.name(alike.get(alike.size() - 1))));
        }
        // A bin is a bin even if its first cells are missing or mistyped.
        return IntStream.range(0, columns.count())
                .filter(column ->
                        column != named && column != weight && column != columns.group && !columns.isIndex(column))
                .filter(column ->
                        (column >= numeric[0] && column <= numeric[numeric.length - 1] && columns.isNamed(column))
                                || (columns.isNamed(column) && isBin.test(columns.name(column))))
                .toArray();
    }

    private static String quoted(String argument) {
        return argument.matches("[\\w.:+-]+") ? argument : "'" + argument + "'";
    }
}
