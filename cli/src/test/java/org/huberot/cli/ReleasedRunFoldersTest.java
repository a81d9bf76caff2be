package org.huberot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.CRC32;
import org.huberot.experiments.Version;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

/** Opens and resumes the run folders that each release made. */
@ParameterizedClass
@MethodSource("org.huberot.cli.Release#all")
class ReleasedRunFoldersTest {
    /** The whole lines in the log of a half-finished folder. A torn one follows them. */
    private static final int STORED = 10;

    @Parameter
    Release release;

    @TempDir
    Path folder;

    @BeforeEach
    void copyInputs() throws IOException {
        release.setUp(folder);
    }

    /** A copy of a stored folder, marked as the work of this version or of another, whatever this one's number is. */
    private Path stored(String name, boolean byThisVersion) throws IOException {
        Path run = Release.copy(release.file(name), folder.resolve(name));
        JsonNode provenance = Release.read(run.resolve("provenance.json"));
        if (byThisVersion) {
            provenance.withObject("/versions").put("huberot", Version.current()).put("results", Version.RESULTS);
        } else {
            provenance.withObject("/versions").put("huberot", release.commit());
        }
        Files.writeString(run.resolve("provenance.json"), provenance.toString());
        return run;
    }

    private Run resume(String out) {
        return Release.run(folder, "run study.yaml --plugins plugin.jar --out " + out)
                .expect(0);
    }

    private List<String> storedTasks() {
        return release.lines("half-finished/tasks.log").subList(0, STORED);
    }

    private void assertFinishedAsReleased(Path run) throws IOException {
        release.assertKept("finished/results.csv", Release.read(run.resolve("results.csv")));
        assertThat(run.resolve("report.html")).content().contains("A stored study", "<svg");
    }

    @Test
    void finishedFolderOpensWholeWithItsStoredValues() throws IOException {
        Path run = stored("finished", false);
        String provenance = Files.readString(run.resolve("provenance.json"));
        // These two are written again from the log.
        Files.delete(run.resolve("results.csv"));
        Files.delete(run.resolve("centers.csv"));
        assertThat(resume("finished --no-report").err()).contains("kept as stored");
        for (String file : List.of("results.csv", "centers.csv", "tasks.log")) {
            assertThat(run.resolve(file)).hasSameBinaryContentAs(release.file("finished/" + file));
        }
        assertThat(run.resolve("provenance.json")).hasContent(provenance);
        release.assertKept("finished/summary.json", Release.read(run.resolve("summary.json")));
    }

    @Tag("long")
    @Test
    void finishedFolderDrawsItsReportAndKeepsValuesThatWouldNowDiffer() throws IOException {
        Path run = stored("finished", false);
        falsifyFirstTask(run);
        resume("finished");
        assertThat(run.resolve("results.csv")).content().contains(",,777.0,ok");
        assertThat(run.resolve("report.html")).content().contains("A stored study", "<svg");
    }

    @Tag("long")
    @Test
    void halfFinishedFolderOfAnotherVersionIsRunAgainAndItsTasksAreKeptAside() throws IOException {
        Path run = stored("half-finished", false);
        String told = resume("half-finished").err();
        assertThat(told)
                .contains("Resuming: " + STORED + " of "
                        + release.lines("finished/tasks.log").size());
        assertThat(Files.readAllLines(run.resolve("tasks-earlier-1.log"))).containsAll(storedTasks());
        assertFinishedAsReleased(run);
        if (release.commit().equals("2cee555")) {
            assertThat(told).contains("2 of the 10 tasks", "where outliers.outsideWeight");
        }
    }

    @Tag("long")
    @Test
    void halfFinishedFolderIsContinuedIfNoCorrectionCameBetween() throws IOException {
        Path run = stored("half-finished", true);
        resume("half-finished");
        assertThat(Files.readAllLines(run.resolve("tasks.log")))
                .containsAll(storedTasks())
                .hasSameSizeAs(release.lines("finished/tasks.log"));
        assertThat(run.resolve("tasks-earlier-1.log")).doesNotExist();
        assertFinishedAsReleased(run);
    }

    @Tag("long")
    @Test
    void storedTaskThatACorrectionChangedIsNamedAndNotMixedIn() throws IOException {
        Path run = stored("half-finished", false);
        falsifyFirstTask(run);
        assertThat(resume("half-finished").err()).contains(" of the 10 tasks", " was 777.0");
        resume("fresh");
        assertThat(run.resolve("results.csv")).hasSameBinaryContentAs(folder.resolve("fresh/results.csv"));
        assertThat(run.resolve("tasks-earlier-1.log")).content().contains("777.0");
        assertThat(run.resolve("report.html")).content().contains("give other values now");
    }

    /** Makes the folder one whose first task had a fault that has since been corrected. */
    private static void falsifyFirstTask(Path run) throws IOException {
        Path log = run.resolve("tasks.log");
        String line = Files.readAllLines(log).stream()
                .filter(each -> each.startsWith("0\t"))
                .findAny()
                .orElseThrow();
        String outcome = line.split("\t", 3)[2].replaceFirst("\"value\":[^}]+", "\"value\":777.0");
        CRC32 checksum = new CRC32();
        checksum.update(("0" + outcome).getBytes(StandardCharsets.US_ASCII));
        Files.writeString(
                log, Files.readString(log).replace(line, String.format("0\t%08x\t%s", checksum.getValue(), outcome)));
    }
}
