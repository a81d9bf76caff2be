package org.huberot.api;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** How far the measures of a problem extend, and whether a mesh is fine enough for them. */
final class Extent {
    private static final int MOST_TRIED = 1500;

    private Extent() {}

    /** The diagonal of the box around Euclidean measures. In another space, the largest distance among their points and its mesh. */
    static double diameter(List<Measure> measures) {
        Measure first = measures.get(0);
        if (!first.isEuclidean()) {
            SharedSupport shared = SharedSupport.of(Sample.of(measures));
            return Math.max(farthest(shared.points(), shared.points()), farthest(shared.places(), shared.points()));
        }
        double diameter = 0;
        for (int axis = 0; axis < first.dimension(); axis++) {
            DoubleSummaryStatistics range = new DoubleSummaryStatistics();
            for (Measure measure : measures) {
                for (int atom = 0; atom < measure.size(); atom++) {
                    range.accept(measure.coordinate(atom, axis));
                }
            }
            diameter = Math.hypot(diameter, range.getMax() - range.getMin());
        }
        return diameter;
    }

    /** Of very many points on the first side, evenly many are tried. */
    private static double farthest(Measure first, Measure second) {
        double farthest = 0;
        for (int from = 0; from < first.size(); from += 1 + first.size() / MOST_TRIED) {
            for (int to = 0; to < second.size(); to++) {
                farthest = Math.max(farthest, first.distance(from, second, to));
            }
        }
        return farthest;
    }

    /** Says that a center lives on a mesh, and warns if that is coarse beside the inputs. */
    static Barycenter withMeshRemarks(Barycenter fit, Sample sample) {
        Measure center = fit.center();
        if (center.isEuclidean() || !center.space().labels().isEmpty() || center.size() < 2) {
            return fit;
        }
        SharedSupport shared = SharedSupport.of(sample);
        if (!shared.isMesh() || !Arrays.deepEquals(shared.places().points(), center.points())) {
            return fit;
        }
        int heaviest = IntStream.range(0, center.size())
                .reduce((best, atom) -> center.mass(atom) > center.mass(best) ? atom : best)
                .orElseThrow();
        double step = IntStream.range(0, center.size())
                .filter(atom -> atom != heaviest)
                .mapToDouble(atom -> center.distance(heaviest, center, atom))
                .min()
                .orElseThrow();
        double[] reaches = sample.measures().stream()
                .mapToDouble(input -> Arrays.stream(input.support())
                        .mapToDouble(atom -> input.mass(atom) * center.distance(heaviest, input, atom))
                        .sum())
                .toArray();
        Barycenter noted = fit.withNote(String.format(
                Locale.ROOT, "the center lives on a mesh of %d points, about %.2g apart", center.size(), step));
        return LineMeasure.fromHistogram(reaches, sample.weights()).quantile(0.5) < 3 * step
                ? noted.withWarning(
                        "the mesh is coarse beside the spread of the inputs, so the center is rough; raise `--mesh`"
                                + (center.space().geodesics().isPresent()
                                        ? ", or let its atoms move with `--solver free-support`"
                                        : ", or leave it out"))
                : noted;
    }
}
