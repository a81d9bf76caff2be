package org.huberot.cli;

import jakarta.inject.Inject;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.huberot.api.Context;
import org.huberot.api.CostFamily;
import org.huberot.api.CutoffChoice;
import org.huberot.api.Facts;
import org.huberot.api.Findings;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;
import org.huberot.api.TransportSolver;
import org.huberot.api.Usage;
import org.huberot.experiments.Json;
import org.huberot.io.OutputFile;
import org.huberot.io.Reading;
import org.huberot.report.Display;

/** {@code huberot transport}. */
final class TransportCommand implements Command {
    private static final int MOST_PRINTED = 12;

    /** Totals this close differ only by how they were rounded for the file. */
    private static final double SAME_TOTAL = 1e-6;

    private final Invocation arguments;
    private final Inputs inputs;
    private final Context context;
    private final Terminal terminal;

    @Inject
    TransportCommand(Invocation arguments, Inputs inputs, Context context, Terminal terminal) {
        this.arguments = arguments;
        this.inputs = inputs;
        this.context = context;
        this.terminal = terminal;
    }

    static void declare(Options options) {
        options.flag(
                        "--distance",
                        "Give the distance W1, W2 or Wp of the cost w1, quadratic (the default here) or power, in place of T.")
                .value("--out", "FILE", "Write the matrix of costs, or of distances, as CSV.")
                .value("--plans", "FILE", "Write every move of every plan as CSV.")
                .value("--potentials", "FILE", "Write the dual potentials and barycentric maps as CSV.")
                .json()
                .inputs(
                        List.of(
                                Parameters.COST,
                                Parameters.CUTOFF,
                                Parameters.SPACE,
                                Parameters.SOLVER,
                                Parameters.THREADS),
                        false);
    }

    @Override
    public int run() {
        if (arguments.cutoffs().size() > 1) {
            throw new InvalidInputException("transport takes one cutoff, not a path");
        }
        Reading reading = inputs.read(this::warnOfRescaling);
        Sample sample = reading.sample();
        Optional<OutputFile> matrixFile = inputs.csvOutput("--out");
        Optional<OutputFile> planFile = inputs.csvOutput("--plans");
        Optional<OutputFile> potentialFile = inputs.csvOutput("--potentials");
        Usage usage = Usage.of(asked());
        Context asked = usage.context();
        boolean hasCutoff = usesCutoff(asked);
        Optional<CutoffChoice> choice = hasCutoff
                ? inputs.withData(asked, sample)
                        .with(Parameters.SOLVER, Parameters.AUTO)
                        .chooseCutoff(sample)
                : Optional.empty();
        choice.ifPresent(chosen -> chosen.warnings().forEach(terminal::warn));
        Context priced = choice.map(chosen -> asked.withCutoff(chosen.cutoff())).orElse(asked);
        boolean distances = arguments.has("--distance");
        AllPairs pairs = new AllPairs(sample, priced, distances, planFile.isPresent() || potentialFile.isPresent());

        Findings.Table table = pairs.table(distances ? AllPairs.Pair::distance : AllPairs.Pair::cost);
        matrixFile.ifPresent(
                file -> file.writeCsv(table.columns(), csv -> table.rows().forEach(csv::add)));
        planFile.ifPresent(file -> TransportFiles.writePlans(file, reading.coordinateNames(), pairs.entries()));
        potentialFile.ifPresent(
                file -> TransportFiles.writePotentials(file, reading.coordinateNames(), pairs.entries()));

        Facts cost = priced.costFacts();
        usage.add(hasCutoff ? priced.costSettings() : priced.costSettings().without(Parameters.CUTOFF));
        terminal.warnOfIdle(usage, "with this cost and solver");
        if (Stream.of(Parameters.SOLVER, Parameters.EPSILON, Parameters.ETA, Parameters.DEBIAS)
                .noneMatch(asked.settings()::changes)) {
            pairs.approximation()
                    .ifPresent(how -> terminal.warn("these inputs are too large for exact transport to be quick, so "
                            + how + "; `--solver simplex` is exact"));
        }
        boolean converged =
                pairs.converged() && choice.map(CutoffChoice::converged).orElse(true);
        int code = terminal.conclude(converged);
        if (arguments.has("--json")) {
            terminal.print(pairs.json()
                    .put("cost", Json.cell(cost.cost()))
                    .put("cutoff", Json.cell(cost.cutoff()))
                    .put("converged", converged)
                    .put("input", reading.summary()));
        } else {
            terminal.print("Read " + reading.summary() + ".");
            terminal.print((distances
                            ? "Distances W"
                                    + Display.cell(priced.cost().exponent().orElseThrow())
                            : costTitle(cost, choice))
                    + (pairs.solvers().isEmpty() ? "" : ", by " + pairs.solvers()) + ":");
            printFirst(table);
            if (priced.cost().isSigned()) {
                terminal.print(
                        "Note: each entry is the cost of moving from the distribution of its row to that of its column.");
            }
            pairs.approximation().ifPresent(how -> terminal.print("Note: " + how + "."));
        }
        return code;
    }

    /** The context as the options mean it. */
    private Context asked() {
        // Exact transport is a linear program, so fit's name for its exact solver is understood here too.
        boolean alias = context.settings().get(Parameters.SOLVER).equals("lp")
                && context.plugins().all(TransportSolver.class).stream()
                        .noneMatch(solver -> solver.name().equals("lp"));
        Context named = alias
                ? context.with(Parameters.SOLVER, context.plugins().builtInName(TransportSolver.class, "simplex"))
                : context;
        if (!arguments.has("--distance")) {
            return named;
        }
        Context powered = arguments.has("--cost") || named.settings().changes(Parameters.CUTOFF)
                ? named
                : named.withBuiltIn(Parameters.COST, "quadratic");
        boolean needsRule =
                usesCutoff(powered) && powered.settings().findCutoff().isEmpty();
        if (needsRule || powered.cost().exponent().isEmpty()) {
            throw new InvalidInputException(
                    "this cost gives no distance; with `--distance=true` leave out `--cost`, or use `--cost "
                            + context.plugins().builtInName(CostFamily.class, "w1") + "` or "
                            + context.plugins().builtInName(CostFamily.class, "power"));
        }
        return powered;
    }

    private static boolean usesCutoff(Context context) {
        return context.call(context.costFamily(), own -> own.costFamily().usesCutoff(own.settings()));
    }

    private void warnOfRescaling(DoubleSummaryStatistics totals) {
        if (totals.getCount() > 1 && totals.getMax() > (1 + SAME_TOTAL) * totals.getMin()) {
            terminal.warn("the total masses in the input run from " + Display.cell(totals.getMin()) + " to "
                    + Display.cell(totals.getMax())
                    + "; each was rescaled to 1, so a difference in total costs nothing");
        }
    }

    private static String costTitle(Facts cost, Optional<CutoffChoice> choice) {
        return "Transport costs T under the " + cost.cost().orElseThrow() + " cost"
                + (cost.cutoff().isPresent()
                        ? " with cutoff " + Display.cell(cost.cutoff().getAsDouble())
                        : "")
                + choice.map(chosen -> " (" + chosen.reason() + ")").orElse("");
    }

    private void printFirst(Findings.Table table) {
        int shown = Math.min(MOST_PRINTED, table.rows().size());
        terminal.print("");
        Display.table(
                        table.columns().subList(0, shown + 1),
                        table.rows().stream()
                                .limit(shown)
                                .map(row -> row.subList(0, shown + 1))
                                .toList())
                .forEach(terminal::print);
        if (shown < table.rows().size()) {
            terminal.print("These are the first " + shown + " of "
                    + table.rows().size() + " distributions; --out and --json give all.");
        }
    }
}
