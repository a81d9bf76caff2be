package org.huberot.api;

import java.util.Arrays;

/** A measure on the cells of a {@link Grid}: a histogram, an image or a volume. */
public final class GridMeasure implements Measure {
    private static final long serialVersionUID = 1L;

    private final Grid grid;
    private final double[] masses;
    private final double total;

    private GridMeasure(Grid grid, double[] masses, double total) {
        this.grid = grid;
        this.masses = masses;
        this.total = total;
    }

    /** One mass for each cell, in row-major order. The total is made one. */
    public static GridMeasure fromMasses(Grid grid, double[] masses) {
        Masses.requireSameCount(grid.size(), "cells", masses.length, "masses");
        return new GridMeasure(grid, Masses.normalised(masses, "mass"), Masses.total(masses));
    }

    /** Rows of brightness values on the default grid of their shape. */
    public static GridMeasure fromImage(double[][] rows) {
        int width = rows.length == 0 ? 0 : rows[0].length;
        for (double[] row : rows) {
            Masses.requireSameCount(width, "pixels in the first row", row.length, "in another");
        }
        return fromMasses(
                Grid.of(rows.length, width),
                Arrays.stream(rows).flatMapToDouble(Arrays::stream).toArray());
    }

    public Grid grid() {
        return grid;
    }

    @Override
    public int dimension() {
        return grid.dimension();
    }

    @Override
    public int size() {
        return masses.length;
    }

    @Override
    public double mass(int atom) {
        return masses[atom];
    }

    @Override
    public double coordinate(int atom, int axis) {
        return grid.index(atom, axis) * grid.spacing(axis);
    }

    @Override
    public double total() {
        return total;
    }

    @Override
    public GridMeasure withTotal(double total) {
        return new GridMeasure(grid, masses, Masses.requireTotal(total));
    }

    @Override
    public double[] masses() {
        return masses.clone();
    }

    @Override
    public String toString() {
        return "GridMeasure[" + grid + "]";
    }
}
