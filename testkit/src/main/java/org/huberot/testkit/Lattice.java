package org.huberot.testkit;

import java.util.Random;
import java.util.stream.IntStream;
import org.huberot.api.Grid;
import org.huberot.api.GridMeasure;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.PointCloud;

/** The kinds of measure, all on whole-numbered points, with the empty points listed for fixed-support solvers. */
enum Lattice {
    LINE,
    HISTOGRAM,
    IMAGE,
    CLOUD;

    private static final int LENGTH = 7;

    /** One small measure, moved by up to four steps along the last axis. */
    Measure translate(int shift) {
        double[] masses = new double[grid().size()];
        masses[shift] = 3;
        masses[shift + 1] = 1;
        masses[masses.length - LENGTH + shift + 2] = 2;
        return measure(masses);
    }

    Measure random(Random random) {
        return measure(IntStream.range(0, grid().size())
                .mapToDouble(cell -> cell == 1 || random.nextBoolean() ? 0.1 + random.nextDouble() : 0)
                .toArray());
    }

    private Grid grid() {
        return (this == LINE || this == HISTOGRAM ? Grid.of(LENGTH) : Grid.of(2, LENGTH)).withSpacing(1);
    }

    private Measure measure(double[] masses) {
        GridMeasure cells = GridMeasure.fromMasses(grid(), masses);
        return this == LINE
                ? LineMeasure.from(cells)
                : this == CLOUD ? PointCloud.fromMasses(cells.points(), masses) : cells;
    }
}
