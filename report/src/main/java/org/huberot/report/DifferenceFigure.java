package org.huberot.report;

import java.awt.Color;
import java.util.ArrayList;
import java.util.List;
import org.huberot.api.Findings;
import org.huberot.report.figure.Axis;
import org.huberot.report.figure.Figure;
import org.huberot.report.figure.Layer;
import org.huberot.report.figure.Layer.Mark;
import org.huberot.report.figure.Panel;
import org.huberot.report.figure.Series;

/** The differences between the quantiles of groups, each in a panel with its band and the line of no difference. */
final class DifferenceFigure {
    static final List<String> COLUMNS = List.of("group", "levels", "difference", "lower", "upper");

    private DifferenceFigure() {}

    static void addTo(Page page, String name, Findings findings) {
        Findings.Table all = findings.table("differences");
        Object reference = findings.values().getOrDefault("reference", "the first group");
        List<Panel> panels = new ArrayList<>();
        for (Object group : all.column("group").stream().distinct().toList()) {
            Findings.Table table = new Findings.Table(
                    all.columns(),
                    all.rows().stream()
                            .filter(row ->
                                    row.get(all.columns().indexOf("group")).equals(group))
                            .toList());
            Series look = Series.solid("difference", Looks.BLUE, 1.2);
            panels.add(Panel.of(
                    List.of(group + " minus " + reference),
                    List.of(
                            Layer.band(
                                    look.faded(60).named("simultaneous band"),
                                    AnalysisFigures.column(table, "levels"),
                                    AnalysisFigures.column(table, "lower"),
                                    AnalysisFigures.column(table, "upper")),
                            Layer.of(
                                    Mark.LINE,
                                    new Series(
                                            "no difference", Color.BLACK, List.of(3.0, 3.0), Series.Marker.CIRCLE, 0.6),
                                    new double[] {0, 1},
                                    new double[] {0, 0}),
                            AnalysisFigures.byLevel(look, table, "difference"))));
        }
        page.figure(
                name,
                Figure.of(AnalysisFigures.LEVELS, Axis.linear("difference of the quantiles"), panels, panels.size()),
                "The difference between the centers at each level. The band holds for all that is shown at once, so the groups differ wherever it leaves out zero.");
    }
}
