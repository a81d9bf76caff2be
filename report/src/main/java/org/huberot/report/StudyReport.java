package org.huberot.report;

import java.util.List;
import org.huberot.experiments.Scene;
import org.huberot.experiments.config.Keys;
import org.huberot.experiments.study.StudyResult;
import org.huberot.experiments.study.Summary;

/** The report of {@code huberot run}. */
public final class StudyReport {
    private StudyReport() {}

    public static Page of(StudyResult result) {
        Summary summary = result.summary();
        Page page = new Page(
                result.config().require(Keys.TITLE),
                new Naming(result.options()),
                new Looks(result.firstDraw().map(Scene::centers).orElse(List.of())));
        page.heading("What was run");
        page.facts(StudySetup.of(result));
        result.warnings().forEach(warning -> page.alert("Warning: " + warning + "."));

        page.heading("What was found");
        if (!summary.problems().isEmpty()) {
            page.alert(summary.verdict());
            summary.problems().forEach(page::alert);
        }
        List<List<String>> findings = StudyFindings.of(summary, page.naming);
        findings.forEach(page::points);
        result.firstDraw()
                .filter(scene -> findings.isEmpty() && result.trend().isEmpty())
                .ifPresent(scene -> page.text("In the draw that the pictures show: "
                        + SceneFindings.of(scene, scene.centers().get(0))));
        StudyTables.cutoffSentence(summary).ifPresent(page::text);
        page.contents();

        result.firstDraw().ifPresent(scene -> {
            page.heading(result.trend().isPresent() ? "Inputs and predictions" : "Inputs and centers");
            String setting = page.naming.setting(summary.sweptKeys(), result.shown());
            if (result.shown().replicates() > 1 || !setting.isEmpty()) {
                page.text((result.trend().isPresent() ? "These pictures" : "These pictures, and those of the analyses,")
                        + " show the first replicate" + (setting.isEmpty() ? "" : " for " + setting) + ".");
            }
            if (result.trend().isPresent()) {
                StudyTrendFigure.addTo(page, scene, result.trend().get());
                return;
            }
            SceneFigures.addAll(page, scene);
            if (ShapeTables.isCloud(scene.centers().get(0).measure())) {
                SceneFindings.spreads(scene.centers()).ifPresent(page::text);
                ShapeTables.addTo(page, scene);
            }
        });
        result.groups().ifPresent(scene -> {
            page.heading("The first " + scene.centers().size() + " groups");
            SceneFigures.addCenters(page, scene, "groups");
        });
        FrontierFigure.addTo(page, result);
        addComparison(page, result);
        result.firstDraw().ifPresent(scene -> AnalysisFigures.addTo(page, scene));
        page.heading("How the centers were computed");
        if (!summary.computations().rows().isEmpty()) {
            page.table(Tabular.of(
                    "fits",
                    "What made the fits of each estimator, over all settings and replicates",
                    summary.computations()));
        }
        summary.notes().forEach(page::text);
        return page;
    }

    /** A section for each metric and for each analysis that can be compared, with its figures and its tables. */
    private static void addComparison(Page page, StudyResult result) {
        SweepFigures sweep = new SweepFigures(page, result.summary());
        StudyTables tables = new StudyTables(result.summary(), page.naming);
        for (Quantities.Family family : Quantities.of(result.summary())) {
            page.heading(
                    Display.sentence(page.naming.of(family.label())) + (family.isMetric() ? "" : ", across the study"));
            for (String quantity : family.quantities()) {
                sweep.add(quantity, family.isMetric());
                if (quantity.equals(family.label())) {
                    ReplicateFigures.addTo(page, result, quantity, sweep.hasAxis());
                }
                tables.of(quantity).ifPresent(page::table);
            }
        }
        page.heading("Slopes");
        tables.slopes().forEach(page::table);
        page.heading("Chosen cutoffs");
        tables.cutoffs().ifPresent(page::table);
    }
}
