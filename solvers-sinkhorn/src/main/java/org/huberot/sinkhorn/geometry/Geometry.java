package org.huberot.sinkhorn.geometry;

import java.util.Arrays;
import org.huberot.api.Cost;
import org.huberot.api.GridMeasure;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Measure;
import org.huberot.sinkhorn.arithmetic.Arithmetic;

/** The costs between the places of a center and the points that inputs may occupy. */
public interface Geometry {
    /** The number of places. */
    int size();

    /** The number of points. */
    int points();

    double maxCost();

    /** The 0.9-quantile of the positive entries of the cost matrix. */
    double typicalCost();

    double costBetween(int point, int place);

    /** Writes the costs from one point to a range of places at the start of {@code out}. */
    void costs(int point, int from, int to, double[] out);

    /** At each place, the largest value − cost over some points. */
    default double[] highest(int[] points, double[] values, Arithmetic arithmetic) {
        double[] highest = new double[size()];
        Arrays.fill(highest, Double.NEGATIVE_INFINITY);
        double[] costs = new double[highest.length];
        for (int k = 0; k < points.length; k++) {
            costs(points[k], 0, costs.length, costs);
            arithmetic.raise(values[k], costs, highest, costs.length);
        }
        return highest;
    }

    /** The geometry with the atoms of {@code places} as its places and those of {@code points} as its points. */
    static Geometry between(Measure places, Measure points, Cost cost) {
        return shareGrid(places, points)
                ? new GridGeometry(((GridMeasure) places).grid(), cost)
                : new PointGeometry(places, points, cost);
    }

    /** The memory that {@link #between} and a kernel take, apart from what grows with the inputs. */
    static double bytes(Measure places, Measure points) {
        return Double.BYTES
                * (shareGrid(places, points)
                        ? 12 * Math.pow(2, places.dimension()) * places.size()
                        : 2.0 * places.size() * points.size());
    }

    /** The cost at a distance, refused if no kernel can be made from it. */
    static double price(Cost cost, double distance) {
        double value = cost.value(distance);
        if (!(value >= 0) || Double.isInfinite(value)) {
            throw new InvalidInputException("the cost at distance " + distance + " is " + value
                    + ", but must be finite and not negative; rescale the data");
        }
        return value;
    }

    private static boolean shareGrid(Measure first, Measure second) {
        return first instanceof GridMeasure one
                && second instanceof GridMeasure other
                && one.grid().equals(other.grid());
    }
}
