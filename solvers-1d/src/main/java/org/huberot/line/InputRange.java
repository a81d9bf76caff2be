package org.huberot.line;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import org.huberot.api.Measure;
import org.huberot.api.Sample;

/** The values that the inputs have on one axis. A center keeps to them, so that counts and shares do not come out below zero. */
record InputRange(double least, double most) {
    /** Newton's steps on the shift end once no more values reach a bound, which takes a few. */
    private static final int ROUNDS = 20;

    static InputRange of(Sample sample, int axis) {
        DoubleSummaryStatistics values = new DoubleSummaryStatistics();
        for (Measure input : sample.measures()) {
            Arrays.stream(input.support()).forEach(atom -> values.accept(input.coordinate(atom, axis)));
        }
        return new InputRange(values.getMin(), values.getMax());
    }

    /** Cuts values to the range, and moves them together so that their mean stays as far as the range lets it. */
    void confine(double[] values) {
        double shift = 0;
        for (int round = 0; round < ROUNDS; round++) {
            double added = 0;
            int free = 0;
            for (double value : values) {
                double placed = cut(value + shift);
                free += placed == value + shift ? 1 : 0;
                added += placed - value;
            }
            if (added == 0 || free == 0) {
                break;
            }
            shift -= added / free;
        }
        for (int k = 0; k < values.length; k++) {
            values[k] = cut(values[k] + shift);
        }
    }

    private double cut(double value) {
        return Math.max(least, Math.min(most, value));
    }
}
