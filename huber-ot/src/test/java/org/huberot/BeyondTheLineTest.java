package org.huberot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Barycenter;
import org.huberot.api.Findings;
import org.huberot.api.Grid;
import org.huberot.api.GridMeasure;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Parameters;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.testkit.Fixtures;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** Estimators on data beyond the line, through the solvers that suit them. */
class BeyondTheLineTest {
    @TestFactory
    @Tag("long")
    Stream<DynamicTest> certificatesBracketTheReferenceOptimum() throws IOException {
        return Fixtures.cases("grid-barycenters")
                .map(node -> DynamicTest.dynamicTest(node.get("name").asText(), () -> {
                    Sample sample = Fixtures.images(node);
                    HuberOt exact = HuberOt.huber()
                            .with("cutoff", node.get("cutoff").asText())
                            .with("solver", "lp");
                    Barycenter fit = exact.fit(sample);
                    double best = node.get("unregularisedObjective").asDouble();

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

    private static double meanX(Barycenter fit) {
        return IntStream.range(0, fit.center().size())
                .mapToDouble(i -> fit.center().mass(i) * fit.center().coordinate(i, 0))
                .sum();
    }

    private static void assertStaysWithFiveOfNineClouds(HuberOt method) {
        Barycenter fit = method.fit(Fixtures.clouds(4));
        assertThat(fit.converged()).as(fit.toString()).isTrue();
        assertThat(meanX(fit)).as(fit.toString()).isBetween(-1.0, 4.0);
        assertThat(fit.notes()).anyMatch(note -> note.contains("local optimum"));
    }

    @Test
    @Tag("long")
    void slowerRobustCentersStayWithFiveOfNineClouds() {
        for (HuberOt method : List.of(
                HuberOt.huber(0.5).with("eta", 0.02).with("tolerance", 1e-5),
                HuberOt.estimator("outside-huber").with("cutoff", 1),
                HuberOt.estimator("w2-median"))) {
            assertStaysWithFiveOfNineClouds(method);
        }
    }

    @Test
    @Tag("long")
    void robustCentersStayWithFiveOfNineCloudsAndTheMeanDoesNot() {
        for (HuberOt method : List.of(
                HuberOt.huber(0.5),
                HuberOt.huber(),
                HuberOt.estimator("median"),
                HuberOt.huber(0.5).with("cost", "pseudo-huber"),
                HuberOt.estimator("trimmed").with("trim", 0.45))) {
            assertStaysWithFiveOfNineClouds(method);
        }
        assertThat(meanX(HuberOt.estimator("mean").fit(Fixtures.clouds(4)))).isCloseTo(4e6 / 9, within(1.0));
        assertThat(meanX(HuberOt.huber()
                        .path(Fixtures.clouds(4), Double.POSITIVE_INFINITY, 0.5)
                        .get(1)))
                .isBetween(-1.0, 4.0);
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

    @Test
    void nonConvexCostIsRoutedAwayFromQuantiles() {
        Sample sample =
                Sample.of(LineMeasure.fromSamples(0, 1), LineMeasure.fromSamples(1, 2), LineMeasure.fromSamples(1, 2));
        HuberOt truncated = HuberOt.huber(0.5).with("cost", "truncated");
        // Leaving the common atom in place costs half of what matching quantiles does.
        assertThat(truncated.transport(sample.measure(0), sample.measure(1)).cost())
                .isCloseTo(0.0625, within(1e-15));
        assertThat(truncated.fit(sample).settings().get(Parameters.SOLVER)).isEqualTo("sinkhorn");
    }

    @Test
    void problemBeyondTheHeapIsRefusedBeforeItStarts() {
        PointCloud large = PointCloud.fromSamples(new double[200_000][2]);
        assertThatThrownBy(() -> HuberOt.huber(1).with("solver", "sinkhorn").transport(large, large))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("-Xmx");
    }

    @Test
    void cutoffLeadsFromMeanToMedian() {
        Sample sample = Fixtures.randomImages(new Random(1), 2, 6, 5).withWeights(2, 1);
        List<Barycenter> path =
                HuberOt.huber().with("tolerance", 1e-10).path(sample, Double.POSITIVE_INFINITY, 2, 1e-10, 0);
        assertThat(Fixtures.l1(
                        path.get(0).center().masses(), path.get(1).center().masses()))
                .isLessThan(1e-8);
        assertThat(Fixtures.l1(
                        path.get(2).center().masses(), path.get(3).center().masses()))
                .isLessThan(1e-7);
    }

    @Test
    void gridOfOneCellIsItsOwnCenter() {
        GridMeasure pixel = GridMeasure.fromImage(new double[][] {{5}});
        Barycenter fit = HuberOt.huber().fit(Sample.of(pixel, pixel));
        assertThat(fit.center().masses()).containsExactly(1);
        assertThat(fit.converged()).isTrue();
        assertThat(fit.objective()).isZero();
    }

    @Test
    void sharpSolverServesPathsOutsideEstimatorsAndCertificates() {
        Sample sample = Fixtures.randomImages(new Random(5), 4, 6, 5);
        HuberOt sharp = HuberOt.huber().with("solver", "sharp").with("gap", 1e-4);
        HuberOt program = HuberOt.huber().with("solver", "lp");
        double[] cutoffs = {Double.POSITIVE_INFINITY, 0.2, 0};
        List<Barycenter> path = sharp.path(sample, cutoffs);
        for (int k = 0; k < cutoffs.length; k++) {
            assertThat(path.get(k).converged()).isTrue();
            assertThat(path.get(k).objective()
                            / program.with("cutoff", cutoffs[k]).fit(sample).objective())
                    .isBetween(1 - 1e-9, 1 / (1 - 1e-4));
        }
        for (String estimator : List.of("outside-huber", "w2-median", "trimmed")) {
            Barycenter fit =
                    sharp.with("estimator", estimator).with("cutoff", 0.08).fit(sample);
            assertThat(fit.converged()).as(estimator).isTrue();
            assertThat(fit.objective())
                    .as(estimator)
                    .isCloseTo(
                            program.with("estimator", estimator)
                                    .with("cutoff", 0.08)
                                    .fit(sample)
                                    .objective(),
                            withinPercentage(0.1));
        }

        Sample larger = Fixtures.randomImages(new Random(6), 3, 25, 25);
        Barycenter best = HuberOt.huber(0.2).with("solver", "sharp").fit(larger);
        assertThat(HuberOt.huber(0.2).analyze("certificate", larger).number("lower"))
                .isBetween((1 - 1e-3) * best.objective(), best.objective());
    }

    @Test
    void automaticCutoffOfALargeGridIsThatOfItsTranslations() {
        double[] cutoffs = IntStream.of(1, 4)
                .mapToDouble(zoom -> {
                    Grid grid = Grid.of(50 * zoom, 50 * zoom).withSpacing(0.02 / zoom);
                    Sample squares = Sample.of(Stream.of(
                                    new int[] {20, 20},
                                    new int[] {23, 24},
                                    new int[] {17, 16},
                                    new int[] {24, 17},
                                    new int[] {16, 23})
                            .map(corner -> GridMeasure.fromMasses(
                                    grid,
                                    IntStream.range(0, grid.size())
                                            .mapToDouble(cell -> IntStream.range(0, 2)
                                                            .allMatch(axis -> Math.floorDiv(
                                                                            grid.index(cell, axis) / zoom
                                                                                    - corner[axis],
                                                                            3)
                                                                    == 0)
                                                    ? 1
                                                    : 0)
                                            .toArray()))
                            .toList());
                    return HuberOt.huber()
                            .context()
                            .chooseCutoff(squares)
                            .orElseThrow()
                            .cutoff();
                })
                .toArray();
        // Four of the five squares lie 0.1 from the median, and the median length of a Gaussian move in the plane is
        // √(2 log 2).
        for (double cutoff : cutoffs) {
            assertThat(cutoff).isCloseTo(1.501 * 0.1 / Math.sqrt(2 * Math.log(2)), withinPercentage(5));
        }
    }
}
