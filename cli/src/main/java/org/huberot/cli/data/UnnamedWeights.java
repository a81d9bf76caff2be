package org.huberot.cli.data;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.huberot.io.Reading;

/**
 * Weights without names beside a long table. They may be in the order in which its ids first appear, or in the sorted order that summing the
 * table by its ids gives. The request's {@code sorting} has the {@code levels} of the columns with an order of their own.
 */
final class UnnamedWeights {

    private final JsonNode sorting;
    private final Consumer<String> warn;

    UnnamedWeights(JsonNode request, Consumer<String> warn) {
        sorting = request.path("sorting");
        this.warn = warn;
    }

    /** The order of first appearance stands, since programs rely on it. This warns where the other order would give other weights. */
    void check(List<Double> weights, Reading reading) {
        if (!reading.description().contains("long table")) {
            return;
        }
        List<String> ids = reading.sample().ids();
        int[] sorted = sorted(reading);
        boolean alike = weights.size() == ids.size()
                ? Labels.pick(weights, sorted).equals(weights)
                : weights.stream().distinct().count() == 1;
        if (!Labels.isIdentity(sorted) && !alike) {
            warn.accept("the weights have no names and were taken in the order in which the ids first appear, "
                    + Labels.show(ids) + ", which is not their sorted order; name each weight by its id");
        }
    }

    /** The positions of the distributions when they are sorted by each part of their group and id in turn. */
    private int[] sorted(Reading reading) {
        List<String> ids = reading.sample().ids();
        List<String> keys = reading.groups().isEmpty() ? ids : NamedWeights.joined(reading.groups(), ids);
        List<String[]> parts =
                keys.stream().map(key -> key.split(NamedWeights.JOINT, -1)).toList();
        int count = parts.get(0).length;
        Comparator<Integer> order = parts.stream().allMatch(own -> own.length == count)
                ? IntStream.range(0, count)
                        .mapToObj(part ->
                                order(parts.stream().map(own -> own[part]).toList(), reading))
                        .reduce(Comparator::thenComparing)
                        .orElseThrow()
                : order(keys, reading);
        return IntStream.range(0, ids.size())
                .boxed()
                .sorted(order)
                .mapToInt(Integer::intValue)
                .toArray();
    }

    private Comparator<Integer> order(List<String> texts, Reading reading) {
        Labels labels = Labels.of(texts);
        Optional<int[]> levels = sorting.path("levels").properties().stream()
                .filter(column -> List.of("id", "group")
                        .contains(reading.account().roles().getOrDefault(column.getKey(), "")))
                .flatMap(column -> Labels.of(Labels.texts(column.getValue())).find(labels).stream())
                .findFirst();
        if (levels.isPresent()) {
            return Comparator.comparingInt(k -> levels.get()[k]);
        }
        return labels.areNumbers()
                ? Comparator.comparingDouble(k -> Double.parseDouble(texts.get(k)))
                : Comparator.comparing(texts::get);
    }
}
