package org.huberot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.huberot.api.Barycenter;
import org.huberot.api.Diagnostic;
import org.huberot.api.Measure;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class UnlikeScalesTest {
    private static final HuberOt QUICK = HuberOt.huber().with("solver", "gaussian");

    /** Laws with their standard deviations, from the formulas for their moments. */
    enum Law {
        NORMAL(1),
        SKEWED(9.0),
        MARKER(1895),
        RARE_MARKER(845),
        ZERO_INFLATED(1.392),
        BINARY(0.4),
        BIMODAL(5.1),
        HEAVY_TAILED(1.732);

        final double deviation;

        Law(double deviation) {
            this.deviation = deviation;
        }

        double draw(Random random) {
            double normal = random.nextGaussian();
            double uniform = random.nextDouble();
            return switch (this) {
                case NORMAL -> normal;
                case SKEWED -> Math.exp(1.5 * normal);
                case MARKER, RARE_MARKER ->
                    (uniform < (this == MARKER ? 0.3 : 0.05) ? Math.exp(8 + normal / 2) : 0)
                            + 10 * random.nextGaussian();
                case ZERO_INFLATED -> uniform < 0.3 ? Math.exp(normal) : 0;
                case BINARY -> uniform < 0.2 ? 1 : 0;
                case BIMODAL -> normal + (uniform < 0.5 ? 5 : -5);
                case HEAVY_TAILED ->
                    normal / Math.sqrt((Math.pow(random.nextGaussian(), 2) - 2 * Math.log(1 - uniform)) / 3);
            };
        }
    }

    /** Ten clouds. The first coordinate is standard normal, and moved in three of them. */
    private static Sample clouds(long seed, int points, double move, ToDoubleFunction<Random> second) {
        Random random = new Random(seed);
        List<Measure> clouds = new ArrayList<>();
        for (int i = 0; i < 10; i++) {
            double shift = i < 3 ? move : 0;
            double[][] cloud = new double[points][];
            Arrays.setAll(cloud, k -> new double[] {shift + random.nextGaussian(), second.applyAsDouble(random)});
            clouds.add(PointCloud.fromSamples(cloud));
        }
        return Sample.of(clouds);
    }

    private static boolean warns(Sample sample) {
        return QUICK.with("estimator", "mean").with("atoms", 8).fit(sample).warnings().stream()
                .anyMatch(warning -> warning.contains("different scales"));
    }

    private static double secondScale(Sample sample) {
        Barycenter fit = QUICK.with("standardize", true).fit(sample);
        return Double.parseDouble(
                fit.facts().get(Diagnostic.SCALES).orElseThrow().split(",", -1)[1]);
    }

    @ParameterizedTest
    @CsvSource({
        "30, 10, true",
        "30, 0, true",
        "10, 5, true",
        "6, 4, true",
        "10, 0, false",
        "10, 1000, false",
        "2, 4, false"
    })
    void moderateRatioWarnsOnlyIfInputsHideAlongTheNarrowCoordinate(double ratio, double move, boolean expected) {
        assertThat(warns(clouds(1, 100, move, random -> ratio * random.nextGaussian())))
                .isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"3, 0", "10, 0", "10, 0.5", "5, 3", "10, 3"})
    void cleanInputsWithOneAxisTenTimesAsWideSeldomWarn(int inputs, double between) {
        Random random = new Random(2);
        int alarms = 0;
        for (int trial = 0; trial < 100; trial++) {
            List<Measure> clouds = new ArrayList<>();
            for (int i = 0; i < inputs; i++) {
                double x = between * random.nextGaussian();
                double y = between * random.nextGaussian();
                double[][] cloud = new double[50][];
                Arrays.setAll(cloud, k -> new double[] {x + random.nextGaussian(), 10 * (y + random.nextGaussian())});
                clouds.add(PointCloud.fromSamples(cloud));
            }
            alarms += warns(Sample.of(clouds)) ? 1 : 0;
        }
        // A rate of 1% gives more in one run of 300.
        assertThat(alarms).isLessThanOrEqualTo(4);
    }

    @ParameterizedTest
    @EnumSource
    void dataDividedByTheirStandardDeviationsGetNoWarning(Law law) {
        for (double move : new double[] {0, 20}) {
            assertThat(IntStream.range(0, 5))
                    .noneMatch(seed -> warns(clouds(seed, 200, move, random -> law.draw(random) / law.deviation)));
        }
    }

    @ParameterizedTest
    @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "RARE_MARKER")
    void adviceThatIsFollowedHelps(Law law) {
        Sample sample = clouds(3, 200, 20, random -> 1000 * law.draw(random) / law.deviation);
        assertThat(warns(sample)).isTrue();
        assertThat(QUICK.fit(sample).center().centroid()[0]).isGreaterThan(4);
        assertThat(QUICK.with("standardize", true).fit(sample).center().centroid()[0])
                .isCloseTo(0, within(0.6));
    }

    @Test
    void spreadIsTheNormalDeviationSeesAMinorityAndWithstandsStrays() {
        assertThat(secondScale(clouds(4, 5000, 0, random -> 7 * random.nextGaussian())))
                .isCloseTo(7, withinPercentage(2));
        assertThat(secondScale(clouds(4, 200, 20, Law.MARKER::draw)))
                .isCloseTo(Law.MARKER.deviation, withinPercentage(20));
        assertThat(secondScale(clouds(4, 200, 0, random -> random.nextDouble() < 0.04 ? 1e9 : random.nextGaussian())))
                .isCloseTo(1, withinPercentage(20));
    }
}
