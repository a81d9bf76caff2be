package org.huberot.robustness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.HuberOt;
import org.huberot.api.Findings;
import org.huberot.api.LineMeasure;
import org.huberot.api.Parameters;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.junit.jupiter.api.Test;

class CompareTest {
    private static Map<String, Sample> groups(Sample... samples) {
        Map<String, Sample> groups = new LinkedHashMap<>();
        Arrays.stream(samples).forEach(sample -> groups.put("g" + groups.size(), sample));
        return groups;
    }

    /** Twenty inputs of five atoms with a common error and their own. Each is wild, by ten either way, with some probability. */
    private static Sample group(Random random, double shift, double wild) {
        return Sample.of(Stream.generate(() -> {
                    double common = shift
                            + 0.8 * random.nextGaussian()
                            + (random.nextDouble() < wild ? random.nextBoolean() ? 10 : -10 : 0);
                    return LineMeasure.fromSamples(IntStream.range(0, 5)
                            .mapToDouble(k -> 20 * k + common + 0.6 * random.nextGaussian())
                            .toArray());
                })
                .limit(20)
                .toList());
    }

    /** The shares of samples in which the test rejects at 5%, and in which the band holds the true difference. */
    private static double[] rates(HuberOt method, double shift, double wild, int samples) {
        List<double[]> outcomes = method.context().parallel("power", samples, (replicate, inner) -> {
            Random random = inner.random(1000 + replicate);
            Findings findings = new CompareAnalysis()
                    .analyze(
                            groups(group(random, 0, wild), group(random, shift, wild)),
                            inner.with(Parameters.SEED, replicate));
            Findings.Table band = findings.table("differences");
            boolean holds = Arrays.stream(band.numbers("lower")).allMatch(lower -> lower <= shift)
                    && Arrays.stream(band.numbers("upper")).allMatch(upper -> upper >= shift);
            return new double[] {findings.number("pValue") <= 0.05 ? 1 : 0, holds ? 1 : 0};
        });
        return IntStream.range(0, 2)
                .mapToDouble(k -> outcomes.stream()
                        .mapToDouble(outcome -> outcome[k])
                        .average()
                        .orElseThrow())
                .toArray();
    }

    @Test
    void underTheNullOneTestInTwentyRejectsAndTheBandHoldsZero() {
        double[] rates = rates(
                HuberOt.huber(1.345)
                        .with("permutations", 19)
                        .with("replicates", 200)
                        .with("levels", "0.1,0.3,0.5,0.7,0.9"),
                0,
                0.1,
                2000);
        assertThat(rates[0]).isBetween(0.035, 0.065);
        assertThat(rates[1]).isBetween(0.93, 0.98);
    }

    /** The manual's table comes from -Dpower=true. */
    @Test
    void powerTableOfTheManual() {
        assumeTrue(Boolean.getBoolean("power"));
        for (double wild : new double[] {0, 0.1}) {
            for (double shift : new double[] {0, 0.5, 1}) {
                for (String estimator : List.of("huber", "mean")) {
                    double[] rates = rates(
                            HuberOt.estimator(estimator)
                                    .with("permutations", 99)
                                    .with("replicates", 100)
                                    .with("levels", "0.1,0.3,0.5,0.7,0.9"),
                            shift,
                            wild,
                            1000);
                    System.out.println(
                            "POWER wild " + wild + " shift " + shift + " " + estimator + " " + Arrays.toString(rates));
                    assertThat(rates[0]).isBetween(shift == 0 ? 0.03 : 0.04, shift == 0 ? 0.07 : 1);
                }
            }
        }
    }

    @Test
    void smallGroupsGetTheExactPValueOfAllDeals() {
        double[] values = {0, 1, 3, 2.5, 4, 7, 9};
        double observed = Math.abs(4.0 / 3 - 22.5 / 4);
        long asFar = IntStream.range(0, 128)
                .filter(set -> Integer.bitCount(set) == 3)
                .mapToDouble(set -> IntStream.range(0, 7)
                        .mapToDouble(k -> values[k] * ((set >> k & 1) == 1 ? 1.0 / 3 : -0.25))
                        .sum())
                .filter(gap -> Math.abs(gap) >= observed - 1e-12)
                .count();
        Findings findings = HuberOt.estimator("mean")
                .analyzeGroups(
                        "compare",
                        groups(
                                Models.translations(Arrays.stream(values, 0, 3)),
                                Models.translations(Arrays.stream(values, 3, 7))));
        assertThat(findings.number("pValue")).isCloseTo((double) asFar / 35, within(1e-15));
        assertThat(findings.number("distance")).isCloseTo(observed, within(1e-12));
        assertThat(findings.table("differences").numbers("difference")[0])
                .as("the second less the first")
                .isCloseTo(observed, within(1e-12));
    }

    @Test
    void threeGroupsOfCloudsAreComparedWhateverTheThreads() {
        Random random = new Random(5);
        DoubleFunction<Sample> clouds = shift -> Sample.of(Stream.generate(() -> PointCloud.fromSamples(new double[][] {
                    {shift + random.nextGaussian(), 0}, {shift, 9 + random.nextGaussian()}
                }))
                .limit(6)
                .toList());
        Map<String, Sample> groups = groups(clouds.apply(0), clouds.apply(0), clouds.apply(8));
        HuberOt method = HuberOt.huber(2).with("permutations", 39);
        Findings findings = method.with("threads", 1).analyzeGroups("compare", groups);
        assertThat(findings.number("pValue")).isEqualTo(0.025);
        assertThat(findings.values())
                .isEqualTo(method.with("threads", 2)
                        .analyzeGroups("compare", groups)
                        .values());
        assertThatThrownBy(() -> method.analyze("compare", clouds.apply(0))).hasMessageContaining("--group-by");
    }
}
