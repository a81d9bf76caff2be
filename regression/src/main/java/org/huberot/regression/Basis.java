package org.huberot.regression;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;

/**
 * The columns of a design, made orthonormal under the weights of the inputs. Fits work in this basis, where least squares is a projection and the units
 * of the covariates do not matter. The first column is constant.
 */
final class Basis {
    /** A column of which less than this share is left beside the earlier ones is a combination of them. */
    private static final double COLLINEAR = 1e-9;

    /** They sum to one. */
    final double[] weights;

    /** By column and input. */
    final double[][] columns;

    /** For each column, how it is combined from those of the design. */
    private final double[][] recipes;

    private final double[] novelty;

    Basis(List<double[]> design, double[] given) {
        double total = Arrays.stream(given).sum();
        weights = Arrays.stream(given).map(weight -> weight / total).toArray();
        int size = design.size();
        columns = new double[size][];
        recipes = new double[size][size];
        novelty = new double[size];
        for (int j = 0; j < size; j++) {
            columns[j] = design.get(j).clone();
            recipes[j][j] = 1;
            double whole = Vectors.norm(columns[j], weights);
            // Gram–Schmidt twice is as exact as Householder.
            for (int pass = 0; pass < 2; pass++) {
                double[] weighted = Vectors.times(weights, columns[j]);
                for (int earlier = 0; earlier < j; earlier++) {
                    double share = Vectors.dot(weighted, columns[earlier]);
                    Vectors.add(columns[j], -share, columns[earlier]);
                    Vectors.add(recipes[j], -share, recipes[earlier]);
                }
            }
            double rest = Vectors.norm(columns[j], weights);
            novelty[j] = whole > 0 ? rest / whole : 0;
            for (double[] vector : novelty[j] > COLLINEAR ? List.of(columns[j], recipes[j]) : List.<double[]>of()) {
                Arrays.setAll(vector, i -> vector[i] / rest);
            }
        }
    }

    int size() {
        return columns.length;
    }

    int inputs() {
        return weights.length;
    }

    /** The first column of which no more than a share is left beside the earlier ones. */
    OptionalInt firstExplained(double share) {
        return IntStream.range(0, size()).filter(j -> novelty[j] <= share).findFirst();
    }

    /** The first column that is a combination of earlier ones. With one, the basis is of no use. */
    OptionalInt firstCollinear() {
        return firstExplained(COLLINEAR);
    }

    /** The earlier columns that take part in explaining one, but for the constant. */
    int[] explaining(int column) {
        double least = 0.01 * Vectors.largest(Arrays.copyOfRange(recipes[column], 1, column + 1));
        return IntStream.range(1, column)
                .filter(j -> Math.abs(recipes[column][j]) > least)
                .toArray();
    }

    /** A row of the design, in this basis. */
    double[] express(double[] row) {
        return Arrays.stream(recipes)
                .mapToDouble(recipe -> Vectors.dot(recipe, row))
                .toArray();
    }

    double[] row(int input) {
        double[] row = new double[size()];
        Arrays.setAll(row, j -> columns[j][input]);
        return row;
    }

    /** The value for each input of a combination of the columns. */
    double[] combine(double[] coefficients) {
        double[] values = new double[inputs()];
        addTo(values, 1, coefficients);
        return values;
    }

    void addTo(double[] values, double factor, double[] coefficients) {
        for (int j = 0; j < size(); j++) {
            Vectors.add(values, factor * coefficients[j], columns[j]);
        }
    }

    /** The plain inner products of the columns with a vector. */
    double[] products(double[] vector) {
        double[] products = new double[size()];
        Arrays.setAll(products, j -> Vectors.dot(columns[j], vector));
        return products;
    }

    /** The lower triangle of Σ wᵢ aᵢ xᵢ xᵢᵀ. */
    double[][] gram(double[] factors) {
        double[] both = Vectors.times(weights, factors);
        double[][] gram = new double[size()][size()];
        for (int j = 0; j < size(); j++) {
            double[] weighted = Vectors.times(both, columns[j]);
            for (int k = 0; k <= j; k++) {
                gram[j][k] = Vectors.dot(weighted, columns[k]);
            }
        }
        return gram;
    }

    /** The share that each input has in its own fitted value under least squares. */
    double[] leverages() {
        double[] leverages = new double[inputs()];
        for (double[] column : columns) {
            Vectors.add(leverages, 1, Vectors.times(Vectors.times(weights, column), column));
        }
        return leverages;
    }
}
