package org.huberot.experiments.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.huberot.experiments.Studies.STUDY;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.huberot.api.InvalidInputException;
import org.huberot.experiments.Studies;
import org.huberot.experiments.Studies.Finished;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StudyRunTest {
    @TempDir
    Path folder;

    @Test
    void resultsDependOnTheSeedAloneAndRepeatFromTheProvenance() throws IOException {
        Studies studies = Studies.in(folder);
        Finished one = studies.onThreads(1).run(STUDY);
        assertThat(studies.onThreads(4).run(STUDY).file("results.csv")).hasSameBinaryContentAs(one.file("results.csv"));
        assertThat(studies.run(one.file("provenance.json")).file("results.csv"))
                .hasSameBinaryContentAs(one.file("results.csv"));
        assertThat(studies.run(STUDY, "seed=2").values("huber", "test-w2"))
                .hasSize(6)
                .doesNotContain(one.values("huber", "test-w2"));
    }

    @Test
    void summaryPairsTheReplicatesOfResults() throws IOException {
        Finished run = Studies.in(folder).run(STUDY);
        JsonNode row = run.cell(0)
                .get("statistics")
                .valueStream()
                .filter(each -> each.get("estimator").asText().equals("huber")
                        && each.get("metric").asText().equals("test-w2"))
                .findAny()
                .orElseThrow();
        double[] huber = run.values("huber", "test-w2");
        double[] mean = run.values("mean", "test-w2");
        double difference = IntStream.range(0, 6)
                .mapToDouble(k -> huber[k] - mean[k])
                .average()
                .orElseThrow();
        double squares = IntStream.range(0, 6)
                .mapToDouble(k -> Math.pow(huber[k] - mean[k] - difference, 2))
                .sum();
        assertThat(row.get("difference").asDouble())
                .isCloseTo(difference, within(1e-12))
                .isLessThan(-5);
        assertThat(row.get("differenceError").asDouble()).isCloseTo(Math.sqrt(squares / 5 / 6), within(1e-12));
    }

    @Test
    void pointsOfASweepShareTheirRandomNumbers() throws IOException {
        double[] means = Studies.in(folder)
                .run(
                        STUDY + "metrics: [mean]\nsweep:\n  contamination.shift: [10, 60]\n",
                        "replicates=1",
                        "estimators=[mean]",
                        "estimators.mean.label=plain")
                .values("plain", "mean");
        assertThat(means[1] - means[0]).isCloseTo(50 * 0.2, within(1e-12));
    }

    @Test
    void runWithATornJournalResumesToTheSameResults() throws IOException {
        Studies studies = Studies.in(folder).into("out");
        Finished whole = studies.run(STUDY);
        byte[] results = Files.readAllBytes(whole.file("results.csv"));
        List<String> tasks = Files.readAllLines(whole.file("tasks.log"));
        Files.writeString(
                whole.file("tasks.log"),
                String.join("\n", tasks.subList(0, 5)) + "\n" + tasks.get(5).substring(0, 30));
        Files.delete(whole.file("results.csv"));

        assertThat(studies.run(STUDY).news()).containsExactly("Resuming: 5 of 12 tasks are done already.");
        assertThat(whole.file("results.csv")).hasBinaryContent(results);
        assertThat(Files.readAllLines(whole.file("tasks.log"))).hasSize(12);
    }

    @Test
    void changedConfigOrInputOrAForeignFolderIsRefusedUntouched() throws IOException {
        Path data = Files.writeString(folder.resolve("data.csv"), "id,value\na,1\nb,2\n");
        String config = "version: 1\ndata: {path: data.csv}\nestimators: [mean]\n";
        Studies studies = Studies.in(folder).into("out");
        Finished first = studies.run(config);
        String before = Files.readString(first.file("results.csv"));
        assertThatThrownBy(() -> studies.run(config, "estimators.0=median"))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("config differs");
        Files.writeString(data, "id,value\na,1\nb,3\n");
        assertThatThrownBy(() -> studies.run(config))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("input data differ");
        assertThatThrownBy(() -> studies.into("again").run(first.file("provenance.json")))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("has changed");
        assertThatThrownBy(() -> studies.into(".").run(config))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("not empty");
        assertThat(first.file("results.csv")).hasContent(before);
    }

    @Test
    void failedAndUnconvergedTasksAreShownAndDoNotStopTheOthers() throws IOException {
        String config = STUDY + "  - {name: huber, label: short, cutoff: 1, solver: sinkhorn, max-iterations: 2}\n";
        Finished unconverged = Studies.in(folder).attempt(config);
        Finished failed = Studies.in(folder)
                .attempt(config, "estimators.short.solver=quantile", "estimators.short.cost=truncated");
        assertThat(unconverged.result().summary().unconverged()).isEqualTo(6);
        assertThat(failed.result().summary().problems()).last().asString().contains("replicate 6, short", "not convex");
        assertThat(Files.readAllLines(unconverged.file("results.csv")))
                .filteredOn(line -> line.endsWith(",unconverged"))
                .hasSize(12);
        assertThat(Files.readAllLines(failed.file("results.csv")))
                .filteredOn(line -> line.endsWith(",failed"))
                .hasSize(6);
        assertThat(failed.values("huber", "test-w2")).hasSize(6);
    }

    @Test
    void eachGroupGetsItsOwnCenter() throws IOException {
        Files.writeString(
                folder.resolve("data.csv"), "city,day,delay\nA,mon,1\nB,mon,10\nA,tue,3\nB,tue,30\nB,tue,50\n");
        Finished run = Studies.in(folder)
                .run(
                        "{\n\t\"version\": 1, \"data\": {\"path\": \"data.csv\", \"group-by\": \"city\"},\n\t\"estimators\": [\"mean\"]}");
        assertThat(run.file("centers.csv"))
                .hasContent(
                        "group,estimator,cutoff,value,mass\nA,mean,inf,2.0,1.0\nB,mean,inf,20.0,0.5\nB,mean,inf,30.0,0.5\n");
    }

    @Test
    void splitsOfAFileAreDisjointAndATailShiftMovesOnlyTheTop() throws IOException {
        Files.writeString(folder.resolve("data.csv"), "id,value\na,0\nb,100\n");
        Finished run = Studies.in(folder).run("""
                version: 1
                replicates: 4
                data: {path: data.csv}
                contamination: {shift: 4, tail: 0.25}
                splits: {train: {contaminated: 1}, test: {clean: rest}}
                estimators: [median]
                metrics: [w1]
                """);
        assertThat(run.values("median", "test-w1")).containsOnly(99, 101);
    }
}
