package org.huberot.estimator;

import java.util.List;
import org.huberot.api.Context;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;

/** The Huber–Wasserstein barycenter, or the barycenter under any other cost that the settings name. */
public final class HuberEstimator extends InsideEstimator {
    @Override
    public String name() {
        return "huber";
    }

    @Override
    public String description() {
        return "The barycenter with the Huber loss, or another cost, inside the transport.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(Parameters.COST, Parameters.CUTOFF);
    }

    @Override
    public boolean usesCutoff(Context context) {
        return context.call(context.costFamily(), own -> context.costFamily().usesCutoff(own.settings()));
    }

    @Override
    Context withCost(Context context) {
        return context;
    }
}
