package org.huberot.sinkhorn;

import java.util.Arrays;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.huberot.api.Grid;
import org.huberot.api.GridMeasure;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Sample;
import org.huberot.api.SharedSupport;

/**
 * Finds the comb of spikes in which a deconvolution can end.
 *
 * <p>A center's roughness is the total change of mass between neighbouring places, less the rise and fall of one peak. It is 0 for a
 * single peak and near 2 for a comb. Low entropy alone would not do as a sign, since a robust center may follow one narrow input.
 */
final class Spikes {
    /** A center is never called spiky below this roughness. */
    private static final double ROUGH = 0.5;

    /** A rough center is not explained by its inputs if it is so many times as rough as the median one. */
    private static final double ROUGHER = 2;

    /** Nor if it has this much less entropy, and so about a quarter fewer places. That finds a comb among noisy inputs. */
    private static final double LOST_ENTROPY = 0.3;

    private Spikes() {}

    /** Whether these masses on the shared places, which must hold the inputs, have spikes that the inputs lack. */
    static boolean mar(double[] center, Sample sample, SharedSupport shared) {
        ToDoubleFunction<double[]> roughness = shared.places() instanceof GridMeasure cells
                ? masses -> alongAxes(masses, cells.grid())
                : toNearest(shared.places());
        double own = roughness.applyAsDouble(center);
        return own > ROUGH
                && (own > ROUGHER * median(roughness, sample, shared)
                        || entropy(center) < median(Spikes::entropy, sample, shared) - LOST_ENTROPY);
    }

    private static double median(ToDoubleFunction<double[]> statistic, Sample sample, SharedSupport shared) {
        int[] inputs = sample.weighted();
        double[] values = new double[inputs.length];
        for (int k = 0; k < inputs.length; k++) {
            Measure measure = sample.measure(inputs[k]);
            double[] masses = new double[shared.places().size()];
            for (int atom : measure.support()) {
                masses[shared.place(inputs[k], atom)] += measure.mass(atom);
            }
            values[k] = statistic.applyAsDouble(masses);
        }
        return LineMeasure.fromHistogram(
                        values,
                        Arrays.stream(inputs).mapToDouble(sample::weight).toArray())
                .quantile(0.5);
    }

    /** The mean over the axes that have room for two peaks. Each line of cells is allowed its own peak. */
    private static double alongAxes(double[] masses, Grid grid) {
        int[] shape = grid.shape();
        double total = 0;
        int axes = 0;
        int stride = masses.length;
        for (int length : shape) {
            stride /= length;
            axes += length > 2 ? 1 : 0;
            for (int block = 0; block < masses.length; block += length * stride) {
                for (int first = block; first < block + stride; first++) {
                    double last = 0;
                    double peak = 0;
                    for (int step = 0; step < length; step++) {
                        double mass = masses[first + step * stride];
                        total += Math.abs(mass - last);
                        peak = Math.max(peak, mass);
                        last = mass;
                    }
                    total += last - 2 * peak;
                }
            }
        }
        return total / Math.max(1, axes);
    }

    private static ToDoubleFunction<double[]> toNearest(Measure places) {
        int[] nearest = IntStream.range(0, places.size())
                .map(place -> nearest(places, place))
                .toArray();
        return masses -> IntStream.range(0, masses.length)
                        .mapToDouble(place -> Math.abs(masses[place] - masses[nearest[place]]))
                        .sum()
                - 2 * Arrays.stream(masses).max().orElseThrow();
    }

    private static int nearest(Measure places, int place) {
        int nearest = place;
        double least = Double.POSITIVE_INFINITY;
        for (int other = 0; other < places.size(); other++) {
            double distance = places.distance(place, places, other);
            if (other != place && distance < least) {
                least = distance;
                nearest = other;
            }
        }
        return nearest;
    }

    private static double entropy(double[] masses) {
        return Arrays.stream(masses)
                .filter(mass -> mass > 0)
                .map(mass -> -mass * Math.log(mass))
                .sum();
    }
}
