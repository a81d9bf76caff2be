package org.huberot.io.table;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameter;
import org.huberot.io.ReadOptions;
import org.huberot.io.source.Collected;
import org.huberot.io.source.IdleOptions;
import org.huberot.io.source.Observations;

/** Tables with one observation to a row. */
final class LongTable {
    private static final int NONE = Columns.NONE;

    private LongTable() {}

    /** Whether the table has nothing but values and masses, so that it can only be one distribution. */
    static boolean isOneSample(Table table) {
        Columns columns = table.columns;
        int mass = columns.find(table.options, ReadOptions.MASS, "mass");
        int[] rest = columns.numeric(mass);
        return table.id().isEmpty()
                && columns.textual().length == 0
                && (rest.length == 1 || (rest.length > 1 && rest.length == namedValues(table).length));
    }

    /** One distribution for each id. */
    static void readGroups(Table table) throws IOException {
        Columns columns = table.columns;
        int mass = columns.find(table.options, ReadOptions.MASS, "mass");
        Key id = id(table, Columns.join(namedValues(table), mass));
        int[] values = valueColumns(table, id.columns(), mass, false);
        try {
            Map<Collected.Label, Observations> groups = group(table, id, values, mass);
            describe(table, "long table with ids from " + id + " and", values, mass);
            groups.forEach((name, rows) -> add(table, name, rows));
        } catch (InvalidInputException e) {
            rereadAsBins(table, id, values, mass, e);
        }
    }

    /** One distribution from the whole file. */
    static void readWhole(Table table) throws IOException {
        IdleOptions.forbid(table.options, List.of(ReadOptions.ID, ReadOptions.GROUP_BY), "files of samples");
        int mass = table.columns.find(table.options, ReadOptions.MASS, "mass");
        int id = table.columns.named("id");
        if (id != NONE && !table.options.has(ReadOptions.LAYOUT.name())) {
            table.collected.warn(
                    "each file is one distribution and the column 'id' is ignored; give `--id id` to split the files by it");
        }
        int[] values = valueColumns(table, new int[] {id}, mass, true);
        try {
            Observations rows = group(table, Key.NONE, values, mass)
                    .getOrDefault(new Collected.Label("", ""), new Observations(1, false));
            describe(table, "one to a file, with", values, mass);
            add(table, new Collected.Label("", table.source.stem()), rows);
        } catch (InvalidInputException e) {
            rereadAsBins(table, Key.NONE, values, mass, e);
        }
    }

    /** A label such as 110+ may first turn up far down a column of numbers. Any other fault is passed on. */
    private static void rereadAsBins(Table table, Key id, int[] values, int mass, InvalidInputException fault)
            throws IOException {
        if (mass == NONE || values.length != 1 || !table.cells.metBinIn(values[0])) {
            throw fault;
        }
        new BinnedTable(table, id, values, new int[] {mass}).read(true);
    }

    /** One distribution for each numeric column. Columns may end at different rows. */
    static void readColumns(Table table) throws IOException {
        IdleOptions.forbid(
                table.options,
                List.of(
                        ReadOptions.ID,
                        ReadOptions.MASS,
                        ReadOptions.WEIGHT_COLUMN,
                        ReadOptions.BINS,
                        ReadOptions.WITHIN_BINS,
                        ReadOptions.GROUP_BY),
                "`--layout columns`");
        int[] samples = table.options.has(ReadOptions.VALUE.name()) ? namedValues(table) : table.columns.numeric();
        List<Observations> groups = Arrays.stream(samples)
                .mapToObj(column -> new Observations(1, false))
                .toList();
        table.collected.describe("one to a column: " + table.columns.list(samples));
        table.forEach(Table.Roles.of(samples, Key.NONE), (row, numbers) -> {
            for (int k = 0; k < samples.length; k++) {
                if (Double.isNaN(numbers[k])) {
                    table.missing(row, samples[k], "");
                } else {
                    groups.get(k).add(numbers, k);
                }
            }
        });
        for (int k = 0; k < samples.length; k++) {
            table.collected.add(table.columns.name(samples[k]), groups.get(k).take(), 1);
        }
    }

    /** The rows of each id in order of first appearance; without an id column, all rows under the empty id. */
    static Map<Collected.Label, Observations> group(Table table, Key id, int[] values, int mass) throws IOException {
        int weight = table.columns.find(table.options, ReadOptions.WEIGHT_COLUMN);
        int[] numeric = Columns.join(values, mass, weight);
        int needed = values.length + (mass == NONE ? 0 : 1);
        Map<Collected.Label, Observations> groups = new LinkedHashMap<>();
        Function<Collected.Label, Observations> fresh = unused -> new Observations(values.length, mass != NONE);
        Table.Roles roles = new Table.Roles(
                numeric, mass == NONE ? values : new int[] {mass}, id.columns(), mass == NONE ? new int[0] : values);
        table.forEach(roles, (row, numbers) -> {
            String name = id.of(row);
            if (!id.isEmpty() && name.isEmpty()) {
                table.missing(row, id.gap(row), "");
                return;
            }
            Observations rows = groups.computeIfAbsent(table.label(row, name), fresh);
            for (int k = 0; k < needed; k++) {
                if (Double.isNaN(numbers[k])) {
                    table.missing(row, numeric[k], name);
                    return;
                }
            }
            if (mass != NONE) {
                table.mass(row, mass, numbers[values.length]);
            }
            if (weight != NONE) {
                rows.weight = table.weight(row, weight, numbers[needed], rows.weight);
            }
            rows.add(numbers, 0);
        });
        return groups;
    }

    /** The ids that an option or the usual name gives, else the only text column. */
    static Key id(Table table, int... taken) {
        Key id = table.id();
        int[] text = table.columns.textual(taken);
        if (id.isEmpty() && text.length != 1) {
            throw unclear(table, "which column names the distributions");
        }
        return id.isEmpty() ? table.key(text) : id;
    }

    /** The columns that an option lists. A name may itself hold a comma. */
    static int[] columnsOf(Table table, Parameter<String> option) {
        String given = table.options.get(option);
        return table.columns.named(given) != NONE
                ? new int[] {table.columns.named(given)}
                : Arrays.stream(given.split(",", -1))
                        .mapToInt(name -> table.columns.require(name, option))
                        .toArray();
    }

    static void requireOneRoleEach(Table table, int[] roles) {
        if (Arrays.stream(roles).distinct().count() < roles.length) {
            throw new InvalidInputException(
                    "one column has two roles among `--id`, `--value`, `--mass` and `--weight-column`: "
                            + table.columns.list(roles));
        }
    }

    /** The value columns that a flag or the usual names give, or none. */
    static int[] namedValues(Table table) {
        Columns columns = table.columns;
        if (table.options.has(ReadOptions.VALUE.name())) {
            return columnsOf(table, ReadOptions.VALUE);
        }
        int[] taken = Columns.join(
                table.id().columns(),
                table.options.has(ReadOptions.MASS.name()) ? columnsOf(table, ReadOptions.MASS) : new int[0]);
        int[] free = columns.numeric(taken);
        int[] axes = table.collected.axes.find(columns.names(free));
        if (axes.length > 0) {
            return Arrays.stream(axes).map(k -> free[k]).toArray();
        }
        int[] named = Stream.of("value", "x", "y", "z")
                .mapToInt(columns::named)
                .filter(column -> column != NONE && !Columns.contains(taken, column) && !columns.isSettled(column))
                .toArray();
        if (named.length > 1 && named[0] == columns.named("value")) {
            throw unclear(table, "whether 'value' is a position or the mass at '" + columns.name(named[1]) + "'");
        }
        return named;
    }

    private static int[] valueColumns(Table table, int[] id, int mass, boolean allMayBeCoordinates) {
        Columns columns = table.columns;
        int weight = columns.find(table.options, ReadOptions.WEIGHT_COLUMN);
        int[] values = namedValues(table);
        if (values.length == 0) {
            values = columns.numeric(Columns.join(id, mass, weight));
            if (values.length == 0 || (values.length > 1 && !(allMayBeCoordinates && !columns.haveNames()))) {
                throw unclear(table, "which column holds the values");
            }
        }
        int[] roles = Columns.join(Columns.join(values, id), mass, weight);
        requireOneRoleEach(table, roles);
        int[] unused = columns.numeric(roles);
        if (unused.length > 0 && !table.options.has(ReadOptions.VALUE.name())) {
            table.collected.warn("ignored the numeric columns " + columns.list(unused)
                    + "; name one in `--mass`, `--weight-column` or `--value` if it matters");
        }
        recordCoordinateNames(table, values);
        return values;
    }

    private static void recordCoordinateNames(Table table, int[] values) {
        List<String> earlier = table.collected.coordinateNames();
        List<String> names = table.columns.names(values);
        if (table.columns.haveNames()) {
            table.collected.axes.requireOrder(names, table.options.has(ReadOptions.VALUE.name()));
        }
        if (earlier.isEmpty() && table.columns.haveNames()) {
            table.collected.nameCoordinates(names);
        } else if (table.columns.haveNames()
                && values.length > 1
                && !String.join(",", earlier).equalsIgnoreCase(String.join(",", names))) {
            throw new InvalidInputException(
                    "the coordinates are " + names + " here but " + earlier + " in an earlier file; give `--value`");
        }
    }

    private static void describe(Table table, String lead, int[] values, int mass) {
        IdleOptions.forbid(
                table.options,
                List.of(ReadOptions.BINS, ReadOptions.POSITIONS, ReadOptions.LEVEL),
                "a table of observations");
        if (table.options.get(ReadOptions.WITHIN_BINS) == ReadOptions.WithinBins.UNIFORM) {
            IdleOptions.forbid(table.options, List.of(ReadOptions.WITHIN_BINS), "a table of observations");
        }
        Columns columns = table.columns;
        table.collected.describe(lead + " values from '" + String.join("', '", columns.names(values)) + "'"
                + (mass == NONE ? "" : ", masses from '" + columns.name(mass) + "'"));
    }

    private static InvalidInputException unclear(Table table, String question) {
        Columns columns = table.columns;
        Optional<String> advice = new BinnedLayout(table, false, true).suggestion();
        return new InvalidInputException(
                "cannot tell " + question + " (text columns: "
                        + columns.examples(columns.textual()) + "; numeric columns: "
                        + columns.list(columns.numeric())
                        + "). "
                        + advice.map(text -> "It seems that " + text + ". Otherwise give")
                                .orElse("Give")
                        + " `--id COLUMN --value COLUMN` [`--mass COLUMN`] for one observation to a row, `--layout wide` or histograms for one histogram to a row or a column, or `--layout rows` or columns for one sample to each");
    }

    private static void add(Table table, Collected.Label label, Observations rows) {
        table.collected.total(rows.total());
        table.collected.add(label, rows.take(), rows.weightOrOne());
    }
}
