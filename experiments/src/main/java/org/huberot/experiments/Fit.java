package org.huberot.experiments;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.CutoffChoice;
import org.huberot.api.Findings;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;
import org.huberot.api.Settings;

/** A fitted center with the time that it took. */
public record Fit(Barycenter result, double seconds) {
    /** The fits along a path of cutoffs. */
    public static List<Fit> path(Sample sample, List<String> cutoffs, Context context) {
        List<Fit> fits = new ArrayList<>();
        long[] start = {System.nanoTime()};
        context.estimatePath(sample, cutoffs, result -> {
            long now = System.nanoTime();
            fits.add(new Fit(result, (double) (now - start[0]) / 1e9));
            start[0] = now;
        });
        return fits;
    }

    /** What a statistician would call this center, such as {@code mean} or {@code huber c=0.12}. */
    public static String label(Settings used) {
        String estimator = used.get(Parameters.ESTIMATOR);
        String name = !estimator.equals("huber")
                ? estimator
                : Map.of("quadratic", "mean", "w1", "median")
                        .getOrDefault(used.get(Parameters.COST), used.get(Parameters.COST));
        boolean showsCutoff = used.has(Parameters.CUTOFF.name()) && used.cutoff() > 0 && Double.isFinite(used.cutoff());
        return showsCutoff ? name + " c=" + Display.number(used.cutoff(), 4) : name;
    }

    public String label() {
        return label(result.settings());
    }

    /** The cutoff of some settings, or undefined if the method has none. */
    public static Object cutoff(Settings used) {
        return used.has(Parameters.CUTOFF.name()) ? used.cutoff() : Findings.UNDEFINED;
    }

    public Object epsilon() {
        return result.settings()
                .find(Parameters.EPSILON)
                .<Object>map(value -> value)
                .orElse(Findings.UNDEFINED);
    }

    public Json json() {
        Settings used = result.settings();
        Json json = new Json()
                .put("estimator", used.get(Parameters.ESTIMATOR))
                .put("cost", used.get(Parameters.COST))
                .put("cutoff", cutoff(used))
                .put("solver", used.get(Parameters.SOLVER))
                .put("epsilon", epsilon())
                .put("converged", result.converged())
                .put("iterations", result.convergence().iterations())
                .put("residual", result.convergence().residual())
                .put("objective", result.objective())
                .put("seconds", seconds)
                .put("weights", result.inputWeights())
                .put("settings", used.asText())
                .put("notes", result.notes());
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
