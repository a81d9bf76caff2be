package org.huberot.sinkhorn.geometry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.huberot.api.Cost;
import org.huberot.api.Grid;
import org.huberot.api.GridMeasure;
import org.huberot.api.Measure;
import org.huberot.testkit.Solving;

class GeometryTest {
    private static final Cost RADIAL = Solving.huber(0.2).cost();

    @Property(tries = 50, seed = "5")
    void typicalCostIsTheQuantileOfTheWholeMatrix(@ForAll long seed) {
        Random random = new Random(seed);
        Grid grid = Grid.of(random.ints(1 + random.nextInt(3), 2, 6).toArray());
        Measure cells =
                GridMeasure.fromMasses(grid, random.doubles(grid.size(), 1, 2).toArray());
        double[] sorted = IntStream.range(0, grid.size() * grid.size())
                .mapToDouble(pair -> RADIAL.value(cells.distance(pair / grid.size(), cells, pair % grid.size())))
                .filter(cost -> cost > 0)
                .sorted()
                .toArray();
        double position = 0.9 * (sorted.length - 1);
        int rank = (int) position;
        double expected = sorted[rank] + (position - rank) * (sorted[rank + 1] - sorted[rank]);
        assertThat(new GridGeometry(grid, RADIAL).typicalCost()).isCloseTo(expected, within(1e-14));
        assertThat(new PointGeometry(cells, cells, RADIAL).typicalCost()).isCloseTo(expected, within(1e-14));
    }
}
