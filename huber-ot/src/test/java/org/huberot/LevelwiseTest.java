package org.huberot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.GammaDistribution;
import org.huberot.api.LineMeasure;
import org.huberot.api.Sample;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

class LevelwiseTest {
    private static final HuberOt LEVELWISE = HuberOt.estimator("huber-levelwise");

    /** The Huber location of some numbers with the cutoff of their own median distance, by bisection. */
    private static double location(double[] values, double[] weights) {
        LineMeasure section = LineMeasure.fromHistogram(values, weights);
        double median = (section.quantile(0.5 - 1e-11) + section.quantile(0.5 + 1e-11)) / 2;
        double cutoff = 1.345
                / 0.6744897501960817
                * LineMeasure.fromHistogram(
                                Arrays.stream(values)
                                        .map(value -> Math.abs(value - median))
                                        .toArray(),
                                weights)
                        .quantile(0.5 - 1e-11);
        double low = section.quantile(0);
        double high = section.quantile(1);
        for (int step = 0; step < 100 && cutoff > 0; step++) {
            double middle = (low + high) / 2;
            double score = IntStream.range(0, values.length)
                    .mapToDouble(i -> weights[i] * Math.max(-cutoff, Math.min(cutoff, values[i] - middle)))
                    .sum();
            low = score > 0 ? middle : low;
            high = score > 0 ? high : middle;
        }
        return cutoff > 0 ? low : median;
    }

    @Test
    void theCenterIsTheRisingProjectionOfTheLocationsOfAllLevels() {
        Random random = new Random(1);
        int falling = 0;
        for (int round = 0; round < 200; round++) {
            int count = 1 + random.nextInt(round % 4 == 0 ? 40 : 8);
            double[] weights = random.doubles(count).map(weight -> 0.1 + weight).toArray();
            Sample sample = Sample.of(Stream.generate(() ->
                                    LineMeasure.fromSamples(random.doubles(1 + random.nextInt(4))
                                            .map(u -> Math.rint(5 / (u + 0.05)))
                                            .toArray()))
                            .limit(count)
                            .toList())
                    .withWeights(weights);
            double[] raw = IntStream.range(0, 12)
                    .mapToDouble(k -> location(
                            sample.lines().stream()
                                    .mapToDouble(line -> line.quantile((k + 0.5) / 12))
                                    .toArray(),
                            weights))
                    .toArray();
            LineMeasure center = LEVELWISE.fit(sample).line();
            for (int k = 0; k < 12; k++) {
                int at = k;
                // The min-max formula for isotonic regression.
                double projected = IntStream.rangeClosed(0, k)
                        .mapToDouble(from -> IntStream.range(at, 12)
                                .mapToDouble(to -> Arrays.stream(raw, from, to + 1)
                                        .average()
                                        .orElseThrow())
                                .min()
                                .orElseThrow())
                        .max()
                        .orElseThrow();
                assertThat(center.quantile((k + 0.5) / 12)).isCloseTo(projected, within(1e-8));
                falling += Math.abs(projected - raw[k]) > 1e-6 ? 1 : 0;
            }
        }
        assertThat(falling).as("levels that the projection moved").isPositive();
    }

    @Test
    void itResistsAllButHalfOfTheInputs() {
        IntFunction<Double> highest = wild -> LEVELWISE
                .fit(Sample.of(IntStream.range(0, 21)
                        .mapToObj(i -> LineMeasure.fromSamples(i / 20.0, i < wild ? 1e12 : 1 + i / 20.0))
                        .toList()))
                .line()
                .quantile(1);
        assertThat(highest.apply(10)).isLessThan(5);
        assertThat(highest.apply(11)).isGreaterThan(1e11);
    }

    /** Thirty seasons of 90 days, 45% of them dry. The efficiency is the variance of the mean over that of the center. */
    @Test
    @Tag("long")
    void theTailsOfRainfallKeepTheirEfficiency() {
        GammaDistribution wet = new GammaDistribution(0.8, 7);
        double[] amounts = Distributions.discretise(wet, 4000).values();
        List<double[]> fits = LEVELWISE.context().parallel("rain", 3000, (replicate, inner) -> {
            Random random = inner.random(replicate);
            Sample sample = Sample.of(Stream.generate(() -> LineMeasure.fromSamples(random.doubles(90)
                            .map(u -> u < 0.45 ? 0 : amounts[random.nextInt(amounts.length)])
                            .toArray()))
                    .limit(30)
                    .toList());
            LineMeasure center = inner.estimate(sample).line();
            return DoubleStream.of(0.75, 0.95)
                    .flatMap(level -> DoubleStream.of(
                            sample.lines().stream()
                                    .mapToDouble(line -> line.quantile(level))
                                    .average()
                                    .orElseThrow(),
                            center.quantile(level)))
                    .toArray();
        });
        IntToDoubleFunction variance = k -> {
            double mean = fits.stream().mapToDouble(fit -> fit[k]).average().orElseThrow();
            return fits.stream().mapToDouble(fit -> Math.pow(fit[k] - mean, 2)).sum();
        };

        assertThat(variance.applyAsDouble(0) / variance.applyAsDouble(1)).isGreaterThan(0.92);
        assertThat(variance.applyAsDouble(2) / variance.applyAsDouble(3)).isGreaterThan(0.92);
    }
}
