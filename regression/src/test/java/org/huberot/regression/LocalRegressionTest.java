package org.huberot.regression;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.huberot.HuberOt;
import org.huberot.api.Barycenter;
import org.huberot.api.Covariates;
import org.huberot.api.Findings;
import org.huberot.api.GridMeasure;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.PointCloud;
import org.huberot.api.Regression;
import org.huberot.api.Sample;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Regression in a moving window, on the line and beyond it. */
class LocalRegressionTest {
    private static final HuberOt LOCAL = HuberOt.huber().with("regressor", "local");
    private static final double[] STANDARD = Trend.standard(10);

    /** Inputs about a wave of some frequency, every tenth of them moved by {@code far}. */
    private static Trend wave(long seed, double frequency, double far) {
        Random random = new Random(seed);
        double[] x = random.doubles(100, -1, 1).toArray();
        Sample sample = Sample.of(IntStream.range(0, 100)
                .mapToObj(i -> Trend.normal(
                        STANDARD,
                        Math.sin(frequency * x[i]) + 0.15 * random.nextGaussian() + (i % 10 == 0 ? far : 0),
                        1))
                .toList());
        return new Trend(sample, Covariates.of("x", x));
    }

    private static double error(Regression model, double frequency) {
        return IntStream.rangeClosed(-8, 8)
                .mapToDouble(k -> Math.pow(Trend.predict(model, k / 10.0).mean() - Math.sin(frequency * k / 10), 2))
                .average()
                .orElseThrow();
    }

    private static double[] bandwidths(Regression model) {
        return model.findings().table("bandwidths").numbers("bandwidth");
    }

    private static double[] window(double[] x, double at, double bandwidth) {
        return Arrays.stream(x)
                .map(each -> Math.exp(-Math.pow((each - at) / bandwidth, 2) / 2))
                .toArray();
    }

    @Test
    void withoutACutoffItIsTheLocallyLinearFormula() {
        Trend trend = Trend.clean(1, 50, 10);
        double[] x = trend.covariates().numbers("x");
        double[] kernel = window(x, 0.3, 0.4);
        IntToDoubleFunction moment = power -> IntStream.range(0, 50)
                .mapToDouble(i -> kernel[i] * Math.pow(x[i] - 0.3, power))
                .sum();
        double[] expected = new double[10];
        for (int i = 0; i < 50; i++) {
            double weight = kernel[i]
                    * (moment.applyAsDouble(2) - moment.applyAsDouble(1) * (x[i] - 0.3))
                    / (moment.applyAsDouble(0) * moment.applyAsDouble(2) - Math.pow(moment.applyAsDouble(1), 2));
            Vectors.add(expected, weight, trend.sample().lines().get(i).values());
        }

        LineMeasure found = Trend.predict(trend.fit(LOCAL.with("cutoff", "inf").with("bandwidth", 0.4)), 0.3);

        assertThat(found.values()).containsExactly(expected, within(1e-10));
    }

    @Test
    void itIsTheLinearModelUnderTheWeightsOfItsWindow() {
        Trend trend = Trend.draw(new Random(2), 50, STANDARD, Trend.Flaw.WHOLE);
        Sample weighted = trend.sample().withWeights(window(trend.covariates().numbers("x"), -0.2, 0.5));

        LineMeasure found = Trend.predict(trend.fit(LOCAL.with("cutoff", 0.5).with("bandwidth", 0.5)), -0.2);

        Regression linear = HuberOt.huber(0.5).with("leverage", "keep").regress(weighted, trend.covariates());
        assertThat(found.values()).containsExactly(Trend.predict(linear, -0.2).values(), within(1e-9));
    }

    @Test
    void theBandwidthFollowsTheTrendAndNotTheOutliers() {
        Regression slow = wave(3, 1, 0).fit(LOCAL);
        Regression quick = wave(3, 6, 0).fit(LOCAL);
        Regression dirty = wave(3, 6, 50).fit(LOCAL);

        assertThat(bandwidths(slow)[0]).isGreaterThan(2 * bandwidths(quick)[0]);
        assertThat(bandwidths(dirty)[0] / bandwidths(quick)[0]).isBetween(0.6, 1.6);
        // A straight line has the error 0.5, and one input 0.0225.
        assertThat(error(quick, 6)).isLessThan(0.01);
        assertThat(error(dirty, 6)).isLessThan(0.0225);
        assertThat(error(wave(3, 6, 50).fit(LOCAL.with("cutoff", "inf")), 6)).isGreaterThan(10);
        List<Object> flagged = dirty.findings().table("residuals").column("flagged");
        assertThat(IntStream.range(0, 10).mapToObj(k -> flagged.get(10 * k))).containsOnly(true);
    }

    @Test
    void aCovariateThatDoesNotMatterGetsTheWiderWindow() {
        Trend trend = wave(4, 5, 0);
        Covariates both = trend.covariates()
                .with("idle", new Random(5).doubles(100, -1, 1).toArray());

        Regression model = LOCAL.regress(trend.sample(), both);

        assertThat(bandwidths(model)[1]).isGreaterThan(3 * bandwidths(model)[0]);
        assertThat(model.predict(Covariates.of("x", 0.3).with("idle", 0))
                        .get(0)
                        .line()
                        .mean())
                .isCloseTo(Math.sin(1.5), within(0.2));
    }

    @Test
    void withoutNoiseTheWindowStillHoldsEnoughToOutvoteAnOutlier() {
        double[] x = IntStream.range(0, 15).asDoubleStream().toArray();
        Sample sample = Sample.of(Arrays.stream(x)
                .mapToObj(t -> PointCloud.fromSamples(new double[][] {{t, t == 7 ? 30 : 0}}))
                .toList());

        Regression model = LOCAL.regress(sample, Covariates.of("x", x));

        assertThat(model.predict(Covariates.of("x", 7)).get(0).center().coordinate(0, 1))
                .isLessThan(3);
        assertThat(model.findings().table("residuals").column("flagged").subList(6, 9))
                .containsExactly(false, true, false);
    }

    @Test
    void aBandInASparseStretchStaysOfUse() {
        Random random = new Random(6);
        double[] x = IntStream.range(0, 60)
                .filter(i -> i < 26 || i > 33 || i == 29 || i == 30)
                .asDoubleStream()
                .toArray();
        Sample sample = Trend.points(Arrays.stream(x)
                .map(each -> Math.sin(each / 10) + 0.1 * random.nextGaussian())
                .toArray());

        Findings.Table band = LOCAL.with("bandwidth", 1.5)
                .with("levels", 0.5)
                .regress(sample, Covariates.of("x", x))
                .bands(Covariates.of("x", 29.5))
                .table("bands");

        assertThat(band.numbers("upper")[0] - band.numbers("lower")[0])
                .isLessThan(7 * band.numbers("standardError")[0]);
        assertThat(Math.sin(2.95)).isBetween(band.numbers("lower")[0], band.numbers("upper")[0]);
    }

    private static GridMeasure spot(double row, double column) {
        double[][] pixels = new double[8][8];
        for (int y = 0; y < 8; y++) {
            for (int x = 0; x < 8; x++) {
                pixels[y][x] = Math.max(0, 2.5 - Math.pow(y - row, 2) - Math.pow(x - column, 2));
            }
        }
        return GridMeasure.fromImage(pixels);
    }

    @Test
    void onImagesItIsTheWeightedCenterAndStartsFromItsNeighbour() {
        double[] x = IntStream.range(0, 7).mapToDouble(i -> 2 + i / 2.0).toArray();
        Sample sample =
                Sample.of(Arrays.stream(x).mapToObj(each -> spot(each, 3.2)).toList());
        HuberOt huber = HuberOt.huber(0.3).with("eta", 0.03);

        List<Barycenter> found = huber.with("regressor", "local")
                .with("bandwidth", 0.8)
                .regress(sample, Covariates.of("x", x))
                .predict(Covariates.of("x", 3.01, 4.5, 3));

        Barycenter cold = huber.fit(sample.withWeights(window(x, 3.01, 0.8)));
        assertThat(found.get(0).center().masses()).containsExactly(cold.center().masses(), within(1e-6));
        assertThat(found.get(0).convergence().iterations())
                .isLessThan(cold.convergence().iterations());
        assertThat(found.get(1).center().masses())
                .containsExactly(
                        huber.fit(sample.withWeights(window(x, 4.5, 0.8)))
                                .center()
                                .masses(),
                        within(1e-6));
    }

    @Tag("long")
    @Test
    void onCloudsItFollowsAnArcPastAnOutlier() {
        double[] x = IntStream.range(0, 24).mapToDouble(i -> i / 8.0).toArray();
        Random random = new Random(7);
        Sample sample = Sample.of(IntStream.range(0, 24)
                .mapToObj(i -> {
                    double a = 5 * Math.cos(x[i]) + 0.1 * random.nextGaussian() + (i == 11 ? 100 : 0);
                    double b = 5 * Math.sin(x[i]) + 0.1 * random.nextGaussian();
                    return PointCloud.fromSamples(new double[][] {{a - 1, b}, {a + 1, b}, {a, b + 1}, {a, b - 1}});
                })
                .toList());

        Regression model = LOCAL.regress(sample, Covariates.of("x", x));

        Measure center = model.predict(Covariates.of("x", 1.5)).get(0).center();
        IntToDoubleFunction mean = axis -> IntStream.range(0, center.size())
                .mapToDouble(atom -> center.mass(atom) * center.coordinate(atom, axis))
                .sum();
        assertThat(Math.hypot(mean.applyAsDouble(0) - 5 * Math.cos(1.5), mean.applyAsDouble(1) - 5 * Math.sin(1.5)))
                .isLessThan(0.5);
        assertThat(model.findings().table("residuals").column("flagged").get(11))
                .isEqualTo(true);
        assertThat(model.bands(Covariates.of("x", 1.5)).tables()).isEmpty();
    }

    @Test
    void onTheCircleItCrossesMidnight() {
        double[] x = IntStream.range(0, 9).asDoubleStream().toArray();
        Sample sample =
                Trend.points(Arrays.stream(x).map(day -> (22.2 + day / 2) % 24).toArray());

        Regression model = LOCAL.with("space", "circle")
                .with("period", 24)
                .with("bandwidth", 1)
                .regress(sample, Covariates.of("x", x));

        assertThat(model.predict(Covariates.of("x", 4)).get(0).center().coordinate(0, 0))
                .isCloseTo(0.2, within(1e-6));
    }
}
