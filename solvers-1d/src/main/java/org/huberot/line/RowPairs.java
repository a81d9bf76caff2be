package org.huberot.line;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Context;
import org.huberot.api.Cost;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.PairwiseSolver.Pairs;
import org.huberot.api.PairwiseSolver.Table;

/**
 * The transports between measures that are {@link RankRows}, each of which moves every rank to the same rank.
 *
 * <p>The inner loops run over the targets at one rank. They have no branch and carry no sum, so the JIT compiler turns them into
 * vector instructions, and each pair is still summed in the order of its ranks.
 */
final class RowPairs {
    /** One step of the work is this many sources, which makes its overhead small. */
    private static final int SOURCES_PER_STEP = 16;

    /** Outside this range, terms of a sum may have overflowed or lost digits. */
    private static final double SMALLEST = 1e-250;

    private static final double LARGEST = 1e280;

    /** Any positive double that is multiplied by this twice exceeds every count. */
    private static final double STEEP = 1e300;

    private final Pairs pairs;
    private final RankRows rows;
    private final Cost cost;
    private final Table table;

    /** The row of the first target. The sources come first. */
    private final int firstTarget;

    private RowPairs(Pairs pairs, RankRows rows) {
        this.pairs = pairs;
        this.rows = rows;
        cost = pairs.cost();
        table = pairs.blank();
        firstTarget = pairs.triangle() ? 0 : pairs.sources().size();
    }

    /** Nothing if the measures are no such rows, or if some move may be longer than a double holds. */
    static Optional<Table> solve(Pairs pairs, Context context) {
        List<Measure> all = Stream.concat(
                        pairs.sources().stream(), pairs.triangle() ? Stream.of() : pairs.targets().stream())
                .toList();
        if (!all.stream().allMatch(LineMeasure.class::isInstance)) {
            return Optional.empty();
        }
        List<LineMeasure> lines = all.stream().map(LineMeasure::from).toList();
        return LineConditions.hasFiniteRange(lines)
                ? RankRows.of(lines).map(rows -> new RowPairs(pairs, rows).solve(context))
                : Optional.empty();
    }

    private Table solve(Context context) {
        for (int block = 0; block < rows.blocks(); block++) {
            context.progress("transport", (double) block / rows.blocks());
            double[][] cells = rows.rows(block);
            double[] counts = rows.counts(block);
            double[][] columns = new double[counts.length][pairs.targets().size()];
            for (int target = 0; target < pairs.targets().size(); target++) {
                for (int k = 0; k < counts.length; k++) {
                    columns[k][target] = cells[firstTarget + target][k];
                }
            }
            forSources(context, source -> add(source, cells[source], columns, counts));
        }
        forSources(context, this::finish);
        mendExtremes(context);
        return table;
    }

    private void forSources(Context context, IntConsumer work) {
        int count = pairs.sources().size();
        context.quiet().parallel("transport", (count - 1) / SOURCES_PER_STEP + 1, (step, inner) -> {
            for (int source = step * SOURCES_PER_STEP;
                    source < Math.min(count, (step + 1) * SOURCES_PER_STEP);
                    source++) {
                work.accept(source);
            }
            return step;
        });
    }

    private void add(int source, double[] row, double[][] columns, double[] counts) {
        double[] sums = table.costs()[source];
        double cutoff = cost.huberCutoff().orElse(Double.NaN);
        for (int k = 0; k < row.length; k++) {
            if (Double.isInfinite(cutoff)) {
                addSquares(sums, columns[k], row[k], counts[k] / 2);
            } else if (cutoff > 0) {
                addHuber(sums, columns[k], row[k], counts[k], cutoff);
            } else if (cutoff == 0) {
                addLengths(sums, columns[k], row[k], counts[k]);
            } else {
                for (int j = 0; j < sums.length; j++) {
                    sums[j] += counts[k] * cost.along(columns[k][j] - row[k]);
                }
            }
            if (pairs.beyond() < Double.POSITIVE_INFINITY) {
                addBeyond(table.shares()[source], columns[k], row[k], counts[k], pairs.beyond());
            }
        }
    }

    private static void addSquares(double[] sums, double[] column, double value, double factor) {
        for (int j = 0; j < sums.length; j++) {
            double gap = column[j] - value;
            sums[j] += factor * gap * gap;
        }
    }

    private static void addLengths(double[] sums, double[] column, double value, double count) {
        for (int j = 0; j < sums.length; j++) {
            sums[j] += count * Math.abs(column[j] - value);
        }
    }

    private static void addHuber(double[] sums, double[] column, double value, double count, double cutoff) {
        for (int j = 0; j < sums.length; j++) {
            double gap = Math.abs(column[j] - value);
            double clipped = Math.min(gap, cutoff);
            sums[j] += count * clipped * (gap - 0.5 * clipped);
        }
    }

    /** Adds the count where the gap is greater than a length. An excess plus its size is zero unless it is positive. */
    private static void addBeyond(double[] sums, double[] column, double value, double count, double length) {
        for (int j = 0; j < sums.length; j++) {
            double excess = Math.abs(column[j] - value) - length;
            sums[j] += Math.min(count, (excess + Math.abs(excess)) * STEEP * STEEP);
        }
    }

    private void finish(int source) {
        double[] costs = table.costs()[source];
        divide(costs, rows.ranks);
        if (table.shares().length > 0) {
            divide(table.shares()[source], rows.ranks);
        }
        if (pairs.distances()) {
            double power = cost.exponent().orElseThrow();
            Arrays.setAll(table.distances()[source], j -> root(power * costs[j], power));
        }
    }

    private static void divide(double[] sums, double divisor) {
        for (int j = 0; j < sums.length; j++) {
            sums[j] /= divisor;
        }
    }

    private static double root(double value, double power) {
        return power == 1 ? value : power == 2 ? Math.sqrt(value) : Math.pow(value, 1 / power);
    }

    /** Sums the pairs whose costs are out of range again: the cost in shares of the mass, and the distance in units of the longest move. */
    private void mendExtremes(Context context) {
        int[][] extremes = new int[pairs.sources().size()][];
        forSources(context, source -> extremes[source] = extremes(table.costs()[source]));
        if (Arrays.stream(extremes).allMatch(own -> own.length == 0)) {
            return;
        }
        for (int block = 0; block < rows.blocks(); block++) {
            double[][] cells = rows.rows(block);
            double[] masses = rows.counts(block);
            divide(masses, rows.ranks);
            boolean first = block == 0;
            forSources(context, source -> {
                for (int target : extremes[source]) {
                    mend(source, target, cells[source], cells[firstTarget + target], masses, first);
                }
            });
        }
    }

    private static int[] extremes(double[] costs) {
        return IntStream.range(0, costs.length)
                .filter(j -> !(costs[j] > SMALLEST && costs[j] < LARGEST))
                .toArray();
    }

    /** The distance over the earlier blocks counts as one more move, of mass one. */
    private void mend(int source, int target, double[] from, double[] to, double[] masses, boolean first) {
        double sum = first ? 0 : table.costs()[source][target];
        double earlier = first || !pairs.distances() ? 0 : table.distances()[source][target];
        double longest = earlier;
        for (int k = 0; k < from.length; k++) {
            sum += masses[k] * cost.along(to[k] - from[k]);
            longest = Math.abs(to[k] - from[k]) > longest ? Math.abs(to[k] - from[k]) : longest;
        }
        table.costs()[source][target] = sum;
        if (pairs.distances() && longest > 0) {
            double power = cost.exponent().orElseThrow();
            double scaled = Math.pow(earlier / longest, power);
            for (int k = 0; k < from.length; k++) {
                double share = Math.abs(to[k] - from[k]) / longest;
                scaled += masses[k] * (power == 1 ? share : Math.pow(share, power));
            }
            table.distances()[source][target] = longest * root(scaled, power);
        }
    }
}
