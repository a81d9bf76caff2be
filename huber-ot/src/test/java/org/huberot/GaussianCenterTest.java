package org.huberot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Barycenter;
import org.huberot.api.Cost;
import org.huberot.api.Diagnostic;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.api.Surrogate;
import org.huberot.testkit.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class GaussianCenterTest {
    private static final double[][] MEANS = {{0, 1, 2}, {3, -1, 0}, {1, 1, 5}};
    private static final double[][][] COVARIANCES = {
        {{4, 1, 0}, {1, 2, 0.5}, {0, 0.5, 1}},
        {{1, -0.8, 0.2}, {-0.8, 3, 0}, {0.2, 0, 0.25}},
        {{9, 2, -3}, {2, 1, -1}, {-3, -1, 6}}
    };

    private static HuberOt gaussian(HuberOt method) {
        return method.with("solver", "gaussian");
    }

    private static Sample laws() {
        return Sample.of(IntStream.range(0, 3)
                .mapToObj(i -> PointCloud.fromGaussian(MEANS[i], COVARIANCES[i]))
                .toList());
    }

    private static void assertClose(double[][] actual, double[][] expected, double error) {
        for (int row = 0; row < expected.length; row++) {
            assertThat(actual[row]).containsExactly(expected[row], within(error));
        }
    }

    /** The numbers are from bures_wasserstein_barycenter and bures_wasserstein_distance of POT 0.9.6. */
    @Test
    void meanIsTheBuresBarycenterOfPot() {
        HuberOt mean = gaussian(HuberOt.huber(Double.POSITIVE_INFINITY));
        Barycenter fit = mean.fit(laws().withWeights(0.5, 0.3, 0.2));
        assertThat(fit.center().centroid()).containsExactly(new double[] {1.1, 0.4, 2}, within(1e-12));
        assertClose(
                fit.center().covariance(),
                new double[][] {
                    {3.497864799072065, 0.5073464159390639, -0.2399525964900861},
                    {0.5073464159390639, 1.8797604233677307, 0.18865559748998323},
                    {-0.2399525964900861, 0.18865559748998323, 1.2146292292080507}
                },
                1e-10);
        assertThat(fit.convergence().iterations()).isLessThan(30);
        assertThat(fit.facts().get(Diagnostic.QUESTION)).contains("location-scatter");
        Surrogate surrogate = mean.context().surrogate(laws()).orElseThrow();
        assertThat(surrogate.distance(surrogate.reduce(laws().measure(0)), surrogate.reduce(laws().measure(1))))
                .isCloseTo(4.388482736569138, within(1e-10));
    }

    @Test
    void normalPointsHaveTheMomentsAndQuantilesOfTheirLaw() {
        assertClose(laws().measure(2).covariance(), COVARIANCES[2], 1e-13);
        double[][] singular = {{1, 2, 0}, {2, 4, 0}, {0, 0, 0}};
        assertClose(PointCloud.fromGaussian(MEANS[0], singular).covariance(), singular, 1e-13);
        LineMeasure line = LineMeasure.from(PointCloud.fromGaussian(new double[] {5}, new double[][] {{4}}));
        assertThat(line.quantile(0.975)).isCloseTo(5 + 2 * 1.96, within(0.1));
        assertThatThrownBy(() -> PointCloud.fromGaussian(new double[2], new double[][] {{1, 2}, {2, 1}}))
                .hasMessageContaining("semi-definite");
        assertThatThrownBy(() -> PointCloud.fromGaussian(new double[2], new double[][] {{0, 1}, {1, 1}}))
                .hasMessageContaining("semi-definite");
        assertThatThrownBy(() -> PointCloud.fromGaussian(new double[2], new double[][] {{1, 0.5}, {0, 1}}))
                .hasMessageContaining("symmetric");
    }

    @Test
    void eachCoordinateOfTheCenterHasNormalQuantiles() {
        Random random = new Random(7);
        Measure center = gaussian(HuberOt.estimator("mean"))
                .fit(Clouds.sample(1, i -> Clouds.normal(random, 12, 10)))
                .center();
        for (int axis = 0; axis < 10; axis++) {
            int own = axis;
            LineMeasure margin = LineMeasure.fromSamples(Arrays.stream(center.points())
                    .mapToDouble(point -> point[own])
                    .toArray());
            double deviation = Math.sqrt(center.covariance()[axis][axis]);
            assertThat((margin.quantile(0.95) - margin.mean()) / deviation).isCloseTo(1.6449, within(0.02));
            assertThat((margin.quantile(0.25) - margin.mean()) / deviation).isCloseTo(-0.6745, within(0.02));
        }
    }

    /** Between translates every move is the translation, so the center is the cost's own estimate of location. */
    @ParameterizedTest
    @CsvSource({"huber,cutoff,0.7", "huber,cutoff,0", "pseudo-huber,cutoff,1", "power,exponent,1.3", "power,exponent,6"
    })
    void translatesGetTheLocationThatMinimisesAnyConvexCost(String cost, String setting, double value) {
        Random random = new Random(1);
        for (int dimension : new int[] {1, 2, 5}) {
            double[][] shape = Clouds.normal(random, 30, dimension);
            double[][] shifts = Clouds.normal(random, 7, dimension);
            Sample sample = Clouds.sample(7, i -> Clouds.moved(shape, 1, shifts[i]));
            HuberOt method = gaussian(HuberOt.huber().with("cost", cost).with(setting, value));
            Barycenter fit = method.fit(sample);
            assertThat(fit.converged()).isTrue();
            assertThat(fit.convergence().iterations()).isLessThan(400);
            assertClose(fit.center().covariance(), sample.measure(0).covariance(), 1e-6);
            double[] own = PointCloud.fromSamples(shape).centroid();
            double[] found = IntStream.range(0, dimension)
                    .mapToDouble(axis -> fit.center().centroid()[axis] - own[axis])
                    .toArray();
            Cost price = method.context().cost();
            ToDoubleFunction<double[]> objective = place -> Arrays.stream(shifts)
                    .mapToDouble(shift -> price.value(Clouds.distance(place, shift)) / 7)
                    .sum();
            assertThat(fit.objective()).isCloseTo(objective.applyAsDouble(found), withinPercentage(1e-5));
            for (double[] rival : Clouds.moved(Clouds.normal(random, 50, dimension), 1e-3, found)) {
                assertThat(objective.applyAsDouble(rival)).isGreaterThan(objective.applyAsDouble(found));
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"huber", "median", "outside-huber", "w2-median", "trimmed"})
    void biasIsBoundedWithTwoFifthsOfTheInputsAnywhere(String estimator) {
        for (double far : new double[] {1e2, 1e6, 1e200}) {
            for (boolean scaled : new boolean[] {false, true}) {
                Random random = new Random(2);
                Sample sample = Clouds.sample(
                        10,
                        i -> Clouds.moved(
                                Clouds.normal(random, 300, 4), i < 4 && scaled ? far : 1, i < 4 && !scaled ? far : 0));
                Barycenter fit = gaussian(HuberOt.estimator(estimator))
                        .with("cutoff", 0.5)
                        .with("trim", 0.4)
                        .fit(sample);
                assertThat(fit.converged()).as("%s %s", far, scaled).isTrue();
                // Four inputs pull with the cutoff against six, which comes to 2c/3, beside the noise of the samples.
                assertThat(Clouds.distance(fit.center().centroid(), new double[4]))
                        .isLessThan(0.5);
                assertThat(Clouds.spreadRatio(fit)).isBetween(0.8, 1.4);
            }
        }
    }

    @Test
    void outsideHuberGivesEachInputTheWeightOfItsBuresDistance() {
        // Round laws with one mean lie on a line, at their standard deviations times √d. The Huber center of 1, 2, 3
        // and 50 for c = 1 is 2.5.
        Sample sample = Sample.of(DoubleStream.of(1, 2, 3, 50)
                .mapToObj(deviation -> PointCloud.fromGaussian(new double[2], new double[][] {
                    {deviation * deviation, 0}, {0, deviation * deviation}
                }))
                .toList());
        Barycenter fit = gaussian(HuberOt.estimator("outside-huber"))
                .with("cutoff", Math.sqrt(2))
                .fit(sample);
        assertClose(fit.center().covariance(), new double[][] {{6.25, 0}, {0, 6.25}}, 1e-5);
        assertThat(fit.inputWeights().get(3) / fit.inputWeights().get(1)).isCloseTo(1 / 47.5, within(1e-6));
        assertThat(fit.facts().solver()).contains("gaussian");
        assertThat(fit.facts().cutoff()).hasValue(Math.sqrt(2));
    }

    @Test
    void singularCovariancesKeepTheirFlatDirections() {
        Random random = new Random(3);
        Sample flat = Clouds.sample(
                6,
                i -> Arrays.stream(Clouds.normal(random, 40, 2))
                        .map(point -> new double[] {point[0], (1 + i) * point[1], 7, point[0] + (1 + i) * point[1]})
                        .toArray(double[][]::new));
        for (double cutoff : new double[] {0, 1, Double.POSITIVE_INFINITY}) {
            Barycenter fit = gaussian(HuberOt.huber(cutoff)).fit(flat);
            assertThat(fit.converged()).isTrue();
            for (double[] point : fit.center().points()) {
                assertThat(point[2]).isEqualTo(7);
                assertThat(point[3]).isCloseTo(point[0] + point[1], within(1e-7));
            }
            assertThat(gaussian(HuberOt.huber(cutoff))
                            .fit(Clouds.sample(5, i -> Clouds.normal(random, 1 + i, 8)))
                            .converged())
                    .isTrue();
        }
        // Two segments at 60 degrees: the barycenter is the mean of the two vectors.
        Barycenter segments = gaussian(HuberOt.estimator("mean"))
                .fit(Sample.of(
                        PointCloud.fromSamples(new double[][] {{2, 0}, {-2, 0}}),
                        PointCloud.fromSamples(new double[][] {{1, Math.sqrt(3)}, {-1, -Math.sqrt(3)}})));
        assertClose(
                segments.center().covariance(),
                new double[][] {{2.25, 0.75 * Math.sqrt(3)}, {0.75 * Math.sqrt(3), 0.75}},
                1e-7);
    }

    @Test
    void aTinyCoordinateBesideAHugeOneKeepsItsVariance() {
        double[] scales = {1e-9, 1e6, 1, 1e-4};
        Random random = new Random(4);
        Sample sample = Clouds.sample(8, i -> Clouds.stretched(Clouds.normal(random, 1000, 4), scales));
        double[][] covariance =
                gaussian(HuberOt.estimator("mean")).fit(sample).center().covariance();
        for (int axis = 0; axis < 4; axis++) {
            assertThat(Math.sqrt(covariance[axis][axis]) / scales[axis]).isCloseTo(1, within(0.03));
        }
    }

    @Test
    void eightChainsInTwentyDimensionsKeepTheirStandardDeviations() {
        Random random = new Random(5);
        Barycenter fit = gaussian(HuberOt.huber()).fit(Clouds.sample(8, i -> Clouds.normal(random, 2000, 20)));
        double[][] covariance = fit.center().covariance();
        for (int axis = 0; axis < 20; axis++) {
            assertThat(Math.sqrt(covariance[axis][axis])).isCloseTo(1, within(0.03));
        }
        assertThat(fit.warnings()).isEmpty();
    }

    @Test
    void straysInEveryInputAreLeftOutAndCleanInputsLoseAlmostNothing() {
        Random random = new Random(6);
        Sample clean = Clouds.sample(6, i -> Clouds.stretched(Clouds.normal(random, 450, 3), 1, 100, 0.01));
        Sample dirty = Clouds.sample(
                6,
                i -> Stream.concat(
                                Arrays.stream(clean.measure(i).points()),
                                Arrays.stream(Clouds.moved(
                                        Clouds.normal(random, 50, 3), 1e-3, i % 2 == 0 ? 1e250 : 0, 0, 0.2)))
                        .toArray(double[][]::new));
        HuberOt plain = gaussian(HuberOt.estimator("mean"));
        double[][] wanted = plain.fit(clean).center().covariance();
        for (Sample sample : List.of(clean, dirty)) {
            Barycenter fit = plain.with("strays", 0.25).fit(sample);
            for (int axis = 0; axis < 3; axis++) {
                assertThat(fit.center().covariance()[axis][axis]).isCloseTo(wanted[axis][axis], withinPercentage(3));
            }
            assertThat((Double) fit.facts().diagnostics().get("stray-mass"))
                    .isCloseTo(sample.equals(clean) ? 0 : 0.1, within(0.005));
        }
        assertThatThrownBy(() -> plain.with("strays", 0.25).fit(Clouds.sample(3, i -> Clouds.normal(random, 6, 3))))
                .hasMessageContaining("--strays");
    }

    @Test
    void autoNeverPicksASolverOfANearbyQuestionAndThoseRefuseWhatTheyCannotDo() {
        assertThat(HuberOt.huber(1)
                        .with("atoms", 4)
                        .fit(Fixtures.clouds(1))
                        .facts()
                        .get(Diagnostic.QUESTION))
                .isEmpty();
        for (String solver : List.of("gaussian", "sliced")) {
            assertThatThrownBy(() -> HuberOt.huber()
                            .with("solver", solver)
                            .with("cost", "biweight")
                            .fit(laws()))
                    .hasMessageContaining("convex");
            assertThatThrownBy(() -> HuberOt.huber(1)
                            .with("solver", solver)
                            .with("space", "sphere")
                            .fit(Clouds.sample(3, i -> new double[][] {{i, 2}, {3, i}})))
                    .hasMessageContaining("Euclidean");
        }
    }
}
