package org.huberot.io.space;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.IntStream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Space;
import org.huberot.io.source.FromFile;
import org.jspecify.annotations.Nullable;

/** Finitely many named points with the distance between each pair. */
final class LabelledSpace implements Space, FromFile {
    private static final long serialVersionUID = 1L;

    private final String description;

    @SuppressWarnings("serial") // An immutable list is serializable.
    private final List<String> labels;

    private final double[][] distances;
    private final String[] warnings;

    LabelledSpace(String description, Collection<String> labels, double[][] distances, List<String> warnings) {
        this.warnings = warnings.toArray(String[]::new);
        this.description = description;
        this.labels = List.copyOf(labels);
        this.distances = distances;
    }

    @Override
    public List<String> warnings() {
        return List.of(warnings);
    }

    @Override
    public List<String> coordinates() {
        return List.of();
    }

    @Override
    public String description() {
        return description;
    }

    @Override
    public double[] point(double[] coordinates) {
        if (coordinates.length != 1
                || coordinates[0] != Math.rint(coordinates[0])
                || coordinates[0] < 0
                || coordinates[0] >= labels.size()) {
            throw new InvalidInputException("a point " + description + " is a label, or its position from 0 to "
                    + (labels.size() - 1) + ", but one is " + Arrays.toString(coordinates));
        }
        return new double[] {coordinates[0] + 0.0};
    }

    @Override
    public double distance(double[] from, double[] to) {
        return distances[(int) from[0]][(int) to[0]];
    }

    @Override
    public double[][] mesh(double[][] listed) {
        return IntStream.range(0, labels.size())
                .mapToObj(point -> new double[] {point})
                .toArray(double[][]::new);
    }

    @Override
    public List<String> labels() {
        return labels;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return this == other
                || (other instanceof LabelledSpace space
                        && labels.equals(space.labels)
                        && Arrays.deepEquals(distances, space.distances));
    }

    @Override
    public int hashCode() {
        return labels.hashCode();
    }
}
