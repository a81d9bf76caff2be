package org.huberot.sinkhorn.multiscale;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Cost;
import org.huberot.api.Grid;
import org.huberot.api.GridMeasure;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;
import org.huberot.api.SharedSupport;
import org.huberot.sinkhorn.arithmetic.Machine;
import org.huberot.sinkhorn.geometry.Geometry;
import org.huberot.sinkhorn.geometry.GridGeometry;
import org.huberot.sinkhorn.geometry.Marginals;
import org.huberot.sinkhorn.iteration.Goal;
import org.huberot.sinkhorn.iteration.ScalingLoop;
import org.huberot.sinkhorn.iteration.Scalings;
import org.huberot.sinkhorn.iteration.Smoothed;
import org.huberot.testkit.Fixtures;
import org.huberot.testkit.Solving;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Large grids, solved from coarse to fine. */
class PyramidTest {
    /** Three shells with random middles and radii. */
    private static Sample shells(int... shape) {
        Random random = new Random(1);
        Grid grid = Grid.of(shape);
        List<GridMeasure> shells = new ArrayList<>();
        for (int input = 0; input < 3; input++) {
            double[] middle = Arrays.stream(shape)
                    .mapToDouble(side -> side * grid.spacing() * random.nextDouble(0.35, 0.65))
                    .toArray();
            double radius = random.nextDouble(0.1, 0.25);
            shells.add(GridMeasure.fromMasses(
                    grid,
                    IntStream.range(0, grid.size())
                            .mapToDouble(cell -> {
                                double distance = IntStream.range(0, shape.length)
                                        .mapToDouble(axis -> grid.index(cell, axis) * grid.spacing() - middle[axis])
                                        .reduce(0, Math::hypot);
                                return Math.max(0, 1 - Math.pow((distance - radius) / 0.04, 2));
                            })
                            .toArray()));
        }
        return Sample.of(shells).withWeights(3, 2, 2);
    }

    @ParameterizedTest
    @CsvSource({"67 53, 0.12,", "4099, 0.1,", "53 47, 0, 0.002"})
    void centerIsThatOfTheIterationWithoutACoarserGrid(String sides, String cutoff, String eta) {
        Sample sample = shells(
                Arrays.stream(sides.split(" ")).mapToInt(Integer::parseInt).toArray());
        Solving usual = Solving.huber(1).cutoff(cutoff).with("solver", "sinkhorn");
        Solving method = eta == null ? usual : usual.with("eta", eta);
        Barycenter fit = method.fit(sample);
        Geometry geometry = Geometry.between(sample.measure(0), sample.measure(0), method.cost());
        Smoothed problem = Smoothed.free(
                Marginals.of(sample, SharedSupport.of(sample)),
                geometry,
                fit.settings().get(Parameters.EPSILON));
        Context tight = method.with("tolerance", 1e-9).context();
        try (Machine machine = Machine.open(tight.settings())) {
            Scalings flat = Scalings.solve(
                    problem,
                    Marginals.zerosLike(problem.inputs().masses),
                    Goal.of(tight.settings()),
                    new ScalingLoop(machine, tight));
            assertThat(Pyramid.suits(problem) && fit.converged() && flat.convergence.converged())
                    .isTrue();
            assertThat(Fixtures.l1(fit.center().masses(), problem.center().masses))
                    .isLessThan(1e-6);
            assertThat(fit.convergence().iterations()).isLessThan(flat.convergence.iterations() / 2);
        }
    }

    @Tag("long")
    @ParameterizedTest
    @CsvSource({
        "97 89, 0,",
        "71 83, inf,",
        "31 13 17, 0.3,",
        "67 53, 0.12, 0.0003",
        "71 43, inf, 0.00005",
        "19 13 17, 0.3, 0.002"
    })
    void centerIsThatOfTheFlatIterationOnLargerGridsAndAtSmallerEta(String sides, String cutoff, String eta) {
        centerIsThatOfTheIterationWithoutACoarserGrid(sides, cutoff, eta);
    }

    @Tag("long")
    @Test
    void largeImageTakesAFewSweepsWithTheSameBitsOnAnyNumberOfThreads() {
        Sample sample = shells(251, 241);
        List<Double> progress = new ArrayList<>();
        Barycenter fit = Solving.huber(0.12)
                .with("threads", 1)
                .withMonitor((task, fraction) -> progress.add(fraction))
                .fit(sample);
        assertThat(fit.converged()).isTrue();
        assertThat(fit.settings().asText()).containsEntry("kernel", "tiled-fourier");
        assertThat(fit.convergence().iterations()).isLessThan(12);
        assertThat(progress).isSorted().last().matches(fraction -> fraction > 0.5 && fraction <= 1);
        assertThat(Arrays.equals(
                        Solving.huber(0.12)
                                .with("threads", 3)
                                .fit(sample)
                                .center()
                                .masses(),
                        fit.center().masses()))
                .isTrue();
    }

    @Tag("long")
    @Test
    void largeVolumeTakesAFewSweeps() {
        Barycenter fit = Solving.huber(0.12).fit(shells(52, 52, 52));
        assertThat(fit.converged()).isTrue();
        assertThat(fit.settings().asText()).containsEntry("kernel", "mixture");
        assertThat(fit.convergence().iterations()).isLessThan(13);
    }

    @ParameterizedTest
    @CsvSource({"0.002, offset, 20", "0.001, tiled, 30"})
    void sweepsStayFewOnEveryKernelAsEtaFalls(double eta, String kernel, int most) {
        Barycenter fit = Solving.huber(0.12).with("eta", eta).fit(shells(128, 128));
        assertThat(fit.converged()).isTrue();
        assertThat(fit.settings().asText().get("kernel")).startsWith(kernel);
        assertThat(fit.convergence().iterations()).isLessThan(most);
    }

    @Tag("long")
    @ParameterizedTest
    @CsvSource({"0.0005, tiled, 40", "0.0003, sparse, 60", "0.0001, sparse, 150"})
    void sweepsStayFewAtTheSmallestEtas(double eta, String kernel, int most) {
        sweepsStayFewOnEveryKernelAsEtaFalls(eta, kernel, most);
    }

    @ParameterizedTest
    @ValueSource(ints = {1})
    void gaussiansWithLongTailsTakeFewSweeps(int seed) {
        Random random = new Random(seed);
        Grid grid = Grid.of(64, 64);
        List<GridMeasure> blobs = new ArrayList<>();
        for (int input = 0; input < 5; input++) {
            double[] masses = new double[grid.size()];
            for (int blob = 0; blob < 3; blob++) {
                double height = random.nextDouble();
                double[] at = random.doubles(2, 6, 57).toArray();
                Arrays.setAll(
                        masses,
                        cell -> masses[cell]
                                + height
                                        * Math.exp(-Math.pow(
                                                Math.hypot(grid.index(cell, 0) - at[0], grid.index(cell, 1) - at[1])
                                                        / 4,
                                                2)));
            }
            blobs.add(GridMeasure.fromMasses(grid, masses));
        }
        Barycenter fit = Solving.huber(0.12).with("eta", 0.001).fit(Sample.of(blobs));
        assertThat(fit.converged()).isTrue();
        assertThat(fit.convergence().iterations()).isLessThan(100);
    }

    @Tag("long")
    @ParameterizedTest
    @ValueSource(ints = {2, 3, 4})
    void moreGaussiansWithLongTailsTakeFewSweeps(int seed) {
        gaussiansWithLongTailsTakeFewSweeps(seed);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.0005})
    void stagesBeyondTheCoarseGridsShareOneBudgetAndKeepTheirBits(double eta) {
        Sample sample = shells(53, 47);
        Solving method = Solving.huber(0.12).with("eta", eta);
        List<Double> progress = new ArrayList<>();
        Barycenter fit = method.with("threads", 1)
                .withMonitor((task, fraction) -> progress.add(fraction))
                .fit(sample);
        assertThat(fit.converged()).isTrue();
        assertThat(progress).isSorted();
        assertThat(method.with("threads", 3).fit(sample).center().masses())
                .containsExactly(fit.center().masses());
        for (int budget : new int[] {1, 2, 7, Math.min(40, fit.convergence().iterations() / 2)}) {
            Barycenter stopped = method.with("max-iterations", budget).fit(sample);
            assertThat(stopped.converged()).isFalse();
            assertThat(stopped.convergence().iterations()).isEqualTo(budget);
            assertThat(Arrays.stream(stopped.center().masses()).sum()).isCloseTo(1, within(1e-12));
        }
    }

    @Tag("long")
    @ParameterizedTest
    @ValueSource(doubles = {0.00002})
    void manyStagesShareOneBudgetAndKeepTheirBits(double eta) {
        stagesBeyondTheCoarseGridsShareOneBudgetAndKeepTheirBits(eta);
    }

    @ParameterizedTest
    @ValueSource(strings = {"13 10", "41", "3 9 12", "1 20 5"})
    void sourcesAreTheCellsThatInterpolationReads(String sides) {
        Grid fine = Grid.of(
                Arrays.stream(sides.split(" ")).mapToInt(Integer::parseInt).toArray());
        Pooling pooling = new Pooling(fine);
        int[] cells = {0, fine.size() / 2 + 3, fine.size() - 1};
        int[] read = IntStream.range(0, pooling.coarse.size())
                .filter(source -> {
                    double[] values = new double[pooling.coarse.size()];
                    values[source] = 1;
                    double[] spread = pooling.interpolate(values);
                    return Arrays.stream(cells).anyMatch(cell -> spread[cell] != 0);
                })
                .toArray();
        assertThat(pooling.sources(cells)).containsExactly(read);
    }

    @Test
    void costIsNotAskedAboutDistancesBeyondTheGrid() {
        Geometry strip = new GridGeometry(
                Grid.of(2, 1100).withSpacings(1, 1e-3), Cost.convex(r -> -Math.log1p(-r / 2), r -> 1 / (2 - r)));
        Marginals inputs = new Marginals(
                new int[][] {{0, 1500}, {700}}, new double[][] {{0.5, 0.5}, {1}}, new double[] {0.5, 0.5});
        Context context = Solving.huber(1).context();
        try (Machine machine = Machine.open(context.settings())) {
            Pyramid pyramid = Pyramid.solve(
                    Smoothed.free(inputs, strip, 0.01), Goal.of(context.settings()), new ScalingLoop(machine, context));
            assertThat(pyramid.finest().convergence.converged()).isTrue();
        }
    }

    @Test
    void interpolationIsExactOnCubics() {
        Grid fine = Grid.of(13, 10);
        Pooling pooling = new Pooling(fine);
        DoubleBinaryOperator cubic = (y, x) -> y * y * y - 2 * x * x * x * y + x;
        double[] coarse = IntStream.range(0, pooling.coarse.size())
                .mapToDouble(cell -> cubic.applyAsDouble(
                        2 * pooling.coarse.index(cell, 0) + 0.5, 2 * pooling.coarse.index(cell, 1) + 0.5))
                .toArray();
        assertThat(pooling.interpolate(coarse))
                .containsExactly(
                        IntStream.range(0, fine.size())
                                .mapToDouble(cell -> cubic.applyAsDouble(fine.index(cell, 0), fine.index(cell, 1)))
                                .toArray(),
                        within(1e-9));
    }
}
