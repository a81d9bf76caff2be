package org.huberot.io.table;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.io.ReadOptions;
import org.huberot.io.cell.Numbers;
import org.huberot.io.source.Collected;
import org.huberot.io.source.IdleOptions;
import org.huberot.io.source.Observations;
import org.huberot.io.source.Tally;
import org.jspecify.annotations.Nullable;

/** Tables of quantiles: long with a level column, one distribution to a column beside it, or levels in the header. */
final class QuantileTable {
    private static final int NONE = Columns.NONE;
    private static final Pattern MARKED = Pattern.compile("(?i)[qp]_?(\\d[\\d.,]*)|(\\d[\\d.,]*)\\s*%");

    /** The levels that R's summary and pandas' describe call by name. */
    private static final Map<String, Double> NAMED = Map.of(
            "min", 0.0, "minimum", 0.0, "1st qu", 0.25, "median", 0.5, "3rd qu", 0.75, "max", 1.0, "maximum", 1.0);

    private static final Pattern STATISTIC = Pattern.compile("(?i)count|n|mean|std|sd|var|NA's");

    private QuantileTable() {}

    static int levelColumn(Table table) {
        return table.columns.find(table.options, ReadOptions.LEVEL, "level", "quantile");
    }

    /** Whether a column named like levels holds levels, or the first column holds the labels of a summary. */
    static boolean hasLevelsDown(Table table) {
        int level = levelColumn(table);
        return level == NONE
                ? isSummary(table.columns)
                : table.columns.firstRows().stream()
                                .mapToDouble(row -> Numbers.parse(
                                        row.cell(level),
                                        Numbers.evidence(row.cell(level)).orElse(ReadOptions.Decimal.POINT)))
                                .allMatch(each -> each >= 0 && each <= 1)
                        || (level == 0 && isSummary(table.columns));
    }

    private static boolean isSummary(Columns columns) {
        List<String> labels = columns.present(0).toList();
        return labels.stream().filter(QuantileTable::isMarkedLevel).count() > 1
                && columns.areDistinct(0)
                && columns.textual(0).length == 0
                && columns.haveNames()
                && labels.stream()
                        .allMatch(label -> isMarkedLevel(label)
                                || !Double.isNaN(level(label, false))
                                || STATISTIC.matcher(label).matches())
                && columns.names(columns.numeric(0)).stream().noneMatch(name -> name.matches("(?i)value|mass"));
    }

    /** Whether a header can only be a level, as {@code 25%} and {@code q25} can. */
    static boolean isMarkedLevel(String header) {
        return (MARKED.matcher(header).matches() && header.matches("(?i).*%|q_?(\\d\\d|0\\.\\d+)"))
                || header.matches("(?i)(1st|3rd) qu\\.?");
    }

    static void read(Table table) throws IOException {
        IdleOptions.forbid(
                table.options,
                List.of(ReadOptions.MASS, ReadOptions.POSITIONS, ReadOptions.WITHIN_BINS),
                "a table of quantiles");
        Columns columns = table.columns;
        int level = levelColumn(table);
        if (level <= 0 && isSummary(columns)) {
            readSummary(table);
            return;
        }
        if (level == NONE) {
            readRows(table);
            return;
        }
        Key named = table.id();
        int[] given = LongTable.namedValues(table);
        int[] values = given.length > 0
                ? given
                : columns.numeric(
                        Columns.join(named.columns(), level, columns.find(table.options, ReadOptions.WEIGHT_COLUMN)));
        if (named.isEmpty() && columns.textual().length == 0) {
            table.collected.describe(
                    "quantiles, one distribution to a column, at the levels in '" + columns.name(level) + "'");
            for (int value : given.length > 0 && !table.options.has(ReadOptions.VALUE.name())
                    ? columns.numeric(level)
                    : values) {
                LongTable.group(table, Key.NONE, new int[] {level, value}, NONE)
                        .forEach((label, rows) ->
                                add(table, new Collected.Label(label.group(), columns.name(value)), rows));
            }
            return;
        }
        if (values.length != 1) {
            throw new InvalidInputException("cannot tell which column holds the quantiles; give `--value`, one of: "
                    + columns.list(columns.numeric(level)));
        }
        Key id = LongTable.id(table, level, values[0]);
        table.collected.describe("quantiles with ids from " + id + ", levels from '" + columns.name(level)
                + "' and values from '" + columns.name(values[0]) + "'");
        LongTable.group(table, id, new int[] {level, values[0]}, NONE).forEach((name, rows) -> add(table, name, rows));
    }

    private static void add(Table table, Collected.Label label, Observations rows) {
        table.collected.add(
                label,
                measure("the quantiles of '" + label.id() + "'", rows.column(0), rows.column(1)),
                rows.weightOrOne());
    }

    private static void readRows(Table table) throws IOException {
        WideTable wide =
                new WideTable(table, header -> !Double.isNaN(level(header, false)), STATISTIC.asMatchPredicate());
        List<String> headers = table.columns.names(wide.bins);
        boolean percent = headers.stream().anyMatch(header -> level(header, false) > 1);
        double[] levels =
                headers.stream().mapToDouble(header -> level(header, percent)).toArray();
        if (!table.columns.haveNames() || Arrays.stream(levels).anyMatch(Double::isNaN)) {
            throw new InvalidInputException(
                    "quantiles need levels: name their column with `--level`, or use headers such as 0.25 or q25, or percentages");
        }
        wide.read(
                true,
                (row, label, cells, weight) ->
                        table.collected.add(label, measure("row " + row.number(), levels, cells), weight));
        wide.describe("quantiles", levels.length + " levels " + wide.span());
    }

    /** One distribution to a column, beside labels such as min, 25% and mean. */
    private static void readSummary(Table table) throws IOException {
        IdleOptions.forbid(
                table.options,
                List.of(ReadOptions.ID, ReadOptions.GROUP_BY, ReadOptions.WEIGHT_COLUMN),
                "a summary with one distribution to a column");
        int[] values =
                table.options.has(ReadOptions.VALUE.name()) ? LongTable.namedValues(table) : table.columns.numeric(0);
        boolean percent = table.columns.present(0).anyMatch(label -> level(label, false) > 1);
        NavigableMap<Double, double[]> rows = new TreeMap<>();
        Tally others = new Tally();
        table.forEach(Table.Roles.of(values, Key.NONE), (row, numbers) -> {
            double level = level(row.cell(0), percent);
            if (Double.isNaN(level)) {
                others.add(() -> row.cell(0));
            } else if (rows.put(level, numbers.clone()) != null) {
                throw table.problem(row, 0, "this level stands twice; remove one of its rows");
            } else {
                IntStream.range(0, values.length)
                        .filter(k -> Double.isNaN(numbers[k]))
                        .forEach(k -> table.missing(row, values[k], ""));
            }
        });
        table.warn(others, "left out %s that are no quantiles", "row");
        table.collected.describe("quantiles, one distribution to a column, at the levels in the first column");
        double[] levels =
                rows.keySet().stream().mapToDouble(Double::doubleValue).toArray();
        for (int k = 0; k < values.length; k++) {
            int column = k;
            String name = table.columns.name(values[k]);
            table.collected.add(
                    name,
                    measure(
                            "the quantiles of '" + name + "'",
                            levels,
                            rows.values().stream()
                                    .mapToDouble(row -> row[column])
                                    .toArray()),
                    1);
        }
    }

    private static double level(String header, boolean percent) {
        Double named = NAMED.get(header.toLowerCase(Locale.ROOT).replaceFirst("\\.$", ""));
        if (named != null) {
            return named;
        }
        Matcher marked = MARKED.matcher(header);
        double level = Numbers.either(marked.matches() ? marked.group(marked.group(1) == null ? 2 : 1) : header);
        return percent || header.endsWith("%") ? level / 100 : level;
    }

    private static @Nullable Measure measure(String place, double[] levels, double[] quantiles) {
        int[] order = IntStream.range(0, levels.length)
                .filter(k -> !Double.isNaN(quantiles[k]))
                .boxed()
                .sorted(Comparator.comparingDouble(k -> levels[k]))
                .mapToInt(Integer::intValue)
                .toArray();
        try {
            return order.length == 0
                    ? null
                    : LineMeasure.fromQuantiles(
                            Arrays.stream(order).mapToDouble(k -> levels[k]).toArray(),
                            Arrays.stream(order).mapToDouble(k -> quantiles[k]).toArray());
        } catch (InvalidInputException e) {
            throw e.at(place);
        }
    }
}
