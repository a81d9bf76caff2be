package org.huberot.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.huberot.HuberOt;
import org.huberot.api.Barycenter;
import org.huberot.api.Covariates;
import org.huberot.api.Findings;
import org.huberot.api.InvalidInputException;
import org.huberot.api.PointCloud;
import org.huberot.api.Regression;
import org.huberot.api.Sample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What a regression refuses, what it warns of, and that it is silent otherwise. */
class MessagesTest {
    private static final Trend TREND = Trend.clean(1, 40, 10);
    private static final double[] X = TREND.covariates().numbers("x");
    private static final HuberOt LOCAL = HuberOt.huber().with("regressor", "local");

    private static void assertRefused(HuberOt method, Covariates covariates, String... words) {
        assertThatThrownBy(() -> method.regress(TREND.sample(), covariates))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContainingAll(words);
    }

    private static List<String> labels(int kinds) {
        return IntStream.range(0, 40).mapToObj(i -> "k" + i % kinds).toList();
    }

    @Test
    void collinearCovariatesAreNamed() {
        double[] other = new Random(2).doubles(40).toArray();
        Covariates both = TREND.covariates().with("other", other);

        assertRefused(
                HuberOt.huber(),
                both.with("fahrenheit", Arrays.stream(X).map(x -> 32 + 1.8 * x).toArray()),
                "collinear",
                "'fahrenheit' is fixed by 'x',");
        assertRefused(
                HuberOt.huber(),
                both.withLabels("country", labels(4)).withLabels("region", labels(2)),
                "'region=k1' is fixed by 'country',");
        assertRefused(HuberOt.huber(), both.with("same", Vectors.ones(40)), "'same' is 1 for every input");
        assertRefused(HuberOt.huber(), both.withLabels("id", labels(40)), "'id' alone has 40 categories");
    }

    @Test
    void nearlyCollinearCovariatesGetAWarning() {
        Covariates covariates = TREND.covariates()
                .with("rounded", Arrays.stream(X).map(x -> Math.rint(1000 * x)).toArray());

        Barycenter prediction = HuberOt.huber()
                .regress(TREND.sample(), covariates)
                .predict(covariates.select(0))
                .get(0);

        assertThat(prediction.warnings()).singleElement().asString().contains("nearly collinear", "'rounded'", "'x'");
    }

    @Test
    void missingCovariatesAreRefusedWithTheirRow() {
        assertThatThrownBy(() -> Covariates.of("x", 1, Double.NaN)).hasMessageContaining("'x' is missing in row 2");
        assertRefused(HuberOt.huber(), TREND.covariates().select(0, 1, 2), "40 distributions but 3 rows");
    }

    @Test
    void aPredictionNeedsTheModelsCovariatesAndCategories() {
        Regression model =
                HuberOt.huber().regress(TREND.sample(), TREND.covariates().withLabels("arm", labels(2)));

        assertThatThrownBy(() -> model.predict(Covariates.of("x", 0))).hasMessageContaining("'arm'");
        assertThatThrownBy(() -> model.predict(Covariates.of("x", 0).withLabels("arm", List.of("k7"))))
                .hasMessageContainingAll("k7", "k0");
    }

    @Test
    void whatARegressorCannotDoIsRefusedWithARemedy() {
        assertRefused(HuberOt.huber().with("cost", "biweight"), TREND.covariates(), "convex", "--cost huber");
        assertRefused(HuberOt.estimator("trimmed"), TREND.covariates(), "'trimmed'", "outside-huber");
        assertRefused(LOCAL, Covariates.none(40), "one or two covariates");
        assertRefused(LOCAL, TREND.covariates().withLabels("arm", labels(2)), "--where 'arm=k0'");
        assertRefused(LOCAL.with("bandwidth", "1,2"), TREND.covariates(), "one number for each");
        assertThatThrownBy(() -> HuberOt.huber()
                        .regress(
                                Sample.of(Collections.nCopies(40, PointCloud.fromSamples(new double[][] {{0, 1}}))),
                                TREND.covariates()))
                .hasMessageContaining("--regressor local");
    }

    @ParameterizedTest
    @ValueSource(strings = {"linear", "local"})
    void onlyAPredictionFarOutsideTheDataGetsAWarning(String regressor) {
        Regression model = TREND.fit(HuberOt.huber().with("regressor", regressor));

        List<Barycenter> predictions = model.predict(Covariates.of("x", -1, 0, 1, 3));

        assertThat(predictions.subList(0, 3))
                .allMatch(prediction -> prediction.warnings().isEmpty());
        assertThat(predictions.get(3).warnings()).singleElement().asString().contains("x=3 lies far outside the data");
    }

    @Test
    void anUnseenCombinationGetsAWarningThoughEachValueIsUsual() {
        Random random = new Random(3);
        Covariates covariates = TREND.covariates()
                .with(
                        "y",
                        Arrays.stream(X)
                                .map(x -> x + 0.1 * random.nextGaussian())
                                .toArray());
        Regression model = HuberOt.huber().regress(TREND.sample(), covariates);

        assertThat(model.predict(Covariates.of("x", 0.8).with("y", -0.8)).get(0).warnings())
                .singleElement()
                .asString()
                .contains("no input has a combination");
        assertThat(model.predict(covariates))
                .allMatch(prediction -> prediction.warnings().isEmpty());
    }

    @Test
    void aCategoryOfOneInputHasNoBand() {
        List<String> arms =
                IntStream.range(0, 40).mapToObj(i -> i == 0 ? "lone" : "common").toList();

        Findings findings = HuberOt.huber()
                .with("levels", 0.5)
                .regress(TREND.sample(), TREND.covariates().withLabels("arm", arms))
                .findings();

        assertThat(findings.table("coefficients").column("upper"))
                .map(Findings.UNDEFINED::equals)
                .containsExactly(false, false, true);
        assertThat(findings.table("tests").column("pValue").get(1)).isEqualTo(Findings.UNDEFINED);
        assertThat(findings.notes()).anyMatch(note -> note.contains("one input alone"));
    }
}
