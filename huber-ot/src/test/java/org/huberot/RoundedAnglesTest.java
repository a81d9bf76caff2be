package org.huberot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.huberot.api.Barycenter;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Sample;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The automatic cutoff of directions that are rounded to ten degrees. */
class RoundedAnglesTest {
    private static final HuberOt CIRCLE = HuberOt.huber().with("space", "circle");

    private static double cutoff(Barycenter fit) {
        return fit.facts().cutoff().orElseThrow();
    }

    private static double massAtNorth(Measure angles) {
        return Arrays.stream(angles.support())
                .filter(atom -> Math.abs(Math.IEEEremainder(angles.coordinate(atom, 0), 360)) < 5)
                .mapToDouble(angles::mass)
                .sum();
    }

    /** Even laws on six of fifteen bins are turned by 0, ±1, ±2 and ±3, so the median turn is 2. They keep their bins, where the median is exact. */
    @Test
    void turnsBelowOneBinGiveTheCutoffOfTheTurnsThemselves() {
        double[] bins = {130, 140, 0, 10, 20, 30, 40, 50};
        Sample turned = Sample.of(IntStream.rangeClosed(-3, 3)
                .mapToObj(turn -> LineMeasure.fromHistogram(bins, new double[] {
                    Math.max(0, -turn),
                    10 - Math.max(0, turn),
                    10,
                    10,
                    10,
                    10,
                    10 + Math.min(0, turn),
                    Math.max(0, turn)
                }))
                .toList());
        assertThat(cutoff(CIRCLE.with("period", 150).fit(turned))).isCloseTo(1.345 * 2 / 0.67449, within(0.05));
    }

    /** Clean directions fill under half of the sectors and get free atoms. With outliers opposite them, the center keeps the bins. */
    @Tag("long")
    @ParameterizedTest
    @ValueSource(ints = {0, 3})
    void roundingKeepsTheCutoffAndTheMassAtTheMode(int opposite) {
        for (int seed = 0; seed < 3; seed++) {
            Random random = new Random(seed);
            double[][] angles = IntStream.range(0, 10)
                    .mapToObj(i -> IntStream.range(0, 200)
                            .mapToDouble(k -> (i < opposite ? 180 : 0) + 20 * random.nextGaussian())
                            .toArray())
                    .toArray(double[][]::new);
            double exact = cutoff(CIRCLE.fit(Sample.of(
                    Arrays.stream(angles).map(LineMeasure::fromSamples).toList())));
            Barycenter rounded = CIRCLE.fit(Sample.of(Arrays.stream(angles)
                    .map(own -> LineMeasure.fromSamples(Arrays.stream(own)
                            .map(angle -> 10 * Math.rint(angle / 10))
                            .toArray()))
                    .toList()));
            assertThat(cutoff(rounded)).isBetween(exact / 2, exact * 2);
            // The law has 0.197 of its mass in that bin.
            assertThat(massAtNorth(rounded.center())).isGreaterThan(0.197 / 2);
        }
    }
}
