package org.huberot.experiments.data;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.random.HaltonSequenceGenerator;
import org.huberot.api.Context;
import org.huberot.api.DataSource;
import org.huberot.api.DataSource.Truth;
import org.huberot.api.Heap;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Parameter;
import org.huberot.api.PointCloud;
import org.huberot.api.Settings;

/** Gaussians with a random mean and width, exactly or as samples. */
public final class GaussianSource implements DataSource {
    static final Parameter<String> MEAN = RandomNumber.parameter("mean", "The mean along each axis.", "normal(0, 1)");
    static final Parameter<String> SD = RandomNumber.parameter("sd", "The standard deviation.", "1");
    static final Parameter<Integer> POINTS =
            Parameter.integer("points", "The number of atoms.", 1).withDefault(100);
    private static final Parameter<Integer> DIMENSION = Parameter.integer(
                    "dimension", "Above 1, the result is a sampled point cloud.", 1)
            .withDefault(1);
    private static final Parameter<Boolean> SAMPLED =
            Parameter.flag("sampled", "Draw the atoms at random instead of placing them at quantiles.");

    private static final int LINE_ATOMS = 8000;
    private static final int CLOUD_ATOMS = 1000;

    /** The covariance of Halton's points is off by 1.4% up to here, and by 10% in 30 dimensions. */
    private static final int MOST_HALTON_AXES = 3;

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

    /** Gaussians of one shape average their means and widths. Of sampled ones, the truth is that of the laws behind the samples. */
    @Override
    public Optional<Truth> truth(Context context) {
        Settings settings = context.settings();
        double mean = RandomNumber.centre(MEAN, settings);
        double sd = RandomNumber.centre(SD, settings);
        String method = RandomNumber.closedForm(settings, List.of(MEAN, SD));
        int dimension = settings.get(DIMENSION);
        if (dimension > 1) {
            Random random = new Random(0);
            List<PointCloud> twice = dimension <= MOST_HALTON_AXES
                    ? halton(dimension, mean, sd)
                    : Stream.generate(() ->
                                    PointCloud.fromSamples(Arrays.stream(NormalCloud.of(CLOUD_ATOMS, dimension, random))
                                            .map(point -> Arrays.stream(point)
                                                    .map(z -> mean + sd * z)
                                                    .toArray())
                                            .toArray(double[][]::new)))
                            .limit(2)
                            .toList();
            return Optional.of(new Truth(
                    twice.get(0),
                    context.wasserstein2(twice.get(0), twice.get(1)).value(),
                    method + ", as " + twice.get(0).size() + " points"));
        }
        if (!settings.get(SAMPLED)) {
            return Optional.of(new Truth(
                    LineMeasure.fromQuantileFunction(
                            new NormalDistribution(mean, sd)::inverseCumulativeProbability, settings.get(POINTS)),
                    0,
                    method));
        }
        // Each atom is the mean of its slice, so the error is the variance that the atoms lack.
        NormalDistribution standard = new NormalDistribution();
        IntToDoubleFunction density = k -> k % LINE_ATOMS == 0
                ? 0
                : standard.density(standard.inverseCumulativeProbability((double) k / LINE_ATOMS));
        double[] slices = IntStream.range(0, LINE_ATOMS)
                .mapToDouble(k -> LINE_ATOMS * (density.applyAsDouble(k) - density.applyAsDouble(k + 1)))
                .toArray();
        double kept = Arrays.stream(slices).map(z -> z * z).average().orElseThrow();
        return Optional.of(new Truth(
                LineMeasure.fromSamples(
                        Arrays.stream(slices).map(z -> mean + sd * z).toArray()),
                sd * Math.sqrt(1 - kept),
                method + ", as " + LINE_ATOMS + " atoms"));
    }

    /** Two clouds of evenly spread points. */
    private static List<PointCloud> halton(int dimension, double mean, double sd) {
        HaltonSequenceGenerator even = new HaltonSequenceGenerator(dimension);
        // The first point is a corner of the cube, whose quantile is infinite.
        even.nextVector();
        return Stream.generate(() -> PointCloud.fromSamples(Stream.generate(() -> Arrays.stream(even.nextVector())
                                .map(new NormalDistribution(mean, sd)::inverseCumulativeProbability)
                                .toArray())
                        .limit(CLOUD_ATOMS)
                        .toArray(double[][]::new)))
                .limit(2)
                .toList();
    }
}
