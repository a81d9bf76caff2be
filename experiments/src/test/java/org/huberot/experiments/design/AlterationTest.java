package org.huberot.experiments.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.huberot.api.Context;
import org.huberot.api.Grid;
import org.huberot.api.GridMeasure;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Plugins;
import org.huberot.api.PointCloud;
import org.huberot.api.Settings;
import org.junit.jupiter.api.Test;

class AlterationTest {
    private static double mean(Measure measure, int axis) {
        return IntStream.range(0, measure.size())
                .mapToDouble(atom -> measure.mass(atom) * measure.coordinate(atom, axis))
                .sum();
    }

    @Property(tries = 50, seed = "1")
    void tailMovesExactlyItsShareOfTheMassInCloudsAndOnGrids(@ForAll long seed) {
        Random random = new Random(seed);
        double[] masses = IntStream.range(0, 36)
                .mapToDouble(cell -> cell < 12 ? random.nextDouble() : 0)
                .toArray();
        GridMeasure image = GridMeasure.fromMasses(Grid.of(12, 3).withSpacing(1), masses);
        Alteration alteration = new Alteration(random.nextDouble(8), 1, random.nextBoolean() ? 1 : random.nextDouble());
        for (Measure measure : List.of(image, PointCloud.fromMasses(image.points(), masses))) {
            Measure moved = alteration.apply(measure);
            assertThat(moved).hasSameClassAs(measure);
            assertThat(mean(moved, 0) - mean(measure, 0))
                    .isCloseTo(alteration.shift() * alteration.tail(), within(1e-8));
            assertThat(mean(moved, 1)).isCloseTo(mean(measure, 1), within(1e-12));
        }
    }

    @Test
    void tailIsTheTopOfTheFirstAxisAndMassStaysOnTheGrid() {
        GridMeasure image = GridMeasure.fromImage(new double[][] {{3, 3}, {1, 3}, {0, 0}});
        assertThat(new Alteration(100, 1, 0.2).apply(image).masses())
                .containsExactly(new double[] {0.3, 0.3, 0.05, 0.15, 0.05, 0.15}, within(1e-15));
    }

    @Test
    void thinningKeepsTheMeanAndAFarSliver() {
        double[] values = IntStream.range(0, 5000)
                .mapToDouble(k -> k < 4997 ? k / 5000.0 : 1e6)
                .toArray();
        LineMeasure line = LineMeasure.fromSamples(values);
        LineMeasure thin = Thinning.of(line, 100);
        assertThat(thin.size()).isBetween(90, 100);
        assertThat(thin.mean()).isCloseTo(line.mean(), withinPercentage(1e-10));
        // A uniform law in cells of width h is h / √12 from their means.
        assertThat(Context.of(Plugins.load(), Settings.NONE)
                        .wasserstein2(line, thin)
                        .value())
                .isLessThan(0.012 / Math.sqrt(12));
    }
}
