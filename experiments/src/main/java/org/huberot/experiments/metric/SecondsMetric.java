package org.huberot.experiments.metric;

import org.huberot.api.Context;
import org.huberot.api.Findings;
import org.huberot.api.Metric;
import org.huberot.api.Trial;
import org.huberot.experiments.Json;

/** The time that a fit took. */
public final class SecondsMetric implements Metric {
    @Override
    public String name() {
        return "seconds";
    }

    @Override
    public String description() {
        return "The time of the fit on one thread, warm and undisturbed by other tasks.";
    }

    @Override
    public boolean isLoss() {
        return true;
    }

    @Override
    public boolean readsTime() {
        return true;
    }

    @Override
    public Findings measure(Trial trial, Context context) {
        return Findings.EMPTY.with("seconds", Json.cell(trial.fit().facts().seconds()));
    }
}
