package org.huberot.cli.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.huberot.api.InvalidInputException;

/** Brings the coordinates of clouds, or the axes and cells of images, into one order: that of the first array with labels. */
final class Alignment {
    /** The labels along each axis of every array once it is aligned. The points of clouds have none, and without labels the list is empty. */
    final List<Labels> axes = new ArrayList<>();

    private final Stack stack;
    private final String name;
    private final List<String> ids;
    /** For each array and axis, the axis that it was, and which of its positions come in turn; none if they stay. */
    private final int[][] turns;

    private final int[][][] picks;

    /**
     * Finds the order of each array.
     *
     * @param from the first axis whose labels must agree between arrays
     * @param wanted the axes of the main input, if these are further data; otherwise none
     */
    Alignment(Stack stack, int from, List<Labels> wanted, String name, List<String> ids) {
        this.stack = stack;
        this.name = name;
        this.ids = ids;
        if (!stack.hasLabels() || stack.count == 0) {
            turns = new int[0][];
            picks = new int[0][][];
            return;
        }
        int rank = stack.shape(0).length;
        List<String> own = axisNames(0);
        List<String> main = wanted.stream().map(Labels::axis).toList();
        List<String> names = Set.copyOf(main).equals(Set.copyOf(own)) && main.size() == rank ? main : own;
        turns = IntStream.range(0, stack.distinct())
                .mapToObj(item -> turn(item, names))
                .toArray(int[][]::new);
        picks = Arrays.stream(turns).map(turn -> new int[turn.length][0]).toArray(int[][][]::new);
        for (int axis = 0; axis < rank; axis++) {
            Labels given = wanted.size() == rank ? wanted.get(axis) : Labels.NONE;
            Labels common = axis < from ? Labels.NONE : given.areNames() ? given : common(axis, from == 0);
            axes.add(new Labels(common.texts(), common.origin(), names.get(axis)));
            if (common.areNames()) {
                match(axis, common, from == 0 ? "labels along axis " + (axis + 1) : "coordinates");
            }
        }
    }

    private List<String> axisNames(int item) {
        return IntStream.range(0, stack.shape(item).length)
                .mapToObj(axis -> stack.labels(item, axis).axis())
                .toList();
    }

    private int[] turn(int item, List<String> names) {
        List<String> own = axisNames(item);
        return own.contains("") || own.size() != names.size()
                ? Labels.identity(own.size())
                : Labels.of(own).match(Labels.of(names)).orElse(Labels.identity(own.size()));
    }

    private Labels usable(int item, int axis) {
        Labels own = axis < turns[item].length ? labels(item, axis) : Labels.NONE;
        return own.canOrder() ? own : Labels.NONE;
    }

    /** The cells along a {@link Scale} rise, unless they fall in every image, as latitudes do, or run through a seam. */
    private Labels common(int axis, boolean onGrid) {
        List<Labels> all = IntStream.range(0, stack.distinct())
                .mapToObj(item -> usable(item, axis))
                .toList();
        Labels first = all.stream().filter(Labels::areNames).findFirst().orElse(Labels.NONE);
        Optional<Scale> scale = Scale.of(first).filter(found -> onGrid || first.areNumbers());
        if (scale.isEmpty()) {
            return first;
        }
        if (all.stream().anyMatch(each -> each.origin() == Labels.Origin.COUNTED)) {
            return scale.get().sorted();
        }
        List<Labels> named = all.stream().filter(Labels::areNames).distinct().toList();
        if (!onGrid
                || named.stream()
                        .allMatch(each -> Scale.of(each).filter(Scale::falls).isPresent())) {
            return first;
        }
        return named.stream()
                .filter(each -> Scale.of(each).flatMap(Scale::seam).isPresent())
                .findFirst()
                .orElseGet(scale.get()::sorted);
    }

    private void match(int axis, Labels common, String noun) {
        int unlabelled = -1;
        boolean moved = false;
        for (int item = 0; item < turns.length; item++) {
            Labels own = usable(item, axis);
            Optional<int[]> order = own.match(common)
                    .or(() -> Scale.of(own).flatMap(scale -> Scale.of(common).flatMap(scale::matchRounded)));
            if (order.isEmpty() && own.areNames()) {
                throw new InvalidInputException(name + ": the " + noun + " of '" + ids.get(item) + "' must be "
                        + Labels.show(common.texts()) + " in any order, but " + own.difference(common)
                        + "; give arrays without labels to go by position");
            }
            if (order.isEmpty()) {
                unlabelled = item;
            } else if (!Labels.isIdentity(order.get())) {
                picks[item][axis] = order.get();
                moved = true;
            }
        }
        if (unlabelled >= 0 && moved) {
            throw new InvalidInputException(name + ": '" + ids.get(unlabelled) + "' has no labels, and the " + noun
                    + " of the others are not in one order; label it too");
        }
    }

    /** The labels that an array came with, along what is now this axis. */
    Labels labels(int item, int axis) {
        return turns.length == 0 ? Labels.NONE : stack.labels(item, turns[stack.isTable ? 0 : item][axis]);
    }

    int[] shape(int item) {
        return turns.length == 0
                ? stack.shape(item)
                : Arrays.stream(turns[stack.isTable ? 0 : item])
                        .map(axis -> stack.shape(item)[axis])
                        .toArray();
    }

    double[] values(int item) {
        double[] values = stack.values(item);
        if (turns.length == 0) {
            return values;
        }
        int[] turn = turns[stack.isTable ? 0 : item];
        int[][] pick = picks[stack.isTable ? 0 : item];
        if (Labels.isIdentity(turn) && Arrays.stream(pick).allMatch(order -> order.length == 0)) {
            return values;
        }
        int[] before = stack.shape(item);
        int[] strides = Arrays.stream(turn)
                .map(axis -> Arrays.stream(before, axis + 1, before.length).reduce(1, (a, b) -> a * b))
                .toArray();
        int[] shape = shape(item);
        double[] aligned = new double[values.length];
        for (int cell = 0; cell < aligned.length; cell++) {
            int source = 0;
            for (int axis = shape.length - 1, rest = cell; axis >= 0; rest /= shape[axis--]) {
                int position = rest % shape[axis];
                source += strides[axis] * (pick[axis].length == 0 ? position : pick[axis][position]);
            }
            aligned[cell] = values[source];
        }
        return aligned;
    }
}
