package org.huberot.api;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** A linear map under which one cloud has the variance 1 in every direction in which it varies at all. */
final class Whitening {
    /** An axis of whose variance earlier axes leave less than this share only repeats them. */
    private static final double DEPENDENT = 1e-6;

    private static final double FARTHEST = 1e150;

    private final double[] origin;
    private final List<double[]> rows;

    private Whitening(double[] origin, List<double[]> rows) {
        this.origin = origin;
        this.rows = rows;
    }

    /** By Gram and Schmidt on the axes, with the covariance as the inner product. Nothing if no variance is a number above zero. */
    static Optional<Whitening> of(Measure cloud) {
        double[][] covariance = cloud.covariance();
        List<double[]> rows = new ArrayList<>();
        for (int axis = 0; axis < covariance.length; axis++) {
            double[] row = new double[covariance.length];
            row[axis] = 1;
            for (double[] earlier : rows) {
                double overlap = NormalPoints.dot(covariance[axis], earlier);
                Arrays.setAll(row, k -> row[k] - overlap * earlier[k]);
            }
            double variance = NormalPoints.dot(covariance[axis], row);
            if (variance > DEPENDENT * covariance[axis][axis] && Double.isFinite(variance)) {
                rows.add(Arrays.stream(row)
                        .map(entry -> entry / Math.sqrt(variance))
                        .toArray());
            }
        }
        return rows.isEmpty() ? Optional.empty() : Optional.of(new Whitening(cloud.centroid(), rows));
    }

    Measure applied(Measure cloud) {
        double[][] points = cloud.points();
        for (int atom = 0; atom < points.length; atom++) {
            double[] offset = points[atom];
            Arrays.setAll(offset, axis -> Math.max(-FARTHEST, Math.min(FARTHEST, offset[axis] - origin[axis])));
            points[atom] = rows.stream()
                    .mapToDouble(row -> NormalPoints.dot(row, offset))
                    .map(value -> Double.isFinite(value) ? value : FARTHEST)
                    .toArray();
        }
        return PointCloud.fromMasses(points, cloud.masses());
    }
}
