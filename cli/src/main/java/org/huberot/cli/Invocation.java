package org.huberot.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Settings;
import org.huberot.io.ReadOptions;
import picocli.CommandLine.ParseResult;

/** What the user typed after the name of a command. */
final class Invocation {
    private final ParseResult parsed;
    private final Options options;

    Invocation(ParseResult parsed, Options options) {
        this.parsed = parsed;
        this.options = options;
    }

    /** Whether one of the program's own options was given. */
    boolean has(String option) {
        return parsed.hasMatchedOption(spelling(option));
    }

    private String spelling(String option) {
        return options.names.own(option)[0];
    }

    Optional<String> value(String option) {
        return values(option).stream().findFirst();
    }

    List<String> values(String option) {
        return has(option) ? parsed.matchedOption(spelling(option)).originalStringValues() : List.of();
    }

    Optional<Path> path(String option) {
        return value(option).map(Path::of);
    }

    String positional(int index) {
        return parsed.commandSpec()
                .positionalParameters()
                .get(index)
                .originalStringValues()
                .get(0);
    }

    List<Path> inputs() {
        var positionals = parsed.commandSpec().positionalParameters();
        return positionals.get(positionals.size() - 1).originalStringValues().stream()
                .map(Path::of)
                .toList();
    }

    /** The cutoffs of a path; one, possibly {@code auto}, otherwise. */
    List<String> cutoffs() {
        return Arrays.stream(value("--cutoff").orElse(Parameters.AUTO).split(",", -1))
                .map(Parameters.CUTOFF::parse)
                .toList();
    }

    /** The settings for plugins, with the first cutoff of a path. */
    Settings settings() {
        Settings settings = given(options.settings.keySet(), option -> option);
        return settings.has(Parameters.CUTOFF.name())
                ? settings.with(Parameters.CUTOFF, cutoffs().get(0))
                : settings;
    }

    Settings readOptions() {
        return given(
                ReadOptions.ALL.stream()
                        .filter(option -> !isTakenBySetting(option))
                        .map(Parameter::name)
                        .toList(),
                this::spelling);
    }

    /** A command without this reading option may leave its name to a plugin. */
    private boolean isTakenBySetting(Parameter<?> option) {
        return options.settings.containsKey(option.name())
                && spelling("--" + option.name()).equals("--" + option.name());
    }

    /** The files given for some parameters. */
    Map<String, Path> files(Predicate<Parameter<?>> wanted) {
        Map<String, Path> files = new LinkedHashMap<>();
        settings().asText().forEach((name, text) -> {
            if (wanted.test(Objects.requireNonNull(options.settings.get(name)))) {
                files.put(name, Path.of(text));
            }
        });
        return files;
    }

    private Settings given(Collection<String> names, UnaryOperator<String> spelling) {
        Settings settings = Settings.NONE;
        for (String name : names) {
            String option = spelling.apply("--" + name);
            if (parsed.hasMatchedOption(option)) {
                settings = settings.with(name, parsed.matchedOption(option).<Object>getValue());
            }
        }
        return settings;
    }
}
