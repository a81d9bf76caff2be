package org.huberot.experiments.metric;

import org.huberot.api.Context;
import org.huberot.api.Distance;
import org.huberot.api.Measure;

/** The mean distance W₁ to some distributions. */
public final class W1Metric extends DistanceMetric {
    public W1Metric() {
        super(TO_TEST);
    }

    @Override
    public String name() {
        return "w1";
    }

    @Override
    public String description() {
        return "The mean distance W1 to a split, to the clean mean or to the truth.";
    }

    @Override
    Distance between(Measure center, Measure other, Context context) {
        return context.wasserstein1(center, other);
    }
}
