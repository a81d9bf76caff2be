package org.huberot.io.table;

import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.io.ReadOptions;
import org.huberot.io.source.Collected;
import org.huberot.io.source.IdleOptions;
import org.huberot.io.source.Observations;
import org.jspecify.annotations.Nullable;

/** Tables of quantiles: long with a level column, one distribution to a column beside it, or levels in the header. */
final class QuantileTable {
    private static final int NONE = Columns.NONE;
    private static final Pattern MARKED = Pattern.compile("(?i)[qp]_?(\\d[\\d.,]*)|(\\d[\\d.,]*)\\s*%");

    private QuantileTable() {}

    static int levelColumn(Table table) {
        return table.columns.find(table.options, ReadOptions.LEVEL, "level", "quantile");
    }

    static boolean holdsLevels(Columns columns, int column) {
        return columns.firstRows().stream()
                .mapToDouble(row -> BinHeaders.number(row.cell(column)))
                .allMatch(level -> level >= 0 && level <= 1);
    }

    /** Whether a header can only be a level, as {@code 25%} and {@code q25} can. */
    static boolean isMarkedLevel(String header) {
        return MARKED.matcher(header).matches() && header.matches("(?i).*%|q_?(\\d\\d|0\\.\\d+)");
    }

    static void read(Table table) throws IOException {
        IdleOptions.forbid(table.options, List.of(ReadOptions.MASS, ReadOptions.POSITIONS), "a table of quantiles");
        Columns columns = table.columns;
        int level = levelColumn(table);
        if (level == NONE) {
            readRows(table);
            return;
        }
        int named = columns.find(table.options, ReadOptions.ID, "id");
        int[] given = LongTable.namedValues(table);
        int[] values = given.length > 0
                ? given
                : columns.numeric(level, named, columns.find(table.options, ReadOptions.WEIGHT_COLUMN));
        if (named == NONE && columns.textual().length == 0) {
            table.collected.describe(
                    "quantiles, one distribution to a column, at the levels in '" + columns.name(level) + "'");
            for (int value : given.length > 0 && !table.options.has(ReadOptions.VALUE.name())
                    ? columns.numeric(level)
                    : values) {
                LongTable.group(table, NONE, new int[] {level, value}, NONE)
                        .forEach((label, rows) ->
                                add(table, new Collected.Label(label.group(), columns.name(value)), rows));
            }
            return;
        }
        if (values.length != 1) {
            throw new InvalidInputException("cannot tell which column holds the quantiles; give --value, one of: "
                    + columns.list(columns.numeric(level)));
        }
        int id = LongTable.idColumn(table, level, values[0]);
        table.collected.describe("quantiles with ids from '" + columns.name(id) + "', levels from '"
                + columns.name(level) + "' and values from '" + columns.name(values[0]) + "'");
        LongTable.group(table, id, new int[] {level, values[0]}, NONE).forEach((name, rows) -> add(table, name, rows));
    }

    private static void add(Table table, Collected.Label label, Observations rows) {
        table.collected.add(
                label,
                measure("the quantiles of '" + label.id() + "'", rows.column(0), rows.column(1)),
                rows.weightOrOne());
    }

    private static void readRows(Table table) throws IOException {
        WideTable wide = new WideTable(table, header -> !Double.isNaN(level(header, false)));
        List<String> headers = table.columns.names(wide.bins);
        boolean percent = headers.stream().anyMatch(header -> level(header, false) > 1);
        double[] levels =
                headers.stream().mapToDouble(header -> level(header, percent)).toArray();
        if (!table.columns.haveNames() || Arrays.stream(levels).anyMatch(Double::isNaN)) {
            throw new InvalidInputException(
                    "quantiles need levels: name their column with --level, or use headers such as 0.25 or q25, or percentages");
        }
        wide.read(
                "quantiles",
                levels.length + " levels " + wide.span(),
                (row, cells) -> measure("row " + row.number(), levels, cells));
    }

    private static double level(String header, boolean percent) {
        Matcher marked = MARKED.matcher(header);
        double level = BinHeaders.number(marked.matches() ? marked.group(marked.group(1) == null ? 2 : 1) : header);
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
