package org.huberot.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.huberot.api.Analysis;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Plugin;
import org.huberot.api.Plugins;
import org.huberot.api.TransportSolver;
import org.huberot.experiments.Json;
import org.huberot.io.ReadOptions;
import picocli.CommandLine.Model.OptionSpec;

/** The options of the commands that Python and R call, as data. The packages' signatures are generated from it. */
final class OptionListing {
    private OptionListing() {}

    static Json of(Plugins plugins) {
        Json json = new Json();
        for (Verb verb : List.of(Verb.FIT, Verb.TRANSPORT, Verb.ANALYZE, Verb.REGRESS, Verb.RUN)) {
            Options options = verb.options(plugins, List.of());
            json.put(
                    verb.word(),
                    options.spec.options().stream()
                            .map(option -> describe(option, verb, options))
                            .toList());
        }
        return json.put(
                "analyses",
                plugins.all(Analysis.class).stream().map(Plugin::name).toList());
    }

    private static Json describe(OptionSpec option, Verb verb, Options options) {
        String name = option.longestName().substring(2);
        Optional<Parameter<?>> parameter = Optional.<Parameter<?>>ofNullable(options.settings.get(name))
                .or(() -> ReadOptions.ALL.stream()
                        .filter(reading -> reading.name().equals(name))
                        .findFirst());
        List<String> choices = new ArrayList<>();
        if (verb == Verb.TRANSPORT && name.equals(Parameters.SOLVER.name())) {
            options.plugins.all(TransportSolver.class).forEach(solver -> choices.add(solver.name()));
        } else if (option.completionCandidates() != null) {
            option.completionCandidates().forEach(choices::add);
        }
        return new Json()
                .put("name", name)
                .put("type", parameter.map(OptionListing::type).orElseGet(() -> type(option)))
                .put("repeated", option.type() == List.class)
                .put("choices", choices)
                .put("description", String.join(" ", option.description()).replace("%%", "%"));
    }

    private static String type(Parameter<?> parameter) {
        return parameter.isFile() ? "table" : parameter.kind().name().toLowerCase(Locale.ROOT);
    }

    /** The program's own options are switches, paths or text. */
    private static String type(OptionSpec option) {
        return option.type() == boolean.class
                ? "flag"
                : option.paramLabel().matches("(FILE|DIR|JAR).*") ? "path" : "text";
    }
}
