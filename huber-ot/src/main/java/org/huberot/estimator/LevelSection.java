package org.huberot.estimator;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** The quantiles of the inputs at one level, kept in order, with their median, robust scale and Huber location. */
final class LevelSection {
    /** Sums of weights that differ by less count as equal. */
    private static final double ROUNDING = 1e-12;

    private static final int FEW_CHANGES = 16;

    private final double[] inputWeights;
    private final int[] inputs;
    private final double[] values;
    private final double[] weights;

    LevelSection(double[] inputWeights) {
        this.inputWeights = inputWeights;
        inputs = IntStream.range(0, inputWeights.length).toArray();
        values = new double[inputs.length];
        weights = new double[inputs.length];
    }

    /** Moves to another level, at which so many inputs have a new quantile. */
    void update(IntToDoubleFunction quantile, int changes) {
        if (changes > FEW_CHANGES) {
            double[] byInput =
                    IntStream.range(0, inputs.length).mapToDouble(quantile).toArray();
            int[] sorted = Arrays.stream(inputs)
                    .boxed()
                    .sorted(Comparator.comparingDouble(input -> byInput[input]))
                    .mapToInt(Integer::intValue)
                    .toArray();
            System.arraycopy(sorted, 0, inputs, 0, sorted.length);
        }
        // Quantiles only rise, so each one sinks toward the end.
        for (int k = inputs.length - 1; k >= 0; k--) {
            int input = inputs[k];
            double value = quantile.applyAsDouble(input);
            int at = k;
            for (; at + 1 < inputs.length && values[at + 1] < value; at++) {
                inputs[at] = inputs[at + 1];
                values[at] = values[at + 1];
                weights[at] = weights[at + 1];
            }
            inputs[at] = input;
            values[at] = value;
            weights[at] = inputWeights[input];
        }
    }

    /** The midpoint of the medians. */
    double median() {
        int k = 0;
        double below = weights[0];
        while (below < 0.5 - ROUNDING) {
            below += weights[++k];
        }
        return below > 0.5 + ROUNDING ? values[k] : values[k] / 2 + values[k + 1] / 2;
    }

    /** The least distance from a point within which half of the weight lies. */
    double medianDistance(double from) {
        int high = 0;
        while (high < values.length && values[high] < from) {
            high++;
        }
        int low = high - 1;
        double distance = 0;
        for (double within = 0; within < 0.5 - ROUNDING; ) {
            boolean down = high == values.length || (low >= 0 && from - values[low] < values[high] - from);
            int next = down ? low-- : high++;
            distance = Math.abs(values[next] - from);
            within += weights[next];
        }
        return distance;
    }

    /** The zero of the Huber score that is nearest to the median. The score is linear between the places where an input enters or leaves the window. */
    double location(double median, double cutoff) {
        double score = 0;
        for (int k = 0; k < values.length; k++) {
            score += weights[k] * Math.max(-cutoff, Math.min(cutoff, values[k] - median));
        }
        int sign = score < 0 ? -1 : 1;
        int last = values.length - 1;
        IntUnaryOperator index = k -> sign > 0 ? k : last - k;
        IntToDoubleFunction ahead =
                k -> k > last ? Double.POSITIVE_INFINITY : sign * (values[index.applyAsInt(k)] - median);
        double rest = Math.abs(score);
        double moved = 0;
        double slope = 0;
        int leaving = 0;
        int entering = 0;
        while (rest > ROUNDING * cutoff && leaving <= last) {
            double enters = ahead.applyAsDouble(entering) - cutoff;
            double leaves = ahead.applyAsDouble(leaving) + cutoff;
            double step = Math.max(0, Math.min(enters, leaves) - moved);
            if (slope * step >= rest) {
                return median + sign * (moved + rest / slope);
            }
            rest -= slope * step;
            moved += step;
            slope += enters <= leaves ? weights[index.applyAsInt(entering++)] : -weights[index.applyAsInt(leaving++)];
        }
        return median + sign * moved;
    }

    /** The weighted Huber loss about a point. */
    double loss(double at, double cutoff) {
        double loss = 0;
        for (int k = 0; k < values.length; k++) {
            double gap = Math.abs(values[k] - at);
            loss += weights[k] * (gap <= cutoff ? gap * gap / 2 : cutoff * (gap - cutoff / 2));
        }
        return loss;
    }
}
