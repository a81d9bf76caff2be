package org.huberot.sinkhorn.geometry;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;

/** How far the mass of a measure lies from its middle, in a way that a minority of it cannot change. */
public final class Spread {
    private Spread() {}

    /** The distance of each atom from the point whose coordinates are the medians, or in another space from a central atom. */
    public static double[] radii(Measure measure) {
        if (!measure.isEuclidean()) {
            IntFunction<double[]> from = middle -> IntStream.range(0, measure.size())
                    .mapToDouble(atom -> measure.distance(middle, measure, atom))
                    .toArray();
            return IntStream.iterate(0, atom -> atom < measure.size(), atom -> atom + 1 + measure.size() / 32)
                    .mapToObj(from)
                    .min(Comparator.comparingDouble(radii -> median(radii, measure.masses())))
                    .orElseThrow();
        }
        double[] masses = measure.masses();
        double[] radii = new double[measure.size()];
        for (int axis = 0; axis < measure.dimension(); axis++) {
            int along = axis;
            double[] coordinates = IntStream.range(0, radii.length)
                    .mapToDouble(atom -> measure.coordinate(atom, along))
                    .toArray();
            double middle = median(coordinates, masses);
            Arrays.setAll(radii, atom -> Math.hypot(radii[atom], coordinates[atom] - middle));
        }
        return radii;
    }

    static double median(double[] values, double[] weights) {
        return LineMeasure.fromHistogram(values, weights).quantile(0.5);
    }
}
