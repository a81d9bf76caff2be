package org.huberot.io;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Measure;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.jspecify.annotations.Nullable;

/** The distributions read so far, with everything that the user must be told about them. */
final class Collected {
    /** What names a distribution. Ids need only differ within a group; the group is empty if there are none. */
    record Label(String group, String id) {}

    private record Entry(String group, String id, @Nullable Measure measure, double weight) {}

    final Settings options;
    final Tally missing = new Tally();
    final Tally darkInk = new Tally();

    private final List<Entry> entries = new ArrayList<>();
    private final Set<String> descriptions = new LinkedHashSet<>();
    private final Set<String> warnings = new LinkedHashSet<>();
    private List<String> coordinateNames = List.of();

    Collected(Settings options) {
        this.options = options;
    }

    /** Adds a distribution; one without a measure had no mass and is left out. */
    void add(String id, @Nullable Measure measure, double weight) {
        add(new Label("", id), measure, weight);
    }

    void add(Label label, @Nullable Measure measure, double weight) {
        entries.add(new Entry(label.group(), label.id(), measure, weight));
    }

    void describe(String phrase) {
        descriptions.add(phrase);
    }

    void warn(String warning) {
        warnings.add(warning);
    }

    List<String> coordinateNames() {
        return coordinateNames;
    }

    void nameCoordinates(List<String> names) {
        coordinateNames = names;
    }

    /** Keeps the distributions at these positions. */
    void keep(IntFunction<int[]> positionsAmong) {
        List<Entry> kept = Arrays.stream(positionsAmong.apply(entries.size()))
                .mapToObj(entries::get)
                .toList();
        entries.clear();
        entries.addAll(kept);
    }

    Reading finish(String origin) {
        Tally massless = new Tally();
        entries.stream().filter(entry -> entry.measure() == null).forEach(entry -> massless.add(entry::id));
        List<Entry> kept =
                entries.stream().filter(entry -> entry.measure() != null).toList();
        missing.warning("left out %s", "missing value").ifPresent(warnings::add);
        massless.warning("left out %s with no mass", "distribution").ifPresent(warnings::add);
        darkInk.warning("give --invert if the ink is the mass; dark ink on white seems to be in %s", "image")
                .ifPresent(warnings::add);
        if (kept.isEmpty()) {
            throw new InvalidInputException(origin + ": no distribution has any mass"
                    + warnings.stream().map(warning -> "; " + warning).collect(Collectors.joining()));
        }
        try {
            Sample sample = Sample.of(
                            distinctIds(kept),
                            kept.stream()
                                    .map(entry -> Objects.requireNonNull(entry.measure()))
                                    .toList())
                    .withWeights(weights(kept));
            List<String> names = coordinateNames.size() == sample.dimension()
                    ? coordinateNames
                    : Reading.defaultNames(sample.dimension());
            return new Reading(
                    sample,
                    String.join("; ", descriptions),
                    names,
                    List.copyOf(warnings),
                    options.has(ReadOptions.GROUP_BY.name())
                            ? kept.stream().map(Entry::group).toList()
                            : List.of());
        } catch (InvalidInputException e) {
            throw e.at(origin);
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
        ReadOptions.forbid(options, List.of(ReadOptions.WEIGHT_COLUMN), "data that are given --weights");
        List<Double> weights = given.get();
        return IntStream.range(0, weights.size())
                .filter(i -> weights.size() != entries.size() || entries.get(i).measure() != null)
                .mapToDouble(weights::get)
                .toArray();
    }
}
