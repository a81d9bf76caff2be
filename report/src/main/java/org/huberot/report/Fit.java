package org.huberot.report;

import java.util.ArrayList;
import java.util.List;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.CutoffChoice;
import org.huberot.api.Estimator;
import org.huberot.api.Findings;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.experiments.Json;

/** A fitted center with what to call it, the time that it took, and its group, which is empty if there are none. */
public record Fit(Barycenter result, String label, double seconds, String group) {
    private static final Parameter<Double> BLUR =
            Parameter.number("blur", "As a solver records it.", "a number", value -> true);

    private static final Parameter<Double> GAP =
            Parameter.number("certified-gap", "As a solver records it.", "a number", value -> true);

    private static final Parameter<Double> KEPT =
            Parameter.number("kept-mass", "As an estimator records it.", "a number", value -> true);

    /** The fits along a path of cutoffs. */
    public static List<Fit> path(Sample sample, List<String> cutoffs, Context context) {
        List<Fit> fits = new ArrayList<>();
        long[] start = {System.nanoTime()};
        context.estimatePath(sample, cutoffs, result -> {
            long now = System.nanoTime();
            fits.add(new Fit(
                    result, label(result.settings(), context.estimator()), (double) (now - start[0]) / 1e9, ""));
            start[0] = now;
        });
        return fits;
    }

    /** The same fit as that of a group, whose name leads its label. */
    public Fit in(String name) {
        return name.isEmpty() ? this : new Fit(result, name + ": " + label, seconds, name);
    }

    /** What a statistician would call this center, such as {@code mean} or {@code huber c=0.12}. */
    private static String label(Settings used, Estimator estimator) {
        // An estimator that is just the barycenter under the chosen cost goes by that cost.
        boolean byCost = estimator.loss() == Estimator.Loss.INSIDE
                && estimator.parameters().contains(Parameters.COST);
        double cutoff = used.findCutoff().orElse(Double.NaN);
        String name = !byCost
                ? estimator.name()
                : cutoff == 0 ? "median" : Double.isInfinite(cutoff) ? "mean" : used.get(Parameters.COST);
        boolean showsCutoff = cutoff > 0 && Double.isFinite(cutoff);
        return showsCutoff ? name + " c=" + Display.number(cutoff, 4) : name;
    }

    public Object epsilon() {
        return result.settings()
                .find(Parameters.EPSILON)
                .<Object>map(value -> value)
                .orElse(Findings.UNDEFINED);
    }

    /** The share of the objective by which it is proven to be at most above the least, or undefined if the solver proves none. */
    Object gap() {
        return result.settings().find(GAP).<Object>map(value -> value).orElse(Findings.UNDEFINED);
    }

    /** The mass of the center before it was rescaled, or undefined if the estimator loses none. */
    Object keptMass() {
        return result.settings().find(KEPT).<Object>map(value -> value).orElse(Findings.UNDEFINED);
    }

    /** The width of an entropic solver's kernel in the units of the data, or undefined if the settings record none. */
    public static Object blur(Settings used) {
        return used.find(BLUR).<Object>map(value -> value).orElse(Findings.UNDEFINED);
    }

    public Json json() {
        Settings used = result.settings();
        Json json = (group.isEmpty() ? new Json() : new Json().put("group", group))
                .put("estimator", used.get(Parameters.ESTIMATOR))
                .put("cost", used.get(Parameters.COST))
                .put("cutoff", Json.cutoff(used))
                .put("solver", used.get(Parameters.SOLVER))
                .put("epsilon", epsilon())
                .put("blur", blur(used))
                .put("converged", result.converged())
                .put("iterations", result.convergence().iterations())
                .put("residual", result.convergence().residual())
                .put("objective", result.objective())
                .put("gap", gap())
                .put("keptMass", keptMass())
                .put("seconds", seconds)
                .put("weights", result.inputWeights())
                .put("settings", used.asText())
                .put("notes", result.notes())
                .put("warnings", result.warnings());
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
