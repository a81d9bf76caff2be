package org.huberot.io.source;

import java.util.Arrays;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.PointCloud;
import org.jspecify.annotations.Nullable;

/** The rows of one distribution, gathered in a flat array that grows. */
public final class Observations {
    private final int dimension;
    private final int stride;
    private double[] cells;
    private int length;
    private boolean hasMass;
    private double total;

    /** The weight of the distribution, or NaN while none was read. */
    public double weight = Double.NaN;

    /** Rows have this many coordinates and then, if {@code weighted}, a mass. */
    public Observations(int dimension, boolean weighted) {
        this.dimension = dimension;
        stride = dimension + (weighted ? 1 : 0);
        cells = new double[4 * stride];
    }

    public void add(double[] numbers, int from) {
        if (length == cells.length) {
            cells = Arrays.copyOf(cells, Math.multiplyExact(stride, length / stride / 2 * 3));
        }
        System.arraycopy(numbers, from, cells, length, stride);
        length += stride;
        total += stride > dimension ? numbers[from + dimension] : 0;
        hasMass |= stride == dimension || numbers[from + dimension] > 0;
    }

    public double[] column(int column) {
        double[] values = new double[length / stride];
        Arrays.setAll(values, row -> cells[row * stride + column]);
        return values;
    }

    /** The measure, or null if there is no mass. The rows are released. */
    @Nullable
    public Measure take() {
        if (!hasMass) {
            return null;
        }
        double[] masses = stride > dimension ? column(dimension) : null;
        if (dimension == 1) {
            double[] values = column(0);
            cells = new double[0];
            return masses == null ? LineMeasure.fromSamples(values) : LineMeasure.fromHistogram(values, masses);
        }
        double[][] points = new double[length / stride][];
        Arrays.setAll(points, row -> Arrays.copyOfRange(cells, row * stride, row * stride + dimension));
        cells = new double[0];
        return masses == null ? PointCloud.fromSamples(points) : PointCloud.fromMasses(points, masses);
    }

    /** The sum of the masses that were given; zero if the rows have none. */
    public double total() {
        return total;
    }
}
