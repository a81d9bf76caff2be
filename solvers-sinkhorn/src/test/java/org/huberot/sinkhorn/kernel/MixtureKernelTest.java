package org.huberot.sinkhorn.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.huberot.api.Cost;
import org.huberot.api.Grid;
import org.huberot.sinkhorn.arithmetic.Arithmetic;
import org.huberot.sinkhorn.arithmetic.Machine;
import org.huberot.sinkhorn.arithmetic.ScalarArithmetic;
import org.huberot.sinkhorn.arithmetic.Workers;
import org.huberot.sinkhorn.geometry.GridGeometry;
import org.huberot.testkit.Solving;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The product on volumes against log-sum-exp over all pairs, which {@link KernelTest} holds to the definition. */
class MixtureKernelTest {
    enum Pattern {
        FLAT,
        LONE_CELL,
        STEEP_RAMP,
        WILD
    }

    /** The ramp rises as fast as the kernel falls, so that far cells weigh as much as near ones. */
    private static double[] logs(Pattern pattern, GridGeometry grid, double epsilon, int[] cells, Random random) {
        return Arrays.stream(cells)
                .mapToDouble(cell -> switch (pattern) {
                    case FLAT -> 0;
                    case LONE_CELL -> cell == cells[cells.length - 1] ? 5 : Double.NEGATIVE_INFINITY;
                    case STEEP_RAMP -> grid.costFromCorner()[cell] / epsilon;
                    case WILD -> random.nextDouble(-1000, 1000);
                })
                .toArray();
    }

    private static GridGeometry volume(String sides, String spacings, Cost cost) {
        Grid grid = Grid.of(
                Arrays.stream(sides.split(" ")).mapToInt(Integer::parseInt).toArray());
        return new GridGeometry(
                grid.withSpacings(Arrays.stream(spacings.split(" "))
                        .mapToDouble(width -> Double.parseDouble(width) * grid.spacing())
                        .toArray()),
                cost);
    }

    private static Cost huber(String cutoff) {
        return Solving.huber(1).cutoff(cutoff).cost();
    }

    /** A few cells anywhere, the last among them, and a few in a box off the middle. */
    private static int[][] supports(GridGeometry grid, Random random) {
        return new int[][] {
            IntStream.range(0, grid.size())
                    .filter(cell -> cell == grid.size() - 1 || random.nextInt(grid.size()) < 40)
                    .toArray(),
            IntStream.range(0, grid.size())
                    .filter(cell -> IntStream.range(0, 3).allMatch(axis -> {
                        int index = grid.grid().index(cell, axis);
                        return index >= grid.shape()[axis] / 5 && index <= grid.shape()[axis] / 2;
                    }))
                    .filter(cell -> random.nextInt(grid.size()) < 1000)
                    .toArray()
        };
    }

    /** K v, Kᵀu and the mean cost as a share of the largest. */
    private static double[][] products(Kernel kernel, GridGeometry grid, int input, double[] logV, double[] logU) {
        double[][] products = {new double[logU.length], new double[logV.length], new double[logV.length]};
        kernel.spread(input, logV, products[0]);
        kernel.gather(input, logU, products[1]);
        kernel.gatherCost(input, logU, products[2]);
        Arrays.setAll(products[2], atom -> Math.exp(products[2][atom] - products[1][atom]) / grid.maxCost());
        return products;
    }

    private static double largestGap(double[] first, double[] second) {
        return IntStream.range(0, first.length)
                .mapToDouble(k -> Math.abs(first[k] - second[k]))
                .max()
                .orElseThrow();
    }

    /** Checks all products with all terms on the grid, and with only this share of them and the rest on a lattice. */
    private static void check(GridGeometry grid, double epsilon, double narrowShare, Machine machine) {
        Random random = new Random(grid.size());
        int[][] supports = supports(grid, random);
        int[] all = IntStream.range(0, grid.size()).toArray();
        List<Kernel> mixtures = List.of(
                MixtureKernel.of(grid, epsilon, supports, machine, mixture -> mixture.terms.size())
                        .orElseThrow(),
                MixtureKernel.of(
                                grid, epsilon, supports, machine, mixture -> (int) (narrowShare * mixture.terms.size()))
                        .orElseThrow());
        Kernel plain = new StabilisedKernel(grid, epsilon, supports, machine);
        double stated = machine.negligible() + machine.rounding();
        for (Pattern pattern : Pattern.values()) {
            for (int input = 0; input < supports.length; input++) {
                double[] logV = logs(pattern, grid, epsilon, supports[input], random);
                double[] logU = logs(pattern, grid, epsilon, all, random);

                double[][] expected = products(plain, grid, input, logV, logU);
                for (Kernel mixture : mixtures) {
                    double[][] found = products(mixture, grid, input, logV, logU);
                    for (int product = 0; product < 3; product++) {
                        assertThat(largestGap(found[product], expected[product]))
                                .as("product %d of input %d on %s", product, input, pattern)
                                .isCloseTo(0, within(product == 2 ? 2 * stated : stated));
                    }
                }
            }
        }
    }

    @ParameterizedTest
    @CsvSource({"9 11 19, 1 1 1, 0.12, 7e-4, 1e-10, 0.9", "21 7 5, 1 2.5 1.3, 0, 6e-3, 1e-10, 0.7"})
    void productsKeepTheStatedRelativeError(
            String sides, String spacings, String cutoff, double epsilon, double negligible, double narrowShare) {
        for (Arithmetic arithmetic : List.of(Arithmetic.BEST, new ScalarArithmetic())) {
            try (Machine machine = new Machine(arithmetic, new Workers(2), negligible)) {
                check(volume(sides, spacings, huber(cutoff)), epsilon, narrowShare, machine);
            }
        }
    }

    @Tag("long")
    @ParameterizedTest
    @CsvSource({
        "17 19 21, 1 1 1, 0.48, 2e-3, 1e-10, 0.3",
        "17 19 21, 1 1 1, 0.12, 2e-4, 1e-10, 0.95",
        "2 41 37, 3 1 1, 0.03, 2e-4, 1e-10, 0.3",
        "23 17 13, 1 1 1, 0.12, 7e-4, 1e-13, 0.9",
        "23 17 13, 1 1 1, 0.12, 0.1, 1e-10, 0.3"
    })
    void productsKeepItAtOtherCutoffsAndTolerances(
            String sides, String spacings, String cutoff, double epsilon, double negligible, double narrowShare) {
        productsKeepTheStatedRelativeError(sides, spacings, cutoff, epsilon, negligible, narrowShare);
    }

    @Test
    void costsThatEndInAHyperbolaOrALevelLineHaveMixturesToo() {
        Cost pseudoHuber = Cost.convex(r -> 0.1 * (Math.hypot(r, 0.1) - 0.1), r -> 0.1 * r / Math.hypot(r, 0.1));
        Cost truncated = Cost.nonConvex(r -> Math.pow(Math.min(r, 0.3), 2) / 2, r -> r < 0.3 ? r : 0);
        try (Machine machine = new Machine(Arithmetic.BEST, new Workers(2), 1e-10)) {
            check(volume("7 9 23", "1 1 1", pseudoHuber), 6e-4, 0.8, machine);
            check(volume("7 9 23", "1 1 1", truncated), 3e-4, 1, machine);
            for (Cost other : List.of(
                    Cost.nonConvex(Math::sqrt, r -> 0.5 / Math.sqrt(r)), Cost.convex(r -> r * r * r, r -> 3 * r * r))) {
                assertThat(GaussianMixture.of(volume("7 9 23", "1 1 1", other), 0.01, machine))
                        .isEmpty();
            }
        }
    }

    @Test
    void productsDoNotDependOnTheThreads() {
        GridGeometry grid = volume("19 9 11", "1 1 1", huber("0.12"));
        int[][] supports = supports(grid, new Random(1));
        double[] logV = new Random(2).doubles(supports[0].length, -9, 9).toArray();
        double[] logU = new Random(3).doubles(grid.size(), -9, 9).toArray();
        double[][][] found = new double[2][][];
        for (int threads = 1; threads <= 2; threads++) {
            try (Machine machine = new Machine(Arithmetic.BEST, new Workers(threads), 1e-10)) {
                found[threads - 1] = products(
                        MixtureKernel.of(grid, 7e-4, supports, machine, mixture -> mixture.terms.size() - 2)
                                .orElseThrow(),
                        grid,
                        0,
                        logV,
                        logU);
            }
        }
        assertThat(found[1]).isDeepEqualTo(found[0]);
    }

    @ParameterizedTest
    @CsvSource({
        "1, 7e-4, 1e-10, mixture",
        "997, 7e-4, 1e-10, offset",
        "1, 7e-4, 1e-17, offset",
        "1, 1e-4, 1e-10, sparse"
    })
    void mixtureIsChosenWhereItIsAccurateAndPays(int gap, double epsilon, double negligible, String name) {
        GridGeometry grid = volume("24 24 24", "1 1 1", huber("0.12"));
        int[][] supports = {
            IntStream.range(0, grid.size()).filter(cell -> cell % gap == 0).toArray()
        };
        try (Machine machine = new Machine(Arithmetic.BEST, new Workers(1), negligible)) {
            assertThat(KernelChoice.fastest(grid, epsilon, supports, machine).name())
                    .startsWith(name);
        }
    }
}
