package org.huberot.api;

import java.io.Serializable;
import java.util.Arrays;

/**
 * An immutable probability measure made of finitely many atoms, whose masses sum to one.
 *
 * <p>Its serialized form is for sending it between JVMs of one version of this library, not for storing it.
 */
public sealed interface Measure extends Serializable permits LineMeasure, GridMeasure, PointCloud {
    /** The number of coordinates of an atom. */
    int dimension();

    /** The number of atoms. On grids and in point clouds this counts atoms of zero mass too. */
    int size();

    /** The mass of one atom. */
    double mass(int atom);

    /** One coordinate of one atom. */
    double coordinate(int atom, int axis);

    /** A copy of all masses. */
    double[] masses();

    /**
     * The sum of the masses that this measure was made from, before they were rescaled to one. It is 1 for raw observations, and infinite if it
     * is beyond the range of a double. Only the unbalanced estimators heed it, and only when they are asked to.
     */
    default double total() {
        return 1;
    }

    /**
     * The same probability measure with another {@link #total}.
     *
     * @throws InvalidInputException unless that is above zero
     */
    default Measure withTotal(double total) {
        return PointCloud.of(points(), masses(), space()).withTotal(total);
    }

    /** A copy of all coordinates, one row for each atom. */
    default double[][] points() {
        double[][] points = new double[size()][dimension()];
        for (int atom = 0; atom < points.length; atom++) {
            for (int axis = 0; axis < points[atom].length; axis++) {
                points[atom][axis] = coordinate(atom, axis);
            }
        }
        return points;
    }

    /**
     * The mean of each coordinate.
     *
     * @throws InvalidInputException if the space is not Euclidean
     */
    default double[] centroid() {
        return Moments.centroid(this);
    }

    /**
     * The covariance of the coordinates under the masses, so for N observations with the divisor N. An entry beyond the range of a double is infinite.
     *
     * @throws InvalidInputException if the space is not Euclidean
     */
    default double[][] covariance() {
        return Moments.covariance(this);
    }

    /** The atoms of positive mass, ascending. */
    default int[] support() {
        int[] atoms = new int[size()];
        int count = 0;
        for (int atom = 0; atom < atoms.length; atom++) {
            if (mass(atom) > 0) {
                atoms[count++] = atom;
            }
        }
        return count == atoms.length ? atoms : Arrays.copyOf(atoms, count);
    }

    /** The space that the atoms lie in. Only a {@link PointCloud} can lie in another than the Euclidean one. */
    default Space space() {
        return Space.euclidean();
    }

    default boolean isEuclidean() {
        return space().equals(Space.euclidean());
    }

    /** Whether the atoms are ordinary numbers, so that the measure has quantiles. Angles and categories are not. */
    default boolean isOnLine() {
        return dimension() == 1 && isEuclidean();
    }

    /**
     * These atoms as points of a space, in the same order.
     *
     * @throws InvalidInputException if one of them is no point of it
     */
    default Measure in(Space space) {
        return space.equals(space())
                ? this
                : PointCloud.of(points(), masses(), space).withTotal(total());
    }

    /** The distance in their space from an atom of this measure to an atom of another of the same dimension. */
    default double distance(int atom, Measure other, int otherAtom) {
        double squares = 0;
        for (int axis = 0; axis < dimension(); axis++) {
            double gap = coordinate(atom, axis) - other.coordinate(otherAtom, axis);
            squares += gap * gap;
        }
        if (squares > 1e-290 && squares < Double.POSITIVE_INFINITY) {
            return Math.sqrt(squares);
        }
        // The squares left the range of a double; hypot is slower but does not.
        double distance = 0;
        for (int axis = 0; axis < dimension(); axis++) {
            distance = Math.hypot(distance, coordinate(atom, axis) - other.coordinate(otherAtom, axis));
        }
        return distance;
    }
}
