package org.huberot.io.table;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.huberot.api.InvalidInputException;
import org.huberot.io.ReadOptions;
import org.huberot.io.cell.Lists;
import org.huberot.io.rows.Row;
import org.huberot.io.source.Collected.Label;
import org.huberot.io.source.Observations;

/** Builds distributions from raw observations that run down a table. */
record LongTable(Scan scan) {
    /** One distribution for each id, in order of first appearance. Without ids, one for the file, or for each row of lists. */
    void readObservations() {
        Columns id = scan.plan.id();
        Columns values = scan.plan.place();
        Columns mass = scan.plan.cells();
        Columns read = values.and(mass);
        boolean lists = scan.plan.hasLists();
        nameCoordinates(values);
        Map<Label, Observations> groups = new LinkedHashMap<>();
        Function<Label, Observations> fresh = unused -> new Observations(values.size(), !mass.isEmpty());
        scan.forEach(lists ? Columns.NONE : mass.or(values), (row, label, numbers) -> {
            Label named = label.id().isEmpty() ? new Label(label.group(), scan.table.source.stem()) : label;
            Observations rows = groups.computeIfAbsent(named, fresh);
            if (lists ? addLists(row, named.id(), read, rows) : add(row, named.id(), read, numbers, rows)) {
                rows.weight = scan.weight(row, numbers, rows.weight);
            }
        });
        String lead = !id.isEmpty()
                ? "long table with ids from " + id + " and"
                : lists ? "one to a row, with" : "one to a file, with";
        scan.collected.describe(lead + (lists ? " lists of" : "") + " values from " + values
                + (mass.isEmpty() ? "" : ", masses from " + mass));
        groups.forEach((label, rows) -> {
            scan.collected.total(rows.total());
            scan.collected.add(label, rows.take(), Double.isNaN(rows.weight) ? 1 : rows.weight);
        });
    }

    private boolean add(Row row, String id, Columns read, double[] numbers, Observations rows) {
        for (int k = 0; k < read.size(); k++) {
            if (Double.isNaN(numbers[k])) {
                IntStream.range(k, read.size())
                        .filter(gap -> Double.isNaN(numbers[gap]))
                        .forEach(gap -> scan.missing(row, read.get(gap), id));
                return false;
            }
            numbers[k] = k < scan.plan.place().size() ? numbers[k] : scan.mass(row, read.get(k), numbers[k]);
        }
        rows.add(numbers, 0);
        return true;
    }

    private boolean addLists(Row row, String id, Columns read, Observations rows) {
        double[][] lists = new double[read.size()][];
        for (int k = 0; k < lists.length; k++) {
            lists[k] = Lists.parse(read.get(k).cell(row));
            if (lists[k].length != lists[0].length || Arrays.stream(lists[k]).anyMatch(Double::isInfinite)) {
                String length = k > 0 ? " as long as the row's first" : "";
                throw row.problem(read.get(k), "this is not a list of finite numbers" + length + "; correct it");
            }
        }
        double[] numbers = new double[lists.length];
        IntStream.range(0, lists[0].length).forEach(item -> {
            Arrays.setAll(numbers, k -> lists[k][item]);
            add(row, id, read, numbers, rows);
        });
        return lists[0].length > 0;
    }

    /** One distribution for each column. Columns may end at different rows. */
    void readColumns() {
        Columns samples = scan.plan.cells();
        List<Observations> groups =
                samples.stream().map(column -> new Observations(1, false)).toList();
        scan.collected.describe("one to a column: " + samples.few());
        scan.forEach(samples, (row, label, numbers) -> {
            for (int k = 0; k < samples.size(); k++) {
                if (Double.isNaN(numbers[k])) {
                    scan.missing(row, samples.get(k), "");
                } else {
                    groups.get(k).add(numbers, k);
                }
            }
        });
        for (int k = 0; k < samples.size(); k++) {
            scan.collected.add(samples.get(k).name, groups.get(k).take(), 1);
        }
    }

    private void nameCoordinates(Columns values) {
        if (!scan.table.frame.hasNames()) {
            return;
        }
        List<String> earlier = scan.collected.coordinateNames;
        List<String> names = values.names();
        scan.collected.axes.requireOrder(names, scan.table.options.has(ReadOptions.VALUE.name()));
        if (earlier.isEmpty()) {
            scan.collected.coordinateNames = names;
        } else if (values.size() > 1 && !String.join(",", earlier).equalsIgnoreCase(String.join(",", names))) {
            throw new InvalidInputException(
                    "the coordinates are " + names + " here but " + earlier + " in an earlier file; give `--value`");
        }
    }
}
