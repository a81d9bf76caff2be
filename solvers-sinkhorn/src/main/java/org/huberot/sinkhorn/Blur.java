package org.huberot.sinkhorn;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.huberot.api.Cost;
import org.huberot.api.GridMeasure;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.sinkhorn.geometry.Spread;

/** The width of the entropic kernel in the units of the data, which is about how much it smears a point. */
final class Blur {
    /** What {@link #isLarge} means, for the start of a warning. */
    static final String WARNING = "entropic smoothing blurs the center by more than a third of the inputs' own spread";

    /** A blur above this share of the inputs' spread hides much of their shape. */
    private static final double LARGE = 1.0 / 3;

    private static final int STEPS = 400;
    private static final double LOG_RANGE = 32;
    private static final int MOST_INPUTS = 15;
    private static final int MOST_ATOMS = 1024;

    private Blur() {}

    /** The standard deviation along one axis of the density ∝ exp(−cost(r)/ε), as far as the data reach. */
    static double of(Cost cost, double epsilon, Measure first, Measure second) {
        int dimension = first.dimension();
        double reach = Math.max(reach(first, first), reach(first, second));
        if (reach == 0) {
            return 0;
        }
        // The trapezoidal rule in log r, with the weights r^d exp(−cost/ε) taken relative to the largest.
        double[] logRadii = IntStream.range(0, STEPS)
                .mapToDouble(k -> -LOG_RANGE * k / STEPS)
                .toArray();
        double[] logWeights = Arrays.stream(logRadii)
                .map(log -> dimension * log - cost.value(2 * reach * Math.exp(log)) / epsilon)
                // A formula need not have a value beyond the range of the data.
                .map(log -> Double.isNaN(log) ? Double.NEGATIVE_INFINITY : log)
                .toArray();
        double largest = Arrays.stream(logWeights).max().orElseThrow();
        double total = 0;
        double squares = 0;
        for (int k = 0; k < STEPS; k++) {
            double weight = Math.exp(logWeights[k] - largest);
            total += weight;
            squares += weight * Math.exp(2 * logRadii[k]);
        }
        return 2 * reach * Math.sqrt(squares / total / dimension);
    }

    /** At least half the largest distance between the two. */
    private static double reach(Measure first, Measure second) {
        return IntStream.range(0, second.size())
                .mapToDouble(atom -> first.distance(0, second, atom))
                .max()
                .orElseThrow();
    }

    /** Whether the blur is large beside the spread of a typical input, and wide enough to show on a grid. */
    static boolean isLarge(double blur, Sample sample) {
        if (sample.measure(0) instanceof GridMeasure cells
                && blur < Arrays.stream(cells.grid().spacings()).min().orElseThrow() / 2) {
            return false;
        }
        int[] inputs = sample.weighted();
        int count = Math.min(MOST_INPUTS, inputs.length);
        double spread = LineMeasure.fromSamples(IntStream.range(0, count)
                        .mapToDouble(k -> spread(sample.measure(inputs[(int) ((long) k * inputs.length / count)])))
                        .toArray())
                .quantile(0.5);
        return blur > LARGE * spread;
    }

    /** The standard deviation along one axis, with the far tenth of the mass pulled in. */
    private static double spread(Measure measure) {
        Measure atoms = thinned(measure);
        LineMeasure radii = LineMeasure.fromHistogram(Spread.radii(atoms), atoms.masses());
        double cap = radii.quantile(0.9);
        return Math.sqrt(IntStream.range(0, radii.size())
                        .mapToDouble(atom -> radii.mass(atom) * Math.pow(Math.min(cap, radii.value(atom)), 2))
                        .sum()
                / measure.dimension());
    }

    /** The atoms with mass, or evenly many of them if they are very many. */
    private static Measure thinned(Measure measure) {
        int[] support = measure.support();
        LineMeasure byIndex = LineMeasure.fromHistogram(
                Arrays.stream(support).asDoubleStream().toArray(),
                Arrays.stream(support).mapToDouble(measure::mass).toArray());
        boolean few = support.length <= MOST_ATOMS;
        int[] atoms = few
                ? support
                : IntStream.range(0, MOST_ATOMS)
                        .map(k -> (int) byIndex.quantile((k + 0.5) / MOST_ATOMS))
                        .toArray();
        return PointCloud.fromMasses(
                        Arrays.stream(atoms)
                                .mapToObj(atom -> IntStream.range(0, measure.dimension())
                                        .mapToDouble(axis -> measure.coordinate(atom, axis))
                                        .toArray())
                                .toArray(double[][]::new),
                        Arrays.stream(atoms)
                                .mapToDouble(atom -> few ? measure.mass(atom) : 1)
                                .toArray())
                .in(measure.space());
    }
}
