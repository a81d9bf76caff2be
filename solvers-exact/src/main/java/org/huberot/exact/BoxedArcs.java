package org.huberot.exact;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import org.huberot.api.Cost;

/**
 * Arcs whose costs are worked out when needed, with the sinks in a tree of boxes that a search can rule out whole.
 *
 * <p>A cost never falls, so a box's keys are at least the cost to its nearest point less its largest potential. That bound is loose, because cost
 * and potential rise together along the plan. A convex cost has a much tighter one: it lies above its tangent plane at the box's center, the
 * potentials lie below a plane fitted to them, and only the difference of the two slopes is lost.
 */
final class BoxedArcs extends Arcs {
    private static final int LEAF = 16;

    /** A bound is lowered by this share of the numbers that it was computed from, which is far more than their rounding. */
    private static final double SAFETY = 1e-11;

    private static final int PROBES = 200;

    private final int dimension;

    /** Box 1 holds all sinks, box b has the halves 2b and 2b + 1, and the leaves start here. */
    private final int firstLeaf;

    // By box and axis.
    private final double[] centres;
    private final double[] reaches;
    private final double[] slopes;

    /** By box: no potential is above the plane with this height at the center. */
    private final double[] heights;

    private final double[] magnitudes;
    private final boolean convex;

    BoxedArcs(Atoms sources, Atoms sinks, Cost cost) {
        super(sources, sinks, cost);
        dimension = sinks.axes.length;
        firstLeaf = Math.max(1, 2 * Integer.highestOneBit((sinks.size() - 1) / LEAF));
        centres = new double[2 * firstLeaf * dimension];
        reaches = new double[centres.length];
        slopes = new double[centres.length];
        heights = new double[2 * firstLeaf];
        magnitudes = new double[heights.length];
        for (int box = 1; box < heights.length; box++) {
            for (int axis = 0; axis < dimension && from(box) < sinks.size(); axis++) {
                DoubleSummaryStatistics range =
                        Arrays.stream(sinks.axes[axis], from(box), to(box)).summaryStatistics();
                double centre = range.getMin() / 2 + range.getMax() / 2;
                centres[box * dimension + axis] = centre;
                reaches[box * dimension + axis] = Math.max(range.getMax() - centre, centre - range.getMin());
            }
        }
        convex = cost.isConvex() && liesAboveTangents(cost, diameter());
    }

    private int from(int box) {
        int first = Integer.highestOneBit(box);
        return (box - first) * (firstLeaf / first) * LEAF;
    }

    private int to(int box) {
        return Math.min(sinks.size(), from(box) + firstLeaf / Integer.highestOneBit(box) * LEAF);
    }

    private double diameter() {
        double diameter = 0;
        for (int axis = 0; axis < dimension; axis++) {
            DoubleSummaryStatistics range = DoubleStream.concat(
                            Arrays.stream(sources.axes[axis]), Arrays.stream(sinks.axes[axis]))
                    .summaryStatistics();
            diameter = Math.hypot(diameter, range.getMax() - range.getMin());
        }
        return diameter;
    }

    /** A plugin's wrong slope or claim of convexity must cost time, not exactness, so both are tried against its values. */
    private static boolean liesAboveTangents(Cost cost, double diameter) {
        double r = diameter;
        for (int probe = 0; probe < PROBES; probe++, r *= 0.87) {
            for (double other : new double[] {0, 0.8 * r, 0.9999 * r, 1.0001 * r, 1.2 * r, diameter}) {
                double rise = cost.derivative(r) * (other - r);
                if (!(cost.value(other) - cost.value(r) - rise
                        >= -SAFETY * (cost.value(r) + cost.derivative(r) * diameter * 1e-3))) {
                    return false;
                }
            }
        }
        return true;
    }

    @Override
    void prepare(double[] potential) {
        double[] rest = new double[sinks.size()];
        for (int box = 1; box < heights.length; box++) {
            int from = from(box);
            int to = to(box);
            if (from >= to) {
                heights[box] = Double.NEGATIVE_INFINITY;
                continue;
            }
            System.arraycopy(potential, from, rest, from, to - from);
            Arrays.fill(slopes, box * dimension, (box + 1) * dimension, 0);
            double magnitude = 0;
            // Least squares by two rounds over the axes. Any plane is valid, since its height is then raised to clear
            // every potential.
            for (int step = 0; convex && step < 2 * dimension; step++) {
                int at = box * dimension + step % dimension;
                double slope = removeSlope(sinks.axes[step % dimension], centres[at], rest, from, to);
                slopes[at] += slope;
                magnitude += Math.abs(slope) * reaches[at];
            }
            double height = Double.NEGATIVE_INFINITY;
            for (int sink = from; sink < to; sink++) {
                height = rest[sink] > height ? rest[sink] : height;
            }
            heights[box] = height;
            magnitudes[box] = magnitude + Math.abs(height);
        }
    }

    private static double removeSlope(double[] coordinates, double centre, double[] values, int from, int to) {
        double sum = 0;
        double squares = 0;
        double total = 0;
        double products = 0;
        for (int sink = from; sink < to; sink++) {
            double offset = coordinates[sink] - centre;
            sum += offset;
            squares += offset * offset;
            total += values[sink];
            products += offset * values[sink];
        }
        double slope = (products - sum * total / (to - from)) / (squares - sum * sum / (to - from));
        if (!Double.isFinite(slope * squares)) {
            return 0;
        }
        for (int sink = from; sink < to; sink++) {
            values[sink] -= slope * (coordinates[sink] - centre);
        }
        return slope;
    }

    @Override
    Search search() {
        return new Descent();
    }

    /** Goes depth first, into the more promising half first. */
    private final class Descent implements Search {
        private final double[] point = new double[dimension];
        private final double[] costs = new double[LEAF];
        private final int[] boxes = new int[Integer.SIZE + 1];
        private final double[] bounds = new double[boxes.length];

        @Override
        public void run(int source, Seeker seeker) {
            for (int axis = 0; axis < dimension; axis++) {
                point[axis] = sources.axes[axis][source];
            }
            boxes[0] = 1;
            bounds[0] = Double.NEGATIVE_INFINITY;
            for (int pending = 1; pending > 0; ) {
                int box = boxes[--pending];
                // Written so that a bound that overflowed to NaN rules nothing out.
                if (bounds[pending] >= seeker.bar()) {
                    continue;
                }
                if (box >= firstLeaf) {
                    int from = (box - firstLeaf) * LEAF;
                    int to = Math.min(sinks.size(), from + LEAF);
                    if (from < to) {
                        sources.costs(source, sinks, from, to, cost, costs);
                        seeker.visit(costs, from, to);
                    }
                } else {
                    double left = bound(2 * box);
                    double right = bound(2 * box + 1);
                    boolean leftFirst = left <= right;
                    boxes[pending] = leftFirst ? 2 * box + 1 : 2 * box;
                    bounds[pending++] = leftFirst ? right : left;
                    boxes[pending] = leftFirst ? 2 * box : 2 * box + 1;
                    bounds[pending++] = leftFirst ? left : right;
                }
            }
        }

        /** No key in the box is lower. */
        private double bound(int box) {
            int at = box * dimension;
            double squares = 0;
            for (int axis = 0; axis < dimension; axis++) {
                double gap = Math.abs(centres[at + axis] - point[axis]);
                gap = convex ? gap : Math.max(0, gap * (1 - SAFETY) - reaches[at + axis]);
                squares += gap * gap;
            }
            // Where the squares leave the range of a double, the cost is just taken to be at least zero.
            double distance = squares > 1e-290 && squares < 1e290 ? Math.sqrt(squares) : 0;
            double value = cost.value(distance);
            double loss = 0;
            double magnitude = value + magnitudes[box];
            if (convex) {
                double pull = distance == 0 ? 0 : cost.derivative(distance) / distance;
                for (int axis = 0; axis < dimension; axis++) {
                    loss += Math.abs(pull * (centres[at + axis] - point[axis]) - slopes[at + axis])
                            * reaches[at + axis];
                }
            }
            return value - heights[box] - loss - SAFETY * (magnitude + loss);
        }
    }
}
