package org.huberot.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LineMeasure;
import org.huberot.io.cell.Levels;
import org.huberot.io.cell.Numbers;
import org.huberot.io.source.Collected;
import org.huberot.io.source.Collected.Label;
import org.huberot.io.source.NumberSyntax;
import org.huberot.io.source.Tally;

/** Builds distributions from quantiles. Each is a step function here, and keeps its levels so that it can be joined later. */
record QuantileTable(Scan scan) {
    static final String NO_LEVELS =
            "quantiles need levels: name their column with `--level`, or use headers such as 0.25 or q25, or percentages";

    /** The rows of one id: the labels of their levels, and their numbers. */
    private static final class Curve {
        final List<String> levels = new ArrayList<>();
        final List<double[]> numbers = new ArrayList<>();
        double weight = Double.NaN;
    }

    void readAcross() {
        WideTable wide = new WideTable(scan);
        double[] levels = Levels.of(wide.labels());
        if (!scan.table.frame.hasNames() || Arrays.stream(levels).anyMatch(Double::isNaN)) {
            throw new InvalidInputException(NO_LEVELS);
        }
        wide.read(true, (row, label, cells, weight) -> add(label, "row " + row.number(), levels, cells, weight));
        boolean coded = wide.labels().stream().anyMatch(label -> label.matches("(?i)[qp].*"));
        String shown =
                Tally.few(Arrays.stream(levels).mapToObj(NumberSyntax::spell).toList());
        wide.describe("quantiles", levels.length + " levels", coded ? ": " + shown : "");
    }

    /** One distribution for each id and column. Rows such as a summary's mean are left out. */
    void readDown() {
        Column level = scan.plan.place().get(0);
        Columns values = scan.plan.cells();
        Map<Label, Curve> curves = new LinkedHashMap<>();
        Tally others = new Tally();
        scan.forEach(values, (row, label, numbers) -> {
            String cell = level.cell(row);
            if (Numbers.isMissing(cell)) {
                scan.missing(row, level, label.id());
            } else if (!Double.isNaN(Levels.of(cell))) {
                Curve curve = curves.computeIfAbsent(label, unused -> new Curve());
                curve.levels.add(cell);
                curve.numbers.add(numbers.clone());
                curve.weight = scan.weight(row, numbers, curve.weight);
                IntStream gaps = IntStream.range(0, values.size()).filter(k -> Double.isNaN(numbers[k]));
                gaps.forEach(k -> scan.missing(row, values.get(k), label.id()));
            } else if (Levels.isStatistic(cell)) {
                others.add(() -> cell);
            } else {
                throw row.problem(level, "'" + cell + "' is no level; write it as 0.25 or 25%");
            }
        });
        scan.warn(others, "left out %s that are no quantiles", "row");
        scan.collected.describe(
                scan.plan.id().isEmpty()
                        ? "quantiles, one distribution to a column, at the levels in "
                                + (level.isNamed() ? level : "the first column")
                        : "quantiles with ids from " + scan.plan.id() + ", levels from " + level + " and values from "
                                + values);
        IntStream.range(0, values.size()).forEach(k -> curves.forEach((label, curve) -> add(label, curve, k)));
    }

    private void add(Label label, Curve curve, int column) {
        Label own = label.id().isEmpty() && !scan.table.alone ? label.and(scan.table.source.stem()) : label;
        Label name = own.id().isEmpty() || scan.read.size() > 1 ? own.and(scan.read.get(column).name) : own;
        String group = label.group().isEmpty() ? "" : " in '" + Collected.shown(label.group()) + "'";
        String place = "the quantiles of '" + Collected.shown(name.id()) + "'" + group;
        DoubleStream quantiles = curve.numbers.stream().mapToDouble(row -> row[column]);
        add(name, place, Levels.of(curve.levels), quantiles.toArray(), curve.weight);
    }

    private void add(Label label, String place, double[] levels, double[] quantiles, double weight) {
        List<Integer> order =
                Levels.order(levels).filter(k -> !Double.isNaN(quantiles[k])).toList();
        double[] given = order.stream().mapToDouble(k -> levels[k]).toArray();
        double[] values = order.stream().mapToDouble(k -> quantiles[k]).toArray();
        try {
            LineMeasure steps = order.isEmpty() ? null : LineMeasure.fromQuantiles(given, values);
            scan.collected.add(label, steps, weight, given);
        } catch (InvalidInputException e) {
            throw e.at(place);
        }
    }
}
