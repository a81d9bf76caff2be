package org.huberot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import org.huberot.api.Barycenter;
import org.huberot.api.Diagnostic;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.api.SharedSupport;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StandardisingTest {
    private static final double[] UNITS = {3000, 0.01};
    private static final HuberOt STANDARDISED = HuberOt.huber().with("standardize", true);

    /** Nine standard normal samples, of which the first few lie far out along the second axis, in some units. */
    private static Sample clouds(long seed, int outliers, double far, double... units) {
        Random random = new Random(seed);
        List<Measure> clouds = new ArrayList<>();
        for (int i = 0; i < 9; i++) {
            double[][] points = new double[15][];
            for (int k = 0; k < points.length; k++) {
                points[k] = new double[] {
                    units[0] * random.nextGaussian(), units[1] * (random.nextGaussian() + (i < outliers ? far : 0))
                };
            }
            clouds.add(PointCloud.fromSamples(points));
        }
        return Sample.of(clouds);
    }

    private static Sample mapped(Sample sample, UnaryOperator<double[]> change) {
        return Sample.of(sample.measures().stream()
                .map(cloud -> PointCloud.fromSamples(
                        Arrays.stream(cloud.points()).map(change).toArray(double[][]::new)))
                .toList());
    }

    private static double middle(DoubleStream values) {
        double[] sorted = values.sorted().toArray();
        return sorted[sorted.length / 2];
    }

    /** Of 15 points, winsorising at 8% draws in one at each end. */
    private static double spread(Sample sample, int axis) {
        List<double[]> held = new ArrayList<>();
        for (Measure cloud : sample.measures()) {
            double[] values = Arrays.stream(cloud.points())
                    .mapToDouble(point -> point[axis])
                    .sorted()
                    .toArray();
            values[0] = values[1];
            values[14] = values[13];
            double mean = Arrays.stream(values).sum() / 15;
            double variance = Arrays.stream(values)
                            .map(value -> Math.pow(value - mean, 2))
                            .sum()
                    / 15;
            held.add(new double[] {mean, Math.sqrt(variance) / 0.8591});
        }
        double middle = middle(held.stream().mapToDouble(moments -> moments[0]));
        return middle(held.stream().mapToDouble(moments -> Math.hypot(moments[0] - middle, moments[1])));
    }

    private static double[] scales(Barycenter fit) {
        return Arrays.stream(fit.facts().get(Diagnostic.SCALES).orElseThrow().split(",", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    private static List<String> warningsOfScale(HuberOt method, Sample sample) {
        return method.with("estimator", "mean").with("atoms", 2).fit(sample).warnings().stream()
                .filter(warning -> warning.contains("different scales"))
                .toList();
    }

    @Test
    void followingTheWarningKeepsOutliersAlongANarrowCoordinateFromPullingTheCenter() {
        Sample sample = clouds(1, 2, 50, UNITS);
        Barycenter plain = HuberOt.huber().with("atoms", 15).fit(sample);
        assertThat(plain.warnings())
                .anyMatch(warning -> warning.contains("coordinate 1 spreads over 20 times as far as coordinate 2")
                        && warning.contains("`--standardize`"));
        assertThat(plain.center().centroid()[1] / UNITS[1]).isGreaterThan(3);

        Barycenter advised = STANDARDISED.with("atoms", 15).fit(sample);
        assertThat(advised.warnings()).noneMatch(warning -> warning.contains("different scales"));
        assertThat(advised.center().centroid()[1] / UNITS[1]).isCloseTo(0, within(0.6));
        assertThat(advised.notes())
                .anyMatch(note -> note.contains("the cutoff and the objective take each coordinate"));
        assertThat(HuberOt.huber().with(advised.settings()).fit(sample).objective())
                .isCloseTo(advised.objective(), withinPercentage(1e-6));
    }

    @ParameterizedTest
    @CsvSource({
        "huber, auto, auto",
        "huber, gaussian, auto",
        "huber, sliced, validation",
        "huber, sinkhorn, 1",
        "outside-huber, gaussian, auto",
        "trimmed, auto, auto",
        "unbalanced, auto, 1"
    })
    void fitIsThatOfDataDividedByTheirSpreads(String estimator, String solver, String cutoff) {
        Sample sample = clouds(2, 2, 10, UNITS);
        Sample heldOut = clouds(3, 0, 0, UNITS);
        double[] spreads = {spread(sample, 0), spread(sample, 1)};
        UnaryOperator<double[]> divide = point -> new double[] {point[0] / spreads[0], point[1] / spreads[1]};
        HuberOt method = HuberOt.estimator(estimator)
                .with("solver", solver)
                .with("cutoff", cutoff)
                .with("atoms", 15);
        // The two fits agree only as closely as each has converged.
        method = solver.equals("sinkhorn") ? method.with("tolerance", 1e-11) : method;
        Barycenter byHand =
                method.withData("validation", mapped(heldOut, divide)).fit(mapped(sample, divide));
        Barycenter fit =
                method.with("standardize", true).withData("validation", heldOut).fit(sample);
        assertThat(fit.objective()).isCloseTo(byHand.objective(), withinPercentage(1e-6));
        assertThat(fit.facts().cutoff().orElse(0))
                .isCloseTo(byHand.facts().cutoff().orElse(0), within(1e-12));
        for (int axis = 0; axis < 2; axis++) {
            assertThat(scales(fit)[axis]).isCloseTo(spreads[axis], withinPercentage(1e-3));
            assertThat(fit.center().centroid()[axis] / spreads[axis])
                    .isCloseTo(byHand.center().centroid()[axis], within(1e-9));
        }
    }

    @Test
    void centerOnTheInputsPointsGetsThemBackExactly() {
        Sample sample = clouds(4, 0, 0, UNITS);
        Measure center = STANDARDISED
                .with("solver", "sinkhorn")
                .with("cutoff", 1)
                .with("eta", 0.1)
                .fit(sample)
                .center();
        assertThat(center.points())
                .isDeepEqualTo(SharedSupport.of(sample).places().points());
    }

    @Test
    void fourOfNineInputsCannotBreakTheScales() {
        HuberOt quick = STANDARDISED.with("estimator", "mean").with("atoms", 2);
        assertThat(scales(quick.fit(clouds(5, 4, 1e12, 1, 1)))[1]).isBetween(0.7, 2.5);
        Sample flags = mapped(clouds(5, 0, 0, 1, 1), point -> new double[] {7, point[1] > 0.6 ? 40 : 0});
        assertThat(scales(quick.fit(flags))).containsExactly(new double[] {1, spread(flags, 1)}, within(1e-3));
    }

    @Test
    void warningIsSilentWhereNothingIsHiddenOrTheUserHasDecided() {
        Sample even = clouds(6, 0, 0, 1, 1);
        for (Sample harmless : List.of(
                clouds(6, 0, 0, 10, 1),
                clouds(6, 3, 1e6, 1, 1),
                mapped(even, point -> new double[] {point[0], 5}),
                mapped(even, point -> new double[] {point[0], 1e-16 * point[1]}),
                mapped(even, point -> new double[] {point[0], 3 + point[0] / 1000}))) {
            assertThat(warningsOfScale(HuberOt.huber(), harmless)).isEmpty();
        }
        assertThat(warningsOfScale(HuberOt.huber(), clouds(6, 0, 0, 200, 1))).hasSize(1);
        assertThat(warningsOfScale(HuberOt.huber().with("standardize", false), clouds(6, 0, 0, 200, 1)))
                .isEmpty();
    }

    @Test
    void whatWouldMixTheUnitsIsRefused() {
        Sample sample = clouds(7, 0, 0, UNITS);
        HuberOt method = STANDARDISED.with("cutoff", 1);
        assertThatThrownBy(() -> method.transport(sample.measure(0), sample.measure(1)))
                .hasMessageContaining("but not a transport");
        assertThatThrownBy(() -> method.analyze("certificate", sample))
                .hasMessageContaining("but not the analysis certificate");
        assertThatThrownBy(() -> method.fit(Sample.of(LineMeasure.fromSamples(1, 2))))
                .hasMessageContaining("but these inputs are on the line");
    }
}
