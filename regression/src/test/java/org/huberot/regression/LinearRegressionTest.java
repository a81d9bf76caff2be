package org.huberot.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;
import org.huberot.HuberOt;
import org.huberot.api.Barycenter;
import org.huberot.api.Covariates;
import org.huberot.api.Findings;
import org.huberot.api.LineMeasure;
import org.huberot.api.Regression;
import org.huberot.api.Sample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The linear model against closed forms, brute force and the centers that it extends. */
class LinearRegressionTest {
    private static final double[] LEVELS = {0.013, 0.21, 0.37, 0.49, 0.71, 0.93, 0.997};

    private static HuberOt method(String settings) {
        HuberOt method = HuberOt.huber();
        String[] words = settings.split("[ =]", -1);
        for (int k = 0; k < words.length; k += 2) {
            method = method.with(words[k], words[k + 1]);
        }
        return method;
    }

    /** Samples of 2, 3, 4 or 6 values, whose levels all are twelfths. */
    private static Sample uneven(Random random, int count) {
        return Sample.of(IntStream.range(0, count)
                .mapToObj(i -> LineMeasure.fromSamples(random.doubles(new int[] {2, 3, 4, 6}[random.nextInt(4)])
                        .map(u -> Math.pow(3 * u, 2))
                        .toArray()))
                .toList());
    }

    private static void assertAlike(LineMeasure found, LineMeasure expected, double tolerance) {
        for (double level : LEVELS) {
            assertThat(found.quantile(level)).isCloseTo(expected.quantile(level), within(tolerance));
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"cutoff=auto", "cutoff=0.3", "estimator=mean", "estimator=median", "estimator=outside-huber"})
    void withoutCovariatesItIsTheCenter(String settings) {
        Sample sample = uneven(new Random(1), 12);

        Barycenter predicted = method(settings)
                .regress(sample, Covariates.none(12))
                .predict(Covariates.none(1))
                .get(0);

        Barycenter center = method(settings).fit(sample);
        assertThat(predicted.line().values()).isEqualTo(center.line().values());
        assertThat(predicted.objective()).isEqualTo(center.objective());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "cutoff=0.7",
                "estimator=mean",
                "estimator=median",
                "cost=pseudo-huber cutoff=0.5",
                "cost=power exponent=1.3",
                "cost=power exponent=3",
                "cost=expectile asymmetry=0.8",
                "cost=quantile asymmetry=0.3",
                "estimator=outside-huber cutoff=0.6",
                "estimator=w2-median"
            })
    void aCategoryAlonePredictsTheCenterOfItsInputs(String settings) {
        Random random = new Random(2);
        Sample sample =
                uneven(random, 33).withWeights(random.doubles(33, 0.5, 2).toArray());
        List<String> labels = IntStream.range(0, 33)
                .mapToObj(i -> "abc".substring(i % 3, i % 3 + 1))
                .toList();

        List<Barycenter> predicted = method(settings)
                .regress(sample, Covariates.none(33).withLabels("arm", labels))
                .predict(Covariates.none(3).withLabels("arm", labels.subList(0, 3)));

        for (int arm = 0; arm < 3; arm++) {
            Sample own = sample.select(
                    IntStream.iterate(arm, i -> i < 33, i -> i + 3).toArray());
            assertThat(predicted.get(arm).converged()).isTrue();
            assertAlike(predicted.get(arm).line(), method(settings).fit(own).line(), 1e-5);
        }
    }

    /** Petersen and Müller's weighted mean of the quantiles, made to rise by the max–min formula. */
    private static double[] frechet(Sample sample, double[][] x, double[] at) {
        int n = x.length;
        double[] mean = IntStream.range(0, at.length)
                .mapToDouble(j -> Arrays.stream(x).mapToDouble(row -> row[j]).sum() / n)
                .toArray();
        RealMatrix centered = MatrixUtils.createRealMatrix(x);
        for (int i = 0; i < n; i++) {
            centered.setRowVector(i, centered.getRowVector(i).subtract(MatrixUtils.createRealVector(mean)));
        }
        RealMatrix precision =
                MatrixUtils.inverse(centered.transposeMultiply(centered).scalarMultiply(1.0 / n));
        double[] weights = centered.multiply(precision)
                .operate(IntStream.range(0, at.length)
                        .mapToDouble(j -> at[j] - mean[j])
                        .toArray());
        double[] raw = IntStream.range(0, 12)
                .mapToDouble(k -> IntStream.range(0, n)
                                .mapToDouble(i ->
                                        (1 + weights[i]) * sample.lines().get(i).quantile((k + 0.5) / 12))
                                .sum()
                        / n)
                .toArray();
        return IntStream.range(0, 12)
                .mapToDouble(k -> IntStream.rangeClosed(0, k)
                        .mapToDouble(from -> IntStream.range(k, 12)
                                .mapToDouble(to -> Arrays.stream(raw, from, to + 1)
                                        .average()
                                        .orElseThrow())
                                .min()
                                .orElseThrow())
                        .max()
                        .orElseThrow())
                .toArray();
    }

    @ParameterizedTest
    @ValueSource(strings = {"cutoff=inf", "estimator=mean", "cost=quadratic", "estimator=outside-huber cutoff=inf"})
    void withoutACutoffItIsFrechetRegression(String settings) {
        Random random = new Random(3);
        Sample sample = uneven(random, 15);
        double[] a = random.doubles(15).map(u -> Math.exp(4 * u)).toArray();
        double[] b = random.doubles(15, 1990, 2020).toArray();
        List<String> arms =
                IntStream.range(0, 15).mapToObj(i -> i % 4 == 0 ? "b" : "a").toList();
        double[][] x = IntStream.range(0, 15)
                .mapToObj(i -> new double[] {a[i], b[i], i % 4 == 0 ? 1 : 0})
                .toArray(double[][]::new);

        Regression model = method(settings)
                .regress(sample, Covariates.of("a", a).with("b", b).withLabels("arm", arms));

        int pooled = 0;
        for (double[] at : new double[][] {{3, 2000, 0}, {20, 2015, 1}, {-90, 1900, 1}, {300, 2100, 0}}) {
            double[] expected = frechet(sample, x, at);
            Covariates point = Covariates.of("b", at[1])
                    .withLabels("arm", List.of(at[2] == 1 ? "b" : "a"))
                    .with("a", at[0]);
            assertAlike(model.predict(point).get(0).line(), LineMeasure.fromSamples(expected), 1e-9);
            pooled += Arrays.stream(expected).distinct().count() < 8 ? 1 : 0;
        }
        assertThat(pooled).as("predictions that needed the projection").isPositive();
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, 0.2, 0.9})
    void aKinkedCostGivesTheBestLineThroughTwoInputs(double asymmetry) {
        Random random = new Random(4);
        for (int trial = 0; trial < 10; trial++) {
            double[] x = random.doubles(19).toArray();
            double[] y = Arrays.stream(x)
                    .map(u -> u + Math.tan(Math.PI * random.nextDouble()))
                    .toArray();
            DoubleBinaryOperator loss = (intercept, slope) -> IntStream.range(0, 19)
                    .mapToDouble(i -> y[i] - intercept - slope * x[i])
                    .map(r -> r > 0 ? asymmetry * r : (asymmetry - 1) * r)
                    .sum();
            double best = Double.POSITIVE_INFINITY;
            for (int i = 0; i < 19; i++) {
                for (int j = 0; j < i; j++) {
                    double slope = (y[i] - y[j]) / (x[i] - x[j]);
                    best = Math.min(best, loss.applyAsDouble(y[i] - slope * x[i], slope));
                }
            }

            Regression model = method("cost=quantile leverage=keep asymmetry=" + asymmetry)
                    .regress(Trend.points(y), Covariates.of("x", x));

            double intercept = Trend.predict(model, 0).mean();
            assertThat(loss.applyAsDouble(intercept, Trend.predict(model, 1).mean() - intercept))
                    .isCloseTo(best, within(1e-7 * best));
        }
    }

    /** The objectives are convex, so the fit is their minimum if and only if the clipped residuals are orthogonal to the design. */
    @ParameterizedTest
    @ValueSource(strings = {"huber", "outside-huber"})
    void theClippedResidualsBalanceAtEveryLevel(String estimator) {
        Trend trend = Trend.draw(new Random(5), 40, Trend.standard(20), Trend.Flaw.TAIL);
        double[] x = trend.covariates().numbers("x");

        List<Barycenter> fitted = trend.fit(
                        HuberOt.estimator(estimator).with("cutoff", 0.4).with("leverage", "keep"))
                .predict(trend.covariates());

        double[][] sums = new double[20][2];
        for (int i = 0; i < 40; i++) {
            LineMeasure input = trend.sample().lines().get(i);
            double distance = Math.sqrt(Trend.squaredGap(input, fitted.get(i).line()));
            for (int k = 0; k < 20; k++) {
                double residual = input.value(k) - fitted.get(i).line().value(k);
                double pull = residual * Math.min(1, 0.4 / (estimator.equals("huber") ? Math.abs(residual) : distance));
                sums[k][0] += pull;
                sums[k][1] += pull * x[i];
            }
        }
        assertThat(Arrays.stream(sums).mapToDouble(Vectors::largest).max().orElseThrow())
                .isLessThan(1e-8);
    }

    @Test
    void coefficientsAreInTheUnitsOfTheCovariates() {
        double[] year = IntStream.range(0, 12).mapToDouble(i -> 1950 + 5 * i).toArray();
        List<String> sex =
                IntStream.range(0, 12).mapToObj(i -> i % 3 == 0 ? "f" : "m").toList();
        Sample sample = Sample.of(IntStream.range(0, 12)
                .mapToObj(i ->
                        LineMeasure.fromSamples(-100 + 0.1 * year[i], -300 + 0.25 * year[i] + (i % 3 == 0 ? 4 : 0)))
                .toList());

        Findings findings = HuberOt.huber()
                .with("levels", "0.25,0.75")
                .regress(sample, Covariates.of("year", year).withLabels("sex", sex, List.of("m", "f")))
                .findings();

        assertThat(Trend.coefficient(findings, "(intercept)", "estimate"))
                .containsExactly(new double[] {-100, -300}, within(1e-6));
        assertThat(Trend.coefficient(findings, "year", "estimate"))
                .containsExactly(new double[] {0.1, 0.25}, within(1e-9));
        assertThat(Trend.coefficient(findings, "sex=f", "estimate")).containsExactly(new double[] {0, 4}, within(1e-7));
        assertThat(findings.table("residuals").column("flagged")).containsOnly(false);
    }

    @ParameterizedTest
    @CsvSource({
        "huber, 1e-150, 0",
        "huber, 1e150, 0",
        "huber, 1, 1e9",
        "outside-huber, 1e-100, 0",
        "outside-huber, 1, 1e9",
        "median, 1e100, 0"
    })
    void theFitFollowsTheUnitsOfTheData(String estimator, double scale, double shift) {
        Trend trend = Trend.clean(6, 31, 10);
        Sample moved = Sample.of(trend.sample().lines().stream()
                .map(line -> LineMeasure.fromSamples(
                        Arrays.stream(line.values()).map(y -> shift + scale * y).toArray()))
                .toList());
        Covariates seconds = Covariates.of(
                "x",
                Arrays.stream(trend.covariates().numbers("x"))
                        .map(x -> 1.7e9 + 1e4 * x)
                        .toArray());

        LineMeasure found = Trend.predict(HuberOt.estimator(estimator).regress(moved, seconds), 1.7e9 + 5e3);

        assertThat(Arrays.stream(found.values()).map(y -> (y - shift) / scale).toArray())
                .containsExactly(
                        Trend.predict(trend.fit(HuberOt.estimator(estimator)), 0.5)
                                .values(),
                        within(1e-5));
    }

    @ParameterizedTest
    @ValueSource(strings = {"regressor=linear", "estimator=outside-huber", "regressor=local"})
    void resultsDoNotDependOnTheThreads(String settings) {
        Trend trend = Trend.clean(7, 30, 60);
        Covariates at = Covariates.of("x", -0.3, 0.4);

        List<Object> results = Stream.of(1, 3)
                .map(threads -> trend.fit(method(settings).with("threads", threads)))
                .<Object>map(model ->
                        List.of(model.findings().tables(), model.bands(at).tables()))
                .toList();

        assertThat(results.get(0)).isEqualTo(results.get(1));
    }

    @Test
    void theSettingsOfAPredictionRepeatIt() {
        Trend trend = Trend.clean(8, 30, 10);
        Barycenter first =
                trend.fit(HuberOt.huber()).predict(Covariates.of("x", 0.2)).get(0);

        LineMeasure again = Trend.predict(trend.fit(HuberOt.huber().with(first.settings())), 0.2);

        assertThat(first.settings().findCutoff()).isPresent();
        assertThat(again.values()).isEqualTo(first.line().values());
    }

    @Test
    void theCutoffOfManyInputsIsThatOfTheirTrueErrorsInAnyOrder() {
        Random random = new Random(11);
        double[] x = random.doubles(3000).toArray();
        double[] errors =
                DoubleStream.generate(random::nextGaussian).limit(3000).toArray();
        Sample sample = Trend.points(IntStream.range(0, 3000)
                .mapToDouble(i -> 100 * x[i] + errors[i])
                .toArray());
        int[] shuffled = IntStream.range(0, 3000).map(i -> 7 * i % 3000).toArray();

        double cutoff = HuberOt.huber()
                .regress(sample, Covariates.of("x", x))
                .findings()
                .number("cutoff");

        assertThat(cutoff)
                .isCloseTo(
                        HuberOt.huber()
                                .fit(Trend.points(errors))
                                .facts()
                                .cutoff()
                                .orElseThrow(),
                        withinPercentage(3));
        assertThat(HuberOt.huber()
                        .regress(sample.select(shuffled), Covariates.of("x", x).select(shuffled))
                        .findings()
                        .number("cutoff"))
                .isCloseTo(cutoff, within(1e-9));
    }

    @Test
    void tooManyLevelsAreThinnedWithANote() {
        Random random = new Random(9);
        double[] x = random.doubles(400).toArray();
        Sample sample = Sample.of(IntStream.range(0, 400)
                .mapToObj(i -> LineMeasure.fromHistogram(
                        random.doubles(20).map(u -> u + 3 * x[i]).toArray(),
                        random.doubles(20).toArray()))
                .toList());

        Barycenter prediction = HuberOt.huber()
                .regress(sample, Covariates.of("x", x))
                .predict(Covariates.of("x", 0.5))
                .get(0);

        assertThat(prediction.notes()).anyMatch(note -> note.contains("too many different quantile levels"));
        assertThat(prediction.line().quantile(0.5)).isCloseTo(2, within(0.03));
    }

    @Test
    void aBudgetThatIsTooSmallIsReported() {
        Regression model = Trend.clean(10, 30, 10).fit(method("estimator=median max-iterations=1"));

        assertThat(model.predict(Covariates.of("x", 0)).get(0).converged()).isFalse();
        assertThat(model.findings().converged()).isFalse();
    }
}
