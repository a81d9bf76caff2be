package org.huberot.exact;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.huberot.api.Barycenter;
import org.huberot.api.Cost;
import org.huberot.api.LineMeasure;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.testkit.Fixtures;
import org.huberot.testkit.Solving;
import org.junit.jupiter.api.Test;

class FreeSupportTest {
    @Test
    void freeSupportObjectiveNeverRises() {
        for (Solving method : List.of(Solving.huber(0.3), Solving.power(4))) {
            double[] objectives = IntStream.of(1, 2, 3, 5, 1000)
                    .mapToDouble(steps -> -method.with("max-iterations", steps)
                            .fit(Fixtures.clouds(0))
                            .objective())
                    .toArray();
            assertThat(objectives).isSorted();
            assertThat(objectives[4]).isGreaterThan(objectives[0]);
            assertThat(method.with("max-iterations", 1).fit(Fixtures.clouds(0)).converged())
                    .isFalse();
        }
    }

    @Property(tries = 30, seed = "3")
    void freeSupportAgreesWithTheSweepOnTheLine(@ForAll long seed) {
        Random random = new Random(seed);
        Sample sample = Sample.of(Stream.generate(
                        () -> LineMeasure.fromSamples(random.doubles(6, -5, 5).toArray()))
                .limit(5)
                .toList());
        for (Solving method : List.of(Solving.huber(1), Solving.huber(0), Solving.pseudoHuber(), Solving.power(3))) {
            assertThat(method.with("solver", "free-support").fit(sample).objective())
                    .isCloseTo(method.fit(sample).objective(), within(1e-9));
        }
    }

    private static PointCloud cloud(Random random, int size) {
        return PointCloud.fromMasses(
                Stream.generate(() -> random.doubles(2, -3, 3).toArray())
                        .limit(size)
                        .toArray(double[][]::new),
                random.doubles(size, 0.1, 1).toArray());
    }

    /** The optimum is the transport between the two under the cheapest way to meet on each segment, found here by a scan. */
    @Property(tries = 25, seed = "4")
    void twoInputsOfAnySizesAndMassesReachTheOptimum(@ForAll long seed) {
        Random random = new Random(seed);
        double weight = random.nextBoolean() ? 0.5 : random.nextDouble(0.1, 0.9);
        Sample pair = Sample.of(cloud(random, random.nextInt(1, 5)), cloud(random, random.nextInt(2, 9)))
                .withWeights(weight, 1 - weight);
        for (Solving method : List.of(
                Solving.quadratic(), Solving.huber(0.7), Solving.huber(0), Solving.pseudoHuber(), Solving.power(3))) {
            Cost cost = method.cost();
            Cost meeting = Cost.convex(
                    r -> IntStream.rangeClosed(0, 4000)
                            .mapToDouble(k ->
                                    weight * cost.value(r * k / 4000) + (1 - weight) * cost.value(r - r * k / 4000))
                            .min()
                            .orElseThrow(),
                    r -> 0);
            Barycenter fit = method.fit(pair);
            assertThat(fit.converged()).isTrue();
            assertThat(fit.objective())
                    .isCloseTo(
                            Solving.under(meeting)
                                    .transport(pair.measure(0), pair.measure(1))
                                    .cost(),
                            withinPercentage(1e-3));
        }
    }

    @Property(tries = 30, seed = "5")
    void atomsSplitUntilTheyReachTheSweepOnTheLine(@ForAll long seed) {
        Sample sample = Fixtures.randomLines(new Random(seed), 4);
        for (Solving method : List.of(Solving.quadratic(), Solving.pseudoHuber())) {
            assertThat(method.with("solver", "free-support").fit(sample).objective())
                    .isCloseTo(method.fit(sample).objective(), withinPercentage(1e-6));
        }
    }

    @Test
    void givenNumberOfAtomsIsKept() {
        Random random = new Random(1);
        Sample sample = Sample.of(cloud(random, 3), cloud(random, 20), cloud(random, 4));
        Barycenter few = Solving.quadratic().with("atoms", 4).fit(sample);
        assertThat(few.center().size()).isEqualTo(4);
        assertThat(Solving.quadratic().fit(sample).objective()).isLessThan(few.objective());
    }
}
