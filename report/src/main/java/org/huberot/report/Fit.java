package org.huberot.report;

import org.huberot.api.Barycenter;
import org.huberot.api.CutoffChoice;
import org.huberot.api.Diagnostic;
import org.huberot.api.Estimator;
import org.huberot.api.Facts;
import org.huberot.api.Parameters;
import org.huberot.experiments.Json;

/** A fitted center with what to call it, where its estimator's loss acts, and its group, which is empty if there are none. */
public record Fit(Barycenter result, String label, Estimator.Loss loss, String group) {
    /** The result of an estimator. The name of a group leads the label. */
    public static Fit of(Barycenter result, Estimator estimator, String group) {
        return new Fit(
                result,
                (group.isEmpty() ? "" : group + ": ") + label(result.facts(), estimator),
                estimator.loss(),
                group);
    }

    /** What a statistician would call this center, such as {@code mean} or {@code huber c=0.12}. */
    private static String label(Facts facts, Estimator estimator) {
        // An estimator that is just the barycenter under the chosen cost goes by that cost.
        boolean byCost = estimator.loss() == Estimator.Loss.INSIDE
                && estimator.parameters().contains(Parameters.COST);
        double cutoff = facts.cutoff().orElse(Double.NaN);
        String name = !byCost
                ? estimator.name()
                : cutoff == 0
                        ? "median"
                        : Double.isInfinite(cutoff) ? "mean" : facts.cost().orElse(estimator.name());
        boolean showsCutoff = cutoff > 0 && Double.isFinite(cutoff);
        return showsCutoff ? name + " c=" + Display.number(cutoff, 4) : name;
    }

    public Facts facts() {
        return result.facts();
    }

    public Json json() {
        Facts facts = facts();
        Json json = (group.isEmpty() ? new Json() : new Json().put("group", group))
                .put("estimator", Json.cell(facts.estimator()))
                .put("cost", Json.cell(facts.cost()))
                .put("cutoff", Json.cell(facts.cutoff()))
                .put("solver", Json.cell(facts.solver()))
                .put("epsilon", Json.cell(facts.epsilon()))
                .put("blur", Json.cell(facts.get(Diagnostic.BLUR)))
                .put("converged", result.converged())
                .put("iterations", result.convergence().iterations())
                .put("residual", result.convergence().residual())
                .put("objective", result.objective())
                .put("gap", Json.cell(facts.get(Diagnostic.CERTIFIED_GAP)))
                .put("keptMass", Json.cell(facts.get(Diagnostic.KEPT_MASS)))
                .put("diagnostics", facts.diagnostics())
                .put("seconds", Json.cell(facts.seconds()))
                .put("weights", result.inputWeights())
                .put("settings", result.settings().asText())
                .putMessages("notes", result.notes())
                .putMessages("warnings", result.warnings());
        result.cutoffChoice()
                .ifPresent(choice -> json.put(
                        "cutoffChoice",
                        new Json()
                                .put("reason", choice.reason())
                                .put(
                                        "cutoffs",
                                        choice.curve().stream()
                                                .map(CutoffChoice.Candidate::cutoff)
                                                .toList())
                                .put(
                                        "losses",
                                        choice.curve().stream()
                                                .map(CutoffChoice.Candidate::loss)
                                                .toList())));
        return json;
    }
}
