package org.huberot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Random;
import java.util.stream.IntStream;
import org.huberot.api.Barycenter;
import org.huberot.api.CutoffChoice;
import org.huberot.api.Distance;
import org.huberot.api.LineMeasure;
import org.huberot.api.Sample;
import org.huberot.testkit.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class CutoffSelectionTest {
    private static Sample points(double... positions) {
        return Sample.of(
                Arrays.stream(positions).mapToObj(LineMeasure::fromSamples).toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"huber", "outside-huber"})
    void validationReturnsTheWholeCurveAndWarnsAtItsEdge(String estimator) {
        // The center of 0, 0 and 100 lies at half the cutoff.
        HuberOt method =
                HuberOt.estimator(estimator).with("cutoff", "validation").withData("validation", points(1));
        CutoffChoice choice = method.with("candidates", "8,1,2")
                .fit(points(0, 0, 100))
                .cutoffChoice()
                .orElseThrow();
        assertThat(choice.cutoff()).isEqualTo(2);
        assertThat(choice.curve().stream()
                        .mapToDouble(CutoffChoice.Candidate::loss)
                        .toArray())
                .containsExactly(new double[] {0.5, 0, 3}, within(1e-9));
        assertThat(choice.warnings()).isEmpty();
        assertThat(method.with("candidates", "4,8")
                        .fit(points(0, 0, 100))
                        .cutoffChoice()
                        .orElseThrow()
                        .warnings())
                .singleElement()
                .asString()
                .contains("edge");
    }

    @Test
    void leaveOneOutLossMatchesAHandCalculation() {
        CutoffChoice choice = HuberOt.huber()
                .with("cutoff", "cv")
                .with("candidates", "0,inf")
                .fit(points(0, 1, 2, 9))
                .cutoffChoice()
                .orElseThrow();
        assertThat(choice.curve().stream()
                        .mapToDouble(CutoffChoice.Candidate::loss)
                        .toArray())
                .containsExactly(new double[] {(2 + 1 + 1 + 8) / 4.0, (4 + 8 / 3.0 + 4 / 3.0 + 8) / 4}, within(1e-14));
    }

    @Test
    void trimmedLossDropsTheLargestDistances() {
        assertThat(Distance.trimmedMean(
                                points(IntStream.rangeClosed(1, 20)
                                        .asDoubleStream()
                                        .toArray()),
                                0.85,
                                measure -> new Distance(measure.coordinate(0, 0), true))
                        .value())
                .isCloseTo(9, within(1e-14));
    }

    @Test
    void crossValidationIsSeededAndFollowsTheUnits() {
        double[] positions =
                new Random(1).doubles(24).map(u -> Math.tan(3 * (u - 0.5))).toArray();
        HuberOt method = HuberOt.huber().with("cutoff", "cv");
        CutoffChoice choice = method.fit(points(positions)).cutoffChoice().orElseThrow();
        assertThat(method.with("threads", 1).fit(points(positions)).cutoffChoice())
                .contains(choice);
        assertThat(method.with("seed", 2)
                        .fit(points(positions))
                        .cutoffChoice()
                        .orElseThrow()
                        .curve())
                .isNotEqualTo(choice.curve());
        assertThat(method.fit(points(Arrays.stream(positions).map(x -> 1024 * x).toArray()))
                        .settings()
                        .cutoff())
                .isEqualTo(1024 * choice.cutoff());
    }

    @Test
    void crossValidationWorksOnAGrid() {
        Barycenter fit = HuberOt.huber().with("cutoff", "cv").fit(Fixtures.randomImages(new Random(2), 5, 5, 4));
        assertThat(fit.converged()).isTrue();
        CutoffChoice choice = fit.cutoffChoice().orElseThrow();
        assertThat(Collections.min(choice.curve(), Comparator.comparingDouble(CutoffChoice.Candidate::loss))
                        .cutoff())
                .isEqualTo(fit.settings().cutoff());
    }
}
