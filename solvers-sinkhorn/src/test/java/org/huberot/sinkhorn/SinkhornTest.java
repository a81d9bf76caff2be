package org.huberot.sinkhorn;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.huberot.api.Barycenter;
import org.huberot.api.Cost;
import org.huberot.api.Grid;
import org.huberot.api.GridMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Monitor;
import org.huberot.api.Parameters;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.api.Transport;
import org.huberot.testkit.Fixtures;
import org.huberot.testkit.Solving;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SinkhornTest {
    @TestFactory
    Stream<DynamicTest> referenceCasesMatchOnGridsOnPointsAndUnaccelerated() throws IOException {
        return Fixtures.cases("grid-barycenters")
                .map(node -> DynamicTest.dynamicTest(node.get("name").asText(), () -> {
                    Sample images = Fixtures.images(node);
                    Sample clouds = Sample.of(images.measures().stream()
                                    .map(image -> PointCloud.fromMasses(image.points(), image.masses()))
                                    .toList())
                            .withWeights(images.weights());
                    Solving method = Solving.huber(1)
                            .cutoff(node.get("cutoff").asText())
                            .with("eta", node.get("eta").asDouble());
                    for (Barycenter fit : List.of(
                            method.fit(images),
                            method.fit(clouds),
                            method.with("acceleration", "none")
                                    .with("tolerance", 1e-9)
                                    .with("max-iterations", 100_000)
                                    .fit(images))) {
                        assertThat(fit.converged()).isTrue();
                        assertThat(fit.settings().get(Parameters.EPSILON))
                                .isCloseTo(node.get("epsilon").asDouble(), withinPercentage(1e-11));
                        assertThat(Fixtures.l1(fit.center().masses(), Fixtures.numbers(node.get("barycenter"))))
                                .isLessThan(1e-6);
                        assertThat(fit.objective())
                                .isGreaterThan(
                                        node.get("unregularisedObjective").asDouble() - 1e-7);
                    }
                }));
    }

    private static GridMeasure mirrored(Measure image) {
        return GridMeasure.fromMasses(
                ((GridMeasure) image).grid(),
                IntStream.range(0, image.size())
                        .mapToDouble(cell -> image.mass(image.size() - 1 - cell))
                        .toArray());
    }

    @Property(tries = 12, seed = "1")
    void centerIsEquivariantAndWeightsActAsRepeats(@ForAll long seed) {
        Random random = new Random(seed);
        Sample sample = Fixtures.randomImages(random, 4, 6, 5);
        double cutoff = random.nextDouble(0.1, 1);
        Solving method = Solving.huber(cutoff).with("tolerance", 1e-10);
        double[] center = method.fit(sample.withWeights(2, 1, 1, 0)).center().masses();
        assertThat(Arrays.stream(center).sum()).isCloseTo(1, within(1e-14));
        Sample repeated = sample.select(2, 0, 1, 0);
        Sample reflected = Sample.of(
                repeated.measures().stream().map(SinkhornTest::mirrored).toList());
        Sample stretched = Sample.of(repeated.measures().stream()
                .map(image -> GridMeasure.fromMasses(Grid.of(6, 5).withSpacing(200), image.masses()))
                .toList());
        assertThat(Fixtures.l1(method.fit(repeated).center().masses(), center)).isLessThan(1e-8);
        assertThat(Fixtures.l1(mirrored(method.fit(reflected).center()).masses(), center))
                .isLessThan(1e-8);
        assertThat(Fixtures.l1(
                        method.cutoff(1000 * cutoff).fit(stretched).center().masses(), center))
                .isLessThan(1e-8);
    }

    @Test
    void resultIsTheSameToTheBitOnAnyNumberOfThreads() {
        Sample sample = Fixtures.randomImages(new Random(2), 3, 19, 23);
        for (Solving method : List.of(
                Solving.huber(0.2), Solving.quadratic(), Solving.huber(0.2).with("eta", 0.001))) {
            Solving brief = method.with("max-iterations", 30);
            assertThat(brief.with("threads", 1).fit(sample).center().masses())
                    .containsExactly(
                            brief.with("threads", 3).fit(sample).center().masses());
        }
    }

    @Test
    void twoSinglePixelsGiveTheGibbsDistributionOfTheirMeanCost() {
        double[][] first = new double[7][9];
        double[][] second = new double[7][9];
        first[1][0] = 1;
        second[5][8] = 1;
        Sample sample = Sample.of(GridMeasure.fromImage(first), GridMeasure.fromImage(second));
        Solving method = Solving.huber(0.7).with("epsilon", 0.01);
        Cost cost = method.cost();
        Measure cells = sample.measure(0);
        double[] meanCost = IntStream.range(0, 63)
                .mapToDouble(cell ->
                        (cost.value(cells.distance(cell, cells, 9)) + cost.value(cells.distance(cell, cells, 53))) / 2)
                .toArray();
        Measure gibbs = GridMeasure.fromMasses(
                Grid.of(7, 9),
                Arrays.stream(meanCost).map(c -> Math.exp(-c / 0.01)).toArray());
        Barycenter fit = method.fit(sample);
        assertThat(Fixtures.l1(fit.center().masses(), gibbs.masses())).isLessThan(1e-12);
        assertThat(fit.objective())
                .isCloseTo(
                        IntStream.range(0, 63)
                                .mapToDouble(cell -> gibbs.mass(cell) * meanCost[cell])
                                .sum(),
                        within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-5, 1e-8})
    void narrowDistantPeaksMeetInTheMiddleAtTinyEpsilon(double epsilon) {
        Sample sample = Sample.of(Fixtures.peak(101, 0.1, 0.01), Fixtures.peak(101, 0.9, 0.01));
        Barycenter fit = Solving.quadratic().with("epsilon", epsilon).fit(sample);
        assertThat(fit.converged()).isTrue();
        assertThat(fit.convergence().iterations()).isLessThan(1000);
        assertThat(fit.settings().asText()).containsEntry("kernel", "sparse");
        assertThat(Fixtures.l1(
                        fit.center().masses(), Fixtures.peak(101, 0.5, 0.01).masses()))
                .isLessThan(epsilon * 3000);
    }

    @Test
    void runningOutOfIterationsIsReported() {
        for (int budget = 1; budget < 8; budget++) {
            Barycenter fit = Solving.huber(0.2)
                    .with("eta", 1e-4)
                    .with("max-iterations", budget)
                    .fit(Fixtures.randomImages(new Random(3), 3, 6, 5));
            assertThat(fit.converged()).isFalse();
            assertThat(fit.convergence().iterations()).isEqualTo(budget);
        }
    }

    @Test
    void cancelledFitStops() {
        Monitor cancelling = new Monitor() {
            private int reports;

            @Override
            public void progress(String task, double fraction) {
                reports++;
            }

            @Override
            public boolean isCancelled() {
                return reports >= 3;
            }
        };
        assertThatThrownBy(() ->
                        Solving.huber(0.2).withMonitor(cancelling).fit(Fixtures.randomImages(new Random(4), 3, 6, 5)))
                .isInstanceOf(CancellationException.class);
    }

    @Test
    void entropicTransportHasItsMarginalsAndTendsToTheExactCost() {
        GridMeasure source = Fixtures.peak(41, 0.3, 0.05);
        GridMeasure target = Fixtures.peak(41, 0.6, 0.1);
        Transport entropic = Solving.huber(0.25).with("epsilon", 1e-6).transport(source, target);
        double[] sent = new double[41];
        double[] received = new double[41];
        entropic.plan().forEach((from, to, mass) -> {
            sent[from] += mass;
            received[to] += mass;
        });
        assertThat(entropic.settings().get(Parameters.SOLVER)).isEqualTo("sinkhorn");
        assertThat(Fixtures.l1(sent, source.masses()) + Fixtures.l1(received, target.masses()))
                .isLessThan(2e-7);
        assertThat(entropic.cost())
                .isCloseTo(
                        Solving.huber(0.25)
                                .with("solver", "quantile")
                                .transport(source, target)
                                .cost(),
                        within(1e-6));
    }

    @Test
    void debiasingRecoversTheWidthOfTwoEqualGaussians() {
        Sample sample = Sample.of(Fixtures.peak(101, 0.35, 0.06), Fixtures.peak(101, 0.65, 0.06));
        Barycenter debiased = Solving.quadratic().with("debias", true).fit(sample);
        assertThat(debiased.converged()).isTrue();
        assertThat(Fixtures.deviation(debiased.line())).isCloseTo(0.06, within(1e-5));
        assertThat(Fixtures.deviation(Solving.quadratic()
                        .with("solver", "sinkhorn")
                        .fit(sample)
                        .line()))
                .isGreaterThan(0.06 * 1.1);
    }

    @Test
    void blurIsTheWidthOfTheCenterOfOnePixel() {
        double[][] image = new double[61][61];
        image[30][30] = 1;
        GridMeasure pixel = GridMeasure.fromImage(image);
        for (Solving method : List.of(
                Solving.quadratic().with("epsilon", 0.003),
                Solving.huber(0.05).with("epsilon", 0.0015),
                Solving.huber(0).with("epsilon", 0.03))) {
            Barycenter fit = method.fit(Sample.of(pixel));
            double width = Math.sqrt(IntStream.range(0, pixel.size())
                    .mapToDouble(cell -> fit.center().mass(cell) * Math.pow(pixel.coordinate(cell, 0) - 0.5, 2))
                    .sum());
            assertThat(Double.parseDouble(fit.settings().asText().get("blur"))).isCloseTo(width, withinPercentage(1));
            assertThat(fit.warnings()).anyMatch(warning -> warning.contains("blurs"));
        }
    }

    @Test
    void idleCutoffIsReportedExactlyWhenTheCenterIsTheMean() {
        Sample sample =
                Sample.of(Fixtures.peak(41, 0.4, 0.03), Fixtures.peak(41, 0.4, 0.03), Fixtures.peak(41, 0.7, 0.03));
        double[] mean =
                Solving.quadratic().with("epsilon", 1e-4).fit(sample).center().masses();
        for (double cutoff : new double[] {0.15, 0.19, 0.3, 0.6}) {
            Barycenter fit = Solving.huber(cutoff).with("epsilon", 1e-4).fit(sample);
            assertThat(fit.warnings().toString().contains("clipped nothing"))
                    .isEqualTo(cutoff > 0.2)
                    .isEqualTo(Fixtures.l1(fit.center().masses(), mean) < 1e-4);
        }
    }
}
