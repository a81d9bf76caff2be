package org.huberot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.huberot.api.Barycenter;
import org.huberot.api.Cost;
import org.huberot.api.Grid;
import org.huberot.api.GridMeasure;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Sample;
import org.huberot.testkit.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class OutsideEstimatorsTest {
    private static final HuberOt OUTSIDE = HuberOt.estimator("outside-huber");

    private static Sample translations(double... shifts) {
        return Sample.of(Arrays.stream(shifts)
                .mapToObj(shift -> LineMeasure.fromSamples(shift, shift + 1, shift + 4))
                .toList());
    }

    @Test
    void outsideHuberMatchesTheReference() throws IOException {
        JsonNode node = Fixtures.cases("line-barycenters").findFirst().orElseThrow();
        JsonNode expected = Fixtures.each(node.get("barycenters"))
                .filter(each -> each.get("estimator").asText().equals("outside-huber"))
                .findAny()
                .orElseThrow();
        Sample sample = Sample.of(
                        Fixtures.each(node.get("measures")).map(Fixtures::line).toList())
                .withWeights(Fixtures.numbers(node.get("weights")));
        assertThat(OUTSIDE.with("cutoff", 1.5).fit(sample).line().values())
                .containsExactly(Fixtures.line(expected).values(), within(1e-11));
    }

    @ParameterizedTest
    @ValueSource(doubles = {50, 1e9, 1e200})
    void insideAndOutsideCoincideUnderTranslations(double far) {
        Sample sample = translations(-0.4, 0.1, 0.3, 1.9, far);
        Barycenter outside = OUTSIDE.with("cutoff", 0.8).fit(sample);
        assertThat(outside.converged()).isTrue();
        assertThat(outside.line().values())
                .containsExactly(HuberOt.huber(0.8).fit(sample).line().values(), within(1e-10));
        assertThat(outside.inputWeights().get(4) / outside.inputWeights().get(2))
                .isCloseTo(0.8 / (far - outside.line().value(0)), withinPercentage(1e-8));
    }

    @Test
    void medianThatIsAnInputIsFoundExactly() {
        Barycenter fit = HuberOt.estimator("w2-median").fit(translations(0, 1, 2, 7, 100));
        assertThat(fit.line().values()).containsExactly(2, 3, 6);
        assertThat(fit.inputWeights()).containsExactly(0.0, 0.0, 1.0, 0.0, 0.0);
        assertThat(fit.objective()).isCloseTo((2 + 1 + 5 + 98) / 5.0, within(1e-12));
    }

    @Test
    void medianLeavesAnInputThatIsNotOptimal() {
        // As points in the plane these are a right-angled corner, where the W1 median starts, and two neighbours.
        Barycenter fit = HuberOt.estimator("w2-median")
                .fit(Sample.of(
                        LineMeasure.fromSamples(0, 10),
                        LineMeasure.fromSamples(1, 10),
                        LineMeasure.fromSamples(0, 11)));
        double fermat = (3 - Math.sqrt(3)) / 6;
        assertThat(fit.line().values()).containsExactly(new double[] {fermat, 10 + fermat}, within(1e-10));
    }

    @Property(tries = 60, seed = "1")
    void noOtherCenterHasALowerCriterion(@ForAll long seed) {
        Random random = new Random(seed);
        Sample sample = Fixtures.randomLines(random, 1 + random.nextInt(6));
        double cutoff = random.nextBoolean() ? 0 : random.nextDouble(0.1, 3);
        Barycenter fit = OUTSIDE.with("cutoff", cutoff).fit(sample);
        Cost loss = HuberOt.huber(cutoff).context().cost();
        assertThat(fit.converged()).isTrue();
        for (int trial = 0; trial < 10; trial++) {
            Measure rival = HuberOt.estimator("mean")
                    .fit(sample.withWeights(fit.inputWeights().stream()
                            .mapToDouble(weight -> weight + 0.01 * random.nextDouble())
                            .toArray()))
                    .center();
            assertThat(sample.measures().stream()
                            .mapToDouble(input -> loss.value(
                                    OUTSIDE.wasserstein2(rival, input).value()))
                            .average()
                            .orElseThrow())
                    .isGreaterThan(fit.objective() - 1e-11);
        }
    }

    @Test
    void trimmedKeepsTheClosestWeightAndPartOfTheNext() {
        Sample sample = translations(0, 1, 2, 9, 1e200);
        Barycenter fit = HuberOt.estimator("trimmed").with("trim", 0.3).fit(sample);
        assertThat(fit.inputWeights().stream()
                        .mapToDouble(weight -> 3.5 * weight)
                        .toArray())
                .containsExactly(new double[] {1, 1, 1, 0.5, 0}, within(1e-14));
        assertThat(fit.line().value(0)).isCloseTo(7.5 / 3.5, within(1e-14));
        assertThat(HuberOt.estimator("trimmed")
                        .with("trim", 0.2)
                        .fit(sample)
                        .line()
                        .value(0))
                .isCloseTo(3, within(1e-14));
    }

    @Test
    void weightsOnAGridComeFromExactDistances() {
        Sample sample = Fixtures.randomImages(new Random(2), 5, 7, 8);
        for (HuberOt method : List.of(OUTSIDE.with("cutoff", 0.01), HuberOt.estimator("w2-median"))) {
            Barycenter fit = method.fit(sample);
            assertThat(fit.converged()).isTrue();
            double[] products = IntStream.range(0, 5)
                    .mapToDouble(i -> fit.inputWeights().get(i)
                            * Math.sqrt(HuberOt.huber(Double.POSITIVE_INFINITY)
                                    .with("solver", "simplex")
                                    .transport(fit.center(), sample.measure(i))
                                    .cost()))
                    .toArray();
            assertThat(Arrays.stream(products)
                            .map(product -> product / products[0])
                            .toArray())
                    .containsExactly(new double[] {1, 1, 1, 1, 1}, within(1e-5));
        }
    }

    @Test
    void distanceOnALargeGridIsFreeOfBlur() {
        IntFunction<GridMeasure> blob = shift -> GridMeasure.fromMasses(
                Grid.of(50, 50),
                IntStream.range(0, 2500)
                        .mapToDouble(cell -> Math.exp(
                                -(Math.pow(cell % 50 - 20.0 - shift, 2) + Math.pow(Math.floorDiv(cell, 50) - 25.0, 2))
                                        / 20))
                        .toArray());
        assertThat(OUTSIDE.wasserstein2(blob.apply(0), blob.apply(0)).value()).isZero();
        assertThat(OUTSIDE.wasserstein2(blob.apply(0), blob.apply(2)).value()).isCloseTo(2.0 / 49, within(1e-6));
    }
}
