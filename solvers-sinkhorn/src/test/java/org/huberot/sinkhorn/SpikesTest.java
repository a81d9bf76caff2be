package org.huberot.sinkhorn;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.huberot.api.Barycenter;
import org.huberot.api.Grid;
import org.huberot.api.GridMeasure;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.testkit.Fixtures;
import org.huberot.testkit.Solving;
import org.junit.jupiter.api.Test;

class SpikesTest {
    private static final Solving DEBIASED = Solving.quadratic().with("debias", true);

    @Test
    void speckledImageIsWarnedOfAndTheSharpCenterIsTheDisc() {
        Sample discs = Sample.of(disc(9, 9, 4.5), disc(17, 12, 6.5), disc(13, 18, 8.5));
        // The mean of discs is the disc with their mean place and radius.
        double[] truth = disc(13, 13, 6.5).masses();

        Barycenter debiased = DEBIASED.fit(discs);
        assertThat(debiased.warnings()).anyMatch(each -> each.contains("spikes") && each.contains("--solver sharp"));
        assertThat(Fixtures.l1(debiased.center().masses(), truth)).isGreaterThan(0.25);
        assertThat(Fixtures.l1(
                        Solving.quadratic()
                                .with("solver", "sharp")
                                .fit(discs)
                                .center()
                                .masses(),
                        truth))
                .isLessThan(0.05);
    }

    @Test
    void combOnPointsThatAreNoGridIsWarnedOf() {
        Random random = new Random(1);
        double[][] points = IntStream.range(0, 100)
                .mapToObj(k -> new double[] {0.6 * k, 0.8 * k})
                .toArray(double[][]::new);
        Sample sample = Sample.of(IntStream.range(0, 20)
                .mapToObj(k -> {
                    double[] counts = new double[100];
                    double middle = random.nextDouble(35, 55);
                    IntStream.range(0, 300).forEach(draw -> counts[(int) random.nextGaussian(middle, 6)]++);
                    return PointCloud.fromMasses(points, counts);
                })
                .toList());
        Barycenter fit = DEBIASED.fit(sample);
        // A normal law of this width has at most 0.067 on a point.
        assertThat(largest(fit)).isGreaterThan(0.1);
        assertThat(fit.warnings()).anyMatch(each -> each.contains("spikes"));
    }

    @Test
    void smoothCenterIsNotWarnedOfEvenIfItFollowsTheNarrowestInput() {
        Sample sample = Sample.of(
                Fixtures.peak(100, 0.25, 0.06), Fixtures.peak(100, 0.5, 0.015), Fixtures.peak(100, 0.75, 0.06));
        Barycenter robust = Solving.huber(0.02).with("debias", true).fit(sample);
        assertThat(Fixtures.deviation(robust.line())).isLessThan(0.03);
        assertThat(robust.warnings()).isEmpty();
        assertThat(DEBIASED.fit(sample).warnings()).isEmpty();
    }

    @Test
    void combThatTheInputsShareIsNotWarnedOf() {
        GridMeasure comb = GridMeasure.fromMasses(
                Grid.of(60),
                IntStream.range(0, 60)
                        .mapToDouble(cell -> cell % 6 == 2 ? 1 : 0)
                        .toArray());
        Barycenter fit = DEBIASED.with("epsilon", 2e-4).fit(Sample.of(comb, comb));
        assertThat(Fixtures.l1(fit.center().masses(), comb.masses())).isLessThan(0.01);
        assertThat(fit.warnings()).isEmpty();
    }

    private static double largest(Barycenter fit) {
        return Arrays.stream(fit.center().masses()).max().orElseThrow();
    }

    private static GridMeasure disc(int row, int column, double radius) {
        return GridMeasure.fromMasses(
                Grid.of(28, 28),
                IntStream.range(0, 28 * 28)
                        .mapToDouble(cell ->
                                Math.hypot(Math.floorDiv(cell, 28) - row, cell % 28 - column) < radius ? 1 : 0)
                        .toArray());
    }
}
