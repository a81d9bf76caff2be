package org.huberot.cli;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.huberot.api.BarycenterSolver;
import org.huberot.api.CostFamily;
import org.huberot.api.CutoffRule;
import org.huberot.api.Estimator;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Plugin;
import org.huberot.api.Plugins;
import org.huberot.api.Regressor;
import org.huberot.api.SpaceFamily;
import org.huberot.experiments.config.Keys;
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

    /** The reading options that may be repeated, which adds to their list. */
    static final List<Parameter<?>> LISTS =
            List.of(ReadOptions.ID, ReadOptions.WHERE, ReadOptions.GROUP_BY, ReadOptions.VALUE, ReadOptions.SELECT);

    final CommandSpec spec = CommandSpec.create();
    final Plugins plugins;

    final OptionNames names;

    /** The parameters whose values go into the settings of the context, by the short or qualified name of their option. */
    final Map<String, Parameter<?>> settings = new LinkedHashMap<>();

    private final List<Class<? extends Plugin>> kinds;

    /** Picocli is slow to build groups. They are needed for the help's headings, and to let an option be repeated. */
    private final boolean grouped;

    Options(Plugins plugins, List<Class<? extends Plugin>> kinds, List<String> arguments) {
        this.kinds = kinds;
        grouped = needGroups(arguments);
        names = new OptionNames(arguments, kinds, plugins);
        this.plugins = plugins;
        spec.addOption(OptionSpec.builder("-h", "--help")
                .usageHelp(true)
                .description("Show this help.")
                .build());
        many(PLUGINS, "JAR_OR_FOLDER", "Load more plugins; may be repeated.");
        flag(VERBOSE, "Log diagnostics on standard error.");
    }

    private static boolean needGroups(List<String> arguments) {
        List<String> typed = arguments.stream()
                .filter(argument -> argument.startsWith("-"))
                .map(argument -> argument.split("=", 2)[0].replace("--" + Keys.OWN, "--"))
                .toList();
        return typed.stream().anyMatch(option -> option.startsWith("-h") || option.equals("--help"))
                || new HashSet<>(typed).size() < typed.size();
    }

    Options flag(String name, String description) {
        spec.addOption(OptionSpec.builder(names.own(name))
                .type(boolean.class)
                .description(description)
                .build());
        return this;
    }

    Options value(String name, String label, String description) {
        spec.addOption(OptionSpec.builder(names.own(name))
                .type(String.class)
                .paramLabel(label)
                .description(description)
                .build());
        return this;
    }

    Options many(String name, String label, String description) {
        spec.addOption(OptionSpec.builder(names.own(name))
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

    /** The input files with their reading options, and the parameters of the method. */
    Options inputs(List<Parameter<?>> own, boolean grouping) {
        spec.addPositional(PositionalParamSpec.builder()
                .index(spec.positionalParameters().size() + "..*")
                .arity("1..*")
                .required(true)
                .paramLabel("INPUT")
                .type(List.class)
                .auxiliaryTypes(String.class)
                .description("Tables, arrays, images or folders; - is standard input.")
                .build());
        List<OptionSpec> reading = ReadOptions.ALL.stream()
                .filter(option -> grouping || !option.equals(ReadOptions.GROUP_BY))
                .map(option -> {
                    OptionSpec.Builder builder = option(option, names.own("--" + option.name()));
                    return (LISTS.contains(option) ? builder.type(List.class).auxiliaryTypes(String.class) : builder)
                            .build();
                })
                .toList();
        parameters("Method (huberot plugins lists the names)", own, reading);
        group("Reading", reading);
        return this;
    }

    /** Some parameters, and those of all plugins of the command's kinds, as settings under one heading. */
    Options parameters(String heading, List<Parameter<?>> own, List<OptionSpec> later) {
        Set<String> taken = new HashSet<>(spec.optionsMap().keySet());
        later.forEach(option -> taken.addAll(List.of(option.names())));
        own.forEach(parameter -> settings.put(parameter.name(), parameter));
        for (Plugin plugin : kinds.stream()
                .<Plugin>flatMap(kind -> plugins.all(kind).stream())
                .toList()) {
            for (Parameter<?> parameter : plugin.parameters()) {
                if (!taken.contains("--" + parameter.name())) {
                    settings.putIfAbsent(
                            parameter.name(), names.claim(parameter.name()).orElse(parameter));
                }
                // A qualified name always works, but is listed only where the short one means something else.
                Parameter<?> holder = settings.get(parameter.name());
                boolean displaced = holder == null || !holder.description().equals(parameter.description());
                if (!own.contains(parameter) && (displaced || names.wasTyped(parameter.qualifiedName(plugin)))) {
                    settings.putIfAbsent(parameter.qualifiedName(plugin), parameter);
                }
            }
        }
        group(
                heading,
                settings.entrySet().stream()
                        .map(each ->
                                option(each.getValue(), "--" + each.getKey()).build())
                        .toList());
        return this;
    }

    private void group(String heading, List<OptionSpec> options) {
        if (!grouped) {
            options.forEach(spec::addOption);
            return;
        }
        ArgGroupSpec.Builder group =
                ArgGroupSpec.builder().heading("%n" + heading + ":%n").validate(false);
        options.forEach(group::addArg);
        spec.addArgGroup(group.build());
    }

    private OptionSpec.Builder option(Parameter<?> parameter, String... spellings) {
        String label =
                switch (parameter.kind()) {
                    case CHOICE -> "CHOICE";
                    case INTEGER -> "N";
                    case NUMBER -> "X";
                    case NUMBERS -> "X,X...";
                    case DATA -> "FILE";
                    case FLAG, TEXT ->
                        parameter.name().equals(Parameters.CUTOFF.name())
                                ? "C[,C...]"
                                : parameter.isFile() ? "FILE" : "TEXT";
                };
        return OptionSpec.builder(spellings)
                .type(parameter.kind() == Parameter.Kind.FLAG ? boolean.class : String.class)
                .paramLabel(label)
                .completionCandidates(candidates(parameter))
                .description(describe(parameter).replace("%", "%%"));
    }

    private @Nullable List<String> candidates(Parameter<?> parameter) {
        Class<? extends Plugin> kind = Map.<Parameter<?>, Class<? extends Plugin>>of(
                        Parameters.REGRESSOR,
                        Regressor.class,
                        Parameters.ESTIMATOR,
                        Estimator.class,
                        Parameters.COST,
                        CostFamily.class,
                        Parameters.CUTOFF,
                        CutoffRule.class,
                        Parameters.SOLVER,
                        BarycenterSolver.class,
                        Parameters.SPACE,
                        SpaceFamily.class)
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
