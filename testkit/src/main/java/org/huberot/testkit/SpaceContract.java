package org.huberot.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.util.Arrays;
import java.util.List;
import org.huberot.api.Settings;
import org.huberot.api.Space;
import org.huberot.api.SpaceFamily;
import org.junit.jupiter.api.Test;

/** What every {@link SpaceFamily} and its {@link Space} must do. */
public abstract class SpaceContract {
    protected SpaceContract() {}

    /** The family under test. */
    protected abstract SpaceFamily family();

    /** The settings to test with. */
    protected Settings settings() {
        return Settings.NONE;
    }

    /** A few different points, as a user would give them. */
    protected abstract double[][] points();

    private double[][] placed(Space space) {
        return Arrays.stream(points()).map(space::point).toArray(double[][]::new);
    }

    @Test
    public void distancesAreFiniteSymmetricAndZeroOnTheDiagonal() {
        Space space = family().create(settings());
        double[][] points = placed(space);
        for (double[] from : points) {
            assertThat(space.distance(from, from))
                    .as("from %s to itself", Arrays.toString(from))
                    .isZero();
            for (double[] to : points) {
                assertThat(space.distance(from, to))
                        .as("from %s to %s", Arrays.toString(from), Arrays.toString(to))
                        .isFinite()
                        .isNotNegative()
                        .isCloseTo(space.distance(to, from), withinPercentage(1e-10));
            }
        }
        assertThat(space.distance(points[0], points[1]))
                .as("between the first two points")
                .isPositive();
        assertThat(points).as("the points after use").isDeepEqualTo(placed(space));
    }

    @Test
    public void pointsAndTheMeshHaveOneSpelling() {
        Space space = family().create(settings());
        for (double[][] points : List.of(placed(space), space.mesh(placed(space)))) {
            Arrays.stream(points)
                    .forEach(point -> assertThat(space.point(point.clone())).containsExactly(point));
        }
    }

    @Test
    public void aChartKeepsDistancesAndCanBeUndone() {
        Space space = family().create(settings());
        double[][] points = placed(space);
        space.chart()
                .ifPresent(chart -> Arrays.stream(points).forEach(point -> {
                    assertThat(chart.restore(chart.flatten(point)))
                            .containsExactly(
                                    point,
                                    within(1e-9
                                            * Arrays.stream(point)
                                                    .map(Math::abs)
                                                    .sum()));
                    assertThat(Space.euclidean().distance(chart.flatten(point), chart.flatten(points[0])))
                            .isCloseTo(space.distance(point, points[0]), withinPercentage(1e-7));
                }));
        assertThat(space.labels()).doesNotHaveDuplicates();
    }

    @Test
    public void geodesicsAreShortestWaysThatEndWhereTheyShould() {
        Space space = family().create(settings());
        double[][] points = placed(space);
        space.geodesics().ifPresent(geodesics -> {
            for (double[] from : points) {
                for (double[] to : points) {
                    requireShortestWay(space, geodesics, from, to);
                }
            }
        });
        assertThat(points).as("the points after use").isDeepEqualTo(placed(space));
    }

    private static void requireShortestWay(Space space, Space.Geodesics geodesics, double[] from, double[] to) {
        String way = "the way from " + Arrays.toString(from) + " to " + Arrays.toString(to);
        double distance = space.distance(from, to);
        double[] step = geodesics.log(from, to);
        assertThat(Arrays.stream(step).reduce(0, Math::hypot))
                .as("the length of %s", way)
                .isCloseTo(distance, within(1e-9 * distance));
        for (double share : new double[] {0.3, 1}) {
            double[] reached = space.point(geodesics.exp(
                    from, Arrays.stream(step).map(part -> share * part).toArray()));
            assertThat(new double[] {space.distance(from, reached), space.distance(reached, to)})
                    .as("the distances from both ends at %s of %s", share, way)
                    .containsExactly(new double[] {share * distance, (1 - share) * distance}, within(1e-7 * distance));
        }
    }

    /** Measures can be compared only in equal spaces, and a study on a cluster sends its space to the workers. */
    @Test
    public void theSameSettingsGiveAnEqualSpaceThatCanBeSent() throws IOException, ClassNotFoundException {
        Space space = family().create(settings());
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(space);
        }
        try (ObjectInputStream in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
            assertThat(space)
                    .isEqualTo(in.readObject())
                    .isEqualTo(family().create(settings()))
                    .hasSameHashCodeAs(family().create(settings()));
        }
    }
}
