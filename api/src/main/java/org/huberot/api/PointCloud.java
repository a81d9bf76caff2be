package org.huberot.api;

import java.util.Arrays;
import java.util.Objects;

/** Weighted points in any dimension, kept in the order given. Points may repeat and may have no mass. */
public final class PointCloud implements Measure {
    private static final long serialVersionUID = 1L;

    private final int dimension;
    private final double[] coordinates;
    private final double[] masses;
    private final double total;

    private final Space space;
    /** The coordinates again, as a space takes them; empty for Euclidean points. */
    private final double[][] rows;

    private PointCloud(double[][] points, double[] masses, Space space) {
        this.space = space;
        rows = space.equals(Space.euclidean()) ? new double[0][] : points;
        Masses.requireSameCount(points.length, "points", masses.length, "masses");
        dimension = points[0].length;
        coordinates = new double[Math.multiplyExact(points.length, dimension)];
        for (int atom = 0; atom < points.length; atom++) {
            Masses.requireSameCount(dimension, "coordinates in the first point", points[atom].length, "in another");
            Masses.requireFinite(points[atom], "coordinate");
            System.arraycopy(points[atom], 0, coordinates, atom * dimension, dimension);
        }
        this.masses = Masses.normalised(masses, "mass");
        total = Masses.total(masses);
    }

    private PointCloud(PointCloud same, double total) {
        dimension = same.dimension;
        coordinates = same.coordinates;
        masses = same.masses;
        space = same.space;
        rows = same.rows;
        this.total = total;
    }

    /** Points of equal mass, one row each. */
    public static PointCloud fromSamples(double[][] points) {
        return new PointCloud(points, Masses.ones(points.length), Space.euclidean()).withTotal(1);
    }

    /** Points with masses, one row each. The total is made one. */
    public static PointCloud fromMasses(double[][] points, double[] masses) {
        return new PointCloud(points, masses, Space.euclidean());
    }

    /**
     * A normal law, as 1,024 evenly spread points that have exactly this mean and covariance; beyond 64 dimensions, 16 points for each.
     * The covariance may be singular.
     *
     * @throws InvalidInputException if the covariance is not a symmetric, positive semi-definite matrix of the mean's dimension
     */
    public static PointCloud fromGaussian(double[] mean, double[][] covariance) {
        return fromSamples(NormalPoints.of(mean, covariance));
    }

    static PointCloud of(double[][] points, double[] masses, Space space) {
        return new PointCloud(Arrays.stream(points).map(space::point).toArray(double[][]::new), masses, space);
    }

    @Override
    public Space space() {
        return space;
    }

    @Override
    public double distance(int atom, Measure other, int otherAtom) {
        if (rows.length == 0) {
            return Measure.super.distance(atom, other, otherAtom);
        }
        if (other instanceof PointCloud cloud && cloud.rows.length > 0) {
            return space.distance(rows[atom], cloud.rows[otherAtom]);
        }
        throw new InvalidInputException("a point " + space.description() + " has no distance to a Euclidean one");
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
    public double total() {
        return total;
    }

    @Override
    public PointCloud withTotal(double total) {
        return new PointCloud(this, Masses.requireTotal(total));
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
