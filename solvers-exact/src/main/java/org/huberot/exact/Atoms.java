package org.huberot.exact;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.huberot.api.Cost;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Measure;
import org.jspecify.annotations.Nullable;

/**
 * The atoms of a measure that have mass, stored by axis.
 *
 * <p>They are in the order of a k-d tree: for every k, each run of 2ᵏ atoms that starts at a multiple of 2ᵏ lies close together.
 */
final class Atoms {
    /** By axis, then by atom. */
    final double[][] axes;

    final double[] masses;

    /** The number that each atom has in its measure. */
    final int[] numbers;

    /** Outside Euclidean space, the measure whose distances count. */
    private final @Nullable Measure curved;

    /** Whether the coordinates are of such sizes that no squared distance overflows or vanishes. */
    private final boolean ordinary;

    private Atoms(double[][] axes, double[] masses, int[] numbers, @Nullable Measure curved) {
        this.curved = curved;
        this.axes = axes;
        this.masses = masses;
        this.numbers = numbers;
        ordinary = Arrays.stream(axes).allMatch(Atoms::isOrdinary);
    }

    private static boolean isOrdinary(double[] coordinates) {
        for (double coordinate : coordinates) {
            if (coordinate != 0 && !(Math.abs(coordinate) > 1e-120 && Math.abs(coordinate) < 1e120)) {
                return false;
            }
        }
        return true;
    }

    static Atoms of(Measure measure) {
        Atoms plain = inOrder(measure, measure.support());
        int[] order = IntStream.range(0, plain.size()).toArray();
        plain.split(order, 0, order.length);
        return inOrder(
                measure, Arrays.stream(order).map(atom -> plain.numbers[atom]).toArray());
    }

    /** These atoms as they are listed, for uses that need no neighbours. */
    static Atoms inOrder(Measure measure, int[] numbers) {
        double[][] axes = new double[measure.dimension()][numbers.length];
        double[] masses = new double[numbers.length];
        for (int atom = 0; atom < numbers.length; atom++) {
            masses[atom] = measure.mass(numbers[atom]);
            for (int axis = 0; axis < axes.length; axis++) {
                axes[axis][atom] = measure.coordinate(numbers[atom], axis);
            }
        }
        return new Atoms(axes, masses, numbers, measure.isEuclidean() ? null : measure);
    }

    boolean isEuclidean() {
        return curved == null;
    }

    int size() {
        return masses.length;
    }

    /** The inverse of {@link #numbers}. */
    int[] indices() {
        int[] indices = new int[Arrays.stream(numbers).max().orElseThrow() + 1];
        for (int atom = 0; atom < numbers.length; atom++) {
            indices[numbers[atom]] = atom;
        }
        return indices;
    }

    private void split(int[] order, int from, int to) {
        if (to - from <= 2) {
            return;
        }
        double[] widest = axes[0];
        double origin = 0;
        double width = -1;
        for (double[] axis : axes) {
            double low = Double.POSITIVE_INFINITY;
            double high = Double.NEGATIVE_INFINITY;
            for (int k = from; k < to; k++) {
                low = Math.min(low, axis[order[k]]);
                high = Math.max(high, axis[order[k]]);
            }
            if (high - low > width) {
                widest = axis;
                origin = low;
                width = high - low;
            }
        }
        // The leading bits of a positive double sort as it does, and leave room for the atom.
        long[] keys = new long[to - from];
        for (int k = from; k < to; k++) {
            keys[k - from] = (Double.doubleToRawLongBits(widest[order[k]] - origin) & -(1L << 31)) | order[k];
        }
        Arrays.sort(keys);
        for (int k = from; k < to; k++) {
            order[k] = (int) keys[k - from] & Integer.MAX_VALUE;
        }
        int middle = from + Integer.highestOneBit(to - from - 1);
        split(order, from, middle);
        split(order, middle, to);
    }

    /** One atom for each run of so many, at its center of mass, or in another space at its first atom. */
    Atoms merged(int run) {
        int count = (size() + run - 1) / run;
        double[] sums = new double[count];
        double[][] centres = new double[axes.length][count];
        for (int atom = 0; atom < size(); atom++) {
            sums[atom / run] += masses[atom];
        }
        for (int axis = 0; axis < axes.length; axis++) {
            for (int atom = 0; atom < size(); atom++) {
                centres[axis][atom / run] += masses[atom] / sums[atom / run] * axes[axis][atom];
            }
        }
        return new Atoms(
                centres,
                sums,
                IntStream.range(0, count)
                        .map(group -> curved == null ? group : numbers[group * run])
                        .toArray(),
                curved);
    }

    /** Writes the costs from one atom to a range of another set's at the start of {@code out}. */
    void costs(int atom, Atoms other, int from, int to, Cost cost, double[] out) {
        if (curved != null) {
            IntStream.range(from, to).forEach(k -> out[k - from] = cost(atom, other, k, cost));
            return;
        }
        if (from == 0 && ordinary && other.ordinary) {
            rowOfCosts(atom, other, to, cost, out);
            return;
        }
        Arrays.fill(out, 0, to - from, 0);
        for (int axis = 0; axis < axes.length; axis++) {
            double origin = axes[axis][atom];
            double[] coordinates = other.axes[axis];
            for (int k = 0; k < to - from; k++) {
                double gap = coordinates[from + k] - origin;
                out[k] += gap * gap;
            }
        }
        for (int k = 0; k < to - from; k++) {
            out[k] = price(cost, distance(out[k], atom, other, from + k));
        }
    }

    /** The same numbers for a range that starts at zero. Java vectorises only loops whose arrays share one index. */
    private void rowOfCosts(int atom, Atoms other, int count, Cost cost, double[] out) {
        Arrays.fill(out, 0, count, 0);
        int axis = 0;
        for (; axis + 1 < axes.length; axis += 2) {
            addSquares(other.axes[axis], axes[axis][atom], other.axes[axis + 1], axes[axis + 1][atom], count, out);
        }
        if (axis < axes.length) {
            addSquares(other.axes[axis], axes[axis][atom], count, out);
        }
        takeRoots(count, out);
        double cutoff = cost.huberCutoff().orElse(Double.NaN);
        if (cutoff > 0) {
            applyHuber(cutoff, count, out);
        } else if (cutoff != 0) {
            for (int k = 0; k < count; k++) {
                out[k] = price(cost, out[k]);
            }
        }
    }

    private static void applyHuber(double cutoff, int count, double[] out) {
        for (int k = 0; k < count; k++) {
            double within = Math.min(out[k], cutoff);
            out[k] = within * (out[k] - within * 0.5);
        }
    }

    private static void addSquares(double[] first, double x, double[] second, double y, int count, double[] out) {
        for (int k = 0; k < count; k++) {
            out[k] = out[k] + (first[k] - x) * (first[k] - x) + (second[k] - y) * (second[k] - y);
        }
    }

    private static void addSquares(double[] first, double x, int count, double[] out) {
        for (int k = 0; k < count; k++) {
            out[k] += (first[k] - x) * (first[k] - x);
        }
    }

    private static void takeRoots(int count, double[] out) {
        for (int k = 0; k < count; k++) {
            out[k] = Math.sqrt(out[k]);
        }
    }

    double cost(int atom, Atoms other, int otherAtom, Cost cost) {
        if (curved != null) {
            return price(
                    cost,
                    curved.distance(numbers[atom], Objects.requireNonNull(other.curved), other.numbers[otherAtom]));
        }
        double squares = 0;
        for (int axis = 0; axis < axes.length; axis++) {
            double gap = other.axes[axis][otherAtom] - axes[axis][atom];
            squares += gap * gap;
        }
        return price(cost, distance(squares, atom, other, otherAtom));
    }

    /** One row for each of these atoms, with the costs to all of the other set's. */
    double[][] matrix(Atoms other, Cost cost) {
        double[][] matrix = new double[size()][other.size()];
        for (int atom = 0; atom < matrix.length; atom++) {
            costs(atom, other, 0, other.size(), cost, matrix[atom]);
        }
        return matrix;
    }

    private double distance(double squares, int atom, Atoms other, int otherAtom) {
        if (squares > 1e-290 && squares < 1e290) {
            return Math.sqrt(squares);
        }
        double distance = 0;
        for (int axis = 0; axis < axes.length; axis++) {
            distance = Math.hypot(distance, other.axes[axis][otherAtom] - axes[axis][atom]);
        }
        return distance;
    }

    private static double price(Cost cost, double distance) {
        double value = cost.value(distance);
        if (!(value >= 0 && value < 1e304)) {
            throw new InvalidInputException("the cost at distance " + distance + " is " + value
                    + ", but must be from 0 to 1e304; rescale the data");
        }
        return value;
    }
}
