package org.huberot.gaussian;

import java.util.Arrays;

/** Products of small matrices that are held as arrays of rows. */
final class Matrices {
    private Matrices() {}

    static double[][] identity(int size) {
        double[][] identity = new double[size][size];
        for (int k = 0; k < size; k++) {
            identity[k][k] = 1;
        }
        return identity;
    }

    static double[][] transposed(double[][] matrix) {
        double[][] transposed = new double[matrix[0].length][matrix.length];
        for (int row = 0; row < matrix.length; row++) {
            for (int column = 0; column < transposed.length; column++) {
                transposed[column][row] = matrix[row][column];
            }
        }
        return transposed;
    }

    static double[][] product(double[][] left, double[][] right) {
        double[][] product = new double[left.length][right[0].length];
        for (int row = 0; row < left.length; row++) {
            for (int k = 0; k < right.length; k++) {
                add(product[row], left[row][k], right[k]);
            }
        }
        return product;
    }

    static void add(double[] sum, double multiple, double[] term) {
        for (int k = 0; k < sum.length; k++) {
            sum[k] += multiple * term[k];
        }
    }

    static double dot(double[] first, double[] second) {
        double sum = 0;
        for (int k = 0; k < first.length; k++) {
            sum += first[k] * second[k];
        }
        return sum;
    }

    /** The Euclidean length, also where its square is beyond the range of a double. */
    static double length(double[] vector) {
        double squares = dot(vector, vector);
        return isSafe(squares) ? Math.sqrt(squares) : Arrays.stream(vector).reduce(0, Math::hypot);
    }

    /** Whether a sum of squares has neither overflowed nor lost digits near zero. */
    static boolean isSafe(double squares) {
        return squares > 1e-290 && squares < Double.POSITIVE_INFINITY;
    }
}
