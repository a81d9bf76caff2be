package org.huberot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import org.huberot.api.Barycenter;
import org.huberot.api.Grid;
import org.huberot.api.GridMeasure;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class UnbalancedTest {
    private static final Grid GRID = Grid.of(3, 3).withSpacing(1);
    private static final Sample SAMPLE = Sample.of(
                    GridMeasure.fromMasses(GRID, new double[] {5, 1, 0, 1, 0, 0, 0, 0, 0}),
                    GridMeasure.fromMasses(GRID, new double[] {0, 3, 1, 0, 2, 0, 0, 0, 1}),
                    GridMeasure.fromMasses(GRID, new double[] {0, 0, 0, 0, 0, 1, 0, 1, 8}))
            .withWeights(0.5, 0.3, 0.2);

    /** From POT 0.8.2's barycenter_unbalanced, with half the squared distance and reg = 0.1. */
    @ParameterizedTest
    @CsvSource(delimiter = '~', textBlock = """
0.5 ~ 0.8099090380048395 ~ 0.348571560817 0.214822890384 0.0647695200407 0.101186540613 0.107428356877 0.0108940282574 0.00270203171485 0.0134299369483 0.136195134346
5 ~ 0.91693860644273 ~ 0.147678900836 0.3321532756 0.063374478254 0.0579730705005 0.269684837421 0.0478420578122 0.00130301515813 0.0745910397765 0.00539932464207
""")
    void itMatchesPotOnAGridAndOnTheSamePoints(double relaxation, double kept, String center) {
        Sample clouds = Sample.of(SAMPLE.measures().stream()
                        .map(cells -> PointCloud.fromMasses(cells.points(), cells.masses()))
                        .toList())
                .withWeights(SAMPLE.weights());
        for (Sample sample : List.of(SAMPLE, clouds)) {
            Barycenter fit = HuberOt.estimator("unbalanced")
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

    @Test
    void withALargeRelaxationItIsTheEntropicMean() {
        Barycenter mean = HuberOt.estimator("mean").with("epsilon", 0.3).fit(SAMPLE);
        Barycenter fit = HuberOt.estimator("unbalanced")
                .with("relaxation", 1e5)
                .with("epsilon", 0.3)
                .fit(SAMPLE);
        assertThat(fit.center().masses()).containsExactly(mean.center().masses(), within(1e-4));
        assertThat(fit.objective()).isCloseTo(mean.objective(), within(1e-4));
    }
}
