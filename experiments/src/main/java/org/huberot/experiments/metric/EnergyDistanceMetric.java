package org.huberot.experiments.metric;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.huberot.api.Context;
import org.huberot.api.Distance;
import org.huberot.api.Measure;

/**
 * The energy distance 2 E‖X − Y‖ − E‖X − X′‖ − E‖Y − Y′‖, exactly, between the measures as they are. It is 0 only for equal ones, and unlike
 * W₂ to a sample it does not reward a center for shrinking. A target that is N independent draws from a law adds E‖Y − Y′‖ / N to it on
 * average, whatever the center.
 *
 * <p>With the masses w of the one measure and the negated masses of the other, it is −Σ wᵢ wⱼ ‖xᵢ − xⱼ‖.
 */
public final class EnergyDistanceMetric extends DistanceMetric {
    public EnergyDistanceMetric() {
        super(TO_TRUTH);
    }

    @Override
    public String name() {
        return "energy-distance";
    }

    @Override
    public String description() {
        return "The energy distance to the truth, or its mean over a split.";
    }

    @Override
    Distance between(Measure center, Measure other, Context context) {
        requireEuclidean(center);
        double[] weights = DoubleStream.concat(
                        Arrays.stream(center.support()).mapToDouble(center::mass),
                        Arrays.stream(other.support()).mapToDouble(atom -> -other.mass(atom)))
                .toArray();
        double[][] columns = new double[center.dimension()][];
        Arrays.setAll(
                columns,
                axis -> List.of(center, other).stream()
                        .flatMapToDouble(measure ->
                                Arrays.stream(measure.support()).mapToDouble(atom -> measure.coordinate(atom, axis)))
                        .toArray());
        double value = columns.length == 1 ? onLine(columns[0], weights) : overAllPairs(columns, weights, context);
        // Rounding can take the distance between equal measures below zero.
        return new Distance(Math.max(0, value), true);
    }

    /** On the line it is 2 ∫ (F − G)², which needs only a sort. */
    private static double onLine(double[] places, double[] weights) {
        int[] order = IntStream.range(0, places.length)
                .boxed()
                .sorted((first, second) -> Double.compare(places[first], places[second]))
                .mapToInt(Integer::intValue)
                .toArray();
        double gap = 0;
        double integral = 0;
        for (int k = 0; k + 1 < order.length; k++) {
            gap += weights[order[k]];
            integral += gap * gap * (places[order[k + 1]] - places[order[k]]);
        }
        return 2 * integral;
    }

    /** The inner loops run along the columns, where the compiler turns them into vector instructions. */
    private double overAllPairs(double[][] columns, double[] weights, Context context) {
        // In this unit no square overflows, and dividing by it is exact.
        double unit = Math.scalb(
                1.0,
                Math.getExponent(Arrays.stream(columns)
                        .flatMapToDouble(Arrays::stream)
                        .map(Math::abs)
                        .max()
                        .orElseThrow()));
        for (double[] column : columns) {
            Arrays.setAll(column, atom -> column[atom] / unit);
        }
        double[] squares = new double[weights.length];
        double sum = 0;
        for (int atom = 1; atom < weights.length; atom++) {
            context.progress(name(), Math.pow((double) atom / weights.length, 2));
            Arrays.fill(squares, 0, atom, 0);
            for (double[] column : columns) {
                addSquares(column, atom, squares);
            }
            double row = 0;
            for (int earlier = 0; earlier < atom; earlier++) {
                row += weights[earlier] * Math.sqrt(squares[earlier]);
            }
            sum += weights[atom] * row;
        }
        return -2 * sum * unit;
    }

    private static void addSquares(double[] column, int atom, double[] squares) {
        double own = column[atom];
        for (int earlier = 0; earlier < atom; earlier++) {
            double gap = column[earlier] - own;
            squares[earlier] += gap * gap;
        }
    }
}
