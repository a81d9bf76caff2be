package org.huberot.line;

import java.util.stream.DoubleStream;
import org.huberot.api.LineMeasure;

/** Collects the ascending atoms of a center. Runs of intervals with one position, as a median has, take one slot. */
final class Atoms {
    // Builders grow in chunks, so millions of atoms are not copied again and again.
    private DoubleStream.Builder values = DoubleStream.builder();
    private DoubleStream.Builder masses = DoubleStream.builder();
    private double lastValue;
    private double lastMass;

    void add(double value, double mass) {
        if (value != lastValue) {
            flush();
            lastValue = value;
        }
        lastMass += mass;
    }

    /** Hands the atoms over, releasing each builder as soon as it is read. */
    LineMeasure take() {
        flush();
        double[] positions = values.build().toArray();
        values = DoubleStream.builder();
        double[] shares = masses.build().toArray();
        masses = DoubleStream.builder();
        return LineMeasure.fromHistogram(positions, shares);
    }

    private void flush() {
        if (lastMass > 0) {
            values.add(lastValue);
            masses.add(lastMass);
            lastMass = 0;
        }
    }
}
