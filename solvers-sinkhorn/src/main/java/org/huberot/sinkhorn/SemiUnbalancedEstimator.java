package org.huberot.sinkhorn;

import java.util.List;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Estimator;
import org.huberot.api.Parameter;
import org.huberot.api.Sample;
import org.huberot.sinkhorn.iteration.RelaxedSweep;

/**
 * The entropic barycenter whose plans all start from the center itself, but pay T × KL to miss their inputs. That is the robust barycenter of
 * Le and others (2021). All plans carry the same mass, so a far part of an input is dropped, but an input that is far as a whole still pulls.
 */
public final class SemiUnbalancedEstimator implements Estimator {
    @Override
    public String name() {
        return "semi-unbalanced";
    }

    @Override
    public String description() {
        return "The entropic mean with only the inputs' marginals relaxed by a KL penalty, on grids and shared points.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return RelaxedFit.PARAMETERS;
    }

    @Override
    public Barycenter estimate(Sample sample, Context context) {
        return RelaxedFit.of(sample, RelaxedSweep.Relaxed.INPUT, context);
    }
}
