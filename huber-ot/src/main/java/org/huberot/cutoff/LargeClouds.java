package org.huberot.cutoff;

import java.util.Arrays;
import org.huberot.api.Context;
import org.huberot.api.Cost;
import org.huberot.api.Measure;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.api.SharedSupport;

/**
 * The scale of clouds whose median would take as long as the fit itself.
 *
 * <p>The median of thinned clouds is quick, but its moves are too long, because fewer points match worse. One step toward the median,
 * from the most central input, takes a single transport to each input, and its moves are a little too long as well. So that step is taken
 * on the whole clouds, and the thinned ones tell by what factor the remaining steps would shorten its moves.
 */
final class LargeClouds {
    /** Clouds are large if half of the weight is on inputs with more points than this. */
    private static final int LARGE = 512;

    /** The points that a typical input keeps. */
    private static final int THINNED = 128;

    private static final int FEWEST = 16;

    /** Steps of reweighting toward each atom's spatial median. */
    private static final int STEPS = 20;

    private LargeClouds() {}

    static boolean are(Sample sample) {
        return sample.measure(0) instanceof PointCloud
                && sample.measure(0).isEuclidean()
                && sample.dimension() > 1
                && usualSize(sample) > LARGE
                && !SharedSupport.isCommon(sample);
    }

    private static double usualSize(Sample sample) {
        return Ranks.middle(
                sample.measures().stream()
                        .mapToDouble(measure -> measure.support().length)
                        .toArray(),
                sample.weights());
    }

    /** Each input with the same share of its points, within limits. */
    static Sample thinned(Sample sample) {
        double share = THINNED / usualSize(sample);
        return Sample.of(sample.measures().stream()
                        .map(cloud -> thinned(cloud, share))
                        .toList())
                .withWeights(sample.weights());
    }

    /** Points are taken in their order along a slanted line, so translates stay translates however their points are listed. */
    private static Measure thinned(Measure cloud, double share) {
        int size = cloud.support().length;
        int count = (int) Math.max(FEWEST, Math.min(LARGE, Math.round(share * size)));
        if (count >= size) {
            return cloud;
        }
        double[] along = new double[cloud.size()];
        for (int atom = 0; atom < along.length; atom++) {
            for (int axis = 0; axis < cloud.dimension(); axis++) {
                along[atom] += cloud.coordinate(atom, axis) * ((axis + 1) * Ranks.GOLDEN % 1) / cloud.dimension();
            }
        }
        int[] order = Ranks.ascending(along);
        double[][] points = cloud.points();
        return PointCloud.fromSamples(Arrays.stream(Ranks.spread(
                        Arrays.stream(order).mapToDouble(cloud::mass).toArray(), count))
                .mapToObj(rank -> points[order[rank]])
                .toArray(double[][]::new));
    }

    /** The input nearest to the median among those of at least the usual size, since a center of few atoms has other moves. */
    static int central(Sample sample, double[] distances) {
        double usual = usualSize(sample);
        return Arrays.stream(Ranks.ascending(distances))
                .filter(i -> sample.measure(i).support().length >= usual)
                .findFirst()
                .orElseThrow();
    }

    /**
     * A cost as nearly linear as the power 1.01 around a typical length, and several times as quick to work out. Its slope rises by only 4% in
     * all, so a stray atom still makes one long move.
     */
    static Cost nearlyLinear(double typical) {
        return Cost.convex(
                r -> r + 0.04 * r * (r / (r + typical)), r -> 1.04 - 0.04 * Math.pow(typical / (r + typical), 2));
    }

    /** The plans from one input to all, with each of its atoms moved to the spatial median of the points where it is sent. */
    static PlanMoves step(Sample sample, int start, Cost cost, double typical, Context context) {
        PlanMoves moves = PlanMoves.from(sample.measure(start), sample, cost, 0, context);
        double[][] atoms = sample.measure(start).points();
        double[] masses = sample.measure(start).masses();
        for (int step = 0; step < STEPS; step++) {
            // An atom starts on one of its destinations, which would hold it if nearby ones had their full pull at
            // once.
            double near = Math.scalb(typical, -step);
            Measure center = PointCloud.fromMasses(atoms, masses);
            double[][] pulls = new double[atoms.length][sample.dimension()];
            double[] totals = new double[atoms.length];
            for (int i = 0; i < sample.size(); i++) {
                double weight = sample.weight(i);
                Measure input = sample.measure(i);
                moves.plan(i).forEach((from, to, mass) -> {
                    double pull = weight * mass * near / Math.max(near, center.distance(from, input, to));
                    totals[from] += pull;
                    for (int axis = 0; axis < input.dimension(); axis++) {
                        pulls[from][axis] += pull * (input.coordinate(to, axis) - atoms[from][axis]);
                    }
                });
            }
            for (int atom = 0; atom < atoms.length; atom++) {
                for (int axis = 0; axis < sample.dimension() && totals[atom] > 0; axis++) {
                    atoms[atom][axis] += pulls[atom][axis] / totals[atom];
                }
            }
        }
        return moves.startingAt(PointCloud.fromMasses(atoms, masses));
    }
}
