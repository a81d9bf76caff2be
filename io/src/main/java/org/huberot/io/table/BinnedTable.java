package org.huberot.io.table;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.huberot.io.cell.BinLabels;
import org.huberot.io.rows.Row;
import org.huberot.io.source.Collected;
import org.huberot.io.source.Collected.Label;
import org.huberot.io.source.Tally;

/** Builds histograms from a table with one bin to a row. A distribution is one column of masses, within one id if there are ids. */
final class BinnedTable {
    /** The masses of one id so far: for each bin, one for each column. */
    private static final class Counts {
        final Map<Integer, double[]> byBin = new LinkedHashMap<>();
        double weight = Double.NaN;
        boolean repeats;
    }

    private final Scan scan;
    private final Columns masses;
    private final Map<Label, Counts> counts = new LinkedHashMap<>();

    /** Without a column of masses, each row counts once. */
    BinnedTable(Scan scan) {
        this.scan = scan;
        masses = scan.plan.cells();
    }

    void read() {
        BinColumn bins = new BinColumn(scan);
        scan.forEach(masses, (row, label, numbers) -> {
            Counts own = counts.computeIfAbsent(label, unused -> new Counts());
            int bin = bins.of(row, label.id());
            if (bin >= 0) {
                add(own, bin, row, label.id(), numbers);
                own.weight = scan.weight(row, numbers, own.weight);
            }
        });
        Histograms histograms = new Histograms(scan);
        Tally repeating = new Tally();
        int[] kept = IntStream.range(0, Math.max(1, masses.size()))
                .filter(k -> masses.isEmpty() || !isTotal(k))
                .toArray();
        counts.forEach((label, own) -> {
            int[] present = own.byBin.keySet().stream().mapToInt(bin -> bin).toArray();
            if (own.repeats && !masses.isEmpty()) {
                repeating.add(() -> Collected.shown(name(label, 0).id()));
            }
            for (int k : kept) {
                DoubleStream column = own.byBin.values().stream().mapToDouble(row -> row[k]);
                histograms.add(name(label, k), present, column.toArray(), own.weight);
            }
        });
        String places = histograms.finish(bins.bins(), bins.labels);
        scan.warn(
                repeating,
                "give more columns in `--id`, or `--where`, if the rows differ in kind; added up the rows that repeat a bin in %s",
                "distribution");
        Columns id = scan.plan.id();
        String kind = masses.size() > 1
                ? "one histogram to a column"
                : id.isEmpty() ? "one histogram to a file" : "long table";
        scan.collected.describe(kind
                + (id.isEmpty() ? "" : " with ids from " + id)
                + (masses.size() == 1 ? ", masses from " + masses : "")
                + (scan.words.areCategories() ? " and labels from " + bins : " and bins from " + bins + " " + places));
    }

    private void add(Counts own, int bin, Row row, String id, double[] numbers) {
        own.repeats |= own.byBin.containsKey(bin);
        double[] sums = own.byBin.computeIfAbsent(
                bin,
                unused -> DoubleStream.generate(() -> Double.NaN)
                        .limit(Math.max(1, masses.size()))
                        .toArray());
        for (int k = 0; k < sums.length; k++) {
            double mass = masses.isEmpty() ? 1 : numbers[k];
            if (Double.isNaN(mass)) {
                scan.missing(row, masses.get(k), id);
            } else {
                sums[k] = (Double.isNaN(sums[k]) ? 0 : sums[k])
                        + (masses.isEmpty() ? 1 : scan.mass(row, masses.get(k), mass));
            }
        }
    }

    private Label name(Label label, int column) {
        boolean byFile = label.id().isEmpty() && (!scan.table.alone || masses.size() < 2);
        Label own = byFile ? new Label(label.group(), scan.table.source.stem()) : label;
        return masses.size() < 2 ? own : own.and(masses.get(column).name);
    }

    /** Whether a column of masses is called a total and is the sum of those that are not. */
    private boolean isTotal(int column) {
        IntPredicate named = k -> BinLabels.isTotal(masses.get(k).name);
        int[] parts = IntStream.range(0, named.test(column) ? masses.size() : 0)
                .filter(named.negate())
                .toArray();
        if (parts.length == 0) {
            return false;
        }
        List<double[]> rows = counts.values().stream()
                .flatMap(own -> own.byBin.values().stream())
                .toList();
        ToDoubleFunction<double[]> sum = row ->
                Arrays.stream(parts).mapToDouble(k -> row[k] > 0 ? row[k] : 0).sum();
        double[] totals = rows.stream().mapToDouble(row -> row[column]).toArray();
        boolean addsUp = Totals.isSum(totals, rows.stream().mapToDouble(sum).toArray(), parts.length + 1);
        String why = addsUp
                ? "which is the total of the others"
                : "as it is not the sum of the others; `--mass` names the columns to read";
        scan.warn((addsUp ? "left out" : "kept") + " the column " + masses.get(column) + ", " + why);
        return addsUp;
    }
}
