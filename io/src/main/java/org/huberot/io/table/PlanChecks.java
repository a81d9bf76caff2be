package org.huberot.io.table;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameter;
import org.huberot.io.ReadOptions;
import org.huberot.io.cell.BinLabels;
import org.huberot.io.cell.Levels;
import org.huberot.io.cell.Numbers;
import org.huberot.io.source.Collected;
import org.huberot.io.source.IdleOptions;

/** The one place where a plan is held against the options and the data, whichever way it was proposed. */
record PlanChecks(Asked asked, Plan plan) {
    /** So many rows are looked at to see what an unused column is like. */
    private static final int ROWS = 2000;

    private static final Pattern FREQUENCY = Pattern.compile("(?i)(?:.*[\\W_])?(?:counts?|freq(?:uency)?)|n");

    /** The options that apply to some shapes only. */
    private static final List<Parameter<?>> HEEDED = ReadOptions.ALL.stream()
            .filter(option -> Stream.of(Shape.values()).anyMatch(shape -> shape.heeds(option)))
            .toList();

    /** Why the options rule the plan out, if they do. */
    Optional<String> contradiction() {
        return HEEDED.stream()
                .filter(option -> !plan.shape().heeds(option) && asked.table.options.changes(option))
                .map(option -> IdleOptions.complaint(option, plan.shape().words))
                .findFirst();
    }

    /** Refuses a plan that the table does not bear out. */
    void require() {
        Columns used =
                plan.place().and(plan.cells(), Columns.of(plan.id().stream().distinct()), plan.weight());
        if (Set.copyOf(used).size() < used.size()) {
            throw new InvalidInputException(
                    "one column has two roles among `--id`, `--value`, `--mass` and `--weight-column`: " + used.few());
        }
        Columns twice = plan.place().and(plan.cells()).where(asked.frame.covariates::contains);
        if (!twice.isEmpty()) {
            throw new InvalidInputException(
                    "the column " + twice + " is a part of the distributions, so it cannot be in `--covariates` too");
        }
        switch (plan.shape()) {
            case OBSERVATIONS -> requireObservations();
            case QUANTILES_DOWN -> requireEachLevelOnce();
            case BINS_DOWN -> requireSeveralBins();
            default -> {}
        }
    }

    private void requireSeveralBins() {
        boolean counted = !plan.cells().isEmpty() && !plan.id().isEmpty() && !asked.words.areCategories();
        boolean guessedEdges = plan.hasEdges()
                && !asked.has(ReadOptions.LOWER)
                && !plan.cells().first(1).any(Column::isNamedForCounts);
        if (counted
                && (asked.id.isEmpty() || guessedEdges)
                && asked.isUnique(plan.id())
                && asked.frame.all().size() > 1) {
            throw new InvalidInputException("with ids from " + plan.id()
                    + ", every histogram would have a single bin; name the right columns in `--id` and `--value`");
        }
    }

    private void requireObservations() {
        Column value = plan.place().get(0);
        if (asked.table.hub.filter(hub -> hub.holds("cdf")).isPresent() && !asked.has(ReadOptions.VALUE)) {
            throw new InvalidInputException(
                    "a hub's rows of the type cdf are not read; take the differences of each forecast's values, and call their type pmf");
        }
        if (plan.cells().size() > 1) {
            throw new InvalidInputException(
                    "observations have one column of masses; give `--layout histograms` if each of these is a distribution");
        }
        boolean guessed = asked.values.isEmpty()
                && !plan.id().isEmpty()
                && !plan.unused(asked.table).isEmpty();
        if (guessed && value.isNumeric() && asked.determines(plan.id(), value) && !asked.isUnique(plan.id())) {
            throw new InvalidInputException(
                    "the only column of numbers, " + value
                            + ", is constant within each id, and so is hardly a distribution; name the right column in `--value`");
        }
    }

    /** Levels repeat where an id holds several forecasts. The advice names the fewest columns that tell those apart. */
    private void requireEachLevelOnce() {
        Predicate<Columns> separate = more -> asked.isUnique(plan.id(), more, plan.place());
        Columns group = asked.frame.group;
        Columns tasks = plan.unused(asked.table).and(asked.table.filters().without(group, asked.frame.constant));
        if (tasks.isEmpty() || separate.test(Columns.NONE) || !separate.test(tasks)) {
            return;
        }
        for (Columns column :
                tasks.where(other -> !Hub.isTask(other)).and(tasks).each()) {
            tasks = separate.test(tasks.without(column)) ? tasks.without(column) : tasks;
        }
        throw new InvalidInputException(
                "each id has several sets of quantiles, which differ in " + tasks.few() + "; give `--group-by "
                        + group.and(tasks).argument() + "` for a center of each, or keep one with `--where`");
    }

    /** Warns of what the plan leaves unused, or uses, although it looks as if it should not. */
    void warn(Collected collected) {
        Frame frame = asked.frame;
        Columns unused = plan.unused(asked.table);
        Columns tasks = unused.where(column -> asked.table.hub.isPresent() && Hub.isTask(column));
        if (!tasks.isEmpty()) {
            frame.all()
                    .forEach(row -> tasks.forEach(
                            task -> collected.ledger.noteTask(frame.group.whole(row), task.name, task.cell(row))));
        }
        boolean weighable = plan.shape().heeds(ReadOptions.MASS) && unused.any(Column::isNumeric);
        Survey some = weighable ? frame.first(ROWS) : new Survey(List.of());
        Columns others = unused.where(column -> {
            Optional<String> look = look(some, column);
            look.ifPresent(text -> collected.warn("did not use the column " + column + ", which looks like " + text));
            return look.isEmpty() && column.isNumeric();
        });
        if (plan.shape() == Shape.OBSERVATIONS) {
            warnOfObservations(others, collected);
        } else if (plan.shape().isAcross() && others.any(this::looksLikeACell)) {
            collected.warn(asked.table.source.name + ": left out the numeric columns " + others.few());
        } else if (plan.shape() == Shape.BINS_DOWN && plan.cells().size() > 1 && !asked.has(ReadOptions.MASS)) {
            warnOfFlatColumns(collected);
        }
    }

    /** What an unused column looks like, with the options that would use it so. */
    private Optional<String> look(Survey some, Column column) {
        Columns own = Columns.of(column);
        Columns place = plan.place();
        if (column.holdsLists()) {
            return own.equals(asked.frame.usual("level", "levels", "quantile"))
                    ? Optional.of(
                            "the levels of quantiles; if it is, give each level a row of its own, as explode does in pandas")
                    : advice("lists of numbers", "each list is a sample", Shape.OBSERVATIONS, own, Columns.NONE);
        }
        boolean raw = plan.shape() == Shape.OBSERVATIONS;
        if (raw && looksLikeLevels(some, column)) {
            return advice("the levels of quantiles", "the values are quantiles", Shape.QUANTILES_DOWN, own, place);
        }
        // Spans of years are usually ids, but beside a column of counts they may be bins.
        if (raw && asked.values.isEmpty() && place.get(0).isNamedForCounts() && column.mostly(BinLabels::isRange)) {
            return advice("bins", place.get(0) + " counts them", Shape.BINS_DOWN, own, place);
        }
        boolean counts = plan.shape().heeds(ReadOptions.MASS) && looksLikeCounts(some, column);
        return counts ? advice("counts", "it holds the masses", plan.shape(), place, own) : Optional.empty();
    }

    private Optional<String> advice(String look, String condition, Shape shape, Columns place, Columns cells) {
        String options = asked.plan(shape, plan.id(), place, cells).advice(asked);
        return Optional.of(look + "; give " + options + " if " + condition);
    }

    private boolean looksLikeLevels(Survey some, Column column) {
        if (plan.place().size() > 1 || column.present().map(Levels::of).noneMatch(level -> level > 0 && level < 1)) {
            return false;
        }
        Survey rows = column.isNumeric() ? some : asked.frame.first(ROWS);
        long levels = rows.count(Columns.of(column));
        boolean rising = rows.all(column, Levels::isLevel)
                && rows.holdsQuantiles(
                        asked.frame.group.and(plan.id()), column, plan.place().get(0));
        boolean named = column.name.matches("(?i)level|quantile|output_type_id");
        return levels > 2 && (named || (rising && (levels > 7 || 2 * levels <= rows.size())));
    }

    /** Counts vary, are never negative, and are either called so or stand beside places that each id has once and shares with the others. */
    private boolean looksLikeCounts(Survey some, Column column) {
        Columns id = asked.frame.group.and(plan.id());
        boolean open = asked.masses.isEmpty() && column.isNumeric() && !column.isKeyLike();
        if (!open || !some.all(column, cell -> Numbers.either(cell) >= 0) || some.determines(id, column)) {
            return false;
        }
        Columns place = plan.place();
        long ids = some.count(id);
        boolean tabulated = some.isUnique(id.and(place))
                && (ids > 1
                        ? 3 * some.size() >= 2 * ids * some.count(place) && !some.determines(place, column)
                        : plan.shape() == Shape.BINS_DOWN || some.isEven(place.get(0)));
        if (plan.cells().isEmpty()) {
            return tabulated || FREQUENCY.matcher(column.name).matches();
        }
        boolean explained = column.isNamedForCounts() || column.name.matches("(?i)cum.*|.*(mid|rank).*");
        return tabulated && !explained && some.all(column, cell -> Numbers.either(cell) % 1 == 0);
    }

    private boolean looksLikeACell(Column column) {
        return BinLabels.isPlaceless(column.name)
                || (plan.shape() == Shape.QUANTILES_ACROSS && Levels.isStatistic(column.name))
                || column.name.matches("(?s).*\\d.*")
                || column.position == plan.cells().get(plan.cells().size() - 1).position + 1
                || (column.position == plan.cells().get(0).position - 1 && !column.isKeyLike());
    }

    private void warnOfObservations(Columns others, Collected collected) {
        Columns ignored = others.without(asked.frame.named("id"));
        if (!asked.splits && asked.layout.isEmpty() && !asked.frame.named("id").isEmpty()) {
            collected.warn(
                    "each file is one distribution and the column 'id' is ignored; give `--id id` to split the files by it");
        }
        if (!ignored.isEmpty() && !plan.hasLists() && !asked.values.isEmpty() && !asked.has(ReadOptions.VALUE)) {
            collected.warn("ignored the numeric columns " + ignored.few()
                    + "; name one in `--mass`, `--weight-column` or `--value` if it matters");
        }
    }

    /** In a table of one id, a constant column may be a flat histogram as well as a code. */
    private void warnOfFlatColumns(Collected collected) {
        Columns flat = plan.cells().where(column -> asked.determines(plan.id(), column));
        Columns rest = plan.cells().without(flat);
        if (!flat.isEmpty() && !rest.isEmpty() && asked.frame.all().size() > 2 * asked.count(plan.id())) {
            collected.warn("read " + flat.few() + " as masses, although they are the same in every bin; give `--mass "
                    + rest.argument() + "` to leave them out");
        }
    }
}
