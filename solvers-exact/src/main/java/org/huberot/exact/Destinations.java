package org.huberot.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.huberot.api.Cost;

/** The weighted points to which one atom of a center is sent, and the place that is cheapest for all of them. */
final class Destinations {
    static final int MOST_STEPS = 200;
    private static final int MOST_HALVINGS = 60;
    private static final double LONGEST_STRIDE = 1e15;
    private static final double NEGLIGIBLE = 1e-12;

    /** The share of a loss, or of the pulls on an atom, that may be rounding. */
    private static final double ROUNDING = 1e-14;

    private double[][] points = new double[8][];
    private double[] weights = new double[8];
    private int count;

    /** A smaller share of the pulls moves nothing. Around the origin of a picture, even the tiniest step would count. */
    private double noise;

    void add(double[] point, double weight) {
        if (count == weights.length) {
            points = Arrays.copyOf(points, 2 * count);
            weights = Arrays.copyOf(weights, 2 * count);
        }
        points[count] = point;
        weights[count++] = weight;
    }

    List<double[]> points() {
        return Arrays.asList(points).subList(0, count);
    }

    /** The same weights on the points of a flat picture. */
    Destinations mapped(UnaryOperator<double[]> map) {
        Destinations images = new Destinations();
        images.noise = ROUNDING;
        for (int k = 0; k < count; k++) {
            images.add(map.apply(points[k]), weights[k]);
        }
        return images;
    }

    /** All points if there are at most so many, and otherwise those at even steps of the weight. */
    List<double[]> representatives(int most) {
        if (count <= most) {
            return points();
        }
        List<double[]> chosen = new ArrayList<>();
        double step = sum(point -> 1) / most;
        double left = step / 2;
        for (int k = 0; k < count; k++) {
            left -= weights[k];
            if (left < 0) {
                chosen.add(points[k]);
                left = left % step + step;
            }
        }
        return chosen;
    }

    /** The weighted sum of a function of the points. */
    double sum(ToDoubleFunction<double[]> term) {
        double sum = 0;
        for (int k = 0; k < count; k++) {
            sum += weights[k] * term.applyAsDouble(points[k]);
        }
        return sum;
    }

    /**
     * Minimises Σ w cost(‖z − y‖), never doing worse than the start. Unless the cost is convex, the minimum is a local one.
     *
     * <p>Steps are those of reweighted least squares with weights cost′(r) / r, shortened as Vardi and Zhang (2000) do
     * on a point where the cost has a kink, and halved until the loss falls.
     */
    double[] estimate(double[] start, Cost cost, int steps) {
        double[] place = start;
        double first = 0;
        for (int step = 0; step < steps; step++) {
            double[] move = direction(place, cost);
            double length = norm(move);
            first = Math.max(first, length);
            double[] next = length > NEGLIGIBLE * first ? descend(place, move, cost) : place;
            if (Arrays.equals(next, place)) {
                break;
            }
            place = step % 4 == 3 && cost.isConvex() ? stride(place, next, cost) : next;
        }
        // Under a kink the minimum is often on a point, which the steps only approach.
        double[] reached = place;
        double[] nearest = Arrays.stream(points, 0, count)
                .min(Comparator.comparingDouble(point -> distance(point, reached)))
                .orElse(place);
        return cost.derivative(0) > 0 && norm(direction(nearest, cost)) == 0 && loss(nearest, cost) < loss(place, cost)
                ? nearest
                : place;
    }

    private double[] direction(double[] place, Cost cost) {
        double[] pull = new double[place.length];
        double stiffness = 0;
        double held = 0;
        double effort = 0;
        for (int k = 0; k < count; k++) {
            double distance = distance(points[k], place);
            if (distance == 0) {
                held += weights[k] * cost.derivative(0);
                continue;
            }
            double factor = weights[k] * cost.derivative(distance) / distance;
            stiffness += factor;
            effort += factor * distance;
            for (int axis = 0; axis < pull.length; axis++) {
                pull[axis] += factor * (points[k][axis] - place[axis]);
            }
        }
        double force = norm(pull);
        double scale = force > held * (1 + NEGLIGIBLE) + noise * effort ? (1 - held / force) / stiffness : 0;
        Arrays.setAll(pull, axis -> pull[axis] * scale);
        return pull;
    }

    /** The slope also shows a fall, by convexity, when a far outlier hides it in the rounding of the loss. */
    private double[] descend(double[] place, double[] move, Cost cost) {
        double before = loss(place, cost);
        double length = 1;
        for (int halving = 0; halving < MOST_HALVINGS; halving++, length /= 2) {
            double[] trial = along(place, move, length);
            double after = loss(trial, cost);
            if (after < before
                    || ((cost.isConvex() || after <= before * (1 + ROUNDING)) && slope(trial, move, cost) >= 0)) {
                return trial;
            }
        }
        return place;
    }

    /**
     * Between two groups of equal weight the loss is a long flat valley, along which plain steps crawl. So a step is
     * doubled for as long as the loss still falls at its end.
     */
    private double[] stride(double[] from, double[] to, Cost cost) {
        double[] move = IntStream.range(0, from.length)
                .mapToDouble(axis -> to[axis] - from[axis])
                .toArray();
        double[] reached = to;
        for (double length = 2; length < LONGEST_STRIDE; length *= 2) {
            double[] trial = along(from, move, length);
            if (!(slope(trial, move, cost) > 0)) {
                break;
            }
            reached = trial;
        }
        return reached;
    }

    /** Positive if the loss falls in the direction of the move. */
    private double slope(double[] place, double[] move, Cost cost) {
        double[] onward = direction(place, cost);
        double agreement = 0;
        for (int axis = 0; axis < move.length; axis++) {
            agreement += onward[axis] * move[axis];
        }
        return agreement;
    }

    private static double[] along(double[] place, double[] move, double length) {
        double[] moved = new double[place.length];
        Arrays.setAll(moved, axis -> place[axis] + length * move[axis]);
        return moved;
    }

    double loss(double[] place, Cost cost) {
        double loss = 0;
        for (int k = 0; k < count; k++) {
            loss += weights[k] * cost.value(distance(points[k], place));
        }
        return loss;
    }

    static double distance(double[] first, double[] second) {
        double squares = 0;
        for (int axis = 0; axis < first.length; axis++) {
            squares += (first[axis] - second[axis]) * (first[axis] - second[axis]);
        }
        return squares > 1e-290 && squares < 1e290
                ? Math.sqrt(squares)
                : IntStream.range(0, first.length)
                        .mapToDouble(axis -> first[axis] - second[axis])
                        .reduce(0, Math::hypot);
    }

    private static double norm(double[] vector) {
        return distance(vector, new double[vector.length]);
    }
}
