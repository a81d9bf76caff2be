package org.huberot.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.huberot.io.ReadOptions;
import org.huberot.io.cell.Levels;
import org.huberot.io.cell.Numbers;

/** Proposes to read a table as quantiles, with their levels down a column. */
record QuantilePlans(Asked asked, Frame frame) {
    List<Proposal<Plan>> propose() {
        if (!asked.allows(Shape.QUANTILES_DOWN) || asked.words.areCategories()) {
            return List.of();
        }
        Columns ofHub = asked.table
                .hub
                .filter(hub -> hub.holds("quantile"))
                .map(Hub::level)
                .orElse(Columns.NONE);
        Columns given = asked.column(ReadOptions.LEVEL).or(ofHub);
        Columns first = frame.free().first(1);
        Columns named = frame.usual("level", "quantile");
        if (!given.isEmpty() || (first.containsAll(named) && first.any(this::isSummary))) {
            return plans(given.or(first), Evidence.MARKS, false);
        }
        boolean stated = asked.layout.isPresent();
        if (named.any(column -> stated || frame.all().all(column, Levels::isLevel))) {
            return plans(named, Evidence.LABELS, !stated && asked.has(ReadOptions.VALUE));
        }
        // pandas writes the levels of quantile() as the index.
        Columns indexed = first.where(
                        column -> column.isIndex() && column.present().allMatch(Levels::isLevel))
                .where(column -> column.present().anyMatch(cell -> Levels.of(cell) % 1 > 0));
        Columns likely = indexed.or(frame.usual("percentile", "centile"));
        if (!likely.isEmpty()) {
            return plans(likely, Evidence.LABELS, true);
        }
        Columns others = asked.values.isEmpty() || stated ? asked.numeric(asked.values) : Columns.NONE;
        boolean few = others.size() <= 2 && asked.numeric().size() > 1;
        return plans(others.where(column -> few && column.present().allMatch(Levels::isLevel)), Evidence.RIVAL, true);
    }

    /** Whether a column holds the labels of a summary, such as min, 25% and mean, beside a distribution in each other column. */
    private boolean isSummary(Column column) {
        Stream<String> marked = column.present().filter(cell -> !Numbers.isPlain(cell, true) && Levels.isMarked(cell));
        return frame.hasNames()
                && marked.count() > 1
                && frame.textual(Columns.of(column)).isEmpty()
                && (frame.usual("value", "mass").isEmpty() || column.present().anyMatch(Levels::isStatistic))
                && frame.all().isUnique(Columns.of(column))
                && column.present().allMatch(label -> !Double.isNaN(Levels.of(label)) || Levels.isStatistic(label));
    }

    /** The plans with the levels in each of these columns. Unless more speaks for those, the values {@code mustRise} with them. */
    private List<Proposal<Plan>> plans(Columns levels, Evidence evidence, boolean mustRise) {
        List<Proposal<Plan>> plans = new ArrayList<>();
        boolean valued = asked.has(ReadOptions.VALUE);
        for (Columns level : levels.each()) {
            Ids ids = new Ids(asked, level);
            for (Columns id :
                    !asked.id.isEmpty() || asked.splits ? ids.keys() : List.of(asked.statedId.or(asked.file()))) {
                Columns values = id.isEmpty() && !valued ? ids.measured : asked.values.or(ids.measured);
                Function<Columns, Plan> plan = cells -> asked.plan(Shape.QUANTILES_DOWN, id, level, cells);
                if (values.size() > 1 && !id.isEmpty() && asked.splits && !valued) {
                    values.each()
                            .forEach(one ->
                                    plans.add(Evidence.RIVAL.of(plan.apply(one), "which column holds the quantiles")));
                } else if (!values.isEmpty() && !values.containsAll(level)) {
                    plans.add(evidence.of(plan.apply(values)));
                }
            }
        }
        plans.removeIf(proposal -> mustRise && falls(proposal.reading()));
        return plans;
    }

    private boolean falls(Plan plan) {
        Columns id = frame.group.and(plan.id());
        return plan.cells()
                .any(value -> !frame.all().holdsQuantiles(id, plan.place().get(0), value));
    }
}
