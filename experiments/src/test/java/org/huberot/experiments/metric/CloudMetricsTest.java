package org.huberot.experiments.metric;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Convergence;
import org.huberot.api.Findings;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Measure;
import org.huberot.api.Metric;
import org.huberot.api.Plugins;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.Trial;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The metrics that show a center's spread and shape, against closed forms and sums over all pairs. */
class CloudMetricsTest {
    private static final Context CONTEXT = Context.of(Plugins.load(), Settings.NONE);

    private static Object value(String metric, Barycenter fit, Measure truth) {
        Trial trial = Trial.of(fit, CONTEXT, Sample.of(truth), 1, Map.of(Trial.TRUTH, Sample.of(truth)));
        return CONTEXT.plugins()
                .get(Metric.class, metric)
                .measure(trial, CONTEXT)
                .values()
                .values()
                .iterator()
                .next();
    }

    private static double score(String metric, Measure center, Measure truth) {
        return (Double) value(metric, Barycenter.of(center, 0, Convergence.EXACT, Settings.NONE), truth);
    }

    private static PointCloud cloud(double[]... points) {
        return PointCloud.fromSamples(points);
    }

    private static double[][] normal(int count, int dimension, Random random) {
        return Stream.generate(() -> IntStream.range(0, dimension)
                        .mapToDouble(axis -> random.nextGaussian())
                        .toArray())
                .limit(count)
                .toArray(double[][]::new);
    }

    private static PointCloud mapped(Measure measure, DoubleUnaryOperator map) {
        return PointCloud.fromMasses(
                Arrays.stream(measure.points())
                        .map(point -> Arrays.stream(point).map(map).toArray())
                        .toArray(double[][]::new),
                measure.masses());
    }

    private static double meanDistance(Measure from, Measure to) {
        double sum = 0;
        for (int i = 0; i < from.size(); i++) {
            for (int j = 0; j < to.size(); j++) {
                sum += from.mass(i) * to.mass(j) * from.distance(i, to, j);
            }
        }
        return sum;
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 11})
    void energyDistanceIsItsDefinitionAtAnyScale(int dimension) {
        Random random = new Random(dimension);
        Measure center = PointCloud.fromMasses(
                normal(37, dimension, random),
                IntStream.range(0, 37).mapToDouble(k -> k % 5).toArray());
        Measure truth = mapped(cloud(normal(53, dimension, random)), x -> 1 + 2 * x);
        double expected = 2 * meanDistance(center, truth) - meanDistance(center, center) - meanDistance(truth, truth);
        for (double unit : new double[] {1, 1e250, 1e-250}) {
            assertThat(score("energy-distance", mapped(center, x -> unit * x), mapped(truth, x -> unit * x)) / unit)
                    .isCloseTo(expected, withinPercentage(1e-9));
        }
        assertThat(score("energy-distance", truth, truth)).isBetween(0.0, 1e-14);
    }

    @Test
    void energyDistanceOfTwoPointsIsTwiceTheirDistance() {
        assertThat(score("energy-distance", cloud(new double[] {1, 1}), cloud(new double[] {4, 5})))
                .isEqualTo(10);
    }

    /** Two standard normal points in three dimensions are 4 / √π apart on average. The mean of 400 trials has an error of 2%. */
    @Test
    void samplesOfOneLawAreApartByTheMeanDistanceOverTheirSizes() {
        Random random = new Random(1);
        double mean = IntStream.range(0, 400)
                .mapToDouble(k -> score("energy-distance", cloud(normal(20, 3, random)), cloud(normal(50, 3, random))))
                .average()
                .orElseThrow();
        assertThat(mean).isCloseTo(4 / Math.sqrt(Math.PI) * (1.0 / 20 + 1.0 / 50), withinPercentage(8));
    }

    /** The covariances are [[1, 1], [1, 1]] and [[1, −1], [−1, 1]]. */
    @Test
    void covarianceErrorSeesCorrelationAndScaleButNoShift() {
        Measure rising = cloud(new double[] {0, 0}, new double[] {2, 2});
        Measure falling = cloud(new double[] {0, 2}, new double[] {2, 0});
        assertThat(score("covariance-error", rising, falling)).isCloseTo(Math.sqrt(2), within(1e-14));
        assertThat(score("covariance-error", mapped(rising, x -> 9 + x / 2), rising))
                .isCloseTo(0.75, within(1e-14));
        assertThatThrownBy(() -> score("covariance-error", rising, cloud(new double[] {1, 1})))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("that is 0");
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 30})
    void clustersOfHalfTheWidthHaveAQuarterOfTheVarianceWhereverTheirMeansAre(int dimension) {
        double[][] truth = normal(400, dimension, new Random(dimension));
        double[][] center = new double[truth.length][];
        for (int atom = 0; atom < truth.length; atom++) {
            center[atom] = Arrays.stream(truth[atom]).map(z -> 1 + z / 2).toArray();
            for (double[] point : new double[][] {truth[atom], center[atom]}) {
                point[0] += 40 * (atom % 2);
                point[1] += 40 * (atom / 2 % 2);
            }
        }
        assertThat(score("cluster-variance", cloud(center), cloud(truth))).isCloseTo(0.25, within(1e-12));
    }

    @Test
    void varianceWithinClustersOfOnePointIsUndefined() {
        Measure two = cloud(new double[] {0.1, 0}, new double[] {2, 2.3});
        assertThat(value("cluster-variance", Barycenter.of(two, 0, Convergence.EXACT, Settings.NONE), two))
                .isEqualTo(Findings.UNDEFINED);
    }

    /** The mean of one shape at the scales 1, 2 and 6 has the scale 3, and the typical input has the scale 2. */
    @Test
    void spreadRatioIsThatOfTheFit() {
        Measure shape = cloud(new double[] {-1, 0}, new double[] {1, 0});
        Barycenter mean = CONTEXT.withSettings(Settings.NONE.with("estimator", "mean"))
                .estimate(Sample.of(shape, mapped(shape, x -> 2 * x), mapped(shape, x -> 6 * x)));
        assertThat((Double) value("spread-ratio", mean, shape)).isCloseTo(2.25, within(1e-9));
    }

    @ParameterizedTest
    @ValueSource(strings = {"energy-distance", "covariance-error", "cluster-variance"})
    void anglesAreRefused(String metric) {
        Measure angles = cloud(new double[] {0.1}, new double[] {0.9})
                .in(CONTEXT.withSettings(Settings.NONE.with("space", "circle").with("period", 1))
                        .space());
        assertThatThrownBy(() -> score(metric, angles, angles)).hasMessageContaining("for ordinary coordinates");
    }
}
