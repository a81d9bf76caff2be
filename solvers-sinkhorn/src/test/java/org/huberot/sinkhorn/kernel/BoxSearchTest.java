package org.huberot.sinkhorn.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import org.huberot.api.Cost;
import org.huberot.api.Grid;
import org.huberot.sinkhorn.arithmetic.Arithmetic;
import org.huberot.sinkhorn.arithmetic.Machine;
import org.huberot.sinkhorn.arithmetic.Workers;
import org.huberot.sinkhorn.geometry.GridGeometry;
import org.huberot.testkit.Solving;
import org.junit.jupiter.api.Test;

/** The search by boxes, against the search of all pairs and the dense kernel. */
class BoxSearchTest {
    private static final Cost HUBER = Solving.huber(0.12).cost();
    private static final List<Cost> COSTS = List.of(
            HUBER,
            Cost.convex(r -> r, r -> 1),
            Cost.convex(r -> r * r * r, r -> 3 * r * r),
            Cost.nonConvex(r -> Math.min(r, 0.1), r -> r < 0.1 ? 1 : 0));

    private static Grid largeGrid(Random random) {
        int dimension = 1 + random.nextInt(3);
        int least = new int[] {1025, 33, 11}[dimension - 1];
        return Grid.of(random.ints(dimension, least, least + 5).toArray())
                .withSpacings(
                        random.doubles(dimension, 0.3 / least, 2.0 / least).toArray());
    }

    private static int[] someCells(Grid grid, Random random) {
        double share = Math.pow(0.002, random.nextDouble());
        return IntStream.range(0, grid.size())
                .filter(cell -> cell == 7 || random.nextDouble() < share)
                .toArray();
    }

    /** A ramp with noise, so that neither near nor far sources win everywhere. */
    private static double[] potentials(Grid grid, int[] cells, double height, Random random) {
        double noise = height * Math.pow(1e-4, random.nextDouble());
        return Arrays.stream(cells)
                .mapToDouble(cell -> height * grid.index(cell, 0) / grid.shape()[0] + noise * random.nextGaussian())
                .toArray();
    }

    @Property(tries = 10, seed = "8")
    void findsTheTermsThatLookingAtAllPairsFinds(@ForAll long seed) {
        Random random = new Random(seed);
        Grid grid = largeGrid(random);
        GridGeometry geometry = new GridGeometry(grid, COSTS.get(random.nextInt(COSTS.size())));
        int[] support = someCells(grid, random);
        boolean toPlaces = random.nextBoolean();
        int[] all = IntStream.range(0, grid.size()).toArray();
        double[] potentials = potentials(grid, toPlaces ? support : all, geometry.maxCost() / 4, random);
        if (!toPlaces) {
            random.ints(50, 0, all.length).forEach(cell -> potentials[cell] = Double.NEGATIVE_INFINITY);
        }
        double depth = geometry.maxCost() * Math.pow(1e-4, random.nextDouble());
        double[] vector = random.doubles(potentials.length, 1, 2).toArray();
        int sums = toPlaces ? all.length : support.length;
        List<TermSearch> searches = List.of(
                KernelChoice.search(geometry, support, toPlaces, Arithmetic.BEST),
                new FullSearch(geometry, support, toPlaces, Arithmetic.BEST));
        double[][] highest = new double[2][sums];
        double[][] products = new double[2][sums];
        int[] sizes = new int[2];
        for (int k = 0; k < 2; k++) {
            TermList list = new TermList(Integer.MAX_VALUE, Arithmetic.BEST);
            assertThat(searches.get(k).find(potentials, depth, list, highest[k]))
                    .isTrue();
            // At this ε the lowest term of a list counts nearly as much as the highest.
            list.exponentiate(depth);
            if (searches.get(k).bySum()) {
                list.times(vector, products[k]);
            } else {
                list.transposeTimes(vector, products[k]);
            }
            sizes[k] = list.size();
        }
        assertThat(searches.get(0)).isInstanceOf(BoxSearch.class);
        assertThat(sizes[0]).isEqualTo(sizes[1]);
        assertThat(highest[0]).containsExactly(highest[1], within(0.0));
        assertThat(products[0]).containsExactly(products[1], within(1e-8));
    }

    @Tag("long")
    @Property(tries = 60, seed = "8")
    void findsTheSameTermsOnManyGrids(@ForAll long seed) {
        findsTheTermsThatLookingAtAllPairsFinds(seed);
    }

    @Property(tries = 30, seed = "10")
    void cTransformsAreToTheBitThoseOfAllPairs(@ForAll long seed) {
        Random random = new Random(seed);
        Grid grid = largeGrid(random);
        List<Cost> costs = Stream.concat(
                        COSTS.stream(),
                        Stream.of(
                                Solving.quadratic().cost(),
                                // Two plugins that misdescribe themselves.
                                Cost.convex(HUBER::value, r -> 0),
                                Cost.convex(Math::log1p, r -> 1 / (1 + r))))
                .toList();
        GridGeometry geometry = new GridGeometry(grid, costs.get(random.nextInt(costs.size())));
        int[] support = someCells(grid, random);
        // Equal potentials make ties, and a large constant rounds the differences.
        double height = random.nextInt(4) == 0 ? 0 : geometry.maxCost() / 4;
        double constant = random.nextBoolean() ? 0 : 1e12 * random.nextGaussian();
        double[] onSupport = Arrays.stream(potentials(grid, support, height, random))
                .map(potential -> potential + constant)
                .toArray();
        CTransform transform = new CTransform(geometry, Arithmetic.BEST);

        double[] onPlaces = transform.atPlaces(support, onSupport);
        assertThat(onPlaces).containsExactly(geometry.highest(support, onSupport, Arithmetic.BEST), within(0.0));

        // Along the rays of a cost that grows linearly, a c-transform ties for many places.
        Arrays.setAll(onPlaces, place -> -onPlaces[place]);
        double[] expected = new double[support.length];
        new FullSearch(geometry, support, false, Arithmetic.BEST)
                .find(onPlaces, 0, new TermList(Integer.MAX_VALUE, Arithmetic.BEST), expected);
        assertThat(transform.atPoints(support, onPlaces)).containsExactly(expected, within(0.0));
    }

    @Test
    void aLongMoveTakesLittleMoreWorkThanNone() {
        GridGeometry geometry =
                new GridGeometry(Grid.of(96, 96), Solving.quadratic().cost());
        int[] all = IntStream.range(0, geometry.size()).toArray();
        // The best source of each cell is then a quarter of the way down from it, or at the edge.
        double[] ramp = Arrays.stream(all)
                .mapToDouble(cell -> 0.25 * geometry.grid().index(cell, 0) / 95)
                .toArray();
        TermList still = new TermList(Integer.MAX_VALUE, Arithmetic.BEST);
        TermList moved = new TermList(Integer.MAX_VALUE, Arithmetic.BEST);
        BoxSearch search = new BoxSearch(geometry, all, true);
        search.find(new double[all.length], 0, still, new double[all.length]);
        search.find(ramp, 0, moved, new double[all.length]);
        assertThat(moved.effort).isLessThan(2 * still.effort);
    }

    @Property(tries = 6, seed = "9")
    void sparseKernelsOnALargeGridEqualTheDenseOne(@ForAll long seed, @ForAll boolean listed) {
        Random random = new Random(seed);
        Grid grid = largeGrid(random);
        GridGeometry geometry = new GridGeometry(grid, COSTS.get(random.nextInt(COSTS.size())));
        int[][] supports = {someCells(grid, random)};
        double range = 20_000;
        double[] logV = potentials(grid, supports[0], range / 4, random);
        double[] logU = potentials(grid, IntStream.range(0, grid.size()).toArray(), range / 4, random);
        try (Machine machine = new Machine(Arithmetic.BEST, new Workers(1), 1e-12)) {
            double epsilon = geometry.maxCost() / range;
            List<Kernel> kernels = List.of(
                    listed
                            ? new SparseKernel(geometry, epsilon, supports, machine)
                            : KernelChoice.storeless(geometry, epsilon, supports, machine),
                    new StabilisedKernel(geometry, epsilon, supports, machine));
            double[][] atPlaces = new double[2][logU.length];
            double[][] atAtoms = new double[2][logV.length];
            double[][] meanCosts = new double[2][logV.length];
            for (int k = 0; k < 2; k++) {
                kernels.get(k).spread(0, logV, atPlaces[k]);
                kernels.get(k).gather(0, logU, atAtoms[k]);
                kernels.get(k).gatherCost(0, logU, meanCosts[k]);
                for (int atom = 0; atom < logV.length; atom++) {
                    meanCosts[k][atom] = Math.exp(meanCosts[k][atom] - atAtoms[k][atom]) / geometry.maxCost();
                }
            }
            assertThat(kernels.get(0).name()).isEqualTo(listed ? "sparse" : "sparse-unlisted");
            assertThat(atPlaces[0]).containsExactly(atPlaces[1], within(1e-10));
            assertThat(atAtoms[0]).containsExactly(atAtoms[1], within(1e-10));
            assertThat(meanCosts[0]).containsExactly(meanCosts[1], within(1e-10));
        }
    }

    @Tag("long")
    @Property(tries = 30, seed = "9")
    void sparseKernelsEqualTheDenseOneOnManyGrids(@ForAll long seed, @ForAll boolean listed) {
        sparseKernelsOnALargeGridEqualTheDenseOne(seed, listed);
    }

    @Test
    void workGrowsWithTheCellsAndNotWithTheirPairs() {
        long[] efforts = new long[2];
        for (int k = 0; k < 2; k++) {
            GridGeometry geometry = new GridGeometry(Grid.of(64 << k, 64 << k), HUBER);
            int[] all = IntStream.range(0, geometry.size()).toArray();
            TermList list = new TermList(Integer.MAX_VALUE, Arithmetic.BEST);
            KernelChoice.search(geometry, all, true, Arithmetic.BEST)
                    .find(new double[all.length], geometry.axisCost(3), list, new double[all.length]);
            efforts[k] = list.effort;
        }
        assertThat((double) efforts[1] / efforts[0])
                .as("all pairs would give 16")
                .isBetween(4.0, 6.0);
    }

    @Test
    void listThatOutgrowsItsRoomGivesUp() {
        GridGeometry geometry = new GridGeometry(Grid.of(40, 40), HUBER);
        int[] all = IntStream.range(0, geometry.size()).toArray();
        assertThat(KernelChoice.search(geometry, all, false, Arithmetic.BEST)
                        .find(new double[all.length], 1, new TermList(10_000, Arithmetic.BEST), new double[all.length]))
                .isFalse();
    }
}
