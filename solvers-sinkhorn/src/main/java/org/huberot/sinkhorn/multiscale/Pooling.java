package org.huberot.sinkhorn.multiscale;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.huberot.api.Grid;
import org.huberot.sinkhorn.geometry.Marginals;

/** A grid with cells twice as wide as another's, and the ways down to it and back. */
final class Pooling {
    /** A value is interpolated from this many along each axis, which makes it cubic. */
    private static final int STENCIL = 4;

    final Grid coarse;
    private final Grid fine;

    Pooling(Grid fine) {
        this.fine = fine;
        coarse = Grid.of(Arrays.stream(fine.shape()).map(side -> (side + 1) / 2).toArray())
                .withSpacings(Arrays.stream(fine.spacings())
                        .map(spacing -> 2 * spacing)
                        .toArray());
    }

    /** The inputs with the masses of neighbouring cells added up. */
    Marginals pool(Marginals inputs) {
        int[][] supports = new int[inputs.count()][];
        double[][] masses = new double[inputs.count()][];
        for (int input = 0; input < inputs.count(); input++) {
            double[] sums = new double[coarse.size()];
            int[] cells = parents(inputs.supports[input]);
            for (int atom = 0; atom < cells.length; atom++) {
                sums[cells[atom]] += inputs.masses[input][atom];
            }
            supports[input] = IntStream.range(0, sums.length)
                    .filter(cell -> sums[cell] > 0)
                    .toArray();
            masses[input] = Arrays.stream(sums).filter(mass -> mass > 0).toArray();
        }
        return new Marginals(supports, masses, inputs.weights);
    }

    /** The coarse cell that holds each of these fine ones. */
    int[] parents(int[] cells) {
        int[] shape = coarse.shape();
        int[] parents = new int[cells.length];
        for (int axis = 0; axis < shape.length; axis++) {
            for (int k = 0; k < cells.length; k++) {
                parents[k] = parents[k] * shape[axis] + fine.index(cells[k], axis) / 2;
            }
        }
        return parents;
    }

    /** The coarse cells, in order, whose values {@link #interpolate} reads for these fine ones. */
    int[] sources(int[] cells) {
        int[] shape = coarse.shape();
        int[] corners = new int[cells.length];
        for (int axis = 0; axis < shape.length; axis++) {
            for (int k = 0; k < cells.length; k++) {
                corners[k] = corners[k] * shape[axis] + firstNode(fine.index(cells[k], axis), shape[axis]);
            }
        }
        BitSet read = new BitSet(coarse.size());
        for (int corner : corners) {
            read.set(corner);
        }
        for (int axis = shape.length - 1, inner = 1; axis >= 0; inner *= shape[axis--]) {
            // Backwards, so that the cells set on the way are not widened again.
            for (int cell = read.length() - 1; cell >= 0; cell = read.previousSetBit(cell - 1)) {
                for (int node = 1; node < Math.min(STENCIL, shape[axis]); node++) {
                    read.set(cell + node * inner);
                }
            }
        }
        return read.stream().toArray();
    }

    /** Where the stencil of a fine index begins, on an axis with so many coarse cells. */
    private static int firstNode(int index, int count) {
        return Math.max(0, Math.min(count - STENCIL, (index + 1) / 2 - STENCIL / 2));
    }

    /** A smooth function on the fine cells from its values on the coarse ones. */
    double[] interpolate(double[] values) {
        int[] from = coarse.shape();
        int[] to = fine.shape();
        double[] result = values;
        for (int axis = from.length - 1, inner = 1; axis >= 0; inner *= to[axis--]) {
            result = stretch(result, from[axis], to[axis], inner);
        }
        return result;
    }

    /** Interpolates along one axis, whose neighbours are {@code inner} entries apart, by Lagrange's formula. */
    private static double[] stretch(double[] values, int from, int to, int inner) {
        int outer = values.length / from / inner;
        int stencil = Math.min(STENCIL, from);
        int[] firsts = new int[to];
        double[] weights = new double[to * stencil];
        for (int cell = 0; cell < to; cell++) {
            double position = cell / 2.0 - 0.25;
            firsts[cell] = firstNode(cell, from);
            for (int node = 0; node < stencil; node++) {
                double weight = 1;
                for (int other = 0; other < stencil; other++) {
                    weight *= other == node ? 1 : (position - firsts[cell] - other) / (node - other);
                }
                weights[cell * stencil + node] = weight;
            }
        }
        double[] result = new double[outer * to * inner];
        for (int line = 0; line < outer; line++) {
            for (int cell = 0; cell < to; cell++) {
                combine(
                        values,
                        (line * from + firsts[cell]) * inner,
                        weights,
                        cell * stencil,
                        stencil,
                        result,
                        (line * to + cell) * inner,
                        inner);
            }
        }
        return result;
    }

    private static void combine(
            double[] values,
            int first,
            double[] weights,
            int firstWeight,
            int stencil,
            double[] out,
            int at,
            int inner) {
        for (int k = 0; k < inner; k++) {
            double sum = 0;
            for (int node = 0; node < stencil; node++) {
                sum += weights[firstWeight + node] * values[first + node * inner + k];
            }
            out[at + k] = sum;
        }
    }
}
