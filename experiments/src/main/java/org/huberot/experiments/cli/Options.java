package org.huberot.experiments.cli;

import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.huberot.api.BarycenterSolver;
import org.huberot.api.CostFamily;
import org.huberot.api.CutoffRule;
import org.huberot.api.Estimator;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Plugin;
import org.huberot.api.Plugins;
import org.huberot.io.ReadOptions;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.ArgGroupSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

/** Declares the options of one command, most of them straight from the parameters of plugins. */
final class Options {
    static final String PLUGINS = "--plugins";
    static final String VERBOSE = "--verbose";

    final CommandSpec spec = CommandSpec.create();
    final Plugins plugins;

    /** The parameters whose values go into the settings of the context. */
    final Map<String, Parameter<?>> settings = new LinkedHashMap<>();

    Options(Plugins plugins) {
        this.plugins = plugins;
        spec.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build());
        many(PLUGINS, "JAR_OR_FOLDER", "Load more plugins; may be repeated.");
        flag(VERBOSE, "Log diagnostics on standard error.");
    }

    Options flag(String name, String description) {
        spec.addOption(OptionSpec.builder(name)
                .type(boolean.class)
                .description(description)
                .build());
        return this;
    }

    Options value(String name, String label, String description) {
        spec.addOption(OptionSpec.builder(name)
                .type(String.class)
                .paramLabel(label)
                .description(description)
                .build());
        return this;
    }

    Options many(String name, String label, String description) {
        spec.addOption(OptionSpec.builder(name)
                .type(List.class)
                .auxiliaryTypes(String.class)
                .paramLabel(label)
                .description(description)
                .build());
        return this;
    }

    Options json() {
        return flag("--json", "Print one JSON object in place of the summary.");
    }

    Options positional(String label, String description) {
        spec.addPositional(PositionalParamSpec.builder()
                .index(String.valueOf(spec.positionalParameters().size()))
                .arity("1")
                .required(true)
                .paramLabel(label)
                .type(String.class)
                .description(description)
                .build());
        return this;
    }

    /** The input files with their reading options, and the parameters of all plugins of these kinds. */
    Options inputs(List<Parameter<?>> own, List<Class<? extends Plugin>> kinds) {
        spec.addPositional(PositionalParamSpec.builder()
                .index(spec.positionalParameters().size() + "..*")
                .arity("1..*")
                .required(true)
                .paramLabel("INPUT")
                .type(List.class)
                .auxiliaryTypes(String.class)
                .description("Tables, arrays, images or folders; - is standard input.")
                .build());
        parameters("Method (huberot plugins lists the names)", own, kinds);
        group(
                "Reading",
                ReadOptions.ALL.stream()
                        .filter(option -> !option.equals(ReadOptions.GROUP_BY))
                        .toList());
        return this;
    }

    /** Some parameters, and those of all plugins of these kinds, as settings under one heading. */
    Options parameters(String heading, List<Parameter<?>> own, List<Class<? extends Plugin>> kinds) {
        Set<String> reserved = new HashSet<>(spec.optionsMap().keySet());
        ReadOptions.ALL.forEach(option -> reserved.add("--" + option.name()));
        own.forEach(parameter -> settings.put(parameter.name(), parameter));
        for (Plugin plugin : kinds.stream()
                .<Plugin>flatMap(kind -> plugins.all(kind).stream())
                .toList()) {
            for (Parameter<?> parameter : plugin.parameters()) {
                if (reserved.contains("--" + parameter.name())) {
                    throw new InvalidInputException("the plugin '" + plugin.name() + "' has a parameter '"
                            + parameter.name() + "', which is an option of huberot itself; rename it");
                }
                settings.putIfAbsent(parameter.name(), parameter);
            }
        }
        group(heading, settings.values());
        return this;
    }

    private void group(String heading, Collection<Parameter<?>> parameters) {
        ArgGroupSpec.Builder group =
                ArgGroupSpec.builder().heading("%n" + heading + ":%n").validate(false);
        for (Parameter<?> parameter : parameters) {
            boolean flag = parameter.kind() == Parameter.Kind.FLAG;
            String label =
                    switch (parameter.kind()) {
                        case CHOICE -> "CHOICE";
                        case INTEGER -> "N";
                        case NUMBER -> "X";
                        case NUMBERS -> "X,X...";
                        case DATA -> "FILE";
                        case FLAG, TEXT -> parameter.name().equals(Parameters.CUTOFF.name()) ? "C[,C...]" : "TEXT";
                    };
            group.addArg(OptionSpec.builder("--" + parameter.name())
                    .type(flag ? boolean.class : String.class)
                    .paramLabel(label)
                    .completionCandidates(candidates(parameter))
                    .description(describe(parameter).replace("%", "%%"))
                    .build());
        }
        spec.addArgGroup(group.build());
    }

    private @Nullable List<String> candidates(Parameter<?> parameter) {
        Class<? extends Plugin> kind = Map.<Parameter<?>, Class<? extends Plugin>>of(
                        Parameters.ESTIMATOR,
                        Estimator.class,
                        Parameters.COST,
                        CostFamily.class,
                        Parameters.CUTOFF,
                        CutoffRule.class,
                        Parameters.SOLVER,
                        BarycenterSolver.class)
                .get(parameter);
        List<String> names = kind == null
                ? parameter.choices()
                : plugins.all(kind).stream().map(Plugin::name).toList();
        return names.isEmpty() ? null : names;
    }

    private static String describe(Parameter<?> parameter) {
        String choices = parameter.kind() == Parameter.Kind.CHOICE ? " Takes " + parameter.expected() + "." : "";
        return parameter.description()
                + choices
                + parameter
                        .defaultText()
                        .filter(text -> parameter.kind() != Parameter.Kind.FLAG)
                        .map(text -> " Default: " + text + ".")
                        .orElse("");
    }
}
