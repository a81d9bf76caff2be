package org.huberot.io.table;

import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LineMeasure;
import org.huberot.io.ReadOptions;
import org.huberot.io.ReadOptions.Positions;
import org.huberot.io.cell.Bin;
import org.huberot.io.cell.BinLabels;
import org.huberot.io.cell.Numbers;
import org.huberot.io.source.Collected;
import org.huberot.io.source.IdleOptions;

/** Tables with one distribution to a row. */
final class WideTable {
    private static final int NONE = Columns.NONE;

    /** Receives the cells of one row, NaN where missing. */
    interface Visitor {
        void accept(Row row, Collected.Label label, double[] cells, double weight);
    }

    final int[] bins;
    private final Table table;
    private final Columns columns;
    private final Key id;
    private final int weight;

    /** The columns that {@code isBin} accepts are read, and those that {@code isAside} accepts are left out. */
    WideTable(Table table, Predicate<String> isBin, Predicate<String> isAside) {
        this.table = table;
        columns = table.columns;
        IdleOptions.forbid(
                table.options, List.of(ReadOptions.VALUE, ReadOptions.MASS), "a table with one distribution to a row");
        weight = columns.find(table.options, ReadOptions.WEIGHT_COLUMN);
        Key named = table.id();
        int[] aside = IntStream.range(0, columns.count())
                .filter(column -> column != weight
                        && !Columns.contains(named.columns(), column)
                        && isAside.test(columns.name(column))
                        && columns.isNumeric(column))
                .toArray();
        int[] taken = Columns.join(Columns.join(named.columns(), aside), weight);
        bins = table.options
                .find(ReadOptions.BINS)
                .map(range -> range(range, taken))
                .orElseGet(() -> detectBins(taken, named.isEmpty(), isBin));
        int[] text = columns.textual(bins);
        int[] varying = columns.varying(text);
        int[] first = text.length > 0 && !columns.areDistinct(text[0]) && columns.areDistinct(varying)
                ? varying
                : Arrays.copyOf(text, Math.min(1, text.length));
        id = !named.isEmpty() ? named : first.length > 0 ? table.key(first) : table.key(columns.isIndex(0) ? 0 : NONE);
        int[] unread = columns.numeric(Columns.join(Columns.join(bins, id.columns()), weight));
        if (Arrays.stream(unread)
                .anyMatch(column -> Columns.contains(aside, column)
                        || columns.name(column).matches("(?s).*\\d.*")
                        || column == bins[bins.length - 1] + 1)) {
            table.collected.warn(table.source.name + ": left out the numeric columns " + columns.list(unread));
        } else if (unread.length > 0) {
            table.collected.describe("without the numeric columns " + columns.list(unread));
        }
    }

    static void readHistograms(Table table) throws IOException {
        WideTable wide = new WideTable(table, BinLabels::mayBeBin, BinLabels::isPlaceless);
        int count = wide.bins.length;
        List<String> labels = table.columns.names(wide.bins);
        boolean unit = table.options.get(ReadOptions.POSITIONS) == Positions.UNIT;
        List<Bin> bins = unit
                ? IntStream.range(0, count)
                        .mapToObj(bin -> Bin.at((double) bin / Math.max(1, count - 1)))
                        .toList()
                : wide.labelledBins(labels);
        table.collected.clock(table.columns.haveNames() ? BinLabels.clockHours(labels, unit) : List.of());
        Histograms histograms = new Histograms(table);
        int[] all = IntStream.range(0, count).toArray();
        wide.read(
                true,
                (row, label, cells, weight) -> histograms.add(
                        label,
                        all,
                        Arrays.stream(all)
                                .mapToDouble(bin -> table.mass(row, wide.bins[bin], cells[bin]))
                                .toArray(),
                        weight));
        String places = histograms.finish(bins, labels);
        wide.describe(
                "wide table",
                count + " bins " + wide.span() + " "
                        + (unit
                                ? "spaced evenly over [0, 1]"
                                : BinLabels.areTimes(labels) ? places.replaceFirst(": ", " in hours: ") : places));
    }

    /** Each row holds raw observations, and may be shorter than the others. */
    static void readSamples(Table table) throws IOException {
        IdleOptions.forbid(table.options, List.of(ReadOptions.POSITIONS, ReadOptions.WITHIN_BINS), "`--layout rows`");
        WideTable wide = new WideTable(table, name -> true, name -> false);
        wide.read(false, (row, label, cells, weight) -> {
            double[] values = Arrays.stream(cells, 0, wide.bins.length)
                    .filter(value -> !Double.isNaN(value))
                    .toArray();
            table.collected.add(label, values.length == 0 ? null : LineMeasure.fromSamples(values), weight);
        });
        wide.describe("one sample to a row", "observations from " + wide.span());
    }

    private List<Bin> labelledBins(List<String> labels) {
        if (!columns.haveNames()) {
            throw new InvalidInputException(
                    "the table has no header to place the bins; give `--positions unit`, or `--header-row` if it has one");
        }
        for (String label : labels) {
            if (!BinLabels.mayBeBin(label)) {
                throw new InvalidInputException(
                        "column '" + label
                                + "': the header is not a number, range or time like the others; give `--positions unit` to space the bins evenly, or `--bins FIRST..LAST`");
            }
        }
        List<Bin> read = BinColumn.read(table, labels, bins);
        Map<List<Double>, String> seen = new HashMap<>();
        for (int k = 0; k < read.size(); k++) {
            String twin = seen.put(List.of(read.get(k).from(), read.get(k).to()), labels.get(k));
            if (twin != null) {
                throw new InvalidInputException(
                        "the columns '" + twin + "' and '" + labels.get(k)
                                + "' are the same bin; correct them, pick one run of bins with `--bins FIRST..LAST`, or give `--positions unit`");
            }
        }
        return read;
    }

    /** Headers between 0 and 1 over rows that only rise could as well be levels over quantiles. */
    static void requireNotQuantiles(Table table) {
        int[] bins = Arrays.stream(table.columns.numeric())
                .filter(column -> BinLabels.isBin(table.columns.name(column)))
                .toArray();
        double[] levels =
                table.columns.names(bins).stream().mapToDouble(Numbers::either).toArray();
        if (Arrays.stream(levels).allMatch(level -> level >= 0 && level <= 1)
                && Arrays.stream(levels).anyMatch(level -> level > 0 && level < 1)
                && table.columns.firstRows().stream()
                        .allMatch(row -> IntStream.range(1, bins.length)
                                .noneMatch(k ->
                                        Numbers.either(row.cell(bins[k])) < Numbers.either(row.cell(bins[k - 1]))))) {
            throw new InvalidInputException("the columns " + table.columns.list(bins)
                    + " could be bins or quantile levels; give `--layout wide` or `--layout quantiles`");
        }
    }

    String span() {
        return "'" + columns.name(bins[0]) + "'..'" + columns.name(bins[bins.length - 1]) + "'";
    }

    void describe(String kind, String cells) {
        table.collected.describe(kind + " with ids from " + (id.isEmpty() ? "the row numbers" : id) + " and " + cells);
    }

    /** Visits the rows. Unless they must be {@code complete}, empty cells at the end of one are not missing values. */
    void read(boolean complete, Visitor visitor) throws IOException {
        table.forEach(new Table.Roles(Columns.join(bins, weight), bins, id.columns(), new int[0]), (row, numbers) -> {
            String name = id.of(row).isEmpty() ? "row " + row.number() : id.of(row);
            int end = complete ? columns.count() : row.width();
            boolean empty = true;
            for (int bin = 0; bin < bins.length; bin++) {
                empty &= Double.isNaN(numbers[bin]) || numbers[bin] == 0;
                if (Double.isNaN(numbers[bin]) && bins[bin] < end) {
                    table.missing(row, bins[bin], name);
                }
            }
            boolean weighted = weight != NONE && !(empty && Double.isNaN(numbers[bins.length]));
            visitor.accept(
                    row,
                    table.label(row, name),
                    numbers,
                    weighted ? table.weight(row, weight, numbers[bins.length], Double.NaN) : 1);
        });
    }

    private int[] range(String range, int[] taken) {
        int dots = range.indexOf("..");
        int first = columns.require(range.substring(0, dots), ReadOptions.BINS);
        int last = columns.require(range.substring(dots + 2), ReadOptions.BINS);
        int[] chosen = IntStream.rangeClosed(first, last)
                .filter(column -> !Columns.contains(taken, column) && !columns.isReserved(column))
                .toArray();
        if (chosen.length == 0) {
            throw new InvalidInputException("`--bins` " + range + " holds no bins; give the left column first");
        }
        return chosen;
    }

    /** All numeric columns, unless the name of one of them sets it apart from the others. */
    private int[] detectBins(int[] taken, boolean unnamed, Predicate<String> isBin) {
        int[] numeric = columns.numeric(taken);
        if (numeric.length == 0) {
            throw new InvalidInputException("no column holds numbers; check `--delimiter` and `--header-row`");
        }
        if (!columns.haveNames()) {
            return numeric;
        }
        for (int column : numeric) {
            if (!columns.isNamed(column) && !isBin.test("")) {
                throw new InvalidInputException("column " + (column + 1)
                        + " holds numbers but has no name; name it, or give `--bins FIRST..LAST`");
            }
        }
        Function<Integer, String> style = column ->
                isBin.test(columns.name(column)) ? "" : columns.name(column).replaceAll("[\\d.]+", "#");
        Map<String, List<Integer>> styles = Arrays.stream(numeric)
                .boxed()
                .collect(Collectors.groupingBy(style, LinkedHashMap::new, Collectors.toList()));
        List<Integer> alike = Collections.max(styles.values(), Comparator.comparingInt(List::size));
        if (alike.size() > 1 && alike.size() < numeric.length) {
            throw doubt(
                    Arrays.stream(numeric)
                            .filter(column -> !alike.contains(column))
                            .toArray(),
                    alike,
                    unnamed);
        }
        // A bin is a bin even if its first cells are missing or mistyped.
        return IntStream.range(0, columns.count())
                .filter(column ->
                        !Columns.contains(taken, column) && !columns.isReserved(column) && !columns.isIndex(column))
                .filter(column -> (column >= numeric[0]
                                && column <= numeric[numeric.length - 1]
                                && (columns.isNamed(column) || isBin.test("")))
                        || (columns.isNamed(column) && !isBin.test("") && isBin.test(columns.name(column))))
                .toArray();
    }

    /** The suggested options keep every bin, and take the odd columns for ids where they lead the table. */
    private InvalidInputException doubt(int[] odd, List<Integer> alike, boolean unnamed) {
        int first = alike.get(0);
        int last = alike.get(alike.size() - 1);
        String question = "cannot tell whether the numeric column " + columns.list(odd)
                + " is a bin. If it is, give it a label like the others'. If not, ";
        if (Arrays.stream(odd).anyMatch(column -> column > first && column < last)) {
            return new InvalidInputException(question + "remove it from among the bins");
        }
        int[] text = columns.textual();
        int[] leading = Arrays.stream(odd).filter(column -> column < first).toArray();
        int[] id = text.length > 0 && columns.areDistinct(text[0])
                ? new int[] {text[0]}
                : Columns.join(columns.varying(text), leading);
        boolean quantiles = QuantileTable.isMarkedLevel(columns.name(last));
        return new InvalidInputException(question + "add `--layout " + (quantiles ? "quantiles" : "wide")
                + (unnamed && id.length > 0 ? " --id " + columns.argument(id) : "")
                + " --bins " + Columns.quoted(columns.name(first) + ".." + columns.name(last)) + "`"
                + (leading.length == 1 && text.length == 0 && !quantiles
                        ? ". If it holds the bins and each other column is a distribution, give `--layout histograms`"
                        : ""));
    }
}
