package org.huberot.experiments.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.stream.IntStream;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Convergence;
import org.huberot.api.Covariates;
import org.huberot.api.DataSource;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Regression;
import org.huberot.api.Regressor;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.experiments.Studies;
import org.huberot.experiments.Studies.Finished;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Studies whose data have covariates. */
class RegressionStudiesTest {
    private static final String STUDY = """
            version: 1
            replicates: 2
            data: {generator: trend, mean: "normal(0, 0.3)", slope: 2, sd-slope: 0.3, points: 5}
            splits:
              train: {size: 20}
            estimators: [mean, huber]
            """;

    private static final Path EXAMPLE = Path.of("../examples/regression.yaml");
    private static final String ERROR = "prediction-error";

    @TempDir
    Path folder;

    /** Knows nothing of estimators, and always predicts the point 0. */
    private static final class Zero implements Regressor {
        @Override
        public String name() {
            return "zero";
        }

        @Override
        public String description() {
            return "For tests.";
        }

        @Override
        public Regression regress(Sample sample, Covariates covariates, Context context) {
            return at -> IntStream.range(0, at.size())
                    .mapToObj(row -> Barycenter.of(LineMeasure.fromSamples(0), 0, Convergence.EXACT, Settings.NONE))
                    .toList();
        }
    }

    /** The point 3 for one kind and −3 for the other, with no truth. */
    private static final class Kinds implements DataSource {
        @Override
        public String name() {
            return "kinds";
        }

        @Override
        public String description() {
            return "For tests.";
        }

        @Override
        public Measure draw(Settings settings, Random random) {
            return drawAt(drawCovariates(settings, random), settings, random);
        }

        @Override
        public Covariates drawCovariates(Settings settings, Random random) {
            return Covariates.none(1).withLabels("kind", List.of(random.nextBoolean() ? "high" : "low"));
        }

        @Override
        public Measure drawAt(Covariates row, Settings settings, Random random) {
            return LineMeasure.fromSamples(row.labels("kind").contains("high") ? 3 : -3);
        }
    }

    private static Statistic statistic(Finished run, int cell, String estimator, String metric) {
        return Objects.requireNonNull(
                run.result().summary().cells().get(cell).bySeries(metric).get(estimator));
    }

    private static double mean(Finished run, int cell, String estimator, String metric) {
        return statistic(run, cell, estimator, metric).mean();
    }

    /** Least squares has the error 2σ²/n on clean data. Only the fits that are compared are made. */
    @Test
    @Tag("long")
    void insideInTheExampleIsAsAccurateAsLeastSquaresAndSurvivesEachContamination() throws IOException {
        Finished run = Studies.in(folder)
                .run(
                        EXAMPLE,
                        "estimators=[{name: huber, label: inside}]",
                        "scenarios.clean.estimators=[{name: huber, label: inside}, mean]");
        Statistic squares = statistic(run, 0, "mean", ERROR);
        assertThat(squares.mean()).isCloseTo(2 * (0.25 + 0.04) / 60, within(3 * squares.standardError()));
        assertThat(mean(run, 0, "inside", ERROR)).isLessThan(1.1 * squares.mean());
        assertThat(mean(run, 1, "inside", ERROR)).isLessThan(0.06);
        assertThat(mean(run, 2, "inside", ERROR)).isLessThan(0.02);
        assertThat(mean(run, 3, "inside", ERROR)).isLessThan(0.02);
        assertThat(run.warnings()).isEmpty();
    }

    /** The mean moves by 15% of 10, at all levels or at a tenth of them. A wrong covariate flattens a slope of 2, which costs about 4/3. */
    @Test
    void rivalsInTheExampleFailWhereTheyShould() throws IOException {
        Finished run = Studies.in(folder).run(EXAMPLE, "replicates=1", "data.points=10");
        assertThat(mean(run, 1, "Fréchet", ERROR)).isGreaterThan(1);
        assertThat(mean(run, 2, "Fréchet", ERROR)).isGreaterThan(0.1);
        assertThat(mean(run, 3, "inside-keep", ERROR)).isGreaterThan(0.5);
        assertThat(mean(run, 3, "outside", ERROR)).isLessThan(0.1);
        assertThat(run.warnings()).isEmpty();
    }

    @Test
    void dataWithoutNoiseArePredictedExactlyAlsoWithGroupsAndAShift() throws IOException {
        Finished run = Studies.in(folder)
                .run(
                        STUDY,
                        "data.mean=1",
                        "data.group-effects=[0, 5]",
                        "data.shift=7",
                        "estimators=[mean]",
                        "splits.test={size: 5}",
                        "metrics=[prediction-error, {name: prediction-error, split: test}]");
        assertThat(Arrays.stream(run.values("mean", ERROR))).hasSize(2).allMatch(error -> error < 1e-18);
        assertThat(Arrays.stream(run.values("mean", "test-prediction-error")))
                .hasSize(2)
                .allMatch(error -> error < 1e-18);
        assertThat(run.warnings()).isEmpty();

        // The stored predictions are those of the rows that name them.
        List<String> lines = Files.readAllLines(run.file("centers.csv"));
        assertThat(lines).hasSize(1 + 11 * 5).first().isEqualTo("estimator,cutoff,at,value,mass");
        Trend trend = run.result().trend().orElseThrow();
        for (int row = 0; row < 11; row++) {
            Covariates at = trend.transect().rows().select(row);
            double expected = 8 + 2 * at.numbers("x")[0] + (at.labels("group").contains("2") ? 5 : 0);
            assertThat(LineMeasure.from(trend.predictions().get(0).get(row)).mean())
                    .isCloseTo(expected, within(1e-9));
            assertThat(LineMeasure.from(trend.truths().get(row)).mean()).isCloseTo(expected, within(1e-9));
            assertThat(lines.get(1 + 5 * row)).contains(at.describe(0));
        }
    }

    @Test
    void wrongCovariateMovesOnlyTheCovariateAndIsNotScored() throws IOException {
        Finished run = Studies.in(folder)
                .with(new Zero())
                .run(
                        STUDY,
                        "replicates=1",
                        "data={generator: trend, mean: 0, points: 1}",
                        "contamination.covariate-shift=20",
                        "splits.train.share=0.25",
                        "estimators=[{name: huber, regressor: zero}]");
        double[] x = run.result().trend().orElseThrow().covariates().numbers("x");
        List<LineMeasure> inputs =
                run.result().firstDraw().orElseThrow().sample().lines();
        for (int i = 0; i < 20; i++) {
            assertThat(x[i] - inputs.get(i).mean()).isCloseTo(i < 15 ? 0 : 20, within(1e-12));
        }
        assertThat(run.values("huber", ERROR)[0])
                .isCloseTo(
                        Arrays.stream(x, 0, 15)
                                .map(each -> each * each)
                                .average()
                                .orElseThrow(),
                        within(1e-12));
    }

    @Test
    void localRegressionFollowsACurveThatALineMisses() throws IOException {
        Finished run = Studies.in(folder)
                .run(
                        STUDY,
                        "data.curvature=4",
                        "splits.train.size=60",
                        "estimators=[huber, {name: huber, label: local, regressor: local, bandwidth: 0.25}]");
        assertThat(mean(run, 0, "local", ERROR)).isLessThan(0.1 * mean(run, 0, "huber", ERROR));
        assertThat(run.warnings()).isEmpty();
    }

    @Test
    @Tag("long")
    void bandsOfLeastSquaresCoverAsOftenAsTheirConfidenceSays() throws IOException {
        Finished run = Studies.in(folder)
                .run(
                        STUDY,
                        "replicates=60",
                        "metrics=[prediction-coverage]",
                        "estimators=[{name: mean, confidence: 0.5, levels: [0.3, 0.7]}]");
        Statistic coverage = statistic(run, 0, "mean", "prediction-coverage");
        assertThat(coverage.mean()).isCloseTo(0.5, within(3 * coverage.standardError()));
        assertThat(coverage.standardError()).isLessThan(0.06);
        assertThat(run.warnings()).isEmpty();
    }

    @Test
    void usersGeneratorWithoutATruthIsScoredOnHeldOutData() throws IOException {
        Studies studies = Studies.in(folder).with(new Kinds()).with(new Zero());
        String[] overrides = {
            "data={generator: kinds}",
            "estimators=[mean, {name: mean, label: zero, regressor: zero}]",
            "splits.test={size: 4}"
        };
        Finished run = studies.run(STUDY, overrides);
        assertThat(mean(run, 0, "mean", "test-prediction-error")).isCloseTo(0, within(1e-18));
        assertThat(mean(run, 0, "zero", "test-prediction-error")).isCloseTo(9, within(1e-12));
        assertThat(run.result().summary().computations().column("method")).containsExactly("linear mean", "zero");
        assertThatThrownBy(() -> studies.run(STUDY, overrides[0]))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("split: test");
    }

    @Test
    void grownStudyOfAPathOnTwoThreadsEqualsAFreshOneOnOne() throws IOException {
        String path = "estimators=[{name: huber, cutoff: [0.1, auto, inf]}]";
        Studies grown = Studies.in(folder).onThreads(2).into("grown");
        grown.run(STUDY, path, "replicates=1");
        Finished resumed = grown.run(STUDY, path);
        Finished fresh = Studies.in(folder).onThreads(1).run(STUDY, path);
        assertThat(resumed.news()).anyMatch(news -> news.startsWith("Resuming: 1 of 2"));
        for (String file : List.of("results.csv", "centers.csv", "summary.json")) {
            assertThat(resumed.file(file)).hasSameBinaryContentAs(fresh.file(file));
        }
        assertThat(Arrays.stream(fresh.values("huber", ERROR))).hasSize(6).doesNotHaveDuplicates();
    }

    @Test
    void fileIsScoredOnHeldOutDataWithCovariatesFromItselfOrFromASecondTable() throws IOException {
        StringBuilder both = new StringBuilder("id,dose,value\n");
        StringBuilder values = new StringBuilder("id,value\n");
        StringBuilder doses = new StringBuilder("id,dose\n");
        for (int dose = 0; dose < 12; dose++) {
            for (int value : new int[] {2 * dose, 3 * dose + 1}) {
                both.append("p" + dose + "," + dose + "," + value + "\n");
                values.append("p" + dose + "," + value + "\n");
            }
            doses.append("p" + (11 - dose) + "," + (11 - dose) + "\n");
        }
        Files.writeString(folder.resolve("both.csv"), both);
        Files.writeString(folder.resolve("values.csv"), values);
        Files.writeString(folder.resolve("doses.csv"), doses);
        String config = """
                version: 1
                replicates: 3
                splits: {train: {clean: rest}, test: {clean: 3}}
                estimators: [mean]
                """;
        Studies studies = Studies.in(folder);
        String joined = config + "data: {path: values.csv, covariate-table: doses.csv}";
        for (Finished run : List.of(
                studies.run(config + "data: {path: both.csv, covariates: dose}"),
                studies.into("joined").run(joined))) {
            assertThat(Arrays.stream(run.values("mean", "test-prediction-error")))
                    .hasSize(3)
                    .allMatch(error -> error < 1e-18);
        }
        Files.writeString(folder.resolve("doses.csv"), doses.toString().replace("p3,3", "p3,4"));
        assertThatThrownBy(() -> studies.into("joined").run(joined))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("joined");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            metrics=[squared-error] ~ is for one center
            metrics=[seconds] ~ is for one center
            metrics=[{name: prediction-error, split: clean-mean}] ~ no covariates to predict at
            metrics=[{name: prediction-error, split: test}] ~ which is not defined
            analyses=[bands] ~ leave out 'analyses'
            truth={path: truth.csv} ~ leave out 'truth'
            estimators=[{name: huber, regressor: lnear}] ~ did you mean 'linear'
            estimators=[{name: huber, cutoff: validation}] ~ does not serve a regression
            data.covariate-shift=1 ~ belongs in 'contamination'
            data.sd-slope=5 ~ must be above 0
            contamination={generator: gaussian}|splits.train.share=0.5 ~ the same covariates
            contamination.shift=1|splits.train.share=1 ~ but there are none
            data={generator: gaussian}|metrics=[prediction-error] ~ is for regressions
            data={generator: gaussian}|estimators=[{name: huber, regressor: linear}] ~ needs data with covariates
            data={generator: gaussian}|contamination.covariate-shift=1|splits.train.share=0.5 ~ a numeric covariate
            """)
    void whatCannotWorkIsRefusedBeforeAnyWork(String overrides, String message) {
        assertThatThrownBy(() -> Studies.in(folder).into("refused").run(STUDY, overrides.split("\\|")))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(message);
        assertThat(folder.resolve("refused")).doesNotExist();
    }
}
