package org.huberot.line;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Stretches the directions in which clouds are thin although no axis is, as between two coordinates that nearly repeat each other. What the earlier
 * axes leave unexplained of an axis is multiplied until it is wide enough to be seen. Most data need none of this, and are left as they are.
 */
final class Shear {
    static final Shear NONE = new Shear(new double[0][]);

    /** The unexplained part is stretched to this share of the widest axis. At half of it, variances were still right to 6%. */
    private static final double THINNEST = 0.1;

    /** Points off an exactly flat cloud must not be flung so far that they drown the rest. */
    private static final double MOST_STRETCH = 100;

    /** A lower triangular matrix, or no rows for the identity. */
    private final double[][] rows;

    private Shear(double[][] rows) {
        this.rows = rows;
    }

    /** From the covariance of some usual points. */
    static Shear of(double[][] covariance) {
        int dimension = covariance.length;
        double widest = IntStream.range(0, dimension)
                .mapToDouble(axis -> covariance[axis][axis])
                .max()
                .orElseThrow();
        double[][] rows = Directions.axes(dimension);
        List<double[]> whitened = new ArrayList<>();
        boolean needed = false;
        for (int axis = 0; axis < dimension && Double.isFinite(widest); axis++) {
            double[] own = covariance[axis];
            double[] unexplained = rows[axis].clone();
            whitened.forEach(earlier -> Vectors.add(unexplained, -Vectors.dot(own, earlier), earlier));
            double variance = Math.max(0, Vectors.dot(own, unexplained));
            // An axis that is thin by itself has been dealt with.
            double stretch =
                    Math.min(MOST_STRETCH, Math.sqrt(Math.min(THINNEST * THINNEST * widest, own[axis] / 4) / variance));
            if (stretch > 1) {
                Vectors.add(rows[axis], stretch - 1, unexplained);
                needed = true;
            }
            if (variance > 1e-10 * own[axis]) {
                whitened.add(Arrays.stream(unexplained)
                        .map(entry -> entry / Math.sqrt(variance))
                        .toArray());
            }
        }
        return needed ? new Shear(rows) : NONE;
    }

    boolean stretches() {
        return rows.length > 0;
    }

    /** The point after the stretch. */
    double[] applied(double[] point) {
        return stretches()
                ? Arrays.stream(rows)
                        .mapToDouble(row -> Vectors.dot(row, point))
                        .toArray()
                : point;
    }

    /** Undoes {@link #applied}. */
    double[] undone(double[] point) {
        if (!stretches()) {
            return point;
        }
        double[] original = new double[point.length];
        Arrays.setAll(original, axis -> (point[axis] - Vectors.dot(rows[axis], original)) / rows[axis][axis]);
        return original;
    }

    /** The vector whose product with a point is that of a direction with the stretched point. */
    double[] pulledBack(double[] direction) {
        if (!stretches()) {
            return direction;
        }
        double[] pulled = new double[direction.length];
        for (int axis = 0; axis < pulled.length; axis++) {
            Vectors.add(pulled, direction[axis], rows[axis]);
        }
        return pulled;
    }
}
