package org.huberot.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RunTest {
    private static final String STUDY = """
            version: 1
            replicates: 6
            data: {generator: gaussian, points: 10}
            contamination: {shift: 50}
            splits:
              train: {clean: 8, contaminated: 2}
              test: {clean: 5}
            estimators:
              - mean
              - name: huber
                cutoff: cv
            """;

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

    private double[] values(String out, String estimator, String metric) throws IOException {
        return Files.readAllLines(results(out)).stream()
                .map(line -> List.of(line.split(",", -1)))
                .filter(cells -> cells.contains(estimator) && cells.contains(metric))
                .mapToDouble(cells -> Double.parseDouble(cells.get(cells.size() - 2)))
                .toArray();
    }

    @Test
    void resultsDependOnTheSeedAloneAndRepeatFromTheProvenance() throws IOException {
        Path config = config(STUDY);
        run(config, "one", "--threads 1").expect(0);
        run(config, "many", "--threads 4").expect(0);
        run(folder.resolve("one/provenance.json"), "again").expect(0);
        run(config, "other", "--set seed=2").expect(0);
        assertThat(results("many")).hasSameBinaryContentAs(results("one"));
        assertThat(results("again")).hasSameBinaryContentAs(results("one"));
        assertThat(values("other", "huber", "test-w2")).doesNotContain(values("one", "huber", "test-w2"));
    }

    @Test
    void summaryPairsTheReplicatesOfResults() throws IOException {
        JsonNode row = run(config(STUDY), "out", "--json")
                .expect(0)
                .json()
                .at("/cells/0/statistics")
                .valueStream()
                .filter(each -> each.get("estimator").asText().equals("huber")
                        && each.get("metric").asText().equals("test-w2"))
                .findAny()
                .orElseThrow();
        double[] huber = values("out", "huber", "test-w2");
        double[] mean = values("out", "mean", "test-w2");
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
        run(
                        config(STUDY + "metrics: [mean]\nsweep:\n  contamination.shift: [10, 60]\n"),
                        "out",
                        "--set replicates=1 --set estimators=[mean] --set estimators.mean.label=plain")
                .expect(0);
        double[] means = values("out", "plain", "mean");
        assertThat(means[1] - means[0]).isCloseTo(50 * 0.2, within(1e-12));
    }

    @Test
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

        assertThat(run(config, "killed").expect(0).err()).contains("Resuming: " + finished + " of 1000");
        run(config, "whole").expect(0);
        assertThat(results("killed")).hasSameBinaryContentAs(results("whole"));
        assertThat(Files.readAllLines(journal)).hasSize(1000);
    }

    @Test
    void changedConfigOrInputOrAForeignFolderIsRefusedUntouched() throws IOException {
        Path data = Files.writeString(folder.resolve("data.csv"), "id,value\na,1\nb,2\n");
        Path config = config("version: 1\ndata: {path: data.csv}\nestimators: [mean]\n");
        run(config, "out").expect(0);
        String before = Files.readString(results("out"));
        assertThat(run(config, "out", "--set estimators.0=median").expect(2).err())
                .contains("config differs");
        Files.writeString(data, "id,value\na,1\nb,3\n");
        assertThat(run(config, "out").expect(2).err()).contains("input data differ");
        assertThat(run(folder.resolve("out/provenance.json"), "again").expect(2).err())
                .contains("has changed");
        assertThat(run(config, ".").expect(2).err()).contains("not empty");
        assertThat(results("out")).hasContent(before);
    }

    @Test
    void failedAndUnconvergedTasksAreShownAndDoNotStopTheOthers() throws IOException {
        Path config =
                config(STUDY + "  - {name: huber, label: short, cutoff: 1, solver: sinkhorn, max-iterations: 2}\n");
        run(config, "unconverged").expect(3);
        Run run = run(config, "failed", "--set estimators.short.solver=quantile --set estimators.short.cost=truncated")
                .expect(2);
        assertThat(run.err()).contains("replicate 6, short", "not convex");
        assertThat(Files.readAllLines(results("unconverged")))
                .filteredOn(line -> line.endsWith(",unconverged"))
                .hasSize(12);
        assertThat(Files.readAllLines(results("failed")))
                .filteredOn(line -> line.endsWith(",failed"))
                .hasSize(6);
        assertThat(values("failed", "huber", "test-w2")).hasSize(6);
        assertThat(folder.resolve("failed/report.html")).content().contains("6 failed");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '~', quoteCharacter = '`', textBlock = """
            replicates: ~ replicats: ~ line 2: unknown key 'replicats' (did you mean 'replicates'?)
            replicates: 6 ~ replicates: 0 ~ line 2: replicates must be a whole number
            gaussian ~ gausian ~ line 3: unknown data source 'gausian' (did you mean 'gaussian'?)
            points: 10 ~ share: 1 ~ line 3: unknown key 'share'
            name: huber ~ name: hubber ~ line 10: unknown estimator 'hubber' (did you mean 'huber'?)
            cutoff: cv ~ cutoff: [1, -2] ~ line 11: cutoff must be
            cutoff: cv ~ cutoff: validation ~ line 10: the cutoff rule 'validation' needs a split
            cutoff: cv ~ name: mean ~ line 11: the key 'name' is given twice
            cutoff: cv ~ label: mean ~ line 10: two entries are called 'mean'
            {clean: 5} ~ {clean: rest} ~ line 7: a generator has no end
            {clean: 5} ~ {clean: 5 ~ not valid YAML
            version: 1 ~ version: 2 ~ format version 2
            replicates: 6 ~ sweep: {data.sd: [1, x]} ~ line 2: sd must be a number
            replicates: 6 ~ analyses: [{name: bands, level: 1}] ~ did you mean 'levels'
            {generator: gaussian, points: 10} ~ {path: absent.csv, hint: Ask the archive.} ~ Ask the archive.
            """)
    void faultyConfigIsRefusedBeforeAnyWork(String good, String bad, String message) throws IOException {
        assertThat(run(config(STUDY.replace(good, bad)), "out").expect(2).err()).contains(message);
        assertThat(folder.resolve("out")).doesNotExist();
    }

    @Test
    void eachGroupGetsItsOwnCenter() throws IOException {
        Files.writeString(
                folder.resolve("data.csv"), "city,day,delay\nA,mon,1\nB,mon,10\nA,tue,3\nB,tue,30\nB,tue,50\n");
        run(
                        config(
                                "{\n\t\"version\": 1, \"data\": {\"path\": \"data.csv\", \"group-by\": \"city\"},\n\t\"estimators\": [\"mean\"]}"),
                        "out")
                .expect(0);
        assertThat(folder.resolve("out/centers.csv"))
                .hasContent(
                        "group,estimator,cutoff,value,mass\nA,mean,inf,2.0,1.0\nB,mean,inf,20.0,0.5\nB,mean,inf,30.0,0.5\n");
    }

    @Test
    void splitsOfAFileAreDisjointAndATailShiftMovesOnlyTheTop() throws IOException {
        Files.writeString(folder.resolve("data.csv"), "id,value\na,0\nb,100\n");
        run(config("""
                version: 1
                replicates: 4
                data: {path: data.csv}
                contamination: {shift: 4, tail: 0.25}
                splits: {train: {contaminated: 1}, test: {clean: rest}}
                estimators: [median]
                metrics: [w1]
                """), "out").expect(0);
        assertThat(values("out", "median", "test-w1")).containsOnly(99, 101);
    }

    @Test
    void reportIsSelfContainedAndEscapesUsersText() throws IOException {
        Path data = Files.writeString(
                folder.resolve("<i>.csv"), "id,value\n<script>x</script>,1\n{{title}}&_%,2\nc,9\nc,4\n");
        Run.of("fit", data, "--cutoff inf,cv,0 --report", folder.resolve("page.html"))
                .expect(0);
        assertThat(folder.resolve("page.html"))
                .content()
                .contains("&lt;script&gt;x", "{{title}}&amp;_%", "type=\"range\"")
                .doesNotContain("<script>x", "<i>", "http:", "https:", ">NaN<");
        assertThat(folder.resolve("page-files/figures").toFile().list())
                .contains("densities.png", "quantiles.png", "validation.png", "path-3.png", "influence.png");
        assertThat(folder.resolve("page-files/tables"))
                .isDirectoryContaining(table -> table.toString().contains("outliers-") && readsAsLatex(table));
    }

    private static boolean readsAsLatex(Path table) {
        try {
            return Files.readString(table).contains("\\{\\{title\\}\\}\\&\\_\\% & ");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "id,value\na,3\nb,3\n",
                "id,value\na,1e300\nb,1\nb,2\nc,0\n",
                "id,value\na,1700000000\nb,1700000001\nc,1700000005\n",
                "value\n1\n2\n",
                "id,x,y,z\na,1,1,1\nb,1,1,1\n",
                "id,x,y\na,0,0\nb,0,1\nc,1e9,0\n"
            })
    void reportCopesWithDegenerateData(String table) throws IOException {
        Run.of(
                        "fit",
                        Files.writeString(folder.resolve("data.csv"), table),
                        "--cutoff inf,1,0 --report",
                        folder.resolve("page.html"))
                .expect(0);
        assertThat(folder.resolve("page.html")).content().contains("<svg").doesNotContain("NaN");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mnist --set estimators.huber.cutoff=[inf,0.1] --set analyses=[outliers]",
                "star-spiral --set data.side=16 --set analyses=[breakdown] --set estimators.0.cutoff=0.2",
                "score-bias --set replicates=2",
                "flight-times --set replicates=1 --set splits.train.size=10 --set data.mesh=24",
                "routes",
                "sharp --set estimators.1.gap=0.01",
                "point-clouds --set replicates=2 --set data.points=8"
            })
    void shippedExamplesRunInSmall(String example) {
        Run run = Run.of("run ../examples/" + example.replaceFirst("^\\S+", "$0.yaml"), "--out", folder.resolve("out"))
                .expect(0);
        assertThat(run.out()).contains("all converged");
        assertThat(folder.resolve("out/figures")).isNotEmptyDirectory();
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
