package org.huberot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Cost;
import org.huberot.api.CostFamily;
import org.huberot.api.Grid;
import org.huberot.api.GridMeasure;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Plugins;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.testkit.Fixtures;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class AutomaticCutoffTest {
    private record Family(String name, DoubleFunction<Cost> costAt) implements CostFamily {
        @Override
        public String description() {
            return "For tests.";
        }

        @Override
        public List<Parameter<?>> parameters() {
            return List.of(Parameters.CUTOFF);
        }

        @Override
        public Cost create(Settings settings) {
            return costAt.apply(settings.cutoff());
        }
    }

    private static final HuberOt METHOD = HuberOt.using(Plugins.load()
            .with(new Family(
                    "biweight",
                    c -> Cost.nonConvex(
                            r -> c * c / 6 * (1 - Math.pow(1 - Math.min(1, r * r / (c * c)), 3)),
                            r -> r * Math.pow(1 - Math.min(1, r * r / (c * c)), 2))))
            .with(new Family("always-linear", c -> Cost.convex(r -> c * r, r -> c))));

    /** Translates of two points by a standard normal vector, spread evenly so that the sample has no noise of its own. */
    private static Sample translates(int dimension) {
        int count = 600;
        return Sample.of(IntStream.range(0, count)
                .mapToObj(k -> {
                    double length = Math.sqrt(new ChiSquaredDistribution(dimension)
                            .inverseCumulativeProbability((Math.floor(k / 2.0) + 0.5) / (count / 2.0)));
                    double angle = Math.PI * k + (dimension == 1 ? 0 : 2.399963 * Math.floor(k / 2.0));
                    double x = length * Math.cos(angle);
                    double y = length * Math.sin(angle);
                    return dimension == 1
                            ? (Measure) LineMeasure.fromSamples(x, x + 1)
                            : PointCloud.fromSamples(new double[][] {{x, y}, {x + 1, y + 1}});
                })
                .toList());
    }

    /** Under translations the center is the M-estimate of the shifts, found here by reweighting. */
    private static double simulatedEfficiency(Cost cost, int dimension) {
        Random random = new Random(1);
        double ofMean = 0;
        double ofEstimate = 0;
        for (int replicate = 0; replicate < 8000; replicate++) {
            double[][] shifts = new double[80][2];
            for (double[] shift : shifts) {
                Arrays.setAll(shift, axis -> axis < dimension ? random.nextGaussian() : 0);
            }
            double x = 0;
            double y = 0;
            for (int step = 0; step < 25; step++) {
                double[] sums = new double[3];
                for (double[] shift : shifts) {
                    double r = Math.sqrt((shift[0] - x) * (shift[0] - x) + (shift[1] - y) * (shift[1] - y));
                    double weight = step == 0 ? 1 : cost.derivative(r) / r;
                    sums[0] += weight * shift[0];
                    sums[1] += weight * shift[1];
                    sums[2] += weight;
                }
                x = sums[0] / sums[2];
                y = sums[1] / sums[2];
                ofMean += step == 0 ? x * x + y * y : 0;
            }
            ofEstimate += x * x + y * y;
        }
        return ofMean / ofEstimate;
    }

    @ParameterizedTest
    @CsvSource({
        "huber, 1, auto, 0.95",
        "huber, 2, auto, 0.95",
        "biweight, 1, auto, 0.95",
        "biweight, 2, auto, 0.95",
        "huber, 1, efficiency, 0.8",
        "huber, 2, efficiency, 0.8",
        "biweight, 1, efficiency, 0.85",
        "biweight, 2, efficiency, 0.85"
    })
    @Tag("long")
    void simulationConfirmsThePromisedEfficiency(String cost, int dimension, String rule, double promised) {
        Context context = METHOD.with("cost", cost)
                .with("cutoff", rule)
                .with("target-efficiency", promised)
                .context();
        double cutoff =
                context.chooseCutoff(translates(dimension)).orElseThrow().cutoff();
        double simulated = simulatedEfficiency(context.withCutoff(cutoff).cost(), dimension);
        assertThat(simulated).isCloseTo(promised, within(0.02));
    }

    @Test
    void constantsAreTheTextbookOnesAndWhatCannotBeCalibratedIsRefused() {
        Sample line = translates(1);
        assertThat(METHOD.context().chooseCutoff(line).orElseThrow().reason()).startsWith("1.345 x");
        assertThat(METHOD.with("cost", "biweight")
                        .context()
                        .chooseCutoff(line)
                        .orElseThrow()
                        .reason())
                .startsWith("4.685 x");
        assertThatThrownBy(() -> METHOD.with("cost", "always-linear").fit(line))
                .hasMessageContaining("no cutoff gives the cost 'always-linear'");
        assertThatThrownBy(() -> METHOD.with("cutoff", "efficiency")
                        .with("target-efficiency", 0.7)
                        .fit(translates(2)))
                .hasMessageContaining("from about 0.785");
    }

    /** Six clouds about the origin and three far to the right, with the first few atoms of each thrown far away. */
    private static Sample clouds(long seed, int strays, double distance) {
        Random random = new Random(seed);
        Random thrown = new Random(seed + 1);
        return Sample.of(IntStream.range(0, 9)
                .mapToObj(i -> {
                    double[][] points = Stream.generate(() ->
                                    new double[] {random.nextGaussian() + (i < 3 ? 30 : 0), random.nextGaussian()})
                            .limit(40)
                            .toArray(double[][]::new);
                    for (int k = 0; k < strays; k++) {
                        points[k] = new double[] {distance * thrown.nextGaussian(), distance * thrown.nextGaussian()};
                    }
                    return PointCloud.fromSamples(points);
                })
                .toList());
    }

    /** How far the far third moves the median of the center's first coordinate. */
    private static double pull(Sample sample) {
        ToDoubleFunction<Sample> middle = inputs -> {
            Barycenter fit = HuberOt.huber().fit(inputs);
            assertThat(fit.converged()).isTrue();
            double[] first = Arrays.stream(fit.center().points())
                    .mapToDouble(point -> point[0])
                    .toArray();
            LineMeasure shadow = LineMeasure.fromHistogram(first, fit.center().masses());
            return IntStream.rangeClosed(20, 80)
                    .mapToDouble(k -> shadow.quantile(k / 100.0))
                    .average()
                    .orElseThrow();
        };
        return Math.abs(middle.applyAsDouble(sample) - middle.applyAsDouble(sample.select(3, 4, 5, 6, 7, 8)));
    }

    @Property(tries = 6, seed = "1")
    void straysInEveryCloudAtMostDoubleThePullOfAFarThird(@ForAll long seed) {
        double without = pull(clouds(seed, 0, 0));
        for (double distance : new double[] {100, 1e6}) {
            assertThat(pull(clouds(seed, 2, distance))).isLessThanOrEqualTo(2 * without);
        }
    }

    private static Sample blobs(long seed, double strayMass) {
        Random random = new Random(seed);
        Grid grid = Grid.of(40, 16);
        return Sample.of(IntStream.range(0, 9)
                .mapToObj(i -> {
                    double row = (i < 3 ? 32 : 8) + 0.7 * random.nextGaussian();
                    double column = 8 + 0.7 * random.nextGaussian();
                    double[] masses = IntStream.range(0, grid.size())
                            .mapToDouble(cell -> Math.max(
                                    0, 1 - Math.hypot(grid.index(cell, 0) - row, grid.index(cell, 1) - column) / 4))
                            .toArray();
                    for (int k = 0; k < 3; k++) {
                        masses[random.nextInt(masses.length)] += strayMass;
                    }
                    return GridMeasure.fromMasses(grid, masses);
                })
                .toList());
    }

    @Property(tries = 4, seed = "2")
    void straysInEveryImageAtMostDoubleThePullOfAFarThird(@ForAll long seed) {
        assertThat(pull(blobs(seed, 0.5))).isLessThanOrEqualTo(2 * pull(blobs(seed, 0)));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.3, 0.6, 0.9})
    void levelsThatAllInputsShareLeaveTheCutoffOfTheOthers(double dry) {
        double[] shifts = new Random(1).doubles(21, 10, 20).toArray();
        Sample wet = Sample.of(
                Arrays.stream(shifts).mapToObj(LineMeasure::fromSamples).toList());
        Sample mixed = Sample.of(Arrays.stream(shifts)
                .mapToObj(shift -> LineMeasure.fromHistogram(new double[] {0, shift}, new double[] {dry, 1 - dry}))
                .toList());
        assertThat(METHOD.fit(mixed).settings().cutoff())
                .isEqualTo(METHOD.fit(wet).settings().cutoff());
    }

    @Test
    void sharedBinsGiveACutoffThatOutliersDoNotSet() {
        for (double far : new double[] {1e3, 1e9}) {
            Sample bins = Sample.of(IntStream.range(0, 9)
                    .mapToObj(i -> LineMeasure.fromHistogram(
                            i < 2 ? new double[] {far, 2 * far} : new double[] {5, 15}, new double[] {100 + i, 100}))
                    .toList());
            assertThat(METHOD.fit(bins).settings().cutoff()).isBetween(1.0, 25.0);
        }
    }

    @Test
    void continuousDataOnTheLineGetTheNormalisedMedianDisplacement() {
        Random random = new Random(1);
        for (int count = 3; count < 9; count++) {
            Sample sample = Sample.of(Stream.generate(
                            () -> LineMeasure.fromSamples(random.doubles(5).toArray()))
                    .limit(count)
                    .toList());
            LineMeasure median = HuberOt.estimator("median").fit(sample).line();
            double[] gaps = sample.lines().stream()
                    .flatMapToDouble(
                            line -> IntStream.range(0, 5).mapToDouble(k -> Math.abs(line.value(k) - median.value(k))))
                    .sorted()
                    .toArray();
            assertThat(METHOD.fit(sample).settings().cutoff())
                    .isCloseTo(1.345 * gaps[(gaps.length - 1) / 2] / 0.6744897501960817, within(1e-14));
        }
    }

    @Test
    void costThatIsEfficientAtEveryCutoffIsNotTakenForTheMedian() {
        HuberOt leaky = HuberOt.huber().with("cost", "formula").with("formula", "r^2/4 + c*(sqrt(r^2+c^2)-c)/2");
        assertThatThrownBy(() -> leaky.fit(Fixtures.randomLines(new Random(1), 5)))
                .hasMessageContaining("exactly 95% efficiency; give a number");
    }
}
