package org.huberot.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Mentions;
import org.huberot.io.ReadOptions;
import org.huberot.io.cell.BinLabels;
import org.huberot.io.cell.Counts;
import org.huberot.io.cell.Levels;
import org.huberot.io.cell.Numbers;
import org.huberot.io.source.Items;
import org.huberot.io.table.Plan.Shape;

/** The one place where a plan is held against the options and the data, whichever way it was proposed. */
final class PlanChecks {
    /** So many rows are looked at to see what an unused column is like. */
    private static final int ROWS = 2000;

    private static final Pattern FREQUENCY = Pattern.compile("(?i)(?:.*[\\W_])?(?:counts?|freq(?:uency)?)|n");

    private final Asked asked;
    private final Table table;
    private final Columns columns;
    private final Plan plan;
    private final Key id;

    PlanChecks(Asked asked, Plan plan) {
        this.asked = asked;
        this.plan = plan;
        table = asked.table;
        columns = asked.columns;
        id = asked.within(plan.id());
    }

    /** Why the options rule the plan out, if they do. */
    Optional<String> contradiction() {
        return ReadOptions.ALL.stream()
                .filter(option -> Arrays.stream(Shape.values()).anyMatch(shape -> shape.heeds(option))
                        && !plan.shape().heeds(option)
                        && table.options.changes(option))
                .map(option -> "`--" + option.name() + "` does not apply to " + plan.shape().words + "; leave it out")
                .findFirst();
    }

    /** Refuses a plan that the table does not bear out. */
    void require() {
        int[] used = Columns.join(
                Columns.join(plan.place(), plan.cells()), Columns.join(plan.id().columns(), plan.weight()));
        if (Arrays.stream(used).distinct().count() < used.length) {
            throw new InvalidInputException(
                    "one column has two roles among `--id`, `--value`, `--mass` and `--weight-column`: "
                            + columns.list(used));
        }
        if (plan.shape() == Shape.OBSERVATIONS) {
            requireObservations();
        }
        if (plan.shape() == Shape.QUANTILES_DOWN) {
            requireEachLevelOnce();
        }
        boolean guessed = plan.shape() == Shape.BINS_DOWN
                && plan.cells().length > 0
                && (asked.id.isEmpty()
                        || (plan.place().length == 2
                                && !asked.has(ReadOptions.LOWER)
                                && Counts.rank(columns.name(plan.cells()[0])) < 0))
                && !plan.id().isEmpty()
                && !asked.words.areCategories();
        if (guessed && columns.all().isUnique(id) && columns.all().size() > 1) {
            throw new InvalidInputException("with ids from " + plan.id()
                    + ", every histogram would have a single bin; name the right columns in `--id` and `--value`");
        }
    }

    private void requireObservations() {
        int value = plan.place()[0];
        if (table.hub.filter(hub -> hub.holds(columns, "cdf")).isPresent() && !asked.has(ReadOptions.VALUE)) {
            throw new InvalidInputException(
                    "a hub's rows of the type cdf are not read; take the differences of each forecast's values, and call their type pmf");
        }
        if (plan.cells().length > 1) {
            throw new InvalidInputException(
                    "observations have one column of masses; give `--layout histograms` if each of these is a distribution");
        }
        if (asked.values.length == 0
                && !plan.id().isEmpty()
                && plan.unused(table).length > 0
                && columns.isNumeric(value)
                && columns.all().determines(id, value)
                && !columns.all().isUnique(id)) {
            throw new InvalidInputException(
                    "the only column of numbers, '" + columns.name(value)
                            + "', is constant within each id, and so is hardly a distribution; name the right column in `--value`");
        }
    }

    /** Levels repeat where an id holds several forecasts. The advice names the fewest columns that tell those apart. */
    private void requireEachLevelOnce() {
        Predicate<int[]> separate = more -> columns.all().isUnique(id.and(table.key(Columns.join(more, plan.place()))));
        int[] tasks =
                Columns.join(plan.unused(table), Columns.where(table.filters(), column -> !columns.isSettled(column)));
        if (tasks.length == 0 || separate.test(new int[0]) || !separate.test(tasks)) {
            return;
        }
        for (int column : Columns.join(
                Columns.where(
                        tasks, other -> !Hub.TASK.matcher(columns.name(other)).matches()),
                tasks)) {
            int[] fewer = Columns.where(tasks, other -> other != column);
            tasks = separate.test(fewer) ? fewer : tasks;
        }
        throw new InvalidInputException("each id has several sets of quantiles, which differ in " + columns.list(tasks)
                + "; give `--group-by "
                + Mentions.word(Items.join(table.group.and(table.key(tasks)).names()))
                + "` for a center of each, or keep one with `--where`");
    }

    /** Warns of what the plan leaves unused, or uses, although it looks as if it should not. */
    void warn() {
        int[] unused = plan.unused(table);
        int[] numeric = Columns.where(unused, columns::isNumeric);
        Survey some = plan.shape().heeds(ReadOptions.MASS) && numeric.length > 0
                ? columns.first(ROWS)
                : new Survey(List.of());
        int[] tasks = Columns.where(
                unused,
                column -> table.hub.isPresent()
                        && Hub.TASK.matcher(columns.name(column)).matches());
        if (tasks.length > 0) {
            columns.all()
                    .forEach(row -> Arrays.stream(tasks)
                            .forEach(task -> table.collected.ledger.noteTask(
                                    table.group.whole(row), columns.name(task), row.cell(task))));
        }
        List<Integer> passed = new ArrayList<>();
        for (int column : unused) {
            Optional<String> look = look(some, column);
            look.ifPresent(text -> table.collected.warn(
                    "did not use the column '" + columns.name(column) + "', which looks like " + text));
            if (look.isEmpty() && columns.isNumeric(column)) {
                passed.add(column);
            }
        }
        int[] others = passed.stream().mapToInt(Integer::intValue).toArray();
        if (plan.shape() == Shape.OBSERVATIONS) {
            warnOfObservations(others);
        }
        boolean across = plan.shape().heeds(ReadOptions.BINS);
        if (across && Arrays.stream(others).anyMatch(this::looksLikeACell)) {
            table.collected.warn(table.source.name + ": left out the numeric columns " + columns.list(others));
        }
        if (plan.shape() == Shape.BINS_DOWN && plan.cells().length > 1 && !asked.has(ReadOptions.MASS)) {
            warnOfFlatColumns();
        }
    }

    /** What an unused column looks like, with the options that would use it so. */
    private Optional<String> look(Survey some, int column) {
        int[] own = {column};
        if (columns.holdsLists(column)) {
            return column == columns.firstNamed("level", "levels", "quantile")
                    ? Optional.of(
                            "the levels of quantiles; if it is, give each level a row of its own, as explode does in pandas")
                    : advice("lists of numbers", "if each list is a sample", Shape.OBSERVATIONS, own);
        }
        if (plan.shape() == Shape.OBSERVATIONS && looksLikeLevels(some, column)) {
            return advice(
                    "the levels of quantiles", "if the values are quantiles", Shape.QUANTILES_DOWN, own, plan.place());
        }
        if (looksLikeBins(column)) {
            return advice(
                    "bins",
                    "if '" + columns.name(plan.place()[0]) + "' counts them",
                    Shape.BINS_DOWN,
                    own,
                    plan.place());
        }
        return plan.shape().heeds(ReadOptions.MASS) && looksLikeCounts(some, column)
                ? advice("counts", "if it holds the masses", plan.shape(), plan.place(), column)
                : Optional.empty();
    }

    private Optional<String> advice(String look, String condition, Shape shape, int[] place, int... cells) {
        return Optional.of(
                look + "; give " + asked.plan(shape, plan.id(), place, cells).advice(asked) + " " + condition);
    }

    /** Spans of years are usually ids, but beside a column of counts they may be bins. */
    private boolean looksLikeBins(int column) {
        return plan.shape() == Shape.OBSERVATIONS
                && asked.values.length == 0
                && Counts.rank(columns.name(plan.place()[0])) >= 0
                && columns.mostly(column, BinLabels::isRange);
    }

    private boolean looksLikeLevels(Survey some, int column) {
        if (plan.place().length > 1
                || !columns.present(column).anyMatch(cell -> Levels.of(cell) > 0 && Levels.of(cell) < 1)) {
            return false;
        }
        Survey rows = columns.isNumeric(column) ? some : columns.first(ROWS);
        long levels = rows.count(table.key(column));
        return levels > 2
                && (columns.name(column).matches("(?i)level|quantile|output_type_id")
                        || (rows.all(column, QuantilePlans::isLevel)
                                && rows.holdsQuantiles(id, column, plan.place()[0])
                                && (levels > 7 || 2 * levels <= rows.size())));
    }

    /** Counts vary, are never negative, and are either called so or stand beside places that each id has once and shares with the others. */
    private boolean looksLikeCounts(Survey some, int column) {
        String name = columns.name(column);
        if (asked.masses.length > 0
                || !columns.isNumeric(column)
                || columns.isKeyLike(column)
                || !some.all(column, cell -> Numbers.either(cell) >= 0)
                || some.determines(id, column)) {
            return false;
        }
        Key place = table.key(plan.place());
        long ids = some.count(id);
        boolean tabulated = some.isUnique(id.and(place))
                && (ids > 1
                        ? 3 * some.size() >= 2 * ids * some.count(place) && !some.determines(place, column)
                        : plan.shape() == Shape.BINS_DOWN || some.isEven(plan.place()[0]));
        return plan.cells().length == 0
                ? tabulated || FREQUENCY.matcher(name).matches()
                : tabulated
                        && Counts.rank(name) < 0
                        && !name.matches("(?i)cum.*|.*(mid|rank).*")
                        && some.all(column, cell -> Numbers.either(cell) % 1 == 0);
    }

    private boolean looksLikeACell(int column) {
        String name = columns.name(column);
        return BinLabels.isPlaceless(name)
                || (plan.shape() == Shape.QUANTILES_ACROSS && Levels.isStatistic(name))
                || name.matches("(?s).*\\d.*")
                || column == plan.cells()[plan.cells().length - 1] + 1
                || (column == plan.cells()[0] - 1 && !columns.isKeyLike(column));
    }

    private void warnOfObservations(int[] others) {
        int named = columns.named("id");
        int[] ignored = Columns.where(others, column -> column != named && !columns.holdsLists(plan.place()[0]));
        if (!asked.splits && asked.layout.isEmpty() && named != Columns.NONE) {
            table.collected.warn(
                    "each file is one distribution and the column 'id' is ignored; give `--id id` to split the files by it");
        }
        if (ignored.length > 0 && asked.values.length > 0 && !asked.has(ReadOptions.VALUE)) {
            table.collected.warn("ignored the numeric columns " + columns.list(ignored)
                    + "; name one in `--mass`, `--weight-column` or `--value` if it matters");
        }
    }

    /** In a table of one id, a constant column may be a flat histogram as well as a code. */
    private void warnOfFlatColumns() {
        int[] flat = Columns.where(plan.cells(), column -> columns.all().determines(id, column));
        if (flat.length > 0
                && flat.length < plan.cells().length
                && columns.all().size() > 2 * columns.all().count(id)) {
            table.collected.warn("read " + columns.list(flat)
                    + " as masses, although they are the same in every bin; give `--mass "
                    + Mentions.word(
                            columns.argument(Columns.where(plan.cells(), column -> !Columns.contains(flat, column))))
                    + "` to leave them out");
        }
    }
}
