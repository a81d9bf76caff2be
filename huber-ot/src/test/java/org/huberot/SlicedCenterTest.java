package org.huberot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Barycenter;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SlicedCenterTest {
    private static final HuberOt SLICED = HuberOt.huber().with("solver", "sliced");

    private static double withinClusters(Measure cloud, double[][] middles) {
        return Arrays.stream(cloud.points())
                        .mapToDouble(point -> Arrays.stream(middles)
                                .mapToDouble(middle -> Math.pow(Clouds.distance(point, middle), 2))
                                .min()
                                .orElseThrow())
                        .average()
                        .orElseThrow()
                / cloud.dimension();
    }

    /** Twenty samples of 400 from four unit clusters, a fifth of them with one cluster moved far away. */
    @ParameterizedTest
    @ValueSource(ints = {2, 10, 30})
    void varianceWithinClustersIsKept(int dimension) {
        Random random = new Random(dimension);
        double[][] middles = new double[4][dimension];
        for (int cluster = 0; cluster < 4; cluster++) {
            middles[cluster][cluster % dimension] = cluster < 2 ? 6 : -6;
        }
        Sample sample = Clouds.sample(
                20,
                i -> Arrays.stream(Clouds.normal(random, 400, dimension))
                        .map(point -> {
                            int cluster = random.nextInt(4);
                            Arrays.setAll(
                                    point,
                                    axis -> point[axis]
                                            + middles[cluster][axis]
                                            + (i < 4 && cluster == 0 ? 50 / Math.sqrt(dimension) : 0));
                            return point;
                        })
                        .toArray(double[][]::new));
        Barycenter fit = SLICED.fit(sample);
        assertThat(withinClusters(fit.center(), middles)).isBetween(0.85, 1.15);
        assertThat(fit.converged()).isTrue();
        assertThat(fit.convergence().iterations()).isLessThan(40);
        assertThat(fit.warnings()).isEmpty();
    }

    /** One input's covariance errs by about √(d/N). */
    @Test
    void covarianceIsAveragedOverTheInputsAndNotTakenFromTheStart() {
        Random random = new Random(8);
        double[][] covariance = SLICED.with("estimator", "mean")
                .fit(Clouds.sample(16, i -> Clouds.normal(random, 300, 20)))
                .center()
                .covariance();
        double squares = 0;
        for (int row = 0; row < 20; row++) {
            covariance[row][row] -= 1;
            squares += Math.pow(Clouds.distance(covariance[row], new double[20]), 2) / 20;
        }
        assertThat(Math.sqrt(squares)).isLessThan(Math.sqrt(20.0 / 300) / 2);
    }

    @Test
    void countsStayAboveZeroAndKeepTheirMean() {
        Random random = new Random(9);
        Sample sample = Clouds.sample(
                6,
                i -> Arrays.stream(Clouds.normal(random, 200, 4))
                        .map(point -> Arrays.stream(point)
                                .map(value -> Math.floor(Math.exp(value)))
                                .toArray())
                        .toArray(double[][]::new));
        Measure center = SLICED.with("estimator", "mean").fit(sample).center();
        assertThat(Arrays.stream(center.points())
                        .flatMapToDouble(Arrays::stream)
                        .min()
                        .orElseThrow())
                .isZero();
        double[][] means = sample.measures().stream().map(Measure::centroid).toArray(double[][]::new);
        assertThat(center.centroid())
                .containsExactly(PointCloud.fromSamples(means).centroid(), within(1e-10));
    }

    @Test
    void onTheLineItIsTheExactCenter() {
        Random random = new Random(1);
        Sample sample = Sample.of(IntStream.range(0, 7)
                .mapToObj(i ->
                        LineMeasure.fromSamples(random.doubles(50, i, 3 * i + 1).toArray()))
                .toList());
        Barycenter exact = HuberOt.huber(0.8).fit(sample);
        Barycenter sliced = SLICED.with("cutoff", 0.8).fit(sample);
        assertThat(sliced.line().values()).containsExactly(exact.line().values(), within(1e-12));
        assertThat(sliced.objective()).isCloseTo(exact.objective(), within(1e-12));
    }

    @Test
    void meanOfTranslatesIsTheMeanTranslateWithItsShape() {
        Random random = new Random(2);
        double[][] ring = IntStream.range(0, 200)
                .mapToObj(k -> new double[] {Math.cos(k), Math.sin(k), 0.5 * Math.sin(2 * k)})
                .toArray(double[][]::new);
        double[][] shifts = Clouds.moved(Clouds.normal(random, 5, 3), 1, 1e7);
        Barycenter fit = SLICED.with("estimator", "mean").fit(Clouds.sample(5, i -> Clouds.moved(ring, 1, shifts[i])));
        Measure wanted = PointCloud.fromSamples(
                Clouds.moved(ring, 1, PointCloud.fromSamples(shifts).centroid()));
        assertThat(HuberOt.huber().wasserstein2(fit.center(), wanted).value()).isLessThan(1e-6);
    }

    @Test
    void resultDoesNotDependOnTheThreads() {
        Random random = new Random(3);
        Sample sample = Clouds.sample(7, i -> Clouds.normal(random, 200 + 30 * i, 4));
        for (String estimator : List.of("huber", "outside-huber")) {
            HuberOt method = SLICED.with("estimator", estimator);
            assertThat(method.with("threads", 1).fit(sample).center().points())
                    .isDeepEqualTo(
                            method.with("threads", 4).fit(sample).center().points());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"huber", "median", "outside-huber", "w2-median"})
    void farInputsAndStrayPointsDoNotReachTheCenter(String estimator) {
        for (double far : new double[] {1e3, 1e200}) {
            Random random = new Random(4);
            Sample sample = Clouds.sample(
                    10, i -> Clouds.moved(Clouds.normal(random, 200, 3), i == 0 ? far : 1, i < 4 ? far : 0));
            Barycenter fit =
                    SLICED.with("estimator", estimator).with("directions", 60).fit(sample);
            assertThat(fit.converged()).isTrue();
            assertThat(Clouds.distance(fit.center().centroid(), new double[3])).isLessThan(1.5);
            assertThat(Clouds.spreadRatio(fit)).isBetween(0.8, 1.3);
        }
    }

    @Test
    void thinAndConstantCoordinatesKeepTheirSpread() {
        double[] scales = {1000, 1, 1e-6, 0};
        Random random = new Random(5);
        Barycenter fit = SLICED.fit(Clouds.sample(
                8, i -> Clouds.moved(Clouds.stretched(Clouds.normal(random, 500, 4), scales), 1, 0, 0, 0, 0.1)));
        for (int axis = 0; axis < 3; axis++) {
            assertThat(Math.sqrt(fit.center().covariance()[axis][axis]) / scales[axis])
                    .isCloseTo(1, within(0.05));
        }
        assertThat(Arrays.stream(fit.center().points()).map(point -> point[3])).containsOnly(0.1);
        assertThat(fit.notes()).anyMatch(note -> note.contains("stretched"));
    }

    @Test
    void movingTogetherSmearsATightClusterBesideAWideOneLess() {
        Random random = new Random(6);
        Sample sample = Clouds.sample(9, i -> {
            double[][] shifts = Clouds.normal(random, 2, 6);
            shifts[0][0] += 6;
            return Stream.concat(
                            Arrays.stream(Clouds.moved(Clouds.normal(random, 100, 6), 0.25, shifts[0])),
                            Arrays.stream(Clouds.moved(Clouds.normal(random, 400, 6), 1.5, shifts[1])))
                    .toArray(double[][]::new);
        });
        assertThat(fifthNeighbour(SLICED.fit(sample).center()))
                .isLessThan(0.95
                        * fifthNeighbour(SLICED.with("cohesion", 0).fit(sample).center()));
    }

    /** The distance to it among the densest fifth of the points. */
    private static double fifthNeighbour(Measure cloud) {
        return LineMeasure.fromSamples(IntStream.range(0, cloud.size())
                        .mapToDouble(atom -> IntStream.range(0, cloud.size())
                                .mapToDouble(other -> cloud.distance(atom, cloud, other))
                                .sorted()
                                .toArray()[5])
                        .toArray())
                .quantile(0.1);
    }

    @Test
    void thinDirectionsBetweenCoordinatesKeepTheirSpread() {
        Random random = new Random(10);
        Sample sample = Clouds.sample(
                8,
                i -> Arrays.stream(Clouds.normal(random, 300, 3))
                        .map(point ->
                                new double[] {point[0], point[0] + 0.02 * point[1], point[2], point[0] + point[2]})
                        .toArray(double[][]::new));
        Measure thin =
                PointCloud.fromSamples(Arrays.stream(SLICED.fit(sample).center().points())
                        .map(point -> new double[] {(point[1] - point[0]) / 0.02, point[3] - point[0] - point[2]})
                        .toArray(double[][]::new));
        assertThat(thin.covariance()[0][0]).isCloseTo(1, within(0.15));
        assertThat(Math.sqrt(thin.covariance()[1][1])).isLessThan(0.005);
    }

    @Test
    void aBudgetThatRunsOutIsSaid() {
        Random random = new Random(7);
        Sample sample = Clouds.sample(5, i -> Clouds.normal(random, 40, 5));
        assertThat(SLICED.with("max-iterations", 1).fit(sample).converged()).isFalse();
    }
}
