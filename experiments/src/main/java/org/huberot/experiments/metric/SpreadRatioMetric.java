package org.huberot.experiments.metric;

import org.huberot.api.Context;
import org.huberot.api.Diagnostic;
import org.huberot.api.Findings;
import org.huberot.api.Metric;
import org.huberot.api.Trial;
import org.huberot.experiments.Json;

/** The {@link Diagnostic#SPREAD_RATIO} of a fit. It needs no truth, and is undefined for a fit that has none. */
public final class SpreadRatioMetric implements Metric {

    @Override
    public String name() {
        return "spread-ratio";
    }

    @Override
    public String description() {
        return "The variance of the center of clouds over that of a typical input.";
    }

    @Override
    public Findings measure(Trial trial, Context context) {
        return Findings.EMPTY.with("ratio", Json.cell(trial.fit().facts().get(Diagnostic.SPREAD_RATIO)));
    }
}
