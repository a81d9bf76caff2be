package org.huberot.experiments.config;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.huberot.api.Heap;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Plugins;
import org.huberot.io.ReadOptions;

/**
 * A checked config with its overrides applied and its paths made absolute.
 *
 * @param inputHashes if it came from a run's provenance, the hashes that the input files had, by path
 */
public record Config(Node root, Map<String, String> inputHashes) {
    private static final int MOST_POINTS = 100_000;

    /** A point with its wiring and its part of the summary. */
    private static final double BYTES_PER_POINT = 20_000;

    /** One combination of the sweep's values, and the config with those values in place. */
    public record Point(List<String> values, Node config) {}

    /** Reads a config, or the one inside a {@code provenance.json}. Overrides have the form KEY=VALUE. */
    public static Config load(Path file, List<String> overrides, Plugins plugins) {
        return load(file, overrides, Optional.empty(), plugins);
    }

    /** The same for a study whose data may be in memory, and are then known by their hash. */
    public static Config load(Path file, List<String> overrides, Optional<String> inMemory, Plugins plugins) {
        return of(
                YamlText.read(file),
                Objects.requireNonNull(file.toAbsolutePath().getParent()),
                overrides,
                inMemory,
                plugins);
    }

    /** Like {@link #load}, for the text of a config whose paths are relative to a folder. */
    public static Config parse(
            String text, Path folder, List<String> overrides, Optional<String> inMemory, Plugins plugins) {
        return of(YamlText.parse(text, line -> "config"), folder, overrides, inMemory, plugins);
    }

    private static Node withData(Node root, String hash) {
        Optional<Node> data = root.find(Keys.DATA);
        if (data.flatMap(block -> block.value(Keys.IN_MEMORY))
                .filter(stored -> !stored.equals(hash))
                .isPresent()) {
            throw root.problem(
                    "these data are not those of the run that this provenance records, so that run cannot be repeated from them");
        }
        return root.with(
                Keys.DATA + "." + Keys.IN_MEMORY.name(),
                Node.ofText(data.orElse(root).place(), hash));
    }

    private static Config of(
            Node document, Path folder, List<String> overrides, Optional<String> inMemory, Plugins plugins) {
        if (document.kind() != Node.Kind.BLOCK) {
            throw document.problem("a config is a block of keys that begins with 'version: " + Keys.FORMAT + "'");
        }
        Optional<Node> recorded = document.find("config")
                .filter(config -> document.find("fingerprint").isPresent());

        Node root = absolute(recorded.orElse(document).without("$schema"), plugins, folder);
        root = inMemory.isPresent() ? withData(root, inMemory.get()) : root;
        for (String override : overrides) {
            int equals = override.indexOf('=');
            if (equals < 1) {
                throw new InvalidInputException(
                        "`--set` takes KEY=VALUE, such as data.path=my.csv, but got '" + override + "'");
            }
            root = override(root, override.substring(0, equals), override.substring(equals + 1), plugins);
        }
        if (root.require(Keys.VERSION) != Keys.FORMAT) {
            throw root.problem("this config has format version " + root.require(Keys.VERSION)
                    + ", and this program reads version " + Keys.FORMAT + "; use a newer huberot");
        }
        Map<String, String> hashes = new LinkedHashMap<>();
        recorded.flatMap(config -> document.find("inputs"))
                .ifPresent(inputs -> inputs.fields().forEach((path, hash) -> hashes.put(path, hash.text())));
        Config config = new Config(root, hashes);
        ConfigCheck check = new ConfigCheck(plugins);
        config.points().forEach(point -> check.check(point.config()));
        ReportOptions.of(config);
        return config;
    }

    /** A path on the command line is taken literally, and relative to the working folder. */
    private static Node override(Node root, String key, String text, Plugins plugins) {
        String place = "`--set " + key + "`";
        Node value = new ConfigPaths(root, plugins).isPath(key)
                ? Node.ofText(place, text)
                : YamlText.parse(text, line -> place);
        return absolute(replace(root, key, value), plugins, Path.of("").toAbsolutePath());
    }

    private static Node replace(Node root, String key, Node value) {
        String place = value.place();
        String sweep = Keys.SWEEP + ".";
        Map<String, Node> swept =
                new LinkedHashMap<>(root.find(Keys.SWEEP).map(Node::fields).orElse(Map.of()));
        if (key.startsWith(sweep)) {
            swept.put(key.substring(sweep.length()), value);
            return root.with(Keys.SWEEP, Node.ofFields(place, swept));
        }
        // The sweep and the scenarios would put their own values back.
        Node rest = swept.remove(key) == null ? root : root.with(Keys.SWEEP, Node.ofFields(place, swept));
        Map<String, Node> scenarios = new LinkedHashMap<>(scenarios(root));
        if (scenarios.values().stream().anyMatch(scenario -> scenario.find(key).isPresent())) {
            scenarios.replaceAll((name, scenario) -> scenario.without(key));
            rest = rest.with(Keys.SCENARIOS, Node.ofFields(place, scenarios));
        }
        return rest.with(key, value);
    }

    private static Node absolute(Node root, Plugins plugins, Path folder) {
        return new ConfigPaths(root, plugins)
                .map(path -> folder.resolve(path).normalize().toString());
    }

    /** Whether a block of data or contamination says where its distributions come from. */
    static boolean hasOrigin(Node source) {
        return origins(source) > 0;
    }

    static long origins(Node source) {
        return Stream.of(Keys.PATH, Keys.GENERATOR, Keys.IN_MEMORY)
                .filter(key -> source.find(key.name()).isPresent())
                .count();
    }

    /** What decides the results, with each path replaced, for a fingerprint that follows content and not location. */
    public Node withPaths(UnaryOperator<String> replacement, Plugins plugins) {
        return new ConfigPaths(root.without(Keys.REPORT), plugins).map(replacement);
    }

    /** The same config with another number of replicates at its top. */
    public Config withReplicates(int replicates) {
        return new Config(
                root.with(Keys.REPLICATES.name(), Node.ofText(root.place(), String.valueOf(replicates))), inputHashes);
    }

    /** The keys whose values tell the points apart: {@code scenario} if there are any, and then those of the sweep. */
    public List<String> sweptKeys() {
        return Stream.concat(
                        scenarios(root).isEmpty() ? Stream.of() : Stream.of(Keys.SCENARIO),
                        root.find(Keys.SWEEP).map(Node::fields).orElse(Map.of()).keySet().stream())
                .toList();
    }

    public List<String> scenarioNames() {
        return List.copyOf(scenarios(root).keySet());
    }

    private static Map<String, Node> scenarios(Node root) {
        Optional<Node> section = root.find(Keys.SCENARIOS);
        for (Node block : section.stream()
                .flatMap(all -> Stream.concat(Stream.of(all), all.fields().values().stream()))
                .toList()) {
            if (block.kind() != Node.Kind.BLOCK) {
                throw block.problem(
                        "scenarios are named blocks of dotted keys, such as 'far: {contamination.shift: 10}'");
            }
        }
        return section.map(Node::fields).orElse(Map.of());
    }

    /** The config under each scenario. A whole block is replaced before any key inside it, whatever their order. */
    private List<Point> scenarioPoints() {
        Node base = root.without(Keys.SWEEP).without(Keys.SCENARIOS);
        List<Point> points = new ArrayList<>();
        scenarios(root).forEach((name, overrides) -> {
            Node config = base;
            for (Map.Entry<String, Node> override : new TreeMap<>(overrides.fields()).entrySet()) {
                String key = override.getKey();
                if (sweptKeys().contains(key)
                        || List.of(Keys.SWEEP, Keys.SCENARIOS)
                                .contains(Keys.steps(key).get(0))) {
                    throw override.getValue()
                            .problem("a scenario cannot set '" + key
                                    + "', since every scenario is crossed with the whole sweep");
                }
                config = config.with(key, override.getValue());
            }
            points.add(new Point(List.of(name), config));
        });
        return points.isEmpty() ? List.of(new Point(List.of(), base)) : points;
    }

    /** Every combination of a scenario and the sweep's values, the last key changing fastest; one point if there is no sweep. */
    public List<Point> points() {
        Stream.concat(root.find(Keys.SWEEP).stream(), scenarios(root).values().stream())
                .flatMap(block -> block.fields().entrySet().stream())
                .filter(varied -> Keys.steps(varied.getKey()).get(0).equals(Keys.REPORT))
                .findFirst()
                .ifPresent(varied -> {
                    throw varied.getValue()
                            .problem("a study has one report, so a sweep or a scenario cannot set its keys");
                });
        List<Point> points = scenarioPoints();
        Node sweep = root.find(Keys.SWEEP).orElse(Node.ofFields(root.place(), Map.of()));
        if (sweep.kind() != Node.Kind.BLOCK) {
            throw sweep.problem("a sweep is a block such as 'contamination.shift: [1, 2, 4]'");
        }
        for (Map.Entry<String, Node> axis : sweep.fields().entrySet()) {
            List<Node> values = axis.getValue().items();
            if (values.isEmpty() || (long) values.size() * points.size() > MOST_POINTS) {
                throw axis.getValue()
                        .problem("a swept key needs a list of values, with at most " + MOST_POINTS
                                + " combinations in all");
            }
            long count = (long) values.size() * points.size();
            axis.getValue().placing(() -> {
                Heap.require(BYTES_PER_POINT * count, "a sweep of " + count + " points");
                return count;
            });
            points = points.stream()
                    .flatMap(point -> values.stream()
                            .map(value -> new Point(
                                    Stream.concat(point.values().stream(), Stream.of(spell(axis.getKey(), value)))
                                            .toList(),
                                    point.config().with(axis.getKey(), value))))
                    .toList();
        }
        return points;
    }

    /** A path is shown by its last part, so that results do not depend on where the files lie. */
    private static String spell(String key, Node value) {
        return key.endsWith("." + Keys.PATH.name()) || key.endsWith("." + ReadOptions.COVARIATE_TABLE.name())
                ? String.valueOf(Path.of(value.flat()).getFileName())
                : value.flat();
    }
}
