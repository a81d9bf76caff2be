package org.huberot.gaussian;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The rotation that best turns one square matrix toward another, which is the orthogonal factor of a polar decomposition.
 *
 * <p>It comes from one-sided Jacobi rotations. Unlike the usual bidiagonal method they keep the digits of small singular values, so
 * a coordinate that is a billion times smaller than another still gets its right variance.
 */
final class Rotations {
    private static final double ORTHOGONAL = 1e-15;

    /** Ten sweeps are usual. The rounding errors of a singular matrix can go on turning for ever, to no effect. */
    private static final int MOST_SWEEPS = 30;

    private Rotations() {}

    /** F Q for the orthogonal Q that brings it closest to the target. It has the same F Fᵀ. */
    static double[][] turned(double[][] factor, double[][] target) {
        int size = factor.length;
        // Row k of each is column k of M = Fᵀ target and of V, as M V becomes U Σ.
        double[][] left = Matrices.product(Matrices.transposed(normalised(target)), normalised(factor));
        double[][] right = Matrices.identity(size);
        for (int sweep = 0; sweep < MOST_SWEEPS; sweep++) {
            if (!sweep(left, right)) {
                break;
            }
        }
        orthonormalise(left);
        return Matrices.product(factor, Matrices.product(Matrices.transposed(left), right));
    }

    /** Whether any two rows were not yet orthogonal. */
    private static boolean sweep(double[][] left, double[][] right) {
        boolean turned = false;
        for (int first = 0; first < left.length; first++) {
            for (int second = first + 1; second < left.length; second++) {
                double one = Matrices.dot(left[first], left[first]);
                double other = Matrices.dot(left[second], left[second]);
                double overlap = Matrices.dot(left[first], left[second]);
                if (one > 0 && other > 0 && Math.abs(overlap) > ORTHOGONAL * Math.sqrt(one) * Math.sqrt(other)) {
                    double cotangent = (other - one) / (2 * overlap);
                    double tangent = Math.copySign(1, cotangent) / (Math.abs(cotangent) + Math.hypot(1, cotangent));
                    rotate(left[first], left[second], tangent);
                    rotate(right[first], right[second], tangent);
                    turned = true;
                }
            }
        }
        return turned;
    }

    private static void rotate(double[] first, double[] second, double tangent) {
        double cosine = 1 / Math.sqrt(1 + tangent * tangent);
        double sine = cosine * tangent;
        for (int k = 0; k < first.length; k++) {
            double one = first[k];
            first[k] = cosine * one - sine * second[k];
            second[k] = sine * one + cosine * second[k];
        }
    }

    /** Longest rows first. One that has no direction of its own, as in a singular matrix, gets the axis that the others cover least. */
    private static void orthonormalise(double[][] rows) {
        List<double[]> done = new ArrayList<>();
        for (double[] row : Arrays.stream(rows)
                .sorted(Comparator.comparingDouble(each -> -Matrices.length(each)))
                .toList()) {
            if (!makeUnit(row, done)) {
                int axis = IntStream.range(0, row.length)
                        .boxed()
                        .min(Comparator.comparingDouble(k -> done.stream()
                                .mapToDouble(other -> other[k] * other[k])
                                .sum()))
                        .orElseThrow();
                Arrays.setAll(row, k -> k == axis ? 1 : 0);
                makeUnit(row, done);
            }
            done.add(row);
        }
    }

    /** Whether most of the row was orthogonal to the others. */
    private static boolean makeUnit(double[] row, List<double[]> others) {
        double before = Matrices.length(row);
        for (double[] other : others) {
            double overlap = Matrices.dot(row, other);
            Arrays.setAll(row, k -> row[k] - overlap * other[k]);
        }
        double after = Matrices.length(row);
        Arrays.setAll(row, k -> after > 0 ? row[k] / after : 0);
        return after > before / 2 && after > Double.MIN_NORMAL;
    }

    private static double[][] normalised(double[][] matrix) {
        double largest =
                Arrays.stream(matrix).mapToDouble(Matrices::length).max().orElseThrow();
        return Arrays.stream(matrix)
                .map(row -> Arrays.stream(row)
                        .map(entry -> largest > 0 ? entry / largest : 0)
                        .toArray())
                .toArray(double[][]::new);
    }
}
