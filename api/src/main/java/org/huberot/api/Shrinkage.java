package org.huberot.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Compares the spread of a center of clouds with that of its inputs, and warns where sampling noise has made it too narrow.
 *
 * <p>An atom of a center averages the points that it is matched with. Between samples of one law those differ by noise alone, and
 * averaging takes that much from the variance. Inputs of different shapes narrow their center too, but rightly so. So the noise is
 * measured apart, by transport between two random halves of one input, which have the same shape.
 */
final class Shrinkage {
    /** The share of the variance whose loss is worth a warning. */
    private static final double TOLERATED = 0.1;

    /** Fewer points cannot be told from a shape. */
    private static final int LEAST_POINTS = 8;

    /** No free center has more atoms by default, so larger halves would show no less noise than it met. */
    private static final int LARGEST_HALF = 4096;

    /** Many clouds cannot all be matched as well as two can. In Gaussian trials of 2 to 30 dimensions, that added about this factor. */
    private static final double MANY_WAYS = 1.3;

    private static final int INPUTS_TRIED = 5;

    /** Points beyond this multiple of the median distance from the middle are strays, which a robust center drops on purpose. */
    private static final double STRAY = 6;

    private Shrinkage() {}

    static Barycenter measured(Barycenter fit, Sample all, Context context) {
        if (context.isReduced()
                || !(all.measure(0) instanceof PointCloud)
                || !all.measure(0).isEuclidean()) {
            return fit;
        }
        Sample sample = all.select(all.weighted());
        double ratio = ratio(fit.center(), sample, UnaryOperator.identity());
        if (!Double.isFinite(ratio)) {
            return fit;
        }
        Barycenter result = fit.withFacts(Facts.NONE.with(Diagnostic.SPREAD_RATIO, ratio));
        if (ratio >= 1 - TOLERATED
                || sample.measures().stream().allMatch(input -> input.size() < LEAST_POINTS)
                || SharedSupport.isCommon(sample)) {
            return result;
        }
        double kept = Math.max(ratio, ratio(fit.center(), sample, Shrinkage::withoutStrays));
        boolean nearby = fit.facts().get(Diagnostic.QUESTION).isPresent();
        Context judge = context.quiet()
                .withSettings(context.settings()
                        .resolve(
                                nearby ? List.of(Parameters.SOLVER, Parameters.THREADS) : List.of(Parameters.THREADS)));
        return kept < 1 - TOLERATED && noise(sample, judge) > TOLERATED
                ? result.withWarning(warning(ratio, sample, nearby, context))
                : result;
    }

    private static double ratio(Measure center, Sample sample, UnaryOperator<Measure> part) {
        double[] radii = sample.measures().stream()
                .map(part)
                .mapToDouble(Moments::radius)
                .map(radius -> Math.min(radius, Double.MAX_VALUE))
                .toArray();
        return Math.pow(Moments.radius(part.apply(center)) / median(radii, sample.weights()), 2);
    }

    /** The share of the variance that the center loses to noise, as the median over a few inputs. */
    private static double noise(Sample sample, Context context) {
        int count = Math.min(INPUTS_TRIED, sample.size());
        // Inputs are taken in the order of their spreads, so that their order in the sample does not matter.
        List<Measure> bySpread = sample.measures().stream()
                .sorted(Comparator.comparingDouble(Moments::radius))
                .toList();
        List<Double> shares = context.parallel(
                "measuring the sampling noise",
                count,
                (k, inner) -> noise(withoutStrays(bySpread.get((int) ((k + 0.5) / count * bySpread.size()))), inner));
        double averaged = 1
                - Arrays.stream(sample.weights()).map(weight -> weight * weight).sum();
        return averaged
                * median(shares.stream().mapToDouble(Double::doubleValue).toArray(), Masses.ones(count));
    }

    /** Half the squared distance between two samples like this one, over its variance. */
    private static double noise(Measure input, Context context) {
        if (input.size() < LEAST_POINTS || Patterns.isLaidOut(input)) {
            return 0;
        }
        List<Integer> atoms =
                new ArrayList<>(IntStream.range(0, input.size()).boxed().toList());
        Collections.shuffle(atoms, context.random(0));
        int half = Math.min(input.size() / 2, LARGEST_HALF);
        Sample parts = Sample.of(
                select(input, atoms.subList(0, half)),
                select(input, atoms.subList(half, 2 * half)),
                select(input, atoms.subList(0, 2 * half)),
                PointCloud.fromSamples(new double[][] {input.centroid()}));
        Optional<Surrogate> surrogate = context.surrogate(parts);
        Sample seen = surrogate.map(own -> own.reduce(parts, context)).orElse(parts);
        Context judge = surrogate.map(context::within).orElse(context);
        double apart = judge.wasserstein2(seen.measure(0), seen.measure(1)).value();
        double radius = judge.wasserstein2(seen.measure(2), seen.measure(3)).value();
        // The squared distance falls as N^(-2/d) between N points, and as 1/N between summaries of them.
        double whole = Math.pow(2, surrogate.isPresent() ? -1 : -2.0 / Math.max(2, input.dimension()));
        return radius > 0 ? (surrogate.isPresent() ? 1 : MANY_WAYS) * whole * Math.pow(apart / radius, 2) / 2 : 0;
    }

    private static Measure withoutStrays(Measure cloud) {
        double[] masses = cloud.masses();
        double[] middle = IntStream.range(0, cloud.dimension())
                .mapToDouble(axis -> median(
                        IntStream.range(0, masses.length)
                                .mapToDouble(atom -> cloud.coordinate(atom, axis))
                                .toArray(),
                        masses))
                .toArray();
        Measure point = PointCloud.fromSamples(new double[][] {middle});
        double[] distances = IntStream.range(0, masses.length)
                .mapToDouble(atom -> Math.min(cloud.distance(atom, point, 0), Double.MAX_VALUE))
                .toArray();
        double reach = STRAY * median(distances, masses);
        return select(
                cloud,
                Arrays.stream(cloud.support())
                        .filter(atom -> distances[atom] <= reach)
                        .boxed()
                        .toList());
    }

    private static Measure select(Measure cloud, List<Integer> atoms) {
        double[][] points = cloud.points();
        return PointCloud.fromMasses(
                atoms.stream().map(atom -> points[atom]).toArray(double[][]::new),
                atoms.stream().mapToDouble(cloud::mass).toArray());
    }

    private static double median(double[] values, double[] weights) {
        LineMeasure law = LineMeasure.fromHistogram(values, weights);
        return law.quantile(0.5 - 1e-12) / 2 + law.quantile(0.5 + 1e-12) / 2;
    }

    private static String warning(double ratio, Sample sample, boolean nearby, Context context) {
        String others = context.plugins().all(BarycenterSolver.class).stream()
                .filter(solver -> solver instanceof Surrogate.Source
                        && !(nearby && solver.name().equals(context.settings().get(Parameters.SOLVER))))
                .map(solver -> "`--solver " + solver.name() + "`")
                .sorted()
                .collect(Collectors.joining(" or "));
        return String.format(
                Locale.ROOT,
                "the center is too narrow: it has %.2f of a typical input's variance, because the inputs have few points for %d coordinates and their sampling noise is averaged away; use %smore points or fewer coordinates",
                ratio,
                sample.dimension(),
                others.isEmpty() ? "" : others + ", or ");
    }
}
