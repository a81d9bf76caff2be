package org.huberot.api;

import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A distance between two measures, and whether the transport behind it converged. */
public record Distance(double value, boolean converged) {
    /**
     * The weighted mean of the ⌈keep × N⌉ smallest distances from a center to the N measures of a sample that have
     * weight. With {@code keep} below one it is a loss that outliers in the sample cannot dominate.
     */
    public static Distance trimmedMean(Sample sample, double keep, Function<Measure, Distance> fromCenter) {
        Sample counted = sample.select(sample.weighted());
        return trimmedMean(counted.measures().stream().map(fromCenter).toList(), counted.weights(), keep);
    }

    /** The weighted mean of the ⌈keep × N⌉ smallest of the N distances that have weight. */
    public static Distance trimmedMean(List<Distance> distances, double[] weights, double keep) {
        List<Integer> counted = IntStream.range(0, weights.length)
                .filter(i -> weights[i] > 0)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> distances.get(i).value()))
                .toList();
        List<Integer> nearest = counted.subList(0, (int) Math.min(
                counted.size(), Math.max(1, Math.ceil(keep * counted.size() - 1e-9))));
        double total = nearest.stream()
                .mapToDouble(i -> weights[i] * distances.get(i).value())
                .sum();
        return new Distance(
                total / nearest.stream().mapToDouble(i -> weights[i]).sum(),
                counted.stream().allMatch(i -> distances.get(i).converged()));
    }
}
