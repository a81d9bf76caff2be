package org.huberot.api;

import java.util.Arrays;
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
        List<Distance> distances = counted.measures().stream().map(fromCenter).toList();
        int[] nearest = IntStream.range(0, counted.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> distances.get(i).value()))
                .limit((long) Math.max(1, Math.ceil(keep * counted.size() - 1e-9)))
                .mapToInt(Integer::intValue)
                .toArray();
        double total = Arrays.stream(nearest)
                .mapToDouble(i -> counted.weight(i) * distances.get(i).value())
                .sum();
        return new Distance(
                total / Arrays.stream(nearest).mapToDouble(counted::weight).sum(),
                distances.stream().allMatch(Distance::converged));
    }
}
