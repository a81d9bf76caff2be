package org.huberot;

import java.util.stream.IntStream;
import org.hipparchus.distribution.IntegerDistribution;
import org.hipparchus.distribution.RealDistribution;
import org.huberot.api.Heap;
import org.huberot.api.LineMeasure;

/** Measures on the line from Hipparchus distributions. */
public final class Distributions {
    private static final double TAIL = 1e-15;

    private Distributions() {}

    /** Equal atoms at the quantiles of the levels (k + 1/2) / {@code atoms}. */
    public static LineMeasure discretise(RealDistribution distribution, int atoms) {
        return LineMeasure.fromQuantileFunction(distribution::inverseCumulativeProbability, atoms);
    }

    /** The probabilities of a distribution on the integers, leaving out tails of mass below 1e-15. */
    public static LineMeasure of(IntegerDistribution distribution) {
        int least = distribution.inverseCumulativeProbability(TAIL);
        int most = distribution.inverseCumulativeProbability(1 - TAIL);
        Heap.require(6.0 * Double.BYTES * ((double) most - least), "a distribution on " + least + " to " + most);
        return LineMeasure.fromHistogram(
                IntStream.rangeClosed(least, most).asDoubleStream().toArray(),
                IntStream.rangeClosed(least, most)
                        .mapToDouble(distribution::probability)
                        .toArray());
    }
}
