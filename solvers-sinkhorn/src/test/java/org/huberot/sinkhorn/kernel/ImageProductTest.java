package org.huberot.sinkhorn.kernel;

import static org.assertj.core.api.Assertions.assertThat;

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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Nearly full images against log-sum-exp over all pairs, on scalings with a slope as steep as the kernel's. */
class ImageProductTest {
    private static final Cost RADIAL = Cost.convex(r -> Math.hypot(r, 0.2) - 0.2, r -> r / Math.hypot(r, 0.2));

    @ParameterizedTest
    @CsvSource({"2, 2, 0", "3, 70, 1", "67, 2, 0.5", "32, 32, 0", "29, 37, 0.6", "41, 26, -1"})
    void skippedBlocksStayWithinTheirBound(int height, int width, double slope) {
        Random random = new Random(height);
        GridGeometry grid = new GridGeometry(Grid.of(height, width), RADIAL);
        double epsilon = grid.maxCost() / 200;
        int[] full = IntStream.range(0, grid.size()).toArray();
        int[] holed = Arrays.stream(full)
                .filter(cell -> cell >= full.length / 8 && cell % 13 != 5)
                .toArray();
        int[] few = Arrays.stream(full).filter(cell -> cell % 7 == 1).toArray();
        int[][] supports = {full, few, holed};
        assertThat(ImageProduct.suits(grid, holed)).isTrue();
        double[] logs = Arrays.stream(full)
                .mapToDouble(cell -> slope * grid.costFromCorner()[cell] / epsilon + random.nextDouble(-3, 3))
                .toArray();
        double[] expected;
        try (Machine machine = new Machine(Arithmetic.BEST, new Workers(1), 0)) {
            expected = products(new StabilisedKernel(grid, epsilon, supports, machine), supports, logs);
        }
        for (Arithmetic arithmetic : List.of(Arithmetic.BEST, new ScalarArithmetic())) {
            for (double negligible : new double[] {0, 1e-10, 1e-3}) {
                try (Machine machine = new Machine(arithmetic, new Workers(2), negligible)) {
                    double[] found = products(new OffsetKernel(grid, epsilon, supports, machine), supports, logs);
                    double worst = IntStream.range(0, found.length)
                            .mapToDouble(k -> Math.abs(found[k] - expected[k]))
                            .max()
                            .orElseThrow();
                    assertThat(worst).isLessThan(negligible + 1e-11);
                    if (negligible == 1e-3 && Math.min(height, width) > 20) {
                        assertThat(worst).as("something is skipped").isGreaterThan(1e-12);
                    }
                }
            }
        }
    }

    private static double[] products(Kernel kernel, int[][] supports, double[] logs) {
        double[][] results = new double[3 * supports.length][];
        for (int input = 0; input < supports.length; input++) {
            double[] logV = Arrays.stream(supports[input])
                    .mapToDouble(cell -> logs[cell])
                    .toArray();
            results[3 * input] = new double[logs.length];
            results[3 * input + 1] = new double[logV.length];
            results[3 * input + 2] = new double[logV.length];
            kernel.spread(input, logV, results[3 * input]);
            kernel.gather(input, logs, results[3 * input + 1]);
            kernel.gatherCost(input, logs, results[3 * input + 2]);
        }
        return Arrays.stream(results).flatMapToDouble(Arrays::stream).toArray();
    }
}
