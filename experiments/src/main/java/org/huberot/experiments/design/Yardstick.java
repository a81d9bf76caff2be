package org.huberot.experiments.design;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.huberot.api.Context;
import org.huberot.api.Findings;
import org.huberot.api.LineMeasure;
import org.huberot.api.Metric;
import org.huberot.api.Parameters;
import org.huberot.api.Plugin;
import org.huberot.api.Trial;
import org.huberot.experiments.config.Block;

/** A metric with its label and its own settings, which are the same for every estimator. */
public record Yardstick(String label, Metric metric, Block block) {
    /** A center is stored with at most this many atoms, for the summary to take its variance. */
    private static final int STORED_ATOMS = 256;

    public List<String> needs(Context any) {
        return block.own()
                .placing(() -> any.withSettings(block.settings()).call(metric, own -> metric.needs(own.settings())));
    }

    /** Refuses a metric of centers in a study of regressions, and the reverse. */
    void requireKind(boolean regresses, Context any) {
        List<String> needs = needs(any);
        if (regresses && (!needs.contains(Trial.MODEL) || needs.contains(Trial.OWN_CENTER) || metric.readsTime())) {
            throw block.own()
                    .problem(
                            "the metric '" + metric.name()
                                    + "' is for one center, but the data have covariates, so the estimators are regressions; use prediction-error or prediction-coverage");
        }
        if (!regresses && needs.contains(Trial.MODEL)) {
            throw block.own()
                    .problem("the metric '" + metric.name() + "' is for regressions, but the data have no covariates");
        }
    }

    void noteKeys(KeyUse use, Context any) {
        Context own = any.withSettings(block.settings());
        List<Plugin> readers = Block.readers(metric, block.settings(), any.plugins());
        boolean idleCutoff = metric.parameters().contains(Parameters.COST)
                && !own.call(own.costFamily(), cost -> cost.costFamily().usesCutoff(cost.settings()));
        for (String key : block.settings().asText().keySet()) {
            boolean read = !(idleCutoff && key.equals(Parameters.CUTOFF.name()))
                    && readers.stream()
                            .anyMatch(plugin -> plugin.parameters().stream()
                                    .anyMatch(parameter -> key.equals(parameter.name())
                                            || key.equals(parameter.qualifiedName(plugin))));
            use.note(
                    block.places().getOrDefault(key, block.own().place()),
                    key,
                    read,
                    "the metric '" + metric.name() + "' does not read it");
        }
    }

    /** Adds the scores of a fit, and its center if this is a squared error. Returns whether everything converged. */
    boolean measure(Trial trial, List<Outcome.Measurement> measurements, Map<String, String> compared) {
        Context fitting = trial.refitting();
        Context own = fitting.withSettings(fitting.settings()
                .resolve(List.of(Parameters.THREADS, Parameters.SEED))
                .with(block.settings()));
        return own.call(metric, context -> {
            Findings findings = metric.measure(trial, context);
            String first = findings.values().keySet().stream()
                    .findFirst()
                    .orElseThrow(() -> new IllegalStateException("it gave no value"));
            findings.values()
                    .forEach((name, value) -> measurements.add(new Outcome.Measurement(
                            name.equals(first) ? label : label + "." + name,
                            "",
                            value.equals(Findings.UNDEFINED) ? Double.NaN : findings.number(name))));
            if (metric.isSquaredError()) {
                compared.put(
                        label,
                        Optional.ofNullable(findings.tables().get("center"))
                                .map(table -> Outcome.pack(Thinning.of(
                                        LineMeasure.fromHistogram(table.numbers("value"), table.numbers("mass")),
                                        STORED_ATOMS)))
                                .orElse(""));
            }
            return findings.converged();
        });
    }
}
