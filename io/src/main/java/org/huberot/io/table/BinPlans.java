package org.huberot.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Mentions;
import org.huberot.io.ReadOptions;
import org.huberot.io.ReadOptions.Layout;
import org.huberot.io.cell.BinLabels;
import org.huberot.io.cell.Clocks;
import org.huberot.io.cell.Counts;
import org.huberot.io.cell.Numbers;
import org.huberot.io.rows.Rows;
import org.huberot.io.source.IdleOptions;
import org.huberot.io.table.Plan.Shape;
import org.huberot.io.table.Proposal.Evidence;

/** Proposes to read each row as a bin: which columns hold the bins, and then which hold the ids and the masses. */
final class BinPlans {
    private static final int[] NONE = {};

    private final Asked asked;
    private final Columns columns;
    private final BinWords words;
    private final boolean byColumn;

    BinPlans(Asked asked) {
        this.asked = asked;
        columns = asked.columns;
        words = asked.words;
        byColumn = asked.is(Layout.HISTOGRAMS);
    }

    List<Proposal<Plan>> propose() {
        int[] edges = Columns.join(
                NONE,
                columns.find(asked.table.options, ReadOptions.LOWER),
                columns.find(asked.table.options, ReadOptions.UPPER));
        if (edges.length == 1 || (edges.length == 2 && edges[0] == edges[1])) {
            throw new InvalidInputException("bins need two columns of edges; give both `--lower` and `--upper`");
        }
        if (!asked.allows(Shape.BINS_DOWN)) {
            return List.of();
        }
        if (edges.length == 2) {
            IdleOptions.forbid(
                    asked.table.options, List.of(ReadOptions.VALUE), "bins that are given by `--lower` and `--upper`");
            return plans(edges, true);
        }
        boolean valued = asked.has(ReadOptions.VALUE);
        if (asked.values.length == 1
                && ((byColumn && valued) || words.holdsBins(columns, asked.values, asked.masses.length > 0))) {
            return plans(asked.values, true);
        }
        List<int[]> places = valued ? List.of() : labelled();
        boolean stated = byColumn || words.areCategories();
        if (places.isEmpty() && !stated && asked.layout.isEmpty() && asked.values.length == 0) {
            return numberedHints();
        }
        return (places.isEmpty() && byColumn ? numbered() : places)
                .stream().flatMap(place -> plans(place, stated).stream()).toList();
    }

    /** Evenly spaced numbers before several more columns of numbers may be bins, but nothing says so. */
    private List<Proposal<Plan>> numberedHints() {
        int[] numeric = asked.numeric();
        boolean possible = asked.splits
                && numeric.length > 2
                && Arrays.stream(numeric).anyMatch(column -> !words.isBin(columns.name(column)));
        return !possible
                ? List.of()
                : numbered().stream()
                        .filter(place -> !words.isBin(columns.name(place[0]))
                                && columns.first(Rows.HEAD).isEven(place[0]))
                        .map(place -> {
                            Ids ids = new Ids(asked, place);
                            return new Proposal<>(
                                    asked.plan(Shape.BINS_DOWN, ids.keys().get(0), place, ids.measured), Evidence.HINT);
                        })
                        .toList();
    }

    /** Each column of labels of bins, or else the pair of edges. */
    private List<int[]> labelled() {
        int[] free = Columns.where(
                columns.free(Columns.join(asked.table.id().columns(), asked.masses)),
                column -> !columns.isIndex(column) || words.areCategories());
        boolean counted = asked.masses.length > 0 || byColumn || counts(asked.numeric()).length > 0;
        int[] found = Columns.where(
                free,
                column -> words.areCategories()
                        ? columns.mostly(column, words::isName) && Counts.rank(columns.name(column)) < 0
                        : columns.kind(column) == Columns.Kind.TEXT && holdsLabels(column, counted));
        int[] places =
                found.length > 0 || words.areCategories() || asked.values.length > 0 || asked.numeric().length < 2
                        ? found
                        : endingOpen();
        int[] edges = places.length > 0 || words.areCategories()
                ? NONE
                : BinColumn.namedEdges(
                        columns, asked.table.collected.space.period().isPresent());
        return edges.length > 0
                ? List.of(edges)
                : Arrays.stream(places).mapToObj(column -> new int[] {column}).toList();
    }

    /** Ranges are bins in any table, and labels such as "2 stars" beside a column of counts or where each stands once. */
    private boolean holdsLabels(int column, boolean counted) {
        Predicate<String> worded =
                cell -> words.isBin(cell) && !BinLabels.isYears(cell) && !Clocks.areTimes(List.of(cell));
        return columns.mostly(column, words::mayBeBin)
                && !columns.all().determines(Key.NONE, column)
                && (!columns.all().all(column, cell -> !words.isSure(cell))
                        || (columns.mostly(column, worded)
                                && (counted || columns.all().isUnique(asked.table.key(column)))))
                && columns.present(column).anyMatch(cell -> !BinLabels.isYears(cell));
    }

    /** The columns that count up to an open bin, as ages do up to 110+. */
    private int[] endingOpen() {
        int[] numeric = Columns.where(asked.numeric(), column -> !words.isBin(columns.name(column)));
        BitSet open = new BitSet();
        if (numeric.length > 0) {
            columns.all()
                    .forEach(row -> Arrays.stream(numeric)
                            .filter(column -> !Numbers.isPlain(row.cell(column), true)
                                    || row.cell(column).endsWith("+"))
                            .filter(column -> words.isSure(row.cell(column)))
                            .forEach(open::set));
        }
        return open.stream()
                .filter(column -> columns.all().isEven(column)
                        || columns.present(column).allMatch(cell -> cell.matches("\\d*[05]|\\d") || words.isSure(cell)))
                .toArray();
    }

    /** Bins that are plain numbers stand first, after any codes. A column that is more like bins than the first is its rival. */
    private List<int[]> numbered() {
        Key id = asked.id.isEmpty()
                ? asked.table.key(Columns.where(columns.textual(), column -> !columns.mostly(column, words::mayBeBin)))
                : asked.id;
        int[] free = columns.free(Columns.join(Columns.join(id.columns(), asked.masses), asked.weight));
        int[] open = Columns.where(
                free,
                column -> !columns.all().determines(asked.within(id), column)
                        && !(columns.isKeyLike(column) && !columns.all().isUnique(asked.within(id, column))));
        if (open.length == 0) {
            return Stream.of(free)
                    .filter(any -> any.length > 0)
                    .map(any -> new int[] {any[0]})
                    .toList();
        }
        IntPredicate ordered = column -> columns.all().isEven(column)
                || Numbers.ascend(columns.present(column).distinct().toList());
        boolean counter = columns.isIndex(open[0])
                && !columns.isNamed(open[0])
                && columns.present(open[0]).limit(2).anyMatch("1"::equals)
                && columns.all().isEven(open[0]);
        IntPredicate rival = column -> counter
                ? column == open[1] && ordered.test(column)
                : !ordered.test(open[0]) && columns.all().isEven(column);
        return Arrays.stream(open)
                .filter(column -> column == open[0] || (!BinLabels.isYears(columns.name(column)) && rival.test(column)))
                .mapToObj(column -> new int[] {column})
                .toList();
    }

    /** The plans for bins in these columns, which an option or the space has {@code stated}, or only their cells suggest. */
    private List<Proposal<Plan>> plans(int[] place, boolean stated) {
        Ids ids = new Ids(asked, place);
        List<Proposal<Plan>> plans = new ArrayList<>();
        for (Key id : ids.keys()) {
            for (Proposal<int[]> masses :
                    stated ? statedMasses(place, id, ids.measured) : guessedMasses(place, id, ids.measured)) {
                plans.add(new Proposal<>(
                        asked.plan(Shape.BINS_DOWN, id, place, masses.reading()), masses.evidence(), masses.doubt()));
            }
        }
        return plans;
    }

    /** Without a column of masses, each row counts once. */
    private List<Proposal<int[]>> statedMasses(int[] place, Key id, int[] numeric) {
        boolean unpinned = place.length == 2 || (words.areCategories() && !asked.has(ReadOptions.VALUE));
        boolean each = byColumn
                || (unpinned && numeric.length == 1)
                || (words.areCategories()
                        && unpinned
                        && asked.splits
                        && id.isEmpty()
                        && columns.all().isUnique(asked.table.key(place)));
        if (asked.has(ReadOptions.MASS) || (counts(numeric).length > 0 && !byColumn)) {
            return named(numeric, Evidence.LABELS);
        }
        if (each ? numeric.length == 0 : place.length == 2 && numeric.length > 1) {
            return Arrays.stream(numeric)
                    .mapToObj(column ->
                            new Proposal<>(new int[] {column}, Evidence.RIVAL, "which column holds the masses"))
                    .toList();
        }
        return List.of(new Proposal<>(each ? numeric : NONE, Evidence.LABELS));
    }

    /** Histograms have each bin once in each id. Other tables with a column of ranges hold observations. */
    private List<Proposal<int[]>> guessedMasses(int[] place, Key id, int[] numeric) {
        boolean valued = asked.values.length > 0
                && !(numeric.length == 1
                        && asked.values[0] == numeric[0]
                        && place.length == 1
                        && asked.masses.length == 0);
        boolean onceEach = columns.all().isUnique(asked.within(id, place));
        if (valued) {
            return List.of();
        }
        if (asked.has(ReadOptions.MASS) || counts(numeric).length > 0) {
            return named(
                    numeric,
                    asked.has(ReadOptions.MASS) || onceEach || place.length == 2 ? Evidence.LABELS : Evidence.RIVAL);
        }
        String question = "whether the column '" + columns.name(place[0]) + "' holds bins";
        if (numeric.length == 0
                || !onceEach
                || columns.all().size() <= columns.all().count(asked.within(id)) * 5 / 4) {
            return List.of(new Proposal<>(numeric, Evidence.HINT, question));
        }
        boolean years = asked.splits && columns.names(numeric).stream().allMatch(BinLabels::isYears);
        if (numeric.length == 1 && id.isEmpty() && place.length == 1 && columns.haveNames()) {
            String column = Mentions.word(columns.argument(numeric));
            return List.of(new Proposal<>(
                    numeric,
                    Evidence.LABELS,
                    "took '" + columns.name(numeric[0]) + "' for the masses of the bins in '" + columns.name(place[0])
                            + "'; give `--mass " + column + "` if that is right, or `--value " + column
                            + "` if it holds observations"));
        }
        if (years || (numeric.length == 1 && (id.isEmpty() || place.length == 2))) {
            return List.of(new Proposal<>(numeric, Evidence.LABELS));
        }
        return List.of(
                asked.splits && id.isEmpty()
                        ? new Proposal<>(numeric, Evidence.SHAPE)
                        : new Proposal<>(numeric, Evidence.RIVAL, question));
    }

    /** The masses that an option or the name 'mass' gives, else each column that is named for counts. */
    private List<Proposal<int[]>> named(int[] numeric, Evidence evidence) {
        Stream<int[]> masses = asked.masses.length > 0
                ? Stream.of(asked.masses)
                : Arrays.stream(counts(numeric)).mapToObj(column -> new int[] {column});
        return masses.map(each -> new Proposal<>(each, evidence)).toList();
    }

    private int[] counts(int[] numeric) {
        return Arrays.stream(numeric)
                .boxed()
                .filter(column -> Counts.rank(columns.name(column)) >= 0)
                .sorted(Comparator.comparingInt(column -> Counts.rank(columns.name(column))))
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
