package org.huberot.cli.data;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.huberot.api.Settings;
import org.huberot.io.ReadOptions;
import org.huberot.io.Reading;

/**
 * Weights without names beside a long table. They may be in the order in which its ids first appear, or in the sorted order that summing the
 * table by its ids gives. The request's {@code sorting} has the {@code levels} of the columns with an order of their own, and says whether the
 * sorted order is the {@code usual} one, as it is in pandas.
 */
final class UnnamedWeights {
    private static final Pattern DIGITS = Pattern.compile("\\d+");
    /** More digits than the number in a name has. */
    private static final int PADDED = 20;

    private final JsonNode sorting;
    private final Consumer<String> warn;

    UnnamedWeights(JsonNode request, Consumer<String> warn) {
        sorting = request.path("sorting");
        this.warn = warn;
    }

    /** Takes a reading that has the weights in its own order. Where the two orders differ, it says which one stands. */
    Reading settle(List<Double> weights, Reading reading, Settings options) {
        if (!reading.description().contains("long table")) {
            return reading;
        }
        List<String> ids = reading.sample().ids();
        int[] sorted = sorted(reading);
        boolean oneEach = weights.size() == ids.size();
        if (Labels.isIdentity(sorted)
                || (oneEach
                        ? Labels.pick(weights, sorted).equals(weights)
                        : weights.stream().distinct().count() == 1)) {
            return reading;
        }
        boolean bySorting = sorting.path("usual").asBoolean()
                && oneEach
                && reading.groups().isEmpty()
                && !options.has(ReadOptions.SELECT.name())
                && !areCountedUp(ids);
        warn.accept("the weights have no names and were taken in "
                + (bySorting
                        ? "the sorted order of the ids, " + Labels.show(Labels.pick(ids, sorted))
                                + ", as groupby gives it, which is not the order in which they first appear"
                        : "the order in which the ids first appear, " + Labels.show(ids)
                                + ", which is not their sorted order")
                + "; name each weight by its id");
        if (!bySorting) {
            return reading;
        }
        int[] ranks = new int[sorted.length];
        IntStream.range(0, sorted.length).forEach(rank -> ranks[sorted[rank]] = rank);
        return NamedWeights.weighted(reading, Labels.pick(weights, ranks));
    }

    /** Whoever lists s9 before s10 has put the ids in order already. */
    private static boolean areCountedUp(List<String> ids) {
        List<String> padded = ids.stream()
                .map(id -> DIGITS.matcher(id)
                        .replaceAll(number ->
                                "0".repeat(Math.max(0, PADDED - number.group().length())) + number.group()))
                .toList();
        return padded.equals(padded.stream().sorted().toList());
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
