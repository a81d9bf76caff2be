package org.huberot.cli;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.huberot.api.Analysis;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Diagnostic;
import org.huberot.api.Findings;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameters;
import org.huberot.api.Plugin;
import org.huberot.api.Sample;
import org.huberot.io.Reading;
import org.huberot.report.Fit;
import org.huberot.report.FitReport;

/** Runs, for the report of a fit, the analyses that are quick on data of this kind and size. */
final class QuickAnalyses {
    private static final String REPLICATES = "replicates";
    private static final int FEW_REPLICATES = 200;

    private QuickAnalyses() {}

    /** Of a path, the middle one of the robust fits is examined. */
    static FitReport.Examination of(Reading reading, List<Fit> fits, Context context) {
        List<Fit> robust = fits.stream()
                .filter(fit -> fit.facts().cutoff().stream().anyMatch(cutoff -> cutoff > 0 && Double.isFinite(cutoff)))
                .toList();
        Fit examined = robust.isEmpty() ? fits.get(fits.size() - 1) : robust.get(robust.size() / 2);
        if (!reading.groups().isEmpty()) {
            return new FitReport.Examination(
                    examined,
                    Map.of(),
                    List.of(
                            "The analyses are left out; huberot analyze with the same `--group-by` gives them for each group."));
        }
        List<String> leftOut = new ArrayList<>();
        return new FitReport.Examination(
                examined, analyse(reading.sample(), examined.result(), context, leftOut), leftOut);
    }

    private static Map<String, Findings> analyse(Sample sample, Barycenter fit, Context context, List<String> leftOut) {
        Context refit = context.withCutoffOf(fit);
        Map<Analysis, Integer> priorities = new LinkedHashMap<>();
        for (Analysis analysis : context.plugins().all(Analysis.class)) {
            boolean applies = fit.facts().get(Diagnostic.SCALES).isEmpty()
                    || analysis.parameters().contains(Parameters.STANDARDIZE);
            priorities.put(
                    analysis, applies ? refit.call(analysis, own -> analysis.reportPriority(sample, fit, own)) : 0);
        }
        List<Analysis> quick = priorities.entrySet().stream()
                .filter(each -> each.getValue() > 0)
                .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
                .map(Map.Entry::getKey)
                .toList();
        String others = priorities.keySet().stream()
                .filter(analysis -> !quick.contains(analysis))
                .map(Plugin::name)
                .collect(Collectors.joining(", "));
        leftOut.add(
                "These analyses would be slow here, need more input or do not apply, and are left to huberot analyze: "
                        + others + ".");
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
