package org.huberot.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Settings;
import org.huberot.cli.data.GivenCovariates;
import org.huberot.cli.data.RequestData;
import org.huberot.experiments.design.Brought;
import org.huberot.io.ReadOptions;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParseResult;

/** What was asked of a command: typed after its name, or sent to the worker. */
final class Invocation {
    /** The name under which a request's own distributions stand among its data. */
    static final String INPUT = "";

    private final Options options;
    /** The texts of each option, by each of its spellings. */
    private final Map<String, List<String>> given;

    private final List<List<String>> positionals;
    private final Map<String, RequestData> data;
    private final Map<String, String> functions;
    private final GivenCovariates covariates;
    private final boolean served;

    /** A request to the worker. */
    Invocation(
            Options options,
            Map<String, List<String>> given,
            List<List<String>> positionals,
            Map<String, RequestData> data,
            Map<String, String> functions,
            GivenCovariates covariates) {
        this(options, given, positionals, data, functions, covariates, true);
    }

    private Invocation(
            Options options,
            Map<String, List<String>> given,
            List<List<String>> positionals,
            Map<String, RequestData> data,
            Map<String, String> functions,
            GivenCovariates covariates,
            boolean served) {
        this.covariates = covariates;
        this.functions = functions;
        this.options = options;
        this.given = given;
        this.positionals = positionals;
        this.data = data;
        this.served = served;
    }

    static Invocation typed(ParseResult parsed, Options options) {
        Map<String, List<String>> given = new HashMap<>();
        for (OptionSpec option : parsed.matchedOptions()) {
            List<String> texts = option.type() == boolean.class
                    ? List.of(String.valueOf(option.<Object>getValue()))
                    : option.originalStringValues();
            Arrays.stream(option.names()).forEach(name -> given.put(name, texts));
        }
        return new Invocation(
                options,
                given,
                parsed.commandSpec().positionalParameters().stream()
                        .map(PositionalParamSpec::originalStringValues)
                        .toList(),
                Map.of(),
                Map.of(),
                GivenCovariates.NONE,
                false);
    }

    /** A warning for each option that takes one value and was typed more than once. */
    List<String> repeats(ParseResult parsed) {
        List<String> warnings = new ArrayList<>();
        List<OptionSpec> matched = parsed.matchedOptions();
        for (OptionSpec option : new LinkedHashSet<>(matched)) {
            String name = option.names()[0];
            if (option.type() != List.class && Collections.frequency(matched, option) > 1) {
                List<String> texts = Objects.requireNonNull(given.get(name));
                boolean isCutoff = name.equals("--" + Parameters.CUTOFF.name());
                warnings.add("`" + name + "` was given more than once, and only the " + (isCutoff ? "first" : "last")
                        + " value, '" + texts.get(isCutoff ? 0 : texts.size() - 1) + "', is used"
                        + (isCutoff ? "; for a path, join the cutoffs with commas" : ""));
            }
        }
        return warnings;
    }

    /** Whether the result goes to a program, which gets centers and plans in it and not only in files. */
    boolean isServed() {
        return served;
    }

    /** The data and the functions that a request brings to a study. */
    Brought brought() {
        return new Brought(
                data(INPUT).map(own -> (options, space) -> own.read(options, space, totals -> {})), functions);
    }

    GivenCovariates covariates() {
        return covariates;
    }

    Optional<RequestData> data(String name) {
        return Optional.ofNullable(data.get(name));
    }

    /** Whether one of the program's own options was given. */
    boolean has(String option) {
        return given.containsKey(spelling(option));
    }

    private String spelling(String option) {
        return options.names.own(option)[0];
    }

    Optional<String> value(String option) {
        List<String> values = values(option);
        return values.isEmpty() ? Optional.empty() : Optional.of(values.get(0));
    }

    List<String> values(String option) {
        return given.getOrDefault(spelling(option), List.of());
    }

    Optional<Path> path(String option) {
        return value(option).map(Path::of);
    }

    String positional(int index) {
        return positionals.get(index).get(0);
    }

    /** The text of a config that a request brought. The first positional is then the folder that its paths start from. */
    Optional<String> configText() {
        return positionals.get(0).stream()
                .skip(1)
                .filter(text -> !text.isEmpty())
                .findFirst();
    }

    /** The input files; none if the request brought its data. */
    List<Path> inputs() {
        return positionals.get(positionals.size() - 1).stream().map(Path::of).toList();
    }

    /** The cutoffs of a path; one, possibly {@code auto}, otherwise. */
    List<String> cutoffs() {
        return Arrays.stream(value("--cutoff").orElse(Parameters.AUTO).split(",", -1))
                .map(Parameters.CUTOFF::parse)
                .toList();
    }

    /** The settings for plugins, with the first cutoff of a path. */
    Settings settings() {
        Map<String, String> texts = texts();
        return texts.containsKey(Parameters.CUTOFF.name())
                ? Settings.of(texts).with(Parameters.CUTOFF, cutoffs().get(0))
                : Settings.of(texts);
    }

    private Map<String, String> texts() {
        Map<String, String> texts = new TreeMap<>();
        given.forEach((option, values) -> {
            if (options.settings.containsKey(option.substring(2))) {
                texts.put(option.substring(2), values.get(values.size() - 1));
            }
        });
        return texts;
    }

    Settings readOptions() {
        Map<String, String> texts = new TreeMap<>();
        String all = String.join(" ", given.keySet());
        for (Parameter<?> option : ReadOptions.ALL) {
            // Working out how each option is spelled would take a tenth of a small call to the worker.
            if (!all.contains(option.name())) {
                continue;
            }
            String spelling = spelling("--" + option.name());
            List<String> values = given.get(spelling);
            // A command without this reading option may leave its name to a plugin.
            if (values != null && !options.settings.containsKey(spelling.substring(2))) {
                texts.put(
                        option.name(),
                        Options.LISTS.contains(option) ? String.join(",", values) : values.get(values.size() - 1));
            }
        }
        return Settings.of(texts);
    }

    /** The files given for some parameters. */
    Map<String, Path> files(Predicate<Parameter<?>> wanted) {
        Map<String, Path> files = new LinkedHashMap<>();
        texts().forEach((name, text) -> {
            if (wanted.test(Objects.requireNonNull(options.settings.get(name)))) {
                files.put(name, Path.of(text));
            }
        });
        return files;
    }
}
