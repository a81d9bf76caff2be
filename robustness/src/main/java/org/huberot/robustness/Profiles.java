package org.huberot.robustness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Sample;

/**
 * Turns the inputs of any space into rows of numbers that can be compared place by place, with no center and no transport.
 *
 * <p>On the line, a profile is the quantile function, averaged over equal slices of levels so that no mass goes unseen. Elsewhere
 * it is the same for several views on the line: projections in a Euclidean space, and distances from landmarks in any other.
 */
final class Profiles {
    private static final int SLICES_ON_LINE = 50;
    private static final int SLICES_IN_VIEW = 20;
    private static final int RANDOM_VIEWS = 32;
    private static final int MOST_AXES = 64;

    /** None on the line. */
    private final List<ToDoubleFunction<double[]>> views = new ArrayList<>();

    Profiles(Sample sample, Random random) {
        if (sample.isOnLine()) {
            return;
        }
        boolean flat = sample.measure(0).isEuclidean();
        for (int axis = 0; flat && axis < Math.min(MOST_AXES, sample.dimension()); axis++) {
            int own = axis;
            views.add(point -> point[own]);
        }
        for (int view = 0; view < RANDOM_VIEWS; view++) {
            views.add(flat ? projection(sample.dimension(), random) : distanceFromAnAtom(sample, random));
        }
    }

    private static ToDoubleFunction<double[]> projection(int dimension, Random random) {
        double[] direction = new double[dimension];
        Arrays.setAll(direction, axis -> random.nextGaussian());
        double length = Arrays.stream(direction).reduce(0, Math::hypot);
        return point -> {
            double sum = 0;
            for (int axis = 0; axis < dimension; axis++) {
                sum += direction[axis] / length * point[axis];
            }
            return sum;
        };
    }

    private static ToDoubleFunction<double[]> distanceFromAnAtom(Sample sample, Random random) {
        int[] inputs = sample.weighted();
        Measure input = sample.measure(inputs[random.nextInt(inputs.length)]);
        int[] atoms = input.support();
        double[] landmark = input.points()[atoms[random.nextInt(atoms.length)]];
        return point -> input.space().distance(landmark, point);
    }

    /** The profile of a measure's atoms under these masses, which may be other than its own. */
    double[] of(Measure measure, double[] masses) {
        int[] atoms = IntStream.range(0, masses.length)
                .filter(atom -> masses[atom] > 0)
                .toArray();
        double[] kept = Arrays.stream(atoms).mapToDouble(atom -> masses[atom]).toArray();
        if (views.isEmpty()) {
            double[] values = Arrays.stream(atoms)
                    .mapToDouble(atom -> measure.coordinate(atom, 0))
                    .toArray();
            return slices(LineMeasure.fromHistogram(values, kept), SLICES_ON_LINE);
        }
        double[][] points = measure.points();
        return views.stream()
                .map(view -> Arrays.stream(atoms)
                        .mapToDouble(atom -> view.applyAsDouble(points[atom]))
                        .toArray())
                .flatMapToDouble(
                        values -> Arrays.stream(slices(LineMeasure.fromHistogram(values, kept), SLICES_IN_VIEW)))
                .toArray();
    }

    private static double[] slices(LineMeasure line, int count) {
        double[] means = new double[count];
        double from = 0;
        for (int atom = 0; atom < line.size(); atom++) {
            double to = from + count * line.mass(atom);
            for (int slice = (int) from; slice < Math.min(to, count); slice++) {
                means[slice] += (Math.min(to, slice + 1) - Math.max(from, slice)) * line.value(atom);
            }
            from = to;
        }
        return means;
    }
}
