package org.huberot.exact;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.huberot.api.Heap;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;

/**
 * The first center for the free-support solver: the input that is most central, which outliers cannot choose.
 *
 * <p>Inputs are compared by quantiles of their projections on the axes and on diagonals between neighbouring axes, and
 * the medoid under that distance is taken. In another space, whose coordinates mean little, their distances from a few
 * landmarks take the place of the projections. No transport problem is solved.
 */
final class RobustStart {
    private static final int LEVELS = 16;

    private static final int LANDMARKS = 16;

    private RobustStart() {}

    /** With no count given, or only a limit, the medoid keeps its atoms unless most inputs have more. */
    static Measure of(Sample sample, Optional<Integer> atoms, boolean isLimit) {
        Measure medoid = sample.measure(medoid(sample));
        int[] support = medoid.support();
        double[] sizes = sample.measures().stream()
                .mapToDouble(measure -> measure.support().length)
                .toArray();
        int usual = Math.max(support.length, (int)
                LineMeasure.fromHistogram(sizes, sample.weights()).quantile(0.5));
        int count = isLimit ? Math.min(usual, atoms.orElse(usual)) : atoms.orElse(usual);
        double[][] points = medoid.points();
        if (count == support.length) {
            return PointCloud.fromMasses(
                            Arrays.stream(support)
                                    .mapToObj(atom -> points[atom])
                                    .toArray(double[][]::new),
                            Arrays.stream(support).mapToDouble(medoid::mass).toArray())
                    .in(sample.space());
        }
        Heap.require(100.0 * count * medoid.dimension(), "a center of " + count + " atoms");
        // Systematic resampling. Atoms that start together part as soon as they are sent to different places.
        LineMeasure byIndex = LineMeasure.fromHistogram(
                IntStream.range(0, points.length).asDoubleStream().toArray(), medoid.masses());
        return PointCloud.fromSamples(IntStream.range(0, count)
                        .mapToObj(k -> points[(int) byIndex.quantile((k + 0.5) / count)])
                        .toArray(double[][]::new))
                .in(sample.space());
    }

    private static int medoid(Sample sample) {
        PointCloud profiles = PointCloud.fromSamples(sample.measures().stream()
                .map(input -> input.isEuclidean() ? profile(input) : profile(input, sample))
                .toArray(double[][]::new));
        double[] totals = new double[sample.size()];
        for (int i = 0; i < totals.length; i++) {
            for (int j = 0; j < i; j++) {
                double distance = profiles.distance(i, profiles, j);
                totals[i] += sample.weight(j) * distance;
                totals[j] += sample.weight(i) * distance;
            }
        }
        return IntStream.range(0, totals.length)
                .boxed()
                .min(Comparator.comparingDouble(i -> totals[i]))
                .orElseThrow();
    }

    private static double[] profile(Measure measure) {
        DoubleStream.Builder profile = DoubleStream.builder();
        double[][] points = measure.points();
        for (int axis = 0; axis < measure.dimension(); axis++) {
            for (int slant = -1; slant <= 1; slant++) {
                int first = axis;
                int second = (axis + 1) % measure.dimension();
                double share = slant;
                addQuantiles(
                        Arrays.stream(points).mapToDouble(point -> point[first] / 2 + share * point[second] / 2),
                        measure,
                        profile);
            }
        }
        return profile.build().toArray();
    }

    /** The landmarks are atoms from evenly chosen places in evenly chosen inputs. */
    private static double[] profile(Measure measure, Sample sample) {
        DoubleStream.Builder profile = DoubleStream.builder();
        for (int k = 0; k < LANDMARKS; k++) {
            Measure owner = sample.measure((int) ((long) k * sample.size() / LANDMARKS));
            int landmark = (int) ((long) k * owner.size() / LANDMARKS);
            addQuantiles(
                    IntStream.range(0, measure.size()).mapToDouble(atom -> measure.distance(atom, owner, landmark)),
                    measure,
                    profile);
        }
        return profile.build().toArray();
    }

    private static void addQuantiles(DoubleStream byAtom, Measure measure, DoubleStream.Builder profile) {
        LineMeasure shadow = LineMeasure.fromHistogram(byAtom.toArray(), measure.masses());
        IntStream.range(0, LEVELS).forEach(k -> profile.add(shadow.quantile((k + 0.5) / LEVELS)));
    }
}
