package org.huberot.cli;

import com.google.inject.Guice;
import java.io.PrintStream;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.apache.logging.log4j.LogManager;
import org.huberot.api.Heap;
import org.huberot.api.InvalidInputException;
import org.huberot.api.TaskExecutor;
import org.huberot.experiments.PluginJars;
import org.huberot.experiments.Version;
import org.huberot.experiments.wiring.Wiring;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** The entry point: finds the plugins, parses the arguments, runs a command and turns failures into exit codes. */
public final class Main {
    private Main() {}

    public static void main(String[] args) {
        configure(Arrays.asList(args).contains(Options.VERBOSE));
        loadLibrariesMeanwhile();

        System.exit(run(List.of(args), new Terminal(System.out, System.err, Boolean.getBoolean("huberot.terminal"))));
    }

    /** These three take a fifth of a small fit to load, which another core can do while the plugins are found. */
    private static void loadLibrariesMeanwhile() {
        Thread loader = new Thread(() -> {
            new CommandLine(CommandSpec.create()
                            .addOption(OptionSpec.builder("-h").build()))
                    .parseArgs("-h");
            Guice.createInjector();
            // The full Log4j drops what one thread logs while another configures it.
            if (System.getProperty("log4j2.configurationFile") == null) {
                LogManager.getLogger(Main.class);
            }
        });
        loader.setDaemon(true);
        loader.start();
    }

    /** Turns off what would take longer to start than a small fit takes, such as Log4j's full implementation. */
    static void configure(boolean verbose) {
        System.getProperties().putIfAbsent("guice_bytecode_gen_option", "DISABLED");
        System.getProperties().putIfAbsent("guice_include_stack_traces", "OFF");
        System.getProperties().putIfAbsent("picocli.converters.excludes", "java.sql.*,java.time.*");
        System.getProperties().putIfAbsent("picocli.disable.closures", "true");
        if (verbose) {
            System.getProperties().putIfAbsent("log4j2.configurationFile", "huberot-log4j2.properties");
        } else if (System.getProperty("log4j2.configurationFile") == null) {
            System.getProperties()
                    .putIfAbsent("log4j.provider", "org.apache.logging.log4j.simple.internal.SimpleProvider");
            System.getProperties().putIfAbsent("log4j2.simplelogLevel", "WARN");
        }
    }

    static int run(List<String> args, Terminal terminal) {
        try {
            return terminal.checkOutput(dispatch(args, terminal));
        } catch (InvalidInputException | InvalidPathException e) {
            terminal.error(String.valueOf(e.getMessage()));
            return Terminal.BAD_INPUT;
        } catch (CommandLine.ParameterException e) {
            terminal.error(e.getMessage() + "; see " + e.getCommandLine().getCommandName() + " --help");
            CommandLine.UnmatchedArgumentException.printSuggestions(e, terminal.err);
            return Terminal.BAD_INPUT;
        } catch (OutOfMemoryError e) {
            terminal.error("out of memory; " + Heap.REMEDY);
            return Terminal.BAD_INPUT;
        } catch (RuntimeException e) {
            terminal.error(String.valueOf(e.getMessage()));
            terminal.error("this is a bug in huberot or in a plugin; please report it with the lines below");
            e.printStackTrace(terminal.err);
            return Terminal.BUG;
        }
    }

    private static int dispatch(List<String> args, Terminal terminal) {
        // Plugins bring options of their own, so they are loaded before anything else is parsed.
        List<Path> jars = new ArrayList<>();
        List<String> rest = new ArrayList<>();
        for (Iterator<String> each = args.iterator(); each.hasNext(); ) {
            String arg = each.next();
            if (arg.equals(Options.PLUGINS) && each.hasNext()) {
                jars.add(Path.of(each.next()));
            } else if (arg.startsWith(Options.PLUGINS + "=")) {
                jars.add(Path.of(arg.substring(Options.PLUGINS.length() + 1)));
            } else {
                rest.add(arg);
            }
        }
        if (rest.isEmpty() || Set.of("-h", "--help", "help").contains(rest.get(0))) {
            usage(rest.isEmpty() ? terminal.err : terminal.out);
            return rest.isEmpty() ? Terminal.BAD_INPUT : Terminal.DONE;
        }
        if (Set.of("-V", "--version").contains(rest.get(0))) {
            terminal.print("huberot " + Version.current());
            return Terminal.DONE;
        }
        Verb verb = Verb.of(rest.get(0));
        PluginJars plugins = PluginJars.of(jars);
        if (String.join("=", rest).contains("--executor=spark")
                && plugins.plugins().all(TaskExecutor.class).stream()
                        .noneMatch(executor -> executor.name().equals("spark"))) {
            throw new InvalidInputException(
                    "this installation has no Spark; use bin/huberot in a checkout, or spark-submit with huberot-spark.jar");
        }
        Options options = verb.options(plugins.plugins(), rest.subList(1, rest.size()));
        CommandLine line = new CommandLine(options.spec).setExpandAtFiles(false).setInterpolateVariables(false);
        CommandLine.ParseResult parsed =
                line.parseArgs(rest.subList(1, rest.size()).toArray(String[]::new));
        if (parsed.isUsageHelpRequested()) {
            line.usage(terminal.out, CommandLine.Help.Ansi.OFF);
            return Terminal.DONE;
        }
        Invocation invocation = Invocation.typed(parsed, options);
        plugins.plugins().notes().forEach(terminal::warn);
        invocation.repeats(parsed).forEach(terminal::warn);
        CommandModule.Call call = new CommandModule.Call(invocation, terminal, plugins);
        return Wiring.make(verb.command, new CommandModule(() -> call)).run();
    }

    private static void usage(PrintStream out) {
        out.println("Usage: huberot COMMAND [OPTIONS]");
        out.println("Robust averages of probability distributions.");
        out.println();
        Arrays.stream(Verb.values()).forEach(verb -> out.printf("  %-10s %s%n", verb.word(), verb.description));
        out.println();
        out.println("huberot COMMAND --help lists the options.");
        out.println("Exit codes: 0 done, 2 bad input or usage, 3 not converged, 1 a bug.");
    }
}
