package org.huberot.robustness;

import java.util.Arrays;
import java.util.List;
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
 */
record SamplingError(
        String method,
        List<Interval> intervals,
        List<double[]> draws,
        double degrees,
        boolean converged,
        List<String> notes) {
    /** A standard error, and how far a pointwise interval reaches below and above the estimate. */
    record Interval(double error, double below, double above) {}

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
