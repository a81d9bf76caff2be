package org.huberot.cli;

import jakarta.inject.Inject;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.huberot.api.Context;
import org.huberot.api.CostFamily;
import org.huberot.api.CutoffChoice;
import org.huberot.api.Facts;
import org.huberot.api.Findings;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Plugins;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.TransportSolver;
import org.huberot.api.Usage;
import org.huberot.experiments.Json;
import org.huberot.io.OutputFile;
import org.huberot.io.Reading;
import org.huberot.report.Display;

/** {@code huberot transport}. */
final class TransportCommand implements Command {
    private static final Parameter<String> TO = Parameter.data(
            "to",
            "A second set of distributions, read like the first. Transport then goes from each of the first set to each of these.");
    private static final int MOST_PRINTED = 12;

    /** Totals this close differ only by how they were rounded for the file. */
    private static final double SAME_TOTAL = 1e-6;

    private final Invocation arguments;
    private final Inputs inputs;
    private final Context context;
    private final Terminal terminal;

    @Inject
    TransportCommand(Invocation arguments, Inputs inputs, Plugins plugins, Terminal terminal) {
        this.arguments = arguments;
        this.inputs = inputs;
        this.terminal = terminal;
        // The second set is read as the data of a plugin are, but is no plugin's setting.
        Map<String, String> settings = new TreeMap<>(arguments.settings().asText());
        settings.keySet().removeAll(arguments.files(TO::equals).keySet());
        context = Context.of(plugins, Settings.of(settings)).withMonitor(terminal);
    }

    static void declare(Options options) {
        options.flag(
                        "--distance",
                        "Give the distance W1, W2 or Wp of the cost w1, quadratic (the default here) or power, in place of T.")
                .value("--to", "FILE", TO.description())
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
        for (String spelling : options.names.own("--to")) {
            options.settings.put(spelling.substring(2), TO);
        }
    }

    @Override
    public int run() {
        if (arguments.cutoffs().size() > 1) {
            throw new InvalidInputException("transport takes one cutoff, not a path");
        }
        TransportOrder order = TransportOrder.parse(arguments.isServed() ? arguments.positional(0) : "");
        Optional<CostMatrix> matrix = order.matrix();
        Usage usage = Usage.of(matrix.isPresent() ? CostMatrix.context(withSolverAlias(), arguments) : asked());
        Reading reading =
                inputs.read(matrix.map(CostMatrix::rows).orElseGet(() -> inputs.space(context)), this::warnOfRescaling);
        GaussianInputs.note(reading, "").ifPresent(terminal::warn);
        AllPairs.Sides sides = matrix.map(costs -> costs.sides(
                        reading.sample(), inputs.side(TO, costs.anyTarget()).map(Reading::sample)))
                .orElseGet(() -> new AllPairs.Sides(reading.sample(), secondSet(reading, order), 0));
        Optional<OutputFile> matrixFile = inputs.csvOutput("--out");
        Optional<OutputFile> planFile = inputs.csvOutput("--plans");
        Optional<OutputFile> potentialFile = inputs.csvOutput("--potentials");
        Context asked = usage.context();
        boolean hasCutoff = usesCutoff(asked);
        Optional<CutoffChoice> choice = hasCutoff ? chooseCutoff(sides, asked) : Optional.empty();
        choice.ifPresent(chosen -> chosen.warnings().forEach(terminal::warn));
        Context priced = choice.map(chosen -> asked.withCutoff(chosen.cutoff())).orElse(asked);
        boolean distances = arguments.has("--distance");
        AllPairs pairs = new AllPairs(
                sides, priced, distances, planFile.isPresent() || potentialFile.isPresent() || order.wantsArrays());

        matrixFile.ifPresent(file -> {
            Findings.Table table = pairs.table(Integer.MAX_VALUE);
            file.writeCsv(table.columns(), csv -> table.rows().forEach(csv::add));
        });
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
            Json json = pairs.json(terminal.matrices());
            if (order.wantsArrays()) {
                json.put(
                        "(arrays)",
                        TransportArrays.of(sides, pairs.pairs(), order).put("coordinates", reading.coordinateNames()));
            }
            terminal.print(json.put("cost", matrix.isPresent() ? "given" : Json.cell(cost.cost()))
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
            printFirst(pairs.table(MOST_PRINTED), sides.from().size());
            if (priced.cost().isSigned()) {
                terminal.print(
                        "Note: each entry is the cost of moving from the distribution of its row to that of its column.");
            }
            pairs.approximation().ifPresent(how -> terminal.print("Note: " + how + "."));
        }
        return code;
    }

    /** A fitted center, or the distributions of {@code --to}. */
    private Optional<Sample> secondSet(Reading first, TransportOrder order) {
        Optional<Reading> center = order.center(first.sample());
        Optional<Reading> set = center.or(() -> inputs.side(TO, first.sample()));
        set.flatMap(second -> GaussianInputs.note(second, "")).ifPresent(terminal::warn);
        return set.map(second -> SecondSet.aligned(second, first, center.isPresent()));
    }

    /** A rule sees both sets. Under a number they are not pooled, so they may be of different kinds. */
    private Optional<CutoffChoice> chooseCutoff(AllPairs.Sides sides, Context asked) {
        Context filled = inputs.withData(asked, sides.from()).with(Parameters.SOLVER, Parameters.AUTO);
        boolean pooled = sides.to().isPresent() && asked.settings().findCutoff().isEmpty();
        return filled.chooseCutoff(pooled ? SecondSet.pooled(sides.from(), sides.targets()) : sides.from());
    }

    /** Exact transport is a linear program, so fit's name for its exact solver is understood here too. */
    private Context withSolverAlias() {
        boolean alias = context.settings().get(Parameters.SOLVER).equals("lp")
                && context.plugins().all(TransportSolver.class).stream()
                        .noneMatch(solver -> solver.name().equals("lp"));
        return alias
                ? context.with(Parameters.SOLVER, context.plugins().builtInName(TransportSolver.class, "simplex"))
                : context;
    }

    /** The context as the options mean it. */
    private Context asked() {
        Context named = withSolverAlias();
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
            // Enough digits to tell the two apart.
            int digits = Math.max(5, 2 - (int) Math.floor(Math.log10(1 - totals.getMin() / totals.getMax())));
            terminal.warn("the total masses in the input run from " + Display.number(totals.getMin(), digits) + " to "
                    + Display.number(totals.getMax(), digits)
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

    private void printFirst(Findings.Table table, int rows) {
        int shown = table.rows().size();
        int across = Math.min(MOST_PRINTED, table.columns().size() - 1);
        terminal.print("");
        Display.table(
                        table.columns().subList(0, across + 1),
                        table.rows().stream()
                                .map(row -> row.subList(0, across + 1))
                                .toList())
                .forEach(terminal::print);
        if (shown < rows || across < table.columns().size() - 1) {
            terminal.print("These are the first " + shown + " of " + rows + " rows and " + across + " of "
                    + (table.columns().size() - 1) + " columns; --out and --json give all.");
        }
    }
}
