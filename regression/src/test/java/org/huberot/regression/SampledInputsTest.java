package org.huberot.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.huberot.HuberOt;
import org.huberot.api.Covariates;
import org.huberot.api.Findings;
import org.huberot.api.LineMeasure;
import org.huberot.api.Sample;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Inference where the inputs are samples: of unequal sizes, skewed, or counts. */
class SampledInputsTest {
    private static final int INPUTS = 40;
    private static final double[] X =
            IntStream.range(0, INPUTS).mapToDouble(i -> i / (double) INPUTS).toArray();

    private static double observation(String law, double x, Random random) {
        double exponential = -Math.log(random.nextDouble());
        return switch (law) {
            case "normal" -> x + random.nextGaussian();
            case "lognormal" -> x + Math.exp(random.nextGaussian());
            case "rain" -> random.nextDouble() < 0.3 + 0.4 * x ? (1 + x) * exponential : 0;
            case "ratings" -> 1 + random.nextInt(5);
            case "counts" ->
                DoubleStream.iterate(exponential, time -> time < 1 + x, time -> time - Math.log(random.nextDouble()))
                        .count();
            default -> throw new IllegalArgumentException(law);
        };
    }

    /** The covariate {@code arm} has no effect, but gives the size of each sample. */
    private static Trend draw(String law, int firstSize, int secondSize, Random random) {
        List<String> arms =
                random.doubles(INPUTS).mapToObj(u -> u < 0.5 ? "a" : "b").toList();
        Sample sample = Sample.of(IntStream.range(0, INPUTS)
                .mapToObj(i -> LineMeasure.fromSamples(DoubleStream.generate(() -> observation(law, X[i], random))
                        .limit(arms.get(i).equals("a") ? firstSize : secondSize)
                        .toArray()))
                .toList());
        return new Trend(sample, Covariates.of("x", X).withLabels("arm", arms));
    }

    @Test
    void sizesThatGoWithACovariateAreThinnedForItsTestAndBand() {
        Findings findings = draw("normal", 200, 10, new Random(1))
                .fit(HuberOt.huber().with("levels", "0.1,0.9"))
                .findings();

        // The least of ten lies 0.26 below the law's 10% quantile, and the second largest 0.28 below its 90% quantile.
        assertThat(Trend.coefficient(findings, "arm=b", "estimate"))
                .containsExactly(new double[] {-0.26, -0.28}, within(0.2));
        assertThat(findings.notes())
                .anyMatch(note -> note.contains("goes with arm") && note.contains("thinned at random to 10"));
        assertThat(findings.table("tests").numbers("pValue")[0]).isLessThan(0.05);
        assertThat(draw("normal", 50, 50, new Random(1))
                        .fit(HuberOt.huber())
                        .findings()
                        .notes())
                .isEmpty();
    }

    @Test
    void theCutoffOfRatingsIsTheirStepAndALowerOneGetsAWarning() {
        Trend trend = draw("ratings", 50, 50, new Random(2));

        Findings findings = trend.fit(HuberOt.huber()).findings();

        assertThat(findings.number("cutoff")).isEqualTo(1);
        assertThat(findings.notes()).isEmpty();
        assertThat(trend.fit(HuberOt.estimator("median")).findings().notes())
                .anyMatch(note -> note.contains("`--estimator huber --cutoff 1`"));
        assertThat(draw("rain", 50, 50, new Random(2))
                        .fit(HuberOt.huber())
                        .findings()
                        .notes())
                .isEmpty();
    }

    @Tag("long")
    @ParameterizedTest
    @CsvSource({
        "normal, 10, 200",
        "normal, 20, 21",
        "lognormal, 20, 100",
        "rain, 50, 50",
        "ratings, 50, 50",
        "counts, 50, 50"
    })
    void testsHoldTheirLevelAndFewCleanInputsAreFlagged(String law, int firstSize, int secondSize) {
        int samples = 300;
        Random random = new Random(3);
        double rejected = 0;
        double flagged = 0;
        for (int replicate = 0; replicate < samples; replicate++) {
            Findings findings = draw(law, firstSize, secondSize, random)
                    .fit(HuberOt.huber().with("threads", 1))
                    .findings();
            rejected += findings.table("tests").numbers("pValue")[1] < 0.05 ? 1.0 / samples : 0;
            flagged += Collections.frequency(findings.table("residuals").column("flagged"), true)
                    / (double) INPUTS
                    / samples;
        }
        // Three standard errors above 5%.
        assertThat(rejected).isLessThan(0.088);
        assertThat(flagged).isLessThan(0.03);
    }
}
