package org.huberot.io.array;

import java.util.Arrays;
import org.huberot.api.Heap;
import org.huberot.api.InvalidInputException;

/** A row-major array of numbers: one image, volume or list of samples. */
final class NumberArray {
    /** The most cells in one array: a gigabyte of doubles. */
    static final int LIMIT = 1 << 27;

    final int[] shape;
    final double[] values;

    NumberArray(int[] shape, double[] values) {
        this.shape = shape;
        this.values = values;
    }

    /** The number of cells in a shape, refused if it is empty, beyond the limit or too much for the heap. */
    static int count(int[] shape) {
        double count = Arrays.stream(shape).asDoubleStream().reduce(1, (a, b) -> a * b);
        if (count < 1 || count > LIMIT) {
            throw new InvalidInputException(
                    "an array of shape " + Arrays.toString(shape) + " must have from 1 to " + LIMIT + " cells");
        }
        Heap.require(3 * Double.BYTES * count, "an array of shape " + Arrays.toString(shape));
        return (int) count;
    }

    /** The shape that {@code --resize} asks for: given in full, or by its longest side. */
    static int[] resized(int[] shape, String size) {
        int[] sides = Arrays.stream(size.split("[xX]", -1))
                .mapToInt(Integer::parseInt)
                .toArray();
        if (sides.length == 1) {
            double factor = (double) sides[0] / Arrays.stream(shape).max().orElseThrow();
            return Arrays.stream(shape)
                    .map(side -> (int) Math.max(1, Math.round(side * factor)))
                    .toArray();
        }
        if (sides.length != shape.length) {
            throw new InvalidInputException(
                    "`--resize` " + size + " has " + sides.length + " axes but the grid has " + shape.length);
        }
        return sides;
    }

    /** Shares the mass of each cell among the new cells that it overlaps, by area. */
    NumberArray resize(int[] target) {
        NumberArray result = this;
        for (int axis = 0; axis < shape.length; axis++) {
            result = result.resize(axis, target[axis]);
        }
        return result;
    }

    private NumberArray resize(int axis, int side) {
        int[] target = shape.clone();
        target[axis] = side;
        double[] out = new double[count(target)];
        int old = shape[axis];
        int inner = Arrays.stream(shape, axis + 1, shape.length).reduce(1, (a, b) -> a * b);
        for (int outer = 0; outer < values.length / (old * inner); outer++) {
            // In units of 1 / (old × side) of the axis, all cell edges are whole numbers.
            for (long at = 0, end; at < (long) old * side; at = end) {
                int from = (int) (at / side);
                int to = (int) (at / old);
                end = Math.min((from + 1L) * side, (to + 1L) * old);
                double share = (double) (end - at) / side;
                for (int k = 0; k < inner; k++) {
                    out[(outer * side + to) * inner + k] += share * values[(outer * old + from) * inner + k];
                }
            }
        }
        return new NumberArray(target, out);
    }

    /** Whether no number is missing or infinite. */
    boolean isFinite() {
        for (double value : values) {
            if (!Double.isFinite(value)) {
                return false;
            }
        }
        return true;
    }

    /** The index of a cell along each axis, for a message. */
    String locate(int cell) {
        int[] index = new int[shape.length];
        for (int axis = shape.length - 1, rest = cell; axis >= 0; rest /= shape[axis--]) {
            index[axis] = rest % shape[axis];
        }
        return Arrays.toString(index);
    }

    /** Whether this is a picture whose border is nearly all bright while some of it is dark. */
    boolean looksLikeInkOnWhite() {
        if (shape.length != 2 || shape[0] < 4 || shape[1] < 4) {
            return false;
        }
        double least = Double.POSITIVE_INFINITY;
        double most = 0;
        for (double value : values) {
            least = value < least ? value : least;
            most = value > most ? value : most;
        }
        int border = 0;
        int bright = 0;
        for (int row = 0; row < shape[0]; row++) {
            int step = row == 0 || row == shape[0] - 1 ? 1 : shape[1] - 1;
            for (int column = 0; column < shape[1]; column += step, border++) {
                bright += values[row * shape[1] + column] > 0.75 * most ? 1 : 0;
            }
        }
        return bright > 0.8 * border && least < 0.6 * most;
    }

    /** Whether the last axis is as long as RGB or RGBA, and much shorter than the others. */
    boolean looksLikeColour() {
        int last = shape[shape.length - 1];
        return (last == 3 || last == 4) && Math.min(shape[0], shape[1]) >= 2 * last;
    }
}
