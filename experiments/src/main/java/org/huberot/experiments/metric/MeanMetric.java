package org.huberot.experiments.metric;

import org.huberot.api.Context;
import org.huberot.api.Findings;
import org.huberot.api.Metric;
import org.huberot.api.Trial;

/** The expected value of a center on the line. */
public final class MeanMetric implements Metric {

    @Override
    public String name() {
        return "mean";
    }

    @Override
    public String description() {
        return "The mean of the center on the line.";
    }

    @Override
    public Findings measure(Trial trial, Context context) {
        return Findings.EMPTY.with("mean", trial.fit().line().mean());
    }
}
