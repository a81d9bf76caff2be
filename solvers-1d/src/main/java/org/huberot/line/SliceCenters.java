package org.huberot.line;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.huberot.api.Context;
import org.huberot.api.Cost;
import org.huberot.api.Heap;
import org.huberot.api.Measure;
import org.huberot.api.Sample;

/**
 * The exact center on the line of the inputs' projections, for each direction. Only this stage of the sliced solver reads all the data.
 *
 * @param quantiles a rising row for each direction
 * @param losses for each input, the mean cost of its moves over all directions and levels
 * @param longest the length of the longest of all those moves
 */
@SuppressWarnings("ArrayRecordComponent") // It is handed on once and never compared.
record SliceCenters(double[][] quantiles, double[] losses, double longest) {
    /** So many directions share one reading of the points. */
    private static final int GROUP = 10;

    /** All inputs have weight. */
    static SliceCenters of(Sample sample, Cost cost, Units units, double[][] directions, int levels, Context context) {
        int capacity = sample.measures().stream().mapToInt(Measure::size).max().orElseThrow();
        int groups = (directions.length + GROUP - 1) / GROUP;
        Heap.require(
                8.0
                        * levels
                        * (directions.length
                                + (double) GROUP
                                        * sample.size()
                                        * Math.min(groups, context.settings().threads())),
                "slicing " + sample.size() + " inputs in " + directions.length + " directions at " + levels
                        + " levels");
        List<SliceCenters> parts = context.parallel("slicing", groups, (group, inner) -> {
            double[][] some =
                    Arrays.copyOfRange(directions, group * GROUP, Math.min(directions.length, (group + 1) * GROUP));
            Shadows shadows = new Shadows(units, some, capacity);
            return of(
                    sample.measures().stream()
                            .map(input -> shadows.of(input, levels))
                            .toList(),
                    sample.weights(),
                    cost,
                    directions.length);
        });
        double[] losses = new double[sample.size()];
        parts.forEach(part -> Vectors.add(losses, 1, part.losses()));
        return new SliceCenters(
                parts.stream().flatMap(part -> Arrays.stream(part.quantiles())).toArray(double[][]::new),
                losses,
                parts.stream().mapToDouble(SliceCenters::longest).max().orElseThrow());
    }

    /** From each input's quantiles in some of all the directions. */
    static SliceCenters of(List<double[][]> shadows, double[] weights, Cost cost, int allDirections) {
        double[][] quantiles = new double[shadows.get(0).length][];
        double[] losses = new double[weights.length];
        double longest = 0;
        for (int direction = 0; direction < quantiles.length; direction++) {
            double[][] rows = new double[weights.length][];
            for (int i = 0; i < rows.length; i++) {
                rows[i] = shadows.get(i)[direction];
            }
            double[] center = RowCenters.of(rows, weights, cost, Ties.MIDPOINT);
            quantiles[direction] = center;
            for (int i = 0; i < rows.length; i++) {
                losses[i] += loss(rows[i], center, cost) / allDirections;
                longest = Math.max(longest, longest(rows[i], center));
            }
        }
        return new SliceCenters(quantiles, losses, longest);
    }

    private static double loss(double[] row, double[] center, Cost cost) {
        double sum = 0;
        for (int level = 0; level < row.length; level++) {
            sum += cost.value(Math.abs(row[level] - center[level]));
        }
        return sum / row.length;
    }

    private static double longest(double[] row, double[] center) {
        double longest = 0;
        for (int level = 0; level < row.length; level++) {
            double length = Math.abs(row[level] - center[level]);
            longest = length > longest ? length : longest;
        }
        return longest;
    }

    double objective(double[] weights) {
        return IntStream.range(0, weights.length)
                .mapToDouble(i -> weights[i] * losses[i])
                .sum();
    }
}
