package org.huberot.cutoff;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.huberot.api.Grid;
import org.huberot.api.GridMeasure;
import org.huberot.api.Sample;

/** Grids with wider cells, on which a scale of displacements is found at a fraction of the work. */
final class CoarseGrids {
    /** A sample is pooled to at most this many cells, which is about 70 × 70. */
    private static final int MOST_CELLS = 5000;

    /** An entropic center leaves a trace in every cell. Cells below this share of the mean mass are dropped. */
    private static final double TRACE = 1e-3;

    private CoarseGrids() {}

    /** The sample itself, unless it is on a large grid of more than one dimension. */
    static Sample of(Sample sample) {
        if (sample.dimension() == 1
                || !(sample.measure(0) instanceof GridMeasure first)
                || first.size() <= MOST_CELLS) {
            return sample;
        }
        int factor = IntStream.iterate(2, wider -> wider + 1)
                .filter(wider -> coarse(first.grid(), wider).size() <= MOST_CELLS)
                .findFirst()
                .orElseThrow();
        return Sample.of(sample.measures().stream()
                        .map(measure -> pooled((GridMeasure) measure, factor))
                        .toList())
                .withWeights(sample.weights());
    }

    private static Grid coarse(Grid fine, int factor) {
        return Grid.of(Arrays.stream(fine.shape())
                        .map(side -> (side + factor - 1) / factor)
                        .toArray())
                .withSpacings(Arrays.stream(fine.spacings())
                        .map(spacing -> factor * spacing)
                        .toArray());
    }

    /** The measure on cells that are so many times as wide, without traces. */
    static GridMeasure pooled(GridMeasure measure, int factor) {
        Grid fine = measure.grid();
        Grid coarse = coarse(fine, factor);
        int[] shape = coarse.shape();
        double[] masses = new double[coarse.size()];
        for (int cell = 0; cell < fine.size(); cell++) {
            if (measure.mass(cell) > 0) {
                int target = 0;
                for (int axis = 0; axis < shape.length; axis++) {
                    target = target * shape[axis] + fine.index(cell, axis) / factor;
                }
                masses[target] += measure.mass(cell);
            }
        }
        return GridMeasure.fromMasses(
                coarse,
                Arrays.stream(masses)
                        .map(mass -> mass < TRACE / masses.length ? 0 : mass)
                        .toArray());
    }
}
