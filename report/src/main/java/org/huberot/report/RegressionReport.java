package org.huberot.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.huberot.api.Covariates;
import org.huberot.api.Findings;
import org.huberot.api.Regression;
import org.huberot.experiments.config.ReportOptions;
import org.huberot.io.Reading;

/** The report of {@code huberot regress}. */
public final class RegressionReport {
    private RegressionReport() {}

    /**
     * The page of a fitted model.
     *
     * @param covariates a row for each input
     * @param findings those of the model; what they lack is left out of the page
     * @param at the points at which predictions were asked for, which may be none
     */
    public static Page of(
            String title, Reading reading, Covariates covariates, Regression model, Findings findings, Covariates at) {
        Page page = new Page(title, new Naming(ReportOptions.NONE), new Looks(List.of()));
        page.heading("What was run");
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Data", reading.summary());
        facts.put("Covariates", String.join(", ", covariates.names()));
        findings.values()
                .forEach((name, value) -> facts.put(Display.sentence(Display.words(name)), Display.cell(value)));
        page.facts(facts);
        reading.warnings().forEach(warning -> page.alert("Warning: " + warning + "."));
        page.heading("What was found");
        if (!findings.converged()) {
            page.alert("The model did not converge; do not rely on it.");
        }
        findings.notes().forEach(note -> page.text(Display.sentence(note) + "."));
        findings.tables()
                .forEach((name, table) -> page.table(Tabular.of(name, Display.sentence(Display.words(name)), table)));
        return page;
    }
}
