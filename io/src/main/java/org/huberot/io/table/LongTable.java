package org.huberot.io.table;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.huberot.api.InvalidInputException;
import org.huberot.io.ReadOptions;
import org.huberot.io.cell.Lists;
import org.huberot.io.cell.Numbers;
import org.huberot.io.rows.Row;
import org.huberot.io.source.Collected;
import org.huberot.io.source.Observations;

/** Builds distributions from raw observations that run down a table. */
final class LongTable {
    private static final int NONE = Columns.NONE;

    private LongTable() {}

    /** One distribution for each id, in order of first appearance. Without ids, one for the file, or for each row of lists. */
    static void readObservations(Table table, Plan plan) {
        Columns columns = table.columns;
        int[] values = plan.place();
        int mass = plan.cells().length == 0 ? NONE : plan.cells()[0];
        int[] read = Columns.join(values, mass);
        boolean lists = columns.holdsLists(values[0]);
        int[] numeric = Columns.join(lists ? new int[0] : read, plan.weight());
        nameCoordinates(table, values);
        Map<Collected.Label, Observations> groups = new LinkedHashMap<>();
        Function<Collected.Label, Observations> fresh = unused -> new Observations(values.length, mass != NONE);
        int[] summed = lists ? new int[0] : mass == NONE ? values : plan.cells();
        table.forEach(
                new Table.Pass(numeric, summed, plan.id().columns(), mass == NONE && !lists ? new int[0] : values),
                (row, numbers) -> {
                    String name = !plan.id().isEmpty()
                            ? plan.id().of(row)
                            : lists ? "row " + row.number() : table.source.stem();
                    if (name.isEmpty()) {
                        table.missing(row, plan.id().gap(row), "");
                        return;
                    }
                    Observations rows = groups.computeIfAbsent(table.label(row, name), fresh);
                    boolean added = lists
                            ? addLists(table, row, name, read, mass, rows)
                            : add(table, row, name, read, mass, numbers, rows);
                    if (added && plan.weight() != NONE) {
                        rows.weight = table.weight(row, plan.weight(), numbers[numeric.length - 1], rows.weight);
                    }
                });
        String lead = !plan.id().isEmpty()
                ? "long table with ids from " + plan.id() + " and"
                : lists ? "one to a row, with" : "one to a file, with";
        table.collected.describe(
                lead + (lists ? " lists of" : "") + " values from '" + String.join("', '", columns.names(values)) + "'"
                        + (mass == NONE ? "" : ", masses from '" + columns.name(mass) + "'"));
        groups.forEach((label, rows) -> {
            table.collected.total(rows.total());
            table.collected.add(label, rows.take(), rows.weightOrOne());
        });
    }

    private static boolean add(
            Table table, Row row, String id, int[] read, int mass, double[] numbers, Observations rows) {
        for (int k = 0; k < read.length; k++) {
            if (Double.isNaN(numbers[k])) {
                table.missing(row, read[k], id);
                return false;
            }
        }
        if (mass != NONE) {
            table.mass(row, mass, numbers[read.length - 1]);
        }
        rows.add(numbers, 0);
        return true;
    }

    private static boolean addLists(Table table, Row row, String id, int[] read, int mass, Observations rows) {
        double[][] lists = new double[read.length][];
        for (int k = 0; k < read.length; k++) {
            String cell = row.cell(read[k]);
            lists[k] = Lists.isBracketed(cell)
                    ? Lists.parse(cell)
                    : Numbers.isMissing(cell) ? new double[0] : new double[] {Double.POSITIVE_INFINITY};
            if (lists[k].length != lists[0].length || Arrays.stream(lists[k]).anyMatch(Double::isInfinite)) {
                throw table.problem(
                        row,
                        read[k],
                        "this is not a list of finite numbers" + (k > 0 ? " as long as the row's first" : "")
                                + "; correct it");
            }
        }
        double[] numbers = new double[read.length];
        for (int item = 0; item < lists[0].length; item++) {
            for (int k = 0; k < read.length; k++) {
                numbers[k] = lists[k][item];
            }
            add(table, row, id, read, mass, numbers, rows);
        }
        return lists[0].length > 0;
    }

    /** One distribution for each column. Columns may end at different rows. */
    static void readColumns(Table table, Plan plan) {
        int[] samples = plan.cells();
        List<Observations> groups = Arrays.stream(samples)
                .mapToObj(column -> new Observations(1, false))
                .toList();
        table.collected.describe("one to a column: " + table.columns.list(samples));
        table.forEach(Table.Pass.of(samples, Key.NONE), (row, numbers) -> {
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

    private static void nameCoordinates(Table table, int[] values) {
        if (!table.columns.haveNames()) {
            return;
        }
        List<String> earlier = table.collected.coordinateNames();
        List<String> names = table.columns.names(values);
        table.collected.axes.requireOrder(names, table.options.has(ReadOptions.VALUE.name()));
        if (earlier.isEmpty()) {
            table.collected.nameCoordinates(names);
        } else if (values.length > 1 && !String.join(",", earlier).equalsIgnoreCase(String.join(",", names))) {
            throw new InvalidInputException(
                    "the coordinates are " + names + " here but " + earlier + " in an earlier file; give `--value`");
        }
    }
}
