package org.huberot.sinkhorn.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.huberot.api.Cost;
import org.huberot.api.Grid;
import org.huberot.api.Settings;
import org.huberot.sinkhorn.arithmetic.Arithmetic;
import org.huberot.sinkhorn.arithmetic.Machine;
import org.huberot.sinkhorn.arithmetic.ScalarArithmetic;
import org.huberot.sinkhorn.arithmetic.Workers;
import org.huberot.sinkhorn.geometry.GridGeometry;
import org.huberot.testkit.Solving;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The tiled product against log-sum-exp over all pairs, which {@link KernelTest} holds to the definition. */
class TiledKernelTest {
    private static final Cost HUBER = Solving.huber(0.12).cost();

    enum Pattern {
        FLAT,
        LONE_PIXEL,
        STEEP_RAMP,
        WILD
    }

    /** The ramp rises along the diagonal as fast as the kernel falls, so that far squares weigh as much as near ones. */
    private static double[] logs(Pattern pattern, Grid grid, int[] cells, double slope, Random random) {
        return Arrays.stream(cells)
                .mapToDouble(cell -> switch (pattern) {
                    case FLAT -> 0;
                    case LONE_PIXEL -> cell == cells[cells.length - 1] ? 5 : Double.NEGATIVE_INFINITY;
                    case STEEP_RAMP -> slope * (grid.index(cell, 0) + grid.index(cell, 1)) / Math.sqrt(2);
                    case WILD -> random.nextDouble(-1000, 1000);
                })
                .toArray();
    }

    /** Checks all three products to the stated error, and returns how many squares were summed again. */
    private static long check(Grid grid, int side, boolean transforms, double slope, Pattern pattern, Machine machine) {
        Random random = new Random(side);
        GridGeometry geometry = new GridGeometry(grid, HUBER);
        double epsilon = 0.12 * grid.spacing() / slope;
        int[] all = IntStream.range(0, grid.size()).toArray();
        int[][] supports = {
            Arrays.stream(all)
                    .filter(cell -> cell == all.length - 1 || random.nextInt(5) == 0)
                    .toArray()
        };
        double[] logV = logs(pattern, grid, supports[0], slope, random);
        double[] logU = logs(pattern, grid, all, slope, random);
        TiledKernel tiled = new TiledKernel(geometry, side, transforms, epsilon, supports, machine);
        double[][][] products = new double[2][][];
        List<Kernel> kernels = List.of(tiled, new StabilisedKernel(geometry, epsilon, supports, machine));
        for (int k = 0; k < 2; k++) {
            products[k] = new double[][] {new double[all.length], new double[logV.length], new double[logV.length]};
            kernels.get(k).spread(0, logV, products[k][0]);
            kernels.get(k).gather(0, logU, products[k][1]);
        }
        long redone = tiled.redone();
        double stated = machine.negligible() + (transforms ? machine.rounding() : 0);
        assertThat(products[0][0]).as("%s on %s", pattern, grid).containsExactly(products[1][0], within(stated));
        assertThat(products[0][1]).as("%s on %s", pattern, grid).containsExactly(products[1][1], within(stated));
        for (int k = 0; k < 2; k++) {
            double[][] own = products[k];
            kernels.get(k).gatherCost(0, logU, own[2]);
            Arrays.setAll(own[2], atom -> Math.exp(own[2][atom] - own[1][atom]) / geometry.maxCost());
        }
        assertThat(products[0][2]).as("the mean cost").containsExactly(products[1][2], within(2 * stated));
        return redone;
    }

    @ParameterizedTest
    @CsvSource({"131, 13, 8, 0.5"})
    void transformsKeepTheStatedRelativeError(int rows, int columns, int side, double slope) {
        for (Arithmetic arithmetic : List.of(Arithmetic.BEST, new ScalarArithmetic())) {
            try (Machine machine = new Machine(arithmetic, new Workers(2), 1e-10)) {
                for (Pattern pattern : Pattern.values()) {
                    long redone = check(Grid.of(rows, columns), side, true, slope, pattern, machine);
                    assertThat(pattern == Pattern.WILD
                                    || pattern == Pattern.LONE_PIXEL
                                    || redone < rows * columns / side / side / 2 + 1)
                            .as("transforms, not the fallback, did most of the work on %s", pattern)
                            .isTrue();
                }
            }
        }
    }

    @Tag("long")
    @ParameterizedTest
    @CsvSource({"61, 67, 8, 0.8", "37, 101, 16, 0.4", "67, 71, 32, 0.2", "64, 64, 64, 0.1"})
    void transformsOfEverySideKeepTheStatedRelativeError(int rows, int columns, int side, double slope) {
        transformsKeepTheStatedRelativeError(rows, columns, side, slope);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.2})
    void squaresTooSteepForTransformsAreSummedDirectly(double slope) {
        try (Machine machine = new Machine(Arithmetic.BEST, new Workers(2), 1e-10)) {
            for (Pattern pattern : List.of(Pattern.LONE_PIXEL, Pattern.STEEP_RAMP, Pattern.WILD)) {
                assertThat(check(Grid.of(47, 53), 16, true, slope, pattern, machine))
                        .isPositive();
            }
        }
    }

    @Tag("long")
    @ParameterizedTest
    @ValueSource(doubles = {2, 6})
    void steeperSquaresAreSummedDirectly(double slope) {
        squaresTooSteepForTransformsAreSummedDirectly(slope);
    }

    @ParameterizedTest
    @ValueSource(doubles = {30})
    void directSumsHoldFarBeyondTheRangeOfADouble(double slope) {
        for (Arithmetic arithmetic : List.of(Arithmetic.BEST, new ScalarArithmetic())) {
            try (Machine machine = new Machine(arithmetic, new Workers(2), 1e-10)) {
                for (Pattern pattern : Pattern.values()) {
                    check(Grid.of(43, 59), 8, false, slope, pattern, machine);
                }
            }
        }
    }

    @Tag("long")
    @ParameterizedTest
    @ValueSource(doubles = {3})
    void directSumsHoldAtAMilderSlope(double slope) {
        directSumsHoldFarBeyondTheRangeOfADouble(slope);
    }

    @ParameterizedTest
    @CsvSource({
        "256, 6e-4, tiled-fourier",
        "128, 6e-4, offset-vector",
        "128, 1e-4, tiled",
        "128, 1e-5, sparse",
        "28, 6e-4, offset-vector"
    })
    void kernelSuitsTheSlopeOfTheCost(int side, double epsilon, String name) {
        try (Machine machine = Machine.open(Settings.NONE)) {
            assertThat(KernelChoice.fastest(
                                    new GridGeometry(Grid.of(side, side), HUBER), epsilon, new int[][] {{0}}, machine)
                            .name())
                    .isEqualTo(name);
        }
    }
}
