package org.huberot.line;

import java.util.Arrays;
import org.huberot.api.LineMeasure;

/** Collects the ascending atoms of a center. Runs of intervals with one position, as a median has, take one slot. */
final class Atoms {

    private double[] values = new double[64];
    private double[] masses = new double[64];
    private int count;

    void add(double value, double mass) {
        if (count > 0 && value == values[count - 1]) {
            masses[count - 1] += mass;
            return;
        }
        if (count == values.length) {
            values = Arrays.copyOf(values, count + count / 2);
            masses = Arrays.copyOf(masses, values.length);
        }
        values[count] = value;
        masses[count++] = mass;
    }

    LineMeasure measure() {
        values = Arrays.copyOf(values, count);
        masses = Arrays.copyOf(masses, count);
        return LineMeasure.fromHistogram(values, masses);
    }
}
