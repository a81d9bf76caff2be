package org.huberot.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.huberot.api.Estimator;
import org.huberot.api.Findings;
import org.huberot.api.LineMeasure;
import org.huberot.api.Sample;
import org.huberot.experiments.Scene;
import org.huberot.experiments.config.ReportOptions;
import org.huberot.io.OutputFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AnalysisFiguresTest {
    @TempDir
    Path folder;

    private Path figures(String name, Findings findings) {
        Sample sample = Sample.of(LineMeasure.fromSamples(0), LineMeasure.fromSamples(1));
        Scene.Center center = new Scene.Center(
                "c",
                sample.measure(0),
                OptionalDouble.empty(),
                Optional.of(Estimator.Loss.UNSTATED),
                Optional.empty(),
                List.of(),
                Map.of(name, findings));
        Page page = new Page("", new Naming(ReportOptions.NONE), new Looks(List.of()));
        AnalysisFigures.addTo(page, new Scene(sample, 2, List.of("value"), List.of(), List.of(center)));
        page.write(OutputFile.at(folder.resolve(name + ".html")), folder.resolve(name));
        return folder.resolve(name).resolve("figures");
    }

    @Test
    void figureFollowsTheNamesOfColumnsAndNotTheirOrderOrTheAnalysis() {
        Findings ranking = Findings.EMPTY.withTable("outliers", List.of("ids"), List.of(List.of("1"), List.of("2")));
        Path usual = figures(
                "outliers",
                ranking.withTable(
                        "clipped",
                        List.of("ids", "fromLevel", "toLevel", "side"),
                        List.of(List.of("2", 0.2, 0.7, "above"))));
        Path other = figures(
                "mine",
                ranking.withTable(
                        "clipped",
                        List.of("side", "extra", "toLevel", "ids", "fromLevel"),
                        List.of(List.of("above", 9, 0.7, "2", 0.2))));
        assertThat(other.resolve("clipped-c.png")).hasSameBinaryContentAs(usual.resolve("clipped-c.png"));
    }

    @Test
    void flaggedInputsAreNamedAsSuch() {
        figures(
                "outliers",
                Findings.EMPTY
                        .withTable(
                                "outliers", List.of("ids", "flagged"), List.of(List.of("2", true), List.of("1", false)))
                        .withTable(
                                "clipped",
                                List.of("ids", "fromLevel", "toLevel", "side"),
                                List.of(List.of("2", 0.2, 0.7, "above"))));
        assertThat(folder.resolve("outliers.html"))
                .content()
                .contains("2 (flagged)")
                .doesNotContain("1 (flagged)");
    }

    @Test
    void findingsThatFitNoFigureGetTheirTable() {
        assertThat(figures("bands", Findings.EMPTY.withTable("bands", List.of("colour"), List.of(List.of("mauve")))))
                .isEmptyDirectory();
        assertThat(folder.resolve("bands.html")).content().contains("mauve");
    }
}
