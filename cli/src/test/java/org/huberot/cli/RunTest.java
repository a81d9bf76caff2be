package org.huberot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.huberot.experiments.Studies.STUDY;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command around a study: its options, output and exit codes. */
class RunTest {
    private static final String TINY =
            "version: 1\ndata: {generator: gaussian, points: 2}\nsplits: {train: {size: 2}}\nestimators: [mean]\n";

    private static final String[] RESULT_FILES = {
        "results.csv", "centers.csv", "summary.json", "provenance.json", "tasks.log"
    };

    @TempDir
    Path folder;

    private Path config(String text) throws IOException {
        return Files.writeString(folder.resolve("study.yaml"), text);
    }

    private Run run(Path config, String out, Object... more) {
        return Run.of(Stream.concat(Stream.of("run", config, "--out", folder.resolve(out)), Stream.of(more))
                .toArray());
    }

    private Path results(String out) {
        return folder.resolve(out).resolve("results.csv");
    }

    @Test
    void overridesAndThreadsReachTheStudyAndItsSummaryIsPrintedAsJson() throws IOException {
        JsonNode json = run(
                        config(STUDY),
                        "out",
                        "--set replicates=2 --set estimators=[mean] --set estimators.mean.trim=0.1 --threads 1 --json --no-report")
                .expect(0)
                .json();
        assertThat(json.get("tasks").asInt()).isEqualTo(2);
        assertThat(json.get("cells"))
                .isEqualTo(new ObjectMapper()
                        .readTree(folder.resolve("out/summary.json").toFile())
                        .get("cells"));
        assertThat(json.get("warnings")).singleElement().asString().contains("the key 'trim' had no effect");
    }

    @Test
    void exitCodeTellsFaultyConfigsAndFailedAndUnconvergedTasks() throws IOException {
        assertThat(run(config(STUDY.replace("replicates:", "replicats:")), "faulty")
                        .expect(2)
                        .err())
                .contains("line 2: unknown key 'replicats'");
        assertThat(folder.resolve("faulty")).doesNotExist();
        Path config =
                config(STUDY + "  - {name: huber, label: short, cutoff: 1, solver: sinkhorn, max-iterations: 2}\n");
        run(config, "unconverged", "--no-report").expect(3);
        assertThat(run(
                                config,
                                "failed",
                                "--no-report --set estimators.short.solver=quantile --set estimators.short.cost=truncated")
                        .expect(2)
                        .err())
                .contains("replicate 6, short", "not convex");
    }

    @Test
    void noReportWritesTheResultsAloneAndALaterRunDrawsTheReport() throws IOException {
        Path config = config(TINY);
        assertThat(run(config, "out", "--no-report").expect(0).out())
                .contains("all converged")
                .doesNotContain("report.html");
        assertThat(folder.resolve("out").toFile().list()).containsExactlyInAnyOrder(RESULT_FILES);
        String tasks = Files.readString(folder.resolve("out/tasks.log"));
        String results = Files.readString(results("out"));

        Run drawn = run(config, "out", "--set report.labels.eror=slip").expect(0);
        assertThat(drawn.out()).contains("report.html");
        assertThat(drawn.err()).contains("the label for 'eror' had no effect");
        assertThat(folder.resolve("out/figures")).isNotEmptyDirectory();
        assertThat(folder.resolve("out/tasks.log")).hasContent(tasks);
        assertThat(results("out")).hasContent(results);
    }

    @Test
    void noReportRemovesAnEarlierReportButNoFileOfTheUserAndNothingFromARefusedFolder() throws IOException {
        Path config = config(TINY.replace("[mean]", "[{name: huber, cutoff: [inf, 1, 0]}]"));
        run(config, "out").expect(0);
        Path own = Files.writeString(folder.resolve("out/figures/mine.svg"), "<svg/>");
        run(config, "out", "--no-report --set seed=2").expect(2);
        assertThat(folder.resolve("out/report.html")).exists();

        assertThat(run(config, "out", "--no-report").expect(0).err()).contains("Removed the earlier report");
        assertThat(folder.resolve("out/figures").toFile().list()).containsExactly("mine.svg");
        Files.delete(own);
        Files.delete(own.getParent());
        assertThat(folder.resolve("out").toFile().list()).containsExactlyInAnyOrder(RESULT_FILES);
    }

    @Test
    @Tag("long")
    void killedRunResumesToTheSameResults() throws IOException, InterruptedException {
        Path config = config(STUDY.replace("replicates: 6", "replicates: 500"));
        Path journal = folder.resolve("killed/tasks.log");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-cp",
                        System.getProperty("java.class.path"),
                        Main.class.getName(),
                        "run",
                        config.toString(),
                        "--no-report",
                        "--threads",
                        "1",
                        "--out",
                        journal.getParent().toString())
                .redirectErrorStream(true)
                .redirectOutput(folder.resolve("log").toFile())
                .start();
        while (process.isAlive() && !(Files.exists(journal) && Files.size(journal) > 20_000)) {
            Thread.sleep(5);
        }
        process.destroyForcibly().waitFor();
        long finished = Files.readString(journal).chars().filter(c -> c == '\n').count();
        assertThat(finished).isBetween(1L, 999L);
        Files.writeString(journal, "999\t0123abcd\t{\"error\":\"\",\"fi", StandardOpenOption.APPEND);

        assertThat(run(config, "killed", "--no-report").expect(0).err()).contains("Resuming: " + finished + " of 1000");
        run(config, "whole", "--no-report").expect(0);
        assertThat(results("killed")).hasSameBinaryContentAs(results("whole"));
        assertThat(Files.readAllLines(journal)).hasSize(1000);
    }

    @Test
    void progressCountsTasksAndAnnouncesTheReport() throws IOException {
        ByteArrayOutputStream screen = new ByteArrayOutputStream();
        PrintStream stream = new PrintStream(screen, true, StandardCharsets.UTF_8);
        Main.run(
                List.of(
                        "run",
                        config(TINY).toString(),
                        "--out",
                        folder.resolve("out").toString()),
                new Terminal(stream, stream, true));
        assertThat(screen.toString(StandardCharsets.UTF_8))
                .containsPattern("1/1 \\(\\d:\\d\\d:\\d\\d / 0:00:00\\)")
                .contains("writing the report");
    }

    @Test
    void dryRunListsTheTasksAndWritesNothing() throws IOException {
        assertThat(run(config(STUDY), "out", "--dry-run").expect(0).out())
                .contains("replicate 6, huber", "12 tasks in all");
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void publishedSchemaIsCurrent() {
        assertThat(Path.of("../docs/config.schema.json"))
                .as("write it again with: bin/huberot schema")
                .hasContent(Run.of("schema").expect(0).out());
    }
}
