package org.huberot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Holds the options of every command, and what it prints and writes, to each release. */
class ReleasedCommandsTest {
    private static final Path LINE = Release.ROOT.resolve("inputs/line.csv");
    private static final Pattern DRAWS = Pattern.compile(" --report | run .* --out ");

    @TempDir
    Path folder;

    static Stream<Arguments> helps() {
        return Release.each(release -> Release.list(release.file("options")));
    }

    @ParameterizedTest
    @MethodSource("helps")
    void everyOptionIsStillOffered(Release release, String file) {
        List<String> offered = Pattern.compile("(?m)^ +(?:-., )?(--[a-z0-9-]+=?)")
                .matcher(Run.of(file.replace(".txt", ""), "--help").expect(0).out())
                .results()
                .map(match -> match.group(1))
                .toList();
        assertThat(offered).containsAll(release.lines("options/" + file));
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
        JsonNode json = Run.of("fit", LINE, "--json", options).expect(0).json();
        assertThat(json.at("/fits/0/cutoff").asDouble()).isEqualTo(2);
    }

    @Test
    void theHelpHasItsHeadings() {
        assertThat(Run.of("fit", "-h").expect(0).out())
                .containsSubsequence("Method (", "--cutoff", "Reading:", "--layout");
    }

    static Stream<Arguments> quickCommands() {
        return commands(false);
    }

    static Stream<Arguments> drawingCommands() {
        return commands(true);
    }

    private static Stream<Arguments> commands(boolean drawing) {
        return Release.each(release -> release.lines("commands.txt").stream()
                .filter(line -> DRAWS.matcher(line).find() == drawing)
                .toList());
    }

    /** A line has the name of the case, its exit code and the command. */
    @ParameterizedTest
    @MethodSource("quickCommands")
    void everyFieldAndColumnIsStillThereWithItsValue(Release release, String line) throws IOException {
        String[] parts = line.split(" ", 3);
        release.setUp(folder);
        Run run = Release.run(folder, parts[2] + Corrections.options(release, parts[0]) + " --json");
        release.assertKept(
                "json/" + parts[0] + ".json",
                run.expect(Integer.parseInt(parts[1])).json());
        for (String word : parts[2].split(" ", -1)) {
            if (Files.exists(release.file("written/" + word))) {
                release.assertKept("written/" + word, Release.read(folder.resolve(word)));
            } else if (word.endsWith(".html")) {
                assertThat(folder.resolve(word)).content().contains("<svg");
            }
        }
    }

    @Tag("long")
    @ParameterizedTest
    @MethodSource("drawingCommands")
    void commandThatDrawsAReportKeepsItsFieldsToo(Release release, String line) throws IOException {
        everyFieldAndColumnIsStillThereWithItsValue(release, line);
    }

    @ParameterizedTest
    @MethodSource("org.huberot.cli.Release#all")
    void everyConfigKeyIsStillInTheSchemaWithItsTypeAndChoices(Release release) throws IOException {
        release.assertKept(
                "schema.json",
                new ObjectMapper().readTree(Run.of("schema").expect(0).out()));
    }
}
