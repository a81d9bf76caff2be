package org.huberot.experiments.metric;

import org.huberot.api.Context;
import org.huberot.api.Diagnostic;
import org.huberot.api.Findings;
import org.huberot.api.Metric;
import org.huberot.api.Trial;

/** The estimator's own criterion, which describes a fit and does not compare estimators. */
public final class ObjectiveMetric implements Metric {
    /** Set on a fit whose maker, such as a function in another language, did not say what its objective is. */
    public static final Diagnostic<Boolean> UNKNOWN = Diagnostic.flag("objective-unknown");

    @Override
    public String name() {
        return "objective";
    }

    @Override
    public String description() {
        return "The estimator's own criterion at its center.";
    }

    @Override
    public Findings measure(Trial trial, Context context) {
        return Findings.EMPTY.with(
                "objective",
                trial.fit().facts().get(UNKNOWN).orElse(false)
                        ? Findings.UNDEFINED
                        : trial.fit().objective());
    }
}
