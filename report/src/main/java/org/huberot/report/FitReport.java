package org.huberot.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.huberot.api.CutoffChoice;
import org.huberot.api.Diagnostic;
import org.huberot.api.Findings;
import org.huberot.api.Sample;
import org.huberot.experiments.Scene;
import org.huberot.experiments.config.ReportOptions;
import org.huberot.io.Reading;

/** The report of {@code huberot fit}. */
public final class FitReport {
    /** The one fit that was analysed, the findings by name, and a sentence for each analysis that is missing. */
    public record Examination(Fit fit, Map<String, Findings> analyses, List<String> leftOut) {}

    private FitReport() {}

    public static Page of(String title, Reading reading, List<Fit> fits, Examination examination, int seed) {
        Optional<OrderedGroups> order = OrderedGroups.of(reading, fits);
        return of(title, reading, order.map(OrderedGroups::fits).orElse(fits), examination, seed, order);
    }

    private static Page of(
            String title,
            Reading reading,
            List<Fit> fits,
            Examination examination,
            int seed,
            Optional<OrderedGroups> order) {
        Sample sample = reading.sample();
        Fit examined = examination.fit();
        boolean grouped = !reading.groups().isEmpty();
        Scene scene = new Scene(
                sample,
                sample.size(),
                reading.coordinateNames(),
                reading.clockHours(),
                fits.stream()
                        .map(fit -> grouped
                                ? Scene.Center.plain(fit.label(), fit.result().center())
                                : new Scene.Center(
                                        fit.label(),
                                        fit.result().center(),
                                        fit.facts().cutoff(),
                                        Optional.of(fit.loss()),
                                        fit.facts().get(Diagnostic.SPREAD_RATIO),
                                        fit.result()
                                                .cutoffChoice()
                                                .map(CutoffChoice::curve)
                                                .orElse(List.of()),
                                        fit.equals(examined) ? examination.analyses() : Map.of()))
                        .toList());

        Page page = new Page(title, new Naming(ReportOptions.NONE), new Looks(scene.centers()));
        page.heading("What was run");
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Data", reading.summary());
        facts.put("Contamination", "none was added");
        facts.put("Centers", fits.stream().map(Fit::label).collect(Collectors.joining(", ")));
        facts.put("Seed", String.valueOf(seed));
        page.facts(facts);
        reading.warnings().forEach(warning -> page.alert("Warning: " + warning + "."));
        page.heading("What was found");
        fits.stream()
                .filter(fit -> !fit.result().converged())
                .forEach(fit -> page.alert(fit.label() + " did not converge; do not rely on it."));
        fits.forEach(fit -> fit.result()
                .warnings()
                .forEach(warning -> page.alert("Warning for " + fit.label() + ": " + warning + ".")));
        page.text(SceneFindings.of(scene, scene.centers().get(fits.indexOf(examined))));
        page.contents();
        page.heading("Inputs and centers");
        order.ifPresent(groups -> groups.addTo(page));
        SceneFigures.addAll(page, scene);
        ShapeTables.addTo(page, scene);
        page.table(Tabular.of("fits", "How each center was computed", FitTables.computations(fits)));
        FitTables.remarks(fits, reading).forEach(page::text);
        examination.leftOut().forEach(page::text);
        AnalysisFigures.addTo(page, scene);
        return page;
    }
}
