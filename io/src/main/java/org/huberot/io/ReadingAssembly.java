package org.huberot.io;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Grid;
import org.huberot.api.GridMeasure;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LineMeasure;
import org.huberot.api.Mentions;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.Space;
import org.huberot.io.source.Collected;
import org.huberot.io.source.Collected.Entry;
import org.huberot.io.source.Collected.Label;
import org.huberot.io.source.FromFile;
import org.huberot.io.source.IdleOptions;
import org.huberot.io.source.Items;
import org.huberot.io.source.Ledger;
import org.huberot.io.source.Tally;

/** Turns what was collected from the files into a sample with distinct ids, its weights and its warnings. */
final class ReadingAssembly {
    private static final int HOURS = 24;

    private final Collected collected;
    private final Settings options;
    private final List<Entry> entries;
    private final Set<String> warnings;

    private ReadingAssembly(Collected collected) {
        this.collected = collected;
        options = collected.options;
        entries = QuantileJoin.apply(onOneGrid(collected), collected);
        warnings = new LinkedHashSet<>(collected.space instanceof FromFile read ? read.warnings() : List.of());
        warnings.addAll(collected.warnings());
    }

    /** The reading, for the options as they were given. */
    static Reading of(Collected collected, Settings given, String origin) {
        return new ReadingAssembly(collected).finish(collected.space, given, origin);
    }

    /** Images of different proportions that were brought to one shape cannot all keep theirs, and get square cells. */
    private static List<Entry> onOneGrid(Collected collected) {
        List<Entry> entries = collected.entries();
        long grids = entries.stream()
                .map(entry -> entry.measure() instanceof GridMeasure cells ? cells.grid() : null)
                .filter(Objects::nonNull)
                .distinct()
                .count();
        if (grids < 2 || !collected.options.has(ReadOptions.RESIZE.name())) {
            return entries;
        }
        collected.describe("each stretched to fill the grid");
        return entries.stream()
                .map(entry -> entry.measure() instanceof GridMeasure cells
                                && !collected.options.has(ReadOptions.SPACING.name())
                        ? entry.with(GridMeasure.fromMasses(Grid.of(cells.grid().shape()), cells.masses()))
                        : entry)
                .toList();
    }

    private Reading finish(Space space, Settings given, String origin) {
        warnOfForecasts();
        Tally massless = new Tally();
        entries.stream().filter(entry -> entry.measure() == null).forEach(entry -> massless.add(entry::id));
        List<Entry> kept =
                entries.stream().filter(entry -> entry.measure() != null).toList();
        collected.missing.warning("left out %s", "missing value").ifPresent(warnings::add);
        massless.warning("left out %s with no mass", "distribution").ifPresent(warnings::add);
        collected
                .darkInk
                .warning("give `--invert=true` if the ink is the mass; dark ink on white seems to be in %s", "image")
                .ifPresent(warnings::add);
        if (kept.isEmpty()) {
            throw new InvalidInputException(origin + ": no distribution has any mass"
                    + warnings.stream().map(warning -> "; " + warning).collect(Collectors.joining()));
        }
        warnOfSpellings(
                kept.stream().map(Entry::id),
                text -> text.toLowerCase(Locale.ROOT),
                "ids that differ only in letter case");
        warnOfSpellings(
                kept.stream().map(Entry::group),
                text -> text.toLowerCase(Locale.ROOT),
                "groups that differ only in letter case");
        warnOfSpellings(
                kept.stream().map(Entry::group),
                text -> text.replaceAll("(?<![\\w.:-])0+(?=\\d)|\\.0+(?!\\d)", ""),
                "groups that differ only in how a number is written");
        warnOfSliver(kept, space);
        if (collected.atMidpoints
                && space.equals(Space.euclidean())
                && !options.has(ReadOptions.WITHIN_BINS.name())
                && CoarseBins.hideDifferences(kept)) {
            warnings.add(
                    "the bins are coarse beside the differences between the distributions, so their midpoints distort the center and its cutoff; give `--within-bins uniform` to spread each bin's mass");
        }
        try {
            requireOneShape(kept);
            Sample sample = Sample.of(
                            distinctIds(kept),
                            kept.stream()
                                    .map(entry -> Objects.requireNonNull(entry.measure()))
                                    .toList())
                    .withWeights(weights(kept));
            if (sample.measure(0) instanceof GridMeasure
                    && !space.equals(Space.euclidean())
                    && !options.has(ReadOptions.SPACINGS.name())) {
                throw new InvalidInputException("the cells of an array lie " + space.description()
                        + " only with a spacing; give `--spacing`, which is 1 for one cell to a label");
            }
            sample = sample.in(space);
            List<String> names = collected.coordinateNames().size() == sample.dimension()
                    ? collected.coordinateNames()
                    : space.axes().isEmpty() ? Reading.defaultNames(sample.dimension()) : space.axes();
            Ledger ledger = collected.ledger;
            List<String> unused = ledger.roles.keySet().stream()
                    .filter(column -> "unused".equals(ledger.roles.get(column)))
                    .toList();
            if (!unused.isEmpty()) {
                collected.describe("unused: " + Tally.few(unused));
            }
            List<String> groupColumns = collected.inputGroup.isEmpty() && !ledger.groupColumns.isEmpty()
                    ? ledger.groupColumns
                    : List.of("group");
            return new Reading(
                    sample,
                    collected.description(),
                    names,
                    List.copyOf(warnings),
                    !kept.get(0).group().isEmpty()
                            ? kept.stream().map(Entry::group).toList()
                            : List.of(),
                    sample.isOnLine() ? collected.clockHours() : List.of(),
                    new Reading.Account(
                            ledger.roles,
                            ledger.pins().with(given),
                            groupColumns,
                            ledger.groupCells,
                            QuantileJoin.shared(kept)));
        } catch (InvalidInputException e) {
            throw e.at(origin);
        }
    }

    private void warnOfForecasts() {
        Ledger ledger = collected.ledger;
        if (!ledger.otherOutputs.isEmpty()) {
            warnings.add("left out the rows of other output types than quantile: "
                    + ledger.otherOutputs.entrySet().stream()
                            .map(type -> type.getValue() + " of " + type.getKey())
                            .collect(Collectors.joining(", "))
                    + (entries.isEmpty() && ledger.otherOutputs.containsKey("sample")
                            ? "; give `--where output_type=sample` to read those"
                            : ""));
        }
        if (!ledger.mixedTasks.isEmpty()) {
            warnings.add("the inputs of one center forecast different things, as they differ in "
                    + String.join(", ", ledger.mixedTasks) + "; give `--group-by "
                    + Mentions.word(Items.join(Stream.concat(ledger.groupColumns.stream(), ledger.mixedTasks.stream())
                            .toList()))
                    + "` for a center of each");
        }
    }

    /** Hours and radians fill only a sliver of the period that a circle has by default. */
    private void warnOfSliver(List<Entry> kept, Space space) {
        if (space.withPeriod(HOURS).isPresent()
                && kept.stream()
                        .allMatch(entry -> entry.measure() instanceof LineMeasure line
                                && line.quantile(0) >= -2 * Math.PI
                                && line.quantile(1) <= HOURS)) {
            warnings.add(
                    "all values lie within a sliver of the default period; give `--period 24` for hours, `--period "
                            + 2 * Math.PI + "` for radians, or `--period 360` for degrees");
        }
    }

    private void warnOfSpellings(Stream<String> names, UnaryOperator<String> plain, String noun) {
        Tally alike = new Tally();
        names
                .distinct()
                .collect(Collectors.groupingBy(plain, LinkedHashMap::new, Collectors.toList()))
                .values()
                .stream()
                .filter(spellings -> spellings.size() > 1)
                .forEach(spellings -> alike.add(() -> "'" + String.join("' and '", spellings) + "'"));
        alike.warning("kept apart %s of " + noun, "set").ifPresent(warnings::add);
    }

    private static void requireOneShape(List<Entry> kept) {
        if (kept.get(0).measure() instanceof GridMeasure first) {
            for (Entry entry : kept) {
                if (entry.measure() instanceof GridMeasure other
                        && other.dimension() == first.dimension()
                        && !other.grid().equals(first.grid())) {
                    throw new InvalidInputException("'" + kept.get(0).id() + "' has " + first.grid() + " cells but '"
                            + entry.id() + "' has " + other.grid() + "; give `--resize "
                            + first.grid().toString().replace(" ", "") + "` to bring all to one shape");
                }
            }
        }
    }

    private List<String> distinctIds(List<Entry> kept) {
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
        renamed.warning("kept %s apart by numbering", "repeated id").ifPresent(warnings::add);
        return ids.stream().map(Label::id).toList();
    }

    /** Given weights may count the distributions that were left out, or not. */
    private double[] weights(List<Entry> kept) {
        Optional<List<Double>> given = options.find(ReadOptions.WEIGHTS);
        if (given.isEmpty()) {
            return kept.stream().mapToDouble(Entry::weight).toArray();
        }
        IdleOptions.forbid(options, List.of(ReadOptions.WEIGHT_COLUMN), "data that are given `--weights`");
        List<Double> weights = given.get();
        return IntStream.range(0, weights.size())
                .filter(i -> weights.size() != entries.size() || entries.get(i).measure() != null)
                .mapToDouble(weights::get)
                .toArray();
    }
}
