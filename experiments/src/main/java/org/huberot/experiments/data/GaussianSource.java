package org.huberot.experiments.data;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.huberot.api.DataSource;
import org.huberot.api.Heap;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Parameter;
import org.huberot.api.PointCloud;
import org.huberot.api.Settings;

/** Gaussians with a random mean and width, exactly or as samples. */
public final class GaussianSource implements DataSource {
    private static final Parameter<String> MEAN =
            RandomNumber.parameter("mean", "The mean along each axis.", "normal(0, 1)");
    private static final Parameter<String> SD = RandomNumber.parameter("sd", "The standard deviation.", "1");
    private static final Parameter<Integer> POINTS =
            Parameter.integer("points", "The number of atoms.", 1).withDefault(100);
    private static final Parameter<Integer> DIMENSION = Parameter.integer(
                    "dimension", "Above 1, the result is a sampled point cloud.", 1)
            .withDefault(1);
    private static final Parameter<Boolean> SAMPLED =
            Parameter.flag("sampled", "Draw the atoms at random instead of placing them at quantiles.");

    @Override
    public String name() {
        return "gaussian";
    }

    @Override
    public String description() {
        return "Gaussians with a random mean and width.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(MEAN, SD, POINTS, DIMENSION, SAMPLED);
    }

    @Override
    public Measure draw(Settings settings, Random random) {
        Heap.require(
                64.0 * settings.get(POINTS) * settings.get(DIMENSION),
                "a distribution of " + settings.get(POINTS) + " points");
        double[] mean = IntStream.range(0, settings.get(DIMENSION))
                .mapToDouble(axis -> RandomNumber.draw(MEAN, settings, random))
                .toArray();
        double sd = RandomNumber.drawPositive(SD, settings, random);
        if (mean.length == 1 && !settings.get(SAMPLED)) {
            return LineMeasure.fromQuantileFunction(
                    new NormalDistribution(mean[0], sd)::inverseCumulativeProbability, settings.get(POINTS));
        }
        PointCloud cloud = PointCloud.fromSamples(IntStream.range(0, settings.get(POINTS))
                .mapToObj(point -> Arrays.stream(mean)
                        .map(centre -> centre + sd * random.nextGaussian())
                        .toArray())
                .toArray(double[][]::new));
        return mean.length == 1 ? LineMeasure.from(cloud) : cloud;
    }
}
