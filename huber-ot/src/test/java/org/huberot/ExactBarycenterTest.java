package org.huberot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.huberot.api.Barycenter;
import org.huberot.api.Findings;
import org.huberot.api.GridMeasure;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

class ExactBarycenterTest {
    @TestFactory
    Stream<DynamicTest> linearProgramMatchesTheReferenceAndIsCertified() throws IOException {
        return Fixtures.cases("grid-barycenters")
                .map(node -> DynamicTest.dynamicTest(node.get("name").asText(), () -> {
                    Sample sample = Fixtures.images(node);
                    HuberOt exact = HuberOt.huber()
                            .with("cutoff", node.get("cutoff").asText())
                            .with("solver", "lp");
                    Barycenter fit = exact.fit(sample);
                    double best = node.get("unregularisedObjective").asDouble();
                    assertThat(fit.converged()).isTrue();
                    assertThat(fit.objective()).isCloseTo(best, within(1e-10));
                    assertThat(exact.analyze("certificate", sample).number("gap"))
                            .isLessThan(1e-10);

                    Measure perturbed = GridMeasure.fromMasses(
                            ((GridMeasure) fit.center()).grid(),
                            Arrays.stream(fit.center().masses())
                                    .map(mass -> mass + 0.003)
                                    .toArray());
                    Findings worse =
                            exact.withData("center", Sample.of(perturbed)).analyze("certificate", sample);
                    assertThat(worse.number("gap"))
                            .isGreaterThan(1e-5)
                            .isCloseTo(worse.number("upper") - best, within(1e-10));

                    HuberOt entropic = exact.with("solver", "sinkhorn");
                    Findings bounds = entropic.analyze("certificate", sample);
                    assertThat(best).isBetween(bounds.number("lower") - 1e-12, bounds.number("upper") + 1e-12);
                    double[] excess = DoubleStream.of(0.02, 0.004, 0.0005)
                            .map(eta -> entropic.with("eta", eta).fit(sample).objective() / best - 1)
                            .toArray();
                    assertThat(excess[0]).isGreaterThan(excess[1]);
                    assertThat(excess[2]).isBetween(-1e-5, Math.min(excess[1], 2e-3));
                }));
    }

    @Test
    void largeLinearProgramIsRefusedAtOnce() {
        assertThatThrownBy(() ->
                        HuberOt.huber(1).with("solver", "lp").fit(Fixtures.randomImages(new Random(1), 3, 28, 28)))
                .hasMessageContaining("--solver sinkhorn");
    }

    private static Sample clouds(int far) {
        Random random = new Random(2);
        return Sample.of(IntStream.range(0, 9)
                .mapToObj(i -> PointCloud.fromSamples(Stream.generate(
                                () -> new double[] {random.nextGaussian() + (i < far ? 1e6 : 0), random.nextGaussian()})
                        .limit(20 + 3L * i)
                        .toArray(double[][]::new)))
                .toList());
    }

    private static double meanX(Barycenter fit) {
        return IntStream.range(0, fit.center().size())
                .mapToDouble(i -> fit.center().mass(i) * fit.center().coordinate(i, 0))
                .sum();
    }

    @Test
    void robustCentersStayWithFiveOfNineCloudsAndTheMeanDoesNot() {
        for (HuberOt method : List.of(
                HuberOt.huber(0.5),
                HuberOt.huber(),
                HuberOt.huber(0.5).with("eta", 0.02).with("tolerance", 1e-5),
                HuberOt.estimator("median"),
                HuberOt.huber(0.5).with("cost", "pseudo-huber"),
                HuberOt.estimator("outside-huber").with("cutoff", 1),
                HuberOt.estimator("w2-median"),
                HuberOt.estimator("trimmed").with("trim", 0.45))) {
            Barycenter fit = method.fit(clouds(4));
            assertThat(fit.converged()).as(fit.toString()).isTrue();
            assertThat(meanX(fit)).as(fit.toString()).isBetween(-1.0, 4.0);
            assertThat(fit.notes()).anyMatch(note -> note.contains("local optimum"));
        }
        assertThat(meanX(HuberOt.estimator("mean").fit(clouds(4)))).isCloseTo(4e6 / 9, within(1.0));
        assertThat(meanX(HuberOt.huber()
                        .path(clouds(4), Double.POSITIVE_INFINITY, 0.5)
                        .get(1)))
                .isBetween(-1.0, 4.0);
    }

    @Test
    void freeSupportObjectiveNeverRises() {
        for (HuberOt method : List.of(
                HuberOt.huber(0.3), HuberOt.huber().with("cost", "power").with("exponent", 4))) {
            double[] objectives = IntStream.of(1, 2, 3, 5, 1000)
                    .mapToDouble(steps ->
                            -method.with("max-iterations", steps).fit(clouds(0)).objective())
                    .toArray();
            assertThat(objectives).isSorted();
            assertThat(objectives[4]).isGreaterThan(objectives[0]);
            assertThat(method.with("max-iterations", 1).fit(clouds(0)).converged())
                    .isFalse();
        }
    }

    @Test
    void singlePointsGiveTheFermatPoint() {
        Sample corners = Sample.of(Stream.of(new double[] {0, 0}, new double[] {2, 0}, new double[] {1, 5})
                .map(point -> PointCloud.fromSamples(new double[][] {point}))
                .toList());
        for (HuberOt method :
                List.of(HuberOt.estimator("median"), HuberOt.huber(0.1), HuberOt.estimator("w2-median"))) {
            assertThat(method.fit(corners).center().points()[0])
                    .containsExactly(new double[] {1, 1 / Math.sqrt(3)}, within(1e-6));
        }
    }

    @Property(tries = 30, seed = "3")
    void freeSupportAgreesWithTheSweepOnTheLine(@ForAll long seed) {
        Random random = new Random(seed);
        Sample sample = Sample.of(Stream.generate(
                        () -> LineMeasure.fromSamples(random.doubles(6, -5, 5).toArray()))
                .limit(5)
                .toList());
        for (HuberOt method : List.of(
                HuberOt.huber(1),
                HuberOt.huber(0),
                HuberOt.huber(1).with("cost", "pseudo-huber"),
                HuberOt.huber().with("cost", "power").with("exponent", 3))) {
            assertThat(method.with("solver", "free-support").fit(sample).objective())
                    .isCloseTo(method.fit(sample).objective(), within(1e-9));
        }
    }
}
