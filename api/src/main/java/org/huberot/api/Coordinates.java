package org.huberot.api;

import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;

/**
 * What a context knows of the coordinates of its measures.
 *
 * @param names empty if they are known only by position
 * @param scales by what each has been divided; empty if the measures are in the units of the data
 */
record Coordinates(List<String> names, List<Double> scales) {
    static final Coordinates UNKNOWN = new Coordinates(List.of(), List.of());

    /** Such as {@code 'age'}, or else {@code coordinate 2}. */
    String name(int axis) {
        return axis < names.size() ? "'" + names.get(axis) + "'" : "coordinate " + (axis + 1);
    }

    /** A sample in the units of the data, divided by the scales. */
    Sample divided(Sample sample) {
        return scales.isEmpty()
                ? sample
                : Sample.of(
                                sample.ids(),
                                sample.measures().stream().map(this::divided).toList())
                        .withWeights(sample.weights());
    }

    Measure divided(Measure measure) {
        return changed(measure, (value, scale) -> value / scale);
    }

    Measure multiplied(Measure measure) {
        return scales.isEmpty() ? measure : changed(measure, (value, scale) -> value * scale);
    }

    /** Like {@link #multiplied(Measure)}, but a center on the inputs' points gets those points back to the last bit. */
    Measure multiplied(Measure center, Sample inputs) {
        double[][] points = multiplied(center).points();
        for (int axis = 0; axis < scales.size(); axis++) {
            double scale = scales.get(axis);
            double[] divided = column(center, axis);
            Arrays.sort(divided);
            double[] originals = new double[divided.length];
            Arrays.fill(originals, Double.NaN);
            for (Measure input : inputs.measures()) {
                for (double value : column(input, axis)) {
                    int found = Arrays.binarySearch(divided, value / scale);
                    if (found >= 0) {
                        originals[found] = value;
                    }
                }
            }
            for (int atom = 0; atom < points.length; atom++) {
                double original = originals[Arrays.binarySearch(divided, center.coordinate(atom, axis))];
                points[atom][axis] = Double.isNaN(original) ? points[atom][axis] : original;
            }
        }
        return PointCloud.fromMasses(points, center.masses()).withTotal(center.total());
    }

    static double[] column(Measure measure, int axis) {
        double[] values = new double[measure.size()];
        Arrays.setAll(values, atom -> measure.coordinate(atom, axis));
        return values;
    }

    private Measure changed(Measure measure, DoubleBinaryOperator change) {
        Masses.requireSameCount(scales.size(), "standardised coordinates", measure.dimension(), "in other data");
        double[][] points = measure.points();
        for (double[] point : points) {
            Arrays.setAll(point, axis -> change.applyAsDouble(point[axis], scales.get(axis)));
        }
        return PointCloud.fromMasses(points, measure.masses()).withTotal(measure.total());
    }
}
