package org.huberot.experiments.metric;

import java.util.List;
import org.huberot.api.Context;
import org.huberot.api.Findings;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Measure;
import org.huberot.api.Metric;
import org.huberot.api.Parameter;
import org.huberot.api.Settings;
import org.huberot.api.Trial;

/**
 * The center's variance within the clusters of the truth, over the truth's own. Below 1 the clusters have shrunk, and above 1 they are
 * smeared. The total variance hides both, since most of it lies between the clusters.
 */
public final class ClusterVarianceMetric implements Metric {
    private static final Parameter<Integer> CLUSTERS =
            Parameter.integer("clusters", "How many clusters the truth has.", 1).withDefault(4);

    @Override
    public String name() {
        return "cluster-variance";
    }

    @Override
    public String description() {
        return "The center's variance within the clusters of the truth, where 1 is right.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(CLUSTERS);
    }

    @Override
    public List<String> needs(Settings settings) {
        return List.of(Trial.TRUTH);
    }

    @Override
    public Findings measure(Trial trial, Context context) {
        Measure truth = trial.truth();
        if (!truth.isEuclidean()) {
            throw new InvalidInputException(name() + " is for ordinary coordinates, not for points "
                    + truth.space().description());
        }
        Partition partition = Partition.of(truth, context.settings().get(CLUSTERS));
        double right = partition.varianceWithin(truth);
        return Findings.EMPTY.with(
                "ratio", right > 0 ? partition.varianceWithin(trial.fit().center()) / right : Findings.UNDEFINED);
    }
}
