package org.huberot.exact;

import java.util.stream.IntStream;
import org.huberot.api.Cost;
import org.huberot.api.Measure;
import org.huberot.api.Sample;

/**
 * The Huber cost whose center is the start under a cost that is not convex.
 *
 * <p>Such a cost hardly pulls from afar, so a descent from one input would stay near it. The Huber center is robust too, and lies among
 * the bulk of the inputs. Its cutoff is the distance at which the cost pulls hardest.
 */
final class ConvexStandIn {
    /** The slope is tried at distances that fall by this factor. */
    private static final double RATIO = 1.1;

    /** Slopes that differ by less than this share are equal. */
    private static final double TIE = 1e-12;

    private static final int NARROWINGS = 60;

    private ConvexStandIn() {}

    static Cost of(Cost cost, Sample sample) {
        double cutoff = steepest(cost, reach(sample));
        return cutoff == 0
                ? Cost.convex(r -> r, r -> 1)
                : Cost.convex(r -> r <= cutoff ? r * r / 2 : cutoff * (r - cutoff / 2), r -> Math.min(r, cutoff));
    }

    private static double reach(Sample sample) {
        Measure first = sample.measure(0);
        return sample.measures().stream()
                .flatMapToDouble(
                        input -> IntStream.range(0, input.size()).mapToDouble(atom -> first.distance(0, input, atom)))
                .max()
                .orElseThrow();
    }

    /** The distance up to the reach at which the slope is greatest. */
    static double steepest(Cost cost, double reach) {
        double peak = 0;
        double most = 0;
        for (double r = Math.min(reach, Double.MAX_VALUE); r > Double.MIN_NORMAL; r /= RATIO) {
            if (cost.derivative(r) > most) {
                peak = r;
                most = cost.derivative(r);
            }
        }
        if (cost.derivative(0) >= most * (1 - TIE)) {
            return 0;
        }
        double low = peak / RATIO;
        double high = Math.min(reach, peak * RATIO);
        for (int narrowing = 0; narrowing < NARROWINGS; narrowing++) {
            double third = (high - low) / 3;
            if (cost.derivative(low + third) < cost.derivative(high - third)) {
                low += third;
            } else {
                high -= third;
            }
        }
        return low;
    }
}
