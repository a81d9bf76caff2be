package org.huberot.sinkhorn.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.huberot.api.Cost;
import org.huberot.api.Grid;
import org.huberot.api.GridMeasure;
import org.huberot.api.Measure;
import org.huberot.api.PointCloud;
import org.huberot.sinkhorn.arithmetic.Arithmetic;
import org.huberot.sinkhorn.arithmetic.Machine;
import org.huberot.sinkhorn.arithmetic.ScalarArithmetic;
import org.huberot.sinkhorn.arithmetic.Workers;
import org.huberot.sinkhorn.geometry.Geometry;
import org.huberot.sinkhorn.geometry.GridGeometry;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Every kernel, on both kinds of arithmetic, against the sums written out. */
class KernelTest {
    private static final Cost RADIAL = Cost.convex(r -> Math.hypot(r, 0.2) - 0.2, r -> r / Math.hypot(r, 0.2));
    private static final Cost SQUARE = new Cost() {
        @Override
        public double value(double r) {
            return r * r;
        }

        @Override
        public double derivative(double r) {
            return 2 * r;
        }

        @Override
        public boolean isConvex() {
            return true;
        }

        @Override
        public boolean isSeparable() {
            return true;
        }
    };

    @Property(tries = 50, seed = "4")
    void kernelsEqualTheirDefinitionOnAwkwardShapes(@ForAll long seed) {
        Random random = new Random(seed);
        int dimension = 1 + random.nextInt(3);
        Grid grid = Grid.of(
                random.ints(dimension, 1, new int[] {150, 20, 7}[dimension - 1]).toArray());
        Measure cells =
                GridMeasure.fromMasses(grid, random.doubles(grid.size(), 1, 2).toArray());
        Measure places = random.nextInt(4) == 0 ? PointCloud.fromSamples(cells.points()) : cells;
        Cost cost = random.nextBoolean() ? RADIAL : SQUARE;
        Geometry geometry = Geometry.between(places, places, cost);
        double epsilon = Math.max(0.1, geometry.maxCost()) / new double[] {5, 999, 30_000}[random.nextInt(3)];
        int[] all = places.support();
        int[] support = Arrays.stream(all)
                .filter(cell -> cell == grid.size() / 2 || random.nextBoolean())
                .toArray();
        double spread = random.nextBoolean() ? 30 : 3000;
        double[] logV = random.doubles(support.length, -spread, spread).toArray();
        double[] logU = random.doubles(all.length, -spread, spread).toArray();

        for (Arithmetic arithmetic : List.of(Arithmetic.BEST, new ScalarArithmetic())) {
            try (Machine machine = new Machine(arithmetic, new Workers(2), 1e-13)) {
                Kernel kernel = KernelChoice.fastest(geometry, epsilon, new int[][] {support}, machine);
                double[] atPlaces = new double[all.length];
                double[] atAtoms = new double[support.length];
                double[] timesCost = new double[support.length];
                kernel.spread(0, logV, atPlaces);
                kernel.gather(0, logU, atAtoms);
                kernel.gatherCost(0, logU, timesCost);
                for (int place : all) {
                    double expected = logSum(IntStream.range(0, support.length)
                            .mapToDouble(
                                    k -> logV[k] - cost.value(places.distance(place, places, support[k])) / epsilon));
                    assertThat(atPlaces[place]).as(kernel.name()).isCloseTo(expected, within(1e-10));
                }
                for (int k = 0; k < support.length; k++) {
                    int atom = support[k];
                    double[] costs = Arrays.stream(all)
                            .mapToDouble(place -> cost.value(places.distance(place, places, atom)))
                            .toArray();
                    double expected =
                            logSum(Arrays.stream(all).mapToDouble(place -> logU[place] - costs[place] / epsilon));
                    assertThat(atAtoms[k]).as(kernel.name()).isCloseTo(expected, within(1e-10));
                    double meanCost = Arrays.stream(all)
                            .mapToDouble(
                                    place -> costs[place] * Math.exp(logU[place] - costs[place] / epsilon - expected))
                            .sum();
                    assertThat(Math.exp(timesCost[k] - expected))
                            .as(kernel.name())
                            .isCloseTo(meanCost, within(1e-9));
                }
            }
        }
    }

    @Tag("long")
    @Property(tries = 150, seed = "4")
    void kernelsEqualTheirDefinitionOnManyShapes(@ForAll long seed) {
        kernelsEqualTheirDefinitionOnAwkwardShapes(seed);
    }

    @Property(tries = 15, seed = "8")
    void gaussianPassEqualsLogSumExpOnLonePixelsRampsAndWildLines(@ForAll long seed) {
        Random random = new Random(seed);
        int side = random.nextInt(2, 200);
        int columns = random.nextInt(1, 12);
        double steepness = 1000 * Math.pow(200, random.nextDouble()) / (side * side);
        double[] in = new double[side * columns];
        for (int column = 0; column < columns; column++) {
            int kind = random.nextInt(4);
            int lone = random.nextBoolean() ? random.nextInt(side) : side - 1;
            double slope = random.nextDouble(-2, 2) * steepness * side;
            for (int row = 0; row < side; row++) {
                in[row * columns + column] = switch (kind) {
                    case 0 -> row == lone ? 3 : Double.NEGATIVE_INFINITY;
                    case 1 -> slope * row + steepness * row * row;
                    case 2 -> random.nextDouble(-3000, 3000);
                    default -> Double.NEGATIVE_INFINITY;
                };
            }
        }
        for (Arithmetic arithmetic : List.of(Arithmetic.BEST, new ScalarArithmetic())) {
            try (Machine machine = new Machine(arithmetic, new Workers(2), 1e-13)) {
                double[] out = new double[in.length];
                new GaussianPass(side, steepness, machine).apply(in, columns, out);
                for (int cell = 0; cell < out.length; cell++) {
                    int column = cell / side;
                    int row = cell % side;
                    double expected = logSum(IntStream.range(0, side)
                            .mapToDouble(j -> in[j * columns + column] - steepness * (row - j) * (row - j)));
                    if (Double.isNaN(expected)) {
                        assertThat(out[cell]).as("an empty line").isEqualTo(Double.NEGATIVE_INFINITY);
                    } else {
                        assertThat(out[cell])
                                .isCloseTo(expected, within(16 * Math.ulp(3000 + steepness * side * side)));
                    }
                }
            }
        }
    }

    @Tag("long")
    @Property(tries = 100, seed = "8")
    void gaussianPassEqualsLogSumExpOnManyLines(@ForAll long seed) {
        gaussianPassEqualsLogSumExpOnLonePixelsRampsAndWildLines(seed);
    }

    @ParameterizedTest
    @ValueSource(strings = {"70 53", "3000", "5 21 34"})
    void skippedPatchesStayWithinTheirBound(String sides) {
        Random random = new Random(6);
        Grid grid = Grid.of(
                Arrays.stream(sides.split(" ")).mapToInt(Integer::parseInt).toArray());
        GridGeometry geometry = new GridGeometry(grid, RADIAL);
        int[][] supports = {
            IntStream.range(0, grid.size())
                    .filter(cell -> random.nextInt(3) == 0)
                    .toArray()
        };
        double[] logV = random.doubles(supports[0].length, -3, 3).toArray();
        double[] logU = random.doubles(grid.size(), -3, 3).toArray();
        List<double[]> products = new ArrayList<>();
        for (double negligible : new double[] {-1, 0, 1e-3}) {
            try (Machine machine = new Machine(Arithmetic.BEST, new Workers(2), negligible)) {
                double epsilon = geometry.maxCost() / 40;
                Kernel kernel = negligible < 0
                        ? new StabilisedKernel(geometry, epsilon, supports, machine)
                        : new OffsetKernel(geometry, epsilon, supports, machine);
                double[] atPlaces = new double[grid.size()];
                double[] atAtoms = new double[logV.length];
                kernel.spread(0, logV, atPlaces);
                kernel.gather(0, logU, atAtoms);
                products.add(DoubleStream.concat(Arrays.stream(atPlaces), Arrays.stream(atAtoms))
                        .toArray());
            }
        }
        assertThat(products.get(1)).containsExactly(products.get(0), within(1e-11));
        double worst = IntStream.range(0, products.get(0).length)
                .mapToDouble(k -> Math.abs(products.get(2)[k] - products.get(0)[k]))
                .max()
                .orElseThrow();
        assertThat(worst).as("something is skipped, and not too much").isBetween(1e-11, 1e-3);
    }

    /** The scalings rest, lean to just within what a list allows, and then far beyond it. */
    @ParameterizedTest
    @ValueSource(strings = {"31 30", "900", "9 10 11"})
    void listedPairsLeaveOutOnlyWhatIsNegligible(String sides) {
        Random random = new Random(2);
        Grid grid = Grid.of(
                Arrays.stream(sides.split(" ")).mapToInt(Integer::parseInt).toArray());
        GridGeometry geometry = new GridGeometry(grid, RADIAL);
        double epsilon = geometry.maxCost() / 100;
        int[][] supports = {
            IntStream.range(0, grid.size())
                    .filter(cell -> random.nextInt(3) > 0)
                    .toArray()
        };
        double[] rough = random.doubles(grid.size(), -3, 3).toArray();
        for (Arithmetic arithmetic : List.of(Arithmetic.BEST, new ScalarArithmetic())) {
            try (Machine machine = new Machine(arithmetic, new Workers(1), 1e-4);
                    Machine exact = new Machine(arithmetic, new Workers(1), 0)) {
                Kernel listed = new OffsetKernel(geometry, epsilon, supports, machine);
                Kernel dense = new StabilisedKernel(geometry, epsilon, supports, exact);
                double[] worst = new double[2];
                for (double lean : new double[] {0, 0, 3.99, -3.99, 15, 15, 11.01, -15}) {
                    double[] logU = new double[grid.size()];
                    Arrays.setAll(logU, cell -> rough[cell] + (cell < grid.size() / 2 ? lean : -lean));
                    logU[5] = Double.NEGATIVE_INFINITY;
                    double[] logV = Arrays.stream(supports[0])
                            .mapToDouble(cell -> logU[cell])
                            .toArray();
                    double[][] found = {new double[logU.length], new double[logV.length]};
                    double[][] expected = {new double[logU.length], new double[logV.length]};
                    listed.spread(0, logV, found[0]);
                    dense.spread(0, logV, expected[0]);
                    listed.gather(0, logU, found[1]);
                    dense.gather(0, logU, expected[1]);
                    for (int way = 0; way < 2; way++) {
                        for (int k = 0; k < found[way].length; k++) {
                            worst[way] = Math.max(worst[way], Math.abs(found[way][k] - expected[way][k]));
                        }
                    }
                }
                for (double error : worst) {
                    assertThat(error)
                            .as("something is skipped, and not too much")
                            .isBetween(1e-11, 1e-4);
                }
            }
        }
    }

    @Property(tries = 6, seed = "7")
    void sparseKernelFollowsScalingsThatCreepAndJump(@ForAll long seed) {
        Random random = new Random(seed);
        Grid grid = Grid.of(random.ints(2, 3, 15).toArray());
        GridGeometry geometry = new GridGeometry(grid, RADIAL);
        int[][] supports = {IntStream.range(0, grid.size()).toArray()};
        double[] logs = random.doubles(grid.size(), -30, 30).toArray();
        try (Machine machine = new Machine(Arithmetic.BEST, new Workers(1), 1e-12)) {
            Kernel sparse = new SparseKernel(geometry, 1e-3, supports, machine);
            Kernel dense = new StabilisedKernel(geometry, 1e-3, supports, machine);
            double[] expected = new double[logs.length];
            double[] found = new double[logs.length];
            for (int step = 0; step < 30; step++) {
                double reach = step % 10 == 9 ? 900 : 4;
                Arrays.setAll(logs, cell -> logs[cell] + random.nextDouble(-reach, reach));
                dense.spread(0, logs, expected);
                sparse.spread(0, logs, found);
                assertThat(found).containsExactly(expected, within(1e-10));
                sparse.gather(0, logs, found);
                assertThat(found).containsExactly(expected, within(1e-10));
            }
            assertThat(sparse.name()).isEqualTo("sparse");
            assertThat(new Shortlist(geometry, 1, supports[0], true, grid.size(), machine)
                            .multiply(new double[logs.length], found))
                    .as("a list that outgrows its room gives up")
                    .isFalse();
        }
    }

    @Tag("long")
    @Property(tries = 40, seed = "7")
    void sparseKernelFollowsScalingsOnManyGrids(@ForAll long seed) {
        sparseKernelFollowsScalingsThatCreepAndJump(seed);
    }

    private static double logSum(DoubleStream stream) {
        double[] logs = stream.toArray();
        double largest = Arrays.stream(logs).max().orElseThrow();
        return largest
                + Math.log(
                        Arrays.stream(logs).map(log -> Math.exp(log - largest)).sum());
    }
}
