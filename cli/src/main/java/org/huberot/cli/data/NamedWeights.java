package org.huberot.cli.data;

import com.fasterxml.jackson.databind.JsonNode;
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
    static final String JOINT = " / ";

    private NamedWeights() {}

    static List<Double> numbers(List<String> texts) {
        return ReadOptions.WEIGHTS.parse(String.join(",", texts));
    }

    /** The weights may be named by id, or by group and id. Those of distributions that were left out may stay among them. */
    static Reading apply(
            JsonNode weighting, Reading reading, Settings options, UnnamedWeights unnamed, Consumer<String> warn) {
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
            unnamed.check(weights, reading);
            return weighted(reading, weights);
        }
        if (!own.areNames() && !Labels.isIdentity(named.get())) {
            warn.accept(
                    "matched the index 0, 1, ... of weights to the ids; if it only counts rows, give `--weight-column COLUMN`, or else a dict");
        }
        return weighted(reading, Labels.pick(weights, named.get()));
    }

    private static Reading weighted(Reading reading, List<Double> weights) {
        return reading.withSample(reading.sample()
                .withWeights(weights.stream().mapToDouble(Double::doubleValue).toArray()));
    }

    private static Stream<Labels> spellings(Reading reading) {
        List<String> ids = reading.sample().ids();
        List<String> groups = reading.groups();
        return (groups.isEmpty() ? Stream.of(ids) : Stream.of(ids, joined(groups, ids), joined(ids, groups)))
                .map(Labels::of);
    }

    static List<String> joined(List<String> first, List<String> second) {
        return IntStream.range(0, first.size())
                .mapToObj(k -> first.get(k) + JOINT + second.get(k))
                .toList();
    }
}
