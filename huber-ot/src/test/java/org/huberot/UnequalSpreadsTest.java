package org.huberot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.ChiSquaredDistribution;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.CutoffChoice;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Measure;
import org.huberot.api.Plugins;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.Transport;
import org.huberot.api.TransportProblem;
import org.huberot.api.TransportSolver;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The cutoff rules on clouds whose displacements are wider along one axis. */
class UnequalSpreadsTest {
    private static final double[][] CORNERS = {{0, 0}, {30, 5}, {-10, 20}};

    /** Twenty translates with the deviation 1 along all axes but the first. A reflection may turn that axis onto the diagonal. */
    private static double[][] shifts(Random random, int dimension, double wide, boolean turned) {
        double[][] shifts = new double[20][dimension];
        for (double[] shift : shifts) {
            Arrays.setAll(shift, axis -> random.nextGaussian() * (axis == 0 ? wide : 1));
            if (turned) {
                double[] normal = new double[dimension];
                Arrays.setAll(normal, axis -> 1 / Math.sqrt(dimension) - (axis == 0 ? 1 : 0));
                double along = 2 * dot(shift, normal) / dot(normal, normal);
                Arrays.setAll(shift, axis -> shift[axis] - along * normal[axis]);
            }
        }
        return shifts;
    }

    private static double dot(double[] first, double[] second) {
        return IntStream.range(0, first.length)
                .mapToDouble(k -> first[k] * second[k])
                .sum();
    }

    private static Sample moved(double[][] shifts, Supplier<double[][]> cloud) {
        return Sample.of(Arrays.stream(shifts)
                .map(shift -> {
                    double[][] points = cloud.get();
                    for (double[] point : points) {
                        Arrays.setAll(point, axis -> point[axis] + shift[axis]);
                    }
                    return PointCloud.fromSamples(points);
                })
                .toList());
    }

    private static Sample pointMasses(double[][] shifts) {
        return moved(shifts, () -> new double[1][shifts[0].length]);
    }

    private static double[][] normals(Random random, int count, int dimension) {
        double[][] points = new double[count][dimension];
        for (double[] point : points) {
            Arrays.setAll(point, axis -> random.nextGaussian());
        }
        return points;
    }

    private static double cutoff(HuberOt method, Sample sample) {
        return method.context().chooseCutoff(sample).orElseThrow().cutoff();
    }

    /**
     * The grand mean of normal data is independent of the residuals. So the mean of a center that moves with the data has the grand
     * mean's known variance plus its own mean squared distance from it, and only that small part is simulated.
     */
    @ParameterizedTest
    @CsvSource({
        "point, 2, 10, false, cost, huber, 0.95",
        "fixed, 10, 10, false, cost, huber, 0.95",
        "point, 10, 10, true, cost, pseudo-huber, 0.95",
        "point, 2, 10, true, target-efficiency, 0.9, 0.9",
        "fixed, 2, 10, true, cost, pseudo-huber, 0.95",
        "sampled, 10, 10, true, cost, huber, 0.95",
        "fixed, 2, 1, false, solver, sliced, 0.95",
        "fixed, 2, 10, true, solver, sliced, 0.95"
    })
    @Tag("long")
    void fitsHaveThePromisedEfficiency(
            String kind, int dimension, double wide, boolean turned, String option, String value, double promised) {
        HuberOt method = HuberOt.huber()
                .with("threads", 1)
                .with("cutoff", option.equals("target-efficiency") ? "efficiency" : "auto")
                .with(option, value);
        method = kind.equals("sampled") ? method.with("atoms", 4) : method;
        Random random = new Random(1);
        Supplier<double[][]> cloud =
                switch (kind) {
                    case "point" -> () -> new double[1][dimension];
                    case "fixed" ->
                        () -> Arrays.stream(CORNERS)
                                .map(corner -> Arrays.copyOf(corner, dimension))
                                .toArray(double[][]::new);
                    default -> () -> normals(random, 4, dimension);
                };
        int replicates = 120;
        double excess = 0;
        for (int replicate = 0; replicate < replicates; replicate++) {
            Sample sample = moved(shifts(random, dimension, wide, turned), cloud);
            Measure center = method.fit(sample).center();
            for (int axis = 0; axis < dimension; axis++) {
                double gap = center.centroid()[axis];
                for (Measure input : sample.measures()) {
                    gap -= input.centroid()[axis] / sample.size();
                }
                excess += gap * gap / replicates;
            }
        }
        double variance = (wide * wide + dimension - 1 + (kind.equals("sampled") ? dimension / 4.0 : 0)) / 20;
        assertThat(variance / (variance + excess)).isCloseTo(promised, within(0.03));
    }

    @ParameterizedTest
    @CsvSource({"2, 0", "2, 4", "2, 8", "10, 0", "10, 4", "10, 8"})
    void equalSpreadsKeepTheirMultipleWhateverLiesFarAlongOneAxis(int dimension, int outliers) {
        Random random = new Random(2);
        for (double far : new double[] {20, 100, 1e4, 1e12, 1e200}) {
            double[][] shifts = shifts(random, dimension, 1, false);
            for (int i = 0; i < outliers; i++) {
                shifts[i][1] += far;
            }
            CutoffChoice choice =
                    HuberOt.huber().context().chooseCutoff(pointMasses(shifts)).orElseThrow();
            assertThat(choice.reason())
                    .isEqualTo(
                            dimension == 2
                                    ? "1.501 x the robust scale of the displacements from the median"
                                    : "the median, which in dimension 10 already has 95% efficiency");
            assertThat(choice.warnings()).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 10})
    void nineOfTwentyInputsCannotBreakTheCutoff(int dimension) {
        double[] cutoffs = DoubleStream.of(1e4, 1e9)
                .map(far -> {
                    double[][] shifts = shifts(new Random(3), dimension, 10, false);
                    for (int i = 0; i < 9; i++) {
                        shifts[i][0] += far;
                    }
                    return cutoff(HuberOt.huber(), pointMasses(shifts));
                })
                .toArray();
        assertThat(cutoffs[0]).isBetween(5.0, 150.0);
        assertThat(cutoffs[1]).isCloseTo(cutoffs[0], withinPercentage(1));
    }

    @Test
    void turningTheDataLeavesTheCutoff() {
        double plain = cutoff(HuberOt.huber(), pointMasses(shifts(new Random(4), 10, 10, false)));
        assertThat(plain).isGreaterThan(5);
        assertThat(cutoff(HuberOt.huber(), pointMasses(shifts(new Random(4), 10, 10, true))))
                .isCloseTo(plain, withinPercentage(0.1));
    }

    /** The median of translates is a translate, so the cutoff of large ones is that of their shifts, however their points are listed. */
    @ParameterizedTest
    @ValueSource(strings = {"huber", "outside-huber"})
    void largeTranslatesGetTheCutoffOfTheirShifts(String estimator) {
        Random random = new Random(5);
        double[][] shifts = Arrays.copyOf(shifts(random, 3, 2, true), 7);
        shifts[0][0] = 1e6;
        Sample large = moved(shifts, () -> {
            double[][] points = normals(new Random(6), 520, 3);
            Collections.shuffle(Arrays.asList(points), random);
            return points;
        });
        HuberOt method = HuberOt.estimator(estimator);
        assertThat(cutoff(method, large)).isCloseTo(cutoff(method, pointMasses(shifts)), withinPercentage(2));
    }

    /** So it has the efficiency that point masses have. */
    @ParameterizedTest
    @CsvSource({"2, 1", "2, 10", "10, 1", "10, 10"})
    void gaussianCenterOfTranslatesLiesAtTheCenterOfTheirShifts(int dimension, double wide) {
        double[][] shifts = shifts(new Random(9), dimension, wide, true);
        Barycenter ofShifts = HuberOt.huber().fit(pointMasses(shifts));
        Barycenter fit = HuberOt.huber()
                .with("solver", "gaussian")
                .fit(moved(shifts, () -> normals(new Random(6), 30, dimension)));
        double[] own =
                PointCloud.fromSamples(normals(new Random(6), 30, dimension)).centroid();
        assertThat(fit.settings().cutoff()).isCloseTo(ofShifts.settings().cutoff(), within(0.01 * wide));
        for (int axis = 0; axis < dimension; axis++) {
            assertThat(fit.center().centroid()[axis] - own[axis])
                    .isCloseTo(ofShifts.center().centroid()[axis], within(0.002 * wide));
        }
    }

    /** The preferred transport solver here fails, so a rule that asked for a plan would fail too. */
    @ParameterizedTest
    @CsvSource({"gaussian, huber", "gaussian, outside-huber", "sliced, huber", "sliced, outside-huber"})
    void rulesSolveNoTransportUnderASolverThatNeedsNone(String solver, String estimator) {
        TransportSolver failing = new TransportSolver() {
            @Override
            public String name() {
                return "failing";
            }

            @Override
            public String description() {
                return "For tests.";
            }

            @Override
            public Optional<String> refusal(TransportProblem problem, Settings settings) {
                return Optional.empty();
            }

            @Override
            public int priority(TransportProblem problem, Settings settings) {
                return Integer.MAX_VALUE;
            }

            @Override
            public Transport solve(TransportProblem problem, Context context) {
                throw new InvalidInputException("a plan was asked for");
            }
        };
        Random random = new Random(8);
        double[][] shifts = Arrays.copyOf(shifts(random, 2, 1, false), 8);
        shifts[0][0] = 1e3;
        Sample sample = moved(shifts, () -> normals(random, 30, 2));
        HuberOt method = HuberOt.using(Plugins.load().with(failing))
                .with("estimator", estimator)
                .with("folds", 2)
                .with("tolerance", 1e-3)
                .withData("validation", moved(new double[2][2], () -> normals(random, 30, 2)));
        assertThatThrownBy(() -> cutoff(method, sample)).hasMessageContaining("a plan was asked for");
        for (String rule : List.of("auto", "efficiency", "cv", "validation")) {
            assertThat(cutoff(method.with("solver", solver).with("cutoff", rule), sample))
                    .isBetween(0.02, 40.0);
        }
    }

    /** Thinning alone would give 1.4 times the scale. */
    @Test
    @Tag("long")
    void largeSamplesGetTheScaleOfTheirOwnMedian() {
        Random random = new Random(7);
        Sample sample = moved(new double[7][5], () -> normals(random, 600, 5));
        Measure median = HuberOt.estimator("median").fit(sample).center();
        HuberOt nearlyLinear = HuberOt.huber().with("cost", "power").with("exponent", 1.01);
        List<Double> lengths = new ArrayList<>();
        for (Measure input : sample.measures()) {
            nearlyLinear
                    .transport(median, input)
                    .plan()
                    .forEach((from, to, mass) -> lengths.add(median.distance(from, input, to)));
        }
        Collections.sort(lengths);
        double sigma = lengths.get(lengths.size() / 2)
                / Math.sqrt(new ChiSquaredDistribution(5).inverseCumulativeProbability(0.5));
        assertThat(cutoff(HuberOt.huber(), sample)).isCloseTo(1.812 * sigma, withinPercentage(5));
    }
}
