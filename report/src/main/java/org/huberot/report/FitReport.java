package org.huberot.report;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.huberot.api.Analysis;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.CutoffChoice;
import org.huberot.api.Findings;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;
import org.huberot.experiments.Scene;
import org.huberot.experiments.config.ReportOptions;
import org.huberot.io.Reading;

/** The report of {@code huberot fit}, with the analyses that are quick on data of this kind and size. */
public final class FitReport {
    private static final String REPLICATES = "replicates";
    private static final int FEW_REPLICATES = 200;

    private FitReport() {}

    public static Page of(String title, Reading reading, List<Fit> fits, Context context) {
        Sample sample = reading.sample();
        List<Fit> robust = fits.stream()
                .filter(fit -> fit.result().settings().findCutoff().stream()
                        .anyMatch(cutoff -> cutoff > 0 && Double.isFinite(cutoff)))
                .toList();
        Fit examined = robust.isEmpty() ? fits.get(fits.size() - 1) : robust.get(robust.size() / 2);
        List<String> leftOut = new ArrayList<>();
        boolean grouped = !reading.groups().isEmpty();
        Map<String, Findings> analyses = grouped ? Map.of() : analyse(sample, examined.result(), context, leftOut);
        if (grouped) {
            leftOut.add(
                    "The analyses are left out; huberot analyze with the same --group-by gives them for each group.");
        }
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
                                        fit.result().settings(),
                                        context.estimator().loss(),
                                        fit.result()
                                                .cutoffChoice()
                                                .map(CutoffChoice::curve)
                                                .orElse(List.of()),
                                        fit.equals(examined) ? analyses : Map.of()))
                        .toList());

        Page page = new Page(title, new Naming(ReportOptions.NONE), new Looks(scene.centers()));
        page.heading("What was run");
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Data", reading.summary());
        facts.put("Contamination", "none was added");
        facts.put("Centers", fits.stream().map(Fit::label).collect(Collectors.joining(", ")));
        facts.put("Seed", String.valueOf(context.settings().get(Parameters.SEED)));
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
        SceneFigures.addAll(page, scene);
        FitTables.shapes(fits)
                .ifPresent(table -> page.table(Tabular.of(
                        "centers",
                        sample.isOnLine()
                                ? "The mean, standard deviation and quantiles of each center"
                                : "Where each center lies",
                        table)));
        page.table(Tabular.of("fits", "How each center was computed", FitTables.computations(fits)));
        FitTables.remarks(fits, reading).forEach(page::text);
        leftOut.forEach(page::text);
        AnalysisFigures.addTo(page, scene);
        return page;
    }

    private static Map<String, Findings> analyse(Sample sample, Barycenter fit, Context context, List<String> leftOut) {
        Context refit = context.withCutoffOf(fit);
        Map<Analysis, Integer> priorities = new LinkedHashMap<>();
        for (Analysis analysis : context.plugins().all(Analysis.class)) {
            priorities.put(analysis, refit.call(analysis, own -> analysis.reportPriority(sample, fit, own)));
        }
        List<Analysis> quick = priorities.entrySet().stream()
                .filter(each -> each.getValue() > 0)
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .map(Map.Entry::getKey)
                .toList();
        Map<String, Findings> analyses = new LinkedHashMap<>();
        for (Analysis analysis : quick) {
            String name = analysis.name();
            try {
                Findings findings = refit.withSettings(refit.settings().with(name + "." + REPLICATES, FEW_REPLICATES))
                        .call(analysis, own -> analysis.analyze(sample, own));
                analyses.put(
                        name,
                        findings.converged()
                                ? findings
                                : findings.withNote("a fit behind this analysis did not converge"));
            } catch (InvalidInputException e) {
                leftOut.add("The analysis " + name + " is left out: " + e.getMessage() + ".");
            }
        }
        return analyses;
    }
}
