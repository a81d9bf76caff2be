package org.huberot.experiments.data;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.huberot.api.Context;
import org.huberot.api.DataSource;
import org.huberot.api.DataSource.Truth;
import org.huberot.api.Heap;
import org.huberot.api.Measure;
import org.huberot.api.Parameter;
import org.huberot.api.PointCloud;
import org.huberot.api.Settings;

/**
 * Samples from four equally likely normal clusters of variance 1. Every coordinate tells two of the clusters from the other two, as a marker
 * does with kinds of cells. So their means form a square in the plane, and a tetrahedron in more dimensions.
 */
public final class ClusterSource implements DataSource {
    private static final Parameter<Integer> DIMENSION =
            Parameter.integer("dimension", "The number of coordinates.", 2).withDefault(2);
    private static final Parameter<Integer> POINTS =
            Parameter.integer("points", "The number of atoms.", 1).withDefault(400);
    private static final Parameter<Double> SEPARATION = Parameter.number(
                    "separation",
                    "How far apart the two modes of each coordinate lie.",
                    "a number that is 0 or more",
                    value -> value >= 0 && Double.isFinite(value))
            .withDefault(6.0);
    private static final Parameter<Double> MOVED = Parameter.number(
                    "moved", "How far one cluster is moved along the first axis.", "a number", Double::isFinite)
            .withDefault(0.0);
    private static final Parameter<String> OFFSET =
            RandomNumber.parameter("offset", "The shift of the whole cloud along each axis.", "0");

    private static final int CLUSTERS = 4;
    private static final int TRUE_ATOMS_IN_EACH = 1000;

    @Override
    public String name() {
        return "clusters";
    }

    @Override
    public String description() {
        return "Samples from four normal clusters in any dimension, of which one may be moved.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(DIMENSION, POINTS, SEPARATION, MOVED, OFFSET);
    }

    @Override
    public Measure draw(Settings settings, Random random) {
        int dimension = settings.get(DIMENSION);
        Heap.require(64.0 * settings.get(POINTS) * dimension, "a distribution of " + settings.get(POINTS) + " points");
        double[] offset = new double[dimension];
        Arrays.setAll(offset, axis -> RandomNumber.draw(OFFSET, settings, random));
        double[][] means = means(settings, offset);
        double[][] points = new double[settings.get(POINTS)][dimension];
        for (double[] point : points) {
            double[] mean = means[random.nextInt(CLUSTERS)];
            Arrays.setAll(point, axis -> mean[axis] + random.nextGaussian());
        }
        return PointCloud.fromSamples(points);
    }

    /** The laws behind the samples differ only by their offsets, so their mean is the mixture at the mean offset. */
    @Override
    public Optional<Truth> truth(Context context) {
        Settings settings = context.settings();
        int dimension = settings.get(DIMENSION);
        Heap.require(64.0 * CLUSTERS * Math.max(TRUE_ATOMS_IN_EACH, 4.0 * dimension) * dimension, "the true center");
        double[] offset = new double[dimension];
        Arrays.fill(offset, RandomNumber.centre(OFFSET, settings));
        double[][] means = means(settings, offset);
        Random random = new Random(0);
        double[][][] clusters = new double[CLUSTERS][][];
        Arrays.setAll(clusters, cluster -> NormalCloud.of(TRUE_ATOMS_IN_EACH, dimension, random));
        double error = context.wasserstein2(PointCloud.fromSamples(clusters[0]), PointCloud.fromSamples(clusters[1]))
                .value();
        for (int cluster = 0; cluster < CLUSTERS; cluster++) {
            double[] mean = means[cluster];
            for (double[] point : clusters[cluster]) {
                Arrays.setAll(point, axis -> mean[axis] + point[axis]);
            }
        }
        double[][] points = Arrays.stream(clusters).flatMap(Arrays::stream).toArray(double[][]::new);
        return Optional.of(new Truth(
                PointCloud.fromSamples(points),
                error,
                RandomNumber.closedForm(settings, List.of(OFFSET)) + ", as " + points.length
                        + " points with the exact mean and covariance"));
    }

    /** The coordinates take turns at the three ways to part four clusters into two and two. The first cluster is high in all. */
    private static double[][] means(Settings settings, double[] offset) {
        double half = settings.get(SEPARATION) / 2;
        double[][] means = new double[CLUSTERS][];
        Arrays.setAll(
                means,
                cluster -> IntStream.range(0, offset.length)
                        .mapToDouble(axis ->
                                offset[axis] + (Integer.bitCount(cluster & (1 + axis % 3)) % 2 == 0 ? half : -half))
                        .toArray());
        means[0][0] += settings.get(MOVED);
        return means;
    }
}
