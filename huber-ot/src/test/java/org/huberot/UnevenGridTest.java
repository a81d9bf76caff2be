package org.huberot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.huberot.api.Barycenter;
import org.huberot.api.Grid;
import org.huberot.api.GridMeasure;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Grids with a spacing for each axis, against the same atoms as points. */
class UnevenGridTest {
    @ParameterizedTest
    @CsvSource({
        "9x11, 0.8, 0.006",
        "9x11, inf, 0.006",
        "9x11, 0.8, 0.0005",
        "33x35, 2, 0.006",
        "46x47, 3, 0.01",
        "5x6x7, 1.5, 0.006",
        "5x6x7, inf, 0.006",
        "7x1x9, 1, 0.006"
    })
    void everyKernelGivesTheCenterOfThePoints(String shape, String cutoff, double eta) {
        int[] sides =
                Arrays.stream(shape.split("x")).mapToInt(Integer::parseInt).toArray();
        Grid grid = Grid.of(sides).withSpacings(Arrays.copyOf(new double[] {0.9, 0.3, 0.45}, sides.length));
        Random random = new Random(1);
        List<GridMeasure> inputs = Stream.generate(() -> GridMeasure.fromMasses(
                        grid,
                        random.doubles(grid.size())
                                .map(u -> u < 20.0 / grid.size() ? 1 + u : 0)
                                .toArray()))
                .limit(3)
                .toList();
        HuberOt method = HuberOt.huber().with("cutoff", cutoff).with("eta", eta).with("tolerance", 1e-9);
        Barycenter onGrid = method.fit(Sample.of(inputs));
        Barycenter onPoints = method.fit(Sample.of(inputs.stream()
                .map(cells -> PointCloud.fromMasses(cells.points(), cells.masses()))
                .toList()));
        assertThat(onGrid.settings().asText().get("kernel")).isNotEqualTo("matrix");
        assertThat(onGrid.center().masses()).containsExactly(onPoints.center().masses(), within(1e-7));
        assertThat(inputs.get(0).coordinate(grid.size() - 1, 0)).isCloseTo(0.9 * (sides[0] - 1), within(1e-12));
    }
}
