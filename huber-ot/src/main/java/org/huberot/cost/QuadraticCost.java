package org.huberot.cost;

import org.huberot.api.Cost;
import org.huberot.api.CostFamily;
import org.huberot.api.Settings;

/** The cost whose transport is W₂²/2. */
public final class QuadraticCost implements CostFamily {
    @Override
    public String name() {
        return "quadratic";
    }

    @Override
    public String description() {
        return "r^2/2, the cost of the Wasserstein mean.";
    }

    @Override
    public Cost create(Settings settings) {
        return new HuberLoss(Double.POSITIVE_INFINITY);
    }
}
