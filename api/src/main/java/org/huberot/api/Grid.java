package org.huberot.api;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/** A regular grid of equal cells, numbered in row-major order. The first cell's centre is the origin. */
public final class Grid implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int[] shape;
    private final int[] strides;
    private final int size;
    private final double[] spacings;

    private Grid(int[] shape, double[] spacings) {
        if (shape.length == 0 || Arrays.stream(shape).anyMatch(side -> side < 1)) {
            throw new InvalidInputException(
                    "a grid needs at least one cell along each axis, but its shape is " + Arrays.toString(shape));
        }
        if (spacings.length != shape.length) {
            throw new InvalidInputException("a grid with " + shape.length
                    + " axes needs one spacing, or one for each axis, but is given " + spacings.length);
        }
        for (double spacing : spacings) {
            if (!(spacing > 0) || Double.isInfinite(spacing)) {
                throw new InvalidInputException("the spacing of a grid must be positive and finite, but is " + spacing);
            }
        }
        this.shape = shape;
        this.spacings = spacings;
        strides = new int[shape.length];
        long cells = 1;
        for (int axis = shape.length - 1; axis >= 0; axis--) {
            strides[axis] = (int) cells;
            cells *= shape[axis];
            if (cells > Integer.MAX_VALUE - 8) {
                throw new InvalidInputException(
                        "a grid of shape " + Arrays.toString(shape) + " has more than 2^31 cells");
            }
        }
        size = (int) cells;
    }

    /** The grid of this shape whose cell centres span [0, 1] along the longest axis. */
    public static Grid of(int... shape) {
        int longest = Arrays.stream(shape).max().orElse(1);
        return new Grid(shape.clone(), repeated(1.0 / Math.max(1, longest - 1), shape.length));
    }

    /** The same shape with another distance between neighbouring cells. */
    public Grid withSpacing(double spacing) {
        return new Grid(shape, repeated(spacing, shape.length));
    }

    /** The same shape with a distance between neighbouring cells for each axis. */
    public Grid withSpacings(double... spacings) {
        return new Grid(shape, spacings.clone());
    }

    private static double[] repeated(double spacing, int axes) {
        return DoubleStream.generate(() -> spacing).limit(axes).toArray();
    }

    public int dimension() {
        return shape.length;
    }

    /** The number of cells. */
    public int size() {
        return size;
    }

    /** A copy of the number of cells along each axis. */
    public int[] shape() {
        return shape.clone();
    }

    /**
     * The distance between neighbouring cells.
     *
     * @throws InvalidInputException if it differs between the axes
     */
    public double spacing() {
        if (!isEven()) {
            throw new InvalidInputException(
                    "this grid has a different spacing for each axis, which a plugin in use does not allow for");
        }
        return spacings[0];
    }

    /** The distance between neighbouring cells along one axis. */
    public double spacing(int axis) {
        return spacings[axis];
    }

    /** A copy of the spacing of each axis. */
    public double[] spacings() {
        return spacings.clone();
    }

    /** Whether all axes have one spacing. */
    public boolean isEven() {
        return Arrays.stream(spacings).allMatch(spacing -> spacing == spacings[0]);
    }

    /** The position of a cell along an axis, counted in cells. */
    public int index(int cell, int axis) {
        return cell / strides[axis] % shape[axis];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Grid grid && Arrays.equals(shape, grid.shape) && Arrays.equals(spacings, grid.spacings);
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(shape) + Arrays.hashCode(spacings);
    }

    /** The shape, such as {@code 28 x 28}. */
    @Override
    public String toString() {
        return Arrays.stream(shape).mapToObj(Integer::toString).collect(Collectors.joining(" x "));
    }
}
