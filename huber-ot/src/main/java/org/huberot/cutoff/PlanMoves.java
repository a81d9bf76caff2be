package org.huberot.cutoff;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.huberot.api.Context;
import org.huberot.api.Cost;
import org.huberot.api.Distance;
import org.huberot.api.Grid;
import org.huberot.api.GridMeasure;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;
import org.huberot.api.SharedSupport;
import org.huberot.api.Transport;
import org.huberot.api.TransportProblem;

/**
 * The typical length of the moves from a median center to each input, beyond the line.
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

    private PlanMoves() {}

    /** The lengths of the moves to one input. */
    private record Moves(LineMeasure lengths, boolean converged) {}

    /** The median over all inputs and their moves. */
    static Distance typical(Sample sample, Measure median, Context context) {
        int factor = poolingFactor(sample, median);
        Measure center = median instanceof GridMeasure cells ? CoarseGrids.pooled(cells, factor) : median;
        double floor = median instanceof GridMeasure cells
                ? factor * Arrays.stream(cells.grid().spacings()).min().orElseThrow()
                : SharedSupport.isCommon(sample) || !sample.space().labels().isEmpty() ? leastGap(median) : 0;
        Cost cost = median instanceof GridMeasure cells ? nearlyLinear(cells.grid()) : NEARLY_LINEAR;
        List<Moves> moves = context.with(Parameters.DEBIAS, false)
                .parallel("measuring the scale", sample.size(), (i, inner) -> {
                    Measure input = sample.measure(i) instanceof GridMeasure cells
                            ? CoarseGrids.pooled(cells, factor)
                            : sample.measure(i);
                    Transport transport = inner.solve(new TransportProblem(center, input, cost));
                    if (transport.isApproximate()) {
                        inner.warn(
                                "the scale behind the cutoff is approximate: the inputs are too large for exact transport");
                    }
                    return new Moves(
                            lengths(transport, floor), transport.convergence().converged());
                });
        double[] lengths = moves.stream()
                .flatMapToDouble(each -> Arrays.stream(each.lengths().values()))
                .toArray();
        double[] masses = IntStream.range(0, sample.size())
                .boxed()
                .flatMapToDouble(
                        i -> Arrays.stream(moves.get(i).lengths().masses()).map(mass -> mass * sample.weight(i)))
                .toArray();
        return new Distance(
                RobustScale.middle(LineMeasure.fromHistogram(lengths, masses)),
                moves.stream().allMatch(Moves::converged));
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

    /** Where nearly all mass stays on shared points, the moves that there are have at least the length {@code floor}. */
    private static LineMeasure lengths(Transport transport, double floor) {
        Measure center = transport.problem().source();
        DoubleStream.Builder lengths = DoubleStream.builder();
        DoubleStream.Builder masses = DoubleStream.builder();
        transport.plan().forEach((from, to, mass) -> {
            if (mass > 1e-6 * center.mass(from)) {
                lengths.add(center.distance(from, transport.problem().target(), to));
                masses.add(mass);
            }
        });
        LineMeasure moves = LineMeasure.fromHistogram(
                lengths.build().toArray(), masses.build().toArray());
        double usual = moves.quantile(1 - STRAYS);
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

    private static int poolingFactor(Sample sample, Measure median) {
        int factor = 1;
        if (median instanceof GridMeasure cells) {
            GridMeasure densest = (GridMeasure)
                    Collections.max(sample.measures(), Comparator.comparingInt(measure -> measure.support().length));
            while ((long) CoarseGrids.pooled(cells, factor).support().length
                            * CoarseGrids.pooled(densest, factor).support().length
                    > MOST_PAIRS) {
                factor += 1 + factor / 4;
            }
        }
        return factor;
    }
}
