package org.huberot.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.huberot.experiments.Studies;
import org.huberot.experiments.Studies.Finished;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyTrendFigureTest {
    @TempDir
    Path folder;

    private Finished draw(String config) throws IOException {
        Finished run = Studies.in(folder).run("version: 1\n" + config);
        assertThat(StudyReportTest.draw(run)).isEmpty();
        return run;
    }

    /** The cells of the figure's rows for one series at the median: panel, series, part, x and y. */
    private static List<String[]> medians(Finished run, String series) throws IOException {
        return Files.readAllLines(run.file("figures/predictions.csv")).stream()
                .filter(line -> line.startsWith("level 0.5," + series + ","))
                .map(line -> line.split(",", -1))
                .toList();
    }

    @Test
    void predictionsTruthAndInputsAreDrawnAgainstTheCovariate() throws IOException {
        Finished run = draw("""
                data: {generator: trend, mean: 1, slope: 2, points: 3}
                splits: {train: {size: 12}}
                estimators: [mean]
                """);
        for (String series : List.of("mean", "truth", "inputs")) {
            assertThat(medians(run, series))
                    .hasSize(series.equals("inputs") ? 12 : 11)
                    .allSatisfy(cells -> assertThat(Double.parseDouble(cells[4]))
                            .isCloseTo(1 + 2 * Double.parseDouble(cells[3]), within(1e-9)));
        }
    }

    @Test
    void categoriesOfAFileAreDrawnByName() throws IOException {
        Files.writeString(folder.resolve("sites.csv"), "id,site,value\na,north,0\nb,north,2\nc,south,10\nd,south,14\n");
        Finished run = draw("data: {path: sites.csv, id: id, covariates: site}\nestimators: [mean]");
        assertThat(medians(run, "mean").stream()
                        .map(cells -> cells[3] + " " + Math.round(Double.parseDouble(cells[4]))))
                .containsExactly("north 1", "south 12");
    }

    @Test
    void cloudsAreDrawnWithTheCovariatesOfTheirPredictions() throws IOException {
        StringBuilder rows = new StringBuilder("id,dose,x,y\n");
        for (int dose = 0; dose <= 8; dose++) {
            rows.append("p" + dose + "," + dose + "," + dose + ",0\np" + dose + "," + dose + "," + dose + ",3\n");
        }
        Files.writeString(folder.resolve("clouds.csv"), rows);
        Finished run = draw(
                "data: {path: clouds.csv, id: id, covariates: dose}\nestimators: [{name: mean, regressor: local, bandwidth: 2}]");
        assertThat(Files.readString(run.file("report.html")).replace("&#x3D;", "="))
                .contains("the predictions at dose = 4.");
        assertThat(run.file("figures/predictions.svg")).exists();
    }
}
