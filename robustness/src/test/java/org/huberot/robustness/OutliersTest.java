package org.huberot.robustness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.HuberOt;
import org.huberot.api.Findings;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutliersTest {
    private static final HuberOt SCORES = HuberOt.huber().with("scores-only", true);

    private final Random random = new Random(1);

    private static Sample sample(int count, IntFunction<Measure> input) {
        return Sample.of(IntStream.range(0, count).mapToObj(input).toList());
    }

    private Measure lognormal(int size, double shift) {
        return LineMeasure.fromSamples(DoubleStream.generate(() -> shift + Math.exp(random.nextGaussian()))
                .limit(size)
                .toArray());
    }

    private Measure cloud(int size, int dimension, double spread, double shift) {
        return PointCloud.fromSamples(Stream.generate(
                        () -> DoubleStream.generate(() -> shift + spread * random.nextGaussian())
                                .limit(dimension)
                                .toArray())
                .limit(size)
                .toArray(double[][]::new));
    }

    /** The positions of the flagged inputs, whose ids count from 1. */
    private static List<Integer> flagged(HuberOt method, Sample sample) {
        return method.analyze("outliers", sample).table("outliers").rows().stream()
                .filter(row -> row.get(2).equals(true))
                .map(row -> Integer.parseInt(row.get(0).toString()) - 1)
                .sorted()
                .toList();
    }

    @Test
    void outliersAreRankedAndLocated() {
        LineMeasure usual = LineMeasure.fromSamples(0, 1, 2, 3);
        Findings.Table table = HuberOt.huber(1)
                .analyze("outliers", Sample.of(usual, usual, LineMeasure.fromSamples(0, 1, 2, 23.5)))
                .table("outliers");
        assertThat(table.column("ids")).containsExactly("3", "1", "2");
        assertThat(table.numbers("distance")).containsExactly(10, 0.25, 0.25);
        assertThat(table.numbers("clippedShare")).containsExactly(0.25, 0, 0);
        assertThat(table.column("where")).containsExactly("above at 0.75-1.00", "nowhere", "nowhere");
        // The outside center is half a cutoff from the two usual inputs, which are 10.25 from the third.
        assertThat(table.numbers("outsideWeight")).containsExactly(new double[] {1 / 9.75, 1, 1}, within(1e-9));

        PointCloud square = PointCloud.fromSamples(new double[][] {{0, 0}, {0, 1}});
        Findings clouds = HuberOt.huber(0.5)
                .analyze(
                        "outliers", Sample.of(square, PointCloud.fromSamples(new double[][] {{0, 0}, {7, 9}}), square));
        assertThat(clouds.table("clipped").rows()).containsExactly(List.of("2", 7.0, 9.0, 0.5));
    }

    @Test
    void outsideWeightsAreThoseOfTheOutsideFitAlsoAtTheCutoffZero() {
        Sample sample = sample(12, i -> lognormal(30, i < 2 ? 5 : 0));
        List<Double> real = Models.OUTSIDE.fit(sample).inputWeights();
        double full = real.stream().mapToDouble(Double::doubleValue).max().orElseThrow();
        for (HuberOt method : List.of(HuberOt.huber(), HuberOt.huber(0), HuberOt.estimator("median"), Models.OUTSIDE)) {
            Findings.Table table = method.analyze("outliers", sample).table("outliers");
            for (int row = 0; row < sample.size(); row++) {
                int input = sample.ids().indexOf(table.column("ids").get(row).toString());
                assertThat(table.numbers("outsideWeight")[row]).isCloseTo(real.get(input) / full, within(1e-6));
            }
        }
    }

    @Test
    void fewCleanInputsAreFlaggedAndAMovedOneIsFirst() {
        int wrong = 0;
        int first = 0;
        for (int replicate = 0; replicate < 100; replicate++) {
            wrong += flagged(SCORES, sample(30, i -> lognormal(50, 0))).size();
            Findings moved = SCORES.analyze("outliers", sample(30, i -> lognormal(50, i == 0 ? 0.7 : 0)));
            first += moved.table("outliers").column("ids").get(0).equals("1") ? 1 : 0;
        }
        assertThat(wrong).isLessThanOrEqualTo(60);
        assertThat(first).isGreaterThanOrEqualTo(95);
    }

    @Test
    void outliersHideNeitherBehindEachOtherNorBehindTheMean() {
        Sample sample = sample(30, i -> lognormal(50, i == 0 ? 1e12 : i < 12 ? 3 : 0));
        assertThat(flagged(HuberOt.estimator("mean"), sample))
                .containsAll(IntStream.range(0, 12).boxed().toList())
                .hasSizeLessThan(15);
        assertThat(flagged(SCORES, sample(20, i -> lognormal(50, i == 0 ? 1e300 : i == 1 ? 5 : 0))))
                .contains(0, 1);
    }

    @Test
    void aSmallInputIsOddOnlyIfItIsMoved() {
        int wrong = 0;
        for (int replicate = 0; replicate < 20; replicate++) {
            List<Integer> flagged = flagged(SCORES, sample(30, i -> lognormal(i < 6 ? 8 : 300, i == 0 ? 20 : 0)));
            assertThat(flagged).contains(0);
            wrong += (int) flagged.stream().filter(i -> i > 0 && i < 6).count();
        }
        assertThat(wrong).isLessThanOrEqualTo(5);
    }

    @Test
    void aConstantAmongLargeSamplesIsNoSingleObservation() {
        assertThat(flagged(SCORES, sample(30, i -> i == 0 ? LineMeasure.fromSamples(1, 1, 1) : lognormal(500, 0))))
                .contains(0);
    }

    @Test
    void anInputWithoutWeightIsScoredButSetsNoStandard() {
        Sample sample = sample(30, i -> lognormal(50, i < 18 ? 9 : 0))
                .withWeights(
                        IntStream.range(0, 30).mapToDouble(i -> i < 18 ? 0 : 1).toArray());
        assertThat(flagged(SCORES, sample))
                .containsAll(IntStream.range(0, 18).boxed().toList());
    }

    @Test
    void amongIdenticalInputsAnyOtherStandsOut() {
        Sample same = Models.translations(DoubleStream.of(0, 0, 0, 0, 0, 0, 0, 0, 1, 2));
        assertThat(flagged(HuberOt.huber(), same)).containsExactly(8, 9);
        assertThat(flagged(HuberOt.huber(), same.select(0, 1, 2, 3))).isEmpty();
    }

    @Test
    void aRareEventDoesNotMakeItsSampleOdd() {
        Sample events = sample(
                30,
                i -> LineMeasure.fromSamples(IntStream.range(0, 20)
                        .mapToDouble(k -> k == 0 && i < 8 ? 1 : 0)
                        .toArray()));
        assertThat(flagged(SCORES, events)).isEmpty();
    }

    @Test
    void aSignedCostHasAThresholdToo() {
        assertThat(flagged(HuberOt.huber().with("cost", "quantile"), sample(20, i -> lognormal(50, i == 0 ? 9 : 0))))
                .contains(0);
    }

    @Test
    void inTenDimensionsTheCutoffIsZeroAndTheColumnsStillTellInputsApart() {
        Findings findings = HuberOt.huber().analyze("outliers", sample(12, i -> cloud(15, 10, 1, i == 0 ? 6 : 0)));
        Findings.Table table = findings.table("outliers");
        assertThat(findings.number("cutoff")).isZero();
        assertThat(table.column("flagged")).startsWith(true).containsOnlyOnce(true);
        assertThat(table.numbers("outsideWeight")[0]).isBetween(0.1, 0.6);
        assertThat(table.numbers("outsideWeight")[1]).isOne();
        assertThat(table.numbers("clippedShare")[0]).isCloseTo(1, within(1e-9));
        assertThat(table.numbers("clippedShare")[1]).isLessThan(0.1);
    }

    @Test
    void onTheCircleNorthIsNoEdge() {
        Sample angles = sample(20, i -> cloud(30, 1, 10, i == 0 ? 90 : 0));
        assertThat(flagged(SCORES.with("space", "circle"), angles)).containsExactly(0);
    }

    @Test
    void aShortInputHidesNoInputWhoseObservationsAllTie() {
        Sample days = sample(30, i -> i < 3 ? LineMeasure.fromSamples(new double[50]) : lognormal(i == 3 ? 4 : 50, 1));
        assertThat(flagged(SCORES, days)).contains(0, 1, 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"gaussian", "sliced"})
    void solversOfANearbyQuestionMeasureDistancesAndClippingInTheirOwnTerms(String solver) {
        Random random = new Random(1);
        Sample sample = Sample.of(IntStream.range(0, 12)
                .mapToObj(i -> PointCloud.fromSamples(IntStream.range(0, 300)
                        .mapToObj(k -> IntStream.range(0, 6)
                                .mapToDouble(axis -> random.nextGaussian() + (i == 4 && axis == 0 ? 30 : 0))
                                .toArray())
                        .toArray(double[][]::new)))
                .toList());
        Findings findings = HuberOt.huber().with("solver", solver).analyze("outliers", sample);
        Findings.Table table = findings.table("outliers");
        assertThat(table.rows().get(0).get(0)).isEqualTo("5");
        // Exact transport between these samples would add a distance of about 1.5 from noise alone.
        assertThat(table.numbers("distance")[0]).isCloseTo(30, within(0.3));
        assertThat(table.numbers("distance")[1]).isLessThan(0.6);
        assertThat(table.numbers("outsideWeight")[0]).isLessThan(0.05);
        // The sliced solver's 42 directions include the five axes that are square to the move.
        assertThat(table.numbers("clippedShare")[0]).isGreaterThan(solver.equals("sliced") ? 0.9 * 37 / 42 : 0.9);
        assertThat(findings.notes()).anyMatch(note -> note.contains(solver + " solver sees"));
    }
}
