package org.huberot.experiments.metric;

import org.huberot.api.Context;
import org.huberot.api.Diagnostic;
import org.huberot.api.Findings;
import org.huberot.api.Metric;
import org.huberot.api.Trial;

/** The work that a fit took. */
public final class IterationsMetric implements Metric {
    /** Set on a fit whose maker did not say how many iterations it made. */
    public static final Diagnostic<Boolean> UNKNOWN = Diagnostic.flag("iterations-unknown");

    @Override
    public String name() {
        return "iterations";
    }

    @Override
    public String description() {
        return "The iterations of the fit.";
    }

    @Override
    public Findings measure(Trial trial, Context context) {
        return Findings.EMPTY.with(
                "iterations",
                trial.fit().facts().get(UNKNOWN).orElse(false)
                        ? Findings.UNDEFINED
                        : trial.fit().convergence().iterations());
    }
}
