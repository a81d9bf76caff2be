package org.huberot.cli.data;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.InvalidInputException;
import org.huberot.experiments.design.PairColumn;

/** The id, group and weight of each array of a stack. Whatever has one entry for each distribution is put into their order here. */
final class Roster {
    final List<String> ids;
    /** Empty texts if there are no groups. */
    final List<String> groups;
    /** Empty unless the weights came with labels. */
    final List<Double> weights;

    private final Stack stack;
    private final Consumer<String> warn;
    /** The ids of distributions that have no names: from 0 in Python, and from 1 in R. */
    private final Labels counted;

    private Labels givenIds = Labels.NONE;
    private Labels labelsOfIds = Labels.NONE;
    /** Beside distributions without names, the first labels that were taken by position. */
    private Labels positional = Labels.NONE;

    Roster(JsonNode node, Stack stack, JsonNode weighting, Consumer<String> warn) {
        this.stack = stack;
        this.warn = warn;
        counted = Labels.counted(node.path("first").asInt(), stack.count);
        if (node.has("ids")) {
            givenIds = Labels.of(names(node.path("ids"), "ids"));
            labelsOfIds = stack.names.exist() ? Labels.NONE : Labels.read(node.at("/ids/labels"));
        }
        List<String> own = requireNames(
                (givenIds.exist() ? givenIds : stack.names.exist() ? stack.names : counted).texts(), "ids");
        ids = node.has("pairs") ? withPairs(own, names(node.path("pairs"), "paired_by")) : own;
        groups = node.has("groups") ? names(node.path("groups"), "groups") : Collections.nCopies(stack.count, "");
        weights = weighting.isMissingNode() ? List.of() : NamedWeights.numbers(arranged(weighting, "weights"));
    }

    double weight(int item) {
        return weights.isEmpty() ? 1 : weights.get(item);
    }

    /** See {@link Cargo#PAIRS}. */
    private static List<String> withPairs(List<String> own, List<String> pairs) {
        return IntStream.range(0, own.size())
                .mapToObj(k -> own.get(k) + PairColumn.JOINT + pairs.get(k).replace(PairColumn.JOINT, "/"))
                .toList();
    }

    private List<String> names(JsonNode entries, String role) {
        return requireNames(arranged(entries, role), role);
    }

    private List<String> requireNames(List<String> names, String role) {
        if (names.contains("")) {
            throw miscount(role, names.stream().filter(name -> !name.isEmpty()).count());
        }
        return names;
    }

    private List<String> arranged(JsonNode entries, String role) {
        List<String> values = Labels.texts(entries.path("values"));
        return Labels.pick(values, order(Labels.read(entries.path("labels")), values.size(), role));
    }

    /** For each distribution, the position of its entry among so many with these labels. */
    int[] order(Labels own, int size, String role) {
        requireFirstAxis(own, role);
        List<int[]> readings = (own.origin() == Labels.Origin.KEYS
                        ? Stream.of(givenIds, stack.names, labelsOfIds)
                        : Stream.of(stack.names, labelsOfIds, givenIds))
                .flatMap(names -> own.match(names).stream())
                .toList();
        if (readings.stream().anyMatch(reading -> !Arrays.equals(reading, readings.get(0)))) {
            boolean byIds = own.origin() == Labels.Origin.KEYS;
            warn.accept("the labels of " + role
                    + " fit both ids and the data's own labels, in different orders, and were matched to "
                    + (byIds ? "ids" : "the data's") + "; give " + role + " without labels to go by position");
        }
        if (!readings.isEmpty()) {
            return readings.get(0);
        }
        Labels names = givenIds.exist() ? givenIds : stack.names;
        if (own.areNames() && names.exist() && !areRowNumbers(own)) {
            throw new InvalidInputException(
                    "the names in " + role + " must be those of the distributions, each once, but "
                            + own.difference(names) + "; give " + role + " without names to go by position");
        }
        if (size != stack.count) {
            throw miscount(role, size);
        }
        return own.areNames() && !names.exist() ? besideUnnamed(own, role) : Labels.identity(size);
    }

    /** The index that a filtered frame leaves on its columns says nothing about ids that were given as a list. */
    private boolean areRowNumbers(Labels own) {
        return !stack.names.exist()
                && !labelsOfIds.exist()
                && own.origin() == Labels.Origin.INDEX
                && own.axis().isEmpty()
                && own.areNumbers()
                && !givenIds.areNumbers();
    }

    private int[] besideUnnamed(Labels own, String role) {
        Optional<int[]> byNumber = own.match(counted).filter(order -> !Labels.isIdentity(order));
        if (byNumber.isPresent() && own.origin() == Labels.Origin.KEYS) {
            return byNumber.get();
        }
        if (own.match(positional).filter(order -> !Labels.isIdentity(order)).isPresent()) {
            throw new InvalidInputException(
                    "the labels of " + role
                            + " stand in another order than those of another argument, and the distributions have none; name them with ids");
        }
        if (byNumber.isPresent()) {
            warn.accept("took " + role + " by position, as the distributions have no names, although its labels "
                    + Labels.show(own.texts()) + " could be their numbers; give ids to match by label, or " + role
                    + " without labels");
        }
        positional = positional.exist() ? positional : own;
        return Labels.identity(stack.count);
    }

    private void requireFirstAxis(Labels own, String role) {
        for (int axis = 0; stack.isTable && Labels.isAxisName(own.axis()) && axis < stack.shape(0).length; axis++) {
            if (own.axis().equals(stack.labels(0, axis).axis()) && !own.axis().equals(stack.names.axis())) {
                throw new InvalidInputException(role + " runs along '" + own.axis()
                        + "', but the distributions run along the first axis of the data; transpose the data");
            }
        }
    }

    private InvalidInputException miscount(String role, long size) {
        return new InvalidInputException(
                role + " must have one " + (role.equals("ids") || role.equals("groups") ? "name" : "entry")
                        + " for each of the " + stack.count + " distributions, but has " + size);
    }
}
