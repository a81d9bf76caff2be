package org.huberot.robustness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Collections;
import java.util.Map;
import org.huberot.HuberOt;
import org.huberot.api.Findings;
import org.huberot.api.LineMeasure;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The predictions against the paper's formulas as it writes them. */
class TheoryTest {
    private static final int SIZE = 50;

    private static Findings predict(String estimator, double cutoff, Map<String, String> model) {
        return HuberOt.estimator(estimator)
                .with("cutoff", cutoff)
                .with(Settings.of(model))
                .analyze("theory", Sample.of(Collections.nCopies(SIZE, LineMeasure.fromSamples(0))));
    }

    @ParameterizedTest
    @ValueSource(strings = {"huber", "outside-huber"})
    void cleanTranslationsHaveTheGaussianEfficiency(String estimator) {
        for (double k : new double[] {0.5, 1.345, 3}) {
            assertThat(predict(estimator, 2 * k, Map.of("noise", "2")).number("squaredError"))
                    .isCloseTo(4 / ClosedForms.gaussianEfficiency(k) / SIZE, withinPercentage(0.2));
        }
    }

    @Test
    void localizedContaminationPullsByTheCutoffInsideAndByItOverTheRootOfTheTailOutside() {
        Map<String, String> model = Map.of("noise", "0", "jump", "100", "tail", "0.04", "contaminated-share", "0.2");
        double odds = 0.2 / 0.8;
        assertThat(predict("huber", 1.5, model).number("squaredError"))
                .isCloseTo(0.04 * Math.pow(odds * 1.5, 2), withinPercentage(1e-6));
        assertThat(predict("outside-huber", 1.5, model).number("squaredError"))
                .isCloseTo(0.04 * Math.pow(odds * 1.5 / Math.sqrt(0.04), 2), withinPercentage(1e-6));
    }

    @Test
    void twoBlockModelHasTheVariancesOfTheProposition() {
        Map<String, String> model =
                Map.of("model", "two-block", "noise", "0.4", "jump", "3", "contaminated-share", "0.3");
        LineMeasure noise = LineMeasure.fromQuantileFunction(level -> 0.8 * level - 0.4, 10_000);
        assertThat(predict("huber", 1, model).number("lowerSquaredError"))
                .isCloseTo(0.16 / 3 / SIZE, withinPercentage(1e-3));
        assertThat(predict("outside-huber", 1, model).number("lowerSquaredError"))
                .isCloseTo(ClosedForms.twoBlockOutsideVariance(noise, 0.3, 3, 1) / SIZE, withinPercentage(1e-3));
        assertThat(predict("median", 1, model).values()).containsEntry("squaredError", Findings.UNDEFINED);
    }
}
