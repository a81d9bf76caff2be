package org.huberot.sinkhorn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.huberot.api.Barycenter;
import org.huberot.api.Cost;
import org.huberot.api.GridMeasure;
import org.huberot.api.Measure;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.testkit.Fixtures;
import org.huberot.testkit.Solving;
import org.junit.jupiter.api.Test;

class SharpTest {
    private static final List<Solving> COSTS = List.of(
            Solving.huber(0.25),
            Solving.huber(0),
            Solving.quadratic(),
            Solving.pseudoHuber(),
            Solving.power(3),
            Solving.under(Cost.nonConvex(Math::sqrt, r -> 0.5 / Math.sqrt(r))),
            Solving.under(Cost.nonConvex(r -> Math.min(r * r, 0.1), r -> r * r < 0.1 ? 2 * r : 0)));

    private static double lower(Barycenter fit) {
        return fit.objective() * (1 - fit.convergence().residual());
    }

    private static double objective(Solving method, Measure center, Sample sample) {
        return IntStream.range(0, sample.size())
                .mapToDouble(i -> sample.weight(i)
                        * method.with("solver", "simplex")
                                .transport(center, sample.measure(i))
                                .cost())
                .sum();
    }

    @Tag("long")
    @Property(tries = 70, seed = "1")
    void boundsEncloseTheOptimumOfManyLinearPrograms(@ForAll long seed) {
        boundsEncloseTheOptimumOfTheLinearProgram(seed);
    }

    @Property(tries = 15, seed = "1")
    void boundsEncloseTheOptimumOfTheLinearProgram(@ForAll long seed) {
        Random random = new Random(seed);
        int count = 2 + random.nextInt(3);
        Sample images = Fixtures.randomImages(
                random, count, random.ints(1 + random.nextInt(2), 3, 6).toArray());
        double[][] points = Stream.generate(() -> random.doubles(3).toArray())
                .limit(images.measure(0).size())
                .toArray(double[][]::new);
        Sample sample = (random.nextBoolean()
                        ? images
                        : Sample.of(images.measures().stream()
                                .map(image -> PointCloud.fromMasses(points, image.masses()))
                                .toList()))
                .withWeights(random.doubles(count, 0.1, 1).toArray());
        Solving method = COSTS.get(random.nextInt(COSTS.size()));
        double gap = random.nextBoolean() ? 1e-3 : 1e-4;

        Barycenter fit = method.with("solver", "sharp").with("gap", gap).fit(sample);

        assertThat(fit.converged()).isTrue();
        assertThat(fit.convergence().residual()).isLessThanOrEqualTo(gap);
        assertThat(method.with("solver", "lp").fit(sample).objective())
                .isBetween(lower(fit) - 1e-12, fit.objective() + 1e-12);
        assertThat(fit.objective()).isCloseTo(objective(method, fit.center(), sample), within(1e-13));
    }

    @Test
    void boundsEncloseTheReferenceOptima() throws IOException {
        Fixtures.cases("grid-barycenters").forEach(node -> {
            Barycenter fit = Solving.huber(1)
                    .cutoff(node.get("cutoff").asText())
                    .with("solver", "sharp")
                    .fit(Fixtures.images(node));
            assertThat(fit.converged()).isTrue();
            assertThat(node.get("unregularisedObjective").asDouble())
                    .isBetween(lower(fit) - 1e-12, fit.objective() + 1e-12);
        });
    }

    @Test
    void twoPixelsOnALargeGridMeetInOne() {
        double[][] first = new double[61][65];
        double[][] second = new double[61][65];
        first[20][30] = 1;
        second[26][34] = 1;
        Barycenter fit = Solving.huber(0.2)
                .with("solver", "sharp")
                .fit(Sample.of(GridMeasure.fromImage(first), GridMeasure.fromImage(second)));
        assertThat(fit.center().mass(23 * 65 + 32)).isGreaterThan(0.98);
        assertThat(13.0 / 64 / 64 / 2).isBetween(lower(fit) - 1e-15, fit.objective() + 1e-15);
    }

    @Test
    void equalInputsAreTheirOwnCenter() {
        Sample sample =
                Fixtures.randomImages(new Random(2), 2, 5, 4).select(0, 0, 1).withWeights(1, 2, 0);
        Barycenter fit = Solving.huber(0.2).with("solver", "sharp").fit(sample);
        assertThat(fit.center().masses()).containsExactly(sample.measure(0).masses(), within(1e-16));
        assertThat(fit.objective()).isZero();
        assertThat(fit.converged()).isTrue();
    }

    @Test
    void gapOutOfReachIsReportedWithBoundsThatStillHold() {
        Sample sample = Fixtures.randomImages(new Random(3), 3, 5, 5);
        double optimum = Solving.huber(0.2).with("solver", "lp").fit(sample).objective();
        for (int budget : new int[] {1, 7, 60}) {
            Barycenter fit = Solving.huber(0.2)
                    .with("solver", "sharp")
                    .with("gap", 1e-9)
                    .with("max-iterations", budget)
                    .fit(sample);
            assertThat(fit.converged()).isFalse();
            assertThat(fit.convergence().iterations()).isEqualTo(budget);
            assertThat(fit.warnings()).anyMatch(warning -> warning.contains("was not reached"));
            assertThat(optimum).isBetween(lower(fit), fit.objective());
        }
    }

    @Test
    void farOutliersDoNotLoosenTheCenter() {
        Sample sample = Fixtures.clouds(2);
        Solving sharp = Solving.huber(1).with("solver", "sharp");
        Barycenter fit = sharp.fit(sample);
        assertThat(fit.objective()).isGreaterThan(100);
        assertThat(fit.objective() - lower(fit)).isLessThan(1e-3);
    }

    @Test
    void resultIsTheSameToTheBitOnAnyNumberOfThreads() {
        Sample sample = Fixtures.randomImages(new Random(4), 3, 13, 11);
        Solving sharp = Solving.huber(0.2).with("solver", "sharp");
        assertThat(sharp.with("threads", 1).fit(sample).center().masses())
                .containsExactly(sharp.with("threads", 3).fit(sample).center().masses());
    }
}
