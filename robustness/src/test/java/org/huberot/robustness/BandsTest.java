package org.huberot.robustness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.huberot.HuberOt;
import org.huberot.api.Findings;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;
import org.junit.jupiter.api.Test;

class BandsTest {
    /** The pointwise and simultaneous coverage of 95% bands. The manual's table comes from -Dcoverage=true. */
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
    void bandsCoverAsOftenAsTheyClaimAtTwoHundredInputs() {
        for (double covered : coverage(HuberOt.huber(1.345).with("replicates", 400), 200, 2000)) {
            assertThat(covered).isBetween(0.93, 0.97);
        }
    }

    @Test
    void coverageTableOfTheManual() {
        assumeTrue(Boolean.getBoolean("coverage"));
        for (String interval : List.of("sandwich", "bootstrap")) {
            for (int count : new int[] {15, 50, 200}) {
                double[] covered = coverage(
                        HuberOt.huber(1.345).with("interval", interval),
                        count,
                        interval.equals("sandwich") ? 4000 : 1000);
                System.out.println("COVERAGE " + interval + " n=" + count + " " + Arrays.toString(covered));
                assertThat(covered[1]).isBetween(0.75, 0.97);
            }
        }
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
        assertThat(error(HuberOt.huber(1), sample)).isCloseTo(Math.sqrt(2.5 / 4) / 0.5 / 2, within(1e-14));
        assertThat(error(HuberOt.huber(1), sample.withWeights(1, 4, 4, 1)))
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
