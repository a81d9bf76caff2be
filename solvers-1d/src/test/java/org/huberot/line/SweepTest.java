package org.huberot.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.huberot.api.Barycenter;
import org.huberot.api.BarycenterProblem;
import org.huberot.api.Context;
import org.huberot.api.Cost;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Plugins;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.Transport;
import org.huberot.api.TransportProblem;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SweepTest {
    /** The Huber loss, with or without the declaration that unlocks the closed form. */
    private record Huber(double cutoff, boolean declared) implements Cost {
        @Override
        public double value(double r) {
            return cutoff == 0 ? r : r <= cutoff ? r * r / 2 : cutoff * r - cutoff * cutoff / 2;
        }

        @Override
        public double derivative(double r) {
            return cutoff == 0 ? 1 : Math.min(r, cutoff);
        }

        @Override
        public boolean isConvex() {
            return true;
        }

        @Override
        public OptionalDouble huberCutoff() {
            return declared ? OptionalDouble.of(cutoff) : OptionalDouble.empty();
        }
    }

    private static final double[] CUTOFFS = {0, 1e-3, 0.25, 0.5, 1, 3.7, 1e6, Double.POSITIVE_INFINITY};
    private static final Context CONTEXT = Context.of(Plugins.load(), Settings.NONE);

    private static Barycenter fit(Sample sample, Cost cost, Ties ties) {
        return CONTEXT.with(Ties.PARAMETER, ties).solve(BarycenterProblem.of(sample, cost));
    }

    /** Small whole numbers half of the time, so that ties and shared levels are common. */
    private static Sample sample(Random random) {
        boolean whole = random.nextBoolean();
        List<LineMeasure> measures = new ArrayList<>();
        for (int count = 1 + random.nextInt(8); count > 0; count--) {
            int atoms = 1 + random.nextInt(6);
            measures.add(LineMeasure.fromHistogram(
                    random.doubles(atoms, -6, 6)
                            .map(x -> whole ? Math.rint(x) : x)
                            .toArray(),
                    random.doubles(atoms, 1, 3)
                            .map(x -> whole ? Math.rint(x) : x)
                            .toArray()));
        }
        return Sample.of(measures)
                .withWeights(random.ints(measures.size(), 1, 3).asDoubleStream().toArray());
    }

    /** Bisection on the score, with whole weights so that a flat stretch is exactly flat. */
    private static double bruteForce(Sample sample, Huber cost, double level, boolean upper) {
        double unit = Arrays.stream(sample.weights()).min().orElseThrow();
        double low = -10;
        double high = 10;
        for (int step = 0; step < 70; step++) {
            double z = (low + high) / 2;
            double clipped = 0;
            double free = 0;
            for (int i = 0; i < sample.size(); i++) {
                double gap = z - sample.lines().get(i).quantile(level);
                double weight = Math.rint(sample.weight(i) / unit);
                clipped += Math.abs(gap) >= cost.cutoff() ? weight * Math.signum(gap) : 0;
                free += Math.abs(gap) >= cost.cutoff() ? 0 : weight * gap;
            }
            double score = free + clipped * cost.derivative(100);
            if (upper ? score > 0 : score >= 0) {
                high = z;
            } else {
                low = z;
            }
        }
        return high;
    }

    @Property(tries = 400, seed = "1")
    void sweepAndSearchEqualBruteForce(@ForAll long seed) {
        Random random = new Random(seed);
        Sample sample = sample(random);
        double cutoff = CUTOFFS[random.nextInt(CUTOFFS.length)];
        for (Ties ties : Ties.values()) {
            for (boolean declared : new boolean[] {true, false}) {
                Huber cost = new Huber(cutoff, declared);
                Barycenter fit = fit(sample, cost, ties);
                for (double level : random.doubles(8).toArray()) {
                    double expected =
                            ties.pick(bruteForce(sample, cost, level, false), bruteForce(sample, cost, level, true));
                    assertThat(fit.line().quantile(level)).isCloseTo(expected, within(1e-12));
                }
                double objective = IntStream.range(0, sample.size())
                        .mapToDouble(i -> sample.weight(i)
                                * CONTEXT.solve(new TransportProblem(fit.center(), sample.measure(i), cost))
                                        .cost())
                        .sum();
                assertThat(fit.objective()).isCloseTo(objective, within(1e-12));
            }
        }
    }

    @Property(tries = 100, seed = "2")
    void potentialsCloseTheDualityGap(@ForAll long seed) {
        Random random = new Random(seed);
        Measure source = sample(random).measure(0);
        Measure target = sample(random).measure(0);
        Transport transport = CONTEXT.solve(
                new TransportProblem(source, target, new Huber(CUTOFFS[random.nextInt(CUTOFFS.length)], true)));
        double[] f = transport.sourcePotential();
        double[] g = transport.targetPotential();
        double dual = IntStream.range(0, f.length)
                        .mapToDouble(i -> f[i] * source.mass(i))
                        .sum()
                + IntStream.range(0, g.length)
                        .mapToDouble(j -> g[j] * target.mass(j))
                        .sum();
        assertThat(dual).isCloseTo(transport.cost(), within(1e-12));
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e3, 1e17, 1e300})
    void outlierAtAnyDistanceLeavesNoTraceOnLaterLevels(double far) {
        Sample sample = Sample.of(
                LineMeasure.fromSamples(-far, 0.1), LineMeasure.fromSamples(0.2), LineMeasure.fromSamples(0.6));
        for (boolean declared : new boolean[] {true, false}) {
            assertThat(fit(sample, new Huber(1, declared), Ties.MIDPOINT).line().values())
                    .containsExactly(new double[] {-0.1, 0.3}, within(1e-14));
            assertThat(fit(sample, new Huber(Double.POSITIVE_INFINITY, declared), Ties.MIDPOINT)
                            .line()
                            .quantile(0.9))
                    .isCloseTo(0.3, within(1e-14));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-300, 1e-12})
    void cutoffBelowTheResolutionOfTheDataGivesTheMedian(double cutoff) {
        Sample sample = Sample.of(
                LineMeasure.fromSamples(1e9, 1e9 + 7),
                LineMeasure.fromSamples(1e9 + 1),
                LineMeasure.fromSamples(1e9 + 5));
        assertThat(fit(sample, new Huber(cutoff, true), Ties.MIDPOINT).line().values())
                .containsExactly(1e9 + 1, 1e9 + 5);
    }

    @Test
    void hugeFiniteCutoffGivesTheMean() {
        Sample sample =
                Sample.of(LineMeasure.fromSamples(0, 4), LineMeasure.fromSamples(1), LineMeasure.fromSamples(5, 7));
        Barycenter fit = fit(sample, new Huber(1e308, true), Ties.MIDPOINT);
        assertThat(fit.line().values()).containsExactly(new double[] {2, 4}, within(1e-15));
    }

    @Test
    void tieIsFoundWhenWeightsBalanceOnlyUpToRounding() {
        Sample sample = Sample.of(LineMeasure.fromSamples(0), LineMeasure.fromSamples(0), LineMeasure.fromSamples(10))
                .withWeights(0.1, 0.2, 0.3);
        for (Cost cost : List.of(new Huber(1, true), new Huber(1, false), new Huber(0, true))) {
            assertThat(fit(sample, cost, Ties.MIDPOINT).line().values())
                    .containsExactly(new double[] {5}, within(1e-13));
        }
    }

    @Test
    void nonConvexCostIsRefusedWithTheReason() {
        Sample sample = Sample.of(LineMeasure.fromSamples(0));
        assertThatThrownBy(() -> fit(sample, Cost.nonConvex(Math::sqrt, r -> 0.5 / Math.sqrt(r)), Ties.LOWER))
                .hasMessageContaining("not convex");
    }
}
