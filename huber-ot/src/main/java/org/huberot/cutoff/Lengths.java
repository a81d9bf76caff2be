package org.huberot.cutoff;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.huberot.api.LineMeasure;

/** Finds the median of very many lengths by sorting only those near it. */
final class Lengths {
    /** The median of so many draws lies within 0.55% of the middle level, as one standard error. */
    private static final int DRAWS = 8192;

    /** This is over three such errors. */
    private static final double MARGIN = 0.02;

    private Lengths() {}

    /** A measure that has exactly the same mass at zero and the same {@link Ranks#middle} as these lengths, which are not negative. */
    static LineMeasure aboutMiddle(double[] lengths, double[] masses) {
        if (lengths.length > 4 * DRAWS) {
            LineMeasure draws = LineMeasure.fromSamples(Arrays.stream(Ranks.spread(masses, DRAWS))
                    .mapToDouble(k -> lengths[k])
                    .toArray());
            double low = draws.quantile(0.5 - MARGIN);
            double high = draws.quantile(0.5 + MARGIN);
            LineMeasure pooled = pooled(lengths, masses, low, high);
            if (low <= Ranks.middle(pooled) && Ranks.middle(pooled) <= high) {
                return pooled;
            }
        }
        return LineMeasure.fromHistogram(lengths, masses);
    }

    /** Lengths outside a range are moved to just outside it, unless they are zero. Its ends are pooled too, since ties may crowd them. */
    private static LineMeasure pooled(double[] lengths, double[] masses, double low, double high) {
        double[] places = {0, Math.nextDown(low), low, high, Math.min(Double.MAX_VALUE, Math.nextUp(high))};
        DoubleSummaryStatistics[] pools = Stream.generate(DoubleSummaryStatistics::new)
                .limit(places.length)
                .toArray(DoubleSummaryStatistics[]::new);
        DoubleStream.Builder kept = DoubleStream.builder();
        DoubleStream.Builder keptMasses = DoubleStream.builder();
        for (int k = 0; k < lengths.length; k++) {
            double length = lengths[k];
            int pool = length == 0
                    ? 0
                    : length < low ? 1 : length > high ? 4 : length == low ? 2 : length == high ? 3 : -1;
            if (pool >= 0) {
                pools[pool].accept(masses[k]);
            } else {
                kept.add(length);
                keptMasses.add(masses[k]);
            }
        }
        for (int pool = 0; pool < places.length; pool++) {
            kept.add(places[pool]);
            keptMasses.add(pools[pool].getSum());
        }
        return LineMeasure.fromHistogram(
                kept.build().toArray(), keptMasses.build().toArray());
    }
}
