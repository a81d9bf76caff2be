package org.huberot.exact;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.huberot.api.Cost;

/**
 * Finds the place of an atom from its {@link Destinations}, in any space where atoms can move.
 *
 * <p>In a curved space it solves the flat problem in the picture around the atom, goes there, and draws a new picture. On the circle
 * and the sphere no distance is longer than in the picture, so each round lowers the loss. Elsewhere a move is halved until it does.
 */
final class AtomPlacer {
    private static final int MOST_ROUNDS = 30;
    private static final int MOST_HALVINGS = 30;

    /** A move below this share of the distance to the farthest destination ends the rounds. */
    private static final double NEGLIGIBLE = 1e-13;

    /** Losses that differ by less than this share are equal. */
    private static final double TIE = 1e-9;

    /** The most destinations from which another minimum is sought. */
    private static final int RIVALS = 8;

    /** A picture that misjudges the loss at the farthest destination by less than this share hides no other minimum. */
    private static final double FAITHFUL = 1e-3;

    private final Tangents tangents;
    private final Cost cost;

    AtomPlacer(Tangents tangents, Cost cost) {
        this.tangents = tangents;
        this.cost = cost;
    }

    /** Whether the loss of an atom can have a minimum that is only local. */
    boolean hasLocalMinima() {
        return tangents.isCurved() || !cost.isConvex();
    }

    /** Goes downhill from the start, by at most so many steps at a time. */
    double[] downhill(Destinations destinations, double[] start, int steps) {
        if (!tangents.isCurved()) {
            return destinations.estimate(start, cost, steps);
        }
        double[] place = start;
        for (int round = 0; round < Math.min(steps, MOST_ROUNDS); round++) {
            double[] next = round(destinations, place, steps);
            if (Arrays.equals(next, place)) {
                break;
            }
            place = next;
        }
        return place;
    }

    private double[] round(Destinations destinations, double[] place, int steps) {
        Destinations flat = destinations.mapped(point -> tangents.flatten(place, point));
        double[] here = tangents.flatten(place, place);
        double[] best = flat.estimate(here, cost, steps);
        int landed = flat.points().indexOf(best);
        double[] next = landed >= 0 ? destinations.points().get(landed) : tangents.restore(place, best);
        double length = Destinations.distance(here, best);
        double reach = flat.points().stream()
                .mapToDouble(point -> Destinations.distance(here, point))
                .max()
                .orElse(0);
        // A move that the coordinates cannot spell would only make the atom tremble.
        if (length <= NEGLIGIBLE * reach || Destinations.distance(tangents.flatten(place, next), best) > length / 2) {
            return landed >= 0 ? next : place;
        }
        double before = flat.loss(here, cost);
        for (int halving = 0; halving < MOST_HALVINGS; halving++) {
            if (loss(destinations, next) <= before * (1 + TIE)) {
                return next;
            }
            next = tangents.between(place, next, 0.5);
        }
        return place;
    }

    /** The lowest of a minimum and those downhill of some of the destinations. */
    double[] lowest(Destinations destinations, double[] minimum) {
        List<double[]> points = destinations.points();
        if (points.isEmpty() || (cost.isConvex() && looksFlat(destinations, minimum))) {
            return minimum;
        }
        double[] best = minimum;
        double least = loss(destinations, minimum);
        for (double[] start : destinations.representatives(RIVALS)) {
            double[] rival = downhill(destinations, start, Destinations.MOST_STEPS);
            double loss = loss(destinations, rival);
            if (loss < least * (1 - TIE)) {
                best = rival;
                least = loss;
            }
        }
        return best;
    }

    private boolean looksFlat(Destinations destinations, double[] place) {
        double[] farthest = destinations.points().stream()
                .max(Comparator.comparingDouble(point -> tangents.distance(place, point)))
                .orElseThrow();
        double pictured = destinations
                .mapped(point -> tangents.flatten(place, point))
                .loss(tangents.flatten(place, farthest), cost);
        return loss(destinations, farthest) >= pictured * (1 - FAITHFUL);
    }

    private double loss(Destinations destinations, double[] place) {
        return destinations.sum(point -> cost.value(tangents.distance(place, point)));
    }
}
