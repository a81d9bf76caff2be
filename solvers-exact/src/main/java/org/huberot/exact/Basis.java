package org.huberot.exact;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.huberot.api.Plan;

/** The plan of the network simplex, which keeps enough of the last tree to start a problem whose atoms have moved a little. */
final class Basis implements Plan {
    /** A flow below this, and far below the masses at its ends, is what rounding left of none. */
    static final double SLIVER = 1e-14;

    /** From an atom of the problem's source to one of its target, by their numbers in those measures. */
    record Arc(int source, int target, double mass, double cost) {}

    /** The plan, in order. */
    final List<Arc> arcs = new ArrayList<>();

    private final List<Arc> slivers = new ArrayList<>();
    private final double[] targetPotential;

    /** With {@code swapped}, the tree's sources are the atoms of the problem's target. */
    Basis(Arcs costs, SpanningTree tree, boolean swapped, int targetSize) {
        targetPotential = new double[targetSize];
        int[] targets = swapped ? costs.sources.numbers : costs.sinks.numbers;
        for (int k = 0, node = swapped ? tree.sinks : 0; k < targets.length; k++, node++) {
            targetPotential[targets[k]] = tree.potential[node] + tree.remainder[node];
        }
        tree.forEachFlow((source, sink, flow, cost) -> {
            int start = costs.sources.numbers[source];
            int end = costs.sinks.numbers[sink];
            boolean real =
                    flow > Math.min(SLIVER, 1e-9 * Math.min(costs.sources.masses[source], costs.sinks.masses[sink]));
            (real ? arcs : slivers).add(new Arc(swapped ? end : start, swapped ? start : end, flow, cost));
        });
        arcs.sort(Comparator.comparingInt(Arc::source).thenComparingInt(Arc::target));
    }

    @Override
    public void forEach(Move visitor) {
        arcs.forEach(arc -> visitor.accept(arc.source(), arc.target(), arc.mass()));
    }

    double cost() {
        return arcs.stream().mapToDouble(arc -> arc.mass() * arc.cost()).sum();
    }

    double[] targetPotential() {
        return targetPotential.clone();
    }

    /** The same flows between atoms of the same masses, with the potentials on the target kept as far as the new costs allow. */
    SpanningTree restart(Arcs costs, boolean swapped) {
        int[] sourceOf = costs.sources.indices();
        int[] sinkOf = costs.sinks.indices();
        Forest forest = new Forest(costs);
        for (List<Arc> flows : List.of(slivers, arcs)) {
            for (Arc arc : flows) {
                int source = sourceOf[swapped ? arc.target() : arc.source()];
                int sink = sinkOf[swapped ? arc.source() : arc.target()];
                forest.connect(source, sink, arc.mass());
                double kept = targetPotential[arc.target()];
                forest.guesses[source] = swapped ? kept : costs.cost(source, sink) - kept;
            }
        }
        return forest.tree();
    }
}
