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
import org.huberot.io.source.FromFile;
import org.huberot.io.table.SpaceTable;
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
        return SpaceTable.read(name(), COVARIANCE, settings, false, MahalanobisSpace::read);
    }

    /** A header and a column of names may stand beside the numbers. */
    private static Space read(SpaceTable table) {
        SpaceTable.Square square = table.square();
        try {
            return new Whitened(
                    new CholeskyDecomposition(MatrixUtils.createRealMatrix(square.numbers()), 1e-9, 0)
                            .getL()
                            .getData(),
                    square.labels(),
                    table.warnings());
        } catch (MathIllegalArgumentException e) {
            throw new InvalidInputException(
                    "a covariance must be symmetric and positive definite, and this one is not", e);
        }
    }

    /** With Σ = L Lᵀ, the flat coordinates of x are L⁻¹ x. */
    private static final class Whitened implements Space, Space.Chart, FromFile {
        private static final long serialVersionUID = 1L;
        private final double[][] lower;

        private final String[] coordinates;
        private final String[] warnings;

        Whitened(double[][] lower, List<String> coordinates, List<String> warnings) {
            this.lower = lower;
            this.coordinates = coordinates.toArray(String[]::new);
            this.warnings = warnings.toArray(String[]::new);
        }

        @Override
        public List<String> warnings() {
            return List.of(warnings);
        }

        @Override
        public List<String> coordinates() {
            return List.of(coordinates);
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
