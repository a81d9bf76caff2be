package org.huberot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import org.huberot.api.Barycenter;
import org.huberot.api.Diagnostic;
import org.huberot.api.Grid;
import org.huberot.api.GridMeasure;
import org.huberot.api.LineMeasure;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class UnbalancedTest {
    private static final Grid GRID = Grid.of(3, 3).withSpacing(1);
    private static final Sample SAMPLE = Sample.of(
                    GridMeasure.fromMasses(GRID, new double[] {5, 1, 0, 1, 0, 0, 0, 0, 0}),
                    GridMeasure.fromMasses(GRID, new double[] {0, 3, 1, 0, 2, 0, 0, 0, 1}),
                    GridMeasure.fromMasses(GRID, new double[] {0, 0, 0, 0, 0, 1, 0, 1, 8}))
            .withWeights(0.5, 0.3, 0.2);

    /** From POT's barycenter_unbalanced, with half the squared distance and reg = 0.1: 0.8.2 on rescaled inputs, and 0.9.6 on their totals. */
    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
rescale ~ 0.5 ~ 0.8099090380048395 ~ 0.348571560817 0.214822890384 0.0647695200407 0.101186540613 0.107428356877 0.0108940282574 0.00270203171485 0.0134299369483 0.136195134346
rescale ~ 5 ~ 0.91693860644273 ~ 0.147678900836 0.3321532756 0.063374478254 0.0579730705005 0.269684837421 0.0478420578122 0.00130301515813 0.0745910397765 0.00539932464207
keep ~ 0.5 ~ 4.282929675485936 ~ 0.332778255583 0.208188659585 0.0643396065734 0.0962768355504 0.107749621253 0.0137011090046 0.00302688136994 0.0170895665264 0.156849464554
keep ~ 5 ~ 6.619894670995975 ~ 0.11903521745 0.315534054256 0.0604571369627 0.0540072027793 0.298923790954 0.0601720653179 0.00147618074661 0.0824555249359 0.00793882659722
""")
    void itMatchesPotOnAGridAndOnTheSamePoints(String totals, double relaxation, double kept, String center) {
        Sample clouds = Sample.of(SAMPLE.measures().stream()
                        .map(cells -> PointCloud.fromMasses(cells.points(), cells.masses())
                                .withTotal(cells.total()))
                        .toList())
                .withWeights(SAMPLE.weights());
        for (Sample sample : List.of(SAMPLE, clouds)) {
            Barycenter fit = HuberOt.estimator("unbalanced")
                    .with("totals", totals)
                    .with("relaxation", relaxation)
                    .with("epsilon", 0.1)
                    .with("tolerance", 1e-11)
                    .fit(sample);
            assertThat(fit.center().masses())
                    .containsExactly(
                            Arrays.stream(center.split(" "))
                                    .mapToDouble(Double::parseDouble)
                                    .toArray(),
                            within(1e-9));
            assertThat(Double.parseDouble(fit.settings().asText().get("kept-mass")))
                    .isCloseTo(kept, within(1e-9));
            assertThat(fit.converged()).isTrue();
            assertThat(fit.convergence().iterations()).isLessThan(300);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"unbalanced", "semi-unbalanced"})
    void withALargeRelaxationItIsTheEntropicMean(String name) {
        Barycenter mean = HuberOt.estimator("mean").with("epsilon", 0.3).fit(SAMPLE);
        Barycenter fit = HuberOt.estimator(name)
                .with("relaxation", 1e5)
                .with("epsilon", 0.3)
                .fit(SAMPLE);
        assertThat(fit.center().masses()).containsExactly(mean.center().masses(), within(1e-4));
        assertThat(fit.objective()).isCloseTo(mean.objective(), within(1e-4));
    }

    /** From SciPy's BFGS on the primal problem of Le and others, whose plans have the mass 1 and share their row sums. */
    @Test
    void semiUnbalancedCenterMinimisesThePrimalProblem() {
        Barycenter fit = HuberOt.estimator("semi-unbalanced")
                .with("relaxation", 0.5)
                .with("epsilon", 0.3)
                .fit(SAMPLE);
        assertThat(fit.center().masses())
                .containsExactly(
                        new double[] {
                            0.1109115, 0.2440847, 0.0902659, 0.1435385, 0.2329681, 0.0646640, 0.0342658, 0.0654555,
                            0.0138459
                        },
                        within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"unbalanced, 0.05", "unbalanced, 4", "semi-unbalanced, 0.05", "semi-unbalanced, 4"})
    void keptTotalsGiveWhatThePlainIterationGives(String name, double relaxation) {
        Sample uneven = Sample.of(
                        SAMPLE.measure(0).withTotal(0.01),
                        SAMPLE.measure(1),
                        SAMPLE.measure(2).withTotal(300))
                .withWeights(SAMPLE.weights());
        PlainUnbalanced plain = new PlainUnbalanced(uneven, name.startsWith("semi"), relaxation, 0.2);
        Barycenter fit = HuberOt.estimator(name)
                .with("totals", "keep")
                .with("relaxation", relaxation)
                .with("epsilon", 0.2)
                .with("tolerance", 1e-12)
                .fit(uneven);
        double mass = Arrays.stream(plain.center).sum();
        assertThat(fit.converged()).isTrue();
        assertThat(fit.center().masses())
                .containsExactly(
                        Arrays.stream(plain.center).map(each -> each / mass).toArray(), within(1e-9));
        assertThat(fit.facts().get(Diagnostic.KEPT_MASS).orElseThrow()).isCloseTo(mass, withinPercentage(1e-7));
        assertThat(fit.objective()).isCloseTo(plain.objective, withinPercentage(1e-7));
        for (int k = 0; k < 3; k++) {
            assertThat(fit.inputWeights().get(k))
                    .isCloseTo(uneven.weight(k) * plain.planMasses[k] / mass, within(1e-9));
        }
    }

    @Test
    void whatBecameOfTheTotalsIsSaid() {
        HuberOt method = HuberOt.estimator("unbalanced").with("relaxation", 5).with("epsilon", 0.02);
        assertThat(method.fit(SAMPLE).notes()).anyMatch(note -> note.contains("from 7.000 to 10.00"));
        assertThat(method.fit(SAMPLE.withWeights(1, 1, 0)).notes()).noneMatch(note -> note.contains("total"));
        Barycenter kept = method.with("totals", "keep").fit(SAMPLE);
        assertThat(kept.notes()).noneMatch(note -> note.contains("total"));
        assertThat(kept.warnings()).isEmpty();
        assertThat(method.with("totals", "keep")
                        .fit(Sample.of(LineMeasure.fromSamples(1, 2, 3), LineMeasure.fromSamples(2, 4)))
                        .notes())
                .anyMatch(note -> note.contains("raw observations have the total 1"));
        assertThatThrownBy(() -> method.with("totals", "keep")
                        .fit(Sample.of(SAMPLE.measure(0), SAMPLE.measure(1).withTotal(Double.POSITIVE_INFINITY))))
                .hasMessageContaining("the total of '2' is beyond");
    }

    @ParameterizedTest
    @ValueSource(strings = {"unbalanced", "semi-unbalanced"})
    void itKeepsToItsBudgetAndSaysSo(String name) {
        for (int budget = 1; budget < 12; budget++) {
            Barycenter fit = HuberOt.estimator(name)
                    .with("relaxation", 5)
                    .with("epsilon", 0.01)
                    .with("max-iterations", budget)
                    .fit(SAMPLE);
            assertThat(fit.converged()).isFalse();
            assertThat(fit.convergence().iterations()).isEqualTo(budget);
        }
    }
}
