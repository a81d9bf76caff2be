package org.huberot.robustness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.huberot.HuberOt;
import org.huberot.api.LineMeasure;
import org.huberot.api.Sample;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class EfficiencyTest {
    @Test
    void gaussianEfficiencyMatchesHubersValueQuadratureAndItsInverse() {
        assertThat(ClosedForms.gaussianEfficiency(1.345)).isCloseTo(0.95, within(1e-5));
        for (double k : new double[] {0, 1e-3, 0.5, 1.345, 3}) {
            double efficiency = ClosedForms.gaussianEfficiency(k);
            assertThat(PopulationLevel.of(
                                    new NormalDistribution(5, 3),
                                    HuberOt.huber(3 * k).context().cost())
                            .efficiency()
                            .orElseThrow())
                    .isCloseTo(efficiency, within(1e-7));
            assertThat(ClosedForms.multipleForEfficiency(efficiency)).isCloseTo(k, within(1e-8));
        }
    }

    @Test
    @Tag("long")
    void insideAndOutsideAreEquallyEfficientUnderTranslations() {
        for (HuberOt method : List.of(HuberOt.huber(1.345), Models.OUTSIDE.with("cutoff", 1.345))) {
            assertThat(method.with("replicates", 10)
                            .with("levels", 0.3)
                            .analyze("efficiency", Models.gaussianPopulation(1000))
                            .table("efficiency")
                            .numbers("efficiency")[0])
                    .isCloseTo(0.95, within(2e-3));
            SimulatedEfficiency simulated = SimulatedEfficiency.atLevels(
                            random -> Models.translations(
                                    DoubleStream.generate(random::nextGaussian).limit(40)),
                            800,
                            method.context(),
                            0.3)
                    .get(0);
            assertThat(simulated.standardError().orElseThrow()).isBetween(0.01, 0.02);
            assertThat(simulated.efficiency().orElseThrow())
                    .isCloseTo(0.95, within(3 * simulated.standardError().orElseThrow()));
        }
    }

    @Test
    @Tag("long")
    void twoBlockModelHasThePapersVariances() {
        LineMeasure uniform = LineMeasure.fromQuantileFunction(u -> 2 * u - 1, 2000);
        int replicates = 1200;
        Function<Random, Sample> model = random -> Models.twoBlock(random, 60, 0.4, 60);
        double inside = 60
                * SimulatedEfficiency.atLevels(
                                model, replicates, HuberOt.huber(2.1).context(), 0.25)
                        .get(0)
                        .variance();
        double outside = 60
                * SimulatedEfficiency.atLevels(
                                model,
                                replicates,
                                Models.OUTSIDE.with("cutoff", 2.1).context(),
                                0.25)
                        .get(0)
                        .variance();
        double threeErrors = 300 * Math.sqrt(2.0 / replicates);
        assertThat(inside).isCloseTo(1.0 / 3, withinPercentage(threeErrors));
        assertThat(outside)
                .isCloseTo(ClosedForms.twoBlockOutsideVariance(uniform, 0.4, 60, 2.1), withinPercentage(threeErrors));
        assertThat(1.0 / 3 / ClosedForms.twoBlockOutsideVariance(uniform, 0.4, 1e9, 2.1))
                .isCloseTo(0.6, within(1e-6));
    }

    @Test
    void outsideLinearisationReproducesTheTwoBlockFormula() {
        LineMeasure noise = LineMeasure.fromQuantileFunction(u -> 2 * u - 1, 10);
        Sample population = Sample.of(Arrays.stream(noise.values())
                .boxed()
                .flatMap(u -> DoubleStream.of(-5, 0, 0, 0, 5).mapToObj(jump -> LineMeasure.fromSamples(u, 100 + jump)))
                .toList());
        assertThat(Models.OUTSIDE
                        .with("cutoff", 2.1)
                        .with("levels", 0.25)
                        .with("replicates", 10)
                        .analyze("efficiency", population)
                        .table("efficiency")
                        .numbers("variance")[0])
                .isCloseTo(ClosedForms.twoBlockOutsideVariance(noise, 0.4, 5, 2.1), within(1e-10));
    }

    @Test
    void targetEfficiencyScalesTheCutoff() {
        assertThat(Models.INSIDE
                        .with("cutoff", "efficiency")
                        .with("target-efficiency", 0.9)
                        .fit(Models.gaussianPopulation(2001))
                        .settings()
                        .cutoff())
                .isCloseTo(0.9818, within(2e-3));
    }
}
