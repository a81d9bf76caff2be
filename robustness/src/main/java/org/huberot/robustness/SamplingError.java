package org.huberot.robustness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.hipparchus.distribution.continuous.NormalDistribution;
import org.hipparchus.distribution.continuous.TDistribution;
import org.hipparchus.special.Erf;
import org.hipparchus.stat.descriptive.DescriptiveStatistics;

/**
 * The sampling error of a center's quantiles at some levels: an interval for each, and simulated errors that show how the levels
 * move together. NaN stands for a level at which it is undefined.
 *
 * @param intervals by level, as offsets from the estimate
 * @param draws by draw and level
 * @param degrees of freedom of the standard errors; infinite for a method that takes them as exact
 * @param band by level, the simultaneous band of a method that makes its own; otherwise empty
 * @param doubts the levels at which the method itself knows that it fails, by reason
 */
record SamplingError(
        String method,
        List<Interval> intervals,
        List<double[]> draws,
        double degrees,
        boolean converged,
        List<String> notes,
        List<Interval> band,
        Map<String, IntPredicate> doubts) {
    SamplingError(
            String method,
            List<Interval> intervals,
            List<double[]> draws,
            double degrees,
            boolean converged,
            List<String> notes) {
        this(method, intervals, draws, degrees, converged, notes, List.of(), Map.of());
    }

    /** A standard error, and how far a pointwise interval reaches below and above the estimate. */
    record Interval(double error, double below, double above) {}

    SamplingError withBand(List<Interval> own) {
        return new SamplingError(method, intervals, draws, degrees, converged, notes, own, doubts);
    }

    SamplingError doubting(String reason, IntPredicate atLevel) {
        Map<String, IntPredicate> more = new LinkedHashMap<>(doubts);
        more.put(reason, atLevel);
        return new SamplingError(method, intervals, draws, degrees, converged, notes, band, more);
    }

    /** Intervals that hold at all levels at once. None is shorter than the pointwise one. */
    List<Interval> simultaneous(double confidence) {
        if (!band.isEmpty()) {
            return band;
        }
        double critical = criticalValue(confidence);
        return intervals.stream()
                .map(own -> new Interval(
                        own.error(),
                        Math.max(own.below(), critical * own.error()),
                        Math.max(own.above(), critical * own.error())))
                .toList();
    }

    /** Draws of the sums of some terms, given by level and input, each input's times one Gaussian multiplier. */
    static List<double[]> multiplied(double[][] terms, int count, Random random) {
        List<double[]> draws = new ArrayList<>();
        for (int left = count; left > 0; left--) {
            double[] draw = new double[terms.length];
            for (int i = 0; i < terms[0].length; i++) {
                double multiplier = random.nextGaussian();
                for (int k = 0; k < draw.length; k++) {
                    draw[k] += multiplier * terms[k][i];
                }
            }
            draws.add(draw);
        }
        return draws;
    }

    /** The standard deviation of the draws at one level, and their percentiles. */
    static DescriptiveStatistics spread(List<double[]> draws, int level) {
        return new DescriptiveStatistics(
                draws.stream().mapToDouble(draw -> draw[level]).toArray());
    }

    /** The value that a standard normal variable, or Student's with these degrees of freedom, stays within with this probability. */
    static double reach(double confidence, double degrees) {
        return (Double.isInfinite(degrees) ? new NormalDistribution() : new TDistribution(degrees))
                .inverseCumulativeProbability((1 + confidence) / 2);
    }

    /** The quantile of the largest standardised error over the levels that have one, moved to Student's scale. */
    double criticalValue(double confidence) {
        int[] varying = IntStream.range(0, intervals.size())
                .filter(k -> intervals.get(k).error() > 0)
                .toArray();
        double normal = new DescriptiveStatistics(draws.stream()
                        .mapToDouble(draw -> Arrays.stream(varying)
                                .mapToDouble(k ->
                                        Math.abs(draw[k]) / intervals.get(k).error())
                                .max()
                                .orElse(0))
                        .toArray())
                .getPercentile(100 * confidence);
        // Heavy-tailed draws can give any value, which Student's tails would blow up without bound.
        double usual =
                Math.min(normal, reach(1 - (1 - confidence) / Math.max(1, varying.length), Double.POSITIVE_INFINITY));
        return Double.isInfinite(degrees) || usual == 0
                ? normal
                : normal * reach(Erf.erf(usual / Math.sqrt(2)), degrees) / usual;
    }
}
