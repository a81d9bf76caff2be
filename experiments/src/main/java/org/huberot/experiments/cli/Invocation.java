package org.huberot.experiments.cli;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

    boolean has(String option) {
        return parsed.hasMatchedOption(option);
    }

    Optional<String> value(String option) {
        return values(option).stream().findFirst();
    }

    List<String> values(String option) {
        return has(option) ? parsed.matchedOption(option).originalStringValues() : List.of();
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
        Settings settings = given(options.settings.values());
        return settings.has(Parameters.CUTOFF.name())
                ? settings.with(Parameters.CUTOFF, cutoffs().get(0))
                : settings;
    }

    Settings readOptions() {
        return given(ReadOptions.ALL);
    }

    /** The files given for parameters that take more distributions. */
    Map<String, Path> dataFiles() {
        Map<String, Path> files = new LinkedHashMap<>();
        options.settings.values().stream()
                .filter(parameter -> parameter.kind() == Parameter.Kind.DATA)
                .forEach(parameter ->
                        path("--" + parameter.name()).ifPresent(path -> files.put(parameter.name(), path)));
        return files;
    }

    private Settings given(Collection<Parameter<?>> parameters) {
        Settings settings = Settings.NONE;
        for (Parameter<?> parameter : parameters) {
            if (has("--" + parameter.name())) {
                settings = settings.with(
                        parameter.name(),
                        parsed.matchedOption("--" + parameter.name()).<Object>getValue());
            }
        }
        return settings;
    }
}
