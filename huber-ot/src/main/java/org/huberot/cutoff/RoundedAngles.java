package org.huberot.cutoff;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Sample;

/**
 * Inputs on a circle that share evenly spaced points, such as rounded directions or the sectors of a wind rose.
 *
 * <p>A turn by a share of a step moves that share of the mass by a whole step. The median move is then nothing or a step, while the mean
 * move is the turn.
 */
record RoundedAngles(double step) {
    /** The share of a step by which gaps may differ, since the angles of bins are often given to a few digits. */
    private static final double SLACK = 0.02;

    /** Nothing unless most of the weight lies on points that several inputs have, and most of those are equally far apart. */
    static Optional<RoundedAngles> of(Sample sample) {
        if (sample.space().period().isEmpty()) {
            return Optional.empty();
        }
        Map<Double, Use> uses = new TreeMap<>();
        for (int i = 0; i < sample.size(); i++) {
            Measure input = sample.measure(i);
            for (int atom : input.support()) {
                uses.merge(input.coordinate(atom, 0), new Use(i, false, sample.weight(i) * input.mass(atom)), Use::and);
            }
        }
        uses.values().removeIf(use -> !use.shared);
        if (uses.size() < 2 || uses.values().stream().mapToDouble(Use::mass).sum() <= 0.5) {
            return Optional.empty();
        }
        List<Double> angles = List.copyOf(uses.keySet());
        double[] gaps = IntStream.range(0, angles.size())
                .mapToDouble(k -> sample.space()
                        .distance(new double[] {angles.get(k)}, new double[] {angles.get((k + 1) % angles.size())}))
                .toArray();
        double step = Ranks.middle(LineMeasure.fromSamples(gaps));
        long even = Arrays.stream(gaps)
                .filter(gap -> Math.abs(gap - step) <= SLACK * step)
                .count();
        return 2 * even > gaps.length ? Optional.of(new RoundedAngles(step)) : Optional.empty();
    }

    /** What the inputs have at one angle. */
    private record Use(int input, boolean shared, double mass) {
        Use and(Use other) {
            return new Use(input, shared || input != other.input, mass + other.mass);
        }
    }

    /** Whether moves of this length are nearer to one step than to two. */
    boolean blurs(double length) {
        return length < 1.5 * step;
    }

    /** The turn behind these moves. None counts for more than a step or the usual length, so strays do not inflate it. */
    double turn(LineMeasure moves, double usual) {
        return IntStream.range(0, moves.size())
                .mapToDouble(k -> moves.mass(k) * Math.min(moves.value(k), Math.max(step, usual)))
                .sum();
    }
}
