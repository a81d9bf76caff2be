package org.huberot.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.NamedCsvRecord;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.params.provider.Arguments;

/** What a released commit offered and stored, as {@code .ci/make-release-fixtures} recorded it. */
record Release(String commit) {
    static final Path ROOT = Path.of("src/test/resources/release");
    private static final ObjectMapper JSON = new ObjectMapper();

    static List<Release> all() {
        return list(ROOT).stream()
                .filter(name -> !name.equals("inputs"))
                .map(Release::new)
                .toList();
    }

    /** Each release with each of its cases. */
    static Stream<Arguments> each(Function<Release, List<String>> cases) {
        return all().stream().flatMap(release -> cases.apply(release).stream().map(one -> Arguments.of(release, one)));
    }

    Path file(String name) {
        return ROOT.resolve(commit).resolve(name);
    }

    /** The lines of a file; none if the release lacks it. */
    List<String> lines(String name) {
        try {
            return Files.exists(file(name)) ? Files.readAllLines(file(name)) : List.of();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static List<String> list(Path folder) {
        return Arrays.stream(folder.toFile().list()).sorted().toList();
    }

    /** Copies the files of a folder, without the folders in it. */
    static Path copy(Path from, Path to) throws IOException {
        Files.createDirectories(to);
        for (String name : list(from)) {
            if (Files.isRegularFile(from.resolve(name))) {
                Files.copy(from.resolve(name), to.resolve(name));
            }
        }
        return to;
    }

    /** Fills a folder with the data, configs and plugin that the release's commands name. */
    void setUp(Path folder) throws IOException {
        copy(ROOT.resolve("inputs"), folder);
        copy(file(""), folder);
    }

    /** Runs a command as if that folder were the working one. */
    static Run run(Path folder, String line) {
        String[] words = line.split(" ", -1);
        Object[] placed = new Object[words.length];
        for (int k = 0; k < words.length; k++) {
            boolean isPath = words[k].matches("[^=]*\\.(csv|jar|yaml|np[yz]|xlsx|html)")
                    || (k > 0 && words[k - 1].equals("--out"));
            placed[k] = isPath ? folder.resolve(words[k]) : words[k];
        }
        Run run = Run.of(placed);
        return new Run(run.code(), run.out().replace(folder + "/", ""), run.err());
    }

    /** Fails unless today's output has all that a recorded file has, once {@link Corrections} are applied to that. */
    void assertKept(String name, JsonNode now) throws IOException {
        String place = commit + "/" + name;
        assertThat(Losses.between(Corrections.applied(read(file(name)), place), now, place))
                .as("what was lost; declare a deliberate change in Corrections")
                .isEmpty();
    }

    /** A JSON file, or a CSV file as an object. That has a study's measurements by their keys, or else the columns. */
    static JsonNode read(Path file) throws IOException {
        if (!file.toString().endsWith(".csv")) {
            return JSON.readTree(file.toFile());
        }
        ObjectNode table = JSON.createObjectNode();
        try (CsvReader<NamedCsvRecord> rows = CsvReader.builder().ofNamedCsvRecord(file)) {
            for (NamedCsvRecord row : rows) {
                Map<String, String> cells = new LinkedHashMap<>(row.getFieldsAsMap());
                if (file.endsWith("results.csv")) {
                    ObjectNode measured = JSON.createObjectNode();
                    List.of("cutoff", "value", "status").forEach(name -> measured.put(name, cells.remove(name)));
                    // The fits along a path of cutoffs differ in no other column.
                    table.withArrayProperty(String.join(",", cells.values())).add(measured);
                } else {
                    cells.forEach((name, cell) -> table.withArrayProperty(name).add(cell));
                }
            }
        }
        return table;
    }

    @Override
    public String toString() {
        return commit;
    }
}
