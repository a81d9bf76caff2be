package org.huberot.estimator;

import java.util.List;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Estimator;
import org.huberot.api.Parameter;
import org.huberot.api.Sample;

/** The geometric median in Wasserstein space. */
public final class W2MedianEstimator implements Estimator {
    @Override
    public String name() {
        return "w2-median";
    }

    @Override
    public String description() {
        return "Minimises the sum of the distances W2.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return Reweighting.PARAMETERS;
    }

    @Override
    public Loss loss() {
        return Loss.OUTSIDE;
    }

    @Override
    public Barycenter estimate(Sample sample, Context context) {
        return Reweighting.estimate(sample, context, 0);
    }
}
