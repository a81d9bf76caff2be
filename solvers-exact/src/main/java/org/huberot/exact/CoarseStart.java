package org.huberot.exact;

import org.huberot.api.Context;

/**
 * A start for a large transport problem: the solution of one whose atoms are merged in fours, with its flows shared out among them.
 *
 * <p>The atoms of a group serve its arcs one after the other, so two arcs have at most one atom in common and no cycle arises.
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

    static SpanningTree of(Arcs arcs, Context context) {
        if (arcs.sources.size() <= FEW && arcs.sinks.size() <= FEW) {
            return Forest.greedy(arcs).tree();
        }
        Side sources = new Side(arcs.sources);
        Side sinks = new Side(arcs.sinks);
        Arcs coarse = Arcs.between(sources.merged, sinks.merged, arcs.cost);
        SpanningTree tree = of(coarse, context);
        new NetworkSimplex(coarse, tree, context.quiet()).approach(false);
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
