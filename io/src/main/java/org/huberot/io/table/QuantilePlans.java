package org.huberot.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.huberot.io.ReadOptions;
import org.huberot.io.cell.Levels;
import org.huberot.io.cell.Numbers;
import org.huberot.io.table.Plan.Shape;
import org.huberot.io.table.Proposal.Evidence;

/** Proposes to read a table as quantiles, with their levels down a column. */
final class QuantilePlans {
    private final Asked asked;
    private final Columns columns;

    QuantilePlans(Asked asked) {
        this.asked = asked;
        columns = asked.columns;
    }

    List<Proposal<Plan>> propose() {
        if (!asked.allows(Shape.QUANTILES_DOWN) || asked.words.areCategories()) {
            return List.of();
        }
        int given = columns.find(asked.table.options, ReadOptions.LEVEL);
        Optional<Hub> hub = asked.table.hub.filter(each -> each.holds(columns, "quantile"));
        int first = columns.free().length == 0 ? Columns.NONE : columns.free()[0];
        int named = columns.firstNamed("level", "quantile");
        if (given != Columns.NONE || hub.isPresent()) {
            return plans(given != Columns.NONE ? given : hub.get().level(), Evidence.MARKS);
        }
        if (first != Columns.NONE && (named == Columns.NONE || named == first) && isSummary(first)) {
            return plans(first, Evidence.MARKS);
        }
        if (named != Columns.NONE && (asked.layout.isPresent() || columns.all().all(named, QuantilePlans::isLevel))) {
            return plans(named, Evidence.LABELS).stream()
                    .filter(plan -> asked.layout.isPresent() || !asked.has(ReadOptions.VALUE) || rises(plan.reading()))
                    .toList();
        }
        // pandas writes the levels of quantile() as the index.
        boolean indexed = first != Columns.NONE
                && columns.isIndex(first)
                && columns.present(first).allMatch(QuantilePlans::isLevel)
                && columns.present(first).anyMatch(cell -> Levels.of(cell) % 1 > 0);
        int likely = indexed ? first : columns.firstNamed("percentile", "centile");
        if (likely != Columns.NONE) {
            return plans(likely, Evidence.LABELS).stream()
                    .filter(plan -> rises(plan.reading()))
                    .toList();
        }
        int[] fractions = asked.values.length > 0 && asked.layout.isEmpty() ? new int[0] : asked.numeric(asked.values);
        return fractions.length > 2 || asked.numeric().length < 2
                ? List.of()
                : Arrays.stream(fractions)
                        .filter(column -> columns.present(column).allMatch(QuantilePlans::isLevel))
                        .boxed()
                        .flatMap(column -> plans(column, Evidence.RIVAL).stream())
                        .filter(plan -> rises(plan.reading()))
                        .toList();
    }

    static boolean isLevel(String cell) {
        return (Levels.of(cell) >= 0 && Levels.of(cell) <= 1) || Levels.isMarked(cell);
    }

    private boolean rises(Plan plan) {
        return Arrays.stream(plan.cells())
                .allMatch(value -> columns.all().holdsQuantiles(asked.within(plan.id()), plan.place()[0], value));
    }

    /** Whether a column holds the labels of a summary, such as min, 25% and mean, beside a distribution in each other column. */
    private boolean isSummary(int column) {
        return columns.haveNames()
                && columns.present(column)
                                .filter(cell -> !Numbers.isPlain(cell, true) && Levels.isMarked(cell))
                                .count()
                        > 1
                && columns.textual(column).length == 0
                && (columns.firstNamed("value", "mass") == Columns.NONE
                        || columns.present(column).anyMatch(Levels::isStatistic))
                && columns.all().isUnique(asked.table.key(column))
                && columns.present(column)
                        .allMatch(label -> !Double.isNaN(Levels.of(label)) || Levels.isStatistic(label));
    }

    private List<Proposal<Plan>> plans(int level, Evidence evidence) {
        Ids ids = new Ids(asked, new int[] {level});
        List<Key> keys = !asked.id.isEmpty() || asked.splits
                ? ids.keys()
                : List.of(asked.table.id().isEmpty() ? asked.table.file() : asked.table.id());
        List<Proposal<Plan>> plans = new ArrayList<>();
        for (Key id : keys) {
            int[] values = (id.isEmpty() && !asked.has(ReadOptions.VALUE)) || asked.values.length == 0
                    ? ids.measured
                    : asked.values;
            if (values.length > 1 && !id.isEmpty() && asked.splits && !asked.has(ReadOptions.VALUE)) {
                Arrays.stream(values)
                        .forEach(value -> plans.add(new Proposal<>(
                                asked.plan(Shape.QUANTILES_DOWN, id, new int[] {level}, value),
                                Evidence.RIVAL,
                                "which column holds the quantiles")));
            } else if (values.length > 0 && !Columns.contains(values, level)) {
                plans.add(new Proposal<>(asked.plan(Shape.QUANTILES_DOWN, id, new int[] {level}, values), evidence));
            }
        }
        return plans;
    }
}
