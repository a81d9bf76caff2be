package org.huberot.exact;

import java.util.Arrays;
import org.huberot.api.Cost;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Measure;

/** Tables of costs between the atoms of two measures. */
final class CostMatrix {
    private CostMatrix() {}

    /** One row for each of some atoms of the source, one column for each of some atoms of the target. */
    static double[][] between(Measure source, int[] rows, Measure target, int[] columns, Cost cost) {
        double[][] axes = new double[target.dimension()][];
        Arrays.setAll(
                axes,
                axis -> Arrays.stream(columns)
                        .mapToDouble(atom -> target.coordinate(atom, axis))
                        .toArray());
        double[][] matrix = new double[rows.length][columns.length];
        for (int i = 0; i < rows.length; i++) {
            double[] row = matrix[i];
            for (int axis = 0; axis < axes.length; axis++) {
                addSquares(axes[axis], source.coordinate(rows[i], axis), row);
            }
            for (int j = 0; j < row.length; j++) {
                double distance = row[j] > 1e-290 && row[j] < 1e290
                        ? Math.sqrt(row[j])
                        : source.distance(rows[i], target, columns[j]);
                row[j] = cost.value(distance);
                if (!(row[j] >= 0 && row[j] < 1e304)) {
                    throw new InvalidInputException("the cost at distance " + distance + " is " + row[j]
                            + ", but must be from 0 to 1e304; rescale the data");
                }
            }
        }
        return matrix;
    }

    private static void addSquares(double[] coordinates, double origin, double[] sums) {
        for (int j = 0; j < sums.length; j++) {
            double gap = coordinates[j] - origin;
            sums[j] += gap * gap;
        }
    }
}
