package org.huberot.sinkhorn.kernel;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.huberot.sinkhorn.geometry.GridGeometry;

/**
 * A convex function of the distance that is within rounding of every cost on a grid, and so gives the costs tangent planes.
 *
 * <p>It is the lower hull of the table of costs. What a cost says of its own slope or convexity is not relied on.
 */
final class CostHull {
    /** The share of its terms by which a bound is widened, which is hundreds of times their rounding. */
    static final double SAFETY = 1e-13;

    /** A cost that rises above its hull by more than this share of the largest is not convex. */
    private static final double LARGEST_BULGE = 1e-9;

    /** By the cell at an offset from the first, the hull's slope divided by the distance, in units of the least spacing. */
    final double[] pulls;

    /** A difference of two costs is within this of the hull's, with room for the rounding of a bound. */
    final double slack;

    private CostHull(double[] pulls, double slack) {
        this.pulls = pulls;
        this.slack = slack;
    }

    /** The hull, if the costs on this grid are convex. */
    static Optional<CostHull> of(GridGeometry grid) {
        double[] costs = grid.costFromCorner();
        double[] distances = distances(grid);
        int[] cells = byDistance(distances);
        int[] corners = new int[cells.length];
        // The slope of the side that ends at each corner.
        double[] slopes = new double[cells.length];
        int last = 0;
        for (int cell : cells) {
            if (distances[cell] > distances[corners[last]]) {
                while (last > 0 && slope(corners[last], cell, distances, costs) <= slopes[last]) {
                    last--;
                }
                slopes[last + 1] = slope(corners[last], cell, distances, costs);
                corners[++last] = cell;
            }
        }
        if (last == 0 || !(slopes[1] >= 0)) {
            return Optional.empty();
        }
        double[] pulls = new double[cells.length];
        double bulge = 0;
        int side = 1;
        for (int cell : cells) {
            while (distances[cell] > distances[corners[side]]) {
                side++;
            }
            int start = corners[side - 1];
            double hull = costs[start] + slopes[side] * (distances[cell] - distances[start]);
            bulge = Math.max(bulge, Math.abs(costs[cell] - hull));
            pulls[cell] = cell == 0 ? 0 : slopes[side] / distances[cell];
        }
        double slack = 4 * bulge + SAFETY * (grid.maxCost() + slopes[last] * distances[corners[last]]);
        return bulge <= LARGEST_BULGE * grid.maxCost() && Double.isFinite(slack)
                ? Optional.of(new CostHull(pulls, slack))
                : Optional.empty();
    }

    private static double slope(int from, int to, double[] distances, double[] costs) {
        return (costs[to] - costs[from]) / (distances[to] - distances[from]);
    }

    private static double[] distances(GridGeometry grid) {
        int[][] steps = grid.steps(IntStream.range(0, grid.size()).toArray());
        double[] distances = new double[grid.size()];
        for (int axis = 0; axis < steps.length; axis++) {
            for (int cell = 0; cell < distances.length; cell++) {
                double length = grid.length(axis, steps[axis][cell]);
                distances[cell] += length * length;
            }
        }
        Arrays.setAll(distances, cell -> Math.sqrt(distances[cell]));
        return distances;
    }

    private static int[] byDistance(double[] distances) {
        double[] sorted = distances.clone();
        Arrays.sort(sorted);
        long[] keys = new long[distances.length];
        // The search finds the same rank for equal distances.
        Arrays.setAll(keys, cell -> (long) Arrays.binarySearch(sorted, distances[cell]) << Integer.SIZE | cell);
        Arrays.sort(keys);
        int[] cells = new int[keys.length];
        Arrays.setAll(cells, rank -> (int) keys[rank]);
        return cells;
    }
}
