package org.huberot.robustness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.HuberOt;
import org.huberot.api.Findings;
import org.huberot.api.LineMeasure;
import org.huberot.api.Parameters;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompareTest {
    static Map<String, Sample> groups(Sample... samples) {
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

    /** For one sample: whether the test rejects at 5%, and whether the band holds the true difference. */
    private record Outcome(Sample first, Sample second, boolean rejects, boolean holds) {}

    private static List<Outcome> simulate(HuberOt method, double shift, double wild, int samples) {
        return method.with("levels", "0.1,0.3,0.5,0.7,0.9").context().parallel("power", samples, (replicate, inner) -> {
            Random random = inner.random(1000 + replicate);
            Sample first = group(random, 0, wild);
            Sample second = group(random, shift, wild);
            Findings findings =
                    new CompareAnalysis().analyze(groups(first, second), inner.with(Parameters.SEED, replicate));
            Findings.Table band = findings.table("differences");
            boolean holds = Arrays.stream(band.numbers("lower")).allMatch(lower -> lower <= shift)
                    && Arrays.stream(band.numbers("upper")).allMatch(upper -> upper >= shift);
            return new Outcome(first, second, findings.number("pValue") <= 0.05, holds);
        });
    }

    private static double share(List<Outcome> outcomes, Predicate<Outcome> event) {
        return (double) outcomes.stream().filter(event).count() / outcomes.size();
    }

    /**
     * The reference sees the same samples, with deals of its own. If the two have the same power, then each of the n samples that only one
     * rejects falls to either as by a fair coin, and the difference of their counts has the standard deviation √n.
     */
    private static void assertPowerOfTheReference(List<Outcome> outcomes, String estimator, int permutations) {
        PlainPermutations reference = new PlainPermutations(estimator.equals("huber"), permutations);
        Random random = new Random(1);
        int onlyOurs = 0;
        int onlyTheirs = 0;
        for (Outcome outcome : outcomes) {
            boolean theirs = reference.pValue(outcome.first(), outcome.second(), random) <= 0.05;
            onlyOurs += outcome.rejects() && !theirs ? 1 : 0;
            onlyTheirs += theirs && !outcome.rejects() ? 1 : 0;
        }
        assertThat((double) onlyOurs - onlyTheirs)
                .as(
                        "of %d samples, %d were rejected by the analysis alone and %d by the reference alone",
                        outcomes.size(), onlyOurs, onlyTheirs)
                .isCloseTo(0, within(3.5 * Math.sqrt(onlyOurs + onlyTheirs)));
    }

    @Test
    void powerUnderContaminationIsThatOfAPlainPermutationTest() {
        HuberOt method = HuberOt.huber()
                .with("test", "distance")
                .with("permutations", 39)
                .with("replicates", 10);
        assertPowerOfTheReference(simulate(method, 1, 0.1, 150), "huber", 39);
    }

    @Test
    @Tag("long")
    void underTheNullOneTestInTwentyRejectsAndTheBandHoldsZero() {
        List<Outcome> outcomes =
                simulate(HuberOt.huber(1.345).with("permutations", 19).with("replicates", 200), 0, 0.1, 2000);
        assertThat(share(outcomes, Outcome::rejects)).isBetween(0.035, 0.065);
        assertThat(share(outcomes, Outcome::holds)).isBetween(0.93, 0.98);
    }

    /** The reference is the plain test of the distance, on the same samples. */
    @ParameterizedTest
    @CsvSource({"0.5, 0", "1, 0.1"})
    @Tag("long")
    void studentisingCostsAtMostFourPointsOfPower(double shift, double wild) {
        List<Outcome> outcomes =
                simulate(HuberOt.huber().with("permutations", 99).with("replicates", 100), shift, wild, 1000);
        PlainPermutations reference = new PlainPermutations(true, 99);
        Random random = new Random(1);
        double theirs = share(outcomes, outcome -> reference.pValue(outcome.first(), outcome.second(), random) <= 0.05);
        System.out.printf(
                Locale.ROOT,
                "shift %s, wild %s: rejected %.3f against %.3f, band held %.3f%n",
                shift,
                wild,
                share(outcomes, Outcome::rejects),
                theirs,
                share(outcomes, Outcome::holds));
        assertThat(share(outcomes, Outcome::rejects)).isGreaterThanOrEqualTo(theirs - 0.04);
        assertThat(share(outcomes, Outcome::holds)).isGreaterThan(0.93);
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
                .with("test", "distance")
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
