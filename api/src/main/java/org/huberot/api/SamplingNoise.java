package org.huberot.api;

import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The share of its variance that a center of many samples loses to their noise. It is half the squared distance between two such samples,
 * and is measured between two random halves of one, which have the same shape.
 */
final class SamplingNoise {
    /** No free center has more atoms by default, so larger halves would show no less noise than it met. */
    private static final int LARGEST_HALF = 4096;

    /** Many clouds cannot all be matched as well as two can. In Gaussian trials of 2 to 10 dimensions, that added about this factor. */
    private static final double MANY_WAYS = 1.3;

    private SamplingNoise() {}

    /** For samples like this input, under the context's solver. If {@code whitened}, all directions count alike. */
    static double of(Measure input, boolean whitened, Context context) {
        if (Patterns.isLaidOut(input)) {
            return 0;
        }
        List<Integer> atoms =
                new ArrayList<>(IntStream.range(0, input.size()).boxed().toList());
        Collections.shuffle(atoms, context.random(0));
        int half = Math.min(input.size() / 2, LARGEST_HALF);
        Sample halves = Sample.of(
                Cores.select(input, atoms.subList(0, half)), Cores.select(input, atoms.subList(half, 2 * half)));
        Optional<Surrogate> surrogate = context.surrogate(halves);
        // The squared distance falls as 1/N between the summaries of N points, and as N^(-2/d) between the points.
        return surrogate.isPresent()
                ? betweenSummaries(halves, input, surrogate.get()) / 4
                : MANY_WAYS
                        * Math.pow(2, -2.0 / Math.max(2, input.dimension()))
                        * betweenPoints(halves, input, whitened, context)
                        / 2;
    }

    private static double betweenSummaries(Sample halves, Measure input, Surrogate surrogate) {
        double apart = surrogate.distance(surrogate.reduce(halves.measure(0)), surrogate.reduce(halves.measure(1)));
        double radius = surrogate.distance(
                surrogate.reduce(input), surrogate.reduce(PointCloud.fromSamples(new double[][] {input.centroid()})));
        return radius > 0 ? Math.pow(apart / radius, 2) : 0;
    }

    /** The points are matched in their own units, as the solver matches them, however the moves are then measured. */
    private static double betweenPoints(Sample halves, Measure input, boolean whitened, Context context) {
        Optional<Whitening> view = whitened ? Whitening.of(input) : Optional.empty();
        List<Measure> seen = Stream.of(halves.measure(0), halves.measure(1), input)
                .map(cloud -> view.map(own -> own.applied(cloud)).orElse(cloud))
                .toList();
        double radius = Moments.radius(seen.get(2));
        if (!(radius > 0 && Double.isFinite(radius))) {
            return 0;
        }
        DoubleSummaryStatistics squares = new DoubleSummaryStatistics();
        context.solve(new TransportProblem(
                        halves.measure(0), halves.measure(1), context.plugins().distanceCost(Costs.QUADRATIC)))
                .plan()
                .forEach((from, to, mass) ->
                        squares.accept(mass * Math.pow(seen.get(0).distance(from, seen.get(1), to) / radius, 2)));
        return squares.getSum();
    }
}
