package org.huberot.api;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * Where atoms lie, and how far apart. A cost is applied to this distance.
 *
 * <p>Implementations are immutable, and two that were made from the same settings are equal.
 */
public interface Space extends Serializable {
    /** The usual space of any dimension, in which measures lie unless they are put {@link Measure#in} another. */
    static Space euclidean() {
        return Euclidean.INSTANCE;
    }

    /** A change of coordinates under which the distance is the Euclidean one. */
    interface Chart {
        double[] flatten(double[] point);

        double[] restore(double[] flat);
    }

    /**
     * The shortest ways through a curved space, by its logarithmic and exponential maps.
     *
     * <p>A step from a point is a vector in some orthonormal frame there. The frame may change from point to point in any way, but all
     * steps have the same number of components. No argument may be changed.
     */
    interface Geodesics {
        /** The step along a shortest way between two results of {@link Space#point}. Its length is their distance. */
        double[] log(double[] from, double[] to);

        /** Where a step of any length ends, in any spelling that {@link Space#point} takes. */
        double[] exp(double[] from, double[] step);
    }

    /** Where the measures are, in words, such as {@code on the sphere}. */
    String description();

    /**
     * The one spelling of a point that a user gave, such as 5 for the angle 365. The argument may be returned, but not changed.
     *
     * @throws InvalidInputException if it is no point of this space
     */
    double[] point(double[] coordinates);

    /** The distance between two results of {@link #point}: finite, not negative, symmetric, and zero from a point to itself. */
    double distance(double[] from, double[] to);

    /** The points on which the center of inputs with these points lives. If there are none, it lives on the inputs' own. */
    default double[][] mesh(double[][] listed) {
        return new double[0][];
    }

    /** If the space is Euclidean in other coordinates, those. Atoms can then move freely, and every solver serves. */
    default Optional<Chart> chart() {
        return Optional.empty();
    }

    /**
     * If the atoms of a center may move anywhere in a space that has no {@link #chart}, how they do. The {@link #mesh} then serves only the
     * solvers that need fixed points, and gives way to bins that the inputs share.
     */
    default Optional<Geodesics> geodesics() {
        return Optional.empty();
    }

    /** If the points are categories, their names. A point is then its position in this list, and files hold the name. */
    default List<String> labels() {
        return List.of();
    }

    /** If each coordinate has a meaning of its own, their names in lower case. Readers match a table's columns to them. */
    default List<String> axes() {
        return List.of();
    }

    /** If the points are angles, the length of a whole turn. Reports then draw them around a circle. */
    default OptionalDouble period() {
        return OptionalDouble.empty();
    }

    /** If the period is only a default that nobody chose, this space with another. Readers then give times of day a period of 24. */
    default Optional<Space> withPeriod(double period) {
        return Optional.empty();
    }

    /** The cells that stand for a point in a table: its label, or else its coordinates. */
    default List<Object> cells(double[] point) {
        return labels().isEmpty()
                ? Arrays.stream(point)
                        .<Object>mapToObj(coordinate -> coordinate)
                        .toList()
                : List.of(labels().get((int) point[0]));
    }
}
