package org.huberot.estimator;

import org.huberot.api.Context;
import org.huberot.api.Parameters;

/** The Wasserstein barycenter of Agueh and Carlier (2011). */
public final class MeanEstimator extends InsideEstimator {
    @Override
    public String name() {
        return "mean";
    }

    @Override
    public String description() {
        return "The Wasserstein barycenter. One bad input can move it anywhere.";
    }

    @Override
    Context withCost(Context context) {
        return context.withBuiltIn(Parameters.COST, "quadratic");
    }
}
