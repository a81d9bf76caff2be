package org.huberot.robustness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.LogNormalDistribution;
import org.huberot.Distributions;
import org.huberot.HuberOt;
import org.huberot.api.Context;
import org.huberot.api.Findings;
import org.huberot.api.LineMeasure;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class BandsTest {
    /** The pointwise and simultaneous coverage of 95% bands. */
    private static double[] coverage(HuberOt method, int count, int replicates) {
        List<double[]> hits = method.with("levels", "0.1,0.3,0.5,0.7,0.9")
                .context()
                .parallel("coverage", replicates, (replicate, inner) -> {
                    Findings.Table bands = new BandsAnalysis()
                            .analyze(
                                    Models.wobbling(inner.random(1000 + replicate), count),
                                    inner.with(Parameters.SEED, replicate))
                            .table("bands");
                    ToDoubleBiFunction<String, String> covered = (lower, upper) -> (double) IntStream.range(0, 5)
                            .filter(k -> bands.column(lower).get(k) instanceof Double low
                                    && low <= 20 * k
                                    && 20 * k <= (Double) bands.column(upper).get(k))
                            .count();
                    return new double[] {
                        covered.applyAsDouble("lower", "upper") / 5,
                        covered.applyAsDouble("simultaneousLower", "simultaneousUpper") == 5 ? 1 : 0
                    };
                });
        return IntStream.range(0, 2)
                .mapToDouble(kind ->
                        hits.stream().mapToDouble(hit -> hit[kind]).average().orElseThrow())
                .toArray();
    }

    @Test
    @Tag("long")
    void bandsCoverAsOftenAsTheyClaimAtTwoHundredInputs() {
        for (double covered : coverage(HuberOt.huber(1.345).with("replicates", 400), 200, 2000)) {
            assertThat(covered).isBetween(0.93, 0.97);
        }
    }

    /** The share of samples of lognormal shifts whose interval holds the population's center under the same rule. */
    private static double skewedCoverage(HuberOt method, int count) {
        double truth = method.fit(
                        Models.translations(Arrays.stream(Distributions.discretise(new LogNormalDistribution(), 20_000)
                                .values())))
                .line()
                .quantile(0.25);
        return method
                .with("levels", 0.25)
                .with("replicates", 100)
                .context()
                .parallel("coverage", 500, (replicate, inner) -> {
                    Random random = inner.random(1000 + replicate);
                    Findings.Table bands = new BandsAnalysis()
                            .analyze(
                                    Models.translations(DoubleStream.generate(() -> Math.exp(random.nextGaussian()))
                                            .limit(count)),
                                    inner.with(Parameters.SEED, replicate))
                            .table("bands");
                    return bands.numbers("lower")[0] <= truth && truth <= bands.numbers("upper")[0] ? 1.0 : 0.0;
                })
                .stream()
                .mapToDouble(Double::doubleValue)
                .average()
                .orElseThrow();
    }

    /** The standard error of each share is about 0.012. */
    @Test
    @Tag("long")
    void defaultBandsAllowForTheChoiceOfTheCutoffAndTheSandwichDoesNot() {
        assertThat(skewedCoverage(HuberOt.huber(), 30)).isBetween(0.91, 0.98);
        assertThat(skewedCoverage(HuberOt.huber().with("interval", "sandwich"), 30))
                .isLessThan(0.89);
    }

    @Test
    @Tag("long")
    void defaultBandsAtAFixedCutoffCoverWithTenInputs() {
        assertThat(coverage(HuberOt.huber(1.345).with("replicates", 400), 10, 2000))
                .satisfies(covered ->
                        assertThat(Arrays.stream(covered).boxed()).allMatch(share -> share > 0.92 && share < 0.98));
    }

    @Test
    void forTheMeanTheDefaultIsStudentsInterval() {
        Findings.Table bands = HuberOt.estimator("mean")
                .with("levels", 0.25)
                .analyze("bands", Models.translations(DoubleStream.of(1, 2, 3, 6)))
                .table("bands");
        assertThat(bands.numbers("upper")[0]).isCloseTo(3 + 3.182446305284263 * Math.sqrt(14.0 / 3 / 4), within(1e-7));
    }

    @Test
    void aHeldCutoffIsChosenAgainByItsRule() {
        Sample sample = Models.gaussianPopulation(20);
        Context held = HuberOt.huber().with("replicates", 20).context();
        held = held.withCutoffOf(held.estimate(sample));
        assertThat(new BandsAnalysis().analyze(sample, held).values().get("method"))
                .asString()
                .contains("choosing the cutoff again");
        assertThat(new BandsAnalysis().analyze(sample, held.withCutoff(1)).values())
                .containsEntry("method", "small-sample sandwich");
    }

    @Test
    void tiesAndLevelsBeyondTheObservationsAreMarked() {
        Random random = new Random(3);
        Sample dry = Sample.of(Stream.generate(() -> LineMeasure.fromSamples(
                        0, 0, 1 + random.nextDouble(), 2 + random.nextDouble(), 3 + random.nextDouble()))
                .limit(30)
                .toList());
        Findings findings = HuberOt.huber()
                .with("levels", "0.3,0.5,0.8,0.95")
                .with("replicates", 50)
                .analyze("bands", dry);
        assertThat(findings.table("bands").column("trusted")).containsExactly(false, true, true, false);
        assertThat(String.join("\n", findings.notes()))
                .contains(
                        "level 0.3: most inputs share one value", "level 0.95: many inputs have too few observations");
    }

    /** The greatest of three normal values lies below the 0.95-quantile, and the greatest of three of those lies lower still. */
    @Test
    void theSecondStageDoesNotMoveAnIntervalAwayFromTheTruth() {
        Random random = new Random(4);
        Sample tiny = Sample.of(Stream.generate(() ->
                        LineMeasure.fromSamples(random.nextGaussian(), random.nextGaussian(), random.nextGaussian()))
                .limit(60)
                .toList());
        HuberOt method = HuberOt.huber().with("levels", 0.95);
        Findings.Table one =
                method.with("interval", "bootstrap").analyze("bands", tiny).table("bands");
        Findings.Table two =
                method.with("interval", "two-stage").analyze("bands", tiny).table("bands");
        assertThat(two.numbers("upper")[0]).isGreaterThan(one.numbers("upper")[0]);
        assertThat(two.numbers("upper")[0] + two.numbers("lower")[0])
                .isGreaterThan(one.numbers("upper")[0] + one.numbers("lower")[0]);
    }

    private static double error(HuberOt method, Sample sample) {
        return method.with("levels", 0.25)
                .analyze("bands", sample)
                .table("bands")
                .numbers("standardError")[0];
    }

    @Test
    void sandwichIsTheTextbookFormulaAndRespectsWeights() {
        Sample sample = Models.translations(DoubleStream.of(-9, -0.5, 0.5, 9));
        HuberOt sandwich = HuberOt.huber(1).with("interval", "sandwich");
        assertThat(error(sandwich, sample)).isCloseTo(Math.sqrt(2.5 / 4) / 0.5 / 2, within(1e-14));
        assertThat(error(sandwich, sample.withWeights(1, 4, 4, 1)))
                .isCloseTo(Math.sqrt(2 * 0.01 + 2 * 0.16 * 0.25) / 0.8, within(1e-14));
    }

    @Test
    void bootstrapsAgreeWithTheory() {
        Sample population = Models.gaussianPopulation(300);
        assertThat(error(HuberOt.huber(1.345).with("interval", "bootstrap"), population))
                .isCloseTo(1 / Math.sqrt(0.95 * 300), withinPercentage(10));
        assertThat(error(HuberOt.estimator("median"), population))
                .isCloseTo(Math.sqrt(Math.PI / 2 / 300), withinPercentage(10));
        // Equal inputs vary only at the second stage, where the least of two draws from {0, 3} is 3 one time in four.
        Sample equal = Models.translations(DoubleStream.generate(() -> 0).limit(50));
        assertThat(error(HuberOt.estimator("mean").with("interval", "bootstrap"), equal))
                .isZero();
        assertThat(error(HuberOt.estimator("mean").with("interval", "two-stage"), equal))
                .isCloseTo(3 * Math.sqrt(3.0 / 16 / 50), withinPercentage(10));
    }
}
