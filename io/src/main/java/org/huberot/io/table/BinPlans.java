package org.huberot.io.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.huberot.api.InvalidInputException;
import org.huberot.io.ReadOptions;
import org.huberot.io.ReadOptions.Layout;
import org.huberot.io.cell.BinLabels;
import org.huberot.io.cell.Clocks;
import org.huberot.io.cell.Counts;
import org.huberot.io.cell.Numbers;
import org.huberot.io.rows.Rows;
import org.huberot.io.source.IdleOptions;

/** Proposes to read each row as a bin: which columns hold the bins, and then which hold the ids and the masses. */
record BinPlans(Asked asked, Frame frame, BinWords words) {
    private static final List<String> EDGE_NAMES =
            List.of("lower upper", "from to", "left right", "lo hi", "lb ub", "start end", "min max");

    List<Proposal<Plan>> propose() {
        Columns edges = asked.column(ReadOptions.LOWER).and(asked.column(ReadOptions.UPPER));
        if (Set.copyOf(edges).size() == 1) {
            throw new InvalidInputException("bins need two columns of edges; give both `--lower` and `--upper`");
        }
        if (!asked.allows(Shape.BINS_DOWN)) {
            return List.of();
        }
        if (!edges.isEmpty()) {
            String what = "bins that are given by `--lower` and `--upper`";
            IdleOptions.forbid(asked.table.options, List.of(ReadOptions.VALUE), what);
            return plans(edges, true);
        }
        boolean valued = asked.has(ReadOptions.VALUE);
        if (asked.values.size() == 1
                && ((byColumn() && valued) || words.holdsBins(asked.values, !asked.masses.isEmpty()))) {
            return plans(asked.values, true);
        }
        List<Columns> places = valued ? List.of() : labelled();
        boolean stated = byColumn() || words.areCategories();
        if (places.isEmpty() && !stated && asked.layout.isEmpty() && asked.values.isEmpty()) {
            return numberedHints();
        }
        places = places.isEmpty() && byColumn() ? numbered().each() : places;
        return places.stream().flatMap(place -> plans(place, stated).stream()).toList();
    }

    private boolean byColumn() {
        return asked.is(Layout.HISTOGRAMS);
    }

    /** Evenly spaced numbers before several more columns of numbers may be bins, but nothing says so. */
    private List<Proposal<Plan>> numberedHints() {
        Predicate<Column> worded = column -> !words.isBin(column.name);
        boolean possible =
                asked.splits && asked.numeric().size() > 2 && asked.numeric().any(worded);
        List<Proposal<Plan>> hints = new ArrayList<>();
        for (Column place : possible ? numbered().where(worded).where(frame.first(Rows.HEAD)::isEven) : Columns.NONE) {
            Ids ids = new Ids(asked, Columns.of(place));
            hints.add(Evidence.HINT.of(asked.plan(Shape.BINS_DOWN, ids.keys().get(0), ids.place, ids.measured)));
        }
        return hints;
    }

    /** Each column of labels of bins, or else the pair of edges. */
    private List<Columns> labelled() {
        Columns free = frame.free(asked.statedId, asked.masses);
        if (words.areCategories()) {
            return free.where(column -> column.mostly(words::isName) && !column.isNamedForCounts())
                    .each();
        }
        Columns found = free.where(column -> column.kind() == Column.Kind.TEXT && holdsLabels(column));
        found = found.isEmpty() && asked.values.isEmpty() && asked.numeric().size() > 1 ? endingOpen() : found;
        return found.isEmpty() ? namedEdges() : found.each();
    }

    /** Ranges are bins in any table, and labels such as "2 stars" beside a column of counts or where each stands once. */
    private boolean holdsLabels(Column column) {
        if (!column.mostly(words::mayBeBin)
                || frame.all().determines(Columns.NONE, column)
                || column.present().allMatch(BinLabels::isYears)) {
            return false;
        }
        boolean counted =
                !asked.masses.isEmpty() || byColumn() || asked.numeric().any(Column::isNamedForCounts);
        Predicate<String> worded =
                cell -> words.isBin(cell) && !BinLabels.isYears(cell) && !Clocks.areTimes(List.of(cell));
        return !frame.all().all(column, cell -> !words.isSure(cell))
                || (column.mostly(worded) && (counted || frame.all().isUnique(Columns.of(column))));
    }

    /** The columns that count up to an open bin, as ages do up to 110+. */
    private Columns endingOpen() {
        Columns numeric = asked.numeric().where(column -> !words.isBin(column.name));
        Predicate<String> isOpen = cell -> (!Numbers.isPlain(cell, true) || cell.endsWith("+")) && words.isSure(cell);
        Set<Column> open = new HashSet<>();
        if (!numeric.isEmpty()) {
            frame.all().forEach(row -> open.addAll(numeric.where(column -> isOpen.test(column.cell(row)))));
        }
        Predicate<String> round = cell -> cell.matches("\\d*[05]|\\d") || words.isSure(cell);
        return numeric.where(open::contains)
                .where(column -> frame.all().isEven(column) || column.present().allMatch(round));
    }

    /** The first two numeric columns with names such as lower and upper, or age_from and age_to, if there are any. */
    private List<Columns> namedEdges() {
        boolean mayFall = asked.table.collected.space.period().isPresent();
        for (String pair : EDGE_NAMES) {
            String[] ends = pair.split(" ", -1);
            for (Column lower : frame.numeric()) {
                String name = lower.name.toLowerCase(Locale.ROOT);
                String other = name.replaceFirst("(?<!\\p{L})" + ends[0] + "(?!\\p{L})", ends[1]);
                for (Column upper : other.equals(name) ? Columns.NONE : frame.usual(other)) {
                    if (mayFall || frame.all().all(row -> !(lower.number(row) > upper.number(row)))) {
                        return List.of(Columns.of(lower, upper));
                    }
                }
            }
        }
        return List.of();
    }

    /** Bins that are plain numbers stand first, after any codes. A column that is more like bins than the first is its rival. */
    private Columns numbered() {
        Columns id = asked.id.isEmpty() ? frame.textual().where(text -> !text.mostly(words::mayBeBin)) : asked.id;
        Columns free = frame.free(id, asked.masses, asked.weight);
        Columns open = free.where(column -> !asked.determines(id, column))
                .where(column -> !column.isKeyLike() || asked.isUnique(id, Columns.of(column)));
        if (open.isEmpty()) {
            return free.first(1);
        }
        Column first = open.get(0);
        Survey all = frame.all();
        Predicate<Column> ordered = column ->
                all.isEven(column) || Numbers.ascend(column.present().distinct().toList());
        boolean counter = first.isIndex()
                && !first.isNamed()
                && first.present().limit(2).anyMatch("1"::equals)
                && all.isEven(first);
        Columns others = (counter ? open.first(2) : open)
                .without(open.first(1))
                .where(column -> !BinLabels.isYears(column.name));
        return open.first(1)
                .and(counter ? others.where(ordered) : ordered.test(first) ? Columns.NONE : others.where(all::isEven));
    }

    /** The plans for bins in these columns, which an option or the space has {@code stated}, or only their cells suggest. */
    private List<Proposal<Plan>> plans(Columns place, boolean stated) {
        Ids ids = new Ids(asked, place);
        return ids.keys().stream()
                .map(id -> asked.plan(Shape.BINS_DOWN, id, place, ids.measured))
                .flatMap(plan -> stated ? statedMasses(plan) : guessedMasses(plan))
                .toList();
    }

    /** Picks among the cells of a plan. Without a column of masses, each row counts once. */
    private Stream<Proposal<Plan>> statedMasses(Plan plan) {
        Columns numeric = plan.cells();
        if (asked.has(ReadOptions.MASS) || (numeric.any(Column::isNamedForCounts) && !byColumn())) {
            return named(plan).map(Evidence.LABELS::of);
        }
        boolean labels = words.areCategories() && (plan.hasEdges() || !asked.has(ReadOptions.VALUE));
        boolean each = byColumn()
                || ((labels || plan.hasEdges()) && numeric.size() == 1)
                || (labels && asked.splits && plan.id().isEmpty() && frame.all().isUnique(plan.place()));
        if (each ? numeric.isEmpty() : plan.hasEdges() && numeric.size() > 1) {
            return numeric.each().stream()
                    .map(one -> Evidence.RIVAL.of(with(plan, one), "which column holds the masses"));
        }
        return Stream.of(Evidence.LABELS.of(each ? plan : with(plan, Columns.NONE)));
    }

    /** Histograms have each bin once in each id. Other tables with a column of ranges hold observations. */
    private Stream<Proposal<Plan>> guessedMasses(Plan plan) {
        Columns numeric = plan.cells();
        Columns id = plan.id();
        boolean lone = numeric.equals(asked.values.first(1)) && !plan.hasEdges() && asked.masses.isEmpty();
        if (!asked.values.isEmpty() && !lone) {
            return Stream.empty();
        }
        boolean onceEach = asked.isUnique(id, plan.place());
        if (asked.has(ReadOptions.MASS) || numeric.any(Column::isNamedForCounts)) {
            boolean sure = asked.has(ReadOptions.MASS) || onceEach || plan.hasEdges();
            return named(plan).map((sure ? Evidence.LABELS : Evidence.RIVAL)::of);
        }
        String question = "whether the column " + plan.place().get(0) + " holds bins";
        if (numeric.isEmpty() || !onceEach || frame.all().size() <= asked.count(id) * 5 / 4) {
            return Stream.of(Evidence.HINT.of(plan, question));
        }
        if (numeric.size() == 1 && (id.isEmpty() || plan.hasEdges())) {
            String doubt = "took " + numeric + " for the masses of the bins in " + plan.place() + "; give `--mass "
                    + numeric.argument() + "` if that is right, or `--value " + numeric.argument()
                    + "` if it holds observations";
            return Stream.of(Evidence.LABELS.of(plan, !plan.hasEdges() && frame.hasNames() ? doubt : ""));
        }
        if (asked.splits && numeric.names().stream().allMatch(BinLabels::isYears)) {
            return Stream.of(Evidence.LABELS.of(plan));
        }
        return Stream.of(asked.splits && id.isEmpty() ? Evidence.SHAPE.of(plan) : Evidence.RIVAL.of(plan, question));
    }

    /** The plan with the masses that an option or the name 'mass' gives, else with each column that is named for counts. */
    private Stream<Plan> named(Plan plan) {
        Stream<Column> counts = plan.cells().where(Column::isNamedForCounts).stream()
                .sorted(Comparator.comparingInt(column -> Counts.rank(column.name)));
        return (asked.masses.isEmpty() ? counts.map(Columns::of) : Stream.of(asked.masses))
                .map(masses -> with(plan, masses));
    }

    private Plan with(Plan plan, Columns masses) {
        return asked.plan(plan.shape(), plan.id(), plan.place(), masses);
    }
}
