package org.huberot.report;

import java.util.List;
import java.util.Optional;
import org.huberot.experiments.Scene;
import org.huberot.experiments.study.ResultCell;
import org.huberot.experiments.study.StudyResult;
import org.huberot.experiments.study.Summary;

/** The report of {@code huberot run}. */
public final class StudyReport {

    private StudyReport() {}

    public static Page of(StudyResult result) {
        Summary summary = result.summary();
        Optional<Scene> firstDraw = result.firstDraw();
        Optional<Scene> groups = result.groups();
        Page page = new Page(result.title());
        result.inputs().forEach(input -> page.text("Read " + input + "."));
        result.warnings().forEach(warning -> page.alert("Warning: " + warning + "."));
        if (summary.problems().isEmpty()) {
            page.text(summary.verdict());
        } else {
            page.alert(summary.verdict());
            summary.problems().forEach(page::alert);
        }
        groups.ifPresent(scene -> {
            page.heading("The first " + scene.centers().size() + " groups");
            SceneFigures.addCenters(page, scene, "groups");
        });
        ResultCell first = summary.cells().get(0);
        firstDraw.ifPresent(scene -> {
            page.heading("Inputs and centers");
            if (first.replicates() > 1 || !first.title().isEmpty()) {
                page.text("The pictures and analyses show the first replicate"
                        + (first.title().isEmpty() ? "" : " for " + first.title()) + ".");
            }
            SceneFigures.addAll(page, scene);
        });
        page.heading("Comparison");
        StudyTables.truths(summary).forEach(page::text);
        StudyTables.of(summary).forEach(each -> page.table(each.name(), each.table(), each.caption() + "."));
        SweepFigures.addTo(page, summary);
        List<StudyTables.Captioned> details = StudyTables.beyondOverview(summary);
        if (!details.isEmpty()) {
            page.heading("The first cells in full");
            details.forEach(each -> page.table(each.name(), each.table(), each.caption() + "."));
            page.text("summary.json and results.csv hold all " + summary.cells().size() + " cells.");
        }
        summary.notes().forEach(page::text);
        firstDraw.ifPresent(scene -> AnalysisFigures.addTo(page, scene));
        return page;
    }
}
