package org.huberot.line;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.huberot.api.Context;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;

/**
 * The coordinates in which clouds are sliced. They start at the middle of the data, so that an offset costs no digits, and thin
 * axes are stretched. A random direction would hardly see those, and the small errors of the wide axes would drown them.
 */
final class Units {
    /** An axis is stretched until it has this share of the widest one's spread. */
    private static final double THINNEST = 0.25;

    /** A spread is read from so many intervals of levels, of which it leaves out the outermost two. */
    private static final int LEVELS = 21;

    /** A usual point lies within this many of the widest spreads from the middle. */
    private static final double USUAL = 2;

    /** So many points in all give the correlations. */
    private static final int POINTS_PER_AXIS = 200;

    private final double[] origin;

    /** At least one, or zero for an axis on which all points agree. */
    private final double[] stretch;

    /** What follows the stretch of the axes. */
    final Shear shear;

    private Units(double[] origin, double[] stretch, Shear shear) {
        this.shear = shear;
        this.origin = origin;
        this.stretch = stretch;
    }

    /** From medians over the inputs, all of which have weight. */
    static Units of(Sample sample, Context context) {
        int dimension = sample.dimension();
        double[] ones = new double[dimension];
        Arrays.fill(ones, 1);
        Units plain = new Units(new double[dimension], ones, Shear.NONE);
        List<double[][]> margins = context.quiet()
                .parallel(
                        "margins",
                        sample.size(),
                        (i, inner) -> new Shadows(
                                        plain,
                                        Directions.axes(dimension),
                                        sample.measure(i).size())
                                .of(sample.measure(i), LEVELS));
        double[] origin = new double[dimension];
        double[] spreads = new double[dimension];
        for (int axis = 0; axis < dimension; axis++) {
            int own = axis;
            List<double[]> rows = margins.stream().map(margin -> margin[own]).toList();
            double middle = law(rows, row -> row[LEVELS / 2], sample).quantile(0.5);
            LineMeasure reaches = law(rows, row -> reach(row, middle), sample);
            double usual = reaches.quantile(0.5 - 1e-12);
            origin[axis] = middle;
            // An axis on which most inputs agree has the least spread of the others, with a sign that keeps it from
            // being the widest.
            spreads[axis] = usual > 0 || reaches.size() == 1 ? usual : -reaches.value(1);
        }
        double widest = Arrays.stream(spreads).max().orElseThrow();
        double[] stretch = Arrays.stream(spreads)
                .map(spread -> spread == 0 ? 0 : Math.max(1, THINNEST * widest / Math.abs(spread)))
                .toArray();
        return new Units(origin, stretch, new Units(origin, stretch, Shear.NONE).shear(sample, USUAL * widest));
    }

    /** From some points of each input that lie within a reach of the middle on every axis. Outliers among them can only lessen it. */
    private Shear shear(Sample sample, double reach) {
        List<double[]> usual = new ArrayList<>();
        for (Measure input : sample.measures()) {
            int[] support = input.support();
            int count = Math.min(support.length, 1 + POINTS_PER_AXIS * origin.length / sample.size());
            for (int k = 0; k < count; k++) {
                double[] point = scaled(input, support[(int) ((long) k * support.length / count)]);
                if (Arrays.stream(point).allMatch(value -> Math.abs(value) <= reach)) {
                    usual.add(point);
                }
            }
        }
        // Few points are flat by chance.
        return usual.size() < 10 * origin.length
                ? Shear.NONE
                : Shear.of(
                        PointCloud.fromSamples(usual.toArray(double[][]::new)).covariance());
    }

    /** An atom in these coordinates. */
    double[] scaled(Measure measure, int atom) {
        return shear.applied(IntStream.range(0, origin.length)
                .mapToDouble(axis -> scaled(measure.coordinate(atom, axis), axis))
                .toArray());
    }

    private static LineMeasure law(List<double[]> rows, ToDoubleFunction<double[]> figure, Sample sample) {
        return LineMeasure.fromHistogram(rows.stream().mapToDouble(figure).toArray(), sample.weights());
    }

    /** How far nine tenths of an input lie from the middle, or the rest if those are all on it. */
    private static double reach(double[] quantiles, double middle) {
        double most = Math.max(middle - quantiles[1], quantiles[LEVELS - 2] - middle);
        return most > 0 ? most : Math.max(middle - quantiles[0], quantiles[LEVELS - 1] - middle);
    }

    /** One coordinate, before the shear. */
    double scaled(double coordinate, int axis) {
        return (coordinate - origin[axis]) * stretch[axis];
    }

    /** A point in the coordinates of the data. */
    double[] restored(double[] point) {
        double[] values = shear.undone(point);
        return IntStream.range(0, values.length)
                .mapToDouble(axis -> stretch[axis] == 0 ? origin[axis] : origin[axis] + values[axis] / stretch[axis])
                .toArray();
    }

    boolean stretches() {
        return shear.stretches() || Arrays.stream(stretch).anyMatch(factor -> factor > 1);
    }
}
