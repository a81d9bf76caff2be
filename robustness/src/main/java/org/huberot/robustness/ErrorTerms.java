package org.huberot.robustness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Turns the terms of each group's error, one for each input, into terms that are about independent although the inputs are matched or follow one
 * another in time. The sum of their squares estimates the variance.
 *
 * <p>The terms of a block are added up. A series gives way to its first ν = 0.4 n^⅔ cosine transforms, whose squares estimate its spectrum near the
 * frequency zero, with ν degrees of freedom.
 */
final class ErrorTerms {
    /** By group, the place of each of its inputs in the series, or its block. */
    private final List<int[]> places;

    private final boolean shared;
    private final boolean serial;

    ErrorTerms(List<int[]> places, boolean shared, boolean serial) {
        this.places = places;
        this.shared = shared;
        this.serial = serial;
    }

    /** Whether the groups have their terms in common, so that the errors of two groups are subtracted term by term. Otherwise the groups are independent. */
    boolean areShared() {
        return shared;
    }

    private int length(int group) {
        return Arrays.stream(places.get(group)).max().orElseThrow() + 1;
    }

    int degrees(int group) {
        return Math.max(1, serial ? (int) Math.round(0.4 * Math.pow(length(group), 2.0 / 3)) : length(group) - 1);
    }

    /** A group's terms at each place. */
    double[][] series(int group, double[][] byInput) {
        double[][] series = new double[length(group)][byInput[0].length];
        for (int input = 0; input < byInput.length; input++) {
            Pulls.add(series[places.get(group)[input]], 1, byInput[input]);
        }
        return series;
    }

    double[][] of(int group, double[][] byInput) {
        double[][] series = series(group, byInput);
        int degrees = degrees(group);
        double[][] terms = new double[serial ? degrees : series.length][series[0].length];
        for (int place = 0; place < series.length; place++) {
            if (serial) {
                for (int wave = 1; wave <= degrees; wave++) {
                    Pulls.add(
                            terms[wave - 1],
                            Math.sqrt(2.0 / degrees) * Math.cos(Math.PI * wave * (place + 0.5) / series.length),
                            series[place]);
                }
            } else {
                Pulls.add(terms[place], Math.sqrt((double) series.length / degrees), series[place]);
            }
        }
        return terms;
    }

    /** For each group, a standard normal number for each of its terms. Shared terms get the same ones. */
    List<double[]> multipliers(List<double[][]> terms, Random random) {
        List<double[]> multipliers = new ArrayList<>();
        for (double[][] own : terms) {
            multipliers.add(
                    shared && !multipliers.isEmpty()
                            ? multipliers.get(0)
                            : DoubleStream.generate(random::nextGaussian)
                                    .limit(own.length)
                                    .toArray());
        }
        return multipliers;
    }

    /** One simulated error for each group: the sum of its terms, each times its multiplier. */
    static List<double[]> sums(List<double[][]> terms, List<double[]> multipliers) {
        List<double[]> sums = new ArrayList<>();

        for (double[][] own : terms) {

            double[] sum = new double[own[0].length];
            for (int term = 0; term < own.length; term++) {
                Pulls.add(sum, multipliers.get(sums.size())[term], own[term]);
            }
            sums.add(sum);
        }
        return sums;
    }

    /** A group's terms, in the unit in which they would give these standard errors if the inputs were independent. */
    double[][] scaledTo(int group, double[][] byInput, SamplingError independent) {
        double[] squares = Pulls.squares(byInput);
        double[][] terms = of(group, byInput);
        double shrinkage = (byInput.length - 1.0) / byInput.length;
        for (double[] term : terms) {
            Arrays.setAll(
                    term,
                    k -> squares[k] > 0
                            ? term[k]
                                    * Math.sqrt(shrinkage / squares[k])
                                    * independent.intervals().get(k).error()
                            : 0);
        }
        return terms;
    }

    /** A group's error, from the one that it would have if its inputs were independent. The intervals keep their skew. */
    SamplingError widen(int group, double[][] byInput, SamplingError independent, double confidence) {
        double[] plain = Pulls.squares(byInput);
        double[] factors = Pulls.squares(of(group, byInput));
        Arrays.setAll(
                factors,
                k -> plain[k] > 0 ? Math.sqrt(factors[k] / plain[k] * (byInput.length - 1) / byInput.length) : 1);
        double degrees = Math.min(degrees(group), independent.degrees());
        double stretch =
                SamplingError.reach(confidence, degrees) / SamplingError.reach(confidence, independent.degrees());
        UnaryOperator<List<SamplingError.Interval>> widened = intervals -> IntStream.range(0, intervals.size())
                .mapToObj(k -> {
                    SamplingError.Interval own = intervals.get(k);
                    double factor = Math.max(Double.MIN_NORMAL, factors[k]);
                    return new SamplingError.Interval(
                            factor * own.error(), factor * stretch * own.below(), factor * stretch * own.above());
                })
                .toList();
        List<double[]> draws = independent.draws().stream()
                .map(draw -> IntStream.range(0, draw.length)
                        .mapToDouble(k -> factors[k] * draw[k])
                        .toArray())
                .toList();
        SamplingError error = new SamplingError(
                independent.method(),
                widened.apply(independent.intervals()),
                draws,
                degrees,
                independent.converged(),
                independent.notes(),
                widened.apply(independent.band()),
                independent.doubts());
        return independent.band().isEmpty()
                ? error
                : error.doubting(
                        "under a signed cost the error is skewed, and the allowance for a series is only rough",
                        level -> true);
    }
}
