package org.huberot.line;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.huberot.api.Barycenter;
import org.huberot.api.Grid;
import org.huberot.api.GridMeasure;
import org.huberot.api.LevelSweep;
import org.huberot.api.Sample;
import org.huberot.testkit.Fixtures;
import org.huberot.testkit.Solving;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GridBarycenterTest {
    @Property(tries = 200, seed = "1")
    void eachLevelTakesACellThatAScanFindsBest(@ForAll long seed) {
        Random random = new Random(seed);
        int count = random.nextInt(1, 7);
        int cells = random.nextInt(1, 14);
        Sample equal = Fixtures.randomImages(random, count, cells);
        Sample sample = random.nextBoolean()
                ? equal
                : equal.withWeights(random.doubles(count).toArray());
        for (Solving method : List.of(
                Solving.quadratic(),
                Solving.huber(0),
                Solving.huber(random.nextDouble(0.3)),
                Solving.power(30),
                Solving.pseudoHuber())) {
            Barycenter fit = method.with(
                            "ties", List.of("lower", "upper", "midpoint").get(random.nextInt(3)))
                    .fit(sample);
            assertThat(((GridMeasure) fit.center()).grid()).isEqualTo(Grid.of(cells));
            double best = 0;
            for (LevelSweep sweep = new LevelSweep(sample.lines()); sweep.next(); ) {
                double[] quantiles =
                        IntStream.range(0, count).mapToDouble(sweep::value).toArray();
                best += sweep.width()
                        * IntStream.range(0, cells)
                                .mapToDouble(cell -> IntStream.range(0, count)
                                        .mapToDouble(i -> sample.weight(i)
                                                * method.cost()
                                                        .value(Math.abs(
                                                                fit.center().coordinate(cell, 0) - quantiles[i])))
                                        .sum())
                                .min()
                                .orElseThrow();
            }
            assertThat(fit.objective()).isCloseTo(best, withinPercentage(1e-9));
            assertThat(IntStream.range(0, count)
                            .mapToDouble(i -> sample.weight(i)
                                    * method.transport(fit.center(), sample.measure(i))
                                            .cost())
                            .sum())
                    .isCloseTo(best, withinPercentage(1e-9));
        }
    }

    @ParameterizedTest
    @CsvSource({"lower, 1, 0, 0, 0", "midpoint, 0, 0.5, 0.5, 0", "upper, 0, 0, 0, 1"})
    void tiedCellsFollowTheTieRule(String ties, double first, double second, double third, double fourth) {
        Sample ends = Sample.of(
                GridMeasure.fromMasses(Grid.of(4), new double[] {1, 0, 0, 0}),
                GridMeasure.fromMasses(Grid.of(4), new double[] {0, 0, 0, 1}));
        assertThat(Solving.huber(0).with("ties", ties).fit(ends).center().masses())
                .containsExactly(first, second, third, fourth);
    }
}
