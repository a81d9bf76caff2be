package org.huberot.io.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LineMeasure;
import org.huberot.io.ReadOptions;
import org.huberot.io.ReadOptions.Positions;
import org.huberot.io.cell.Bin;
import org.huberot.io.cell.Clocks;
import org.huberot.io.rows.Row;
import org.huberot.io.source.Collected;

/** Builds one distribution from each row. */
final class WideTable {
    /** Receives the cells of one row, NaN where missing. */
    interface Visitor {
        void accept(Row row, Collected.Label label, double[] cells, double weight);
    }

    private final Table table;
    private final Plan plan;
    private final int[] bins;

    WideTable(Table table, Plan plan) {
        this.table = table;
        this.plan = plan;
        bins = plan.cells();
    }

    List<String> labels() {
        return Arrays.stream(bins).mapToObj(RowPlans.labels(table.columns)::get).toList();
    }

    void readHistograms() {
        int count = bins.length;
        List<String> labels = labels();
        boolean unit = table.options.get(ReadOptions.POSITIONS) == Positions.UNIT;
        boolean times = table.columns.haveNames() && Clocks.areTimes(labels);
        List<Bin> places = unit
                ? IntStream.range(0, count)
                        .mapToObj(bin -> Bin.at((double) bin / Math.max(1, count - 1)))
                        .toList()
                : labelledBins(labels);
        if (unit) {
            table.collected.clock(times ? Clocks.overUnitInterval(labels) : List.of());
        }
        Histograms histograms = new Histograms(table);
        int[] all = IntStream.range(0, count).toArray();
        read(
                true,
                (row, label, cells, weight) -> histograms.add(
                        label,
                        all,
                        Arrays.stream(all)
                                .mapToDouble(bin -> table.mass(row, bins[bin], cells[bin]))
                                .toArray(),
                        weight));
        String where = histograms.finish(places, labels);
        describe(
                "wide table",
                count + (table.words.areCategories() ? " labels" : " bins"),
                table.words.areCategories()
                        ? ""
                        : unit
                                ? " spaced evenly over [0, 1]"
                                : " "
                                        + (times
                                                        && table.collected
                                                                        .space
                                                                        .period()
                                                                        .orElse(24)
                                                                == 24
                                                ? where.replaceFirst(": ", " in hours: ")
                                                : where));
    }

    /** Each row holds raw observations, and may be shorter than the others. */
    void readSamples() {
        read(false, (row, label, cells, weight) -> {
            double[] values = Arrays.stream(cells, 0, bins.length)
                    .filter(value -> !Double.isNaN(value))
                    .toArray();
            table.collected.add(label, values.length == 0 ? null : LineMeasure.fromSamples(values), weight);
        });
        describe("one sample to a row", "observations from", "");
    }

    private List<Bin> labelledBins(List<String> labels) {
        if (!table.columns.haveNames()) {
            throw new InvalidInputException(
                    "the table has no header to place the bins; give `--positions unit`, or `--header-row` if it has one");
        }
        labels.stream()
                .filter(label -> !table.words.mayBeBin(label))
                .findFirst()
                .ifPresent(label -> {
                    throw new InvalidInputException("in the header, "
                            + table.words.complaint(
                                    label,
                                    "give `--positions unit` to space the bins evenly, or `--bins FIRST..LAST`"));
                });
        List<Bin> read = table.words.read(table, labels, bins);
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

    void describe(String kind, String cells, String rest) {
        table.collected.describe(kind + " with ids from " + (plan.id().isEmpty() ? "the row numbers" : plan.id())
                + " and " + cells + " '" + table.columns.name(bins[0]) + "'..'"
                + table.columns.name(bins[bins.length - 1]) + "'" + rest);
    }

    /** Visits the rows. Unless they must be {@code complete}, empty cells at the end of one are not missing values. */
    void read(boolean complete, Visitor visitor) {
        Key id = plan.id();
        int weight = plan.weight();
        table.forEach(new Table.Pass(Columns.join(bins, weight), bins, id.columns(), new int[0]), (row, numbers) -> {
            String name = id.of(row).isEmpty() ? "row " + row.number() : id.of(row);
            int end = complete ? table.columns.count() : row.width();
            boolean empty = true;
            for (int bin = 0; bin < bins.length; bin++) {
                empty &= Double.isNaN(numbers[bin]) || numbers[bin] == 0;
                if (Double.isNaN(numbers[bin]) && bins[bin] < end) {
                    table.missing(row, bins[bin], name);
                }
            }
            boolean weighted = weight != Columns.NONE && !(empty && Double.isNaN(numbers[bins.length]));
            visitor.accept(
                    row,
                    table.label(row, name),
                    numbers,
                    weighted ? table.weight(row, weight, numbers[bins.length], Double.NaN) : 1);
        });
    }
}
