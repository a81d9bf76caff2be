package org.huberot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.CRC32;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds this version to what the release offered and stored. {@code .ci/make-release-fixtures} made the files. */
class ReleaseTest {
    private static final Path INPUTS = Path.of("src/test/resources/release/inputs");
    private static final Path RELEASE = Path.of("src/test/resources/release/2cee555");
    private static final ObjectMapper JSON = new ObjectMapper();

    /** Fields whose values are prose or depend on the machine. They must exist, with their type. */
    private static final Pattern FREE =
            Pattern.compile(".*/(seconds|notes|warnings|reason|description|expected|residual|iterations|kernel)(/.*)?");

    /** Where a default has been corrected, the options that still give the released values. */
    private static final Map<String, String> AS_RELEASED =
            Map.of("fit-cv", " --trimming per-fold", "bands", " --interval sandwich");

    @TempDir
    Path folder;

    @BeforeEach
    void copyInputs() throws IOException {
        copy(INPUTS, folder);
        Files.copy(RELEASE.resolve("plugin.jar"), folder.resolve("plugin.jar"));
    }

    private static Path copy(Path from, Path to) throws IOException {
        Files.createDirectories(to);
        for (File file : from.toFile().listFiles()) {
            Files.copy(file.toPath(), to.resolve(file.getName()));
        }
        return to;
    }

    private Run command(String line) {
        return Run.of(Arrays.stream(line.split(" "))
                .map(word -> word.matches(".*\\.(csv|jar|yaml)|.*finished|fresh") ? folder.resolve(word) : word)
                .toArray());
    }

    private Run resume(String out) {
        return command("run study.yaml --plugins plugin.jar --out " + out).expect(0);
    }

    @ParameterizedTest
    @ValueSource(strings = {"fit", "transport", "analyze", "run", "schema", "completion", "plugins"})
    void everyOptionIsStillOffered(String verb) throws IOException {
        List<String> offered = Pattern.compile("(?m)^ +(?:-., )?(--[a-z0-9-]+=?)")
                .matcher(Run.of(verb, "--help").expect(0).out())
                .results()
                .map(match -> match.group(1))
                .toList();
        assertThat(offered).containsAll(Files.readAllLines(RELEASE.resolve("options/" + verb + ".txt")));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--cutoff 2 --cutoff 1",
                "--cutoff=2 --cutoff 1",
                "--cutoff 2 --layout wide --layout long",
                "--cutoff 2 --layout long --huberot.layout long"
            })
    void optionsOfTheMethodAndTheReadingMayBeRepeated(String options) throws IOException {
        assertThat(command("fit line.csv --json " + options)
                        .expect(0)
                        .json()
                        .at("/fits/0/cutoff")
                        .asDouble())
                .isEqualTo(2);
    }

    @Test
    void theHelpHasItsHeadings() {
        assertThat(Run.of("fit", "-h").expect(0).out())
                .containsSubsequence("Method (", "--cutoff", "Reading:", "--layout");
    }

    static List<String> commands() throws IOException {
        return Files.readAllLines(INPUTS.resolve("commands.txt"));
    }

    @ParameterizedTest
    @MethodSource("commands")
    void everyJsonFieldIsStillThereWithItsValue(String line) throws IOException {
        String[] parts = line.split(" ", 2);
        JsonNode released =
                JSON.readTree(RELEASE.resolve("json/" + parts[0] + ".json").toFile());
        assertThat(lost(
                        released,
                        command(parts[1] + AS_RELEASED.getOrDefault(parts[0], "") + " --json")
                                .expect(0)
                                .json(),
                        parts[0]))
                .isEmpty();
    }

    /** What the released JSON has and the present one lacks. Objects in a list are matched wherever they stand. */
    private static List<String> lost(JsonNode released, JsonNode now, String at) {
        if (released.getNodeType() != now.getNodeType()) {
            return List.of(at + " was " + released + " and is " + now);
        }
        List<String> lost = new ArrayList<>();
        if (released.isObject()) {
            released.properties()
                    .forEach(field ->
                            lost.addAll(lost(field.getValue(), now.path(field.getKey()), at + "/" + field.getKey())));
        } else if (FREE.matcher(at).matches()) {
            return lost;
        } else if (released.isArray() && released.path(0).isObject()) {
            released.forEach(item -> lost.addAll(now.valueStream()
                    .map(other -> lost(item, other, at))
                    .min(Comparator.comparingInt(List::size))
                    .orElse(List.of(at + " is empty"))));
        } else if (released.isArray()) {
            IntStream.range(0, Math.max(released.size(), now.size()))
                    .forEach(k -> lost.addAll(lost(released.path(k), now.path(k), at + "/" + k)));
        } else if (!same(released.asText(), now.asText())) {
            lost.add(at + " was " + released + " and is " + now);
        }
        return lost;
    }

    /** Last digits depend on the processor. */
    private static boolean same(String released, String now) {
        String number = "-?\\d+(\\.\\d+)?(E-?\\d+)?";
        return released.equals(now)
                || (released.matches(number)
                        && now.matches(number)
                        && Math.abs(Double.parseDouble(released) - Double.parseDouble(now))
                                <= 1e-6 * Math.abs(Double.parseDouble(released)) + 1e-12);
    }

    @Test
    void everyConfigKeyIsStillInTheSchema() throws IOException {
        assertThat(keys(JSON.readTree(Run.of("schema").expect(0).out()), ""))
                .containsAll(keys(JSON.readTree(RELEASE.resolve("schema.json").toFile()), ""));
    }

    private static List<String> keys(JsonNode schema, String at) {
        List<String> keys = new ArrayList<>();
        for (String holder : List.of("properties", "definitions")) {
            schema.path(holder).properties().forEach(field -> {
                keys.add(at + "/" + field.getKey());
                keys.addAll(keys(field.getValue(), at + "/" + field.getKey()));
            });
        }
        schema.path("enum").forEach(value -> keys.add(at + "=" + value.asText()));
        schema.path("anyOf").forEach(form -> keys.addAll(keys(form, at)));
        return schema.has("items") ? keys(schema.get("items"), at) : keys;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "mnist.yaml --set data.path=../examples/data/mnist-ones-and-zeros.npy --set data.resize=10",
                "star-spiral.yaml --set data.side=10",
                "score-bias.yaml --set replicates=1 --set data.cells=40",
                "point-clouds.yaml --set replicates=1 --set data.points=6",
                "plugin.yaml --set replicates=1 --plugins plugin.jar"
            })
    void releasedExampleStillRuns(String example) throws IOException {
        copy(RELEASE.resolve("examples"), folder);
        assertThat(command("run " + example + " --out fresh").expect(0).out()).contains("all converged");
    }

    @Test
    void releasedLondonExampleStillRunsOnATableOfThatForm() throws IOException {
        copy(RELEASE.resolve("examples"), folder);
        IntFunction<String> clock = quarter -> String.format("%02d%02d", (2 + quarter / 4) % 24, quarter % 4 * 15);
        List<String> rows = new ArrayList<>(List.of("Station;"
                + IntStream.range(0, 96)
                        .mapToObj(k -> clock.apply(k) + "-" + clock.apply(k + 1))
                        .collect(Collectors.joining(";"))));
        for (int station = 0; station < 40; station++) {
            int peak = (station < 35 ? 20 : 60) + station % 7;
            rows.add("s" + station + ";"
                    + IntStream.range(0, 96)
                            .mapToObj(k -> String.valueOf(Math.max(0, 4 - Math.abs(k - peak))))
                            .collect(Collectors.joining(";")));
        }
        Files.write(Files.createDirectory(folder.resolve("data")).resolve("london_underground.csv"), rows);
        assertThat(command("run london.yaml --set replicates=1 --out fresh")
                        .expect(0)
                        .out())
                .contains("all converged");
    }

    @Test
    void finishedFolderKeepsItsStoredValuesEvenWhereTheyWouldNowDiffer() throws IOException {
        Path run = copy(RELEASE.resolve("finished"), folder.resolve("finished"));
        assertThat(resume("finished").err()).contains("kept as stored");
        for (String file : List.of("results.csv", "centers.csv", "tasks.log", "provenance.json")) {
            assertThat(run.resolve(file))
                    .hasSameBinaryContentAs(RELEASE.resolve("finished").resolve(file));
        }
        assertThat(lost(
                        JSON.readTree(RELEASE.resolve("finished/summary.json").toFile()),
                        JSON.readTree(run.resolve("summary.json").toFile()),
                        ""))
                .isEmpty();
        assertThat(run.resolve("report.html")).content().contains("A stored study", "<svg");

        falsifyFirstTask(run);
        resume("finished");
        assertThat(run.resolve("results.csv")).content().contains("test-w2,,777.0,ok");
    }

    /** The default bands of the release were too narrow, so the one stored task that has bands is named. */
    @Test
    void halfFinishedFolderIsFinishedWithTheValuesOfTheReleaseButForItsBands() throws IOException {
        Path run = copy(RELEASE.resolve("half-finished"), folder.resolve("half-finished"));
        assertThat(resume("half-finished").err())
                .contains("Resuming: 10 of 24", "1 of the 10 tasks", "where bands.standardError");
        assertThat(cellsWithoutIntervals(run))
                .usingElementComparator((now, was) -> same(was, now) ? 0 : 1)
                .containsExactly(cellsWithoutIntervals(RELEASE.resolve("finished")));
    }

    /** The rows of intervals stay, without their values. */
    private static String[] cellsWithoutIntervals(Path run) throws IOException {
        return Files.readString(run.resolve("results.csv"))
                .replaceAll("(bands\\.(?:standardError|lower|upper|simultaneous\\w+),[^,]*,)[^,]*", "$1")
                .split("[,\n]");
    }

    @Test
    void storedTaskThatACorrectionChangedIsNamedAndNotMixedIn() throws IOException {
        Path run = copy(RELEASE.resolve("half-finished"), folder.resolve("half-finished"));
        falsifyFirstTask(run);
        assertThat(resume("half-finished").err()).contains("2 of the 10 tasks", "test-w2 of mean was 777.0");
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

    @ParameterizedTest
    @ValueSource(
            strings = {
                "influence --contaminant far.csv",
                "influence",
                "efficiency --replicates 10",
                "influence --estimator outside-huber",
                "bands"
            })
    void releasedSolverPluginGetsTheClosedFormsOfTheBuiltInOne(String analysis) throws IOException {
        String line = "analyze " + analysis.replaceFirst("^\\w+", "$0 line.csv")
                + " --plugins plugin.jar --cutoff 0.9 --levels 0.1,0.6 --json --solver ";
        JsonNode builtIn = command(line + "quantile").expect(0).json();
        assertThat(builtIn.toString()).doesNotContain("null");
        assertThat(lost(builtIn, command(line + "bisection").expect(0).json(), ""))
                .isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"sinkhorn", "lp", "bisection --steps 4 --tolerance 10"})
    void solverThatIsNotExactOnTheLineGetsNoClosedForm(String solver) throws IOException {
        assertThat(command(
                                "analyze influence line.csv --select 0-3 --contaminant far.csv --plugins plugin.jar --cutoff 0.9 --json --solver "
                                        + solver)
                        .json()
                        .get("method")
                        .asText())
                .isEqualTo("refitting");
    }
}
