package org.huberot.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Context;
import org.huberot.api.Cost;
import org.huberot.api.Diagnostic;
import org.huberot.api.Facts;
import org.huberot.api.Findings;
import org.huberot.api.Heap;
import org.huberot.api.Sample;
import org.huberot.api.Transport;
import org.huberot.api.TransportProblem;
import org.huberot.experiments.Json;
import org.huberot.report.Display;

/** The transports between each pair of some distributions, or from each of one set to each of another, as matrices. */
final class AllPairs {
    /** One pair's outcome, with NaN for what was not asked or does not apply. The transport itself is kept only if its plan or potentials are wanted. */
    record Pair(
            int source,
            int target,
            double cost,
            double distance,
            double beyondCutoff,
            boolean converged,
            boolean approximate,
            Facts facts,
            Optional<Transport> transport) {}

    /**
     * What is to be solved.
     *
     * @param to the second set, if there is one
     * @param surcharge what every move costs beyond the price of its distance
     */
    record Sides(Sample from, Optional<Sample> to, double surcharge) {
        Sample targets() {
            return to.orElse(from);
        }
    }

    private final Sample sources;
    private final Sample targets;
    private final boolean twoSets;
    private final boolean distances;
    /** Whether each pair is solved in both directions. */
    private final boolean directed;

    private final List<Pair> pairs;

    AllPairs(Sides sides, Context context, boolean distances, boolean keep) {
        sources = sides.from();
        targets = sides.targets();
        twoSets = sides.to().isPresent();
        this.distances = distances;
        Heap.require(
                150.0 * sources.size() * targets.size(),
                "transport between all pairs of " + sources.size() + (twoSets ? " and " + targets.size() : "")
                        + " distributions");
        Cost cost = context.cost();
        directed = twoSets || cost.isSigned();
        OptionalDouble cutoff = context.costFacts().cutoff();
        List<int[]> ends = IntStream.range(0, sources.size())
                .boxed()
                .flatMap(i -> IntStream.range(directed ? 0 : i + 1, targets.size())
                        .filter(j -> twoSets || j != i)
                        .mapToObj(j -> new int[] {i, j}))
                .toList();
        pairs = context.parallel("transport", ends.size(), (k, inner) -> {
            int source = ends.get(k)[0];
            int target = ends.get(k)[1];
            Transport transport =
                    inner.solve(new TransportProblem(sources.measure(source), targets.measure(target), cost));
            // An entropic plan is dense, and visiting it would take longer than finding it.
            double beyond = cutoff.isEmpty() || transport.isApproximate()
                    ? Double.NaN
                    : transport.shareMovedBeyond(cutoff.getAsDouble());
            return new Pair(
                    source,
                    target,
                    transport.cost() + sides.surcharge(),
                    distances ? transport.distance() : Double.NaN,
                    beyond,
                    transport.convergence().converged(),
                    transport.isApproximate(),
                    transport.facts(),
                    keep ? Optional.of(transport) : Optional.empty());
        });
    }

    List<Pair> pairs() {
        return pairs;
    }

    boolean converged() {
        return pairs.stream().allMatch(Pair::converged);
    }

    private Stream<Facts> facts() {
        return pairs.stream().map(Pair::facts);
    }

    String solvers() {
        return facts().flatMap(facts -> facts.solver().stream()).distinct().collect(Collectors.joining(", "));
    }

    private DoubleSummaryStatistics epsilons() {
        return facts().flatMapToDouble(facts -> facts.epsilon().stream()).summaryStatistics();
    }

    /** How the values that are not exact came about, if there are any. */
    Optional<String> approximation() {
        long count = pairs.stream().filter(Pair::approximate).count();
        if (count == 0) {
            return Optional.empty();
        }
        String which = (count == pairs.size() ? "the values" : count + " of the " + pairs.size() + " values")
                + " are approximate";
        DoubleSummaryStatistics epsilons = epsilons();
        if (epsilons.getCount() == 0) {
            return Optional.of(which);
        }
        boolean debiased =
                facts().anyMatch(facts -> facts.get(Diagnostic.DEBIASED).orElse(false));
        return Optional.of(which + ": "
                + (debiased
                        ? "Sinkhorn divergences"
                        : "costs of entropic plans, which are above T even between equal inputs,")
                + " at epsilon " + (epsilons.getMin() < epsilons.getMax() ? "up to " : "")
                + Display.cell(epsilons.getMax())
                + (debiased || twoSets ? "" : "; the diagonal is not computed, and shows the exact 0"));
    }

    List<TransportFiles.Entry> entries() {
        return pairs.stream()
                .flatMap(pair -> pair.transport().stream()
                        .map(transport -> new TransportFiles.Entry(
                                sources.ids().get(pair.source()), targets.ids().get(pair.target()), transport)))
                .toList();
    }

    /** A matrix with the ids as its header and first column. */
    Findings.Table table(ToDoubleFunction<Pair> entry) {
        List<double[]> matrix = matrix(entry);
        return new Findings.Table(
                Stream.concat(Stream.of("id"), targets.ids().stream()).toList(),
                IntStream.range(0, sources.size())
                        .mapToObj(i -> Stream.<Object>concat(
                                        Stream.of(sources.ids().get(i)),
                                        Arrays.stream(matrix.get(i)).boxed())
                                .toList())
                        .toList());
    }

    Json json() {
        DoubleSummaryStatistics epsilons = epsilons();
        Json json = new Json().put("ids", sources.ids()).put("costs", matrix(Pair::cost));
        if (twoSets) {
            json.put("targetIds", targets.ids());
        }
        if (distances) {
            json.put("distances", matrix(Pair::distance));
        }
        if (pairs.stream().noneMatch(pair -> Double.isNaN(pair.beyondCutoff()))) {
            json.put("shareBeyondCutoff", matrix(Pair::beyondCutoff));
        }
        return json.put("solver", solvers())
                .put("approximate", pairs.stream().anyMatch(Pair::approximate))
                .put("epsilon", epsilons.getCount() > 0 ? epsilons.getMax() : Findings.UNDEFINED)
                .put(
                        "blur",
                        Json.cell(facts().flatMap(facts -> facts.get(Diagnostic.BLUR).stream())
                                .max(Double::compare)))
                .put(
                        "seconds",
                        facts().flatMapToDouble(facts -> facts.seconds().stream())
                                .sum())
                .put("diagnostics", diagnostics());
    }

    /** For each diagnostic, the matrix of its values, which is undefined where a pair has none. */
    private Json diagnostics() {
        Map<String, List<List<Object>>> matrices = new LinkedHashMap<>();
        for (Pair pair : pairs) {
            pair.facts().diagnostics().forEach((name, value) -> {
                List<List<Object>> matrix = matrices.computeIfAbsent(
                        name,
                        unused -> Stream.<List<Object>>generate(
                                        () -> new ArrayList<>(Collections.nCopies(targets.size(), Findings.UNDEFINED)))
                                .limit(sources.size())
                                .toList());
                matrix.get(pair.source()).set(pair.target(), value);
                if (!directed) {
                    matrix.get(pair.target()).set(pair.source(), value);
                }
            });
        }
        Json json = new Json();
        matrices.forEach(json::put);
        return json;
    }

    private List<double[]> matrix(ToDoubleFunction<Pair> entry) {
        double[][] matrix = new double[sources.size()][targets.size()];
        for (Pair pair : pairs) {
            matrix[pair.source()][pair.target()] = entry.applyAsDouble(pair);
            if (!directed) {
                matrix[pair.target()][pair.source()] = entry.applyAsDouble(pair);
            }
        }
        return Arrays.asList(matrix);
    }
}
