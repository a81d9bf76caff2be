package org.huberot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.huberot.api.Barycenter;
import org.huberot.api.Grid;
import org.huberot.api.GridMeasure;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.api.Transport;
import org.huberot.testkit.Fixtures;
import org.junit.jupiter.api.Test;

/** The paper's results on stability, on data whose limits are known. */
class StabilityTest {
    private static final double CUTOFF = 0.5;
    private static final HuberOt HUBER = HuberOt.huber(CUTOFF);

    private static LineMeasure uniform(double from, double to, int atoms) {
        return LineMeasure.fromQuantileFunction(level -> from + (to - from) * level, atoms);
    }

    /** From U(0, 1) to U(0, 2) the map is 2x, so the potential has the slope −min(x, c). */
    @Test
    void potentialsAndMapsOfFinerMeasuresTendToThoseOfTheLimit() {
        for (int atoms : new int[] {10, 40, 160}) {
            LineMeasure source = uniform(0, 1, atoms);
            Transport transport = HUBER.with("solver", "simplex").transport(source, uniform(0, 2, atoms + 3));
            double[] potential = transport.sourcePotential();
            double[][] map = HUBER.transport(source, uniform(0, 2, atoms + 3)).barycentricMap();
            for (int atom = 0; atom < atoms; atom++) {
                double x = source.value(atom);
                assertThat(potential[atom] - potential[0])
                        .isCloseTo(-(x < CUTOFF ? x * x / 2 : CUTOFF * (x - CUTOFF / 2)), within(1.0 / atoms));
                assertThat(map[atom][0]).isCloseTo(2 * x, within(2.0 / atoms));
            }
        }
    }

    /** A dilation that moves nothing as far as the cutoff is the Huber map in the plane too, and a far stray changes little else. */
    @Test
    void mapAndPotentialInThePlaneSurviveAPerturbationThatVanishesInW1() {
        Random random = new Random(1);
        double[][] points = IntStream.range(0, 36)
                .mapToObj(k -> new double[] {k % 6 / 5.0, Math.floor(k / 6.0) / 5})
                .toArray(double[][]::new);
        PointCloud source = PointCloud.fromSamples(points);
        for (double size : new double[] {1e-2, 1e-4, 1e-6}) {
            double[][] targets = Stream.concat(
                            Arrays.stream(points)
                                    .map(point -> Arrays.stream(point)
                                            .map(x -> 1.2 * x + size * random.nextDouble())
                                            .toArray()),
                            Stream.<double[]>of(new double[] {50, 0}))
                    .toArray(double[][]::new);
            Transport transport = HUBER.transport(
                    source,
                    PointCloud.fromMasses(
                            targets,
                            IntStream.range(0, 37)
                                    .mapToDouble(k -> k < 36 ? 1 : size)
                                    .toArray()));
            double[][] map = transport.barycentricMap();
            double[] potential = transport.sourcePotential();
            assertThat(IntStream.range(0, 36)
                            .mapToDouble(
                                    k -> Math.hypot(map[k][0] - 1.2 * points[k][0], map[k][1] - 1.2 * points[k][1]))
                            .average()
                            .orElseThrow())
                    .isLessThan(4 * size);
            for (int k = 1; k < 36; k++) {
                assertThat(Math.abs(potential[k] - potential[0]))
                        .isLessThanOrEqualTo(CUTOFF * source.distance(0, source, k) + 1e-12);
            }
        }
    }

    /** A Huber location is monotone in the inputs and follows a common shift, so it moves no more than the input that moves most. */
    @Property(tries = 100, seed = "1")
    void centerOnTheLineMovesNoMoreThanItsInputs(@ForAll long seed) {
        Random random = new Random(seed);
        Sample sample = Fixtures.randomLines(random, 5);
        double size = Math.pow(10, -random.nextInt(8));
        Sample moved = Sample.of(sample.lines().stream()
                .map(line -> LineMeasure.fromHistogram(
                        Arrays.stream(line.values())
                                .map(x -> x + size * random.nextDouble(-1, 1))
                                .toArray(),
                        line.masses()))
                .toList());
        Barycenter before = HUBER.fit(sample);
        Barycenter after = HUBER.fit(moved);
        assertThat(HUBER.wasserstein1(before.center(), after.center()).value()).isLessThanOrEqualTo(size + 1e-13);
        assertThat(Math.abs(before.objective() - after.objective())).isLessThanOrEqualTo(CUTOFF * size + 1e-13);
    }

    @Test
    void exactCenterOnAGridIsNearlyOptimalForNearbyInputs() {
        Random random = new Random(1);
        Sample sample = Fixtures.randomImages(random, 3, 4, 4);
        HuberOt exact = HUBER.with("solver", "lp");
        double best = exact.fit(sample).objective();
        for (double size : new double[] {1e-1, 1e-3, 1e-5}) {
            Sample moved = Sample.of(sample.measures().stream()
                    .map(image -> GridMeasure.fromMasses(
                            Grid.of(4, 4),
                            Arrays.stream(image.masses())
                                    .map(mass -> mass + size * random.nextDouble() / 16)
                                    .toArray()))
                    .toList());
            double distance = IntStream.range(0, 3)
                    .mapToDouble(i -> HUBER.wasserstein1(sample.measure(i), moved.measure(i))
                            .value())
                    .average()
                    .orElseThrow();
            Measure center = exact.fit(moved).center();
            double onOriginal = sample.measures().stream()
                    .mapToDouble(input -> HUBER.transport(center, input).cost())
                    .average()
                    .orElseThrow();
            assertThat(onOriginal - best).isBetween(-1e-12, 2 * CUTOFF * distance + 1e-12);
        }
    }

    /** The translations are 0 with probability 3/4 and otherwise 10, so the population's center is moved by c / 3. */
    @Test
    void centersAreConsistentUnderOneAndTwoStageSampling() {
        LineMeasure limit = uniform(CUTOFF / 3, 1 + CUTOFF / 3, 2000);
        Random random = new Random(1);
        for (int size : new int[] {100, 1600}) {
            double[] shifts = random.doubles(size).map(u -> u < 0.75 ? 0 : 10).toArray();
            Sample known = Sample.of(Arrays.stream(shifts)
                    .mapToObj(shift -> uniform(shift, shift + 1, 200))
                    .toList());
            Sample seen = Sample.of(Arrays.stream(shifts)
                    .mapToObj(shift -> LineMeasure.fromSamples(
                            random.doubles(size / 4, shift, shift + 1).toArray()))
                    .toList());
            for (Sample sample : List.of(known, seen)) {
                // The location has the standard deviation 0.385 / √n, and the discrete inputs add less than 2 / n.
                assertThat(HUBER.wasserstein1(HUBER.fit(sample).center(), limit).value())
                        .isLessThan(4 * 0.385 / Math.sqrt(size) + 2.0 / size);
            }
        }
    }
}
