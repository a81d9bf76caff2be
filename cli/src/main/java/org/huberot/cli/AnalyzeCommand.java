package org.huberot.cli;

import jakarta.inject.Inject;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.huberot.api.Analysis;
import org.huberot.api.Context;
import org.huberot.api.Findings;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Plugin;
import org.huberot.experiments.Json;
import org.huberot.io.OutputFile;
import org.huberot.io.Reading;
import org.huberot.report.Display;

/** {@code huberot analyze}. */
final class AnalyzeCommand implements Command {
    private static final int MOST_PRINTED = 45;

    private final Invocation arguments;
    private final Inputs inputs;
    private final Context context;
    private final Terminal terminal;

    @Inject
    AnalyzeCommand(Invocation arguments, Inputs inputs, Context context, Terminal terminal) {
        this.arguments = arguments;
        this.inputs = inputs;
        this.context = context;
        this.terminal = terminal;
    }

    static void declare(Options options) {
        options.positional(
                        "ANALYSIS",
                        "One of "
                                + options.plugins.all(Analysis.class).stream()
                                        .map(Plugin::name)
                                        .collect(Collectors.joining(", "))
                                + ".")
                .value("--out", "FILE", "Write the main table as CSV.")
                .json()
                .inputs(FitCommand.PARAMETERS);
    }

    @Override
    public int run() {
        Analysis analysis = context.plugins().get(Analysis.class, arguments.positional(0));
        if (arguments.cutoffs().size() > 1) {
            throw new InvalidInputException("an analysis takes one cutoff, not a path");
        }
        Reading reading = inputs.read();
        Optional<OutputFile> file = inputs.csvOutput("--out");
        warnOfOtherAnalyses(analysis);
        Findings findings = inputs.withData(context, reading.sample())
                .call(analysis, own -> analysis.analyze(reading.sample(), own));
        Findings.Table main = findings.tables().values().stream()
                .findFirst()
                .orElseGet(() -> new Findings.Table(
                        List.copyOf(findings.values().keySet()),
                        List.of(List.copyOf(findings.values().values()))));
        file.ifPresent(out -> out.writeCsv(main.columns(), csv -> main.rows().forEach(csv::add)));

        int code = terminal.conclude(findings.converged());
        if (arguments.has("--json")) {
            terminal.print(new Json().put(findings).put("input", reading.summary()));
        } else {
            terminal.print("Read " + reading.summary() + ".");
            summarise(findings);
        }
        return code;
    }

    private void warnOfOtherAnalyses(Analysis analysis) {
        Set<String> read = Stream.<Plugin>concat(
                        Stream.of(analysis),
                        FitCommand.KINDS.stream().flatMap(kind -> context.plugins().all(kind).stream()))
                .flatMap(plugin -> plugin.parameters().stream()
                        .flatMap(parameter -> Stream.of(parameter.name(), parameter.qualifiedName(plugin))))
                .collect(Collectors.toSet());
        arguments.settings().asText().keySet().stream()
                .filter(name -> !read.contains(name)
                        && FitCommand.PARAMETERS.stream()
                                .noneMatch(parameter -> parameter.name().equals(name)))
                .forEach(name -> terminal.warn("--" + name + " has no effect on the analysis " + analysis.name()));
    }

    private void summarise(Findings findings) {
        terminal.print("");
        findings.values().forEach((name, value) -> terminal.print(Display.words(name) + ": " + Display.cell(value)));
        findings.tables().values().stream()
                .findFirst()
                .filter(table -> !table.rows().isEmpty())
                .ifPresent(table -> {
                    terminal.print(new Findings.Table(
                            table.columns(),
                            table.rows().stream().limit(MOST_PRINTED).toList()));
                    if (table.rows().size() > MOST_PRINTED) {
                        terminal.print("... and " + (table.rows().size() - MOST_PRINTED)
                                + " more rows; --out and --json give all.");
                    }
                });
        if (!findings.notes().isEmpty()) {
            terminal.print("");
            findings.notes().forEach(note -> terminal.print("Note: " + note + "."));
        }
    }
}
