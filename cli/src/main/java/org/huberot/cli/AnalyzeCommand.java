package org.huberot.cli;

import jakarta.inject.Inject;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.huberot.api.Analysis;
import org.huberot.api.Context;
import org.huberot.api.Findings;
import org.huberot.api.GroupAnalysis;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameters;
import org.huberot.api.Plugin;
import org.huberot.api.Usage;
import org.huberot.experiments.Json;
import org.huberot.experiments.design.PairColumn;
import org.huberot.io.OutputFile;
import org.huberot.io.Reading;
import org.huberot.report.AnalysisReport;
import org.huberot.report.Display;
import org.huberot.report.Fit;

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
                .value(
                        "--report",
                        "FILE.html",
                        "Write a page with the figures and tables, and their files in a folder beside it.")
                .json()
                .inputs(FitCommand.PARAMETERS, true);
    }

    @Override
    public int run() {
        Analysis analysis = context.plugins().get(Analysis.class, arguments.positional(0));
        if (arguments.cutoffs().size() > 1) {
            throw new InvalidInputException("an analysis takes one cutoff, not a path");
        }
        GroupedInput input = GroupedInput.read(
                inputs,
                arguments,
                context.call(analysis, own -> own.settings().find(PairColumn.PARAMETER))
                        .filter(unused -> analysis instanceof GroupAnalysis));
        Reading reading = input.reading();
        Optional<OutputFile> file = inputs.csvOutput("--out");
        Optional<ReportFile> report = inputs.output("--report").map(ReportFile::at);
        Usage usage = Usage.of(context);
        usage.add(analysis);
        Map<String, Findings> groups =
                GaussianInputs.solving(reading, usage.context(), own -> analyze(analysis, input, own));
        terminal.warnOfIdle(usage, "on the analysis " + analysis.name() + " with this estimator, cost and solver");
        report.ifPresent(page -> {
            List<Fit> fits = FitCommand.paths(reading, arguments.cutoffs(), inputs, context).values().stream()
                    .map(path -> path.get(0))
                    .toList();
            page.write(
                    AnalysisReport.of(
                            analysis.name(),
                            reading,
                            fits,
                            groups,
                            context.settings().get(Parameters.SEED)),
                    terminal);
        });
        file.ifPresent(out -> write(out, groups));
        int code = terminal.conclude(groups.values().stream().allMatch(Findings::converged));
        if (arguments.has("--json")) {
            Json json = json(groups).put("input", reading.summary());
            // The plain JSON does not say which of its fields are the columns of a table.
            terminal.print(
                    arguments.isServed()
                            ? json.put("(coordinates)", reading.coordinateNames())
                                    .put(
                                            "(tables)",
                                            groups.values().stream()
                                                    .map(AnalyzeCommand::columns)
                                                    .toList())
                            : json);
        } else {
            terminal.print("Read " + reading.summary() + ".");
            groups.forEach(this::summarise);
        }
        return code;
    }

    private Map<String, Findings> analyze(Analysis analysis, GroupedInput input, Context asked) {
        Reading reading = input.reading();
        Map<String, Findings> groups = analysis instanceof GroupAnalysis together
                ? Map.of(
                        "",
                        inputs.withData(asked, reading.sample())
                                .call(
                                        analysis,
                                        own -> together.analyze(
                                                input.groups(), input.byColumn() ? PairColumn.byIds(own) : own)))
                : Inputs.forEachGroup(
                        reading,
                        (group, sample) -> inputs.withData(asked, sample, group)
                                .call(analysis, own -> analysis.analyze(sample, own)));
        Map<String, Findings> noted = new LinkedHashMap<>(groups);
        GaussianInputs.note(reading, asked.settings().get(Parameters.SOLVER))
                .ifPresent(note -> noted.replaceAll((group, findings) -> findings.withNote(note)));
        return noted;
    }

    private static Json columns(Findings findings) {
        Json columns = new Json();
        findings.tables().forEach((name, table) -> columns.put(name, table.columns()));
        return columns;
    }

    private static Json json(Map<String, Findings> groups) {
        Findings lone = groups.get("");
        return lone != null
                ? new Json().put(lone)
                : new Json()
                        .put(
                                "groups",
                                groups.entrySet().stream()
                                        .map(each -> new Json()
                                                .put("group", each.getKey())
                                                .put(each.getValue()))
                                        .toList())
                        .put("converged", groups.values().stream().allMatch(Findings::converged));
    }

    /** The main tables of all groups, one under the other. A column that only some have is undefined in the others. */
    private static void write(OutputFile out, Map<String, Findings> groups) {
        List<String> columns = groups.values().stream()
                .flatMap(findings -> main(findings).columns().stream())
                .distinct()
                .toList();
        boolean grouped = !groups.containsKey("");
        out.writeCsv(
                Stream.concat(grouped ? Stream.of("group") : Stream.empty(), columns.stream())
                        .toList(),
                csv -> groups.forEach((group, findings) -> {
                    Findings.Table table = main(findings);
                    for (List<Object> row : table.rows()) {
                        Stream<Object> cells = columns.stream()
                                .map(table.columns()::indexOf)
                                .map(index -> index < 0 ? Findings.UNDEFINED : row.get(index));
                        csv.add(Stream.concat(grouped ? Stream.of(group) : Stream.empty(), cells)
                                .toList());
                    }
                }));
    }

    private static Findings.Table main(Findings findings) {
        return findings.tables().values().stream()
                .findFirst()
                .orElseGet(() -> new Findings.Table(
                        List.copyOf(findings.values().keySet()),
                        List.of(List.copyOf(findings.values().values()))));
    }

    private void summarise(String group, Findings findings) {
        terminal.print("");
        if (!group.isEmpty()) {
            terminal.print("group: " + group);
        }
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
        if (!findings.notes().stream().allMatch(terminal::hasWarned)) {
            terminal.print("");
            findings.notes().stream()
                    .filter(note -> !terminal.hasWarned(note))
                    .forEach(note -> terminal.print("Note: " + note + "."));
        }
    }
}
