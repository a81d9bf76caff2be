package org.huberot.line;

import java.util.Arrays;
import java.util.List;

/** Sums, products and orthonormal bases of plain arrays. */
final class Vectors {
    /** A vector of which a basis leaves less than this share lies in its span, but for rounding. */
    private static final double DEPENDENT = 1e-9;

    private Vectors() {}

    static void add(double[] sums, double multiple, double[] terms) {
        for (int k = 0; k < sums.length; k++) {
            sums[k] += multiple * terms[k];
        }
    }

    static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int k = 0; k < first.length; k++) {
            sum += first[k] * second[k];
        }
        return sum;
    }

    /** The part of a vector that is orthogonal to an orthonormal basis. */
    static double[] beside(List<double[]> basis, double[] vector) {
        double[] rest = vector.clone();
        basis.forEach(unit -> add(rest, -dot(rest, unit), unit));
        return rest;
    }

    /** Adds to an orthonormal basis what it lacks of a vector, if anything. */
    static void extend(List<double[]> basis, double[] vector) {
        // The second pass removes what rounding left of the first.
        double[] rest = beside(basis, beside(basis, vector));
        double length = Math.sqrt(dot(rest, rest));
        if (length > DEPENDENT * Math.sqrt(dot(vector, vector))) {
            basis.add(Arrays.stream(rest).map(entry -> entry / length).toArray());
        }
    }
}
