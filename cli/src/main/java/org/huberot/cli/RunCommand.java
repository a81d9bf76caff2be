package org.huberot.cli;

import jakarta.inject.Inject;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.huberot.api.Context;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameters;
import org.huberot.api.Plugins;
import org.huberot.api.TaskExecutor;
import org.huberot.experiments.Json;
import org.huberot.experiments.PluginJars;
import org.huberot.experiments.config.Config;
import org.huberot.experiments.study.Study;
import org.huberot.experiments.study.StudyModule;
import org.huberot.experiments.study.StudyResult;
import org.huberot.experiments.study.StudyRun;
import org.huberot.experiments.study.Summary;
import org.huberot.experiments.wiring.Wiring;
import org.huberot.io.OutputFile;
import org.huberot.report.StudyReport;
import org.huberot.report.StudyTables;
import org.huberot.report.figure.Drawing;

/** {@code huberot run}. */
final class RunCommand implements Command {
    private static final int MOST_LISTED = 200;
    private static final String NO_REPORT = "--no-report";

    private final Invocation arguments;
    private final PluginJars jars;
    private final Context context;
    private final Plugins plugins;
    private final Terminal terminal;

    @Inject
    RunCommand(Invocation arguments, PluginJars jars, Context context, Terminal terminal) {
        this.arguments = arguments;
        this.jars = jars;
        this.context = context;
        plugins = jars.plugins();
        this.terminal = terminal;
    }

    static void declare(Options options) {
        options.positional("CONFIG", "A YAML or JSON config, or the provenance.json of an earlier run.")
                .value("--out", "DIR", "The run's folder. Give it again to resume.")
                .many("--set", "KEY=VALUE", "Override a key, as in data.path=my.csv; may be repeated.")
                .value("--executor", "NAME", "Where tasks run: local (the default) or spark.")
                .flag(NO_REPORT, "Write the results without the report, and remove an earlier one.")
                .flag("--dry-run", "Check the config and list the tasks, without running them.")
                .json()
                .parameters("Execution", List.of(Parameters.THREADS), List.of());
    }

    @Override
    public int run() {
        Path source = Path.of(arguments.positional(0));
        Optional<String> inMemory =
                arguments.data(Invocation.INPUT).map(data -> data.hash().get());
        Config config = arguments
                .configText()
                .map(text -> Config.parse(text, source, arguments.values("--set"), inMemory, plugins))
                .orElseGet(() -> Config.load(source, arguments.values("--set"), inMemory, plugins));
        warnOfRepeatedKeys();
        TaskExecutor executor =
                plugins.get(TaskExecutor.class, arguments.value("--executor").orElse("local"));
        arguments.settings().asText().keySet().stream()
                .filter(name -> !name.equals(Parameters.THREADS.name())
                        && executor.parameters().stream()
                                .noneMatch(parameter -> name.equals(parameter.name())
                                        || name.equals(parameter.qualifiedName(executor))))
                .forEach(name -> terminal.warn("`--" + name + "` has no effect with the executor " + executor.name()));
        StudyRun run = Wiring.make(
                StudyRun.class,
                new StudyModule(config, jars, arguments.brought(), executor.name(), context, terminal::warn));
        Study study = run.study();
        if (arguments.has("--dry-run")) {
            list(study);
            return Terminal.DONE;
        }
        Path folder = arguments
                .path("--out")
                .orElseThrow(() -> new InvalidInputException(
                        "give the run's folder with `--out DIR`, or `--dry-run=true` to only list the tasks"));
        Path page = folder.resolve("report.html");
        boolean draws = !arguments.has(NO_REPORT);
        if (draws) {
            Drawing.requireFonts();
        }
        StudyResult result = run.into(folder, terminal);
        if (draws) {
            terminal.drawing();
            StudyReport.of(result).write(OutputFile.at(page), folder).forEach(terminal::warn);
        } else if (EarlierReport.remove(page, folder)) {
            terminal.tell("Removed the earlier report, which may not show these results.");
        }
        Summary summary = result.summary();
        result.warnings().forEach(terminal::warn);

        summary.problems().forEach(terminal::warn);
        int code = terminal.conclude(summary.unconverged() == 0);
        if (arguments.has("--json")) {
            terminal.print(summary.json());
        } else {
            summarise(study, result);
            terminal.print(
                    draws ? "Wrote " + page + " and the results beside it." : "Wrote the results into " + folder + ".");
        }
        return summary.sawBug() ? Terminal.BUG : summary.failed() > 0 ? Terminal.BAD_INPUT : code;
    }

    private void warnOfRepeatedKeys() {
        Set<String> keys = new HashSet<>();
        for (String override : arguments.values("--set")) {
            String key = override.split("=", 2)[0];
            if (!keys.add(key)) {
                terminal.warn("`--set` was given more than once for " + key + ", and only the last value is used");
            }
        }
    }

    private void list(Study study) {
        List<String> tasks = IntStream.range(0, Math.min(MOST_LISTED, study.size()))
                .mapToObj(study::describe)
                .toList();
        if (arguments.has("--json")) {
            terminal.print(new Json().put("tasks", study.size()).put("first", tasks));
            return;
        }
        study.inputs().forEach(input -> terminal.print("Read " + input + "."));
        tasks.forEach(terminal::print);
        terminal.print((tasks.size() < study.size() ? "... " : "") + study.size()
                + (study.size() == 1 ? " task" : " tasks") + " in all; nothing was run.");
    }

    private void summarise(Study study, StudyResult result) {
        Summary summary = result.summary();
        study.inputs().forEach(input -> terminal.print("Read " + input + "."));
        StudyTables.truths(summary).forEach(terminal::print);
        StudyTables.forTerminal(result).forEach(each -> terminal.print(each.caption(), each.plain()));
        terminal.print("");
        StudyTables.cutoffSentence(summary).ifPresent(terminal::print);
        StudyTables.smoothingSentence(summary).ifPresent(terminal::print);
        summary.notes().forEach(terminal::print);
        terminal.print(summary.verdict());
    }
}
