package org.huberot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Studies that score estimators against a truth. */
class ComparisonTest {
    private static final String CASES = "src/test/resources/cases/";

    @TempDir
    Path folder;

    private Run attempt(String config, Object... more) throws IOException {
        Path file = Files.writeString(folder.resolve("study.yaml"), "version: 1\n" + config);
        return Run.of(Stream.concat(
                        Stream.of("run", file, "--json --out", Files.createTempDirectory(folder, "out")),
                        Stream.of(more))
                .toArray());
    }

    private JsonNode study(String config, Object... more) throws IOException {
        return attempt(config, more).expect(0).json();
    }

    private JsonNode run(String command) throws IOException {
        return Run.of("run", command, "--json --out", folder.resolve("out"))
                .expect(0)
                .json();
    }

    private static JsonNode row(JsonNode cell, String estimator, String metric) {
        return cell.get("statistics")
                .valueStream()
                .filter(row -> row.get("estimator").asText().equals(estimator)
                        && row.get("metric").asText().equals(metric))
                .findAny()
                .orElseThrow();
    }

    private static double mean(JsonNode cell, String estimator, String metric) {
        return row(cell, estimator, metric).get("mean").asDouble();
    }

    private static void assertWithinMonteCarloError(JsonNode row, double expected) {
        assertThat(row.get("mean").asDouble())
                .as(row.toString())
                .isCloseTo(expected, within(3.5 * row.get("standardError").asDouble()));
    }

    @Test
    void equalCentersGetEqualScoresAndBlurIsNoAdvantage() throws IOException {
        JsonNode same = run(CASES + "same-center.yaml").at("/cells/0");
        assertThat(mean(same, "a", "cross-validation"))
                .isEqualTo(mean(same, "b", "cross-validation"))
                .isEqualTo(mean(same, "c", "cross-validation"));
        JsonNode blurred = study(
                        Files.readString(Path.of(CASES + "blurred-yardstick.yaml"))
                                .replace("version: 1", ""),
                        "--set data.path=" + Run.MNIST)
                .at("/cells/0");
        assertThat(mean(blurred, "blurred", "clean-mean-w2"))
                .isGreaterThan(5 * mean(blurred, "sharp", "clean-mean-w2"));
        assertThat(mean(blurred, "huberBlurred", "clean-mean-w2"))
                .isGreaterThan(mean(blurred, "huberSharp", "clean-mean-w2"));
    }

    @Test
    void twoAnalysesOfOneNameAreToldApart() throws IOException {
        JsonNode cell = run(CASES + "two-influences.yaml").at("/cells/0");
        assertThat(mean(cell, "huber", "influence.contamination")).isEqualTo(0.01);
        assertThat(mean(cell, "huber", "influence-2.contamination")).isEqualTo(0.4);
    }

    /** Under translations a center is one number, so the summary can be worked out from the column of means. */
    @Test
    void errorSplitsIntoBiasAndVarianceAsTheReplicatesSay() throws IOException {
        Files.writeString(folder.resolve("split.yaml"), """
    version: 1
    replicates: 300
    data: {generator: gaussian, mean: "normal(2, 1)", points: 5}
    contamination: {shift: 10}
    splits: {train: {size: 20, share: 0.1}}
    estimators: [mean, median]
    metrics: [squared-error, mean]
    """);
        JsonNode cell = run(folder.resolve("split.yaml").toString()).at("/cells/0");
        Function<String, double[]> errors = estimator -> lines(folder.resolve("out/results.csv")).stream()
                .map(line -> line.split(",", -1))
                .filter(cells -> cells[1].equals(estimator) && cells[3].equals("mean"))
                .mapToDouble(cells -> Double.parseDouble(cells[5]) - 2)
                .toArray();
        double[] ofMean = errors.apply("mean");
        double bias = Arrays.stream(ofMean).average().orElseThrow();
        double variance = Arrays.stream(ofMean)
                        .map(error -> (error - bias) * (error - bias))
                        .sum()
                / 299;
        assertThat(mean(cell, "mean", "squared-error.variance")).isCloseTo(variance, within(1e-12));
        assertThat(mean(cell, "mean", "squared-error.bias-squared"))
                .isCloseTo(bias * bias - variance / 300, within(1e-12));
        assertThat(mean(cell, "median", "squared-error.efficiency"))
                .isCloseTo(
                        Arrays.stream(ofMean).map(x -> x * x).sum()
                                / Arrays.stream(errors.apply("median"))
                                        .map(x -> x * x)
                                        .sum(),
                        within(1e-10));
        assertWithinMonteCarloError(row(cell, "mean", "squared-error.bias-squared"), 1);
        assertWithinMonteCarloError(row(cell, "mean", "squared-error.variance"), 0.05);
        // The Gaussian standard errors of a variance and of a squared mean.
        assertThat(row(cell, "mean", "squared-error.variance")
                        .get("standardError")
                        .asDouble())
                .isCloseTo(0.05 * Math.sqrt(2.0 / 299), withinPercentage(30));
        assertThat(row(cell, "mean", "squared-error.bias-squared")
                        .get("standardError")
                        .asDouble())
                .isCloseTo(2 * Math.sqrt(0.05 / 300), withinPercentage(15));
    }

    private static List<String> lines(Path file) {
        try {
            return Files.readAllLines(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void efficiencyAndCoverageOnCleanDataAreThoseOfTheory() throws IOException {
        JsonNode cell = study("""
    replicates: 500
    data: {generator: gaussian, points: 2}
    splits: {train: {size: 100}}
    estimators: [mean, {name: huber, cutoff: 1.345}]
    metrics: [squared-error, {name: coverage, levels: [0.3], confidence: 0.8, replicates: 10}]
    """).at("/cells/0");
        assertWithinMonteCarloError(row(cell, "huber", "squared-error.efficiency"), 0.95);
        assertWithinMonteCarloError(row(cell, "huber", "coverage"), 0.8);
        assertThat(mean(cell, "mean", "coverage.width")).isCloseTo(2 * 1.28155 / 10, withinPercentage(2));
    }

    @Test
    void formulasOfThePaperHoldWithinMonteCarloErrorInTheExample() throws IOException {
        JsonNode cells = Run.of(
                        "run ../examples/inside-vs-outside.yaml --json --set replicates=100 --set sweep.splits.train.share=[0,0.2,0.4]",
                        "--set estimators=[mean,huber,outside-huber] --set estimators.1.label=inside --set estimators.1.cutoff=1.345 --set estimators.2.label=outside --set estimators.2.cutoff=1.345 --out",
                        folder.resolve("out"))
                .expect(0)
                .json()
                .get("cells");
        assertThat(cells).hasSize(12);
        for (JsonNode cell : cells) {
            String scenario = cell.at("/sweep/scenario").asText();
            for (String estimator :
                    scenario.equals("aberrant") ? List.<String>of() : List.of("mean", "inside", "outside")) {
                boolean lower = scenario.equals("two-block");
                assertWithinMonteCarloError(
                        row(cell, estimator, lower ? "lower-squared-error" : "squared-error"),
                        mean(cell, estimator, lower ? "theory.lowerSquaredError" : "theory.squaredError"));
            }
        }
        assertThat(mean(cells.get(4), "outside", "squared-error.efficiency"))
                .as("localized")
                .isLessThan(0.5);
        assertThat(mean(cells.get(10), "outside", "squared-error.efficiency"))
                .as("aberrant")
                .isGreaterThan(1.1);
        assertThat(folder.resolve("out/report.html"))
                .content()
                .contains("The grey lines are the formulas for mean, inside, outside");
        assertThat(folder.resolve("out/results.csv")).content().startsWith("scenario,splits.train.share,replicate,");
    }

    @Test
    void errorFallsAsOneOverTheNumberOfInputs() throws IOException {
        JsonNode slope = study("""
    replicates: 200
    data: {generator: gaussian, points: 1}
    estimators: [mean]
    metrics: [squared-error]
    sweep: {splits.train.size: [2, 8, 32]}
    """).at("/slopes/0");
        assertThat(slope.get("slope").asDouble())
                .isCloseTo(-1, within(3.5 * slope.get("standardError").asDouble()));
        assertThat(slope.get("standardError").asDouble())
                .isCloseTo(Math.sqrt(2.0 / 200) / (Math.sqrt(2) * Math.log(4)), withinPercentage(30));
    }

    @Test
    void truthOfALargeDrawIsAsCloseAsItSays() throws IOException {
        JsonNode cell = study("""
    replicates: 1
    data: {generator: shape, outline: ring, points: 1, centre: "normal(0.5, 0.2)", radius: 1e-9, stroke: 1e-9}
    contamination: {centre: 0.5}
    splits: {train: {size: 1, share: 1}}
    estimators: [mean]
    metrics: [{name: w2, split: truth}]
    """).at("/cells/0");
        // The one input is the population's mean, from which the mean of 200 points is about 0.2 √(2 / 200) away.
        assertThat(cell.at("/truth/method").asText()).contains("200 clean draws");
        assertThat(mean(cell, "mean", "truth-w2")).isPositive().isLessThan(3 * 0.02);
        assertThat(cell.at("/truth/error").asDouble()).isPositive().isLessThan(3 * 0.02);
    }

    @Test
    void truthComesFromAFileOrFromAllCleanInputs() throws IOException {
        Files.writeString(folder.resolve("data.csv"), "id,value\na,0\nb,4\nc,5\n");
        Files.writeString(folder.resolve("center.csv"), "value,mass\n1,1\n");
        String config = "data: {path: data.csv}\nestimators: [median]\nmetrics: [squared-error]\n";
        assertThat(mean(study(config).at("/cells/0"), "median", "squared-error"))
                .isCloseTo(1, within(1e-14));
        assertThat(mean(study(config + "truth: {path: center.csv}").at("/cells/0"), "median", "squared-error"))
                .isCloseTo(9, within(1e-14));
    }

    @Test
    void analysisIsSummedUpOverReplicatesAndDrawnAlongASweep() throws IOException {
        Files.writeString(folder.resolve("sweep.yaml"), """
    version: 1
    replicates: 4
    data: {generator: gaussian, points: 3}
    splits: {train: {size: 8}}
    estimators: [{name: huber, cutoff: 100}]
    analyses: [{name: influence, levels: [0.5], every-replicate: true}]
    sweep: {estimators.huber.cutoff: [100, 200]}
    """);
        JsonNode row = run(folder.resolve("sweep.yaml").toString()).at("/cells/1/tableRows/0");
        assertThat(row.toString()).contains("\"influence.influence\"", "\"n\":4", "\"mean\":200.0", "\"at\":\"0.5\"");
        assertThat(folder.resolve("out/figures").toFile().list())
                .contains("sweep-influence-influence.png", "sweep-influence-grosserrorsensitivity.png");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
    splits: {train: {size: 5, clean: 2}} ~ 2 ~ either 'size' with 'share'
    splits: {train: {size: 5, share: 2}} ~ 2 ~ share must be
    splits: {train: {size: 5, share: 0.5}} ~ 0 ~ is rounded to 3
    scenarios: [a, b] ~ 2 ~ named blocks
    scenarios: {a: {seed: 2}}|sweep: {seed: [1, 2]} ~ 2 ~ cannot set 'seed'
    scenarios: {a: {data.sdd: 2}} ~ 2 ~ did you mean 'sd'
    metrics: [squared-eror] ~ 2 ~ did you mean 'squared-error'
    metrics: [{name: mean, level: 0.2}] ~ 0 ~ the key 'level' had no effect
    truth: {path: absent.csv} ~ 2 ~ no such file
    """)
    void faultyDesignIsNamed(String lines, int code, String message) throws IOException {
        String splits = lines.startsWith("splits") ? "" : "splits: {train: {size: 4, share: 0.25}}\n";
        assertThat(attempt("data: {generator: gaussian, points: 2}\ncontamination: {shift: 1}\nestimators: [mean]\n"
                                + splits + lines.replace('|', '\n'))
                        .expect(code)
                        .err())
                .contains(message);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "breakdown --set sweep.contamination.shift=[1000]",
                "consistency --set sweep.data.points=[64] --set sweep.splits.train.size=[4,16,64]",
                "inside-vs-outside-2d --set data.points=4 --set sweep.splits.train.share=[0,0.3]"
            })
    void comparisonExampleRunsInSmall(String example) throws IOException {
        assertThat(run("../examples/" + example.replaceFirst(" ", ".yaml --set replicates=2 "))
                        .get("warnings"))
                .isEmpty();
        assertThat(folder.resolve("out/report.html"))
                .content()
                .contains(example.startsWith("breakdown") ? "between 10 and 11 of the 20 inputs" : "Monte Carlo");
    }

    @Test
    void progressCountsTasksAndAnnouncesTheReport() {
        ByteArrayOutputStream screen = new ByteArrayOutputStream();
        PrintStream stream = new PrintStream(screen, true, StandardCharsets.UTF_8);
        Main.run(
                List.of(
                        "run",
                        CASES + "same-center.yaml",
                        "--out",
                        folder.resolve("out").toString()),
                new Terminal(stream, stream, true));
        assertThat(screen.toString(StandardCharsets.UTF_8))
                .containsPattern("3/3 \\(\\d:\\d\\d:\\d\\d / 0:00:00\\)")
                .contains("writing the report");
    }
}
