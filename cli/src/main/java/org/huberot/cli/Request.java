package org.huberot.cli;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Names;
import org.huberot.api.Parameter;
import org.huberot.cli.data.Cargo;
import org.huberot.cli.data.ListOptions;
import org.huberot.cli.data.Payload;
import org.huberot.cli.data.RequestData;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.OptionSpec;

/** One message to the worker. */
final class Request {
    private static final ObjectMapper MAPPER = new ObjectMapper(JsonFactory.builder()
            .streamReadConstraints(StreamReadConstraints.builder()
                    .maxStringLength(Integer.MAX_VALUE)
                    .build())
            .build());
    /** The program's own options that name files. The worker's folder is not the caller's. */
    private static final Set<String> OUTPUTS = Set.of("out", "report", "plans", "potentials", "covariate-table");

    private final JsonNode root;
    private @Nullable Map<String, List<String>> options;

    private Request(JsonNode root) {
        this.root = root;
    }

    static Request parse(String line) {
        try {
            JsonNode root = MAPPER.readTree(line);
            if (!root.path("id").isIntegralNumber()) {
                throw new InvalidInputException("a request is a JSON object with a whole number as its id");
            }
            return new Request(root);
        } catch (JsonProcessingException e) {
            throw new InvalidInputException("a request is not JSON: " + e.getOriginalMessage(), e);
        }
    }

    long id() {
        return root.path("id").asLong();
    }

    /** How many numbers follow the line. */
    long numbers() {
        return Math.max(0, root.path("numbers").asLong());
    }

    boolean isCancellation() {
        return command().equals("cancel");
    }

    /** Whether this is what a function of the caller returned. */
    boolean isReturn() {
        return command().equals("return");
    }

    JsonNode content() {
        return root;
    }

    /** See {@link org.huberot.experiments.design.Brought#functions}. */
    Map<String, String> functions() {
        Map<String, String> functions = new HashMap<>();
        root.path("functions").forEachEntry((name, state) -> functions.put(name, state.asText()));
        return functions;
    }

    String command() {
        return root.path("command").asText();
    }

    /** The name of an analysis, or the path of a config. */
    String subject() {
        return root.path("subject").asText();
    }

    /** How the caller's language writes true. */
    String truth() {
        return root.path("true").asText("true");
    }

    List<Path> plugins() {
        return paths("plugins");
    }

    /** The texts of each option, which has several if it is a list. */
    Map<String, List<String>> options() {
        if (options == null) {
            options = readOptions();
        }
        return options;
    }

    private Map<String, List<String>> readOptions() {
        Map<String, List<String>> options = new TreeMap<>();
        root.path("options")
                .properties()
                .forEach(option -> options.put(
                        option.getKey(),
                        option.getValue().isObject()
                                ? ListOptions.conditions(option.getValue())
                                : texts(option.getValue())));
        for (String part : List.of("more", "tables")) {
            root.path(part).properties().forEach(data -> options.put(data.getKey(), List.of(data.getKey())));
        }
        return options;
    }

    Cargo cargo(Payload payload, Consumer<String> warn) {
        return new Cargo(root, payload, paths("files"), warn);
    }

    private List<String> resolved(String field) {
        List<String> paths = new ArrayList<>(texts(root.path(field)));
        paths.replaceAll(this::resolve);
        return paths;
    }

    private List<Path> paths(String field) {
        List<Path> paths = new ArrayList<>();
        resolved(field).forEach(path -> paths.add(Path.of(path)));
        return paths;
    }

    Invocation invocation(Verb verb, Options options, Cargo cargo) {
        Map<String, List<String>> given = new HashMap<>(Map.of(options.names.own("--json")[0], List.of("true")));
        options().forEach((name, sent) -> {
            OptionSpec option = options.spec.optionsMap().get("--" + name);
            if (option == null || sent.isEmpty()) {
                throw option == null
                        ? unknown(name, options)
                        : new InvalidInputException("`--" + name + "` is empty; give it a value, or leave it out");
            }
            Parameter<?> parameter = options.settings.get(name);
            if (root.path("more").has(name) && (parameter == null || parameter.kind() != Parameter.Kind.DATA)) {
                throw new InvalidInputException("`--" + name + "` does not take distributions");
            }
            List<String> values = root.path("tables").has(name)
                    ? List.of(cargo.table(name).toString())
                    : parameter == null ? ListOptions.names(name, sent, cargo::isName) : sent;
            boolean path = parameter == null
                    ? OUTPUTS.contains(name)
                    : parameter.isFile() || parameter.kind() == Parameter.Kind.DATA;
            List<String> texts = option.type() == List.class
                    ? values
                    : List.of(path ? resolve(values.get(0)) : String.join(",", values));
            if (parameter != null || option.type() != boolean.class || !texts.equals(List.of("false"))) {
                List.of(option.names()).forEach(spelling -> given.put(spelling, texts));
            }
        });
        Map<String, RequestData> data = new HashMap<>();
        root.path("more").properties().forEach(more -> data.put(more.getKey(), cargo.further(more.getKey())));
        cargo.input().ifPresent(input -> data.put(Invocation.INPUT, input));
        List<String> subject = verb == Verb.RUN
                ? List.of(resolve(subject()), root.path("config").asText())
                : List.of(subject());
        return new Invocation(
                options, given, List.of(subject, resolved("files")), data, functions(), cargo.covariates());
    }

    private static InvalidInputException unknown(String name, Options options) {
        List<String> known = options.spec.options().stream()
                .map(option -> option.longestName().substring(2).replace('-', '_'))
                .filter(option -> !List.of("help", "json", "verbose").contains(option))
                .sorted()
                .toList();
        return ForeignNames.pointer(name, known)
                .orElseGet(() -> Names.unknown("argument", name.replace('-', '_'), known));
    }

    private String resolve(String path) {
        return Path.of(root.path("folder").asText())
                .resolve(path)
                .toAbsolutePath()
                .toString();
    }

    /** A list of texts, or one alone. */
    static List<String> texts(JsonNode node) {
        if (!node.isArray()) {
            return node.isValueNode() && !node.isNull() ? List.of(node.asText()) : List.of();
        }
        List<String> texts = new ArrayList<>(node.size());
        node.forEach(item -> texts.add(item.isNull() ? "" : item.asText()));
        return texts;
    }
}
