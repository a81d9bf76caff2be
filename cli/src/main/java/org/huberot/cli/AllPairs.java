package org.huberot.cli;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Context;
import org.huberot.api.Cost;
import org.huberot.api.Findings;
import org.huberot.api.Heap;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.Transport;
import org.huberot.api.TransportProblem;
import org.huberot.experiments.Json;
import org.huberot.report.Display;
import org.huberot.report.Fit;

/** The transports between each pair of some distributions, as matrices. */
final class AllPairs {
    /** One pair's outcome, with NaN for what was not asked or does not apply. The transport itself is kept only if a file needs it. */
    record Pair(
            int source,
            int target,
            double cost,
            double distance,
            double beyondCutoff,
            boolean converged,
            Settings used,
            Optional<Transport> transport) {}

    private final Sample sample;
    private final boolean distances;
    /** Whether each pair is solved in both directions. */
    private final boolean directed;

    private final List<Pair> pairs;

    AllPairs(Sample sample, Context context, boolean distances, boolean keep) {
        this.sample = sample;
        this.distances = distances;
        int size = sample.size();
        Heap.require(150.0 * size * size, "transport between all pairs of " + size + " distributions");
        Cost cost = context.cost();
        directed = cost.isSigned();
        OptionalDouble cutoff = context.costSettings().findCutoff();
        List<int[]> ends = IntStream.range(0, size)
                .boxed()
                .flatMap(i -> IntStream.range(directed ? 0 : i + 1, size)
                        .filter(j -> j != i)
                        .mapToObj(j -> new int[] {i, j}))
                .toList();
        pairs = context.parallel("transport", ends.size(), (k, inner) -> {
            int source = ends.get(k)[0];
            int target = ends.get(k)[1];
            Transport transport =
                    inner.solve(new TransportProblem(sample.measure(source), sample.measure(target), cost));
            // An entropic plan is dense, and visiting it would take longer than finding it.
            double beyond = cutoff.isEmpty() || transport.isApproximate()
                    ? Double.NaN
                    : transport.shareMovedBeyond(cutoff.getAsDouble());
            return new Pair(
                    source,
                    target,
                    transport.cost(),
                    distances ? transport.distance() : Double.NaN,
                    beyond,
                    transport.convergence().converged(),
                    transport.settings(),
                    keep ? Optional.of(transport) : Optional.empty());
        });
    }

    boolean converged() {
        return pairs.stream().allMatch(Pair::converged);
    }

    Stream<Settings> used() {
        return pairs.stream().map(Pair::used);
    }

    String solvers() {
        return used().map(used -> used.get(Parameters.SOLVER)).distinct().collect(Collectors.joining(", "));
    }

    private DoubleSummaryStatistics epsilons() {
        return used().flatMap(used -> used.find(Parameters.EPSILON).stream())
                .mapToDouble(Double::doubleValue)
                .summaryStatistics();
    }

    /** How the values that are not exact came about, if there are any. */
    Optional<String> approximation() {
        DoubleSummaryStatistics epsilons = epsilons();
        if (epsilons.getCount() == 0) {
            return Optional.empty();
        }
        boolean debiased = used().anyMatch(used -> used.get(Parameters.DEBIAS));
        return Optional.of((epsilons.getCount() == pairs.size()
                        ? "the values"
                        : epsilons.getCount() + " of the " + pairs.size() + " values")
                + " are approximate: "
                + (debiased
                        ? "Sinkhorn divergences"
                        : "costs of entropic plans, which are above T even between equal inputs,")
                + " at epsilon "
                + (epsilons.getMin() < epsilons.getMax() ? "up to " : "") + Display.cell(epsilons.getMax()));
    }

    List<TransportFiles.Entry> entries() {
        return pairs.stream()
                .flatMap(pair -> pair.transport().stream()
                        .map(transport -> new TransportFiles.Entry(
                                sample.ids().get(pair.source()), sample.ids().get(pair.target()), transport)))
                .toList();
    }

    /** A matrix with the ids as its header and first column. */
    Findings.Table table(ToDoubleFunction<Pair> entry) {
        List<double[]> matrix = matrix(entry);
        return new Findings.Table(
                Stream.concat(Stream.of("id"), sample.ids().stream()).toList(),
                IntStream.range(0, sample.size())
                        .mapToObj(i -> Stream.<Object>concat(
                                        Stream.of(sample.ids().get(i)),
                                        Arrays.stream(matrix.get(i)).boxed())
                                .toList())
                        .toList());
    }

    Json json() {
        DoubleSummaryStatistics epsilons = epsilons();
        Json json = new Json().put("ids", sample.ids()).put("costs", matrix(Pair::cost));
        if (distances) {
            json.put("distances", matrix(Pair::distance));
        }
        if (pairs.stream().noneMatch(pair -> Double.isNaN(pair.beyondCutoff()))) {
            json.put("shareBeyondCutoff", matrix(Pair::beyondCutoff));
        }
        return json.put("solver", solvers())
                .put("approximate", epsilons.getCount() > 0)
                .put("epsilon", epsilons.getCount() > 0 ? epsilons.getMax() : Findings.UNDEFINED)
                .put(
                        "blur",
                        used().map(Fit::blur)
                                .filter(Double.class::isInstance)
                                .max(Comparator.comparing(Double.class::cast))
                                .orElse(Findings.UNDEFINED));
    }

    private List<double[]> matrix(ToDoubleFunction<Pair> entry) {
        double[][] matrix = new double[sample.size()][sample.size()];
        for (Pair pair : pairs) {
            matrix[pair.source()][pair.target()] = entry.applyAsDouble(pair);
            if (!directed) {
                matrix[pair.target()][pair.source()] = entry.applyAsDouble(pair);
            }
        }
        return Arrays.asList(matrix);
    }
}
