package org.huberot.io.table;

import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.InvalidInputException;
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
        return columns.find(table.options, ReadOptions.ID, "id") == NONE
                && columns.textual().length == 0
                && (rest.length == 1 || (rest.length > 1 && rest.length == namedValues(table).length));
    }

    /** One distribution for each id. */
    static void readGroups(Table table) throws IOException {
        Columns columns = table.columns;
        int mass = columns.find(table.options, ReadOptions.MASS, "mass");
        int id = idColumn(
                table,
                IntStream.concat(IntStream.of(mass), Arrays.stream(namedValues(table)))
                        .toArray());
        int[] values = valueColumns(table, id, mass, false);
        describe(table, "long table with ids from '" + columns.name(id) + "' and", values, mass);
        group(table, id, values, mass).forEach((name, rows) -> add(table, name, rows));
    }

    /** One distribution from the whole file. */
    static void readWhole(Table table) throws IOException {
        IdleOptions.forbid(table.options, List.of(ReadOptions.ID, ReadOptions.GROUP_BY), "files of samples");
        int mass = table.columns.find(table.options, ReadOptions.MASS, "mass");
        int id = table.columns.named("id");
        if (id != NONE && !table.options.has(ReadOptions.LAYOUT.name())) {
            table.collected.warn(
                    "each file is one distribution and the column 'id' is ignored; give --id id to split the files by it");
        }
        int[] values = valueColumns(table, id, mass, true);
        describe(table, "one to a file, with", values, mass);
        Observations rows =
                group(table, NONE, values, mass).getOrDefault(new Collected.Label("", ""), new Observations(1, false));
        add(table, new Collected.Label("", table.source.stem()), rows);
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
                        ReadOptions.GROUP_BY),
                "--layout columns");
        int[] samples = table.options.has(ReadOptions.VALUE.name()) ? namedValues(table) : table.columns.numeric();
        List<Observations> groups = Arrays.stream(samples)
                .mapToObj(column -> new Observations(1, false))
                .toList();
        table.collected.describe("one to a column: " + table.columns.list(samples));
        table.forEach(samples, (row, numbers) -> {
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
    static Map<Collected.Label, Observations> group(Table table, int id, int[] values, int mass) throws IOException {
        int weight = table.columns.find(table.options, ReadOptions.WEIGHT_COLUMN);
        int[] numeric = IntStream.concat(Arrays.stream(values), IntStream.of(mass, weight))
                .filter(column -> column != NONE)
                .toArray();
        int needed = values.length + (mass == NONE ? 0 : 1);
        Map<Collected.Label, Observations> groups = new LinkedHashMap<>();
        Function<Collected.Label, Observations> fresh = unused -> new Observations(values.length, mass != NONE);
        table.forEach(numeric, (row, numbers) -> {
            String name = id == NONE ? "" : row.cell(id);
            if (id != NONE && name.isEmpty()) {
                table.missing(row, id, "");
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
                table.notNegative(row, mass, numbers[values.length]);
            }
            // A weight may be given on the first row of its distribution alone.
            if (weight != NONE && (Double.isNaN(rows.weight) || !Double.isNaN(numbers[needed]))) {
                if (!Double.isNaN(rows.weight) && rows.weight != numbers[needed]) {
                    throw table.problem(
                            row,
                            weight,
                            "the weight of '" + name + "' was " + rows.weight
                                    + " above; a distribution has one weight, so use --mass if this is the mass of a row");
                }
                rows.weight = table.weight(row, weight, numbers[needed]);
            }
            rows.add(numbers, 0);
        });
        return groups;
    }

    static int idColumn(Table table, int... taken) {
        Columns columns = table.columns;
        int id = columns.find(table.options, ReadOptions.ID, "id");
        int[] text = columns.textual(taken);
        if (id == NONE && text.length != 1) {
            throw unclear(table, "which column names the distributions");
        }
        return id == NONE ? text[0] : id;
    }

    /** The value columns that a flag or the usual names give, or none. */
    static int[] namedValues(Table table) {
        Columns columns = table.columns;
        Optional<String> given = table.options.find(ReadOptions.VALUE);
        if (given.isPresent()) {
            return columns.named(given.get()) != NONE
                    ? new int[] {columns.named(given.get())}
                    : Arrays.stream(given.get().split(",", -1))
                            .mapToInt(name -> columns.require(name, ReadOptions.VALUE))
                            .toArray();
        }
        int id = columns.find(table.options, ReadOptions.ID);
        int mass = columns.find(table.options, ReadOptions.MASS);
        int[] named = Stream.of("value", "x", "y", "z")
                .mapToInt(columns::named)
                .filter(column -> column != NONE && column != id && column != mass)
                .toArray();
        if (named.length > 1 && named[0] == columns.named("value")) {
            throw unclear(table, "whether 'value' is a position or the mass at '" + columns.name(named[1]) + "'");
        }
        return named;
    }

    private static int[] valueColumns(Table table, int id, int mass, boolean allMayBeCoordinates) {
        Columns columns = table.columns;
        int weight = columns.find(table.options, ReadOptions.WEIGHT_COLUMN);
        int[] values = namedValues(table);
        if (values.length == 0) {
            values = columns.numeric(id, mass, weight);
            if (values.length == 0 || (values.length > 1 && !(allMayBeCoordinates && !columns.haveNames()))) {
                throw unclear(table, "which column holds the values");
            }
        }
        int[] roles = IntStream.concat(Arrays.stream(values), IntStream.of(id, mass, weight))
                .filter(column -> column != NONE)
                .toArray();
        if (Arrays.stream(roles).distinct().count() < roles.length) {
            throw new InvalidInputException(
                    "one column has two roles among --id, --value, --mass and --weight-column: " + columns.list(roles));
        }
        int[] unused = columns.numeric(roles);
        if (unused.length > 0 && !table.options.has(ReadOptions.VALUE.name())) {
            table.collected.warn("ignored the numeric columns " + columns.list(unused)
                    + "; name one in --mass, --weight-column or --value if it matters");
        }
        recordCoordinateNames(table, values);
        return values;
    }

    private static void recordCoordinateNames(Table table, int[] values) {
        List<String> earlier = table.collected.coordinateNames();
        List<String> names = table.columns.names(values);
        if (earlier.isEmpty() && table.columns.haveNames()) {
            table.collected.nameCoordinates(names);
        } else if (table.columns.haveNames()
                && values.length > 1
                && !String.join(",", earlier).equalsIgnoreCase(String.join(",", names))) {
            throw new InvalidInputException(
                    "the coordinates are " + names + " here but " + earlier + " in an earlier file; give --value");
        }
    }

    private static void describe(Table table, String lead, int[] values, int mass) {
        IdleOptions.forbid(
                table.options,
                List.of(ReadOptions.BINS, ReadOptions.POSITIONS, ReadOptions.LEVEL),
                "a table of observations");
        Columns columns = table.columns;
        table.collected.describe(lead + " values from '" + String.join("', '", columns.names(values)) + "'"
                + (mass == NONE ? "" : ", masses from '" + columns.name(mass) + "'"));
    }

    private static InvalidInputException unclear(Table table, String question) {
        Columns columns = table.columns;
        return new InvalidInputException("cannot tell " + question + " (text columns: "
                + columns.examples(columns.textual()) + "; numeric columns: "
                + columns.list(columns.numeric())
                + "). Give --id COLUMN --value COLUMN [--mass COLUMN] for one observation to a row,"
                + " --layout wide for one histogram to a row, or --layout columns for one sample to a column");
    }

    private static void add(Table table, Collected.Label label, Observations rows) {
        table.collected.total(rows.total());
        table.collected.add(label, rows.take(), rows.weightOrOne());
    }
}
