package org.huberot.sinkhorn.geometry;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.api.SharedSupport;

/** The typical cost among points pooled from different inputs, which a far minority of the mass cannot set. */
public final class PooledScale {
    /** The core reaches this many times as far from the middle as the bulk of a typical input does. */
    private static final double CORE = 2;

    private static final double BULK = 0.9;

    /** Ordinary tails raise the typical cost by less than this factor over the core's, and are left to count. */
    private static final double TAILS = 1.5;

    private PooledScale() {}

    /** On points that all inputs list, that is the geometry's own. */
    public static double typicalCost(Sample sample, Geometry geometry, Measure places, Marginals inputs) {
        if (!places.isEuclidean() || SharedSupport.isCommon(sample)) {
            return geometry.typicalCost();
        }
        double[] masses = new double[places.size()];
        for (int input = 0; input < inputs.count(); input++) {
            for (int atom = 0; atom < inputs.supports[input].length; atom++) {
                masses[inputs.supports[input][atom]] += inputs.weights[input] * inputs.masses[input][atom];
            }
        }
        double[] radii = Spread.radii(PointCloud.fromMasses(places.points(), masses));
        double[] reaches = IntStream.range(0, inputs.count())
                .mapToDouble(input -> LineMeasure.fromHistogram(
                                Arrays.stream(inputs.supports[input])
                                        .mapToDouble(place -> radii[place])
                                        .toArray(),
                                inputs.masses[input])
                        .quantile(BULK))
                .toArray();
        double radius = Spread.median(reaches, inputs.weights);
        // With nearly all mass on one point, each distinct point counts once.
        double limit =
                CORE * (radius > 0 ? radius : LineMeasure.fromSamples(radii).quantile(0.5));
        int[] core = IntStream.range(0, radii.length)
                .filter(place -> radii[place] <= limit)
                .toArray();
        double whole = geometry.typicalCost();
        if (core.length < 2 || core.length == radii.length) {
            return whole;
        }
        double[] row = new double[radii.length];
        double ofCore = CostQuantile.of(visitor -> {
            for (int point : core) {
                geometry.costs(point, 0, row.length, row);
                for (int place : core) {
                    visitor.accept(row[place], 1);
                }
            }
        });
        return whole > TAILS * ofCore ? ofCore : whole;
    }
}
