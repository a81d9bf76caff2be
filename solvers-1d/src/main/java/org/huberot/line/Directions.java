package org.huberot.line;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;

/** Directions in whole orthonormal frames. Over those, a vector is exactly d/L times the sum of its projections on the L directions. */
final class Directions {
    private Directions() {}

    /** At least so many directions, of which the first are the axes. The line has only one. */
    static double[][] frames(int dimension, int least, Random random) {
        List<double[]> directions = new ArrayList<>(Arrays.asList(axes(dimension)));
        while (dimension > 1 && directions.size() < least) {
            directions.addAll(frame(dimension, random));
        }
        return directions.toArray(double[][]::new);
    }

    static double[][] axes(int dimension) {
        double[][] axes = new double[dimension][dimension];
        for (int axis = 0; axis < dimension; axis++) {
            axes[axis][axis] = 1;
        }
        return axes;
    }

    private static List<double[]> frame(int dimension, Random random) {
        List<double[]> frame = new ArrayList<>();
        while (frame.size() < dimension) {
            double[] direction = new double[dimension];
            Arrays.setAll(direction, axis -> random.nextGaussian());
            Vectors.extend(frame, direction);
        }
        return frame;
    }
}
