package org.huberot.estimator;

import java.util.List;
import java.util.stream.Stream;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Estimator;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;

/** The Huber mean in Wasserstein space, which gives each input one weight for all of its mass. */
public final class OutsideHuberEstimator implements Estimator {
    @Override
    public String name() {
        return "outside-huber";
    }

    @Override
    public String description() {
        return "Minimises the Huber loss of the distances W2, so it down-weights whole inputs.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return Stream.concat(Stream.of(Parameters.CUTOFF), Reweighting.PARAMETERS.stream())
                .toList();
    }

    @Override
    public Loss loss() {
        return Loss.OUTSIDE;
    }

    @Override
    public Barycenter estimate(Sample sample, Context context) {
        return Reweighting.estimate(sample, context, context.settings().cutoff());
    }
}
