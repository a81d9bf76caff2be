package org.huberot.experiments.study;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.hipparchus.stat.descriptive.rank.Percentile;

/**
 * How a metric varied over the replicates of one series.
 *
 * @param values the values themselves, or if there are many, their percentiles 5, 25, 50, 75 and 95
 */
public record Spread(List<Double> values, boolean summarised) {
    private static final int MOST_KEPT = 12;

    static Spread of(double[] values) {
        if (values.length <= MOST_KEPT) {
            return new Spread(Arrays.stream(values).boxed().toList(), false);
        }
        Percentile percentile = new Percentile().withEstimationType(Percentile.EstimationType.R_7);
        return new Spread(
                Stream.of(5, 25, 50, 75, 95)
                        .map(percent -> percentile.evaluate(values, percent))
                        .toList(),
                true);
    }
}
