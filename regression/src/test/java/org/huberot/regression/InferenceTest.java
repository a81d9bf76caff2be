package org.huberot.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.distribution.continuous.TDistribution;
import org.huberot.HuberOt;
import org.huberot.api.Barycenter;
import org.huberot.api.Covariates;
import org.huberot.api.Findings;
import org.huberot.api.LineMeasure;
import org.huberot.api.Regression;
import org.huberot.api.Sample;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Bands, tests and flags: against closed forms, and by how often they are right. */
class InferenceTest {
    private static final double[] STANDARD = Trend.standard(4);
    private static final String LEVELS = "0.125,0.375,0.625,0.875";

    /** With a thousand samples a rate of 95% is measured to 0.7%, so the promised 92 to 98% are four standard errors each way. */
    private static final int SAMPLES = 1000;

    @Test
    void twoGroupsUnderLeastSquaresGiveWelchsStandardErrorAndStudentsInterval() {
        double[] y = {1, 4, 2, 8, 5, 11, 9, 17, 12, 6};
        Covariates arms = Covariates.none(10)
                .withLabels(
                        "arm",
                        IntStream.range(0, 10).mapToObj(i -> i < 5 ? "a" : "b").toList());

        Findings findings = HuberOt.estimator("mean")
                .with("levels", 0.5)
                .regress(Trend.points(y), arms)
                .findings();

        // The means are 4 and 11, and the variances 7.5 and 16.5.
        double error = Math.sqrt(7.5 / 5 + 16.5 / 5);
        TDistribution student = new TDistribution(8);
        assertThat(Trend.coefficient(findings, "arm=b", "standardError")[0]).isCloseTo(error, within(1e-12));
        assertThat(Trend.coefficient(findings, "arm=b", "upper")[0])
                .isCloseTo(7 + student.inverseCumulativeProbability(0.975) * error, within(1e-7));
        assertThat(findings.table("tests").numbers("pValue")[0])
                .isCloseTo(2 * student.cumulativeProbability(-7 / error), within(1e-9));
    }

    @Test
    void residualsAreTheDistancesToThePredictionsAndFlagWrongTails() {
        Trend trend = Trend.draw(new Random(1), 60, Trend.standard(20), Trend.Flaw.TAIL);
        Regression model = trend.fit(HuberOt.huber());

        Findings.Table residuals = model.findings().table("residuals");

        List<Barycenter> fitted = model.predict(trend.covariates());
        for (int i = 0; i < 60; i++) {
            assertThat(residuals.numbers("distance")[i])
                    .isCloseTo(
                            Math.sqrt(Trend.squaredGap(
                                    trend.sample().lines().get(i), fitted.get(i).line())),
                            within(1e-9));
        }
        assertThat(residuals.column("id")).isEqualTo(trend.sample().ids());
        assertThat(residuals.column("flagged").subList(0, 9)).containsOnly(true);
        assertThat(residuals.column("flagged").subList(9, 60)).containsOnly(false);
        assertThat(model.findings().table("tests").numbers("pValue")[0]).isLessThan(1e-6);
    }

    /** Inputs in the order of x, whose errors follow an autoregression. */
    private static Trend series(Random random, int inputs, double correlation, boolean dated) {
        double[] x = IntStream.range(0, inputs)
                .mapToDouble(i -> -1 + 2.0 * i / (inputs - 1))
                .toArray();
        double[] errors = {random.nextGaussian(), random.nextGaussian()};
        List<LineMeasure> lines = new ArrayList<>();
        for (double each : x) {
            Arrays.setAll(
                    errors,
                    k -> correlation * errors[k] + Math.sqrt(1 - correlation * correlation) * random.nextGaussian());
            lines.add(Trend.normal(STANDARD, 2 * each + 0.5 * errors[0], 2 + each / 2 + 0.2 * errors[1]));
        }
        List<String> ids = IntStream.range(0, inputs)
                .mapToObj(i -> dated ? LocalDate.of(2020, 1, 1).plusDays(i).toString() : "s" + i)
                .toList();
        return new Trend(Sample.of(ids, lines), Covariates.of("x", x));
    }

    @Test
    void datedInputsAreASeriesInWhateverOrderTheyCome() {
        Trend trend = series(new Random(2), 100, 0.7, true);
        int[] shuffled = IntStream.range(0, 100).map(i -> 37 * i % 100).toArray();
        HuberOt huber = HuberOt.huber().with("levels", LEVELS);

        Findings findings = huber.regress(
                        trend.sample().select(shuffled), trend.covariates().select(shuffled))
                .findings();

        double[] errors = Trend.coefficient(findings, "x", "standardError");
        assertThat(findings.values()).containsEntry("dependence", "serial");
        assertThat(errors)
                .containsExactly(Trend.coefficient(trend.fit(huber).findings(), "x", "standardError"), within(1e-9));
        assertThat(errors[1])
                .isGreaterThan(
                        Trend.coefficient(
                                trend.fit(huber.with("dependence", "none")).findings(), "x", "standardError")[1]);
    }

    @Test
    void anUndatedSeriesAndAShortOneGetANote() {
        Findings undated =
                series(new Random(3), 100, 0.7, false).fit(HuberOt.huber()).findings();
        Findings brief = series(new Random(3), 7, 0, true).fit(HuberOt.huber()).findings();

        assertThat(undated.values()).containsEntry("dependence", "none");
        assertThat(undated.notes()).anyMatch(note -> note.contains("`--dependence serial` if they follow"));
        assertThat(brief.notes()).anyMatch(note -> note.contains("so few dates"));
        HuberOt serial = HuberOt.huber().with("dependence", "serial");
        assertThat(series(new Random(3), 14, 0.5, true).fit(serial).findings().notes())
                .anyMatch(note -> note.contains("weak tests"));
        assertThat(series(new Random(3), 40, 0.5, true).fit(serial).findings().notes())
                .noneMatch(note -> note.contains("weak tests"));
        assertThat(Trend.clean(3, 100, 4).fit(HuberOt.huber()).findings().notes())
                .isEmpty();
    }

    @Test
    void numberedIdsGiveTheOrderOfASeries() {
        Trend trend = series(new Random(6), 100, 0.7, false);
        int[] shuffled = IntStream.range(0, 100).map(i -> 37 * i % 100).toArray();
        HuberOt serial = HuberOt.huber().with("levels", LEVELS).with("dependence", "serial");

        Findings findings = serial.regress(
                        trend.sample().select(shuffled), trend.covariates().select(shuffled))
                .findings();

        assertThat(Trend.coefficient(findings, "x", "upper"))
                .containsExactly(Trend.coefficient(trend.fit(serial).findings(), "x", "upper"), within(1e-9));
        assertThat(findings.notes()).anyMatch(note -> note.contains("the numbers in their ids"));
    }

    @Test
    void aWrongCovariateDoesNotLookLikeASeries() {
        for (int seed = 0; seed < 10; seed++) {
            Trend trend = Trend.clean(seed, 40, 4);
            double[] x = trend.covariates().numbers("x");
            x[20] = -999;

            assertThat(HuberOt.huber()
                            .with("levels", LEVELS)
                            .regress(trend.sample(), Covariates.of("x", x))
                            .findings()
                            .notes())
                    .noneMatch(note -> note.contains("neighbouring"));
        }
    }

    @Test
    void theTestOfCategoriesDoesNotDependOnTheBaseline() {
        Trend trend = Trend.clean(7, 40, 4);
        List<String> labels = IntStream.range(0, 40)
                .mapToObj(i -> i == 0 ? "lone" : i % 3 == 0 ? "a" : "b")
                .toList();

        List<Findings> both = Stream.of(List.of("lone", "a", "b"), List.of("a", "b", "lone"))
                .map(order -> HuberOt.huber()
                        .regress(trend.sample(), trend.covariates().withLabels("arm", labels, order))
                        .findings())
                .toList();

        assertThat(both.get(0).table("tests").numbers("statistic"))
                .containsExactly(both.get(1).table("tests").numbers("statistic"), within(1e-6));
        assertThat(both.get(0).notes()).anyMatch(note -> note.contains("baseline arm=lone has one input"));
    }

    /** How often some rows of a band hold the truth, level by level and at all levels together. */
    private static final class Coverage {
        private double pointwise;
        private double simultaneous;
        private int count;

        void add(Findings.Table table, int firstRow, double[] truth) {
            IntPredicate held = holds(table, firstRow, truth, "lower", "upper");
            pointwise += IntStream.range(0, 4).filter(held).count() / 4.0;
            simultaneous += IntStream.range(0, 4)
                            .allMatch(holds(table, firstRow, truth, "simultaneousLower", "simultaneousUpper"))
                    ? 1
                    : 0;
            count++;
        }

        private static IntPredicate holds(
                Findings.Table table, int firstRow, double[] truth, String lower, String upper) {
            double[] lows = table.numbers(lower);
            double[] highs = table.numbers(upper);
            return k -> lows[firstRow + k] <= truth[k] && truth[k] <= highs[firstRow + k];
        }

        double[] rates() {
            return new double[] {pointwise / count, simultaneous / count};
        }
    }

    @Tag("long")
    @ParameterizedTest
    @CsvSource({
        "huber, 30, 0",
        "huber, 200, 0",
        "outside-huber, 30, 0",
        "w2-median, 30, 0",
        "huber, 30, 0.5",
        "huber, 200, 0.5"
    })
    void bandsCoverAndTestsHoldTheirLevel(String estimator, int inputs, double correlation) {
        HuberOt method = HuberOt.estimator(estimator)
                .with("levels", LEVELS)
                .with("threads", 1)
                .with("dependence", correlation > 0 ? "serial" : "auto");
        Random random = new Random(4);
        Coverage slope = new Coverage();
        Coverage prediction = new Coverage();
        double[] alarms = new double[3];
        List<String> arms =
                IntStream.range(0, inputs).mapToObj(i -> "arm" + i % 3).toList();
        Covariates at = Covariates.of("x", 0.5).with("idle", 0.3).withLabels("arm", List.of("arm1"));
        for (int replicate = 0; replicate < SAMPLES; replicate++) {
            Trend trend = series(random, inputs, correlation, false);
            Covariates covariates = trend.covariates()
                    .with(
                            "idle",
                            DoubleStream.generate(random::nextGaussian)
                                    .limit(inputs)
                                    .toArray())
                    .withLabels("arm", arms);

            Regression model = method.regress(trend.sample(), covariates);

            Findings findings = model.findings();
            slope.add(
                    findings.table("coefficients"),
                    4,
                    Arrays.stream(STANDARD).map(z -> 2 + z / 2).toArray());
            prediction.add(
                    model.bands(at).table("bands"),
                    0,
                    Trend.truth(STANDARD, 0.5).values());
            alarms[0] += findings.table("tests").numbers("pValue")[1] < 0.05 ? 1.0 / SAMPLES : 0;
            alarms[1] += findings.table("tests").numbers("pValue")[2] < 0.05 ? 1.0 / SAMPLES : 0;
            alarms[2] += Collections.frequency(findings.table("residuals").column("flagged"), true)
                    / (double) inputs
                    / SAMPLES;
        }
        assertThat(DoubleStream.concat(Arrays.stream(slope.rates()), Arrays.stream(prediction.rates())))
                .allMatch(rate -> rate >= 0.92 && rate <= 0.98);
        assertThat(alarms[0]).as("a number without effect").isBetween(0.02, 0.07);
        assertThat(alarms[1]).as("categories without effect").isBetween(0.02, 0.07);
        assertThat(alarms[2]).as("clean inputs that are flagged").isLessThan(0.01);
    }

    @Tag("long")
    @ParameterizedTest
    @ValueSource(ints = {30, 200})
    void localBandsCoverACurvedTrend(int inputs) {
        // About the bandwidth that cross-validation chooses, at which the bias of a line is as large as its noise.
        HuberOt method = HuberOt.huber(0.7)
                .with("regressor", "local")
                .with("bandwidth", 0.4 * Math.pow(inputs, -0.2))
                .with("levels", LEVELS)
                .with("dependence", "none")
                .with("threads", 1);
        Random random = new Random(5);
        Coverage coverage = new Coverage();
        for (int replicate = 0; replicate < SAMPLES; replicate++) {
            double[] x = random.doubles(inputs, -1, 1).toArray();
            Sample sample = Sample.of(Arrays.stream(x)
                    .mapToObj(each -> Trend.normal(
                            STANDARD,
                            Math.sin(3 * each) + 0.5 * random.nextGaussian(),
                            2 + 0.2 * random.nextGaussian()))
                    .toList());

            Findings bands = method.regress(sample, Covariates.of("x", x)).bands(Covariates.of("x", 0.5));

            coverage.add(
                    bands.table("bands"),
                    0,
                    Trend.normal(STANDARD, Math.sin(1.5), 2).values());
        }
        assertThat(Arrays.stream(coverage.rates())).allMatch(rate -> rate >= 0.92 && rate <= 0.98);
    }
}
