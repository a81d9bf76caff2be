package org.huberot.io.table;

import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.huberot.io.cell.BinLabels;
import org.huberot.io.rows.Row;
import org.huberot.io.source.Collected;
import org.huberot.io.source.Tally;

/** Builds histograms from a table with one bin to a row. A distribution is one column of masses, within one id if there are ids. */
final class BinnedTable {
    private final Table table;
    private final Key id;
    private final BinColumn bins;
    private final int[] masses;
    private final int weight;

    /** Without a column of masses, each row counts once. */
    BinnedTable(Table table, Plan plan) {
        this.table = table;
        id = plan.id();
        bins = new BinColumn(table, plan.place());
        masses = plan.cells();
        weight = plan.weight();
    }

    /** The masses of one id so far: for each bin, one for each column. */
    private static final class Counts {
        final Map<Integer, double[]> byBin = new LinkedHashMap<>();
        double weight = Double.NaN;
        boolean repeats;
    }

    void read(boolean alone) {
        int[] numeric = Columns.join(masses, weight);
        Map<Collected.Label, Counts> counts = new LinkedHashMap<>();
        table.forEach(new Table.Pass(numeric, masses, id.columns(), bins.columns), (row, numbers) -> {
            String name = id.of(row);
            if (!id.isEmpty() && name.isEmpty()) {
                table.missing(row, id.gap(row), "");
                return;
            }
            Counts own = counts.computeIfAbsent(table.label(row, name), unused -> new Counts());
            int bin = bins.of(row, name);
            if (bin >= 0) {
                add(own, bin, row, name, numbers);
                own.weight = weight == Columns.NONE ? 1 : table.weight(row, weight, numbers[masses.length], own.weight);
            }
        });
        Histograms histograms = new Histograms(table);
        Tally repeating = new Tally();
        boolean[] leftOut = totalColumns(counts.values());
        counts.forEach((label, own) -> {
            int[] present =
                    own.byBin.keySet().stream().mapToInt(Integer::intValue).toArray();
            if (own.repeats) {
                repeating.add(() -> Collected.shown(name(label.id(), 0, alone)));
            }
            IntStream.range(0, leftOut.length)
                    .filter(k -> !leftOut[k])
                    .forEach(k -> histograms.add(
                            new Collected.Label(label.group(), name(label.id(), k, alone)),
                            present,
                            own.byBin.values().stream()
                                    .mapToDouble(row -> row[k])
                                    .toArray(),
                            own.weight));
        });
        String places = histograms.finish(bins.bins(numeric), bins.labels);
        if (masses.length > 0) {
            table.warn(
                    repeating,
                    "give more columns in `--id`, or `--where`, if the rows differ in kind; added up the rows that repeat a bin in %s",
                    "distribution");
        }
        table.collected.describe((masses.length > 1
                        ? "one histogram to a column"
                        : id.isEmpty() ? "one histogram to a file" : "long table")
                + (id.isEmpty() ? "" : " with ids from " + id)
                + (masses.length == 1 ? ", masses from '" + table.columns.name(masses[0]) + "'" : "")
                + (!table.words.areCategories()
                        ? " and bins from " + bins + " " + places
                        : " and labels from " + bins));
    }

    private void add(Counts own, int bin, Row row, String name, double[] numbers) {
        own.repeats |= own.byBin.containsKey(bin);
        double[] sums = own.byBin.computeIfAbsent(
                bin,
                unused -> DoubleStream.generate(() -> Double.NaN)
                        .limit(Math.max(1, masses.length))
                        .toArray());
        for (int k = 0; k < sums.length; k++) {
            if (masses.length > 0 && Double.isNaN(numbers[k])) {
                table.missing(row, masses[k], name);
            } else {
                sums[k] = (Double.isNaN(sums[k]) ? 0 : sums[k])
                        + (masses.length == 0 ? 1 : table.mass(row, masses[k], numbers[k]));
            }
        }
    }

    private String name(String own, int column, boolean alone) {
        String base = own.isEmpty() && (!alone || masses.length < 2) ? table.source.stem() : own;
        return masses.length < 2
                ? base
                : (base.isEmpty() ? "" : base + Collected.JOINT) + table.columns.name(masses[column]);
    }

    /** Which columns of masses are called a total and are the sum of those that are not. */
    private boolean[] totalColumns(Collection<Counts> counts) {
        boolean[] leftOut = new boolean[Math.max(1, masses.length)];
        IntPredicate named = k -> BinLabels.isTotal(table.columns.name(masses[k]));
        int[] parts = IntStream.range(0, masses.length).filter(named.negate()).toArray();
        List<double[]> rows =
                counts.stream().flatMap(own -> own.byBin.values().stream()).toList();
        for (int k : IntStream.range(0, parts.length == 0 ? 0 : masses.length)
                .filter(named)
                .toArray()) {
            double[] sums = rows.stream()
                    .mapToDouble(row -> Arrays.stream(parts)
                            .mapToDouble(part -> row[part])
                            .filter(mass -> mass > 0)
                            .sum())
                    .toArray();
            leftOut[k] = Totals.isSum(rows.stream().mapToDouble(row -> row[k]).toArray(), sums, parts.length + 1);
            String column = "the column '" + table.columns.name(masses[k]) + "'";
            table.collected.warn(table.source.name + ": "
                    + (leftOut[k]
                            ? "left out " + column + ", which is the total of the others"
                            : "kept " + column
                                    + ", as it is not the sum of the others; `--mass` names the columns to read"));
        }
        return leftOut;
    }
}
