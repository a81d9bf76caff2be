package org.huberot.robustness;

import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TDistribution;

/**
 * What is usual among some {@link Profiles profiles}, of which fewer than half may be outliers, and how far another is from that.
 *
 * <p>A profile's remoteness is the root of a norm of its displacements from the median profile, each over the spread at its place.
 * The root makes it about symmetric. Its score is that in standard deviations of the usual peers, under the more telling of two norms.
 */
final class Peers {
    /**
     * One way to sum up displacements. The numbers were tuned on clean and moved samples like those of examples/outliers.yaml.
     *
     * @param floor the least spread of a place, as a share of the mean spread
     * @param gap a peer this many standard deviations beyond all nearer ones is unusual, and so are all farther ones
     * @param handicap what is taken off the score
     */
    private record Norm(double floor, boolean squares, double gap, double handicap) {}

    /** Much like W₂, except that places where all inputs vary widely, such as a long tail, count less. */
    private static final Norm WHOLE = new Norm(1, true, 4.5, 0);

    /** Sees a small move where the inputs agree closely. Ties can make it keen for no reason, so it must be clearly the higher. */
    private static final Norm KEEN = new Norm(0.1, false, 3.5, 0.5);

    /** Displacements below this share of the values are rounding. */
    private static final double ROUNDING = 1e-12;

    private final List<double[]> profiles;
    private final boolean tied;
    private final Standard whole;
    private final Standard keen;

    /** Samples with ties are identical by chance, as those of a rare event are, so among them that is no sign of a gap. */
    Peers(List<double[]> profiles, boolean tied) {
        this.profiles = profiles;
        this.tied = tied;
        whole = standard(WHOLE);
        keen = standard(KEEN);
    }

    double score(double[] profile) {
        return Math.max(whole.score(profile) - WHOLE.handicap, keen.score(profile) - KEEN.handicap);
    }

    /** Whether the usual peers are all the same, so that any other profile stands out. */
    boolean areIdentical() {
        return whole.mean == 0;
    }

    private record Standard(ToDoubleFunction<double[]> remoteness, double mean, double unit) {
        double score(double[] profile) {
            double excess = remoteness.applyAsDouble(profile) - mean;
            return excess == 0 ? 0 : excess / unit;
        }
    }

    /** Starts from the nearer half and takes in the others up to the first gap, so that outliers cannot widen the scale for each other. */
    private Standard standard(Norm norm) {
        int half = profiles.size() / 2 + 1;
        ToDoubleFunction<double[]> remoteness = remoteness(profiles, profiles, norm);
        for (int pass = 0; pass < 2; pass++) {
            remoteness = remoteness(nearest(remoteness, half), profiles, norm);
        }
        double[] sorted = sorted(profiles, remoteness);
        int count = half;
        while (count < sorted.length
                && (sorted[count] == sorted[count - 1]
                        || (tied && sorted[count - 1] == 0)
                        || sorted[count] <= mean(sorted, count) + reach(norm.gap, count) * deviation(sorted, count))) {
            count++;
        }
        List<double[]> usual = nearest(remoteness, count);
        ToDoubleFunction<double[]> last = remoteness(usual, usual, norm);
        double[] own = sorted(usual, last);
        double deviation = deviation(own, count);
        if (deviation == 0) {
            // Identical peers give no scale. This one keeps the order of the others, and puts the nearest of them far
            // out.
            deviation = Arrays.stream(sorted(profiles, last))
                            .filter(value -> value > 0)
                            .findFirst()
                            .orElse(0)
                    / 100;
        }
        return new Standard(last, mean(own, count), deviation * reach(3, count) / 3);
    }

    /** How far one more of so many normal values lies from their mean, in their standard deviation, as rarely as z is passed. */
    private static double reach(double z, int count) {
        double tail = new NormalDistribution().cumulativeProbability(-z);
        return -new TDistribution(Math.max(1, count - 1)).inverseCumulativeProbability(tail)
                * Math.sqrt(1 + 1.0 / count);
    }

    private static double mean(double[] values, int count) {
        return Arrays.stream(values, 0, count).sum() / count;
    }

    private static double deviation(double[] values, int count) {
        double mean = mean(values, count);
        double squares = Arrays.stream(values, 0, count)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        return Math.max(Math.sqrt(ROUNDING) * mean, Math.sqrt(squares / Math.max(1, count - 1)));
    }

    private static double[] sorted(List<double[]> some, ToDoubleFunction<double[]> remoteness) {
        return some.stream().mapToDouble(remoteness).sorted().toArray();
    }

    private List<double[]> nearest(ToDoubleFunction<double[]> remoteness, int count) {
        double[] values = profiles.stream().mapToDouble(remoteness).toArray();
        return IntStream.range(0, values.length)
                .boxed()
                .sorted((first, second) -> Double.compare(values[first], values[second]))
                .limit(count)
                .map(profiles::get)
                .toList();
    }

    /** From the median of some profiles, with the median displacements of others as the spreads. */
    private static ToDoubleFunction<double[]> remoteness(List<double[]> central, List<double[]> spreading, Norm norm) {
        int places = central.get(0).length;
        double[] middle = new double[places];
        Arrays.setAll(middle, place -> median(central, profile -> profile[place]));
        double[] spread = new double[places];
        Arrays.setAll(spread, place -> median(spreading, profile -> displacement(profile[place], middle[place])));
        double least = norm.floor * mean(spread, places);
        Arrays.setAll(spread, place -> least > 0 ? Math.max(least, spread[place]) : 1);
        return profile -> {
            double[] steps = new double[places];
            double longest = Double.MIN_NORMAL;
            for (int place = 0; place < places; place++) {
                steps[place] = Math.min(Double.MAX_VALUE, displacement(profile[place], middle[place]) / spread[place]);
                longest = Math.max(longest, steps[place]);
            }
            double sum = 0;
            for (double step : steps) {
                sum += step / longest * (norm.squares ? step / longest : 1);
            }
            return Math.sqrt(longest * (norm.squares ? Math.sqrt(sum / places) : sum / places));
        };
    }

    private static double displacement(double value, double middle) {
        double length = Math.abs(value - middle);
        return length <= ROUNDING * Math.abs(middle) ? 0 : length;
    }

    private static double median(List<double[]> some, ToDoubleFunction<double[]> value) {
        double[] values = new double[some.size()];
        Arrays.setAll(values, k -> value.applyAsDouble(some.get(k)));
        Arrays.sort(values);
        return values[(values.length - 1) / 2] / 2 + values[values.length / 2] / 2;
    }
}
