package org.huberot.cost;

import org.huberot.api.Cost;
import org.huberot.api.CostFamily;
import org.huberot.api.Settings;

/** The cost whose transport is W₁. */
public final class W1Cost implements CostFamily {
    @Override
    public String name() {
        return "w1";
    }

    @Override
    public String description() {
        return "r, the cost of the Wasserstein median.";
    }

    @Override
    public Cost create(Settings settings) {
        return new HuberLoss(0);
    }
}
