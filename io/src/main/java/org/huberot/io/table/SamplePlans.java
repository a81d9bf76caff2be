package org.huberot.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.huberot.io.ReadOptions;
import org.huberot.io.ReadOptions.Layout;
import org.huberot.io.cell.BinLabels;
import org.huberot.io.cell.Counts;
import org.huberot.io.cell.Lists;
import org.huberot.io.cell.Numbers;
import org.huberot.io.table.Plan.Shape;
import org.huberot.io.table.Proposal.Evidence;

/** Proposes to read the numbers of a table as raw observations: one to a row, a list to a cell, or a sample to a column. */
final class SamplePlans {
    private static final int[] NONE = {};
    private static final int MOST_HINTS = 3;

    private final Asked asked;
    private final Columns columns;

    SamplePlans(Asked asked) {
        this.asked = asked;
        columns = asked.columns;
    }

    List<Proposal<Plan>> propose() {
        if (asked.words.areCategories()) {
            return List.of();
        }
        if (asked.is(Layout.COLUMNS)) {
            int[] samples = asked.has(ReadOptions.VALUE) ? asked.values : columns.numeric();
            return List.of(new Proposal<>(asked.plan(Shape.SAMPLE_COLUMNS, Key.NONE, NONE, samples), Evidence.LABELS));
        }
        List<Proposal<Plan>> plans = new ArrayList<>();
        for (Proposal<Plan> read : asked.allows(Shape.OBSERVATIONS) ? values() : List.<Proposal<Plan>>of()) {
            Plan plan = read.reading();
            // The other ids are offered with the first values only.
            for (Proposal<Key> id : plans.isEmpty() ? ids(plan) : ids(plan).subList(0, 1)) {
                plans.add(new Proposal<>(
                        asked.plan(Shape.OBSERVATIONS, id.reading(), plan.place(), plan.cells()),
                        Collections.min(List.of(read.evidence(), id.evidence())),
                        id.doubt().isEmpty() ? read.doubt() : id.doubt()));
            }
        }
        return plans;
    }

    /** Plans that still lack their ids. */
    private List<Proposal<Plan>> values() {
        int[] named = asked.values;
        if (named.length > 1 && !asked.has(ReadOptions.VALUE) && named[0] == columns.named("value")) {
            String doubt = "whether 'value' is a position or the mass at '" + columns.name(named[1]) + "'";
            return List.of(
                    plan(Arrays.copyOfRange(named, 1, named.length), new int[] {named[0]}, Evidence.RIVAL, doubt),
                    plan(new int[] {named[0]}, asked.masses, Evidence.RIVAL, doubt));
        }
        if (named.length > 0) {
            // Where no id is found, a column with a usual name, such as y, may itself be the id.
            boolean lone = named.length == 1
                    && !asked.has(ReadOptions.VALUE)
                    && asked.splits
                    && asked.id.isEmpty()
                    && columns.textual().length == 0
                    && mayBeId(named[0]);
            return Stream.concat(
                            Stream.of(plan(named, asked.masses, Evidence.SHAPE, "")),
                            lone ? hints(asked.numeric(Columns.join(named, asked.masses))).stream() : Stream.empty())
                    .toList();
        }
        int[] numeric = asked.numeric(asked.masses);
        int[] lists = Columns.where(columns.free(asked.masses), columns::holdsLists);
        if (lists.length > 0) {
            return lists(lists, numeric);
        }
        if (columns.haveNames()
                && columns.names(numeric).stream()
                                .filter(BinLabels::isBin)
                                .limit(2)
                                .count()
                        > 1) {
            return List.of();
        }
        int[] open = numeric.length > 1 ? varyingWithinIds(numeric) : numeric;
        if (open.length == 1 || (open.length > 1 && !asked.splits && !columns.haveNames())) {
            int[] index = Columns.where(columns.free(), column -> columns.isIndex(column) && columns.isNamed(column));
            boolean counted = index.length == 1 && Counts.rank(columns.name(open[0])) >= 0;
            Proposal<Plan> plain = plan(open, asked.masses, Evidence.SHAPE, "");
            return counted ? List.of(plain, plan(index, open, Evidence.RIVAL, "")) : List.of(plain);
        }
        return hints(open);
    }

    /** A column of numbers beside the lists is a rival, unless it is a code or counts their items. */
    private List<Proposal<Plan>> lists(int[] lists, int[] numeric) {
        int[] rivals = Columns.where(
                numeric,
                column -> !columns.isKeyLike(column)
                        && !columns.all()
                                .all(row -> Lists.isBracketed(row.cell(lists[0]))
                                        && Lists.parse(row.cell(lists[0])).length == Numbers.either(row.cell(column))));
        int[] candidates = Columns.join(lists, rivals.length == 1 && columns.textual().length > 0 ? rivals : NONE);
        return Arrays.stream(candidates)
                .mapToObj(column -> plan(new int[] {column}, asked.masses, Evidence.SHAPE, ""))
                .toList();
    }

    /** A column that is constant within each id holds no observations. */
    private int[] varyingWithinIds(int[] numeric) {
        int[] text = columns.varying(columns.textual());
        Key id = !asked.id.isEmpty() || text.length != 1 ? asked.id : asked.table.key(text);
        int[] varying = id.isEmpty() || !asked.splits
                ? NONE
                : Columns.where(numeric, column -> !columns.all().determines(asked.within(id), column));
        return varying.length > 0 ? varying : numeric;
    }

    /** The first column of measurements, all of them as a cloud, and then some others.  */
    private List<Proposal<Plan>> hints(int[] numeric) {
        int[] counts = asked.masses.length > 0
                ? NONE
                : Columns.where(numeric, column -> Counts.rank(columns.name(column)) >= 0);
        int[] open = Columns.where(numeric, column -> !Columns.contains(counts, column) && !columns.isKeyLike(column));
        int[] measured = open.length > 2
                ? Columns.where(
                        open,
                        column -> !mayBeId(column)
                                || columns.present(column).distinct().count() > 2)
                : open;

        List<int[]> choices = new ArrayList<>(Arrays.stream(measured)
                .limit(MOST_HINTS)
                .mapToObj(column -> new int[] {column})
                .toList());
        if (measured.length > 1) {
            choices.add(1, measured);
        }
        int[] masses = counts.length > 0 ? new int[] {counts[0]} : asked.masses;
        return choices.stream()
                .map(values -> plan(values, masses, Evidence.HINT, "which column holds the values"))
                .toList();
    }

    private boolean mayBeId(int column) {
        return columns.isKeyLike(column) || columns.present(column).allMatch(cell -> cell.matches("\\d+"));
    }

    private List<Proposal<Key>> ids(Plan plan) {
        int[] taken = Columns.join(plan.place(), plan.cells());
        if (!asked.id.isEmpty() || !asked.splits) {
            return List.of(new Proposal<>(asked.id, Evidence.SHAPE));
        }
        int[] text = columns.varying(columns.textual(taken));
        int[] numeric = asked.numeric(taken);
        boolean lists = columns.holdsLists(plan.place()[0]);
        int[] index = Columns.where(
                columns.free(taken),
                column -> columns.isIndex(column)
                        && columns.isNamed(column)
                        && (lists || !columns.all().isUnique(asked.within(Key.NONE, column))));
        int[] labels = text.length > 0
                ? text
                : lists && index.length == 0 && numeric.length == 1
                        ? Columns.where(numeric, columns::isKeyLike)
                        : index;
        boolean whole = labels.length == 0
                && (lists || (numeric.length == 0 && asked.table.group.isEmpty() && !asked.is(Layout.LONG)));
        if (labels.length == 1 || whole || (lists && columns.all().isUnique(asked.table.key(labels)))) {
            return List.of(new Proposal<>(asked.table.key(labels), Evidence.SHAPE));
        }
        int[] repeated = labels.length > 0 ? labels : Columns.where(numeric, this::mayBeId);
        Stream<int[]> single = Arrays.stream(repeated).limit(MOST_HINTS).mapToObj(column -> new int[] {column});
        return Stream.concat(single, Stream.of(labels))
                .map(id -> new Proposal<>(asked.table.key(id), Evidence.HINT, "which column names the distributions"))
                .toList();
    }

    private Proposal<Plan> plan(int[] values, int[] masses, Evidence evidence, String doubt) {
        return new Proposal<>(asked.plan(Shape.OBSERVATIONS, Key.NONE, values, masses), evidence, doubt);
    }
}
