package org.huberot.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LineMeasure;
import org.huberot.io.cell.Levels;
import org.huberot.io.cell.Numbers;
import org.huberot.io.source.Collected;
import org.huberot.io.source.NumberSyntax;
import org.huberot.io.source.Tally;

/** Builds distributions from quantiles. Each is a step function here, and keeps its levels so that it can be joined later. */
final class QuantileTable {
    static final String NO_LEVELS =
            "quantiles need levels: name their column with `--level`, or use headers such as 0.25 or q25, or percentages";

    /** The rows of one id: the labels of their levels, and their numbers. */
    private static final class Curve {
        final List<String> levels = new ArrayList<>();
        final List<double[]> numbers = new ArrayList<>();
        double weight = Double.NaN;
    }

    private QuantileTable() {}

    static void readAcross(Table table, Plan plan) {
        WideTable wide = new WideTable(table, plan);
        double[] levels = Levels.of(wide.labels());
        if (!table.columns.haveNames() || Arrays.stream(levels).anyMatch(Double::isNaN)) {
            throw new InvalidInputException(NO_LEVELS);
        }
        wide.read(true, (row, label, cells, weight) -> add(table, label, "row " + row.number(), levels, cells, weight));
        wide.describe(
                "quantiles",
                levels.length + " levels",
                wide.labels().stream().noneMatch(label -> label.matches("(?i)[qp].*"))
                        ? ""
                        : ": "
                                + Tally.few(Arrays.stream(levels)
                                        .mapToObj(NumberSyntax::spell)
                                        .toList()));
    }

    /** One distribution for each id and column. Rows such as a summary's mean are left out. */
    static void readDown(Table table, Plan plan, boolean alone) {
        Columns columns = table.columns;
        int level = plan.place()[0];
        int[] values = plan.cells();

        Map<Collected.Label, Curve> curves = new LinkedHashMap<>();
        Tally others = new Tally();
        table.forEach(
                new Table.Pass(
                        Columns.join(values, plan.weight()), values, plan.id().columns(), plan.place()),
                (row, numbers) -> {
                    String name = plan.id().of(row);
                    String cell = row.cell(level);
                    if (Numbers.isMissing(cell) || (name.isEmpty() && !plan.id().isEmpty())) {
                        table.missing(
                                row, Numbers.isMissing(cell) ? level : plan.id().gap(row), name);
                    } else if (!Double.isNaN(Levels.of(cell))) {
                        Collected.Label label = table.label(row, name);
                        Curve curve = curves.computeIfAbsent(label, unused -> new Curve());
                        curve.levels.add(cell);
                        curve.numbers.add(numbers.clone());
                        curve.weight = plan.weight() == Columns.NONE
                                ? 1
                                : table.weight(row, plan.weight(), numbers[values.length], curve.weight);
                        IntStream.range(0, values.length)
                                .filter(k -> Double.isNaN(numbers[k]))
                                .forEach(k -> table.missing(row, values[k], name));

                    } else if (Levels.isStatistic(cell)) {
                        others.add(() -> cell);
                    } else {
                        throw table.problem(row, level, "'" + cell + "' is no level; write it as 0.25 or 25%");
                    }
                });
        table.warn(others, "left out %s that are no quantiles", "row");
        table.collected.describe(
                plan.id().isEmpty()
                        ? "quantiles, one distribution to a column, at the levels in "
                                + (columns.isNamed(level) ? "'" + columns.name(level) + "'" : "the first column")
                        : "quantiles with ids from " + plan.id() + ", levels from '" + columns.name(level)
                                + "' and values from '" + String.join("', '", columns.names(values)) + "'");
        for (int k = 0; k < values.length; k++) {
            int column = k;
            curves.forEach((label, curve) -> {
                String own = label.id().isEmpty() && !alone ? table.source.stem() : label.id();
                String name = own.isEmpty()
                        ? columns.name(values[column])
                        : values.length == 1 ? own : own + Collected.JOINT + columns.name(values[column]);
                add(
                        table,
                        new Collected.Label(label.group(), name),
                        "the quantiles of '" + Collected.shown(name) + "'"
                                + (label.group().isEmpty() ? "" : " in '" + Collected.shown(label.group()) + "'"),
                        Levels.of(curve.levels),
                        curve.numbers.stream().mapToDouble(row -> row[column]).toArray(),
                        curve.weight);
            });
        }
    }

    private static void add(
            Table table, Collected.Label label, String place, double[] levels, double[] quantiles, double weight) {
        List<Integer> order = IntStream.range(0, levels.length)
                .filter(k -> !Double.isNaN(quantiles[k]))
                .boxed()
                .sorted(Comparator.comparingDouble(k -> levels[k]))
                .toList();
        try {
            LineMeasure steps = order.isEmpty()
                    ? null
                    : LineMeasure.fromQuantiles(
                            order.stream().mapToDouble(k -> levels[k]).toArray(),
                            order.stream().mapToDouble(k -> quantiles[k]).toArray());
            table.collected.add(
                    label, steps, weight, order.stream().map(k -> levels[k]).toList());
        } catch (InvalidInputException e) {
            throw e.at(place);
        }
    }
}
