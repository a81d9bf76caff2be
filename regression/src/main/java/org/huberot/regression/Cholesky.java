package org.huberot.regression;

/** The factor L of a small symmetric matrix L Lᵀ. A singular matrix is raised to a positive one, so Newton's method always has a direction. */
final class Cholesky {
    /** Pivots below this share of the trace are rounding. */
    private static final double FLOOR = 1e-12;

    private final double[][] lower;
    private final boolean singular;

    /** It reads the lower triangle alone. */
    Cholesky(double[][] matrix) {
        int size = matrix.length;
        double trace = 0;
        for (int j = 0; j < size; j++) {
            trace += matrix[j][j];
        }
        double floor = trace > 0 ? FLOOR * trace : 1;
        lower = new double[size][size];
        boolean raised = false;
        for (int j = 0; j < size; j++) {
            double pivot = matrix[j][j] - Vectors.dot(lower[j], lower[j]);
            boolean flat = !(pivot > floor);
            for (int i = j + 1; i < size && !flat; i++) {
                lower[i][j] = (matrix[i][j] - Vectors.dot(lower[i], lower[j])) / Math.sqrt(pivot);
            }
            lower[j][j] = Math.sqrt(flat ? floor : pivot);
            raised |= flat;
        }
        singular = raised;
    }

    boolean isSingular() {
        return singular;
    }

    /** L⁻¹ b, whose squared length is bᵀ A⁻¹ b. */
    double[] whiten(double[] vector) {
        double[] result = new double[vector.length];
        for (int j = 0; j < result.length; j++) {
            result[j] = (vector[j] - Vectors.dot(lower[j], result)) / lower[j][j];
        }
        return result;
    }

    /** One row of L Z. If the columns of Z are white, those of L Z have the matrix as their covariance. */
    double[] colour(int row, double[][] white) {
        double[] result = new double[white[row].length];
        for (int j = 0; j <= row; j++) {
            Vectors.add(result, lower[row][j], white[j]);
        }
        return result;
    }

    /** A⁻¹ b. */
    double[] solve(double[] vector) {
        double[] result = whiten(vector);
        for (int j = result.length - 1; j >= 0; j--) {
            result[j] /= lower[j][j];
            for (int i = 0; i < j; i++) {
                result[i] -= lower[j][i] * result[j];
            }
        }
        return result;
    }
}
