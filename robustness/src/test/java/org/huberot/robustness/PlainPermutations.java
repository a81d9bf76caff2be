package org.huberot.robustness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.huberot.api.Sample;

/**
 * The textbook permutation test between two groups, which uses none of the library's estimators. Inputs have equally many atoms of equal
 * mass, so a center is the location of each atom: its mean, or if robust Huber's estimate at 1.345 pooled normalised MADs.
 */
record PlainPermutations(boolean robust, int permutations) {
    double pValue(Sample first, Sample second, Random random) {
        List<double[]> inputs = new ArrayList<>();
        first.lines().forEach(line -> inputs.add(line.values()));
        second.lines().forEach(line -> inputs.add(line.values()));
        double cutoff = robust ? 1.345 * 1.4826 * medianDeviation(inputs) : Double.POSITIVE_INFINITY;
        double observed = statistic(inputs, first.size(), cutoff);
        int asFar = 1;
        for (int deal = 0; deal < permutations; deal++) {
            Collections.shuffle(inputs, random);
            asFar += statistic(inputs, first.size(), cutoff) >= observed ? 1 : 0;
        }
        return asFar / (permutations + 1.0);
    }

    private static double statistic(List<double[]> inputs, int split, double cutoff) {
        double squares = 0;
        for (int atom = 0; atom < inputs.get(0).length; atom++) {
            double gap = location(column(inputs.subList(0, split), atom), cutoff)
                    - location(column(inputs.subList(split, inputs.size()), atom), cutoff);
            squares += gap * gap;
        }
        return squares;
    }

    /** By reweighted means. */
    private static double location(double[] values, double cutoff) {
        double center = values[0];
        double step;
        do {
            double pull = 0;
            double weights = 0;
            for (double value : values) {
                double gap = Math.abs(value - center);
                double weight = gap <= cutoff ? 1 : cutoff / gap;
                pull += weight * (value - center);
                weights += weight;
            }
            step = pull / weights;
            center += step;
        } while (Math.abs(step) > 1e-6);
        return center;
    }

    private static double medianDeviation(List<double[]> inputs) {
        return median(IntStream.range(0, inputs.get(0).length)
                .mapToObj(atom -> column(inputs, atom))
                .flatMapToDouble(values -> {
                    double middle = median(values);
                    return Arrays.stream(values).map(value -> Math.abs(value - middle));
                })
                .toArray());
    }

    private static double[] column(List<double[]> inputs, int atom) {
        double[] values = new double[inputs.size()];
        Arrays.setAll(values, input -> inputs.get(input)[atom]);
        return values;
    }

    private static double median(double[] values) {
        double[] sorted = Arrays.stream(values).sorted().toArray();
        return (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
