package org.huberot.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.huberot.api.Context;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Settings;
import org.huberot.experiments.PluginJars;
import org.huberot.experiments.config.Config;
import org.huberot.experiments.study.StudyModule;
import org.huberot.experiments.study.StudyRun;
import org.huberot.experiments.wiring.Wiring;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SparkExecutorTest {
    @TempDir
    Path folder;

    private Path run(String executor, int replicates, Settings settings) {
        List<String> overrides = List.of(
                "replicates=" + replicates,
                "data.cells=12",
                "splits.test.clean=2",
                "splits.test.contaminated=1",
                "analyses=[]");
        return run(Path.of("../examples/score-bias.yaml"), overrides, executor, settings, "out")
                .resolve("results.csv");
    }

    private Path run(Path file, List<String> overrides, String executor, Settings settings, String out) {
        PluginJars plugins = PluginJars.of(List.of());
        Config config = Config.load(file, overrides, plugins.plugins());
        Wiring.make(
                        StudyRun.class,
                        new StudyModule(
                                config, plugins, executor, Context.of(plugins.plugins(), settings), warning -> {}))
                .into(folder.resolve(out), news -> {});
        return folder.resolve(out);
    }

    @Test
    void runBegunLocallyIsFinishedOnSparkWithTheSameBytes() throws IOException {
        beginLocallyAndFinishOnSpark(20);
    }

    @Test
    @Tag("long")
    void runOfManyBatchesIsFinishedOnSparkWithTheSameBytes() throws IOException {
        beginLocallyAndFinishOnSpark(200);
    }

    private void beginLocallyAndFinishOnSpark(int replicates) throws IOException {
        Path results = run("local", replicates, Settings.NONE);
        byte[] local = Files.readAllBytes(results);
        Path journal = results.resolveSibling("tasks.log");
        Files.write(journal, Files.readAllLines(journal).subList(0, 25));
        Files.delete(results);

        assertThat(run("spark", replicates, Settings.NONE)).hasBinaryContent(local);
        assertThat(Files.readAllLines(journal)).hasSize(3 * replicates);
    }

    @Test
    void regressionsOfAGeneratorAndOfAFileHaveTheSameBytesOnSpark() throws IOException {
        StringBuilder rows = new StringBuilder("id,dose,site,value\n");
        for (int k = 0; k < 16; k++) {
            rows.append("p" + k + "," + k + "," + (k % 2 == 0 ? "north," : "south,") + (k + k * k % 5) + "\n");
        }
        Files.writeString(folder.resolve("doses.csv"), rows);
        Path config = Files.writeString(folder.resolve("study.yaml"), """
                version: 1
                replicates: 2
                data: {generator: trend, points: 3}
                splits: {train: {size: 12}}
                estimators: [huber]
                scenarios:
                  drawn: {seed: 2}
                  read:
                    data: {path: doses.csv, id: id, covariates: [dose, site]}
                    splits.test: {clean: 2}
                """);
        Path local = run(config, List.of(), "local", Settings.NONE, "local");
        Path spark = run(config, List.of(), "spark", Settings.NONE, "spark");
        assertThat(spark.resolve("results.csv")).content().contains(",prediction-error,", ",test-prediction-error,");
        for (String file : List.of("results.csv", "centers.csv")) {
            assertThat(spark.resolve(file)).hasSameBinaryContentAs(local.resolve(file));
        }
    }

    @Test
    void malformedMasterIsBadInput() {
        assertThatThrownBy(() -> run("spark", 1, Settings.NONE.with("master", "nonsense")))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("check --master");
    }
}
