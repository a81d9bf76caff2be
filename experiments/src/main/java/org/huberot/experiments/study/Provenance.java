package org.huberot.experiments.study;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.huberot.api.InvalidInputException;
import org.huberot.experiments.Json;
import org.huberot.experiments.PluginJars;
import org.huberot.experiments.Version;
import org.huberot.experiments.design.Hashes;
import org.huberot.io.OutputFile;

/** What made a run: enough to repeat it, and to notice that a folder belongs to something else. */
final class Provenance {
    /** The version of the run folder's format. */
    static final int FORMAT = 1;

    static final String FILE = "provenance.json";

    private final Json record;
    private final String fingerprint;

    Provenance(Study study, PluginJars plugins) {
        Map<String, String> inputs = new TreeMap<>();
        study.pools.paths().forEach(file -> inputs.computeIfAbsent(file, path -> Hashes.of(Path.of(path))));
        study.config.inputHashes().forEach((path, hash) -> {
            if (!inputs.getOrDefault(path, hash).equals(hash)) {
                throw new InvalidInputException(
                        path
                                + " has changed since the run that this provenance records, so that run cannot be repeated from it");
            }
        });
        Map<String, String> jars = new TreeMap<>();
        plugins.jars().forEach(jar -> jars.put(jar.toString(), Hashes.of(jar)));
        Object content = canonical(study.config
                .withPaths(path -> inputs.getOrDefault(path, path), plugins.plugins())
                .json());
        fingerprint = Hashes.of(new Json()
                .put("config", content)
                .put(
                        "sweep",
                        Stream.concat(study.config.sweptKeys().stream(), study.config.scenarioNames().stream())
                                .toList())
                .put("plugins", new TreeSet<>(jars.values()))
                .compact());
        record = new Json()
                .put("formatVersion", FORMAT)
                .put("fingerprint", fingerprint)
                .put("config", study.config.root().json())
                .put("inputs", inputs)
                .put("plugins", jars)
                .put(
                        "versions",
                        new Json()
                                .put("huberot", Version.current())
                                .put("results", Version.RESULTS)
                                .put("java", Runtime.version().toString())
                                .put("architecture", System.getProperty("os.arch")));
    }

    /** The order of keys means nothing, apart from that of the sweep and the scenarios, which is recorded beside the config. */
    private static Object canonical(Object json) {
        if (json instanceof Map<?, ?> block) {
            Map<String, Object> sorted = new TreeMap<>();
            block.forEach((key, value) -> sorted.put(String.valueOf(key), canonical(value)));
            return sorted;
        }
        return json instanceof List<?> items
                ? items.stream().map(Provenance::canonical).toList()
                : json;
    }

    /**
     * Makes the folder this run's, or checks that it already is.
     *
     * @return whether the run was begun by a program that gives the same results as this one
     */
    boolean claim(Path folder) throws IOException {
        Path file = folder.resolve(FILE);
        if (!Files.exists(file)) {
            Files.createDirectories(folder);
            try (Stream<Path> entries = Files.list(folder)) {
                if (entries.anyMatch(entry -> !entry.getFileName().toString().startsWith("."))) {
                    throw new InvalidInputException(
                            folder + " is not empty and holds no run; give a new folder with `--out`");
                }
            }
            write(folder);
            return true;
        }
        JsonNode earlier = new ObjectMapper().readTree(file.toFile());
        if (earlier.path("formatVersion").asInt() != FORMAT) {
            throw new InvalidInputException(folder + " has format version " + earlier.path("formatVersion")
                    + ", and this program reads version " + FORMAT + "; use a newer huberot, or a new folder");
        }
        if (!earlier.path("fingerprint").asText().equals(fingerprint)) {
            throw new InvalidInputException(folder + " holds a run whose " + difference(earlier)
                    + " from this one's; nothing was changed, so give a new folder with `--out`");
        }
        // The first release recorded no revision of its results.
        return earlier.at("/versions/huberot").asText().equals(Version.current())
                && earlier.at("/versions/results").asInt(1) == Version.RESULTS;
    }

    /** Records this program as the one whose results the folder holds. */
    void write(Path folder) {
        OutputFile.at(folder.resolve(FILE)).writeText(record.pretty());
    }

    private String difference(JsonNode earlier) throws IOException {
        JsonNode now = new ObjectMapper().readTree(record.compact());
        return !earlier.path("config").equals(now.path("config"))
                ? "config differs"
                : !earlier.path("inputs").equals(now.path("inputs")) ? "input data differ" : "plugins differ";
    }
}
