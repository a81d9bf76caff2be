package org.huberot.io.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LineMeasure;
import org.huberot.io.ReadOptions;
import org.huberot.io.ReadOptions.Positions;
import org.huberot.io.cell.Bin;
import org.huberot.io.cell.Clocks;
import org.huberot.io.cell.LabelSets;
import org.huberot.io.rows.Row;
import org.huberot.io.source.Collected.Label;

/** Builds one distribution from each row. */
record WideTable(Scan scan) {
    /** Receives the cells of one row, NaN where missing. */
    interface Visitor {
        void accept(Row row, Label label, double[] cells, double weight);
    }

    List<String> labels() {
        List<String> all = LabelSets.ofHeader(scan.table.frame.columns.names());
        return scan.read.stream().map(column -> all.get(column.position)).toList();
    }

    void readHistograms() {
        int count = scan.read.size();
        int[] all = IntStream.range(0, count).toArray();
        List<String> labels = labels();
        boolean unit = scan.table.options.get(ReadOptions.POSITIONS) == Positions.UNIT;
        boolean times = scan.table.frame.hasNames() && Clocks.areTimes(labels);
        Stream<Bin> even = Arrays.stream(all).mapToObj(bin -> Bin.at((double) bin / Math.max(1, count - 1)));
        List<Bin> places = unit ? even.toList() : labelledBins(labels);
        if (unit) {
            scan.collected.clocks.add(times ? Clocks.overUnitInterval(labels) : List.of());
        }
        Histograms histograms = new Histograms(scan);
        read(true, (row, label, cells, weight) -> {
            double[] masses = new double[count];
            Arrays.setAll(masses, bin -> scan.mass(row, scan.read.get(bin), cells[bin]));
            histograms.add(label, all, masses, weight);
        });
        String where = histograms.finish(places, labels);
        where = times && scan.collected.space.period().orElse(24) == 24
                ? where.replaceFirst(": ", " in hours: ")
                : where;
        if (scan.words.areCategories()) {
            describe("wide table", count + " labels", "");
        } else {
            describe("wide table", count + " bins", unit ? " spaced evenly over [0, 1]" : " " + where);
        }
    }

    /** Each row holds raw observations, and may be shorter than the others. */
    void readSamples() {
        read(false, (row, label, cells, weight) -> {
            double[] values = Arrays.stream(cells, 0, scan.read.size())
                    .filter(Double::isFinite)
                    .toArray();
            scan.collected.add(label, values.length == 0 ? null : LineMeasure.fromSamples(values), weight);
        });
        describe("one sample to a row", "observations from", "");
    }

    private List<Bin> labelledBins(List<String> labels) {
        if (!scan.table.frame.hasNames()) {
            throw new InvalidInputException(
                    "the table has no header to place the bins; give `--positions unit`, or `--header-row` if it has one");
        }
        for (String label : labels) {
            if (!scan.words.mayBeBin(label)) {
                String remedy = "give `--positions unit` to space the bins evenly, or `--bins FIRST..LAST`";
                throw new InvalidInputException("in the header, " + scan.words.complaint(label, remedy));
            }
        }
        List<Bin> read = scan.words.read(labels, scan.cells);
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
        String ids =
                scan.plan.id().isEmpty() ? "the row numbers" : scan.plan.id().toString();
        String run = scan.read.get(0) + ".." + scan.read.get(scan.read.size() - 1);
        scan.collected.describe(kind + " with ids from " + ids + " and " + cells + " " + run + rest);
    }

    /** Visits the rows. Unless they must be {@code complete}, empty cells at the end of one are not missing values. */
    void read(boolean complete, Visitor visitor) {
        Columns cells = scan.read;
        scan.forEach(cells, (row, label, numbers) -> {
            int end = complete ? Integer.MAX_VALUE : row.width();
            boolean empty = true;
            for (int k = 0; k < cells.size(); k++) {
                empty &= Double.isNaN(numbers[k]) || numbers[k] == 0;
                if (Double.isNaN(numbers[k]) && cells.get(k).position < end) {
                    scan.missing(row, cells.get(k), label.id());
                }
            }
            boolean blank = empty && Double.isNaN(numbers[numbers.length - 1]);
            visitor.accept(row, label, numbers, blank ? 1 : scan.weight(row, numbers, Double.NaN));
        });
    }
}
