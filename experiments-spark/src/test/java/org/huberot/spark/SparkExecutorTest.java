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
        PluginJars plugins = PluginJars.of(List.of());
        Config config = Config.load(
                Path.of("../examples/score-bias.yaml"),
                List.of(
                        "replicates=" + replicates,
                        "data.cells=12",
                        "splits.test.clean=2",
                        "splits.test.contaminated=1",
                        "analyses=[]"),
                plugins.plugins());
        Wiring.make(
                        StudyRun.class,
                        new StudyModule(
                                config, plugins, executor, Context.of(plugins.plugins(), settings), warning -> {}))
                .into(folder.resolve("out"), news -> {});
        return folder.resolve("out").resolve("results.csv");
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
    void malformedMasterIsBadInput() {
        assertThatThrownBy(() -> run("spark", 1, Settings.NONE.with("master", "nonsense")))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("check --master");
    }
}
