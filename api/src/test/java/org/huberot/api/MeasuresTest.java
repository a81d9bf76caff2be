package org.huberot.api;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MeasuresTest {
    @Test
    void histogramIsSortedMergedAndNormalised() {
        LineMeasure measure = LineMeasure.fromHistogram(new double[] {3, -0.0, 7, 0, 3}, new double[] {1, 2, 0, 2, 3});
        assertThat(measure.values()).containsExactly(0, 3);
        assertThat(measure.masses()).containsExactly(0.5, 0.5);
        assertThat(measure.emptyBins()).containsExactly(7);
    }

    @Test
    void hugeAndTinyMassesNormaliseWithoutOverflow() {
        for (double mass : new double[] {Double.MAX_VALUE, Double.MIN_VALUE}) {
            assertThat(LineMeasure.fromHistogram(new double[] {1, 2}, new double[] {mass, mass})
                            .masses())
                    .containsExactly(0.5, 0.5);
        }
    }

    @Test
    void quantileIsLeftContinuousAtEveryDecimalLevel() {
        LineMeasure measure = LineMeasure.fromSamples(
                IntStream.rangeClosed(1, 1000).asDoubleStream().toArray());
        for (int k = 1; k <= 1000; k++) {
            assertThat(measure.quantile(k / 1000.0)).isEqualTo(k);
            assertThat(measure.quantile((k - 0.999) / 1000.0)).isEqualTo(k);
        }
        assertThat(measure.quantile(0)).isEqualTo(1);
    }

    @Test
    void quantileTableIsReproduced() {
        double[] levels = {0, 0.1, 0.5, 0.975};
        double[] quantiles = {-3, -1, 2, 9};
        LineMeasure measure = LineMeasure.fromQuantiles(levels, quantiles);
        assertThat(Arrays.stream(levels).map(measure::quantile).toArray()).containsExactly(quantiles);
        assertThatThrownBy(() -> LineMeasure.fromQuantiles(levels, new double[] {0, 2, 1, 3}))
                .hasMessageContaining("must not fall");
    }

    @Test
    void levelsThatDifferByRoundingAreOne() {
        List<LineMeasure> measures = IntStream.of(3, 6, 21, 42_000)
                .mapToObj(n -> LineMeasure.fromQuantileFunction(u -> u, n))
                .toList();
        int intervals = 0;
        for (LevelSweep sweep = new LevelSweep(measures); sweep.next(); intervals++) {
            assertThat(sweep.width()).isCloseTo(1.0 / 42_000, within(1e-15));
        }
        assertThat(intervals).isEqualTo(42_000);
    }

    @Test
    void tinyTailAtomsKeepTheirMassAtBothEnds() {
        LevelSweep sweep = new LevelSweep(
                List.of(LineMeasure.fromHistogram(new double[] {-1, 0, 1}, new double[] {1e-30, 1, 1e-40})));
        for (double mass : new double[] {1e-30, 1, 1e-40}) {
            assertThat(sweep.next()).isTrue();
            assertThat(sweep.width()).isEqualTo(mass);
        }
        assertThat(sweep.next()).isFalse();
    }

    @Test
    void measuresDoNotShareArraysWithTheirCaller() {
        double[] values = {2, 1};
        LineMeasure measure = LineMeasure.fromHistogram(values, values);
        assertThat(values).containsExactly(2, 1);
        values[0] = 9;
        measure.values()[0] = 9;
        assertThat(measure.values()).containsExactly(1, 2);
    }

    @Test
    void cellCentresSpanTheUnitIntervalAlongTheLongestAxis() {
        GridMeasure image = GridMeasure.fromImage(new double[][] {{1, 0, 0}, {0, 0, 1}});
        assertThat(image.points()[5]).containsExactly(0.5, 1);
        assertThat(image.support()).containsExactly(0, 5);
    }

    @Test
    void badNumbersAndMismatchesAreRefused() {
        double[] two = {1, 2};
        List<Runnable> attempts = List.of(
                () -> LineMeasure.fromSamples(),
                () -> LineMeasure.fromSamples(1, Double.NaN),
                () -> LineMeasure.fromHistogram(two, new double[] {1}),
                () -> LineMeasure.fromHistogram(two, new double[] {1, -1}),
                () -> LineMeasure.fromHistogram(two, new double[] {0, 0}),
                () -> GridMeasure.fromMasses(Grid.of(3), two),
                () -> GridMeasure.fromImage(new double[][] {two, {1}}),
                () -> PointCloud.fromSamples(new double[][] {two, {1, Double.POSITIVE_INFINITY}}),
                () -> Sample.of(LineMeasure.fromSamples(1)).withWeights(two),
                () -> Sample.of(
                        GridMeasure.fromMasses(Grid.of(2, 1), two), GridMeasure.fromMasses(Grid.of(1, 2), two)));
        attempts.forEach(attempt -> assertThatThrownBy(attempt::run).isInstanceOf(InvalidInputException.class));
    }

    @Test
    void measureRemembersTheTotalThatItWasMadeFrom() {
        double[][] points = {{1}, {2}, {3}};
        double[] masses = {2, 0, 5};
        for (Measure measure : List.of(
                LineMeasure.fromHistogram(new double[] {1, 2, 3}, masses),
                GridMeasure.fromMasses(Grid.of(3), masses),
                PointCloud.fromMasses(points, masses))) {
            assertThat(measure.total()).isEqualTo(7);
            assertThat(LineMeasure.from(measure).total()).isEqualTo(7);
            assertThat(measure.withTotal(3).total()).isEqualTo(3);
            assertThat(measure.withTotal(3).masses()).containsExactly(measure.masses());
            assertThatThrownBy(() -> measure.withTotal(0)).isInstanceOf(InvalidInputException.class);
        }
        assertThat(LineMeasure.fromSamples(1, 2, 3).total()).isEqualTo(1);
        assertThat(PointCloud.fromSamples(points).total()).isEqualTo(1);
        assertThat(PointCloud.fromMasses(points, new double[] {1e308, 1e308, 1e308})
                        .total())
                .isInfinite();
    }
}
