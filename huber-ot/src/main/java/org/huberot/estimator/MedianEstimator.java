package org.huberot.estimator;

import org.huberot.api.Context;
import org.huberot.api.Parameters;

/** The Wasserstein median of Carlier, Chenchene and Eichinger (2024). */
public final class MedianEstimator extends InsideEstimator {
    @Override
    public String name() {
        return "median";
    }

    @Override
    public String description() {
        return "The W1 median, the limit of the Huber barycenter as the cutoff falls to 0.";
    }

    @Override
    Context withCost(Context context) {
        return context.withBuiltIn(Parameters.COST, "w1");
    }
}
