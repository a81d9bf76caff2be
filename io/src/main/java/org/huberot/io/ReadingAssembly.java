package org.huberot.io;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Grid;
import org.huberot.api.GridMeasure;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Mentions;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.Space;
import org.huberot.io.source.Axes;
import org.huberot.io.source.Collected;
import org.huberot.io.source.Collected.Entry;
import org.huberot.io.source.Collected.Label;
import org.huberot.io.source.IdleOptions;
import org.huberot.io.source.Items;
import org.huberot.io.source.Ledger;
import org.huberot.io.source.MomentNames;
import org.huberot.io.source.Tally;

/** Turns what was collected from the files into a sample with distinct ids, its weights and its warnings. */
final class ReadingAssembly {
    private static final int HOURS = 24;

    private final Collected collected;
    private final Settings options;
    private final Space space;
    private final Ledger ledger;
    private final List<Entry> kept;

    ReadingAssembly(Collected collected) {
        this.collected = collected;
        options = collected.options;
        space = collected.space;
        ledger = collected.ledger;
        bringToOneGrid();
        QuantileJoin.apply(collected);
        kept = collected.entries.stream().filter(Entry::hasMass).toList();
    }

    /** Images of different proportions that were brought to one shape cannot all keep theirs, and get square cells. */
    private void bringToOneGrid() {
        if (options.has(ReadOptions.RESIZE.name()) && grids(collected.entries).size() > 1) {
            collected.describe("each stretched to fill the grid");
            collected.entries.replaceAll(entry -> entry.measure() instanceof GridMeasure cells
                            && !options.has(ReadOptions.SPACING.name())
                    ? entry.with(GridMeasure.fromMasses(Grid.of(cells.grid().shape()), cells.masses()))
                    : entry);
        }
    }

    /** The different grids in order, each with the first id that has it. */
    private static Map<Grid, String> grids(List<Entry> entries) {
        Map<Grid, String> grids = new LinkedHashMap<>();
        for (Entry entry : entries) {
            if (entry.measure() instanceof GridMeasure cells) {
                grids.putIfAbsent(cells.grid(), entry.id());
            }
        }
        return grids;
    }

    /** The reading, for the options as they were given. */
    Reading finish(Settings given) {
        warnOfForecasts();
        Stream<String> massless =
                collected.entries.stream().filter(entry -> !entry.hasMass()).map(Entry::id);
        collected.warn(collected.missing, "left out %s", "missing value");
        collected.warn(Tally.of(massless.toList()), "left out %s with no mass", "distribution");
        collected.warn(
                collected.darkInk,
                "give `--invert=true` if the ink is the mass; dark ink on white seems to be in %s",
                "image");
        if (kept.isEmpty()) {
            throw new InvalidInputException("no distribution has any mass"
                    + collected.warnings.stream().map(warning -> "; " + warning).collect(Collectors.joining()));
        }
        warnOfSpellings(Entry::id, text -> text.toLowerCase(Locale.ROOT), "ids that differ only in letter case");
        warnOfSpellings(Entry::group, text -> text.toLowerCase(Locale.ROOT), "groups that differ only in letter case");
        UnaryOperator<String> number = text -> text.replaceAll("(?<![\\w.:-])0+(?=\\d)|\\.0+(?!\\d)", "");
        warnOfSpellings(Entry::group, number, "groups that differ only in how a number is written");
        warnOfPositions();
        Sample sample = sample();
        if (sample.measure(0) instanceof GridMeasure && MomentNames.suggestLaws(sample.ids())) {
            collected.warn("each array was read as masses on a grid, though their names suggest means and spreads; "
                    + MomentNames.WHERE);
        }
        List<String> names = space.axes().isEmpty() ? Reading.defaultNames(sample.dimension()) : space.axes();
        names = collected.coordinateNames.size() == sample.dimension() ? collected.coordinateNames : names;
        warnOfMapOrder(names);
        List<String> unused = new ArrayList<>(ledger.roles.keySet());
        unused.removeIf(column -> !"unused".equals(ledger.roles.get(column)));
        if (!unused.isEmpty()) {
            collected.describe("unused: " + Tally.few(unused));
        }
        boolean byColumns = collected.inputGroup.isEmpty() && !ledger.groupColumns.isEmpty();
        List<String> columns = byColumns ? ledger.groupColumns : List.of("group");
        Reading.Account account = new Reading.Account(
                ledger.roles,
                ledger.pins().with(given),
                columns,
                ledger.groupCells,
                QuantileJoin.shared(kept),
                covariateCells());
        List<String> groups = kept.get(0).group().isEmpty()
                ? List.of()
                : kept.stream().map(Entry::group).toList();
        List<Double> clock = sample.isOnLine() && collected.clocks.size() == 1
                ? collected.clocks.iterator().next()
                : List.of();
        return new Reading(
                sample, collected.description(), names, List.copyOf(collected.warnings), groups, clock, account);
    }

    private Map<String, List<String>> covariateCells() {
        Map<String, List<String>> cells = new LinkedHashMap<>();
        // Files may differ in the letter case of a name, but have the covariates in one order.
        List<String> names = List.copyOf(kept.get(0).covariates().keySet());
        for (Entry entry : names.isEmpty() ? List.<Entry>of() : kept) {
            Iterator<String> own = entry.covariates().values().iterator();
            names.forEach(name ->
                    cells.computeIfAbsent(name, unused -> new ArrayList<>()).add(own.next()));
        }
        cells.replaceAll((name, column) -> List.copyOf(column));
        return cells;
    }

    private Sample sample() {
        Map<Grid, String> grids = grids(kept);
        if (kept.get(0).measure() instanceof GridMeasure first) {
            grids.forEach((other, id) -> {
                if (other.dimension() == first.dimension() && !other.equals(first.grid())) {
                    throw new InvalidInputException("'" + kept.get(0).id() + "' has " + first.grid() + " cells but '"
                            + id + "' has " + other + "; give `--resize "
                            + first.grid().toString().replace(" ", "") + "` to bring all to one shape");
                }
            });
        }
        List<Measure> measures = kept.stream()
                .map(entry -> Objects.requireNonNull(entry.measure()))
                .toList();
        Sample sample = Sample.of(distinctIds(), measures).withWeights(weights());
        if (!grids.isEmpty() && !space.equals(Space.euclidean()) && !options.has(ReadOptions.SPACINGS.name())) {
            throw new InvalidInputException("the cells of an array lie " + space.description()
                    + " only with a spacing; give `--spacing`, which is 1 for one cell to a label");
        }
        return sample.in(space);
    }

    private void warnOfForecasts() {
        StringJoiner counts = new StringJoiner(", ");
        ledger.otherOutputs.forEach((type, count) -> counts.add(count + " of " + type));
        if (!ledger.otherOutputs.isEmpty()) {
            boolean samples = collected.entries.isEmpty() && ledger.otherOutputs.containsKey("sample");
            collected.warn("left out the rows of other output types than quantile: " + counts
                    + (samples ? "; give `--where output_type=sample` to read those" : ""));
        }
        if (!ledger.mixedTasks.isEmpty()) {
            Stream<String> columns = Stream.concat(ledger.groupColumns.stream(), ledger.mixedTasks.stream());
            collected.warn("the inputs of one center forecast different things, as they differ in "
                    + String.join(", ", ledger.mixedTasks) + "; give `--group-by "
                    + Mentions.word(Items.join(columns.toList())) + "` for a center of each");
        }
    }

    /** Hours and radians fill only a sliver of the period that a circle has by default, and wide bins hide small differences. */
    private void warnOfPositions() {
        Predicate<Entry> small = entry -> entry.measure() instanceof LineMeasure line
                && line.quantile(0) >= -2 * Math.PI
                && line.quantile(1) <= HOURS;
        if (space.withPeriod(HOURS).isPresent() && kept.stream().allMatch(small)) {
            collected.warn(
                    "all values lie within a sliver of the default period; give `--period 24` for hours, `--period "
                            + 2 * Math.PI + "` for radians, or `--period 360` for degrees");
        }
        boolean unasked = collected.atMidpoints && !options.has(ReadOptions.WITHIN_BINS.name());
        if (unasked && space.equals(Space.euclidean()) && CoarseBins.hideDifferences(kept)) {
            collected.warn(
                    "the bins are coarse beside the differences between the distributions, so their midpoints distort the center and its cutoff; give `--within-bins uniform` to spread each bin's mass");
        }
    }

    /** Maps give the way east first, but the sphere takes the latitude first. */
    private void warnOfMapOrder(List<String> names) {
        if (collected.axes.equals(Axes.GLOBE) && Axes.runEastAndNorth(names)) {
            collected.warn("took '" + names.get(0) + "' for the latitude and '" + names.get(1)
                    + "' for the longitude, though on maps they are the other way round; put '" + names.get(1)
                    + "' first if it is the latitude, or name the columns latitude and longitude");
        }
    }

    private void warnOfSpellings(Function<Entry, String> name, UnaryOperator<String> plain, String noun) {
        Set<String> names = new LinkedHashSet<>();
        kept.forEach(entry -> names.add(name.apply(entry)));
        if (names.size() < 2) {
            return;
        }
        Map<String, List<String>> spellings =
                names.stream().collect(Collectors.groupingBy(plain, LinkedHashMap::new, Collectors.toList()));
        spellings.values().removeIf(set -> set.size() < 2);
        Stream<String> sets = spellings.values().stream().map(set -> "'" + String.join("' and '", set) + "'");
        collected.warn(Tally.of(sets.toList()), "kept apart %s of " + noun, "set");
    }

    private List<String> distinctIds() {
        Set<Label> ids = new LinkedHashSet<>();
        Map<String, Integer> repeats = new HashMap<>();
        Tally renamed = new Tally();
        for (Entry entry : kept) {
            String id = entry.id();
            while (!ids.add(new Label(entry.group(), id))) {
                id = entry.id() + " (" + (1 + repeats.merge(entry.id(), 1, Integer::sum)) + ")";
                renamed.add(entry::id);
            }
        }
        collected.warn(renamed, "kept %s apart by numbering", "repeated id");
        return ids.stream().map(Label::id).toList();
    }

    /** Given weights may count the distributions that were left out, or not. */
    private double[] weights() {
        if (!options.has(ReadOptions.WEIGHTS.name())) {
            return kept.stream().mapToDouble(Entry::weight).toArray();
        }
        IdleOptions.forbid(options, List.of(ReadOptions.WEIGHT_COLUMN), "data that are given `--weights`");
        List<Double> weights = options.get(ReadOptions.WEIGHTS);
        IntPredicate counts = i -> weights.size() != collected.entries.size()
                || collected.entries.get(i).hasMass();
        return IntStream.range(0, weights.size())
                .filter(counts)
                .mapToDouble(weights::get)
                .toArray();
    }
}
