package org.huberot.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.huberot.io.ReadOptions;
import org.huberot.io.ReadOptions.Layout;
import org.huberot.io.cell.BinLabels;
import org.huberot.io.cell.Lists;

/** Proposes to read the numbers of a table as raw observations: one to a row, a list to a cell, or a sample to a column. */
record SamplePlans(Asked asked, Frame frame) {
    private static final int MOST_HINTS = 3;

    List<Proposal<Plan>> propose() {
        if (asked.words.areCategories() || !(asked.allows(Shape.OBSERVATIONS) || asked.is(Layout.COLUMNS))) {
            return List.of();
        }
        if (asked.is(Layout.COLUMNS)) {
            Columns samples = asked.has(ReadOptions.VALUE) ? asked.values : frame.numeric();
            return List.of(Evidence.LABELS.of(asked.plan(Shape.SAMPLE_COLUMNS, Columns.NONE, Columns.NONE, samples)));
        }
        List<Proposal<Plan>> plans = new ArrayList<>();
        for (Proposal<Plan> read : (asked.values.isEmpty() ? foundValues() : namedValues()).toList()) {
            Plan plan = read.reading();
            // The other ids are offered with the first values only.
            for (Proposal<Columns> id : plans.isEmpty() ? ids(plan) : ids(plan).subList(0, 1)) {
                boolean advice = !read.mayBeTaken() && !plan.hasLists();
                Columns key = advice ? new CovariateIds(asked).untilConstant(id.reading()) : id.reading();
                Plan whole = asked.plan(Shape.OBSERVATIONS, key, plan.place(), plan.cells());
                plans.add(
                        id.mayBeTaken()
                                ? read.evidence().of(whole, read.doubt())
                                : Evidence.HINT.of(whole, id.doubt()));
            }
        }
        return plans;
    }

    /** Plans that still lack their ids, for the columns that are called values. */
    private Stream<Proposal<Plan>> namedValues() {
        Columns named = asked.values;
        boolean guessed = !asked.has(ReadOptions.VALUE);
        Columns first = named.first(1);
        if (named.size() > 1 && guessed && first.equals(frame.named("value"))) {
            String doubt = "whether 'value' is a position or the mass at " + named.get(1);
            return Stream.of(plan(named.without(first), first), plan(first, asked.masses))
                    .map(plan -> Evidence.RIVAL.of(plan, doubt));
        }
        // Where no id is found, a column with a usual name, such as y, may itself be the id.
        boolean lone = named.size() == 1
                && guessed
                && asked.lacksId()
                && frame.textual().isEmpty()
                && named.any(this::mayBeId);
        Stream<Proposal<Plan>> hints = hints(lone ? asked.numeric(named, asked.masses) : Columns.NONE);
        return Stream.concat(Stream.of(Evidence.SHAPE.of(plan(named, asked.masses))), hints);
    }

    /** The same where no column is called so. */
    private Stream<Proposal<Plan>> foundValues() {
        Columns numeric = asked.numeric(asked.masses);
        Columns lists = frame.free(asked.masses).where(Column::holdsLists);
        if (!lists.isEmpty()) {
            return lists.and(rivalOf(lists.get(0), numeric)).each().stream()
                    .map(one -> Evidence.SHAPE.of(plan(one, asked.masses)));
        }
        if (frame.hasNames()
                && numeric.names().stream().filter(BinLabels::isBin).limit(2).count() > 1) {
            return Stream.empty();
        }
        Columns open = numeric.size() > 1 ? varyingWithinIds(numeric).or(numeric) : numeric;
        if (open.size() != 1 && (open.isEmpty() || asked.splits || frame.hasNames())) {
            return hints(open);
        }
        Columns index = frame.free().where(column -> column.isIndex() && column.isNamed());
        boolean counted = index.size() == 1 && open.get(0).isNamedForCounts();
        Proposal<Plan> plain = Evidence.SHAPE.of(plan(open, asked.masses));
        return counted ? Stream.of(plain, Evidence.RIVAL.of(plan(index, open))) : Stream.of(plain);
    }

    /** A column of numbers beside the lists is a rival, unless it is a code or counts their items. */
    private Columns rivalOf(Column lists, Columns numeric) {
        Predicate<Column> counts = column -> frame.all()
                .all(row -> Lists.isBracketed(lists.cell(row))
                        && Lists.parse(lists.cell(row)).length == column.number(row));
        Columns rivals = numeric.where(column -> !column.isKeyLike() && !counts.test(column));
        return rivals.size() == 1 && !frame.textual().isEmpty() ? rivals : Columns.NONE;
    }

    /** A column that is constant within each id holds no observations. */
    private Columns varyingWithinIds(Columns numeric) {
        Columns text = frame.varying(frame.textual());
        Columns id = text.size() == 1 ? asked.id.or(text) : asked.id;
        return numeric.where(column -> !id.isEmpty() && asked.splits && !asked.determines(id, column));
    }

    /** The first column of measurements, all of them as a cloud, and then some others. */
    private Stream<Proposal<Plan>> hints(Columns numeric) {
        Columns counts = numeric.where(column -> asked.masses.isEmpty() && column.isNamedForCounts());
        Columns open = numeric.without(counts).where(column -> !column.isKeyLike());
        Columns measured = open.where(column -> open.size() <= 2
                || !mayBeId(column)
                || column.present().distinct().count() > 2);
        List<Columns> choices = new ArrayList<>(measured.first(MOST_HINTS).each());
        if (measured.size() > 1) {
            choices.add(1, measured);
        }
        Columns masses = counts.first(1).or(asked.masses);
        return choices.stream().map(values -> Evidence.HINT.of(plan(values, masses), "which column holds the values"));
    }

    private boolean mayBeId(Column column) {
        return column.isKeyLike() || column.present().allMatch(cell -> cell.matches("\\d+"));
    }

    private List<Proposal<Columns>> ids(Plan plan) {
        if (!asked.lacksId()) {
            return List.of(Evidence.SHAPE.of(asked.id));
        }
        Columns taken = plan.place().and(plan.cells());
        Columns numeric = asked.numeric(taken);
        boolean lists = plan.hasLists();
        Columns index = frame.free(taken)
                .where(column ->
                        column.isIndex() && column.isNamed() && (lists || !asked.isUnique(Columns.of(column))));
        Columns code = numeric.where(column -> lists && numeric.size() == 1 && column.isKeyLike());
        Columns labels = frame.varying(frame.textual(taken)).or(index).or(code);
        boolean whole = lists || (numeric.isEmpty() && frame.group.isEmpty() && !asked.is(Layout.LONG));
        if (labels.isEmpty()
                ? whole
                : labels.size() == 1 || (lists && frame.all().isUnique(labels))) {
            return List.of(Evidence.SHAPE.of(labels));
        }
        Columns single = labels.or(numeric.where(this::mayBeId)).first(MOST_HINTS);
        List<Columns> found =
                Stream.concat(single.each().stream(), Stream.of(labels)).toList();
        return withCovariates(found).stream()
                .map(id -> Evidence.HINT.of(id, "which column names the distributions"))
                .toList();
    }

    /** Ids within which every covariate is constant. Those that had to be split come last, and not at all if that leaves mostly single rows. */
    private List<Columns> withCovariates(List<Columns> ids) {
        if (frame.covariates.isEmpty()) {
            return ids;
        }
        List<Columns> whole = new ArrayList<>();
        List<Columns> split = new ArrayList<>();
        for (Columns id : ids) {
            Columns finer = new CovariateIds(asked).untilConstant(id);
            (id.isEmpty() || finer.equals(id) ? whole : split).add(finer);
        }
        List<Columns> useful = Stream.concat(
                        whole.stream(),
                        split.stream()
                                .filter(id -> 2 * asked.count(id) <= frame.all().size()))
                .distinct()
                .toList();
        return useful.isEmpty() ? split : useful;
    }

    private Plan plan(Columns values, Columns masses) {
        return asked.plan(Shape.OBSERVATIONS, Columns.NONE, values, masses);
    }
}
