package org.huberot.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.PointCloud;
import org.huberot.api.Transport;
import org.huberot.testkit.Fixtures;
import org.huberot.testkit.Solving;
import org.junit.jupiter.api.Test;

class SimplexTest {
    private static final Solving SIMPLEX = Solving.huber(1).with("solver", "simplex");

    private static PointCloud cloud(JsonNode node) {
        return PointCloud.fromMasses(
                Fixtures.each(node.get("points")).map(Fixtures::numbers).toArray(double[][]::new),
                Fixtures.numbers(node.get("masses")));
    }

    /** On a small lattice half of the time, where ties in cost and mass make most pivots degenerate. */
    private static PointCloud cloud(Random random, int most, int dimension) {
        boolean lattice = random.nextBoolean();
        int size = 1 + random.nextInt(most);
        double[][] points = Stream.generate(() -> random.doubles(dimension, -2, 2)
                        .map(x -> lattice ? Math.rint(x) : x)
                        .toArray())
                .limit(size)
                .toArray(double[][]::new);
        return lattice
                ? PointCloud.fromSamples(points)
                : PointCloud.fromMasses(
                        points,
                        random.doubles(size).map(u -> Math.pow(u, 8) + 1e-30).toArray());
    }

    private static double integral(double[] values, Measure measure) {
        return IntStream.range(0, values.length)
                .mapToDouble(i -> values[i] * measure.mass(i))
                .sum();
    }

    @Test
    void referenceCostsMatch() throws IOException {
        Fixtures.cases("transport-costs")
                .forEach(node -> Fixtures.each(node.get("costs"))
                        .forEach(expected -> assertThat(
                                        SIMPLEX.cutoff(expected.get("cutoff").asText())
                                                .transport(cloud(node.get("source")), cloud(node.get("target")))
                                                .cost())
                                .isCloseTo(expected.get("cost").asDouble(), within(1e-13))));
    }

    @Property(tries = 300, seed = "1")
    void planIsFeasibleDualityIsStrongAndPotentialsAreLipschitz(@ForAll long seed) {
        Random random = new Random(seed);
        int dimension = 1 + random.nextInt(3);
        PointCloud source = cloud(random, 60, dimension);
        PointCloud target = cloud(random, 60, dimension);
        double cutoff = Math.pow(10, random.nextDouble(-3, 1));
        Transport transport = SIMPLEX.cutoff(cutoff).transport(source, target);
        double[] sent = new double[source.size()];
        double[] received = new double[target.size()];
        int[] moves = {0};
        transport.plan().forEach((from, to, mass) -> {
            sent[from] += mass;
            received[to] += mass;
            moves[0]++;
        });
        assertThat(transport.convergence().converged()).isTrue();
        assertThat(transport.convergence().iterations()).isLessThan(20 * (source.size() + target.size()));
        assertThat(moves[0]).isLessThan(source.size() + target.size());
        assertThat(Fixtures.l1(sent, source.masses()) + Fixtures.l1(received, target.masses()))
                .isLessThan(1e-13);
        double[] f = transport.sourcePotential();
        assertThat(integral(f, source) + integral(transport.targetPotential(), target))
                .isCloseTo(transport.cost(), within(1e-12));
        for (int i = 1; i < f.length; i++) {
            assertThat(Math.abs(f[i] - f[i - 1]))
                    .isLessThanOrEqualTo(cutoff * source.distance(i, source, i - 1) + 1e-12);
        }
        if (dimension == 1) {
            Transport sorted = Solving.huber(cutoff).with("solver", "quantile").transport(source, target);
            assertThat(sorted.cost()).isCloseTo(transport.cost(), within(1e-12));
            assertThat(integral(sorted.sourcePotential(), source) + integral(sorted.targetPotential(), target))
                    .isCloseTo(sorted.cost(), within(1e-12));
        }
    }

    @Property(tries = 100, seed = "2")
    void bothCostBoundsHold(@ForAll long seed) {
        Random random = new Random(seed);
        List<PointCloud> clouds =
                Stream.generate(() -> cloud(random, 12, 2)).limit(3).toList();
        double cutoff = random.nextDouble(0.05, 6);
        Solving huber = SIMPLEX.cutoff(cutoff);
        Transport transport = huber.transport(clouds.get(0), clouds.get(1));
        assertThat(Math.abs(transport.cost()
                        - huber.transport(clouds.get(2), clouds.get(1)).cost()))
                .isLessThanOrEqualTo(cutoff
                                * huber.cutoff(0)
                                        .transport(clouds.get(0), clouds.get(2))
                                        .cost()
                        + 1e-12);
        double excess =
                huber.cutoff("inf").transport(clouds.get(0), clouds.get(1)).cost() - transport.cost();
        double tails = clouds.stream()
                .limit(2)
                .mapToDouble(cloud -> integral(
                        Arrays.stream(cloud.points())
                                .mapToDouble(x -> Math.max(0, x[0] * x[0] + x[1] * x[1] - cutoff * cutoff / 4))
                                .toArray(),
                        cloud))
                .sum();
        assertThat(excess).isBetween(-1e-12, (transport.shareMovedBeyond(cutoff) == 0 ? 0 : tails) + 1e-12);
    }

    @Test
    void huberAndQuadraticPlansDifferInTheTwoPointExample() {
        PointCloud source = PointCloud.fromSamples(new double[][] {{0, 0}, {-1.0 / 12, Math.sqrt(143) / 12}});
        PointCloud target = PointCloud.fromSamples(new double[][] {{1, 0}, {0, 0}});
        Transport quadratic = SIMPLEX.cutoff("inf").transport(source, target);
        Transport huber = SIMPLEX.transport(source, target);
        assertThat(quadratic.cost()).isCloseTo(0.5, within(1e-15));
        assertThat(quadratic.barycentricMap()).isDeepEqualTo(new double[][] {{1, 0}, {0, 0}});
        assertThat(huber.cost()).isCloseTo((Math.sqrt(13.0 / 6) - 0.5) / 2, within(1e-15));
        assertThat(huber.barycentricMap()).isDeepEqualTo(new double[][] {{0, 0}, {1, 0}});
        assertThat(huber.shareMovedBeyond(1)).isEqualTo(0.5);
    }

    @Test
    void smallCostsAreResolvedBesideHugeOnes() {
        Random random = new Random(3);
        List<LineMeasure> split = Stream.generate(() -> LineMeasure.fromSamples(IntStream.range(0, 90)
                        .mapToDouble(i -> i % 3 * 1e9 + random.nextGaussian())
                        .toArray()))
                .limit(2)
                .toList();
        Solving quadratic = Solving.huber(Double.POSITIVE_INFINITY);
        assertThat(quadratic
                        .with("solver", "simplex")
                        .transport(split.get(0), split.get(1))
                        .cost())
                .isCloseTo(quadratic.transport(split.get(0), split.get(1)).cost(), within(1e-12));
    }
}
