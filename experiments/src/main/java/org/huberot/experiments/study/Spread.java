package org.huberot.experiments.study;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.hipparchus.stat.descriptive.rank.Percentile;

/**
 * How a metric varied over the replicates of one series.
 *
 * @param values the values themselves, or if there are many, their least, their three quartiles and their largest
 */
public record Spread(List<Double> values, boolean summarised) {
    private static final int MOST_KEPT = 12;

    static Spread of(double[] values) {
        if (values.length <= MOST_KEPT) {
            return new Spread(Arrays.stream(values).boxed().toList(), false);
        }
        Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
        DoubleSummaryStatistics range = Arrays.stream(values).summaryStatistics();
        return new Spread(
                List.of(
                        range.getMin(),
                        percentile.evaluate(values, 25),
                        percentile.evaluate(values, 50),
                        percentile.evaluate(values, 75),
                        range.getMax()),
                true);
    }
}
