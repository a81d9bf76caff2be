package org.huberot.sinkhorn.geometry;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.huberot.api.Cost;
import org.huberot.api.Grid;

/**
 * Costs on a grid, which depend only on the offset between two cells and so fit in a table of about 2^d m entries.
 *
 * <p>Each cell has a position such that the cost between cells a and b is {@code table[centre + position(a) −
 * position(b)]}.
 */
public final class GridGeometry implements Geometry {
    private final Cost cost;
    private final Grid grid;
    /** The axes longer than one cell. */
    private final int[] shape;

    /** Their spacings, as multiples of the least. */
    private final double[] widths;

    private final double unit;
    private final int[] positions;
    private final double[] table;
    private final int centre;
    private final double maxCost;
    private final double[] costFromCorner;
    private final long[] pairCounts;

    public GridGeometry(Grid grid, Cost cost) {
        this.cost = cost;
        this.grid = grid;
        shape = grid.size() == 1
                ? new int[] {1}
                : Arrays.stream(grid.shape()).filter(side -> side > 1).toArray();
        unit = Arrays.stream(grid.spacings()).min().orElseThrow();
        widths = grid.size() == 1
                ? new double[] {1}
                : IntStream.range(0, grid.dimension())
                        .filter(axis -> grid.shape()[axis] > 1)
                        .mapToDouble(axis -> grid.spacing(axis) / unit)
                        .toArray();
        positions = new int[grid.size()];
        costFromCorner = new double[grid.size()];
        pairCounts = new long[grid.size()];
        int tableSize = Arrays.stream(shape).map(side -> 2 * side - 1).reduce(1, Math::multiplyExact);
        table = new double[tableSize];
        centre = tableSize / 2;
        int[] steps = new int[shape.length];
        for (int cell = 0; cell < positions.length; cell++) {
            enter(cell, steps);
        }
        maxCost = Arrays.stream(costFromCorner).max().orElseThrow();
    }

    private void enter(int cell, int[] steps) {
        double squares = 0;
        pairCounts[cell] = 1;
        for (int axis = shape.length - 1, rest = cell, stride = 1; axis >= 0; axis--) {
            int index = rest % shape[axis];
            steps[axis] = index * stride;
            positions[cell] += steps[axis];
            squares += index * widths[axis] * (index * widths[axis]);
            pairCounts[cell] *= (index == 0 ? 1L : 2L) * (shape[axis] - index);
            rest /= shape[axis];
            stride *= 2 * shape[axis] - 1;
        }
        costFromCorner[cell] = Geometry.price(cost, unit * Math.sqrt(squares));
        mirror(costFromCorner[cell], steps, 0, centre);
    }

    private void mirror(double value, int[] steps, int axis, int at) {
        if (axis == steps.length) {
            table[at] = value;
        } else {
            mirror(value, steps, axis + 1, at + steps[axis]);
            mirror(value, steps, axis + 1, at - steps[axis]);
        }
    }

    @Override
    public int size() {
        return positions.length;
    }

    @Override
    public int points() {
        return size();
    }

    @Override
    public double maxCost() {
        return maxCost;
    }

    @Override
    public double typicalCost() {
        return CostQuantile.of(visitor -> {
            for (int cell = 0; cell < positions.length; cell++) {
                visitor.accept(costFromCorner[cell], pairCounts[cell]);
            }
        });
    }

    @Override
    public double costBetween(int point, int place) {
        return table[centre + positions[place] - positions[point]];
    }

    @Override
    public void costs(int point, int from, int to, double[] out) {
        int width = shape[shape.length - 1];
        for (int cell = from, left = width - from % width; cell < to; cell += left, left = width) {
            System.arraycopy(
                    table, centre + positions[cell] - positions[point], out, cell - from, Math.min(left, to - cell));
        }
    }

    /** Whether the cost is a sum over the axes. */
    public boolean isSeparable() {
        return cost.isSeparable();
    }

    public double costAt(double distance) {
        return cost.value(distance);
    }

    /** The slope of the cost at a distance. */
    public double slope(double distance) {
        return cost.derivative(distance);
    }

    /** The width of a cell along an axis of the {@link #shape}. */
    public double spacing(int axis) {
        return unit * widths[axis];
    }

    public Grid grid() {
        return grid;
    }

    /** The same cost on another grid. */
    public GridGeometry on(Grid other) {
        return new GridGeometry(other, cost);
    }

    public int[] shape() {
        return shape;
    }

    public int position(int cell) {
        return positions[cell];
    }

    /** On an image, the cost of a move by some rows and columns, neither negative. */
    public double cost(int rows, int columns) {
        return costFromCorner[rows * shape[1] + columns];
    }

    /** By axis, the index of each cell along it times the axis's stride. Such steps add up to a cell's number. */
    public int[][] steps(int[] cells) {
        int[][] steps = new int[shape.length][cells.length];
        for (int axis = 0; axis < shape.length; axis++) {
            int stride = stride(axis);
            for (int k = 0; k < cells.length; k++) {
                steps[axis][k] = cells[k] / stride % shape[axis] * stride;
            }
        }
        return steps;
    }

    /** The length of a move along an axis by a difference of two {@link #steps}, in units of the least spacing. */
    public double length(int axis, int steps) {
        return widths[axis] * steps / stride(axis);
    }

    private int stride(int axis) {
        int stride = 1;
        for (int later = axis + 1; later < shape.length; later++) {
            stride *= shape[later];
        }
        return stride;
    }

    /** The cost from the first cell to each. */
    public double[] costFromCorner() {
        return costFromCorner;
    }

    /** The costs by offset, with offset zero in the middle. */
    public double[] table() {
        return table;
    }

    /** The cost of a move by some cells along the axis on which that costs most. It stays on the grid, since a cost need not be defined beyond. */
    public double axisCost(int cells) {
        double most = 0;
        for (int axis = 0; axis < shape.length; axis++) {
            most = Math.max(most, axisCost(axis, Math.min(cells, shape[axis] - 1)));
        }
        return most;
    }

    /** The cost of a move by some cells along one axis of the {@link #shape}. */
    public double axisCost(int axis, int cells) {
        return cost.value(unit * widths[axis] * cells);
    }
}
