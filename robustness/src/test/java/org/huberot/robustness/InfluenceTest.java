package org.huberot.robustness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.distribution.continuous.ExponentialDistribution;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.huberot.HuberOt;
import org.huberot.api.Findings;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.junit.jupiter.api.Test;

class InfluenceTest {
    private static double[] influence(HuberOt method, Sample sample, Measure contaminant) {
        return method.withData("contaminant", Sample.of(contaminant))
                .analyze("influence", sample)
                .table("influence")
                .numbers("influence");
    }

    @Property(tries = 15, seed = "1")
    void closedFormEqualsTheFiniteDifference(@ForAll long seed) {
        Random random = new Random(seed);
        Sample sample =
                Models.wobbling(random, 25).withWeights(random.doubles(25, 1, 2).toArray());
        LineMeasure contaminant = LineMeasure.fromSamples(-0.5, 21, 39, 62, 85, 90);
        for (HuberOt method : List.of(
                HuberOt.huber(1),
                HuberOt.estimator("mean"),
                HuberOt.huber(1).with("cost", "pseudo-huber"),
                Models.INSIDE.with("cost", "power").with("exponent", 3),
                Models.OUTSIDE.with("cutoff", 0.8),
                HuberOt.estimator("w2-median"))) {
            assertThat(influence(method, sample, contaminant))
                    .containsExactly(influence(method.with("contamination", 1e-8), sample, contaminant), within(1e-3));
        }
    }

    @Test
    void localizedContaminationGivesTheCutoffInsideAndMoreOutside() {
        Sample point = Sample.of(LineMeasure.fromSamples(0));
        LineMeasure tail = LineMeasure.fromHistogram(new double[] {0, 1000}, new double[] {0.96, 0.04});
        assertThat(influence(HuberOt.huber(2).with("levels", "0.5,0.99"), point, tail))
                .containsExactly(0, 2);
        assertThat(influence(Models.OUTSIDE.with("cutoff", 2).with("levels", "0.5,0.99"), point, tail))
                .containsExactly(new double[] {0, 2 / Math.sqrt(0.04)}, within(1e-12));
    }

    /** The exponential law has the density 1 − τ at its τ-quantile. */
    @Test
    void aPopulationQuantileHasItsScoreOverTheDensityAsInfluence() {
        ExponentialDistribution law = new ExponentialDistribution(1);
        PopulationLevel median =
                PopulationLevel.of(law, HuberOt.huber(0).context().cost());
        assertThat(median.influence(5).orElseThrow()).isCloseTo(1, within(1e-7));
        assertThat(median.influence(0.1).orElseThrow()).isCloseTo(-1, within(1e-7));
        PopulationLevel high = PopulationLevel.of(
                law,
                HuberOt.huber()
                        .with("cost", "quantile")
                        .with("asymmetry", 0.9)
                        .context()
                        .cost());
        assertThat(high.location()).isCloseTo(Math.log(10), within(1e-7));
        assertThat(high.influence(5).orElseThrow()).isCloseTo(9, within(1e-6));
        assertThat(high.influence(0.1).orElseThrow()).isCloseTo(-1, within(1e-6));
    }

    @Test
    void theoryGivesTheMediansInfluenceAsTheLimitOfHubers() {
        Sample any = Models.gaussianPopulation(5);
        for (HuberOt method : List.of(HuberOt.estimator("median"), HuberOt.huber(1e-4))) {
            HuberOt moved = method.with("noise", 2).with("jump", -7);
            assertThat(moved.analyze("theory", any).number("influence"))
                    .isCloseTo(-2 * Math.sqrt(Math.PI / 2), within(1e-6));
            assertThat(moved.with("model", "two-block").analyze("theory", any).number("grossErrorSensitivity"))
                    .isCloseTo(2, within(1e-6));
        }
    }

    @Test
    void theoryKeepsItsSquaredErrorWhereTheInfluenceIsBeyondDoubles() {
        Findings tiny = HuberOt.estimator("mean")
                .with("noise", 1e-200)
                .with("jump", 2)
                .with("contaminated-share", 1)
                .analyze("theory", Models.gaussianPopulation(5));
        assertThat(tiny.number("squaredError")).isCloseTo(4, within(1e-9));
    }

    @Test
    void inTheoryTheMeanFollowsAContaminantWithoutBound() {
        Findings mean = HuberOt.estimator("mean").with("jump", 7).analyze("theory", Models.gaussianPopulation(5));
        assertThat(mean.number("influence")).isCloseTo(7, within(1e-6));
        assertThat(mean.number("grossErrorSensitivity")).isInfinite();
    }

    @Test
    void populationInfluenceHasBothLimitsAndItsSensitivity() {
        NormalDistribution law = new NormalDistribution(1, 2);
        DoubleFunction<PopulationLevel> level = cutoff ->
                PopulationLevel.of(law, HuberOt.huber(cutoff).context().cost());
        assertThat(level.apply(1e3).influence(8).orElseThrow()).isCloseTo(7, within(1e-7));
        for (double cutoff : new double[] {1e-4, 0}) {
            assertThat(level.apply(cutoff).influence(-8).orElseThrow())
                    .isCloseTo(-1 / (2 * law.density(1)), within(1e-7));
        }
        assertThat(level.apply(2 * 1.345).sensitivity().orElseThrow())
                .isCloseTo(2 * ClosedForms.gaussianSensitivity(1.345), within(1e-7));
        assertThat(HuberOt.huber(1.345)
                        .analyze("influence", Models.gaussianPopulation(4000))
                        .number("grossErrorSensitivity"))
                .isCloseTo(1.345 / 0.821375, within(1e-3));
    }

    @Test
    void levelWithNoInputWithinTheCutoffIsUndefined() {
        Sample split = Sample.of(LineMeasure.fromSamples(0, 10), LineMeasure.fromSamples(1, 30.3));
        for (String ties : List.of("lower", "midpoint", "upper")) {
            HuberOt method = HuberOt.huber(1.1).with("levels", "0.25,0.75").with("ties", ties);
            assertThat(method.analyze("influence", split).table("influence").column("bound"))
                    .containsExactly(1.1, Findings.UNDEFINED);
            assertThat(method.analyze("bands", split)
                            .table("bands")
                            .column("standardError")
                            .get(1))
                    .isEqualTo(Findings.UNDEFINED);
        }
    }

    @Test
    void refittingWorksOnPointClouds() {
        DoubleFunction<Sample> at = x -> Sample.of(PointCloud.fromSamples(new double[][] {{x, 0}, {x, 1}}));
        assertThat(HuberOt.huber(2)
                        .with("contamination", 0.1)
                        .withData("contaminant", at.apply(500))
                        .analyze("influence", at.apply(0))
                        .number("meanInfluence"))
                .isCloseTo(2 / 0.9, within(1e-4));
    }

    @Test
    void theInfluenceOnAnExpectileIsTheLimitOfRefitsAndItsBandsAgreeWithTheBootstrap() {
        Sample sample = Models.gaussianPopulation(200);
        HuberOt method =
                HuberOt.huber().with("cost", "expectile").with("asymmetry", 0.9).with("levels", 0.25);
        for (double place : new double[] {-4, 5}) {
            HuberOt contaminated = method.withData("contaminant", Sample.of(LineMeasure.fromSamples(place)));
            Findings formula = contaminated.analyze("influence", sample);
            assertThat(formula.values()).containsEntry("method", "closed form").containsEntry("cost", "expectile");
            assertThat(formula.table("influence").numbers("influence")[0])
                    .isCloseTo(
                            contaminated
                                    .with("contamination", 1e-7)
                                    .analyze("influence", sample)
                                    .table("influence")
                                    .numbers("influence")[0],
                            withinPercentage(0.01));
        }
        ToDoubleFunction<HuberOt> error =
                each -> each.analyze("bands", sample).table("bands").numbers("standardError")[0];
        assertThat(error.applyAsDouble(method))
                .isCloseTo(error.applyAsDouble(method.with("interval", "bootstrap")), withinPercentage(10));
        // The 0.9-quantile of a normal sample has the standard error √(0.09 / n) / φ(1.2816).
        assertThat(error.applyAsDouble(method.with("cost", "quantile")))
                .isCloseTo(Math.sqrt(0.09 / 200) / 0.1755, withinPercentage(20));
    }
}
