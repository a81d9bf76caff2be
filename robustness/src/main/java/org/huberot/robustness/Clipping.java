package org.huberot.robustness;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Context;
import org.huberot.api.LevelSweep;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Parameters;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.api.Transport;
import org.huberot.api.TransportProblem;

/**
 * The part of an input that lies more than the cutoff from the matching part of a center.
 *
 * @param share its mass
 * @param where the widest stretches of levels, or the box around the clipped points, in words
 * @param rows every stretch of levels, or every clipped point
 */
record Clipping(double share, String where, List<List<Object>> rows, boolean converged) {
    private static final int STRETCHES_NAMED = 2;
    private static final double NARROW = 0.02;

    /** An entropic plan sends a trace of mass everywhere; an atom is listed only above this share of its own. */
    private static final double TRACE = 0.01;

    private record Stretch(double from, double to, String side) {}

    static List<String> columns(Sample sample) {
        return sample.isOnLine()
                ? List.of("fromLevel", "toLevel", "side")
                : Stream.concat(
                                IntStream.rangeClosed(1, sample.dimension()).mapToObj(axis -> "axis" + axis),
                                Stream.of("mass"))
                        .toList();
    }

    static Clipping of(Measure center, Measure input, double cutoff, Context context) {
        if (input.isOnLine()) {
            return onLine(LineMeasure.from(center), LineMeasure.from(input), cutoff);
        }
        return context.surrogate(Sample.of(input))
                .map(surrogate -> byMoves(surrogate.moves(center, input), cutoff))
                .orElseGet(() -> byPlan(center, input, cutoff, context));
    }

    /** The center and the input were summaries. */
    private static Clipping byMoves(Measure moves, double cutoff) {
        Measure still = PointCloud.fromSamples(new double[1][moves.dimension()]);
        double share = IntStream.range(0, moves.size())
                .filter(atom -> moves.distance(atom, still, 0) > cutoff)
                .mapToDouble(moves::mass)
                .sum();
        return new Clipping(Math.min(1, share), share == 0 ? "nowhere" : "not known", List.of(), true);
    }

    private static Clipping onLine(LineMeasure center, LineMeasure input, double cutoff) {
        List<Stretch> stretches = new ArrayList<>();
        double share = 0;
        double from = 0;
        String previous = "";
        for (LevelSweep sweep = new LevelSweep(List.of(input, center)); sweep.next(); from = sweep.level()) {
            double gap = sweep.value(0) - sweep.value(1);
            String side = gap > cutoff ? "above" : gap < -cutoff ? "below" : "";
            if (!side.isEmpty()) {
                share += sweep.width();
                stretches.add(new Stretch(
                        side.equals(previous)
                                ? stretches.remove(stretches.size() - 1).from()
                                : from,
                        sweep.level(),
                        side));
            }
            previous = side;
        }
        List<Stretch> widest = stretches.stream()
                .sorted(Comparator.comparingDouble(stretch -> stretch.from() - stretch.to()))
                .limit(STRETCHES_NAMED)
                .toList();
        List<String> named = widest.stream()
                .filter(stretch -> stretch.equals(widest.get(0)) || stretch.to() - stretch.from() > NARROW)
                .map(stretch ->
                        String.format(Locale.ROOT, "%s at %.2f-%.2f", stretch.side(), stretch.from(), stretch.to()))
                .toList();
        String where = String.join(", ", named) + (stretches.size() > named.size() ? ", ..." : "");
        return new Clipping(
                Math.min(1, share),
                where.isEmpty() ? "nowhere" : where,
                stretches.stream()
                        .map(stretch -> List.<Object>of(stretch.from(), stretch.to(), stretch.side()))
                        .toList(),
                true);
    }

    private static Clipping byPlan(Measure center, Measure input, double cutoff, Context context) {
        Context huber = context.withSettings(context.settings()
                .resolve(List.of(Parameters.THREADS))
                .withCutoff(cutoff)
                .with(Parameters.DEBIAS, false));
        Transport transport = huber.solve(new TransportProblem(center, input, huber.cost()));
        if (transport.isApproximate()) {
            context.warn(
                    "the clipped shares are approximate: the inputs are too large for exact transport, so they come from entropic plans");
        }
        double[] clipped = new double[input.size()];
        transport
                .plan()
                .forEach((from, to, mass) -> clipped[to] += center.distance(from, input, to) > cutoff ? mass : 0);
        int[] atoms = IntStream.range(0, clipped.length)
                .filter(atom -> clipped[atom] > TRACE * input.mass(atom))
                .toArray();
        double[][] points = context.inDataUnits(input).points();
        // A box around angles or categories would say nothing.
        String where = atoms.length == 0
                ? "nowhere"
                : !input.isEuclidean() && input.space().chart().isEmpty()
                        ? "most at "
                                + input
                                        .space()
                                        .cells(points[
                                                Arrays.stream(atoms)
                                                        .reduce((best, atom) ->
                                                                clipped[atom] > clipped[best] ? atom : best)
                                                        .orElseThrow()])
                                        .stream()
                                        .map(cell -> cell instanceof Double number
                                                ? String.format(Locale.ROOT, "%.4g", number)
                                                : cell.toString())
                                        .collect(Collectors.joining(", "))
                        : IntStream.range(0, input.dimension())
                                .mapToObj(axis -> {
                                    DoubleSummaryStatistics range = Arrays.stream(atoms)
                                            .mapToDouble(atom -> points[atom][axis])
                                            .summaryStatistics();
                                    return String.format(Locale.ROOT, "[%.3g, %.3g]", range.getMin(), range.getMax());
                                })
                                .collect(Collectors.joining(" x "));
        List<List<Object>> rows = Arrays.stream(atoms)
                .mapToObj(atom -> Stream.concat(input.space().cells(points[atom]).stream(), Stream.of(clipped[atom]))
                        .toList())
                .toList();
        return new Clipping(
                Math.min(1, Arrays.stream(clipped).sum()),
                where,
                rows,
                transport.convergence().converged());
    }
}
