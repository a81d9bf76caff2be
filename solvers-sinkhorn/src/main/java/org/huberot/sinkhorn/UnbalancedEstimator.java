package org.huberot.sinkhorn;

import java.util.List;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Estimator;
import org.huberot.api.Parameter;
import org.huberot.api.Sample;
import org.huberot.sinkhorn.iteration.RelaxedSweep;

/**
 * The entropic barycenter whose plans need not match their marginals, but pay T × KL for each mismatch. A far input then pulls
 * nothing toward it, though a far share w of the weight leaves about w² of the mass in its own place. The iteration is that of POT's {@code barycenter_unbalanced}, on logarithms.
 */
public final class UnbalancedEstimator implements Estimator {
    @Override
    public String name() {
        return "unbalanced";
    }

    @Override
    public String description() {
        return "The entropic mean with marginals relaxed by a KL penalty, on grids and shared points.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return RelaxedFit.PARAMETERS;
    }

    @Override
    public Barycenter estimate(Sample sample, Context context) {
        return RelaxedFit.of(sample, RelaxedSweep.Relaxed.BOTH, context);
    }
}
