package org.huberot.experiments.metric;

import java.util.List;
import org.huberot.api.Context;
import org.huberot.api.CutoffChoice;
import org.huberot.api.CutoffRule;
import org.huberot.api.Findings;
import org.huberot.api.Metric;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Settings;
import org.huberot.api.Trial;

/** The loss of the rule {@code cv} at the fitted cutoff, under folds and trimming that are the metric's own. */
public final class CrossValidationMetric implements Metric {
    private enum Trimming {
        POOLED,
        PER_FOLD
    }

    private static final Parameter<Integer> FOLDS =
            Parameter.integer("folds", "The folds of the metric cross-validation (default: 4).", 2);
    private static final Parameter<Trimming> TRIMMING = Parameter.choice(
                    "trimming", "How the metric cross-validation trims, as for the rule cv.", Trimming.class)
            .withDefault(Trimming.POOLED);
    private static final int USUAL_FOLDS = 4;
    private static final double USUAL_KEEP = 0.85;

    @Override
    public String name() {
        return "cross-validation";
    }

    @Override
    public String description() {
        return "The trimmed W2 loss of refits in k-fold cross-validation.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(FOLDS, Parameters.KEEP, TRIMMING);
    }

    @Override
    public boolean isLoss() {
        return true;
    }

    @Override
    public Findings measure(Trial trial, Context context) {
        Settings own = context.settings();
        Context refit = trial.refitting();
        // By qualified names, which override whatever the estimator gave the same rule. An estimator without a cutoff
        // ignores the candidate.
        String rule = context.plugins().builtInName(CutoffRule.class, "cv");
        int folds = own.find(FOLDS)
                .orElse(Math.max(2, Math.min(USUAL_FOLDS, trial.training().weighted().length)));
        Settings single = refit.settings()
                .with(Parameters.CUTOFF, rule)
                .with(rule + ".candidates", trial.fit().facts().cutoff().orElse(0))
                .with(rule + ".folds", folds)
                .with(rule + ".keep", own.find(Parameters.KEEP).orElse(USUAL_KEEP))
                .with(rule + ".trimming", own.get(TRIMMING));
        CutoffChoice choice =
                refit.withSettings(single).chooseCutoff(trial.training()).orElseThrow();
        return Findings.EMPTY.with("loss", choice.curve().get(0).loss()).andConverged(choice.converged());
    }
}
