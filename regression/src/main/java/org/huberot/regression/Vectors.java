package org.huberot.regression;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.hipparchus.util.KthSelector;

/** Sums and medians of arrays. */
final class Vectors {
    /** The standard deviation of a normal law over its median absolute deviation. */
    static final double NORMAL_MAD = 1.482602218505602;

    private Vectors() {}

    /** Four sums run side by side, since one would wait for each addition. */
    static double dot(double[] first, double[] second) {
        double a = 0;
        double b = 0;
        double c = 0;
        double d = 0;
        int i = 0;
        for (; i + 3 < first.length; i += 4) {
            a += first[i] * second[i];
            b += first[i + 1] * second[i + 1];
            c += first[i + 2] * second[i + 2];
            d += first[i + 3] * second[i + 3];
        }
        for (; i < first.length; i++) {
            a += first[i] * second[i];
        }
        return (a + b) + (c + d);
    }

    static void add(double[] target, double factor, double[] addend) {
        for (int i = 0; i < target.length; i++) {
            target[i] += factor * addend[i];
        }
    }

    static double[] times(double[] first, double[] second) {
        double[] product = new double[first.length];
        for (int i = 0; i < product.length; i++) {
            product[i] = first[i] * second[i];
        }
        return product;
    }

    static double[] scaled(double[] values, double factor) {
        double[] scaled = new double[values.length];
        add(scaled, factor, values);
        return scaled;
    }

    static double largest(double[] values) {
        double largest = 0;
        for (double value : values) {
            if (!(Math.abs(value) <= largest)) {
                largest = Math.abs(value);
            }
        }
        return largest;
    }

    /** The root of the weighted sum of squares, also where the squares leave the range of a double. */
    static double norm(double[] values, double[] weights) {
        double unit = 0;
        for (int i = 0; i < values.length; i++) {
            unit = weights[i] > 0 ? Math.max(unit, Math.abs(values[i])) : unit;
        }
        double squares = 0;
        for (int i = 0; i < values.length && unit > 0; i++) {
            squares += weights[i] > 0 ? weights[i] * (values[i] / unit) * (values[i] / unit) : 0;
        }
        return unit * Math.sqrt(squares);
    }

    static double[] ones(int count) {
        double[] ones = new double[count];
        Arrays.fill(ones, 1);
        return ones;
    }

    static double[] pick(double[] values, int[] positions) {
        double[] picked = new double[positions.length];
        Arrays.setAll(picked, k -> values[positions[k]]);
        return picked;
    }

    static int[] positive(double[] weights) {
        return IntStream.range(0, weights.length).filter(i -> weights[i] > 0).toArray();
    }

    static double median(double[] values) {
        double[] work = values.clone();
        int half = work.length / 2;
        double upper = new KthSelector().select(work, null, half);
        return work.length % 2 == 1 ? upper : Arrays.stream(work, 0, half).max().orElseThrow() / 2 + upper / 2;
    }

    static double[] deviations(double[] values, double middle) {
        double[] deviations = new double[values.length];
        Arrays.setAll(deviations, i -> Math.abs(values[i] - middle));
        return deviations;
    }

    /** The median distance from a middle; where most values are the middle itself, that of the others. It is zero only if all are. */
    static double spread(double[] values, double middle) {
        double[] deviations = deviations(values, middle);
        double median = median(deviations);
        double[] others = median > 0
                ? new double[0]
                : Arrays.stream(deviations).filter(gap -> gap > 0).toArray();
        return others.length == 0 ? median : median(others);
    }

    /** The number of equal weights whose mean would vary as much. */
    static double effectiveSize(double[] weights) {
        double total = 0;
        for (double weight : weights) {
            total += weight;
        }
        double[] shares = scaled(weights, 1 / total);
        return total > 0 ? 1 / dot(shares, shares) : 0;
    }
}
