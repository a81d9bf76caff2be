package org.huberot.robustness;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.huberot.Distributions;
import org.huberot.HuberOt;
import org.huberot.api.LineMeasure;
import org.huberot.api.Sample;

/** The random measures of the paper's propositions. */
final class Models {
    static final HuberOt INSIDE = HuberOt.huber();
    static final HuberOt OUTSIDE = HuberOt.estimator("outside-huber");

    private Models() {}

    static Sample translations(DoubleStream shifts) {
        return Sample.of(shifts.mapToObj(shift -> LineMeasure.fromSamples(shift, shift + 3))
                .toList());
    }

    /** Standard Gaussian translations at evenly spaced levels, which stand in for the population. */
    static Sample gaussianPopulation(int count) {
        return translations(Arrays.stream(
                Distributions.discretise(new NormalDistribution(), count).values()));
    }

    /** Five atoms 20 apart, each with its own Gaussian error and a common one; the true center is 0, 20, ..., 80. */
    static Sample wobbling(Random random, int count) {
        return Sample.of(Stream.generate(() -> {
                    double common = random.nextGaussian();
                    return LineMeasure.fromSamples(IntStream.range(0, 5)
                            .mapToDouble(k -> 20 * k + 0.6 * common + 0.8 * random.nextGaussian())
                            .toArray());
                })
                .limit(count)
                .toList());
    }

    static Sample twoBlock(Random random, int count, double share, double jump) {
        return Sample.of(Stream.generate(() -> LineMeasure.fromSamples(
                        2 * random.nextDouble() - 1,
                        100 + (random.nextDouble() < share ? (random.nextBoolean() ? jump : -jump) : 0)))
                .limit(count)
                .toList());
    }
}
