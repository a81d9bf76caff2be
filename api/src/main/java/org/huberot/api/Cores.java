package org.huberot.api;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** A cloud without its far stray points, which a robust center drops on purpose. */
final class Cores {
    /** A stray lies beyond this multiple of the median distance from the middle. */
    private static final double STRAY = 6;

    private Cores() {}

    static Measure of(Measure cloud) {
        double[] masses = cloud.masses();
        Measure middle = PointCloud.fromSamples(new double[][] {
            IntStream.range(0, cloud.dimension())
                    .mapToDouble(axis -> median(Coordinates.column(cloud, axis), masses))
                    .toArray()
        });
        double[] distances = IntStream.range(0, masses.length)
                .mapToDouble(atom -> Math.min(cloud.distance(atom, middle, 0), Double.MAX_VALUE))
                .toArray();
        double reach = STRAY * median(distances, masses);
        return select(
                cloud,
                Arrays.stream(cloud.support())
                        .filter(atom -> distances[atom] <= reach)
                        .boxed()
                        .toList());
    }

    static Measure select(Measure cloud, List<Integer> atoms) {
        double[][] points = cloud.points();
        return PointCloud.fromMasses(
                atoms.stream().map(atom -> points[atom]).toArray(double[][]::new),
                atoms.stream().mapToDouble(cloud::mass).toArray());
    }

    /** Of two middle values, their midpoint. */
    static double median(double[] values, double[] weights) {
        LineMeasure law = LineMeasure.fromHistogram(values, weights);
        return law.quantile(0.5 - 1e-12) / 2 + law.quantile(0.5 + 1e-12) / 2;
    }
}
