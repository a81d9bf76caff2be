package org.huberot.experiments.study;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hipparchus.stat.descriptive.StreamingStatistics;
import org.huberot.api.Context;
import org.huberot.api.LineMeasure;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;
import org.huberot.experiments.design.Outcome;
import org.huberot.experiments.design.Thinning;

/** The squared errors of one series over the replicates of a cell, and what follows from them together. */
final class SquaredErrors {
    static final String BIAS = ".bias-squared";
    static final String VARIANCE = ".variance";
    static final String EFFICIENCY = ".efficiency";

    /** The mean center is thinned to this many atoms, so that measuring from it stays linear in the replicates. */
    private static final int MEAN_ATOMS = 4096;

    private final Map<Integer, Double> errors = new LinkedHashMap<>();
    private final List<LineMeasure> centers = new ArrayList<>();

    void add(int replicate, double error, String packedCenter) {
        if (Double.isFinite(error)) {
            errors.put(replicate, error);
            if (!packedCenter.isEmpty()) {
                centers.add(Outcome.unpack(packedCenter));
            }
        }
    }

    /**
     * On the line quantile functions form a Hilbert space, so the mean squared error is the variance of the centers plus the
     * squared bias. Both estimates are unbiased, so the second can fall a little below zero.
     */
    List<Statistic> split(Statistic whole, Context context) {
        int n = errors.size();
        if (n < 2 || centers.size() < n) {
            return List.of();
        }
        LineMeasure mean = Thinning.of(
                context.withBuiltIn(Parameters.ESTIMATOR, "mean")
                        .estimate(Sample.of(centers))
                        .line(),
                MEAN_ATOMS);
        StreamingStatistics variance = new StreamingStatistics();
        StreamingStatistics bias = new StreamingStatistics();
        Iterator<LineMeasure> center = centers.iterator();
        for (double error : errors.values()) {
            double spread = Math.pow(context.wasserstein2(center.next(), mean).value(), 2) * n / (n - 1);
            variance.addValue(spread);
            bias.addValue(error - spread);
        }
        return List.of(
                whole.derived(BIAS, n, bias.getMean(), Moments.error(bias)),
                whole.derived(VARIANCE, n, variance.getMean(), Moments.error(variance)));
    }

    /** The reference's mean squared error over this one's, with its error by the delta method on the paired replicates. */
    Statistic efficiency(Statistic whole, SquaredErrors reference) {
        List<Integer> paired =
                errors.keySet().stream().filter(reference.errors::containsKey).toList();
        double own = paired.stream().mapToDouble(this::error).average().orElse(0);
        double ratio = own > 0
                ? paired.stream().mapToDouble(reference::error).average().orElseThrow() / own
                : Double.NaN;
        StreamingStatistics deviations = new StreamingStatistics();
        paired.forEach(replicate -> deviations.addValue((reference.error(replicate) - ratio * error(replicate)) / own));
        return whole.derived(EFFICIENCY, paired.size(), ratio, Moments.error(deviations));
    }

    private double error(int replicate) {
        return Objects.requireNonNull(errors.get(replicate));
    }
}
