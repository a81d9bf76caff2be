package org.huberot.cutoff;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.huberot.api.Context;
import org.huberot.api.Cost;
import org.huberot.api.Grid;
import org.huberot.api.GridMeasure;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Parameters;
import org.huberot.api.Plan;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.api.SharedSupport;
import org.huberot.api.Transport;
import org.huberot.api.TransportProblem;

/**
 * The moves from a median center to each input, beyond the line.
 *
 * <p>The plans are W₁'s, in which a stray atom makes one long move and leaves the others alone. Mass that stays in place
 * is left out, up to a limit that keeps stray atoms from being all that is left.
 */
final class PlanMoves {
    /** Just above W₁'s, so that among its tied plans a translation is one. */
    private static final double EXPONENT = 1.01;

    private static final Cost NEARLY_LINEAR =
            Cost.convex(r -> Math.pow(r, EXPONENT), r -> EXPONENT * Math.pow(r, EXPONENT - 1));

    /** On a grid, the share that the bend adds to the cost of the longest move. */
    private static final double BEND = 0.1;

    /** The longest moves, of this share of the mass, count only as long as the next. */
    private static final double STRAYS = 0.25;

    /** A grid is pooled until its transports have at most this many pairs of cells. */
    private static final long MOST_PAIRS = 2_000_000;

    /** A move below this share of an input's longest usual one is the error of an iteration. */
    private static final double STILL = 1e-6;

    private final Measure center;
    private final Sample sample;
    private final List<Transport> transports;

    /** Where nearly all mass stays on shared points, the moves that there are have at least this length. */
    private final double floor;

    private PlanMoves(Measure center, Sample sample, List<Transport> transports, double floor) {
        this.center = center;
        this.sample = sample;
        this.transports = transports;
        this.floor = floor;
    }

    static PlanMoves of(Sample sample, Measure median, Context context) {
        if (median instanceof GridMeasure cells) {
            int factor = poolingFactor(sample, cells);
            Sample pooled = Sample.of(sample.measures().stream()
                            .map(input -> CoarseGrids.pooled((GridMeasure) input, factor))
                            .toList())
                    .withWeights(sample.weights());
            double cell = factor * Arrays.stream(cells.grid().spacings()).min().orElseThrow();
            return from(CoarseGrids.pooled(cells, factor), pooled, nearlyLinear(cells.grid()), cell, context);
        }
        boolean shared =
                SharedSupport.isCommon(sample) || !sample.space().labels().isEmpty();
        return from(median, sample, NEARLY_LINEAR, shared ? leastGap(median) : 0, context);
    }

    static PlanMoves from(Measure center, Sample sample, Cost cost, double floor, Context context) {
        List<Transport> transports = context.with(Parameters.DEBIAS, false)
                .parallel(
                        "measuring the scale",
                        sample.size(),
                        (i, inner) -> inner.solve(new TransportProblem(center, sample.measure(i), cost)));
        if (transports.stream().anyMatch(Transport::isApproximate)) {
            context.warn("the scale behind the cutoff is approximate: the inputs are too large for exact transport");
        }
        return new PlanMoves(center, sample, transports, floor);
    }

    /** The same plans, from other places of the center's atoms. */
    PlanMoves startingAt(Measure moved) {
        return new PlanMoves(moved, sample, transports, floor);
    }

    Plan plan(int input) {
        return transports.get(input).plan();
    }

    boolean converged() {
        return transports.stream().allMatch(transport -> transport.convergence().converged());
    }

    /** For each input, the lengths of the moves that count. */
    List<LineMeasure> lengths() {
        Optional<RoundedAngles> rounded = RoundedAngles.of(sample);
        return IntStream.range(0, sample.size())
                .mapToObj(i -> counted(allLengths(i), rounded))
                .toList();
    }

    /** For each input, the root of the mean squared length of its moves. */
    double[] distances() {
        return IntStream.range(0, sample.size())
                .mapToObj(this::allLengths)
                .mapToDouble(moves -> IntStream.range(0, moves.size())
                        .mapToDouble(k -> Math.sqrt(moves.mass(k)) * moves.value(k))
                        .reduce(0, Math::hypot))
                .toArray();
    }

    /** The Gaussian model of the heaviest moves from some atoms of the center. Only Euclidean clouds have one with unequal spreads. */
    Translations model() {
        if (!(sample.measure(0) instanceof PointCloud) || !center.isEuclidean()) {
            return Translations.equalSpreads(sample.dimension());
        }
        int[] places = Ranks.spread(
                center.masses(), Math.min(center.size(), Anisotropy.places(sample.size(), sample.dimension())));
        List<double[][]> moves = IntStream.range(0, sample.size())
                .mapToObj(i -> heaviestMoves(i, places))
                .toList();
        return Anisotropy.of(moves, sample.weights());
    }

    private double[][] heaviestMoves(int input, int[] places) {
        double[] heaviest = new double[center.size()];
        int[] targets = new int[center.size()];
        plan(input).forEach((from, to, mass) -> {
            if (mass > heaviest[from]) {
                heaviest[from] = mass;
                targets[from] = to;
            }
        });
        return Arrays.stream(places)
                .mapToObj(atom -> IntStream.range(0, sample.dimension())
                        .mapToDouble(axis ->
                                sample.measure(input).coordinate(targets[atom], axis) - center.coordinate(atom, axis))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** On a grid no move is longer than the diagonal, so a slight bend breaks the ties as a power does, and faster. */
    private static Cost nearlyLinear(Grid grid) {
        double diagonal = grid.spacing(0)
                * Math.sqrt(IntStream.range(0, grid.dimension())
                        .mapToDouble(axis -> Math.pow(grid.shape()[axis] * (grid.spacing(axis) / grid.spacing(0)), 2))
                        .sum());
        double bend = BEND / diagonal;
        return Cost.convex(r -> r + bend * r * r, r -> 1 + 2 * bend * r);
    }

    private LineMeasure allLengths(int input) {
        DoubleStream.Builder lengths = DoubleStream.builder();
        DoubleStream.Builder masses = DoubleStream.builder();
        plan(input).forEach((from, to, mass) -> {
            if (mass > 1e-6 * center.mass(from)) {
                lengths.add(center.distance(from, sample.measure(input), to));
                masses.add(mass);
            }
        });
        return LineMeasure.fromHistogram(
                lengths.build().toArray(), masses.build().toArray());
    }

    private LineMeasure counted(LineMeasure moves, Optional<RoundedAngles> rounded) {
        double usual = moves.quantile(1 - STRAYS);
        if (rounded.isPresent() && rounded.get().blurs(usual)) {
            return LineMeasure.fromSamples(rounded.get().turn(moves, usual));
        }
        if (usual == 0) {
            return LineMeasure.fromSamples(moves.size() > 1 ? floor : 0);
        }
        int[] moved = IntStream.range(0, moves.size())
                .filter(k -> moves.value(k) > STILL * usual)
                .toArray();
        return LineMeasure.fromHistogram(
                Arrays.stream(moved)
                        .mapToDouble(k -> Math.min(usual, moves.value(k)))
                        .toArray(),
                Arrays.stream(moved).mapToDouble(moves::mass).toArray());
    }

    /** The distance from the heaviest point to the nearest other one. */
    private static double leastGap(Measure points) {
        int heaviest = IntStream.range(0, points.size())
                .reduce((best, atom) -> points.mass(atom) > points.mass(best) ? atom : best)
                .orElseThrow();
        return IntStream.range(0, points.size())
                .mapToDouble(atom -> points.distance(heaviest, points, atom))
                .filter(gap -> gap > 0)
                .min()
                .orElse(0);
    }

    private static int poolingFactor(Sample sample, GridMeasure median) {
        GridMeasure densest = (GridMeasure)
                Collections.max(sample.measures(), Comparator.comparingInt(measure -> measure.support().length));
        int factor = 1;
        while ((long) CoarseGrids.pooled(median, factor).support().length
                        * CoarseGrids.pooled(densest, factor).support().length
                > MOST_PAIRS) {
            factor += 1 + factor / 4;
        }
        return factor;
    }
}
