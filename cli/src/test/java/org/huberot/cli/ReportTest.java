package org.huberot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ReportTest {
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

    private Run run(String config) throws IOException {
        return Run.of("run", Files.writeString(folder.resolve("study.yaml"), config), "--out", folder.resolve("out"));
    }

    private String read(String file) throws IOException {
        return Files.readString(folder.resolve("out").resolve(file)).replace("&#x3D;", "=");
    }

    @Test
    void sweepIsDrawnWholeWithOneTableAndPicturesOfContamination() throws IOException {
        run(STUDY).expect(0);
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
                .containsExactlyInAnyOrder("error.tex", "slopes-error.tex");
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
        run(STUDY).expect(0);
        String tasks = read("tasks.log");
        String figure = "figures/sweep-error-along-contamination-shift.svg";
        assertThat(read(figure)).contains(">0.01<").doesNotContain(">400<");
        Run again = run(STUDY + """
                report:
                  labels: {error: error (km), eror: slip}
                  scales: {error: linear, contamination.shift: linear}
                  show: {contamination.shift: 1e2, contamination.tail: 0.1, splits.train.share: 0.7, shift: 1}
                """).expect(0);
        assertThat(read("tasks.log")).isEqualTo(tasks);
        assertThat(again.err())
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

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            report: {label: {}} ~ did you mean 'labels'
            report: {labels: [a]} ~ 'labels' is a block
            report: {scales: {error: ln}} ~ unknown scale 'ln'
            scenarios: {a: {report.labels.error: e}} ~ a study has one report
            """)
    void faultInTheReportBlockStopsTheRunBeforeAnyWork(String line, String message) throws IOException {
        assertThat(run(STUDY + line).expect(2).err()).contains("line 12", message);
        assertThat(folder.resolve("out")).doesNotExist();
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
                """).expect(0);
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

    @ParameterizedTest
    @ValueSource(strings = {"", " --positions unit"})
    void clockTimesOfTheHeaderLabelTheAxis(String positions) throws IOException {
        Path data = Files.writeString(
                folder.resolve("day.csv"), "id,18:00-21:00,21:00-00:00,00:00-03:00\na,1,2,1\nb,2,1,2\n");
        Files.createDirectory(folder.resolve("out"));
        Run.of("fit", data, "--cutoff inf" + positions + " --report", folder.resolve("out/day.html"))
                .expect(0);
        assertThat(read("day-files/figures/densities.svg")).contains(">time of day<", ">00:00<", ">22:00<");
        assertThat(read("day.html")).contains("lies on average at 22:30");
    }

    /** With five of eleven inputs far off, a resample often holds a majority of them, which the formula cannot foresee. */
    @Test
    void reportSaysWhereTheFormulaAndResamplingDisagree() throws IOException {
        Files.createDirectory(folder.resolve("out"));
        Path split = Files.writeString(
                folder.resolve("split.csv"),
                IntStream.range(0, 11)
                        .mapToObj(k -> "d" + k + "," + (k < 6 ? k / 10.0 : 100) + "\n")
                        .collect(Collectors.joining("", "id,value\n", "")));
        Run.of("fit", split, "--cutoff 1 --report", folder.resolve("out/split.html"))
                .expect(0);
        assertThat(read("split.html"))
                .contains("the formula and resampling disagree at 19 of 19 levels", "With 11 inputs");
        Run.of("fit", split, "--cutoff 1000 --report", folder.resolve("out/mean.html"))
                .expect(0);
        assertThat(read("mean.html")).contains("figures/efficiency").doesNotContain("disagree");
    }

    @Test
    void charactersThatAFormatCannotShowAreWarnedOf() throws IOException {
        Path data = Files.writeString(
                folder.resolve("ids.csv"), "id,value\na,1\nb,2\n" + Character.toString(0x5ABCD) + ",9\n");
        assertThat(Run.of("fit", data, "--cutoff 1 --report", folder.resolve("page.html"))
                        .expect(0)
                        .err())
                .contains("no glyph for", "U+5ABCD", "pdfLaTeX cannot set some characters of outliers-huber-c-1.tex");
    }
}
