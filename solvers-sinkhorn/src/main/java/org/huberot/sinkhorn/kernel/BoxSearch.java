package org.huberot.sinkhorn.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.huberot.sinkhorn.geometry.GridGeometry;
import org.jspecify.annotations.Nullable;

/**
 * Finds the terms on a grid in a time that grows with their number, and not with the number of all pairs.
 *
 * <p>The cells of the sums are halved again and again. A cost never falls with the distance, so a source's terms in a box lie between those at the box's nearest
 * and farthest cell. A source whose best is too far below another's worst is not handed on to the halves.
 *
 * <p>That bound is loose, because all terms that matter rise and fall together across the box. A convex cost has a much tighter one. Each source is
 * compared with the best one at the middle of the box, and by the tangent planes of their costs it can gain only the difference of the two slopes.
 */
final class BoxSearch implements TermSearch {
    /** In a box of at most this many sums, every remaining source is looked at. */
    private static final int LEAF = 16;

    /** Bounding a source takes about as long as using this many entries in a product. */
    private static final int USES_PER_BOUND = 4;

    private final GridGeometry grid;
    private final @Nullable CostHull hull;
    private final int[] targets;
    private final int[] sources;

    /** For an input on these cells: the terms of K v if {@code toPlaces}, and otherwise those of Kᵀu. */
    BoxSearch(GridGeometry grid, int[] support, boolean toPlaces) {
        this(grid, CostHull.of(grid).orElse(null), support, toPlaces);
    }

    /** The same with the grid's hull at hand, which is null if it has none. */
    BoxSearch(GridGeometry grid, @Nullable CostHull hull, int[] support, boolean toPlaces) {
        this.grid = grid;
        this.hull = hull;
        int[] all = IntStream.range(0, grid.size()).toArray();
        targets = toPlaces ? all : support;
        sources = toPlaces ? support : all;
    }

    @Override
    public boolean bySum() {
        return true;
    }

    @Override
    public boolean find(double[] potentials, double depth, Rows rows, double[] highest) {
        return new Descent(potentials, depth, rows, highest).visit(0, targets.length, 0, sources.length);
    }

    /** One search, with the arrays that only it needs. */
    private final class Descent {
        private final double[] potentials;
        private final double depth;
        private final Rows rows;
        private final double[] highest;
        private final int[][] targetSteps = grid.steps(targets);
        private final int[][] sourceSteps = grid.steps(sources);
        private final int[] order = IntStream.range(0, targets.length).toArray();

        /** By level of the descent, the sources that are left. */
        private final List<int[]> candidates =
                new ArrayList<>(List.of(IntStream.range(0, sources.length).toArray()));

        private final int[] low = new int[targetSteps.length];
        private final int[] high = new int[targetSteps.length];
        private final int[] middle = new int[targetSteps.length];
        private final int[] near = new int[sources.length];
        private final int[] far = new int[sources.length];
        private final int[] positions = new int[sources.length];
        private final double[] values = new double[sources.length];
        private final double[] excesses = new double[sources.length];

        Descent(double[] potentials, double depth, Rows rows, double[] highest) {
            this.potentials = potentials;
            this.depth = depth;
            this.rows = rows;
            this.highest = highest;
        }

        /** Lists the sums in a range of the order, from so many candidates of a level. */
        boolean visit(int from, int to, int level, int count) {
            if (candidates.size() == level + 1) {
                candidates.add(new int[sources.length]);
            }
            int axis = enclose(from, to);
            int[] kept = candidates.get(level + 1);
            int left = hull == null || count == 0
                    ? narrowByDistance(candidates.get(level), count, kept)
                    : narrowBySlope(hull, candidates.get(level), count, kept);
            rows.charge((long) USES_PER_BOUND * count);
            if (to - from <= LEAF) {
                return finish(from, to, kept, left);
            }
            int half = split(from, to, targetSteps[axis], middle[axis]);
            return visit(from, half, level + 1, left) && visit(half, to, level + 1, left);
        }

        /** Sets the box around some targets, and returns its longest axis. */
        private int enclose(int from, int to) {
            int longest = 0;
            for (int axis = 0, stride = grid.size(); axis < low.length; axis++) {
                stride /= grid.shape()[axis];
                int[] steps = targetSteps[axis];
                int least = Integer.MAX_VALUE;
                int most = 0;
                for (int k = from; k < to; k++) {
                    least = Math.min(least, steps[order[k]]);
                    most = Math.max(most, steps[order[k]]);
                }
                low[axis] = least;
                high[axis] = most;
                middle[axis] = least + (most - least) / stride / 2 * stride;
                if (grid.length(axis, most - least) > grid.length(longest, high[longest] - low[longest])) {
                    longest = axis;
                }
            }
            return longest;
        }

        /** Moves the targets up to a bound to the front, and returns where the others begin. */
        private int split(int from, int to, int[] steps, int bound) {
            int half = from;
            for (int k = from; k < to; k++) {
                int target = order[k];
                if (steps[target] <= bound) {
                    order[k] = order[half];
                    order[half++] = target;
                }
            }
            return half;
        }

        /** Keeps the candidates that may matter somewhere in the box, and returns their number. */
        private int narrowByDistance(int[] given, int count, int[] kept) {
            Arrays.fill(near, 0, count, 0);
            Arrays.fill(far, 0, count, 0);
            for (int axis = 0; axis < low.length; axis++) {
                measure(given, count, sourceSteps[axis], low[axis], high[axis]);
            }
            double[] costs = grid.costFromCorner();
            double floor = Double.NEGATIVE_INFINITY;
            for (int k = 0; k < count; k++) {
                double worst = potentials[given[k]] - costs[far[k]];
                if (worst > floor) {
                    floor = worst;
                }
            }
            int left = 0;
            for (int k = 0; k < count; k++) {
                kept[left] = given[k];
                left += potentials[given[k]] - costs[near[k]] >= floor - depth ? 1 : 0;
            }
            return left;
        }

        /** The same under a convex cost. */
        private int narrowBySlope(CostHull hull, int[] given, int count, int[] kept) {
            Arrays.fill(near, 0, count, 0);
            for (int axis = 0; axis < low.length; axis++) {
                addOffsets(given, count, sourceSteps[axis], middle[axis]);
            }
            int best = weighAtMiddle(given, count, hull.pulls);
            double potential = potentials[given[best]];
            double floor = potential * (1 - Math.copySign(CostHull.SAFETY, potential))
                    - dearest(given[best], values[best])
                    - depth * (1 + CostHull.SAFETY)
                    - hull.slack;
            for (int axis = 0; axis < low.length; axis++) {
                addGains(given, count, axis, best);
            }
            int left = 0;
            for (int k = 0; k < count; k++) {
                kept[left] = given[k];
                left += excesses[k] <= -floor ? 1 : 0;
            }
            return left;
        }

        private void addOffsets(int[] given, int count, int[] steps, int origin) {
            for (int k = 0; k < count; k++) {
                near[k] += Math.abs(origin - steps[given[k]]);
            }
        }

        /** Notes each candidate's cost − potential at the middle as its excess and its pull as its value, and returns the best candidate. */
        private int weighAtMiddle(int[] given, int count, double[] pulls) {
            double[] costs = grid.costFromCorner();
            double least = Double.POSITIVE_INFINITY;
            int best = 0;
            for (int k = 0; k < count; k++) {
                excesses[k] = costs[near[k]] - potentials[given[k]];
                values[k] = pulls[near[k]];
                if (excesses[k] < least) {
                    least = excesses[k];
                    best = k;
                }
            }
            return best;
        }

        /** The most that a source's cost, less its slope from the middle, comes to in the box. That is convex, and so largest at a corner. */
        private double dearest(int source, double pull) {
            double most = Double.NEGATIVE_INFINITY;
            for (int corner = 0; corner < 1 << low.length; corner++) {
                int offset = 0;
                double rise = 0;
                for (int axis = 0; axis < low.length; axis++) {
                    int end = (corner >> axis & 1) == 0 ? low[axis] : high[axis];
                    int start = sourceSteps[axis][source];
                    offset += Math.abs(end - start);
                    rise += pull * grid.length(axis, middle[axis] - start) * grid.length(axis, end - middle[axis]);
                }
                most = Math.max(most, grid.costFromCorner()[offset] - rise);
            }
            return most;
        }

        /** Lowers each excess by what the candidate can gain on the best one along an axis. The upper half of the box is the longer one. */
        private void addGains(int[] given, int count, int axis, int best) {
            int[] steps = sourceSteps[axis];
            int origin = middle[axis];
            double reach = grid.length(axis, 1) * grid.length(axis, high[axis] - origin);
            double slope = values[best] * (origin - steps[given[best]]);
            for (int k = 0; k < count; k++) {
                excesses[k] -= reach * Math.abs(values[k] * (origin - steps[given[k]]) - slope);
            }
        }

        private void measure(int[] given, int count, int[] steps, int least, int most) {
            for (int k = 0; k < count; k++) {
                int below = least - steps[given[k]];
                int above = steps[given[k]] - most;
                near[k] += Math.max(0, Math.max(below, above));
                far[k] -= Math.min(below, above);
            }
        }

        private boolean finish(int from, int to, int[] kept, int count) {
            for (int k = 0; k < count; k++) {
                positions[k] = grid.position(sources[kept[k]]);
                values[k] = potentials[kept[k]];
            }
            for (int k = from; k < to; k++) {
                double level = weigh(grid.position(targets[order[k]]), count);
                highest[order[k]] = -level;
                if (!rows.add(order[k], excesses, count, level, depth, kept)) {
                    return false;
                }
            }
            rows.charge(2L * (to - from) * count);
            return true;
        }

        /** Works out cost − potential for one target, and returns the least. */
        private double weigh(int position, int count) {
            double[] table = grid.table();
            int origin = table.length / 2 + position;
            double least = Double.POSITIVE_INFINITY;
            for (int k = 0; k < count; k++) {
                double excess = table[origin - positions[k]] - values[k];
                excesses[k] = excess;
                if (excess < least) {
                    least = excess;
                }
            }
            return least;
        }
    }
}
