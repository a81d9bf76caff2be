package org.huberot.experiments.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Estimator;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;
import org.huberot.experiments.Studies;
import org.huberot.experiments.Version;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Raising the replicates of a run folder. */
class GrowthTest {
    private static final String STUDY = """
            version: 1
            data: {path: groups.csv, id: id, value: value, group-by: group}
            splits: {train: {size: 2}}
            estimators: [counted, huber]
            metrics: [mean, exact-objective]
            scenarios:
              usual: {data.shift: 0}
              fixed: {replicates: 2}
            sweep: {seed: [1, 2]}
            """;

    private record Counted(AtomicInteger calls) implements Estimator {
        @Override
        public String name() {
            return "counted";
        }

        @Override
        public String description() {
            return "For tests.";
        }

        @Override
        public Barycenter estimate(Sample sample, Context context) {
            calls.incrementAndGet();
            return context.with(Parameters.ESTIMATOR, "mean").estimate(sample);
        }
    }

    @TempDir
    Path folder;

    private final AtomicInteger calls = new AtomicInteger();
    private Studies studies;

    @BeforeEach
    void writeGroups() throws IOException {
        Files.write(
                folder.resolve("groups.csv"),
                Stream.concat(
                                Stream.of("id,group,value"),
                                IntStream.range(0, 10).mapToObj(k -> "d" + k + ",g" + k % 2 + "," + k * k))
                        .toList());
        studies = Studies.in(folder).with(new Counted(calls));
    }

    private void assertFresh(Studies.Finished grown, int replicates) throws IOException {
        Studies.Finished fresh = studies.run(STUDY + "replicates: " + replicates);
        for (String file : List.of("results.csv", "summary.json", "centers.csv", "provenance.json")) {
            assertThat(grown.file(file)).hasSameBinaryContentAs(fresh.file(file));
        }
    }

    @Test
    void onlyTheNewTasksAreComputedAndTheFolderEqualsAFreshOne() throws IOException {
        studies.into("run").run(STUDY);
        int had = 1;
        for (int replicates : List.of(3, 4)) {
            calls.set(0);
            Studies.Finished grown = studies.into("run").run(STUDY + "replicates: " + replicates);
            // Two seeds and two groups, in the one scenario that does not fix its replicates.
            assertThat(calls).hasValue(4 * (replicates - had));
            assertFresh(grown, replicates);
            had = replicates;
        }
    }

    @Test
    void fewerReplicatesOrAnotherChangeBesideThemAreRefusedAndChangeNothing() throws IOException {
        Path journal = studies.into("run").run(STUDY + "replicates: 3").file("tasks.log");
        byte[] stored = Files.readAllBytes(journal);
        assertThatThrownBy(() -> studies.into("run").run(STUDY + "replicates: 2"))
                .hasMessageContaining("holds 3 replicates");
        assertThatThrownBy(() -> studies.into("run").run(STUDY + "replicates: 4", "metrics=[mean]"))
                .hasMessageContaining("config differs");
        assertThat(journal).hasBinaryContent(stored);
    }

    @Test
    void killOnEitherSideOfRecordingTheNewNumberMixesNothing() throws IOException {
        Studies.Finished larger = studies.run(STUDY + "replicates: 3");
        for (boolean recorded : List.of(false, true)) {
            Studies own = studies.into("killed-" + recorded);
            Studies.Finished smaller = own.run(STUDY + "replicates: 2");
            Files.copy(larger.file("tasks.log"), smaller.file("tasks-for-3-replicates.log"));
            if (recorded) {
                Files.copy(
                        larger.file("provenance.json"),
                        smaller.file("provenance.json"),
                        StandardCopyOption.REPLACE_EXISTING);
            } else {
                assertFresh(own.run(STUDY + "replicates: 2"), 2);
            }
            assertFresh(own.run(STUDY + "replicates: 3"), 3);
            assertThat(smaller.file("tasks-for-3-replicates.log")).doesNotExist();
        }
    }

    @Test
    void folderOfAnotherVersionGrowsWithoutMixingTheTwo() throws IOException {
        Path provenance = studies.into("run").run(STUDY).file("provenance.json");
        Files.writeString(
                provenance,
                Files.readString(provenance).replace("\"results\" : " + Version.RESULTS, "\"results\" : 3"));
        calls.set(0);
        Studies.Finished grown = studies.into("run").run(STUDY + "replicates: 2");
        assertThat(calls).hasValue(16);
        assertThat(grown.warnings()).noneMatch(warning -> warning.contains("other values"));
        assertThat(grown.file("tasks-earlier-1.log")).content().hasLineCount(24);
        assertFresh(grown, 2);
    }
}
