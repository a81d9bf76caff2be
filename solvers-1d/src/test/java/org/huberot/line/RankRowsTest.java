package org.huberot.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Cost;
import org.huberot.api.LevelSweep;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.PairwiseSolver.Pairs;
import org.huberot.api.PairwiseSolver.Table;
import org.huberot.api.Sample;
import org.huberot.api.Transport;
import org.huberot.testkit.Solving;
import org.junit.jupiter.api.Test;

/** Centers and transports of samples of one size, against the general sweep. */
class RankRowsTest {
    private static final double[] CUTOFFS = {0, 1e-3, 0.5, 1, 4, 1e6, Double.POSITIVE_INFINITY};
    private static final int KINDS = 8;

    private static List<LineMeasure> samples(Random random, int kind, int count, int size) {
        return IntStream.range(0, count)
                .mapToObj(i -> {
                    double shift = random.nextGaussian();
                    return LineMeasure.fromSamples(IntStream.range(0, size)
                            .mapToDouble(k -> switch (kind) {
                                case 0 -> shift + random.nextGaussian();
                                case 1 -> Math.rint(2 * shift + 3 * random.nextGaussian());
                                case 2 -> Math.tan(Math.PI * (random.nextDouble() - 0.5));
                                case 3 -> i % 5 == 0 && k < 2 ? (2 * k - 1) * 1e300 : random.nextGaussian();
                                case 4 -> 20 * (i % 2) + random.nextDouble();
                                case 5 -> k % 2 == 0 ? 0.3 : 1 + random.nextDouble();
                                case 6 -> 1e-170 * random.nextGaussian();
                                default -> 1e9 + random.nextGaussian();
                            })
                            .toArray());
                })
                .toList();
    }

    private static void assertClose(double actual, double expected, double tolerance) {
        if (actual != expected && !(Double.isFinite(expected) && Math.abs(actual - expected) <= tolerance)) {
            assertThat(actual).isEqualTo(expected);
        }
    }

    private static void assertCenterOfSweep(Sample sample, double cutoff, Ties ties) {
        Solving solving = Solving.huber(cutoff);
        Atoms ranked = new Atoms();
        double found = QuantileBarycenterSolver.byRanks(
                RankRows.of(sample.lines()).orElseThrow(),
                sample.weights(),
                solving.cost(),
                ties,
                ranked,
                solving.context());
        Atoms atoms = new Atoms();
        double objective = QuantileBarycenterSolver.bySweep(
                sample.lines(), Location.of(solving.cost(), sample.weights(), ties), atoms, solving.context());
        LineMeasure swept = atoms.take();
        List<LineMeasure> all = Stream.concat(Stream.of(ranked.take(), swept), sample.lines().stream())
                .toList();
        for (LevelSweep sweep = new LevelSweep(all); sweep.next(); ) {
            double scale = 0;
            for (int i = 0; i < sample.size(); i++) {
                scale += sample.weight(i) * Math.min(cutoff, Math.abs(sweep.value(2 + i) - sweep.value(1)));
            }
            assertClose(sweep.value(0), sweep.value(1), 1e-11 * scale + 4 * Math.ulp(sweep.value(1)));
        }
        assertClose(found, objective, 1e-9 * objective);
    }

    @Test
    void centersAreThoseOfTheSweep() {
        Random random = new Random(1);
        for (int trial = 0; trial < 6 * KINDS * CUTOFFS.length; trial++) {
            int count = 1 + random.nextInt(random.nextBoolean() ? 6 : 80);
            Sample sample = Sample.of(samples(random, trial % KINDS, count, 1 + random.nextInt(25)));
            Sample weighted = random.nextBoolean()
                    ? sample
                    : sample.withWeights(
                            random.ints(count, 1, 4).asDoubleStream().toArray());
            assertCenterOfSweep(
                    weighted,
                    CUTOFFS[trial % CUTOFFS.length],
                    List.of(Ties.values()).get(random.nextInt(3)));
        }
    }

    @Test
    void manyInputsInSeveralBlocksKeepTheirTiesWhateverTheThreads() {
        for (int kind : new int[] {1, 4}) {
            Sample sample = Sample.of(samples(new Random(2), kind, 2000, 70));
            assertThat(RankRows.of(sample.lines()).orElseThrow().blocks()).isGreaterThan(1);
            for (double cutoff : new double[] {0, 1}) {
                assertCenterOfSweep(sample, cutoff, Ties.MIDPOINT);
                assertThat(Solving.huber(cutoff)
                                .with("threads", 1)
                                .fit(sample)
                                .line()
                                .values())
                        .isEqualTo(Solving.huber(cutoff)
                                .with("threads", 2)
                                .fit(sample)
                                .line()
                                .values());
            }
        }
    }

    @Test
    void aValueThatAllInputsShareIsKeptExactly() {
        Sample sample = Sample.of(samples(new Random(3), 5, 70, 10));
        for (double cutoff : CUTOFFS) {
            assertThat(Solving.huber(cutoff).fit(sample).line().quantile(0.5)).isEqualTo(0.3);
        }
    }

    @Test
    void aFarInputOfTinyWeightCostsTheMeanNoDigits() {
        double[][] rows = {{1e200, 2e200}, {1, 2}, {3, 4}};
        assertThat(RowCenters.of(
                        rows,
                        new double[] {1e-200, 0.5, 0.5},
                        Solving.huber(Double.POSITIVE_INFINITY).cost(),
                        Ties.MIDPOINT))
                .containsExactly(new double[] {3, 5}, within(1e-14));
    }

    @Test
    void unequalSizesOrMassesAreLeftToTheSweep() {
        LineMeasure three = LineMeasure.fromSamples(1, 2, 3);
        double[] places = {1, 2, 3};
        assertThat(RankRows.of(List.of(three, LineMeasure.fromSamples(1, 2, 3, 3))))
                .isEmpty();
        assertThat(RankRows.of(List.of(three, LineMeasure.fromHistogram(places, places))))
                .isEmpty();
        assertThat(RankRows.of(List.of(three, LineMeasure.fromHistogram(places, new double[] {2, 2, 2}))))
                .isPresent();
    }

    private static void assertSingleTransports(Solving solving, List<Measure> sources, List<Measure> targets) {
        Cost cost = solving.cost();
        boolean distances = cost.exponent().isPresent();
        double beyond = cost.huberCutoff().orElse(1);
        Table table = new QuantileTransportSolver()
                .solveAll(
                        new Pairs(sources, targets, sources.equals(targets), cost, beyond, distances),
                        solving.context())
                .orElseThrow();
        assertThat(Arrays.stream(table.costs()).mapToInt(row -> row.length).sum())
                .isEqualTo(
                        sources.equals(targets)
                                ? sources.size() * (sources.size() - 1) / 2
                                : sources.size() * targets.size());
        for (int i = 0; i < sources.size(); i++) {
            for (int j = 0; j < table.costs()[i].length; j++) {
                Transport single = solving.transport(sources.get(i), targets.get(j));
                assertClose(table.costs()[i][j], single.cost(), 1e-12 * single.cost());
                assertClose(table.shares()[i][j], single.shareMovedBeyond(beyond), 1e-14);
                if (distances) {
                    assertClose(table.distances()[i][j], single.distance(), 1e-12 * single.distance());
                }
            }
        }
    }

    @Test
    void allPairsAreTheTransportsOfEachPair() {
        List<Solving> costs = List.of(
                Solving.huber(0),
                Solving.huber(1),
                Solving.huber(Double.POSITIVE_INFINITY),
                Solving.power(3),
                Solving.under(
                        Cost.signed(Solving.huber(1).cost(), Solving.huber(0).cost())));
        Random random = new Random(4);
        for (int trial = 0; trial < 2 * KINDS * costs.size(); trial++) {
            List<Measure> all = List.copyOf(samples(random, trial % KINDS, 7, 1 + random.nextInt(30)));
            boolean oneSet = trial < KINDS * costs.size();
            assertSingleTransports(
                    costs.get(trial % costs.size()),
                    oneSet ? all : all.subList(0, 3),
                    oneSet ? all : all.subList(2, 7));
        }
    }

    @Test
    void distancesBeyondTheRangeOfTheCostsAddUpOverBlocks() {
        List<Measure> all = List.copyOf(samples(new Random(5), 3, 3, 50_000));
        assertSingleTransports(Solving.huber(Double.POSITIVE_INFINITY), all, all);
    }
}
