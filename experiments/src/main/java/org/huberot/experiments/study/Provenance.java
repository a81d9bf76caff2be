package org.huberot.experiments.study;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Plugins;
import org.huberot.experiments.Json;
import org.huberot.experiments.PluginJars;
import org.huberot.experiments.Version;
import org.huberot.experiments.config.Config;
import org.huberot.experiments.config.Keys;
import org.huberot.experiments.design.Brought;
import org.huberot.experiments.design.Hashes;
import org.huberot.io.OutputFile;

/** What made a run: enough to repeat it, and to notice that a folder belongs to something else. */
final class Provenance {
    /** The version of the run folder's format. */
    static final int FORMAT = 1;

    static final String FILE = "provenance.json";

    private static final String VERSIONS = "versions";
    private static final String FUNCTIONS = "functions";

    /** Stands for the surroundings of a function once they have differed between its tasks. */
    private static final String MIXED = "mixed";

    private final Study study;
    private final Plugins plugins;
    private final Map<String, String> inputs = new TreeMap<>();
    private final Map<String, String> jars = new TreeMap<>();
    private final Map<String, String> functions;

    /** The functions are those of {@link Brought#functions}. */
    Provenance(Study study, PluginJars plugins, Map<String, String> functions) {
        this.study = study;
        this.plugins = plugins.plugins();
        this.functions = new TreeMap<>(functions);
        study.pools.paths().forEach(file -> inputs.computeIfAbsent(file, path -> Hashes.of(Path.of(path))));
        study.config.inputHashes().forEach((path, hash) -> {
            if (!inputs.getOrDefault(path, hash).equals(hash)) {
                throw new InvalidInputException(
                        path
                                + " has changed since the run that this provenance records, so that run cannot be repeated from it");
            }
        });
        plugins.jars().forEach(jar -> jars.put(jar.toString(), Hashes.of(jar)));
    }

    private String fingerprint(Config config) {
        Object content = canonical(config.withPaths(path -> inputs.getOrDefault(path, path), plugins)
                .json());
        return Hashes.of(new Json()
                .put("config", content)
                .put(
                        "sweep",
                        Stream.concat(config.sweptKeys().stream(), config.scenarioNames().stream())
                                .toList())
                .put("plugins", new TreeSet<>(jars.values()))
                .compact());
    }

    private Json record() {
        Json record = new Json()
                .put("formatVersion", FORMAT)
                .put("fingerprint", fingerprint(study.config))
                .put("config", study.config.root().json())
                .put("inputs", inputs)
                .put("plugins", jars)
                .put(
                        VERSIONS,
                        new Json()
                                .put("huberot", Version.current())
                                .put("results", Version.RESULTS)
                                .put("java", Runtime.version().toString())
                                .put("architecture", System.getProperty("os.arch")));
        return functions.isEmpty() ? record : record.put(FUNCTIONS, functions);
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
     * @return the number of replicates that the folder has, if it holds this study with fewer
     */
    OptionalInt claim(Path folder) throws IOException {
        if (!Files.exists(folder.resolve(FILE))) {
            Files.createDirectories(folder);
            try (Stream<Path> entries = Files.list(folder)) {
                if (entries.anyMatch(entry -> !entry.getFileName().toString().startsWith("."))) {
                    throw new InvalidInputException(
                            folder + " is not empty and holds no run; give a new folder with `--out`");
                }
            }
            write(folder);
            return OptionalInt.empty();
        }
        JsonNode earlier = read(folder);
        if (earlier.path("formatVersion").asInt() != FORMAT) {
            throw new InvalidInputException(folder + " has format version " + earlier.path("formatVersion")
                    + ", and this program reads version " + FORMAT + "; use a newer huberot, or a new folder");
        }
        JsonNode stated = earlier.path("config").path(Keys.REPLICATES.name());
        int had = stated.asInt(1);
        int wanted = study.config.root().require(Keys.REPLICATES);
        Config asStored = stated.isMissingNode()
                ? new Config(study.config.root().without(Keys.REPLICATES.name()), Map.of())
                : study.config.withReplicates(had);
        if (Stream.of(study.config, asStored)
                .map(this::fingerprint)
                .noneMatch(earlier.path("fingerprint").asText()::equals)) {
            throw new InvalidInputException(folder + " holds a run whose " + difference(earlier)
                    + " from this one's; nothing was changed, so give a new folder with `--out`");
        }
        if (wanted < had) {
            throw new InvalidInputException(
                    folder + " holds " + had + " replicates of this study, and a run can only grow;"
                            + " nothing was changed, so ask for at least as many, or give a new folder with `--out`");
        }
        return wanted > had ? OptionalInt.of(had) : OptionalInt.empty();
    }

    /** Whether the run in a claimed folder was begun by a program that gives the same results as this one. */
    boolean isOfThisVersion(Path folder) throws IOException {
        JsonNode versions = read(folder).path(VERSIONS);
        // The first release recorded no revision of its results.
        return versions.path("huberot").asText().equals(Version.current())
                && versions.path("results").asInt(1) == Version.RESULTS;
    }

    /** A warning for each function whose surroundings are not what they were when the run in a claimed folder began. */
    List<String> doubts(Path folder) throws IOException {
        JsonNode earlier = read(folder).path(FUNCTIONS);
        return functions.keySet().stream()
                .filter(function -> !earlier.path(function).asText().equals(functions.get(function)))
                .map(
                        function -> "the function " + Keys.functionName(function)
                                + (earlier.path(function).asText().equals(MIXED)
                                        ? " has stored results from before and after a change in a value, a module or a library that it uses; if that changed what it gives, use a new folder"
                                        : " has the same code as when this folder was begun, but a changeable value, a module or a library that it uses is not the same; the stored results are kept, so if that changes what it gives, use a new folder"))
                .toList();
    }

    /** Before more tasks are run, notes for good which functions' surroundings have changed. */
    void noteMixing(Path folder) throws IOException {
        JsonNode earlier = read(folder).path(FUNCTIONS);
        Map<String, String> states = new TreeMap<>(functions);
        states.replaceAll((function, state) -> earlier.path(function).asText().equals(state) ? state : MIXED);
        if (!states.equals(functions)) {
            OutputFile.at(folder.resolve(FILE))
                    .writeText(record().put(FUNCTIONS, states).pretty());
        }
    }

    /** Records this program as the one whose results the folder holds. */
    void write(Path folder) {
        OutputFile.at(folder.resolve(FILE)).writeText(record().pretty());
    }

    /** Records this study, with the program and the functions that made the folder's stored tasks. */
    void writeKeepingHistory(Path folder) throws IOException {
        JsonNode earlier = read(folder);
        Json record = record();
        Stream.of(VERSIONS, FUNCTIONS)
                .filter(earlier::has)
                .forEach(key -> record.put(key, new ObjectMapper().convertValue(earlier.get(key), Map.class)));
        OutputFile.at(folder.resolve(FILE)).writeText(record.pretty());
    }

    private static JsonNode read(Path folder) throws IOException {
        return new ObjectMapper().readTree(folder.resolve(FILE).toFile());
    }

    private String difference(JsonNode earlier) throws IOException {
        JsonNode now = new ObjectMapper().readTree(record().compact());
        Optional<String> changed = earlier.path(FUNCTIONS)
                .propertyStream()
                .map(Map.Entry::getKey)
                .filter(function -> !functions.containsKey(function))
                .findFirst();
        if (changed.isPresent()) {
            return "function " + Keys.functionName(changed.get()) + " differs";
        }
        String memory = "/config/" + Keys.DATA + "/" + Keys.IN_MEMORY.name();
        if (!earlier.at(memory).equals(now.at(memory))) {
            return "input data differ";
        }
        if (!hashes(earlier.path("plugins")).equals(hashes(now.path("plugins")))) {
            return "plugins differ";
        }
        Stream.of(earlier, now)
                .forEach(record -> record.withObjectProperty("config").remove(Keys.REPLICATES.name()));
        return earlier.path("config").equals(now.path("config")) ? "input data differ" : "config differs";
    }

    private static Set<String> hashes(JsonNode byPath) {
        return byPath.valueStream().map(JsonNode::asText).collect(Collectors.toSet());
    }
}
