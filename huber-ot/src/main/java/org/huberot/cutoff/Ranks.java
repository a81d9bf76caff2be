package org.huberot.cutoff;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.huberot.api.LineMeasure;

/** Orders and medians of numbers, and atoms that stand for a measure. */
final class Ranks {
    /** Multiples of the golden ratio fill the unit interval evenly, and fall in step with no period of the atoms. */
    static final double GOLDEN = 0.6180339887498949;

    private Ranks() {}

    /** The positions of the values, from the least to the greatest. */
    static int[] ascending(double[] values) {
        return IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(k -> values[k]))
                .mapToInt(Integer::intValue)
                .toArray();
    }

    /** The lower median, which stays finite when exactly half of the inputs are wild. */
    static double middle(LineMeasure values) {
        return values.quantile(0.5 - 1e-12);
    }

    static double middle(double[] values, double[] weights) {
        return middle(LineMeasure.fromHistogram(values, weights));
    }

    /** The lower median of the values of all inputs together. */
    static double middle(List<LineMeasure> byInput, double[] weights) {
        return middle(
                byInput.stream()
                        .flatMapToDouble(each -> Arrays.stream(each.values()))
                        .toArray(),
                IntStream.range(0, weights.length)
                        .boxed()
                        .flatMapToDouble(
                                i -> Arrays.stream(byInput.get(i).masses()).map(mass -> mass * weights[i]))
                        .toArray());
    }

    /** So many positions, each as often as its share of the mass. Equal masses give equal positions. */
    static int[] spread(double[] masses, int count) {
        double[] passed = masses.clone();
        for (int k = 1; k < passed.length; k++) {
            passed[k] += passed[k - 1];
        }
        int[] positions = new int[count];
        int position = 0;
        for (int k = 0; k < count; k++) {
            double level = (k + 0.05 + 0.9 * ((k + 1) * GOLDEN % 1)) / count * passed[passed.length - 1];
            while (passed[position] < level) {
                position++;
            }
            positions[k] = position;
        }
        return positions;
    }
}
