package org.huberot.exact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.huberot.api.Context;
import org.huberot.api.Convergence;
import org.huberot.api.Cost;
import org.huberot.api.Heap;
import org.huberot.api.Measure;
import org.huberot.api.Settings;
import org.huberot.api.Transport;
import org.huberot.api.TransportProblem;
import org.huberot.api.TransportSolver;

/** Exact transport in any dimension and for any cost, with a sparse plan and dual potentials. */
public final class SimplexTransportSolver implements TransportSolver {
    static final String NAME = "simplex";

    /** Up to this many pairs of atoms, {@code auto} prefers an exact answer to an entropic one. */
    private static final long PREFERRED_PAIRS = 25_000_000;

    /** A flow below this, and far below the masses at its ends, is what rounding left of none. */
    static final double SLIVER = 1e-14;

    private static final double ACCURACY = 1e-9;

    @Override
    public String name() {
        return NAME;
    }

    @Override
    public String description() {
        return "Exact in any dimension, for any cost, by the network simplex.";
    }

    @Override
    public Optional<String> refusal(TransportProblem problem, Settings settings) {
        return Heap.refusal(
                Double.BYTES * (double) pairs(problem),
                "exact transport between " + problem.source().support().length + " and "
                        + problem.target().support().length + " points");
    }

    @Override
    public int priority(TransportProblem problem, Settings settings) {
        return pairs(problem) <= PREFERRED_PAIRS ? 50 : 5;
    }

    private static long pairs(TransportProblem problem) {
        return (long) problem.source().support().length * problem.target().support().length;
    }

    @Override
    public Transport solve(TransportProblem problem, Context context) {
        // The simplex prices by source, which works best with the larger side as the sources.
        boolean swapped = problem.source().support().length < problem.target().support().length;
        Measure from = swapped ? problem.target() : problem.source();
        Measure to = swapped ? problem.source() : problem.target();
        int[] sources = from.support();
        int[] sinks = to.support();
        NetworkSimplex simplex = new NetworkSimplex(
                CostMatrix.between(from, sources, to, sinks, problem.cost()),
                Arrays.stream(sources).mapToDouble(from::mass).toArray(),
                Arrays.stream(sinks).mapToDouble(to::mass).toArray(),
                context);
        Convergence convergence = simplex.solve();

        SpanningTree tree = simplex.tree();
        double[] potential = new double[problem.target().size()];
        List<Arc> arcs = new ArrayList<>();
        for (int node = 0; node < tree.parent.length; node++) {
            if (node < sinks.length != swapped) {
                potential[swapped ? sources[node - sinks.length] : sinks[node]] =
                        tree.potential[node] + tree.remainder[node];
            }
            if (tree.parent[node] != SpanningTree.NONE) {
                int source = sources[Math.max(node, tree.parent[node]) - sinks.length];
                int sink = sinks[Math.min(node, tree.parent[node])];
                if (tree.flow[node] > Math.min(SLIVER, 1e-9 * Math.min(from.mass(source), to.mass(sink)))) {
                    arcs.add(new Arc(
                            swapped ? sink : source, swapped ? source : sink, tree.flow[node], tree.arcCost[node]));
                }
            }
        }
        arcs.sort(Comparator.comparingInt(Arc::source).thenComparingInt(Arc::target));
        double total = arcs.stream().mapToDouble(arc -> arc.mass() * arc.cost()).sum();
        double doubt = doubt(problem.source(), arcs, Arc::source, problem.target(), problem.cost())
                + doubt(problem.target(), arcs, Arc::target, problem.source(), problem.cost());
        if (doubt > ACCURACY * total) {
            context.warn(
                    "some atoms are too light to be moved exactly beside the others, and so far away that it matters; drop them, or raise their mass");
            convergence = convergence.and(new Convergence(false, 0, doubt / (doubt + total)));
        }
        return Transport.of(
                problem,
                total,
                visitor -> arcs.forEach(arc -> visitor.accept(arc.source(), arc.target(), arc.mass())),
                potential::clone,
                convergence,
                Settings.NONE);
    }

    /** Flows round at about 1e-16 of all mass. This prices what that took from, or gave to, atoms that are hardly heavier. */
    private static double doubt(Measure side, List<Arc> arcs, ToIntFunction<Arc> end, Measure other, Cost cost) {
        double[] unmoved = side.masses();
        arcs.forEach(arc -> unmoved[end.applyAsInt(arc)] -= arc.mass());
        int[] partners = other.support();
        double doubt = 0;
        for (int atom : side.support()) {
            if (Math.abs(unmoved[atom]) > ACCURACY * side.mass(atom)) {
                doubt += Math.abs(unmoved[atom])
                        * cost.value(Arrays.stream(partners)
                                .mapToDouble(partner -> side.distance(atom, other, partner))
                                .min()
                                .orElseThrow());
            }
        }
        return doubt;
    }

    private record Arc(int source, int target, double mass, double cost) {}
}
