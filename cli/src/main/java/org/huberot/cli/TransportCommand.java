package org.huberot.cli;

import jakarta.inject.Inject;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Context;
import org.huberot.api.Cost;
import org.huberot.api.CutoffChoice;
import org.huberot.api.Heap;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.Transport;
import org.huberot.api.TransportProblem;
import org.huberot.experiments.Json;
import org.huberot.io.OutputFile;
import org.huberot.io.Reading;
import org.huberot.report.Display;

/** {@code huberot transport}. */
final class TransportCommand implements Command {
    private static final int MOST_PRINTED = 12;

    /** One pair's outcome. The transport itself is kept only if a file needs it. */
    private record Pair(
            int source,
            int target,
            double cost,
            double beyondCutoff,
            boolean converged,
            Settings used,
            Optional<Transport> transport) {}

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
        options.value("--out", "FILE", "Write the matrix of costs as CSV.")
                .value("--plans", "FILE", "Write every move of every plan as CSV.")
                .value("--potentials", "FILE", "Write the dual potentials and barycentric maps as CSV.")
                .json()
                .inputs(List.of(Parameters.COST, Parameters.CUTOFF, Parameters.SOLVER, Parameters.THREADS));
    }

    @Override
    public int run() {
        if (arguments.cutoffs().size() > 1) {
            throw new InvalidInputException("transport takes one cutoff, not a path");
        }
        Reading reading = inputs.read();
        Sample sample = reading.sample();
        Optional<OutputFile> matrixFile = inputs.csvOutput("--out");
        Optional<OutputFile> planFile = inputs.csvOutput("--plans");
        Optional<OutputFile> potentialFile = inputs.csvOutput("--potentials");
        Optional<CutoffChoice> choice = context.estimator().usesCutoff(context)
                ? inputs.withData(context, reading.sample())
                        .with(Parameters.SOLVER, Parameters.AUTO)
                        .chooseCutoff(sample)
                : Optional.empty();
        choice.ifPresent(chosen -> chosen.warnings().forEach(terminal::warn));
        // Exact transport is a linear program, so fit's name for its exact solver is understood here too.
        Context named = context.settings().get(Parameters.SOLVER).equals("lp")
                ? context.with(Parameters.SOLVER, "simplex")
                : context;
        Context priced = choice.map(chosen -> named.withCutoff(chosen.cutoff())).orElse(named);

        List<Pair> pairs = solve(sample, priced, planFile.isPresent() || potentialFile.isPresent());
        List<double[]> costs = matrix(sample.size(), pairs, Pair::cost);
        List<List<Object>> rows = IntStream.range(0, sample.size())
                .mapToObj(i -> Stream.<Object>concat(
                                Stream.of(sample.ids().get(i)),
                                Arrays.stream(costs.get(i)).boxed())
                        .toList())
                .toList();
        List<String> header =
                Stream.concat(Stream.of("id"), sample.ids().stream()).toList();
        matrixFile.ifPresent(file -> file.writeCsv(header, csv -> rows.forEach(csv::add)));
        List<TransportFiles.Entry> entries = pairs.stream()
                .flatMap(pair -> pair.transport().stream()
                        .map(transport -> new TransportFiles.Entry(
                                sample.ids().get(pair.source()), sample.ids().get(pair.target()), transport)))
                .toList();
        planFile.ifPresent(file -> TransportFiles.writePlans(file, reading.coordinateNames(), entries));
        potentialFile.ifPresent(file -> TransportFiles.writePotentials(file, reading.coordinateNames(), entries));

        Settings cost = priced.costSettings();
        inputs.warnOfUnused(Stream.concat(
                        Stream.of(cost, choice.map(CutoffChoice::settings).orElse(cost)),
                        pairs.stream().map(Pair::used))
                .toList());
        boolean converged = pairs.stream().allMatch(Pair::converged)
                && choice.map(CutoffChoice::converged).orElse(true);
        int code = terminal.conclude(converged);
        String solvers = pairs.stream()
                .map(pair -> pair.used().get(Parameters.SOLVER))
                .distinct()
                .collect(Collectors.joining(", "));
        if (arguments.has("--json")) {
            Json json = new Json()
                    .put("ids", sample.ids())
                    .put("costs", costs)
                    .put("cost", cost.get(Parameters.COST))
                    .put("cutoff", Json.cutoff(cost))
                    .put("solver", solvers)
                    .put("converged", converged);
            if (pairs.stream().noneMatch(pair -> Double.isNaN(pair.beyondCutoff()))) {
                json.put("shareBeyondCutoff", matrix(sample.size(), pairs, Pair::beyondCutoff));
            }
            terminal.print(json.put("input", reading.summary()));
        } else {
            terminal.print("Read " + reading.summary() + ".");
            terminal.print("Transport costs T under the " + cost.get(Parameters.COST) + " cost"
                    + (cost.has(Parameters.CUTOFF.name()) ? " with cutoff " + Display.cell(cost.cutoff()) : "")
                    + choice.map(chosen -> " (" + chosen.reason() + ")").orElse("")
                    + (solvers.isEmpty() ? "" : ", by " + solvers) + ":");
            int shown = Math.min(MOST_PRINTED, sample.size());
            terminal.print("");
            Display.table(
                            header.subList(0, shown + 1),
                            rows.stream()
                                    .limit(shown)
                                    .map(row -> row.subList(0, shown + 1))
                                    .toList())
                    .forEach(terminal::print);
            if (shown < sample.size()) {
                terminal.print("These are the first " + shown + " of " + sample.size()
                        + " distributions; --out and --json give all.");
            }
        }
        return code;
    }

    private static List<Pair> solve(Sample sample, Context context, boolean keep) {
        int size = sample.size();
        Heap.require(150.0 * size * size, "transport between all pairs of " + size + " distributions");
        Cost cost = context.cost();
        List<int[]> pairs = IntStream.range(0, size)
                .boxed()
                .flatMap(i -> IntStream.range(i + 1, size).mapToObj(j -> new int[] {i, j}))
                .toList();
        return context.parallel("transport", pairs.size(), (k, inner) -> {
            int[] ends = pairs.get(k);
            Transport transport =
                    inner.solve(new TransportProblem(sample.measure(ends[0]), sample.measure(ends[1]), cost));
            // An entropic plan is dense, and visiting it would take longer than finding it.
            boolean sparse = !transport.settings().has(Parameters.EPSILON.name());
            double beyond = sparse && context.costSettings().has(Parameters.CUTOFF.name())
                    ? transport.shareMovedBeyond(context.costSettings().cutoff())
                    : Double.NaN;
            return new Pair(
                    ends[0],
                    ends[1],
                    transport.cost(),
                    beyond,
                    transport.convergence().converged(),
                    transport.settings(),
                    keep ? Optional.of(transport) : Optional.empty());
        });
    }

    private static List<double[]> matrix(int size, List<Pair> pairs, ToDoubleFunction<Pair> entry) {
        double[][] matrix = new double[size][size];
        for (Pair pair : pairs) {
            matrix[pair.source()][pair.target()] = entry.applyAsDouble(pair);
            matrix[pair.target()][pair.source()] = entry.applyAsDouble(pair);
        }
        return Arrays.asList(matrix);
    }
}
