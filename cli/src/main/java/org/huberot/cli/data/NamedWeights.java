package org.huberot.cli.data;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Settings;
import org.huberot.io.ReadOptions;
import org.huberot.io.Reading;

/** The weights of the distributions in a frame or a file, whose ids are known only once it has been read. */
final class NamedWeights {
    /** What the reader puts between the parts of an id. */
    private static final String JOINT = " / ";

    private NamedWeights() {}

    static List<Double> numbers(List<String> texts) {
        return ReadOptions.WEIGHTS.parse(String.join(",", texts));
    }

    /** The weights may be named by id, or by group and id. Those of distributions that were left out may stay among them. */
    static Reading apply(JsonNode weighting, Reading reading, Settings options, Consumer<String> warn) {
        List<Double> weights = numbers(Labels.texts(weighting.path("values")));
        Labels own = Labels.read(weighting.path("labels"));
        Labels ids = Labels.of(reading.sample().ids());
        boolean someLeftOut = options.has(ReadOptions.WHERE.name())
                || options.has(ReadOptions.SELECT.name())
                || reading.warnings().stream().anyMatch(warning -> warning.contains("with no mass"));
        Optional<int[]> named = spellings(reading)
                .flatMap(names -> (someLeftOut ? own.find(names) : own.match(names)).stream())
                .findFirst();
        if (named.isEmpty() && (own.areNames() || own.size() != ids.size())) {
            throw new InvalidInputException("the names in weights must be the ids of the distributions, each once, but "
                    + own.difference(ids) + "; if there is a weight in each row, give `--weight-column COLUMN`");
        }
        if (named.isEmpty()) {
            doubtOrder(weights, reading, warn);
        } else if (!own.areNames() && !Labels.isIdentity(named.get())) {
            warn.accept(
                    "matched the index 0, 1, ... of weights to the ids; if it only counts rows, give `--weight-column COLUMN`, or else a dict");
        }
        double[] arranged = Labels.pick(weights, named.orElse(Labels.identity(ids.size()))).stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
        return reading.withSample(reading.sample().withWeights(arranged));
    }

    private static Stream<Labels> spellings(Reading reading) {
        List<String> ids = reading.sample().ids();
        List<String> groups = reading.groups();
        return (groups.isEmpty() ? Stream.of(ids) : Stream.of(ids, joined(groups, ids), joined(ids, groups)))
                .map(Labels::of);
    }

    private static List<String> joined(List<String> first, List<String> second) {
        return IntStream.range(0, first.size())
                .mapToObj(k -> first.get(k) + JOINT + second.get(k))
                .toList();
    }

    /** Summing a long table by its ids sorts them, so weights without names may well be in that order and not in the table's. */
    static void doubtOrder(List<Double> weights, Reading reading, Consumer<String> warn) {
        List<String> ids = reading.sample().ids();
        List<String> keys = reading.groups().isEmpty() ? ids : joined(reading.groups(), ids);
        Comparator<String> order = Labels.of(keys).areNumbers()
                ? Comparator.comparingDouble(Double::parseDouble)
                : Comparator.naturalOrder();
        int[] sorted = IntStream.range(0, ids.size())
                .boxed()
                .sorted(Comparator.comparing(keys::get, order))
                .mapToInt(Integer::intValue)
                .toArray();
        if (weights.size() == ids.size()
                && reading.description().contains("long table")
                && !Labels.pick(weights, sorted).equals(weights)) {
            warn.accept("the weights have no names and were taken in the order in which the ids first appear, "
                    + Labels.show(ids) + ", which is not their sorted order; name each weight by its id");
        }
    }
}
