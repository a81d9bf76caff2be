package org.huberot.cli.data;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongToDoubleFunction;

/** One row-major array for each distribution, as the caller holds them. A shape or labels that all have are sent once. */
final class Stack {
    final int count;
    /** The labels of the distributions. */
    final Labels names;
    /** Whether the arrays are the rows of one table or array, and so have the same labels. */
    final boolean isTable;

    private final Payload payload;
    private final List<int[]> shapes = new ArrayList<>();
    private final List<List<Labels>> axes = new ArrayList<>();
    private final long[] starts;
    private final LongToDoubleFunction numbers;

    Stack(JsonNode node, Payload payload, long start) {
        this.payload = payload;
        count = node.path("count").asInt();
        names = Labels.read(node.path("names"));
        isTable = node.path("table").asBoolean();
        for (JsonNode shape : node.path("shapes")) {
            int[] sides = new int[shape.size()];
            Arrays.setAll(sides, axis -> shape.get(axis).asInt());
            shapes.add(sides);
        }
        node.path("axes")
                .forEach(each -> axes.add(each.valueStream().map(Labels::read).toList()));
        starts = new long[count + 1];
        starts[0] = start;
        for (int item = 0; item < count; item++) {
            int size = 1;
            for (int side : shape(item)) {
                size = Math.multiplyExact(size, side);
            }
            starts[item + 1] = starts[item] + size;
        }
        numbers = payload.rows(start, starts[count] - start);
    }

    /** Where the next numbers of the request begin. */
    long end() {
        return starts[count];
    }

    int[] shape(int item) {
        return shapes.get(isTable ? 0 : item);
    }

    Labels labels(int item, int axis) {
        List<Labels> own = axes.isEmpty() ? List.of() : axes.get(isTable ? 0 : item);
        return axis < own.size() ? own.get(axis) : Labels.NONE;
    }

    boolean hasLabels() {
        return !axes.isEmpty();
    }

    /** How many of the first arrays it takes to see every shape and all labels. */
    int distinct() {
        return isTable ? Math.min(1, count) : count;
    }

    double value(int item, int position) {
        return numbers.applyAsDouble(starts[item] - starts[0] + position);
    }

    double[] values(int item) {
        return payload.read(starts[item], (int) (starts[item + 1] - starts[item]));
    }
}
