package org.huberot.experiments.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.huberot.experiments.Studies;
import org.huberot.experiments.Studies.Finished;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Studies that score estimators against a truth. */
class ComparisonTest {
    private static final Path CASES = Path.of("src/test/resources/cases");

    @TempDir
    Path folder;

    private Finished study(String config) throws IOException {
        return Studies.in(folder).run("version: 1\n" + config);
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
        JsonNode same =
                Studies.in(folder).run(CASES.resolve("same-center.yaml")).cell(0);
        assertThat(mean(same, "a", "cross-validation"))
                .isEqualTo(mean(same, "b", "cross-validation"))
                .isEqualTo(mean(same, "c", "cross-validation"));
        JsonNode blurred = Studies.in(folder)
                .run(CASES.resolve("blurred-yardstick.yaml"), "data.path=../examples/data/mnist-ones-and-zeros.npy")
                .cell(0);
        assertThat(mean(blurred, "blurred", "clean-mean-w2"))
                .isGreaterThan(5 * mean(blurred, "sharp", "clean-mean-w2"));
        assertThat(mean(blurred, "huberBlurred", "clean-mean-w2"))
                .isGreaterThan(mean(blurred, "huberSharp", "clean-mean-w2"));
    }

    @Test
    void twoAnalysesOfOneNameAreToldApart() throws IOException {
        JsonNode cell =
                Studies.in(folder).run(CASES.resolve("two-influences.yaml")).cell(0);
        assertThat(mean(cell, "huber", "influence.contamination")).isEqualTo(0.01);
        assertThat(mean(cell, "huber", "influence-2.contamination")).isEqualTo(0.4);
    }

    /** Under translations a center is one number, so the summary can be worked out from the column of means. */
    @Test
    void errorSplitsIntoBiasAndVarianceAsTheReplicatesSay() throws IOException {
        Finished run = Studies.in(folder).run("""
    version: 1
    replicates: 300
    data: {generator: gaussian, mean: "normal(2, 1)", points: 5}
    contamination: {shift: 10}
    splits: {train: {size: 20, share: 0.1}}
    estimators: [mean, median]
    metrics: [squared-error, mean]
    """);
        JsonNode cell = run.cell(0);
        double[] ofMean = Arrays.stream(run.values("mean", "mean"))
                .map(value -> value - 2)
                .toArray();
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
                                / Arrays.stream(run.values("median", "mean"))
                                        .map(x -> (x - 2) * (x - 2))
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

    @Test
    @Tag("long")
    void efficiencyAndCoverageOnCleanDataAreThoseOfTheory() throws IOException {
        JsonNode cell = study("""
    replicates: 500
    data: {generator: gaussian, points: 2}
    splits: {train: {size: 100}}
    estimators: [mean, {name: huber, cutoff: 1.345}]
    metrics: [squared-error, {name: coverage, levels: [0.3], confidence: 0.8, replicates: 10}]
    """).cell(0);
        assertWithinMonteCarloError(row(cell, "huber", "squared-error.efficiency"), 0.95);
        assertWithinMonteCarloError(row(cell, "huber", "coverage"), 0.8);
        assertThat(mean(cell, "mean", "coverage.width")).isCloseTo(2 * 1.28155 / 10, withinPercentage(2));
    }

    @Test
    @Tag("long")
    void formulasOfThePaperHoldWithinMonteCarloErrorInTheExample() throws IOException {
        Finished run = Studies.in(folder)
                .run(
                        Path.of("../examples/inside-vs-outside.yaml"),
                        "replicates=100",
                        "sweep.splits.train.share=[0,0.2,0.4]",
                        "estimators=[mean,huber,outside-huber]",
                        "estimators.1.label=inside",
                        "estimators.1.cutoff=1.345",
                        "estimators.2.label=outside",
                        "estimators.2.cutoff=1.345");
        JsonNode cells = run.summary().get("cells");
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

        assertThat(run.file("results.csv")).content().startsWith("scenario,splits.train.share,replicate,");
    }

    /** One input in four is moved, by 8 or by 40, and the others are all at zero. */
    @Test
    void eachScenarioIsRunAtEachPointOfTheSweep() throws IOException {
        Finished run = study("""
    data: {generator: gaussian, mean: 0, points: 1}
    splits: {train: {size: 4}}
    estimators: [mean]
    metrics: [squared-error]
    scenarios: {near: {contamination.shift: 8}, far: {contamination.shift: 40}}
    sweep: {splits.train.share: [0, 0.25]}
    """);
        assertThat(run.values("mean", "squared-error")).containsExactly(new double[] {0, 4, 0, 100}, within(1e-12));
        assertThat(run.file("results.csv")).content().startsWith("scenario,splits.train.share,replicate,");
    }

    @Test
    void errorFallsAsOneOverTheNumberOfInputs() throws IOException {
        JsonNode slope = study("""
    replicates: 200
    data: {generator: gaussian, points: 1}
    estimators: [mean]
    metrics: [squared-error]
    sweep: {splits.train.size: [2, 8, 32]}
    """).summary().at("/slopes/0");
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
    """).cell(0);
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
        assertThat(mean(study(config).cell(0), "median", "squared-error")).isCloseTo(1, within(1e-14));
        assertThat(mean(study(config + "truth: {path: center.csv}").cell(0), "median", "squared-error"))
                .isCloseTo(9, within(1e-14));
    }

    @Test
    void analysisIsSummedUpOverReplicatesAlongASweep() throws IOException {
        Finished run = Studies.in(folder).run("""
    version: 1
    replicates: 4
    data: {generator: gaussian, points: 3}
    splits: {train: {size: 8}}
    estimators: [{name: huber, cutoff: 100}]
    analyses: [{name: influence, levels: [0.5], every-replicate: true}]
    sweep: {estimators.huber.cutoff: [100, 200]}
    """);
        JsonNode row = run.summary().at("/cells/1/tableRows/0");
        assertThat(row.toString()).contains("\"influence.influence\"", "\"n\":4", "\"mean\":200.0", "\"at\":\"0.5\"");
    }
}
