package org.huberot.api;

import java.util.Objects;

/** Weighted points in any dimension, kept in the order given. Points may repeat and may have no mass. */
public final class PointCloud implements Measure {
    private static final long serialVersionUID = 1L;

    private final int dimension;
    private final double[] coordinates;
    private final double[] masses;

    private PointCloud(double[][] points, double[] masses) {
        Masses.requireSameCount(points.length, "points", masses.length, "masses");
        dimension = points[0].length;
        coordinates = new double[Math.multiplyExact(points.length, dimension)];
        for (int atom = 0; atom < points.length; atom++) {
            Masses.requireSameCount(dimension, "coordinates in the first point", points[atom].length, "in another");
            Masses.requireFinite(points[atom], "coordinate");
            System.arraycopy(points[atom], 0, coordinates, atom * dimension, dimension);
        }
        this.masses = Masses.normalised(masses, "mass");
    }

    /** Points of equal mass, one row each. */
    public static PointCloud fromSamples(double[][] points) {
        return new PointCloud(points, Masses.ones(points.length));
    }

    /** Points with masses, one row each. The total is made one. */
    public static PointCloud fromMasses(double[][] points, double[] masses) {
        return new PointCloud(points, masses);
    }

    @Override
    public int dimension() {
        return dimension;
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
        return coordinates[atom * dimension + Objects.checkIndex(axis, dimension)];
    }

    @Override
    public double[] masses() {
        return masses.clone();
    }

    @Override
    public String toString() {
        return "PointCloud[" + size() + " points in dimension " + dimension + "]";
    }
}
