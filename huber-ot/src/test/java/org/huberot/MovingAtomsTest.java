package org.huberot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Barycenter;
import org.huberot.api.Cost;
import org.huberot.api.Findings;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.Space;
import org.huberot.io.SampleReader;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Free support under costs that are not convex, and on the circle and the sphere. */
class MovingAtomsTest {
    private static final HuberOt CIRCLE = HuberOt.huber().with("space", "circle");
    private static final HuberOt SPHERE = HuberOt.huber().with("space", "sphere");
    private static final double KILOMETRES_PER_DEGREE = 111.2;

    private static Sample read(String name, String columns) {
        return SampleReader.read(
                        List.of(Path.of("../testkit/src/fixtures/resources/clouds", name + ".csv")),
                        Settings.NONE.with("id", "id").with("value", columns),
                        Space.euclidean(),
                        totals -> {})
                .sample();
    }

    private static Sample mapped(Sample sample, UnaryOperator<double[]> map) {
        return Sample.of(
                sample.measures().stream().map(input -> mapped(input, map)).toList());
    }

    private static Measure mapped(Measure measure, UnaryOperator<double[]> map) {
        return PointCloud.fromMasses(
                Arrays.stream(measure.points()).map(map).toArray(double[][]::new), measure.masses());
    }

    private static Sample singles(double[]... points) {
        return Sample.of(Arrays.stream(points)
                .map(point -> PointCloud.fromSamples(new double[][] {point}))
                .toList());
    }

    private static double objective(HuberOt method, Measure center, Sample sample) {
        return sample.measures().stream()
                .mapToDouble(input -> method.transport(center, input).cost())
                .average()
                .orElseThrow();
    }

    /** The value is from reweighting with SciPy's assignments, which reaches it from each of the twenty inputs. */
    @Test
    void biweightCenterBeatsTheHuberCenterUnderItsOwnCost() {
        Sample sample = read("biweight-translated-clouds", "x,y,z");
        Barycenter fit = HuberOt.huber().with("cost", "biweight").fit(sample);
        HuberOt judge = HuberOt.huber(fit.facts().cutoff().orElseThrow()).with("cost", "biweight");
        assertThat(fit.converged()).isTrue();
        assertThat(fit.objective())
                .isLessThan(objective(judge, HuberOt.huber().fit(sample).center(), sample));
        assertThat(HuberOt.huber(5.145108098151279)
                        .with("cost", "biweight")
                        .fit(sample)
                        .objective())
                .isCloseTo(0.9680315520326374, within(1e-10));
    }

    @ParameterizedTest
    @ValueSource(strings = {"biweight", "truncated", "welsch"})
    void redescendingCostsIgnoreAFarMinorityAndDoNotSettleBetweenTwoInputs(String cost) {
        HuberOt method = HuberOt.huber(4).with("cost", cost);
        Sample square = singles(
                new double[] {1, 0},
                new double[] {0, 1},
                new double[] {-1, 0},
                new double[] {0, -1},
                new double[] {1e6, 0},
                new double[] {1e6, 1});
        assertThat(method.fit(square).center().points()[0]).containsExactly(new double[2], within(1e-6));
        assertThat(method.fit(singles(new double[] {0, 0}, new double[] {100, 0}))
                        .objective())
                .isCloseTo(method.context().cost().value(100) / 2, withinPercentage(1e-8));
    }

    /** A concave cost has its minima on the points. */
    @Test
    void concaveCostPutsAnAtomOnTheBestPoint() {
        Sample sample = singles(new double[] {0, 0}, new double[] {4, 0}, new double[] {0, 1});
        Barycenter fit =
                HuberOt.huber().with("cost", "power").with("exponent", 0.5).fit(sample);
        assertThat(fit.converged()).isTrue();
        assertThat(fit.objective()).isCloseTo((2 * 2 + 2 * 1) / 3.0, within(1e-9));
    }

    @Test
    void sharedPointsTheLineAndSmoothingKeepFixedPointsUnderANonConvexCost() {
        HuberOt method = HuberOt.huber(3).with("cost", "cauchy");
        double[][] points = {{0, 0}, {1, 0}, {0, 2}};
        Sample shared = Sample.of(
                PointCloud.fromMasses(points, new double[] {1, 2, 3}),
                PointCloud.fromMasses(points, new double[] {3, 1, 0}));
        assertThat(Stream.of(
                        method.fit(shared),
                        method.fit(Sample.of(LineMeasure.fromSamples(0, 1), LineMeasure.fromSamples(2))),
                        method.with("epsilon", 0.5).fit(singles(points))))
                .allSatisfy(fit -> assertThat(fit.facts().solver()).contains("sinkhorn"));
    }

    /** The plane is a map in kilometres that is true at the first point. The distance is W₂, so the shapes agree too. */
    @ParameterizedTest
    @CsvSource({
        "sphere-one-stray-point, huber, 1",
        "sphere-far-outlier, huber, 3",
        "sphere-far-outlier, outside-huber, 3",
        "sphere-far-outlier, trimmed, 3"
    })
    void straysDoNotPartTheSphereFromThePlane(String name, String estimator, double kilometres) {
        Sample sample = read(name, "lat,lon");
        double shrink = Math.cos(Math.toRadians(sample.measure(0).coordinate(0, 0)));
        UnaryOperator<double[]> map =
                point -> new double[] {KILOMETRES_PER_DEGREE * point[0], KILOMETRES_PER_DEGREE * shrink * point[1]};
        Barycenter fit = SPHERE.with("estimator", estimator).fit(sample);
        Barycenter planar = HuberOt.huber().with("estimator", estimator).fit(mapped(sample, map));
        assertThat(fit.converged()).isTrue();
        assertThat(fit.warnings()).isEmpty();
        assertThat(HuberOt.huber()
                        .wasserstein2(mapped(fit.center(), map), planar.center())
                        .value())
                .isLessThan(kilometres);
    }

    /** Turns the sphere about the axis through the longitudes ±90. */
    private static double[] turned(double[] point, double degrees) {
        double latitude = Math.toRadians(point[0]);
        double x = Math.cos(latitude) * Math.cos(Math.toRadians(point[1]));
        double y = Math.cos(latitude) * Math.sin(Math.toRadians(point[1]));
        double angle = Math.toRadians(degrees);
        double out = x * Math.cos(angle) - Math.sin(latitude) * Math.sin(angle);
        double up = x * Math.sin(angle) + Math.sin(latitude) * Math.cos(angle);
        return new double[] {Math.toDegrees(Math.atan2(up, Math.hypot(out, y))), Math.toDegrees(Math.atan2(y, out))};
    }

    @ParameterizedTest
    @CsvSource({"90, 10", "-90, 1e-4", "180, 10"})
    void centerTurnsWithItsInputsOntoAPoleOrTheDateLine(double degrees, double width) {
        Random random = new Random(1);
        Sample sample = Sample.of(Stream.generate(() -> PointCloud.fromSamples(
                        Stream.generate(() -> random.doubles(2, -width, width).toArray())
                                .limit(6)
                                .toArray(double[][]::new)))
                .limit(5)
                .toList());
        Barycenter fit = SPHERE.fit(sample);
        Barycenter moved = SPHERE.fit(mapped(sample, point -> turned(point, degrees)));
        assertThat(fit.converged() && moved.converged()).isTrue();
        assertThat(SPHERE.wasserstein2(mapped(fit.center(), point -> turned(point, degrees)), moved.center())
                        .value())
                .isLessThan(1e-5 * Math.toRadians(width));
    }

    @Test
    void meansOnTheSphereHaveTheirClosedForms() {
        HuberOt mean = SPHERE.with("estimator", "mean");
        double[] north = {90, 0};
        double[] south = {-90, 0};
        assertThat(mean.fit(singles(new double[] {60, 10}, new double[] {60, 130}, new double[] {60, -110}))
                        .center()
                        .coordinate(0, 0))
                .isCloseTo(90, within(1e-6));
        assertThat(mean.fit(singles(new double[] {0, 170}, new double[] {0, -160}))
                        .center()
                        .points()[0])
                .containsExactly(new double[] {0, -175}, within(1e-12));
        assertThat(mean.fit(singles(north, south)).center().coordinate(0, 0)).isCloseTo(0, within(1e-12));
        assertThat(mean.fit(singles(north, north, south)).center().coordinate(0, 0))
                .isCloseTo(30, within(1e-6));
        assertThat(SPHERE.with("estimator", "median")
                        .fit(singles(south, north, north))
                        .center()
                        .points()[0])
                .containsExactly(north);
    }

    /** Angles all round the circle have many local minima. */
    @ParameterizedTest
    @CsvSource({"huber, inf", "huber, 40", "huber, 0", "biweight, 100"})
    void centerOfSingleAnglesIsTheLeastOfAScan(String name, String cutoff) {
        Random random = new Random(2);
        HuberOt method = CIRCLE.with("cost", name).with("cutoff", cutoff);
        Cost cost = method.context().cost();
        for (int round = 0; round < 20; round++) {
            double[] angles = random.doubles(5, 0, 360).toArray();
            double least = IntStream.range(0, 3600)
                    .mapToDouble(k -> Arrays.stream(angles)
                            .map(angle -> cost.value(Math.abs(Math.IEEEremainder(angle - k / 10.0, 360))))
                            .average()
                            .orElseThrow())
                    .min()
                    .orElseThrow();
            Barycenter fit = method.fit(Sample.of(
                    Arrays.stream(angles).mapToObj(LineMeasure::fromSamples).toList()));
            assertThat(fit.converged()).isTrue();
            assertThat(fit.objective()).isBetween(0.999 * least, least * (1 + 1e-9));
        }
    }

    @Test
    void daysAroundNewYearHaveTheCenterOfTheLine() {
        Random random = new Random(3);
        Sample days =
                Sample.of(Stream.generate(() -> LineMeasure.fromSamples(random.ints(random.nextInt(5, 12), -40, 40)
                                .asDoubleStream()
                                .toArray()))
                        .limit(7)
                        .toList());
        HuberOt year = CIRCLE.with("period", 365).with("cutoff", 6);
        assertThat(year.fit(days).objective())
                .isCloseTo(HuberOt.huber(6).fit(days).objective(), withinPercentage(1e-6));
    }

    /** On 360 points, five of them would get two days each. */
    @Test
    void evenDaysGiveAnEvenCenter() {
        double[] days = IntStream.rangeClosed(1, 365).asDoubleStream().toArray();
        Barycenter fit = CIRCLE.with("period", 365)
                .with("estimator", "mean")
                .fit(Sample.of(LineMeasure.fromSamples(days), LineMeasure.fromSamples(days)));
        assertThat(fit.center().masses()).hasSize(365);
        assertThat(Arrays.stream(fit.center().masses()))
                .allSatisfy(mass -> assertThat(mass).isCloseTo(1.0 / 365, within(1e-6)));
    }

    @Test
    void defaultMeshHoldsEvenlySpacedInputs() {
        Sample sample = Sample.of(LineMeasure.fromSamples(100, 101), LineMeasure.fromSamples(102, 103));
        Barycenter fit = CIRCLE.with("period", 365)
                .with("estimator", "mean")
                .with("solver", "sharp")
                .fit(sample);
        assertThat(fit.objective()).isCloseTo(0.5, withinPercentage(0.11));
    }

    @Test
    void windRosesKeepTheirBinsAlsoWhereSomeAreEmpty() {
        double[] sectors = IntStream.range(0, 16).mapToDouble(k -> 22.5 * k).toArray();
        Sample roses = Sample.of(IntStream.of(-1, 0, 1)
                .mapToObj(turn -> LineMeasure.fromHistogram(
                        sectors,
                        IntStream.range(0, 16)
                                .mapToDouble(k -> Math.max(0, 7 - Math.abs(Math.IEEEremainder(k - turn, 16))))
                                .toArray()))
                .toList());
        Barycenter fit = CIRCLE.fit(roses);
        assertThat(fit.warnings()).isEmpty();
        assertThat(Arrays.stream(fit.center().points())
                        .mapToDouble(point -> point[0])
                        .toArray())
                .containsExactly(sectors);
        assertThat(fit.objective())
                .isCloseTo(
                        CIRCLE.with("cutoff", fit.facts().cutoff().orElseThrow())
                                .with("mesh", 16)
                                .with("solver", "lp")
                                .fit(roses)
                                .objective(),
                        withinPercentage(0.11));
    }

    @Test
    void aGivenMeshTiesTheCenter() {
        Sample sample = Sample.of(LineMeasure.fromSamples(350), LineMeasure.fromSamples(33));
        HuberOt meshed = CIRCLE.with("estimator", "mean").with("mesh", 36);
        Measure center = meshed.fit(sample).center();
        assertThat(center.size()).isEqualTo(36);
        assertThat(center.mass(1)).isCloseTo(1, within(0.01));
        assertThatThrownBy(() -> meshed.with("solver", "free-support").fit(sample))
                .hasMessageContaining("leave out --mesh");
    }

    /** No point of the coarse mesh comes near even a poor center, so a bound from the mesh alone would call it optimal. */
    @Test
    void certificateSeesThatAFreeCenterIsPoor() {
        Sample sample = read("sphere-one-stray-point", "lat,lon").select(0, 1, 2, 3, 4);
        Sample strayed = Sample.of(Stream.concat(
                        sample.measures().stream(), Stream.of(PointCloud.fromSamples(new double[][] {{0, 0}})))
                .toList());
        HuberOt method = SPHERE.with("cutoff", 3e-4);
        Findings poor = method.with("atoms", 1).analyze("certificate", strayed);
        assertThat(poor.number("lower")).isLessThan(poor.number("upper") - 1e-8);
    }
}
