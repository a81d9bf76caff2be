package org.example;

import org.huberot.HuberOt;
import org.huberot.api.Barycenter;
import org.huberot.api.LineMeasure;
import org.huberot.api.Sample;

/** Prints 2.5: the outlier at 90 moves the center's median by half the cutoff. */
public final class ThreeLines {
    private ThreeLines() {}

    public static void main(String[] args) {
        Sample sample =
                Sample.of(LineMeasure.fromSamples(1, 2, 3), LineMeasure.fromSamples(2, 4), LineMeasure.fromSamples(90));
        Barycenter fit = HuberOt.huber(1).fit(sample);
        System.out.println(fit.line().quantile(0.5));
    }
}
