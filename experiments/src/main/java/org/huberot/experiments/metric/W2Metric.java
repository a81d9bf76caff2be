package org.huberot.experiments.metric;

import org.huberot.api.Context;
import org.huberot.api.Distance;
import org.huberot.api.Measure;

/** The mean distance W₂ to some distributions. */
public final class W2Metric extends DistanceMetric {
    public W2Metric() {
        super(TO_TEST);
    }

    @Override
    public String name() {
        return "w2";
    }

    @Override
    public String description() {
        return "The mean distance W2 to a split, to the clean mean or to the truth.";
    }

    @Override
    Distance between(Measure center, Measure other, Context context) {
        return context.wasserstein2(center, other);
    }
}
