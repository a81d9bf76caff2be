package org.huberot.gaussian;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.huberot.api.Barycenter;
import org.huberot.api.Diagnostic;
import org.huberot.api.Facts;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Sample;

/** What a Gaussian center must say of stray points: that they have taken over the covariances, or what became of them. */
final class StrayRemarks {
    /** The weighted mean of the shares of the inputs that were left out. */
    private static final Diagnostic<Double> DROPPED = Diagnostic.number("stray-mass");

    /** The range between the levels 0.05 and 0.95 of a standard normal law. */
    private static final double NORMAL_RANGE = 3.29;

    /** The tails are taken for strays if they make the standard deviation this many times that of the rest. A lognormal law has 1.4. */
    private static final double INFLATED = 2.5;

    /** So many points of an input are enough for that range. */
    private static final int GLANCE = 400;

    private final Sample sample;
    private final List<GaussianSurrogate.Moments> moments;

    StrayRemarks(Sample sample, List<GaussianSurrogate.Moments> moments) {
        this.sample = sample;
        this.moments = moments;
    }

    /** For a fit that kept all points. */
    Barycenter withDoubt(Barycenter fit) {
        return firstAxisWhereMost((i, axis) -> {
                    double range = range(sample.measure(i), axis);
                    return range > 0 && deviation(i, axis) > INFLATED * range / NORMAL_RANGE;
                })
                .map(axis ->
                        fit.withWarning("in most inputs a few far points make up most of the variance of coordinate "
                                + (axis + 1) + ", and so of the center's; if they are strays, give `--strays 0.1`"))
                .orElse(fit);
    }

    /** For a fit that left strays out, whose spread is then compared with what was kept. */
    Barycenter withAccount(Barycenter fit, Normal center) {
        Facts facts = Facts.NONE.with(
                DROPPED,
                IntStream.range(0, sample.size())
                        .mapToDouble(i -> sample.weight(i) * moments.get(i).dropped())
                        .sum());
        LineMeasure radii = LineMeasure.fromHistogram(
                moments.stream().mapToDouble(own -> radius(own.law())).toArray(), sample.weights());
        double ratio =
                Math.pow(radius(center) / (radii.quantile(0.5 - 1e-12) / 2 + radii.quantile(0.5 + 1e-12) / 2), 2);
        Barycenter result = fit.withFacts(Double.isFinite(ratio) ? facts.with(Diagnostic.SPREAD_RATIO, ratio) : facts);
        return firstAxisWhereMost((i, axis) -> deviation(i, axis) == 0 && varies(sample.measure(i), axis))
                .map(
                        axis -> result.withWarning(
                                "in most inputs all but one value of coordinate " + (axis + 1)
                                        + " were taken for strays, so the center does not vary there; if those are rare but real, leave out `--strays` or lower it"))
                .orElse(result);
    }

    private Optional<Integer> firstAxisWhereMost(BiPredicate<Integer, Integer> holds) {
        return IntStream.range(0, sample.dimension())
                .boxed()
                .filter(axis -> IntStream.range(0, sample.size())
                                .filter(i -> holds.test(i, axis))
                                .mapToDouble(sample::weight)
                                .sum()
                        >= 0.5)
                .findFirst();
    }

    private double deviation(int input, int axis) {
        return Matrices.length(moments.get(input).law().factor[axis]);
    }

    private static double radius(Normal law) {
        return new Normal(new double[law.dimension()], law.factor).size();
    }

    private static double range(Measure input, int axis) {
        int[] support = input.support();
        int count = Math.min(GLANCE, support.length);
        int[] atoms = IntStream.range(0, count)
                .map(k -> support[(int) ((long) k * support.length / count)])
                .toArray();
        LineMeasure margin = LineMeasure.fromHistogram(
                Arrays.stream(atoms)
                        .mapToDouble(atom -> input.coordinate(atom, axis))
                        .toArray(),
                Arrays.stream(atoms).mapToDouble(input::mass).toArray());
        return margin.quantile(0.95) - margin.quantile(0.05);
    }

    private static boolean varies(Measure input, int axis) {
        int[] support = input.support();
        return Arrays.stream(support)
                .anyMatch(atom -> input.coordinate(atom, axis) != input.coordinate(support[0], axis));
    }
}
