package org.huberot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.huberot.api.Barycenter;
import org.huberot.api.BarycenterProblem;
import org.huberot.api.BarycenterSolver;
import org.huberot.api.Context;
import org.huberot.api.Cost;
import org.huberot.api.Findings;
import org.huberot.api.Grid;
import org.huberot.api.GridMeasure;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LineMeasure;
import org.huberot.api.Plugins;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.SpaceFamily;
import org.huberot.io.SampleReader;
import org.huberot.testkit.SpaceContract;
import org.huberot.testkit.Spaces;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The built-in spaces, against brute force and closed forms. */
class SpacesTest {
    private static final Plugins PLUGINS = Plugins.load();
    private static final HuberOt SPHERE = HuberOt.huber().with("space", "sphere");

    @TempDir
    Path folder;

    /** Each distance by another route than the space's own. */
    private static double distance(String space, double[] from, double[] to) {
        double[][] paths = {{0, 1, 3, 4}, {1, 0, 2, 5}, {3, 2, 0, 3}, {4, 5, 3, 0}};
        double x = from[0] - to[0];
        double y = from[from.length - 1] - to[to.length - 1];
        return switch (space) {
            case "circle" ->
                Math.abs(Math.toDegrees(Math.atan2(Math.sin(Math.toRadians(x)), Math.cos(Math.toRadians(x)))));
            case "sphere" ->
                Math.acos(Math.min(
                        1,
                        Math.sin(Math.toRadians(from[0])) * Math.sin(Math.toRadians(to[0]))
                                + Math.cos(Math.toRadians(from[0]))
                                        * Math.cos(Math.toRadians(to[0]))
                                        * Math.cos(Math.toRadians(y))));
            case "matrix", "graph" -> paths[(int) from[0]][(int) to[0]];
            default -> Math.sqrt((x * x - 2 * x * y + 4 * y * y) / 3);
        };
    }

    private static double cheapest(double[][] costs, int row, int taken) {
        return row == costs.length
                ? 0
                : IntStream.range(0, costs.length)
                        .filter(column -> (taken >> column & 1) == 0)
                        .mapToDouble(column -> costs[row][column] + cheapest(costs, row + 1, taken | 1 << column))
                        .min()
                        .orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"circle, 40", "sphere, 0.7", "matrix, 1.5", "graph, 1.5", "mahalanobis, 0.8"})
    void transportIsTheCheapestOfAllAssignments(String space, double cutoff) {
        Random random = new Random(1);
        HuberOt method = HuberOt.huber(cutoff).with(Spaces.settings(space));
        Cost cost = method.context().cost();
        for (int round = 0; round < 20; round++) {
            double[][] from = Spaces.points(space, random, 5);
            double[][] to = Spaces.points(space, random, 5);
            double[][] costs = Arrays.stream(from)
                    .map(one -> Arrays.stream(to)
                            .mapToDouble(other -> cost.value(distance(space, one, other)) / 5)
                            .toArray())
                    .toArray(double[][]::new);
            assertThat(method.transport(PointCloud.fromSamples(from), PointCloud.fromSamples(to))
                            .cost())
                    .isCloseTo(cheapest(costs, 0, 0), within(1e-9 * cutoff * cutoff));
        }
    }

    /** Large problems start from merged atoms. On a circle, some rotation of the sorted order is optimal. */
    @Test
    void largeTransportOnTheCircleIsTheBestRotation() {
        Random random = new Random(2);
        double[] from = random.doubles(600, 0, 360).sorted().toArray();
        double[] to =
                random.doubles(600).map(u -> (300 + 150 * u * u) % 360).sorted().toArray();
        double best = IntStream.range(0, 600)
                .mapToDouble(turn -> IntStream.range(0, 600)
                        .mapToDouble(k -> Math.pow(
                                distance("circle", new double[] {from[k]}, new double[] {to[(k + turn) % 600]}), 2))
                        .average()
                        .orElseThrow())
                .min()
                .orElseThrow();
        assertThat(HuberOt.huber()
                        .with("space", "circle")
                        .wasserstein2(LineMeasure.fromSamples(from), LineMeasure.fromSamples(to))
                        .value())
                .isCloseTo(Math.sqrt(best), within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"circle, 40", "sphere, 0.7", "matrix, 1.5", "graph, 1.5", "mahalanobis, 0.8"})
    void centersMatchTheLinearProgramAndEveryEstimatorRuns(String space, double cutoff) {
        Sample sample = Spaces.sample(space);
        HuberOt method = HuberOt.huber(cutoff).with(Spaces.settings(space));
        double least = method.with("solver", "lp").fit(sample).objective();
        Barycenter fit = method.with("solver", "sharp").fit(sample);
        assertThat(fit.objective()).isBetween(least * (1 - 1e-9), least * 1.0011);
        assertThat(HuberOt.huber().with(fit.settings()).fit(sample).objective())
                .as("repeated from its settings")
                .isEqualTo(fit.objective());
        assertThat(method.with("solver", "sinkhorn").fit(sample).objective()).isBetween(least, 1.5 * least);
        Findings certificate = method.with("solver", "lp").analyze("certificate", sample);
        assertThat(certificate.number("lower")).isBetween(0.998 * least, least * (1 + 1e-9));
        HuberOt automatic = HuberOt.huber().with(Spaces.settings(space));
        for (String estimator : List.of("huber", "median", "outside-huber", "w2-median", "trimmed", "unbalanced")) {
            Barycenter other = automatic.with("estimator", estimator).fit(sample);
            assertThat(other.converged()).as(estimator).isTrue();
            assertThat(other.center().space()).isEqualTo(method.context().space());
        }
        assertThat(automatic
                        .with("cutoff", "cv")
                        .with("candidates", cutoff + ",inf")
                        .fit(sample)
                        .cutoffChoice())
                .isPresent();
    }

    private Sample onTheSphere(String table, Settings options) throws IOException {
        Path places = Files.writeString(folder.resolve("places.csv"), table);
        return SampleReader.read(List.of(places), options, SPHERE.context().space(), totals -> {})
                .sample();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
lat,lon; 60,0; 60,90; ''
Longitude,Latitude; 0,60; 90,60; ''
start_long,start_lat; 0,60; 90,60; ''
x,y; 0,60; 90,60; y,x
""")
    void theSphereFindsItsLatitudeByName(String header, String first, String second, String columns)
            throws IOException {
        Sample places = onTheSphere(
                "id," + header + "\na," + first + "\nb," + second + "\n",
                columns.isEmpty() ? Settings.NONE : Settings.NONE.with("value", columns));
        // By the spherical law of cosines. With the axes swapped, the distance would be a right angle.
        assertThat(SPHERE.with("cost", "w1")
                        .transport(places.measure(0), places.measure(1))
                        .cost())
                .isCloseTo(Math.acos(0.75), within(1e-12));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"lon,lat", "lng,lat", "decimalLongitude,decimalLatitude"})
    void theSphereMatchesListedColumnsByName(String header) throws IOException {
        Sample places = onTheSphere("id," + header + "\na,0,60\nb,90,60\n", Settings.NONE.with("value", header));
        assertThat(places.measure(1).points()[0]).containsExactly(60, 90);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            value = {"lon,north; value; lon,north", "x,y; id; id"})
    void theSphereRefusesColumnsThatMayBeSwapped(String header, String option, String columns) {
        assertThatThrownBy(
                        () -> onTheSphere("id," + header + "\na,0,60\nb,90,60\n", Settings.NONE.with(option, columns)))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("in the order latitude, longitude");
    }

    /** It declares no feature, as no solver of the first release can, and would take any problem first. */
    private record Eager() implements BarycenterSolver {
        @Override
        public String name() {
            return "eager";
        }

        @Override
        public String description() {
            return "Fails on sight of a problem.";
        }

        @Override
        public int priority(BarycenterProblem problem, Settings settings) {
            throw new AssertionError("it was shown the problem");
        }

        @Override
        public Optional<String> refusal(BarycenterProblem problem, Settings settings) {
            throw new AssertionError("it was shown the problem");
        }

        @Override
        public Barycenter solve(BarycenterProblem problem, Context context) {
            throw new AssertionError("it was handed the problem");
        }
    }

    @Test
    void aSolverThatDeclaresNoFeatureNeverSeesOne() {
        HuberOt plain = HuberOt.using(PLUGINS.with(new Eager())).with("cutoff", 1);
        Sample line = Sample.of(LineMeasure.fromSamples(1), LineMeasure.fromSamples(3));
        Grid uneven = Grid.of(2, 2).withSpacings(3, 1);
        Sample grids = Sample.of(
                GridMeasure.fromMasses(uneven, new double[] {1, 0, 0, 1}),
                GridMeasure.fromMasses(uneven, new double[] {0, 1, 1, 1}));
        for (Map.Entry<HuberOt, Sample> problem : List.of(
                Map.entry(plain.with("space", "circle"), line),
                Map.entry(plain.with("cost", "expectile"), line),
                Map.entry(plain, grids))) {
            assertThat(problem.getKey().fit(problem.getValue()).converged()).isTrue();
            assertThatThrownBy(() -> problem.getKey().with("solver", "eager").fit(problem.getValue()))
                    .isInstanceOf(InvalidInputException.class)
                    .hasMessageContaining("not written for");
        }
        assertThatThrownBy(() -> plain.fit(line)).hasMessageContaining("shown the problem");
    }

    abstract static class BuiltIn extends SpaceContract {
        private String name() {
            return getClass().getSimpleName().toLowerCase(Locale.ROOT);
        }

        @Override
        protected SpaceFamily family() {
            return Plugins.load().get(SpaceFamily.class, name());
        }

        @Override
        protected Settings settings() {
            return Spaces.settings(name());
        }

        @Override
        protected double[][] points() {
            return Spaces.points(name(), new Random(1), 8);
        }
    }

    @Nested
    class Euclidean extends BuiltIn {}

    @Nested
    class Circle extends BuiltIn {}

    @Nested
    class Sphere extends BuiltIn {}

    @Nested
    class FreeCircle extends SpaceContract {
        @Override
        protected SpaceFamily family() {
            return PLUGINS.get(SpaceFamily.class, "circle");
        }

        @Override
        protected double[][] points() {
            return new double[][] {{0}, {180}, {359.5}, {-181}, {725}};
        }
    }

    @Nested
    class FreeSphere extends SpaceContract {
        @Override
        protected SpaceFamily family() {
            return PLUGINS.get(SpaceFamily.class, "sphere");
        }

        @Override
        protected double[][] points() {
            return new double[][] {
                {90, 5}, {-90, 0}, {0, 0}, {0, 180}, {35, 179.9}, {-35, -0.1}, {35, -179.9}, {89.99, 70}
            };
        }
    }
}
