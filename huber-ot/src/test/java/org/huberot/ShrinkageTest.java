package org.huberot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Barycenter;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.api.Space;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ShrinkageTest {
    private static boolean warns(Barycenter fit) {
        return fit.warnings().stream().anyMatch(warning -> warning.contains("too narrow"));
    }

    @Test
    void ratioIsTheVarianceOfTheCenterOverThatOfTheMedianInput() {
        double[][] shape = Clouds.normal(new Random(1), 20, 2);
        double[] scales = {1, 2, 9};
        // The mean of these is the shape at the scale 4.
        Barycenter fit = HuberOt.estimator("mean").fit(Clouds.sample(3, i -> Clouds.moved(shape, scales[i], i)));
        assertThat(Clouds.spreadRatio(fit)).isCloseTo(4, within(1e-9));
    }

    @ParameterizedTest
    @CsvSource({"2,300,false", "3,15,true", "10,5,true", "5,100,true", "10,100,true", "30,60,true"})
    void samplesOfOneLawGetAWarningWhenTheyLoseOverATenth(int dimension, int points, boolean narrow) {
        Random random = new Random(2);
        Barycenter fit = HuberOt.estimator("mean").fit(Clouds.sample(8, i -> Clouds.normal(random, points, dimension)));
        assertThat(Clouds.spreadRatio(fit) < 0.9).isEqualTo(narrow);
        assertThat(warns(fit)).isEqualTo(narrow);
    }

    @Test
    void eachRemedyThatTheWarningNamesKeepsTheSpread() {
        Random random = new Random(3);
        Sample sample = Clouds.sample(8, i -> Clouds.normal(random, 120, 10));
        String warnings = String.join(" ", HuberOt.huber().fit(sample).warnings());
        List<String> remedies = Pattern.compile("--solver (\\w+)")
                .matcher(warnings)
                .results()
                .map(found -> found.group(1))
                .toList();
        assertThat(remedies).containsExactly("gaussian", "sliced");
        for (String solver : remedies) {
            Barycenter fit = HuberOt.huber().with("solver", solver).fit(sample);
            assertThat(Clouds.spreadRatio(fit)).isCloseTo(1, within(0.06));
            assertThat(fit.warnings()).isEmpty();
        }
    }

    @Test
    void covariancesFromTooFewPointsShrinkTheGaussianCenterToo() {
        Random random = new Random(4);
        Barycenter fit =
                HuberOt.huber().with("solver", "gaussian").fit(Clouds.sample(8, i -> Clouds.normal(random, 24, 20)));
        assertThat(Clouds.spreadRatio(fit)).isLessThan(0.9);
        assertThat(fit.warnings())
                .anyMatch(warning -> warning.contains("too narrow") && !warning.contains("--solver gaussian"));
    }

    @ParameterizedTest
    @CsvSource({"16,true", "40,true", "250,false"})
    void shapesThatDifferNarrowTheirCenterWithoutAWarning(int points, boolean even) {
        Random random = new Random(5);
        Sample rings = Clouds.sample(
                6,
                i -> IntStream.range(0, points)
                        .mapToDouble(k -> 2 * Math.PI * (even ? (double) k / points : random.nextDouble()))
                        .mapToObj(angle -> new double[] {
                            5 * Math.cos(angle) * Math.cos(i / 2.0) - Math.sin(angle) * Math.sin(i / 2.0),
                            5 * Math.cos(angle) * Math.sin(i / 2.0) + Math.sin(angle) * Math.cos(i / 2.0)
                        })
                        .toArray(double[][]::new));
        Barycenter fit = HuberOt.estimator("mean").fit(rings);
        assertThat(Clouds.spreadRatio(fit)).isLessThan(0.85);
        assertThat(warns(fit)).isFalse();
    }

    @Test
    void droppingStrayPointsIsNoShrinkage() {
        Random random = new Random(6);
        Sample sample = Clouds.sample(7, i -> {
            double[][] points = Clouds.normal(random, 250, 2);
            points[0] = new double[] {500 * Math.cos(i), 500 * Math.sin(i)};
            return points;
        });
        Barycenter fit = HuberOt.huber(0.5).fit(sample);
        assertThat(Clouds.spreadRatio(fit)).isLessThan(0.9);
        assertThat(warns(fit)).isFalse();
    }

    @Test
    void aWideCoordinateDoesNotHideTheLossInTheThinOnes() {
        Random random = new Random(7);
        Barycenter fit = HuberOt.estimator("mean")
                .fit(Clouds.sample(8, i -> Clouds.stretched(Clouds.normal(random, 100, 4), 1, 1, 1, 12)));
        assertThat(Clouds.spreadRatio(fit)).isGreaterThan(0.9);
        assertThat(fit.center().covariance()[0][0]).isLessThan(0.7);
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("thin directions"));
    }

    @Test
    void withStraysTheWarningQuotesTheRestAndItsAdviceLeadsToTheRightSpread() {
        Random random = new Random(8);
        Sample sample = Clouds.sample(
                8,
                i -> Stream.concat(
                                Arrays.stream(Clouds.normal(random, 98, 5)),
                                Arrays.stream(Clouds.moved(Clouds.normal(random, 2, 5), 50)))
                        .toArray(double[][]::new));
        Barycenter free = HuberOt.huber().fit(sample);
        assertThat(Clouds.spreadRatio(free)).isLessThan(0.4);
        assertThat(free.warnings())
                .anyMatch(warning -> warning.matches(".*too narrow: it has 0.[67].*--solver gaussian.*"));
        assertThat(free.notes()).anyMatch(note -> note.contains("stray points"));
        HuberOt gaussian = HuberOt.huber().with("solver", "gaussian");
        assertThat(gaussian.fit(sample).warnings()).anyMatch(warning -> warning.contains("`--strays 0.1`"));
        Barycenter advised = gaussian.with("strays", 0.1).fit(sample);
        assertThat(advised.warnings()).isEmpty();
        assertThat(Clouds.spreadRatio(advised)).isCloseTo(1, within(0.08));
        assertThat(advised.center().covariance()[0][0]).isCloseTo(1, within(0.2));
    }

    @Test
    void aRareValueThatIsTakenForStraysIsSaid() {
        Random random = new Random(9);
        Sample sample = Clouds.sample(
                5,
                i -> IntStream.range(0, 100)
                        .mapToObj(k -> new double[] {random.nextGaussian(), k < 4 ? 1 : 0})
                        .toArray(double[][]::new));
        HuberOt gaussian = HuberOt.estimator("mean").with("solver", "gaussian").with("standardize", false);
        assertThat(gaussian.fit(sample).warnings()).isEmpty();
        assertThat(gaussian.with("strays", 0.1).fit(sample).warnings())
                .anyMatch(warning -> warning.contains("coordinate 2"));
    }

    @Test
    void aSpaceWithAChartIsJudgedAndSlicedInThatChart() {
        Space squeezed = new Space() {
            @Override
            public String description() {
                return "in a squeezed space";
            }

            @Override
            public double[] point(double[] coordinates) {
                return coordinates.clone();
            }

            @Override
            public double distance(double[] from, double[] to) {
                return Clouds.distance(from, to) / 100;
            }

            @Override
            public Optional<Chart> chart() {
                return Optional.of(new Chart() {
                    @Override
                    public double[] flatten(double[] point) {
                        return Clouds.moved(new double[][] {point}, 0.01)[0];
                    }

                    @Override
                    public double[] restore(double[] point) {
                        return Clouds.moved(new double[][] {point}, 100)[0];
                    }
                });
            }
        };
        Random random = new Random(10);
        Sample flat = Clouds.sample(6, i -> Clouds.normal(random, 60, 6));
        Sample sample = Clouds.sample(6, i -> Clouds.moved(flat.measure(i).points(), 100))
                .in(squeezed);
        assertThat(warns(HuberOt.estimator("mean").fit(sample))).isTrue();
        for (String estimator : List.of("huber", "outside-huber")) {
            HuberOt sliced =
                    HuberOt.estimator(estimator).with("solver", "sliced").with("directions", 60);
            Barycenter fit = sliced.fit(sample);
            assertThat(fit.facts().cutoff().orElseThrow())
                    .isCloseTo(sliced.fit(flat).facts().cutoff().orElseThrow(), withinPercentage(1e-6));
            assertThat(Clouds.spreadRatio(fit)).isCloseTo(1, within(0.1));
        }
    }

    @Test
    void momentsSurviveOffsetsAndExtremeScales() {
        PointCloud cloud = PointCloud.fromMasses(
                new double[][] {{1e15 + 1, 1e-150, 1e200}, {1e15 + 5, 3e-150, -1e200}, {1e300, 0, 0}},
                new double[] {1, 1, 0});
        assertThat(cloud.centroid()[0]).isEqualTo(1e15 + 3);
        assertThat(cloud.covariance()[0][0]).isEqualTo(4);
        assertThat(cloud.covariance()[1][1]).isCloseTo(1e-300, withinPercentage(1e-10));
        assertThat(cloud.covariance()[1][2]).isCloseTo(-1e50, withinPercentage(1e-10));
        assertThat(cloud.covariance()[2][2]).isInfinite();
    }
}
