package org.huberot.io.space;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.hipparchus.exception.MathIllegalArgumentException;
import org.hipparchus.linear.CholeskyDecomposition;
import org.hipparchus.linear.MatrixUtils;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameter;
import org.huberot.api.Settings;
import org.huberot.api.Space;
import org.huberot.api.SpaceFamily;
import org.huberot.io.table.CellGrid;
import org.jspecify.annotations.Nullable;

/** Points whose distance is √((x − y)ᵀ Σ⁻¹ (x − y)) for a covariance Σ. */
public final class MahalanobisSpace implements SpaceFamily {
    private static final Parameter<String> COVARIANCE =
            Parameter.file("covariance", "A square table with the covariance of the coordinates, in their order.");

    @Override
    public String name() {
        return "mahalanobis";
    }

    @Override
    public String description() {
        return "Euclidean distance after whitening by a covariance.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(COVARIANCE);
    }

    @Override
    public Space create(Settings settings) {
        return CellGrid.read(
                settings.find(COVARIANCE)
                        .orElseThrow(
                                () -> new InvalidInputException("the space 'mahalanobis' needs `--covariance FILE`")),
                MahalanobisSpace::read);
    }

    /** A header and a column of names may stand beside the numbers. */
    private static Space read(CellGrid cells) {
        int top = cells.text(0, 0).isEmpty() || !cells.isNumber(0, cells.width(0) - 1) ? 1 : 0;
        int size = cells.height() - top;
        int left = top == 1
                        && size > 0
                        && (cells.width(1) == size + 1
                                && (!cells.isNumber(1, 0) || cells.text(0, 0).isEmpty()))
                ? 1
                : 0;
        if (size == 0 || IntStream.range(top, cells.height()).anyMatch(row -> cells.width(row) != size + left)) {
            throw new InvalidInputException(
                    "the table is not square: each of its " + size + " rows must have " + size + " numbers");
        }
        double[][] covariance = IntStream.range(top, cells.height())
                .mapToObj(row -> IntStream.range(left, left + size)
                        .mapToDouble(column -> cells.number(row, column, "a covariance"))
                        .toArray())
                .toArray(double[][]::new);
        try {
            return new Whitened(new CholeskyDecomposition(MatrixUtils.createRealMatrix(covariance), 1e-9, 0)
                    .getL()
                    .getData());
        } catch (MathIllegalArgumentException e) {
            throw new InvalidInputException(
                    "a covariance must be symmetric and positive definite, and this one is not", e);
        }
    }

    /** With Σ = L Lᵀ, the flat coordinates of x are L⁻¹ x. */
    private static final class Whitened implements Space, Space.Chart {
        private static final long serialVersionUID = 1L;
        private final double[][] lower;

        Whitened(double[][] lower) {
            this.lower = lower;
        }

        @Override
        public String description() {
            return "on points in dimension " + lower.length + " with a Mahalanobis distance";
        }

        @Override
        public double[] point(double[] coordinates) {
            if (coordinates.length != lower.length) {
                throw new InvalidInputException("the points have " + coordinates.length
                        + " coordinates, but the covariance has " + lower.length);
            }
            return coordinates;
        }

        @Override
        public double distance(double[] from, double[] to) {
            return Space.euclidean()
                    .distance(
                            flatten(IntStream.range(0, from.length)
                                    .mapToDouble(axis -> from[axis] - to[axis])
                                    .toArray()),
                            new double[from.length]);
        }

        @Override
        public Optional<Chart> chart() {
            return Optional.of(this);
        }

        @Override
        public double[] flatten(double[] point) {
            double[] flat = point.clone();
            for (int row = 0; row < flat.length; row++) {
                for (int column = 0; column < row; column++) {
                    flat[row] -= lower[row][column] * flat[column];
                }
                flat[row] /= lower[row][row];
            }
            return flat;
        }

        @Override
        public double[] restore(double[] flat) {
            return Arrays.stream(lower)
                    .mapToDouble(row -> IntStream.range(0, flat.length)
                            .mapToDouble(column -> row[column] * flat[column])
                            .sum())
                    .toArray();
        }

        @Override
        public boolean equals(@Nullable Object other) {
            return other instanceof Whitened space && Arrays.deepEquals(lower, space.lower);
        }

        @Override
        public int hashCode() {
            return Arrays.deepHashCode(lower);
        }
    }
}
