package org.huberot.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.huberot.api.Diagnostic;
import org.huberot.api.Estimator;
import org.huberot.api.Findings;
import org.huberot.api.Sample;
import org.huberot.experiments.Scene;
import org.huberot.experiments.config.ReportOptions;
import org.huberot.io.Reading;

/** The report of {@code huberot analyze}. */
public final class AnalysisReport {
    private AnalysisReport() {}

    /**
     * A page with the centers and the findings of one analysis.
     *
     * @param fits one for each group
     * @param findings by group, or under the empty name if they are about all the data
     */
    public static Page of(String name, Reading reading, List<Fit> fits, Map<String, Findings> findings, int seed) {
        List<Scene.Center> centers = fits.stream()
                .map(fit -> Scene.Center.plain(fit.label(), fit.result().center()))
                .toList();
        Page page = new Page("The analysis " + name, new Naming(ReportOptions.NONE), new Looks(centers));
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Data", reading.summary());
        facts.put("Centers", fits.stream().map(Fit::label).collect(Collectors.joining(", ")));
        facts.put("Seed", String.valueOf(seed));
        page.heading("What was run");
        page.facts(facts);
        reading.warnings().forEach(warning -> page.alert("Warning: " + warning + "."));
        if (!findings.values().stream().allMatch(Findings::converged)) {
            page.alert("A fit behind this analysis did not converge; do not rely on it.");
        }
        page.contents();
        Map<String, Sample> groups = reading.byGroup();
        Findings together = reading.groups().isEmpty() ? null : findings.get("");
        if (together != null) {
            AnalysisFigures.addTo(
                    page,
                    scene(reading.sample(), reading, List.of(examined("the groups", fits.get(0), name, together))));
        } else {
            for (Fit fit : fits) {
                AnalysisFigures.addTo(
                        page,
                        scene(
                                Objects.requireNonNull(groups.get(fit.group())),
                                reading,
                                List.of(examined(
                                        fit.label(),
                                        fit,
                                        fit.group().isEmpty() ? name : name + " of " + fit.group(),
                                        Objects.requireNonNull(findings.get(fit.group()))))));
            }
        }
        page.heading("Inputs and centers");
        SceneFigures.addAll(page, scene(reading.sample(), reading, centers));
        return page;
    }

    private static Scene.Center examined(String label, Fit fit, String name, Findings findings) {
        return new Scene.Center(
                label,
                fit.result().center(),
                fit.facts().cutoff(),
                Optional.of(Estimator.Loss.UNSTATED),
                fit.facts().get(Diagnostic.SPREAD_RATIO),
                List.of(),
                Map.of(name, findings));
    }

    private static Scene scene(Sample sample, Reading reading, List<Scene.Center> centers) {
        return new Scene(sample, sample.size(), reading.coordinateNames(), reading.clockHours(), centers);
    }
}
