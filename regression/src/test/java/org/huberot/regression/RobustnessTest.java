package org.huberot.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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

/** What wrong inputs and wrong covariates do to the default fit. */
class RobustnessTest {
    private static final Covariates ALONG = Covariates.of(
            "x", IntStream.range(0, 10).mapToDouble(k -> -0.9 + 0.2 * k).toArray());

    /** The mean squared W₂ of the predictions from the truth. Every method sees the same samples. */
    private static double error(HuberOt method, Trend.Flaw flaw) {
        double[] standard = Trend.standard(20);
        Random random = new Random(1);
        double total = 0;
        for (int replicate = 0; replicate < 60; replicate++) {
            List<Barycenter> predictions = Trend.draw(random, 60, standard, flaw)
                    .fit(method.with("threads", 1))
                    .predict(ALONG);
            for (int k = 0; k < ALONG.size(); k++) {
                total += Trend.squaredGap(predictions.get(k).line(), Trend.truth(standard, ALONG.numbers("x")[k]));
            }
        }
        return total / 60 / ALONG.size();
    }

    @Test
    void onCleanDataItIsNearlyAsGoodAsLeastSquares() {
        assertThat(error(HuberOt.huber(), Trend.Flaw.NONE))
                .isLessThan(1.1 * error(HuberOt.estimator("mean"), Trend.Flaw.NONE));
    }

    @ParameterizedTest
    @CsvSource({"WHOLE, 0.06", "TAIL, 0.02", "COVARIATE, 0.02"})
    void itSurvivesWhatRuinsLeastSquares(Trend.Flaw flaw, double bound) {
        assertThat(error(HuberOt.huber(), flaw)).isLessThan(bound);
        assertThat(error(HuberOt.estimator("mean"), flaw)).isGreaterThan(10 * bound);
    }

    @ParameterizedTest
    @ValueSource(strings = {"huber", "outside-huber", "median"})
    void howFarAnOutlierLiesDoesNotMatter(String estimator) {
        Trend trend = Trend.clean(2, 30, 10);

        List<Regression> models = Stream.of(1e7, 1e300)
                .map(far -> {
                    List<LineMeasure> lines = new ArrayList<>(trend.sample().lines());
                    lines.set(3, LineMeasure.fromSamples(far));
                    return HuberOt.estimator(estimator).regress(Sample.of(lines), trend.covariates());
                })
                .toList();

        assertThat(Trend.predict(models.get(1), 0.5).values())
                .containsExactly(Trend.predict(models.get(0), 0.5).values(), within(1e-4));
        assertThat(Trend.squaredGap(Trend.predict(models.get(1), 0.5), Trend.truth(Trend.standard(10), 0.5)))
                .isLessThan(0.2);
        assertThat(models.get(1).findings().table("residuals").column("flagged").indexOf(true))
                .isEqualTo(3);
    }

    @ParameterizedTest
    @ValueSource(doubles = {-999, 1e12, 1e200})
    void aCodeForAMissingCovariateIsSetAside(double code) {
        Trend trend = Trend.clean(3, 40, 10);
        double[] x = trend.covariates().numbers("x");
        x[0] = code;
        x[1] = code;

        Regression model = HuberOt.huber().regress(trend.sample(), Covariates.of("x", x));

        assertThat(Trend.squaredGap(Trend.predict(model, 0.8), Trend.truth(Trend.standard(10), 0.8)))
                .isLessThan(0.1);
        assertThat(model.findings().notes()).anyMatch(note -> note.startsWith("2 inputs count less"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void aRareCategoryKeepsItsEffect(boolean asNumber) {
        Trend trend = Trend.clean(4, 100, 10);
        Sample sample = Sample.of(IntStream.range(0, 100)
                .mapToObj(i -> LineMeasure.fromSamples(
                        Arrays.stream(trend.sample().lines().get(i).values())
                                .map(y -> i < 3 ? y + 30 : y)
                                .toArray()))
                .toList());
        Covariates covariates = asNumber
                ? trend.covariates()
                        .with(
                                "rare",
                                IntStream.range(0, 100)
                                        .mapToDouble(i -> i < 3 ? 1 : 0)
                                        .toArray())
                : trend.covariates()
                        .withLabels(
                                "rare",
                                IntStream.range(0, 100)
                                        .mapToObj(i -> i < 3 ? "yes" : "no")
                                        .toList());

        Findings findings =
                HuberOt.huber().with("levels", 0.55).regress(sample, covariates).findings();

        assertThat(Trend.coefficient(findings, asNumber ? "rare" : "rare=yes", "estimate")[0])
                .isCloseTo(30, within(1.0));
        assertThat(findings.table("residuals").numbers("covariateWeight")).containsOnly(1);
        assertThat(findings.table("residuals").column("flagged").subList(0, 3)).containsOnly(false);
    }

    @Test
    void anInputWithoutWeightChangesNothing() {
        Trend trend = Trend.draw(new Random(5), 20, Trend.standard(10), Trend.Flaw.COVARIATE);
        double[] weights = Vectors.ones(20);
        weights[0] = 0;
        int[] others = IntStream.range(1, 20).toArray();

        Regression weighted = HuberOt.huber().regress(trend.sample().withWeights(weights), trend.covariates());

        Regression without = HuberOt.huber()
                .regress(trend.sample().select(others), trend.covariates().select(others));
        assertThat(Trend.predict(weighted, 0.5).values())
                .containsExactly(Trend.predict(without, 0.5).values(), within(1e-9));
        assertThat(Trend.coefficient(weighted.findings(), "x", "upper"))
                .containsExactly(Trend.coefficient(without.findings(), "x", "upper"), within(1e-9));
    }
}
