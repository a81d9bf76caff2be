package org.huberot.cli;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Context;
import org.huberot.api.Cost;
import org.huberot.api.Diagnostic;
import org.huberot.api.Facts;
import org.huberot.api.Findings;
import org.huberot.api.Heap;
import org.huberot.api.PairwiseSolver;
import org.huberot.api.PairwiseSolver.Pairs;
import org.huberot.api.PairwiseSolver.Table;
import org.huberot.api.Sample;
import org.huberot.api.Transport;
import org.huberot.api.TransportProblem;
import org.huberot.api.TransportSolver;
import org.huberot.experiments.Json;
import org.huberot.report.Display;

/** The transports between each pair of some distributions, or from each of one set to each of another, as matrices. */
final class AllPairs {
    /** A pair that was solved by itself. The transport is kept only if its plan or potentials are wanted. */
    record Pair(
            int source,
            int target,
            boolean converged,
            boolean approximate,
            Facts facts,
            Optional<Transport> transport) {}

    /** About what a pair takes of the heap until it is written. */
    private static final double BYTES_PER_PAIR = 150;

    /** From so many entries in the matrix on, one pair more adds little to the work. */
    private static final int MANY = 25;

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

    private final Pairs asked;
    private final Table values;

    /** Where a solver took all pairs together, the first stands for them. */
    private final List<Pair> pairs;

    private final double seconds;

    AllPairs(Sides sides, Context context, boolean distances, boolean keep) {
        sources = sides.from();
        targets = sides.targets();
        twoSets = sides.to().isPresent();
        this.distances = distances;
        Heap.require(
                BYTES_PER_PAIR * sources.size() * targets.size(),
                "transport between all pairs of " + sources.size() + (twoSets ? " and " + targets.size() : "")
                        + " distributions");
        Cost cost = context.cost();
        directed = twoSets || cost.isSigned();
        asked = new Pairs(
                sources.measures(),
                targets.measures(),
                !directed,
                cost,
                context.costFacts().cutoff().orElse(Double.NaN),
                distances);
        long begun = System.nanoTime();
        // Solving one pair shows which solver gets them. That is worth its time only among many quick ones.
        Optional<Transport> first =
                keep || !sources.isOnLine() || sides.surcharge() != 0 || sources.size() * (long) targets.size() < MANY
                        ? Optional.empty()
                        : Optional.of(solve(0, targets.size() - 1, context.quiet()));
        Optional<Table> together = first.flatMap(transport -> together(transport, context));
        values = together.orElseGet(asked::blank);
        if (together.isPresent()) {
            pairs = List.of(pair(0, targets.size() - 1, first.orElseThrow(), false));
            seconds = (System.nanoTime() - begun) / 1e9;
        } else {
            pairs = oneByOne(context, sides.surcharge(), keep);
            seconds = facts().flatMapToDouble(facts -> facts.seconds().stream()).sum();
        }
    }

    private Transport solve(int source, int target, Context context) {
        return context.solve(new TransportProblem(sources.measure(source), targets.measure(target), asked.cost()));
    }

    /** All pairs from the solver of one, if it can give them. A cost that was fitted to that pair's reach does not serve the others. */
    private Optional<Table> together(Transport first, Context context) {
        return context.plugins().all(TransportSolver.class).stream()
                .filter(solver -> first.facts().solver().equals(Optional.of(solver.name())))
                .filter(solver -> solver instanceof PairwiseSolver
                        && first.problem().cost().equals(asked.cost()))
                .findFirst()
                .flatMap(solver -> context.call(solver, own -> ((PairwiseSolver) solver).solveAll(asked, own)));
    }

    private List<Pair> oneByOne(Context context, double surcharge, boolean keep) {
        List<int[]> ends = IntStream.range(0, sources.size())
                .boxed()
                .flatMap(i -> IntStream.range(directed ? 0 : i + 1, targets.size())
                        .filter(j -> twoSets || j != i)
                        .mapToObj(j -> new int[] {i, j}))
                .toList();
        return context.parallel("transport", ends.size(), (k, inner) -> {
            int source = ends.get(k)[0];
            int target = ends.get(k)[1];
            Transport transport = solve(source, target, inner);
            int row = directed ? source : target;
            int column = directed ? target : source;
            values.costs()[row][column] = transport.cost() + surcharge;
            if (distances) {
                values.distances()[row][column] = transport.distance();
            }
            // An entropic plan is dense, and visiting it would take longer than finding it.
            if (!Double.isNaN(asked.beyond()) && !transport.isApproximate()) {
                values.shares()[row][column] = transport.shareMovedBeyond(asked.beyond());
            }
            return pair(source, target, transport, keep);
        });
    }

    private static Pair pair(int source, int target, Transport transport, boolean keep) {
        return new Pair(
                source,
                target,
                transport.convergence().converged(),
                transport.isApproximate(),
                transport.facts(),
                keep ? Optional.of(transport) : Optional.empty());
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

    /** The first rows of the distances, or else of the costs, with the ids as their header and first column. */
    Findings.Table table(int rows) {
        List<double[]> matrix = matrix(distances ? values.distances() : values.costs());
        return new Findings.Table(
                Stream.concat(Stream.of("id"), targets.ids().stream()).toList(),
                IntStream.range(0, Math.min(rows, sources.size()))
                        .mapToObj(i -> Stream.<Object>concat(
                                        Stream.of(sources.ids().get(i)),
                                        Arrays.stream(matrix.get(i)).boxed())
                                .toList())
                        .toList());
    }

    Json json(Optional<Matrices> packed) {
        Function<double[][], Object> form =
                rows -> packed.isPresent() ? packed.get().add(rows, !directed) : matrix(rows);
        DoubleSummaryStatistics epsilons = epsilons();
        Json json = new Json().put("ids", sources.ids()).put("costs", form.apply(values.costs()));
        if (twoSets) {
            json.put("targetIds", targets.ids());
        }
        if (distances) {
            json.put("distances", form.apply(values.distances()));
        }
        if (pairs.stream().noneMatch(pair -> pair.approximate() || Double.isNaN(asked.beyond()))) {
            json.put("shareBeyondCutoff", form.apply(values.shares()));
        }
        return json.put("solver", solvers())
                .put("approximate", pairs.stream().anyMatch(Pair::approximate))
                .put("epsilon", epsilons.getCount() > 0 ? epsilons.getMax() : Findings.UNDEFINED)
                .put(
                        "blur",
                        Json.cell(facts().flatMap(facts -> facts.get(Diagnostic.BLUR).stream())
                                .max(Double::compare)))
                .put("seconds", seconds)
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

    /** The whole matrix, of which only the part below the diagonal may have been stored. */
    private List<double[]> matrix(double[][] rows) {
        if (directed && rows.length > 0) {
            return Arrays.asList(rows);
        }
        double[][] matrix = new double[sources.size()][targets.size()];
        for (int row = 0; row < rows.length; row++) {
            for (int column = 0; column < row; column++) {
                matrix[row][column] = rows[row][column];
                matrix[column][row] = rows[row][column];
            }
        }
        return Arrays.asList(matrix);
    }
}
