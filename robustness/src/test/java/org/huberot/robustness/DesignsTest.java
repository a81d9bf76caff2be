package org.huberot.robustness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.huberot.robustness.CompareTest.groups;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;
import org.huberot.HuberOt;
import org.huberot.api.Findings;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.api.TimeOrder;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Tests and bands for inputs that are unequal, matched or in time. The configs in examples measure the rates on more samples. */
class DesignsTest {
    private static final HuberOt MEAN = HuberOt.estimator("mean").with("levels", 0.5);
    /** A given cutoff needs no bootstrap. */
    private static final HuberOt QUICK =
            HuberOt.huber(1.5).with("permutations", 39).with("replicates", 40);

    private static Sample shifts(double... values) {
        return Models.translations(Arrays.stream(values));
    }

    private static double[] normal(Random random, int count, double mean, double spread) {
        return DoubleStream.generate(() -> mean + spread * random.nextGaussian())
                .limit(count)
                .toArray();
    }

    private static double[] series(Random random, int count, double correlation) {
        return DoubleStream.iterate(
                        random.nextGaussian(),
                        last -> correlation * last + Math.sqrt(1 - correlation * correlation) * random.nextGaussian())
                .limit(count)
                .toArray();
    }

    private static Sample dated(Sample sample) {
        return Sample.of(
                IntStream.range(0, sample.size())
                        .mapToObj(day -> LocalDate.of(2024, 1, 1).plusDays(day).toString())
                        .toList(),
                sample.measures());
    }

    private static Sample drawn(int inputs, Supplier<Measure> input) {
        return Sample.of(Stream.generate(input).limit(inputs).toList());
    }

    /** The share of 400 samples that are rejected. At the level 5% its standard error is 1.1%. */
    private static double rejected(HuberOt method, Function<Random, Map<String, Sample>> design) {
        return rejected(method, design, 400);
    }

    private static double rejected(HuberOt method, Function<Random, Map<String, Sample>> design, int samples) {
        return IntStream.range(0, samples)
                        .filter(seed -> method.with("seed", seed)
                                        .analyzeGroups(
                                                "compare",
                                                design.apply(method.context().random(seed)))
                                        .number("pValue")
                                <= 0.05)
                        .count()
                / (double) samples;
    }

    @Test
    void aSmallWideGroupIsRejectedOneTimeInTwentyWhereThePlainTestFails() {
        Function<Random, Map<String, Sample>> design =
                random -> groups(shifts(normal(random, 8, 0, 4)), shifts(normal(random, 24, 0, 1)));
        assertThat(rejected(QUICK.with("levels", 0.5), design)).isBetween(0.02, 0.085);
        assertThat(rejected(
                        MEAN.with("test", "distance").with("permutations", 19).with("replicates", 10), design, 100))
                .isGreaterThan(0.15);
    }

    @Test
    void thinningHoldsTheLevelWhereKeepingAllObservationsFails() {
        Function<Random, Map<String, Sample>> design = random -> groups(
                drawn(12, () -> LineMeasure.fromSamples(normal(random, 4, 0, 1))),
                drawn(12, () -> LineMeasure.fromSamples(normal(random, 20, 0, 1))));
        HuberOt method = QUICK.with("levels", "0.05,0.5,0.95");
        assertThat(rejected(method, design)).isBetween(0.02, 0.085);
        assertThat(rejected(method.with("observations", "keep"), design, 50)).isGreaterThan(0.3);
    }

    @Test
    void thinningDrawsWithoutReplacementFromCountsAndLeavesLikeGroupsAlone() {
        LineMeasure counted = LineMeasure.fromHistogram(new double[] {0, 1}, new double[] {2, 6});
        Grouping grouping =
                Grouping.of(groups(drawn(4000, () -> counted), drawn(2, () -> LineMeasure.fromSamples(1, 2, 3, 4))));
        Sample thinned = new EqualCounts(grouping).thinned(new Random(1)).sample(0);
        // Four of eight miss both zeros with the probability 15 / 70; with replacement it would be 0.32.
        assertThat(thinned.lines().stream().filter(line -> line.size() == 1).count() / 4000.0)
                .isCloseTo(15.0 / 70, within(0.02));
        Random random = new Random(2);
        Sample ragged = drawn(20, () -> LineMeasure.fromSamples(normal(random, 5 + random.nextInt(50), 0, 1)));
        assertThat(new EqualCounts(Grouping.of(groups(ragged, ragged))).differ())
                .isFalse();
    }

    @Test
    void theBandLeavesOutZeroExactlyIfTheTestRejects() {
        Random random = new Random(3);
        int rejections = 0;
        for (int sample = 0; sample < 200; sample++) {
            double confidence = sample % 2 == 0 ? 0.95 : 0.8;
            Sample[] all = IntStream.range(0, 2 + sample % 3 / 2)
                    .mapToObj(group ->
                            drawn(6 + 5 * group, () -> LineMeasure.fromSamples(normal(random, 8, 0.3 * group, 1))))
                    .toArray(Sample[]::new);
            Findings findings = QUICK.with("confidence", confidence).analyzeGroups("compare", groups(all));
            Findings.Table band = findings.table("differences");
            boolean rejects = findings.number("pValue") <= 1 - confidence + 1e-12;
            assertThat(Arrays.stream(band.numbers("lower")).anyMatch(end -> end > 0)
                            || Arrays.stream(band.numbers("upper")).anyMatch(end -> end < 0))
                    .isEqualTo(rejects);
            rejections += rejects ? 1 : 0;
        }
        assertThat(rejections).isBetween(40, 160);
    }

    @Test
    void aDifferenceBeyondTheReportedLevelsIsFoundAndShown() {
        Random random = new Random(4);
        DoubleFunction<Sample> group = top -> drawn(
                15,
                () -> LineMeasure.fromHistogram(
                        new double[] {random.nextGaussian(), top + random.nextGaussian()}, new double[] {0.98, 0.02}));
        Findings findings = HuberOt.huber(1.5).analyzeGroups("compare", groups(group.apply(10), group.apply(15)));
        assertThat(findings.number("pValue")).isLessThan(0.01);
        assertThat(findings.table("differences").numbers("levels")[19]).isGreaterThan(0.98);
        assertThat(findings.table("differences").numbers("lower")[19]).isBetween(3.0, 5.0);
    }

    @Test
    void pairedMeansGetTheTestOfSignsAndStudentsStandardError() {
        double[] before = {3, 41, -17, 8, 25, -30, 12, 0};
        double[] gains = {1.2, -0.3, 2.1, 0.9, 1.7, 0.4, 1.1, 0.8};
        double[] after =
                IntStream.range(0, 8).mapToDouble(k -> before[k] + gains[k]).toArray();
        DescriptiveStatistics gain = new DescriptiveStatistics(gains);
        long asFar = IntStream.range(0, 256)
                .filter(signs -> Math.abs(IntStream.range(0, 8)
                                .mapToDouble(k -> (signs >> k & 1) == 1 ? gains[k] : -gains[k])
                                .sum())
                        >= gain.getSum() - 1e-9)
                .count();
        Findings findings = MEAN.with("paired-by", "id")
                .with("replicates", 100_000)
                .analyzeGroups("compare", groups(shifts(before), shifts(after)));
        assertThat(findings.number("pValue")).isEqualTo(asFar / 256.0);
        // 2.365 is Student's value for seven degrees of freedom.
        assertThat(findings.table("differences").numbers("lower")[0])
                .isCloseTo(gain.getMean() - 2.365 * gain.getStandardDeviation() / Math.sqrt(8), within(0.01));
    }

    @Test
    void blocksOfUnequalCountsKeepTheDifferenceAndThoseThatLackAGroupAreLeftOut() {
        Random random = new Random(5);
        BiFunction<List<String>, Double, Sample> group = (blocks, shift) -> Sample.of(
                blocks,
                blocks.stream()
                        .map(block ->
                                LineMeasure.fromSamples(100 * block.charAt(0) + shift + 0.01 * random.nextGaussian()))
                        .toList());
        Findings findings = HuberOt.huber()
                .with("paired-by", "id")
                .with("levels", 0.5)
                .analyzeGroups(
                        "compare",
                        groups(
                                group.apply(List.of("a", "a", "a", "a", "b", "c", "c", "z"), 0.0),
                                group.apply(List.of("c", "b", "b", "b", "b", "a", "c"), 2.0)));
        assertThat(findings.number("blocks")).isEqualTo(3);
        assertThat(findings.number("pValue")).isEqualTo(1.0 / 150);
        assertThat(findings.table("differences").numbers("lower")[0]).isBetween(1.95, 2.0);
        assertThat(findings.notes()).anyMatch(note -> note.contains("left out 1 of 4") && note.contains("'z'"));
    }

    @Test
    void pairedCloudsShowAShiftThatTheirSubjectsHide() {
        Random random = new Random(6);
        double[] subjects = normal(random, 10, 0, 20);
        DoubleFunction<Sample> group = shift -> Sample.of(Arrays.stream(subjects)
                .mapToObj(subject -> PointCloud.fromSamples(Stream.generate(
                                () -> new double[] {subject + random.nextGaussian(), shift + random.nextGaussian()})
                        .limit(6)
                        .toArray(double[][]::new)))
                .toList());
        Map<String, Sample> groups = groups(group.apply(0), group.apply(2));
        assertThat(HuberOt.estimator("mean")
                        .with("paired-by", "id")
                        .analyzeGroups("compare", groups)
                        .number("pValue"))
                .isLessThan(0.01);
        assertThat(HuberOt.estimator("mean").analyzeGroups("compare", groups).number("pValue"))
                .isGreaterThan(0.2);
    }

    @Test
    void theErrorOfAMeanInTimeIsThatOfItsCosineTransforms() {
        double[] values = series(new Random(7), 90, 0.5);
        double variance = IntStream.rangeClosed(1, 8)
                        .mapToDouble(wave -> Math.pow(
                                IntStream.range(0, 90)
                                        .mapToDouble(day -> Math.sqrt(2.0 / 90)
                                                * Math.cos(Math.PI * wave * (day + 0.5) / 90)
                                                * values[day])
                                        .sum(),
                                2))
                        .average()
                        .orElseThrow()
                / 90;
        Findings.Table bands = MEAN.with("dependence", "serial")
                .analyze("bands", shifts(values))
                .table("bands");
        assertThat(bands.numbers("standardError")[0]).isCloseTo(Math.sqrt(variance), within(1e-9));
        // 2.306 is Student's value for eight degrees of freedom.
        assertThat(bands.numbers("upper")[0] - bands.numbers("estimate")[0])
                .isCloseTo(2.306 * Math.sqrt(variance), within(1e-3));
    }

    @Test
    void datedSeriesHoldTheLevelWhereIgnoringTimeFails() {
        Function<Random, Map<String, Sample>> design =
                random -> groups(dated(shifts(series(random, 45, 0.5))), dated(shifts(series(random, 45, 0.5))));
        assertThat(rejected(QUICK.with("levels", 0.5), design)).isBetween(0.02, 0.09);
        assertThat(rejected(QUICK.with("levels", 0.5).with("dependence", "none"), design, 150))
                .isGreaterThan(0.15);
    }

    @Test
    void timeIsReadFromTheDatesAndNotFromTheOrderOfASortedFile() {
        Random random = new Random(8);
        UnaryOperator<Sample> sorted = sample -> sample.select(IntStream.range(0, sample.size())
                .boxed()
                .sorted(Comparator.comparingDouble(
                        input -> sample.lines().get(input).mean()))
                .mapToInt(Integer::intValue)
                .toArray());
        Sample days = dated(shifts(series(random, 90, 0.7)));
        Findings inOrder = MEAN.analyze("bands", days);
        assertThat(inOrder.values()).containsEntry("dependence", "serial");
        assertThat(MEAN.analyze("bands", sorted.apply(days)).table("bands").numbers("standardError")[0])
                .isCloseTo(inOrder.table("bands").numbers("standardError")[0], within(1e-9));

        Findings undated = MEAN.analyze("bands", Sample.of(days.measures()));
        assertThat(undated.values()).containsEntry("dependence", "none");
        assertThat(undated.notes()).anyMatch(note -> note.contains("--dependence serial"));
        assertThat(MEAN.analyze("bands", sorted.apply(shifts(normal(random, 90, 0, 1))))
                        .notes())
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            2024-02-01;2023-12-31;2024-01-15 | 2 0 1
            2024-01-01T10:00;2024-01-01 9:30:15;2024-01-01T23:59:59Z | 1 0 2
            1999;1990;2005 | 1 0 2
            2024-Q1;2023-Q4;2024-Q2 | 1 0 2
            Feb 2024;December 2023;Jan 2024 | 2 0 1
            13/01/2024;02/02/2024;01/01/2024 | 1 2 0
            01/13/2024;02/02/2024;01/01/2024 | 1 2 0
            01/02/2024;01/03/2024;02/01/2024 | 0 1 2
            02/01/2024;01/02/2024;01/01/2024 |
            10:30;9:15;23:00 | 1 0 2
            1;2;3 |
            1001;1002;1003 |
            2024-01-01;s02;2024-01-03 |
            """)
    void idsAreTimesOnlyIfAllReadOneWay(String ids, @Nullable String places) {
        assertThat(TimeOrder.places(List.of(ids.split(";")))
                        .map(found ->
                                Arrays.stream(found).mapToObj(String::valueOf).collect(Collectors.joining(" "))))
                .isEqualTo(Optional.ofNullable(places));
    }

    @Test
    void underOneSeedThinningKeepsOtherRanksOfOtherData() {
        Random random = new Random(4);
        // One observation is kept of each of three inputs, so their mean is normal with the variance 1/3.
        double[] gaps = DoubleStream.generate(() -> {
                    Map<String, Sample> design = groups(
                            drawn(3, () -> LineMeasure.fromSamples(normal(random, 1, 0, 1))),
                            drawn(3, () -> LineMeasure.fromSamples(normal(random, 50, 0, 1))));
                    Grouping thinned = new EqualCounts(Grouping.of(design)).thinned(new Random(1));
                    return thinned.sample(1).lines().stream()
                            .mapToDouble(LineMeasure::mean)
                            .average()
                            .orElseThrow();
                })
                .limit(1200)
                .toArray();
        assertThat(Arrays.stream(gaps).average().orElseThrow()).isCloseTo(0, within(0.06));
        assertThat(Arrays.stream(gaps).map(gap -> gap * gap).average().orElseThrow())
                .isCloseTo(1.0 / 3, within(0.05));
    }

    @Test
    void tiedObservationsAreCountedAsTheyWereGiven() {
        Function<Random, Map<String, Sample>> design = random -> groups(
                drawn(
                        30,
                        () -> LineMeasure.fromSamples(
                                random.doubles(30).map(u -> u < 0.02 ? 1 : 0).toArray())),
                drawn(
                        30,
                        () -> LineMeasure.fromSamples(
                                random.doubles(300).map(u -> u < 0.02 ? 1 : 0).toArray())));
        HuberOt method = QUICK.with("levels", "0.5,0.95,0.99");
        assertThat(method.analyzeGroups("compare", design.apply(new Random(1))).notes())
                .anyMatch(note -> note.contains("average 30 observations") && note.contains("and 300 in"));
        assertThat(rejected(method, design, 100)).isLessThan(0.12);
    }

    @Test
    void percentagesFromUnequalSamplesGetANote() {
        Random random = new Random(2);
        Function<Integer, Measure> shares = count -> {
            LineMeasure bins = LineMeasure.fromSamples(
                    random.doubles(count).map(u -> Math.floor(-3 * Math.log(u))).toArray());
            return LineMeasure.fromHistogram(
                    bins.values(),
                    Arrays.stream(bins.masses())
                            .map(mass -> Math.rint(1000 * mass) / 10)
                            .toArray());
        };
        Sample large = drawn(10, () -> shares.apply(487));
        assertThat(QUICK.analyzeGroups("compare", groups(drawn(10, () -> shares.apply(23)), large))
                        .notes())
                .anyMatch(note -> note.contains("percentages"));
        assertThat(QUICK.analyzeGroups("compare", groups(drawn(10, () -> shares.apply(487)), large))
                        .notes())
                .noneMatch(note -> note.contains("percentages"));
    }

    @Test
    void weeksShowTheirDependenceTogetherAndShortSeriesSayWhatTheyAssume() {
        Sample days = dated(shifts(series(new Random(3), 7 * 20, 0.8)));
        Map<String, Sample> weeks = new LinkedHashMap<>();
        IntStream.range(0, 20)
                .forEach(week -> weeks.put(
                        "w" + week,
                        days.select(IntStream.range(7 * week, 7 * week + 7).toArray())));
        assertThat(QUICK.with("levels", 0.5).analyzeGroups("compare", weeks).notes())
                .anyMatch(note -> note.contains("taken as a series"))
                .noneMatch(note -> note.contains("spreads are unequal"));
        assertThat(MEAN.analyze("bands", dated(shifts(1, 5, 2, 6, 1, 4))).notes())
                .anyMatch(note -> note.contains("so few dates"));
        assertThat(MEAN.analyze("bands", shifts(1, 5, 2, 6, 1, 4)).notes())
                .noneMatch(note -> note.contains("so few dates"));
    }
}
