package org.huberot.api;

import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** A regular grid of square cells, numbered in row-major order. The first cell's centre is the origin. */
public final class Grid implements Serializable {
    private static final long serialVersionUID = 1L;

    private final int[] shape;
    private final int[] strides;
    private final int size;
    private final double spacing;

    private Grid(int[] shape, double spacing) {
        if (shape.length == 0 || Arrays.stream(shape).anyMatch(side -> side < 1)) {
            throw new InvalidInputException(
                    "a grid needs at least one cell along each axis, but its shape is " + Arrays.toString(shape));
        }
        if (!(spacing > 0) || Double.isInfinite(spacing)) {
            throw new InvalidInputException("the spacing of a grid must be positive and finite, but is " + spacing);
        }
        this.shape = shape;
        this.spacing = spacing;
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
        return new Grid(shape.clone(), 1.0 / Math.max(1, longest - 1));
    }

    /** The same shape with another distance between neighbouring cells. */
    public Grid withSpacing(double spacing) {
        return new Grid(shape, spacing);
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

    public double spacing() {
        return spacing;
    }

    /** The position of a cell along an axis, counted in cells. */
    public int index(int cell, int axis) {
        return cell / strides[axis] % shape[axis];
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Grid grid && Arrays.equals(shape, grid.shape) && spacing == grid.spacing;
    }

    @Override
    public int hashCode() {
        return 31 * Arrays.hashCode(shape) + Double.hashCode(spacing);
    }

    /** The shape, such as {@code 28 x 28}. */
    @Override
    public String toString() {
        return Arrays.stream(shape).mapToObj(Integer::toString).collect(Collectors.joining(" x "));
    }
}
