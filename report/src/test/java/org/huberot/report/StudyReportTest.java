package org.huberot.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.huberot.experiments.Studies;
import org.huberot.experiments.Studies.Finished;
import org.huberot.io.OutputFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyReportTest {
    /** Clean inputs are all alike, so the mean of ten with two moved by s in a share t of their mass is 0.2 s √t from them. */
    private static final String STUDY = """
            version: 1
            replicates: 3
            data: {generator: gaussian, mean: 0, points: 10}
            contamination: {shift: 1}
            splits: {train: {size: 10}}
            estimators: [mean, {name: huber, cutoff: 0.1}]
            metrics: [{name: w2, label: error, split: clean-mean}]
            sweep:
              splits.train.share: [0, 0.2]
              contamination.tail: [0.5, 0.1]
              contamination.shift: [10, 1000, 100]
            """;

    @TempDir
    Path folder;

    /** Draws the report into the folder of the run, and returns the warnings of both. */
    static List<String> draw(Finished run) {
        List<String> warnings = new ArrayList<>(run.warnings());
        warnings.addAll(StudyReport.of(run.result()).write(OutputFile.at(run.file("report.html")), run.folder()));
        return warnings;
    }

    private List<String> run(String config) throws IOException {
        return draw(Studies.in(folder).into("out").run(config));
    }

    private String read(String file) throws IOException {
        return Files.readString(folder.resolve("out").resolve(file)).replace("&#x3D;", "=");
    }

    @Test
    void sweepIsDrawnWholeWithOneTableAndPicturesOfContamination() throws IOException {
        run(STUDY);
        List<String> plotted = read("figures/sweep-error-along-contamination-shift.csv")
                .lines()
                .skip(1)
                .toList();
        assertThat(plotted).hasSize(24);
        String row = "\"contaminated share = 0.2, contamination tail = 0.1\",mean,,100.0,";
        assertThat(plotted)
                .filteredOn(line -> line.startsWith(row))
                .singleElement()
                .satisfies(line -> assertThat(
                                Double.parseDouble(line.substring(row.length()).split(",", -1)[0]))
                        .isCloseTo(20 * Math.sqrt(0.1), within(1e-9)));
        assertThat(folder.resolve("out/tables").toFile().list())
                .containsExactlyInAnyOrder("error.tex", "slopes-error.tex", "fits.tex");
        assertThat(read("tables/error.tex"))
                .contains(
                        "contaminated\\\\share",
                        "shift\\end{tabular} & mean & huber",
                        "0.2 & 0.1 & 100 & $6.32$ & $\\mathbf{0.00791}$");
        assertThat(read("report.html"))
                .containsSubsequence(
                        "What was run",
                        "generator: gaussian",
                        "What was found",
                        "Against huber, mean is lower in 0 and higher in 6",
                        "Contents",
                        "the first replicate for contaminated share = 0.2, contamination tail = 0.5, contamination shift = 10.");
        Set<String> drawings = new HashSet<>();
        for (String file : folder.resolve("out/figures").toFile().list((parent, name) -> name.endsWith(".png"))) {
            assertThat(drawings.add(read("figures/" + file.replace(".png", ".svg"))))
                    .as("%s is new", file)
                    .isTrue();
            assertThat(folder.resolve("out/figures/" + file.replace(".png", ".pdf")))
                    .isNotEmptyFile();
            assertThat(read("figures/" + file.replace(".png", ".csv"))).startsWith("panel,series");
        }
    }

    @Test
    void finishedRunIsDrawnAgainWithOtherLabelsScalesAndPictures() throws IOException {
        run(STUDY);
        String tasks = read("tasks.log");
        String figure = "figures/sweep-error-along-contamination-shift.svg";
        assertThat(read(figure)).contains(">0.01<").doesNotContain(">400<");
        List<String> warnings = run(STUDY + """
                report:
                  labels: {error: error (km), eror: slip}
                  scales: {error: linear, contamination.shift: linear}
                  show: {contamination.shift: 1e2, contamination.tail: 0.1, splits.train.share: 0.7, shift: 1}
                """);
        assertThat(read("tasks.log")).isEqualTo(tasks);
        assertThat(String.join("\n", warnings))
                .contains(
                        "line 13: the label for 'eror' had no effect",
                        "unknown swept key 'shift'",
                        "unknown value of splits.train.share '0.7'")
                .doesNotContain("for 'error'");
        assertThat(read(figure)).contains(">error (km)<", ">400<").doesNotContain(">0.01<");
        assertThat(read("report.html"))
                .contains(
                        "replicate for contaminated share = 0.2, contamination tail = 0.1, contamination shift = 100.");
    }

    @Test
    void replicatesAndPathsGetTheirFiguresFromTheStoredValues() throws IOException {
        run("""
                version: 1
                replicates: 21
                data: {generator: gaussian, points: 3}
                splits: {train: {size: 5}}
                estimators: [{name: huber, cutoff: [inf, 0, 0.5]}]
                metrics: [squared-error]
                """);
        List<Double> errors = read("results.csv")
                .lines()
                .filter(line -> line.contains(",huber,0.5,squared-error,"))
                .map(line -> Double.valueOf(line.split(",", -1)[5]))
                .sorted()
                .toList();
        assertThat(read("figures/replicates-squared-error.csv"))
                .contains(
                        "median," + errors.get(10) + ",huber c=0.5",
                        "huber c=0.5," + errors.get(5) + "," + errors.get(15));
        List<String[]> path = read("figures/path-squared-error.csv")
                .lines()
                .skip(1)
                .map(line -> line.split(",", -1))
                .toList();
        assertThat(path).extracting(cells -> cells[3]).containsExactly("0", "0.5", "∞");
        assertThat(Double.valueOf(path.get(1)[4]))
                .isCloseTo(
                        errors.stream()
                                .mapToDouble(Double::doubleValue)
                                .average()
                                .orElseThrow(),
                        within(1e-12));
    }

    @Test
    void analysisOfEveryReplicateIsDrawnAlongASweep() throws IOException {
        run("""
    version: 1
    replicates: 4
    data: {generator: gaussian, points: 3}
    splits: {train: {size: 8}}
    estimators: [{name: huber, cutoff: 100}]
    analyses: [{name: influence, levels: [0.5], every-replicate: true}]
    sweep: {estimators.huber.cutoff: [100, 200]}
    """);
        assertThat(folder.resolve("out/figures").toFile().list())
                .contains("sweep-influence-influence.png", "sweep-influence-grosserrorsensitivity.png");
    }

    @Test
    void failedTasksAreCountedOnThePage() throws IOException {
        draw(Studies.in(folder).into("out").attempt("""
                version: 1
                replicates: 6
                data: {generator: gaussian, points: 3}
                splits: {train: {size: 4}}
                estimators: [mean, {name: huber, cutoff: 1, solver: quantile, cost: truncated}]
                """));
        assertThat(read("report.html")).contains("6 failed");
    }
}
