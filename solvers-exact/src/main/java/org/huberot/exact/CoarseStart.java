package org.huberot.exact;

import java.util.Arrays;
import java.util.Optional;
import org.huberot.api.Context;

/**
 * A start for a large transport problem: the solution of one whose atoms are merged in fours, with its flows shared out among them.
 *
 * <p>The atoms of a group serve its arcs one after the other, so two arcs have at most one atom in common and no cycle arises. In many dimensions only
 * the potentials of that solution are used, for a {@link BalancedStart}.
 */
final class CoarseStart {
    private static final int GROUP = 4;

    /** A side with at most this many atoms is not merged. */
    private static final int FEW = 128;

    /** A flow and a mass that differ by less than this share are taken to be equal. */
    private static final double ROUNDING = 1e-14;

    private CoarseStart() {}

    /** The atoms of one side, with what each has left and the next one of each group that has any. */
    private static final class Side {
        final int run;
        final Atoms merged;
        final double[] left;
        private final int[] served;

        Side(Atoms atoms) {
            run = atoms.size() > FEW ? GROUP : 1;
            merged = atoms.merged(run);
            left = atoms.masses.clone();
            served = new int[merged.size()];
        }

        int next(int group) {
            int atom = group * run + served[group];
            return served[group] < run && atom < left.length ? atom : SpanningTree.NONE;
        }

        void take(int atom, double amount) {
            left[atom] = left[atom] - amount <= ROUNDING * amount ? 0 : left[atom] - amount;
            served[atom / run] += left[atom] == 0 ? 1 : 0;
        }
    }

    static Start of(Arcs arcs, Context context) {
        if (arcs.sources.size() <= FEW && arcs.sinks.size() <= FEW) {
            return Start.from(Forest.greedy(arcs).tree(), arcs, Shortlists.WIDTH, context);
        }
        Side sources = new Side(arcs.sources);
        Side sinks = new Side(arcs.sinks);
        Arcs coarse = Arcs.between(sources.merged, sinks.merged, arcs.cost, context);
        Start start = of(coarse, context);
        SpanningTree tree = start.tree();
        new NetworkSimplex(coarse, tree, context.quiet()).approach(start.lists());
        Optional<Start> balanced = BalancedStart.suits(arcs)
                ? BalancedStart.of(arcs, transform(new RowArcs(arcs.sources, sinks.merged, arcs.cost), tree), context)
                : Optional.empty();
        return balanced.orElseGet(
                () -> Start.from(shareOut(tree, sources, sinks, arcs), arcs, Shortlists.WIDTH, context));
    }

    /** For each source, the least cost less the potential that the tree has at the sink. */
    private static double[] transform(Arcs arcs, SpanningTree tree) {
        double[] least = new double[arcs.sources.size()];
        double[] buffer = new double[arcs.sinks.size()];
        Arrays.fill(least, Double.POSITIVE_INFINITY);
        for (int source = 0; source < least.length; source++) {
            double[] costs = arcs.row(source, buffer);
            for (int sink = 0; sink < costs.length; sink++) {
                least[source] = Math.min(least[source], costs[sink] - tree.potential[sink]);
            }
        }
        return least;
    }

    private static SpanningTree shareOut(SpanningTree tree, Side sources, Side sinks, Arcs arcs) {
        Forest forest = new Forest(arcs);
        tree.forEachFlow((from, to, flow, cost) -> {
            double rest = flow;
            for (int source = sources.next(from), sink = sinks.next(to);
                    source != SpanningTree.NONE && sink != SpanningTree.NONE && rest > ROUNDING * flow;
                    source = sources.next(from), sink = sinks.next(to)) {
                double most = Math.min(sources.left[source], sinks.left[sink]);
                double amount = most <= rest * (1 + ROUNDING) ? most : rest;
                forest.connect(source, sink, amount);
                forest.guesses[source] = arcs.sources.cost(source, sinks.merged, to, arcs.cost) - tree.potential[to];
                sources.take(source, amount);
                sinks.take(sink, amount);
                rest -= amount;
            }
        });
        return forest.tree();
    }
}
