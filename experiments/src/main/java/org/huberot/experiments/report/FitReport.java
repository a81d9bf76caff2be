package org.huberot.experiments.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.huberot.api.Analysis;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.CutoffChoice;
import org.huberot.api.Findings;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;
import org.huberot.experiments.Fit;
import org.huberot.experiments.FitTables;
import org.huberot.io.Reading;

/** The report of {@code huberot fit}, with the analyses that are quick on data of this kind and size. */
public final class FitReport {
    /** Above this many atoms in all, the analyses that refit hundreds of times are left to {@code huberot analyze}. */
    private static final long MOST_ATOMS_FOR_REFITS = 50_000;

    private static final long MOST_PAIRS_FOR_PLANS = 50_000_000;

    private FitReport() {}

    public static Page of(String title, Reading reading, List<Fit> fits, Context context) {
        Sample sample = reading.sample();
        Page page = new Page(title);
        page.text("Read " + reading.summary() + ".");
        reading.warnings().forEach(warning -> page.alert("Warning: " + warning + "."));
        fits.stream()
                .filter(fit -> !fit.result().converged())
                .forEach(fit -> page.alert(fit.label() + " did not converge; do not rely on it."));
        fits.forEach(fit -> fit.result()
                .cutoffChoice()
                .ifPresent(choice -> choice.warnings().forEach(warning -> page.alert("Warning: " + warning + "."))));

        List<Fit> robust = fits.stream()
                .filter(fit -> fit.result().settings().findCutoff().stream()
                        .anyMatch(cutoff -> cutoff > 0 && Double.isFinite(cutoff)))
                .toList();
        Fit examined = robust.isEmpty() ? fits.get(fits.size() - 1) : robust.get(robust.size() / 2);
        Map<String, Findings> analyses = analyse(sample, examined.result(), context, page);
        Scene scene = new Scene(
                sample,
                sample.size(),
                reading.coordinateNames(),
                fits.stream()
                        .map(fit -> new Scene.Center(
                                fit.label(),
                                fit.result().center(),
                                fit.result().settings(),
                                fit.result()
                                        .cutoffChoice()
                                        .map(CutoffChoice::curve)
                                        .orElse(List.of()),
                                fit.equals(examined) ? analyses : Map.of()))
                        .toList());

        page.heading("Inputs and centers");
        SceneFigures.addAll(page, scene);
        if (sample.dimension() == 1) {
            page.table("centers", FitTables.shapes(fits), "The mean, standard deviation and quantiles of each center.");
        }
        page.table("fits", FitTables.computations(fits), "How each center was computed.");
        FitTables.remarks(fits, sample).forEach(page::text);
        AnalysisFigures.addTo(page, scene);
        return page;
    }

    private static Map<String, Findings> analyse(Sample sample, Barycenter fit, Context context, Page page) {
        long atoms = sample.measures().stream()
                .mapToLong(measure -> measure.support().length)
                .sum();
        boolean exact = fit.settings().get(Parameters.SOLVER).equals("quantile");
        List<String> names = exact && atoms <= MOST_ATOMS_FOR_REFITS && sample.weighted().length > 1
                ? List.of("outliers", "bands", "influence", "efficiency", "breakdown")
                : atoms * (exact ? sample.size() : fit.center().size()) <= MOST_PAIRS_FOR_PLANS
                        ? List.of("outliers")
                        : List.of();
        Map<String, Findings> analyses = new LinkedHashMap<>();
        for (String name : names) {
            try {
                Findings findings = context.plugins()
                        .get(Analysis.class, name)
                        .analyze(
                                sample,
                                context.withCutoffOf(fit)
                                        .withSettings(context.withCutoffOf(fit)
                                                .settings()
                                                .with("replicates", 200)));
                analyses.put(
                        name,
                        findings.converged()
                                ? findings
                                : findings.withNote("a fit behind this analysis did not converge"));
            } catch (InvalidInputException e) {
                page.text("The analysis " + name + " is left out: " + e.getMessage() + ".");
            }
        }
        return analyses;
    }
}
