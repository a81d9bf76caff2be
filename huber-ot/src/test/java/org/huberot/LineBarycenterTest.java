package org.huberot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.discrete.PoissonDistribution;
import org.huberot.api.Barycenter;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Sample;
import org.huberot.testkit.Fixtures;
import org.junit.jupiter.api.Test;

class LineBarycenterTest {
    private static final HuberOt AUTO = HuberOt.huber();

    private static LineMeasure mapped(LineMeasure measure, DoubleUnaryOperator map) {
        return LineMeasure.fromHistogram(
                Arrays.stream(measure.values()).map(map).toArray(), measure.masses());
    }

    private static void assertSame(Measure actual, Measure expected, double tolerance) {
        assertThat(AUTO.wasserstein1(actual, expected).value()).isLessThan(tolerance);
    }

    @Property(tries = 100, seed = "1")
    void centerAndAutomaticCutoffFollowTranslationReflectionAndScale(@ForAll long seed) {
        Random random = new Random(seed);
        Sample sample = Fixtures.randomLines(random, 2 + random.nextInt(6));
        double scale = Math.pow(10, random.nextInt(-3, 4)) * (random.nextBoolean() ? 1 : -1);
        double shift = 100 * scale * random.nextGaussian();
        DoubleUnaryOperator map = x -> shift + scale * x;
        Barycenter fit = AUTO.fit(sample);
        Barycenter moved = AUTO.fit(
                Sample.of(sample.lines().stream().map(line -> mapped(line, map)).toList()));
        assertThat(moved.settings().cutoff())
                .isCloseTo(Math.abs(scale) * fit.settings().cutoff(), within(1e-12 * Math.abs(scale)));
        assertSame(moved.center(), mapped(fit.line(), map), 1e-12 * Math.abs(scale));
        assertThat(Arrays.stream(moved.center().masses()).sum()).isCloseTo(1, within(1e-15));
    }

    @Property(tries = 100, seed = "2")
    void orderIsIrrelevantAndWeightsActAsRepeats(@ForAll long seed) {
        Random random = new Random(seed);
        Sample sample = Fixtures.randomLines(random, 4);
        for (HuberOt method : List.of(AUTO, HuberOt.huber(random.nextDouble(3)), HuberOt.estimator("median"))) {
            assertSame(
                    method.fit(sample.withWeights(2, 1, 1, 0)).center(),
                    method.fit(sample.select(2, 0, 1, 0)).center(),
                    1e-13);
        }
    }

    @Property(tries = 100, seed = "3")
    void cutoffLeadsFromMeanToMedian(@ForAll long seed) {
        Random random = new Random(seed);
        Sample sample = Fixtures.randomLines(random, 1 + random.nextInt(8));
        assertSame(
                HuberOt.huber(10).fit(sample).center(),
                HuberOt.estimator("mean").fit(sample).center(),
                1e-13);
        assertSame(
                HuberOt.huber(1e-9).fit(sample).center(),
                HuberOt.estimator("median").fit(sample).center(),
                1e-9);
    }

    @Test
    void automaticCutoffIsHubersUnderGaussianTranslations() {
        double[] shifts =
                Distributions.discretise(new NormalDistribution(0, 2), 1001).values();
        Sample sample = Sample.of(Arrays.stream(shifts)
                .mapToObj(shift -> LineMeasure.fromSamples(shift, shift + 5))
                .toList());
        assertThat(AUTO.fit(sample).settings().cutoff()).isCloseTo(1.345 * 2, withinPercentage(0.2));
    }

    @Test
    void zeroScaleGivesTheMedianAndAWarning() {
        LineMeasure point = LineMeasure.fromSamples(3);
        for (LineMeasure third : List.of(point, LineMeasure.fromSamples(1e6))) {
            Barycenter fit = AUTO.fit(Sample.of(point, point, third));
            assertThat(fit.line().values()).containsExactly(3);
            assertThat(fit.cutoffChoice().orElseThrow().warnings())
                    .singleElement()
                    .asString()
                    .contains("exactly zero");
        }
    }

    @Test
    void distancesMatchClosedForms() {
        LineMeasure narrow = Distributions.discretise(new NormalDistribution(0, 1), 20_000);
        LineMeasure wide = Distributions.discretise(new NormalDistribution(3, 5), 30_000);
        assertThat(AUTO.wasserstein2(narrow, wide).value()).isCloseTo(5, within(1e-3));
        assertThat(AUTO.wasserstein1(
                                Distributions.of(new PoissonDistribution(2)),
                                Distributions.of(new PoissonDistribution(7)))
                        .value())
                .isCloseTo(5, within(1e-12));
        assertThat(AUTO.wasserstein2(LineMeasure.fromSamples(0), LineMeasure.fromSamples(0, 0, 0, 2e300))
                        .value())
                .isCloseTo(1e300, withinPercentage(1e-12));
    }
}
