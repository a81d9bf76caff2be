package org.huberot.robustness;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Context;

/**
 * Tests whether groups have one center, from the {@link Pulls} of their inputs on the center of all. Nothing is fitted again.
 *
 * <p>In each cell, each pair of groups gets Welch's statistic, moved to the normal scale. Since that has about one law whatever the spreads,
 * dealing the inputs out again is nearly right for unequal spreads, and it is exact if the inputs are exchangeable. The
 * largest square finds a difference at a few levels and the mean square one that is spread over many, so the test takes whichever stands out more.
 */
final class StudentisedTest {
    /** The outcome, with the cell in which some pair of groups differs most clearly. */
    record Result(double pValue, int clearest) {}

    /** The squared statistics of one deal, over all cells and pairs of groups. */
    private final class Squares {
        double largest;
        double sum;
        int clearest;

        void add(int cell, double square) {
            sum += repeats[distinct[cell]] * square;
            if (square > largest) {
                largest = square;
                clearest = distinct[cell];
            }
        }
    }

    /** Of one group: the mean pull by coordinate, and by cell the mean slope and the variance of the mean pull. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    private record Moments(double[] pull, double[] slope, double[] variance, double degrees) {}

    /** Each group's slope and variance get this much of an input of the pooled sample, so that neither is zero in a small group whose pulls are all clipped. */
    private static final double BORROWED = 0.1;

    /** The two summaries are compared in units of this quantile of each. */
    private static final double YARDSTICK = 0.9;

    private final Grouping grouping;
    private final Pulls pulls;
    /** The cells that are kept, and for each cell how many it stands for. */
    private final int[] distinct;

    private final int[] repeats;
    private final int width;
    private final double[] weights;
    private final double[][] squares;
    private final double[] pooledSlope;
    private final double[] pooledVariance;
    /** The number of independent coordinates that a cell is worth. */
    private final double rank;

    private final DifferenceRank ranks;

    StudentisedTest(Grouping grouping, Pulls everywhere) {
        this.grouping = grouping;
        repeats = new int[everywhere.cells()];
        for (int cell : everywhere.firstAlike()) {
            repeats[cell]++;
        }
        distinct = IntStream.range(0, repeats.length)
                .filter(cell -> repeats[cell] > 0)
                .toArray();
        Pulls given = everywhere.select(distinct);
        width = given.width();
        weights = grouping.pooled().weights();
        double[][] centred = new double[grouping.size()][];
        for (int[] block : grouping.blocks()) {
            double[][] terms = given.terms(block, grouping.pooled());
            double total =
                    Arrays.stream(block).mapToDouble(input -> weights[input]).sum();
            for (int k = 0; k < block.length; k++) {
                double share = weights[block[k]] / total;
                centred[block[k]] =
                        Arrays.stream(terms[k]).map(term -> term / share).toArray();
            }
        }
        pulls = new Pulls(centred, given.slopes());
        squares = Arrays.stream(centred)
                .map(row -> byCell(Pulls.squares(new double[][] {row})))
                .toArray(double[][]::new);
        int[] all = IntStream.range(0, grouping.size()).toArray();
        pooledSlope = Pulls.mean(pulls.slopes(), all, grouping.pooled());
        pooledVariance = Pulls.mean(squares, all, grouping.pooled());
        rank = width == 1 ? 1 : rank(centred);
        ranks = new DifferenceRank(width == 1 ? new double[0][] : centred, weights);
    }

    /** The squared trace of the covariance over the trace of its square. */
    private static double rank(double[][] rows) {
        double[][] products = new double[rows[0].length][rows[0].length];
        for (double[] row : rows) {
            IntStream.range(0, row.length).forEach(axis -> Pulls.add(products[axis], row[axis], row));
        }
        double trace = Arrays.stream(Pulls.squares(rows)).sum();
        return trace > 0
                ? trace * trace / Arrays.stream(Pulls.squares(products)).sum()
                : 1;
    }

    /** The test for inputs, or blocks, that are independent. */
    Result byDeals(Deals deals, Context context) {
        Squares observed = squares(grouping.groupOf());
        List<Squares> dealt = context.parallel("permutations", deals.count, (deal, unused) -> squares(deals.get(deal)));
        ToDoubleFunction<Squares> statistic = statistic(
                deals.exhaustive
                        ? dealt
                        : Stream.concat(dealt.stream(), Stream.of(observed)).toList());
        return new Result(
                deals.pValue(statistic.applyAsDouble(observed), dealt.stream().mapToDouble(statistic)),
                observed.clearest);
    }

    /** The test for inputs in time, which cannot be dealt out again. Gaussian multipliers on the independent terms of each group's error stand in for deals. */
    Result byTerms(ErrorTerms terms, int draws, Context context) {
        List<Moments> moments = moments(grouping.groupOf());
        List<double[][]> errors = IntStream.range(0, grouping.groups())
                .mapToObj(group -> terms.of(group, pulls.terms(grouping.members(group), grouping.pooled())))
                .toList();
        List<double[]> own =
                errors.stream().map(error -> byCell(Pulls.squares(error))).toList();
        Squares observed = new Squares();
        double[][][] variances = new double[grouping.groups()][grouping.groups()][];
        forPairs((first, second) -> {
            Moments one = moments.get(first);
            Moments other = moments.get(second);
            double[] variance = new double[pulls.cells()];
            for (int cell = 0; cell < variance.length; cell++) {
                double part = Math.pow(other.slope[cell], 2) * own.get(first)[cell];
                double rest = Math.pow(one.slope[cell], 2) * own.get(second)[cell];
                for (int term = 0; terms.areShared() && term < errors.get(first).length; term++) {
                    variance[cell] += gap(one, errors.get(first)[term], other, errors.get(second)[term], cell);
                }
                variance[cell] = terms.areShared() ? variance[cell] : part + rest;
                double degrees = terms.areShared()
                        ? terms.degrees(first)
                        : welch(part, terms.degrees(first), rest, terms.degrees(second));
                double gap = gap(one, one.pull, other, other.pull, cell);
                observed.add(cell, gap > 0 ? normalSquare(gap / Math.max(variance[cell], 1e-30 * gap), degrees) : 0);
            }
            variances[first][second] = variance;
        });
        List<Squares> drawn = context.parallel("multipliers", draws, (draw, unused) -> {
            List<double[]> multipliers = terms.multipliers(errors, context.random(-1L - draw));
            List<double[]> sums = ErrorTerms.sums(errors, multipliers);
            Squares squares = new Squares();
            forPairs((first, second) -> {
                double[] used = DoubleStream.concat(
                                Arrays.stream(multipliers.get(first)),
                                terms.areShared() ? DoubleStream.empty() : Arrays.stream(multipliers.get(second)))
                        .toArray();
                double length = Pulls.dot(used, used);
                for (int cell = 0; cell < pulls.cells(); cell++) {
                    double variance = variances[first][second][cell];
                    double square = variance > 0
                            ? gap(moments.get(first), sums.get(first), moments.get(second), sums.get(second), cell)
                                    / variance
                            : 0;
                    // Studentised by what the direction of the multipliers leaves of the terms, since the observed
                    // cells each have a noisy variance too.
                    squares.add(
                            cell,
                            used.length < 3
                                    ? square
                                    : normalSquare(
                                            square * (used.length - 1) / Math.max(length - square, 1e-12 * length),
                                            used.length - 1));
                }
            });
            return squares;
        });
        ToDoubleFunction<Squares> statistic =
                statistic(Stream.concat(drawn.stream(), Stream.of(observed)).toList());
        long reached = drawn.stream()
                .filter(other -> statistic.applyAsDouble(other) >= statistic.applyAsDouble(observed))
                .count();
        return new Result((reached + 1.0) / (draws + 1), observed.clearest);
    }

    /** The larger of the two summaries. Their units come from all deals alike, which keeps the test exact. */
    private static ToDoubleFunction<Squares> statistic(List<Squares> all) {
        int position = (int) Math.ceil(YARDSTICK * all.size()) - 1;
        double largest = all.stream().mapToDouble(each -> each.largest).sorted().toArray()[position] + 1e-12;
        double sum = all.stream().mapToDouble(each -> each.sum).sorted().toArray()[position] + 1e-12;
        return each -> Math.max(each.largest / largest, each.sum / sum);
    }

    private List<Moments> moments(int[] groupOf) {
        return IntStream.range(0, grouping.groups())
                .mapToObj(group -> moments(groupOf, group))
                .toList();
    }

    private Moments moments(int[] groupOf, int group) {
        double[] pull = new double[pulls.values()[0].length];
        double[] heavyPull = new double[pull.length];
        double[] slope = new double[pulls.cells()];
        double[] variance = new double[slope.length];
        double total = 0;
        for (int input = 0; input < groupOf.length; input++) {
            total += groupOf[input] == group ? weights[input] : 0;
        }
        double concentration = 0;
        for (int input = 0; input < groupOf.length; input++) {
            if (groupOf[input] == group) {
                double share = weights[input] / total;
                concentration += share * share;
                Pulls.add(pull, share, pulls.values()[input]);
                Pulls.add(heavyPull, share * share, pulls.values()[input]);
                Pulls.add(slope, share, pulls.slopes()[input]);
                Pulls.add(variance, share * share, squares[input]);
            }
        }
        // Σ share² (pull − mean)², multiplied out.
        for (int axis = 0; axis < pull.length; axis++) {
            variance[axis / width] += pull[axis] * (concentration * pull[axis] - 2 * heavyPull[axis]);
        }
        for (int cell = 0; cell < slope.length; cell++) {
            slope[cell] = pooledSlope[cell] > 0 ? slope[cell] / pooledSlope[cell] + BORROWED * concentration : 1;
            variance[cell] =
                    (Math.max(0, variance[cell]) + BORROWED * concentration * concentration * pooledVariance[cell])
                            / Math.max(1e-12, 1 - concentration);
        }
        return new Moments(pull, slope, variance, Math.max(1, 1 / concentration - 1));
    }

    private Squares squares(int[] groupOf) {
        List<Moments> moments = moments(groupOf);
        Squares squares = new Squares();
        forPairs((first, second) -> {
            Moments one = moments.get(first);
            Moments other = moments.get(second);
            for (int cell = 0; cell < pulls.cells(); cell++) {
                double part = other.slope[cell] * other.slope[cell] * one.variance[cell];
                double rest = one.slope[cell] * one.slope[cell] * other.variance[cell];
                if (part + rest > 0) {
                    double square = gap(one, one.pull, other, other.pull, cell) / (part + rest);
                    double degrees = welch(part, one.degrees, rest, other.degrees);
                    squares.add(
                            cell,
                            width == 1
                                    ? normalSquare(square, degrees)
                                    : DifferenceRank.normalSquare(
                                            square, ranks.of(groupOf, first, part, second, rest), degrees));
                }
            }
        });
        return squares;
    }

    /** The squared length, in one cell, of the difference between two pulls that are each over their group's slope, times both slopes. */
    private double gap(Moments one, double[] first, Moments other, double[] second, int cell) {
        double sum = 0;
        for (int axis = cell * width; axis < (cell + 1) * width; axis++) {
            double gap = first[axis] * other.slope[cell] - second[axis] * one.slope[cell];
            sum += gap * gap;
        }
        return sum;
    }

    /** The degrees of freedom of a sum of two variances. */
    static double welch(double first, double firstDegrees, double second, double secondDegrees) {
        double share = first + second > 0 ? first / (first + second) : 0.5;
        return 1 / (share * share / firstDegrees + (1 - share) * (1 - share) / secondDegrees);
    }

    /** The square of the normal deviate that is as rare as Student's with this square, very nearly. */
    private double normalSquare(double square, double degrees) {
        return (rank * degrees - 0.5) * Math.log(1 + square / (rank * degrees));
    }

    private double[] byCell(double[] byCoordinate) {
        return width == 1
                ? byCoordinate
                : new double[] {Arrays.stream(byCoordinate).sum()};
    }

    private void forPairs(BiConsumer<Integer, Integer> visitor) {
        for (int first = 1; first < grouping.groups(); first++) {
            for (int second = 0; second < first; second++) {
                visitor.accept(first, second);
            }
        }
    }
}
