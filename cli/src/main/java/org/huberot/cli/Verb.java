package org.huberot.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.huberot.api.Analysis;
import org.huberot.api.CostFamily;
import org.huberot.api.CutoffRule;
import org.huberot.api.Names;
import org.huberot.api.Plugin;
import org.huberot.api.Plugins;
import org.huberot.api.Regressor;
import org.huberot.api.SpaceFamily;
import org.huberot.api.TaskExecutor;
import org.huberot.api.TransportSolver;

/** The commands, each with the declaration of its options and the class that runs it. */
enum Verb {
    READ("Show how inputs are read, without fitting anything.", ReadCommand.class),
    FIT("Fit a center, or a path of centers, to some distributions.", FitCommand.class),
    TRANSPORT("Compute the transport cost between each pair of distributions.", TransportCommand.class),
    ANALYZE("Find out how far to trust a center.", AnalyzeCommand.class),
    REGRESS("Fit how a center changes with covariates, and predict it.", RegressCommand.class),
    RUN("Run a study from a config, and write its results and report.", RunCommand.class),
    SCHEMA("Print the JSON Schema of configs, for an editor.", SchemaCommand.class),
    COMPLETION("Print a completion script for bash or zsh.", CompletionCommand.class),
    PLUGINS("List the estimators, costs, solvers and other plugins.", PluginsCommand.class),
    SERVE("Answer requests on standard input, for the Python and R packages.", ServeCommand.class);

    final String description;
    final Class<? extends Command> command;

    Verb(String description, Class<? extends Command> command) {
        this.description = description;
        this.command = command;
    }

    String word() {
        return name().toLowerCase(Locale.ROOT);
    }

    static Verb of(String word) {
        return Arrays.stream(values())
                .filter(verb -> verb.word().equals(word))
                .findAny()
                .orElseThrow(() -> Names.unknown(
                        "command", word, Arrays.stream(values()).map(Verb::word).toList()));
    }

    /** The kinds of plugin whose parameters are options of this command. */
    private List<Class<? extends Plugin>> kinds() {
        return switch (this) {
            case READ -> List.of(SpaceFamily.class);
            case FIT -> FitCommand.KINDS;
            case TRANSPORT -> List.of(CostFamily.class, CutoffRule.class, TransportSolver.class, SpaceFamily.class);
            case ANALYZE ->
                Stream.concat(Stream.of(Analysis.class), FitCommand.KINDS.stream())
                        .toList();
            case REGRESS ->
                Stream.concat(Stream.of(Regressor.class), FitCommand.KINDS.stream())
                        .toList();
            case RUN -> List.of(TaskExecutor.class);
            case SCHEMA, COMPLETION, PLUGINS, SERVE -> List.of();
        };
    }

    /** The arguments decide which plugins are in use, and so who has each short name. */
    Options options(Plugins plugins, List<String> arguments) {
        Options options = new Options(plugins, kinds(), arguments);
        options.spec
                .name("huberot " + word())
                .usageMessage()
                .description(description)
                .abbreviateSynopsis(true)
                .sortOptions(false)
                .width(100)
                .longOptionsMaxWidth(28);
        switch (this) {
            case READ -> ReadCommand.declare(options);
            case FIT -> FitCommand.declare(options);
            case TRANSPORT -> TransportCommand.declare(options);
            case ANALYZE -> AnalyzeCommand.declare(options);
            case REGRESS -> RegressCommand.declare(options);
            case RUN -> RunCommand.declare(options);
            case SCHEMA, COMPLETION, SERVE -> {}
            case PLUGINS -> PluginsCommand.declare(options);
        }
        return options;
    }
}
