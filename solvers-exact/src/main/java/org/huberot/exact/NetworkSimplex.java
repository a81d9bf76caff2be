package org.huberot.exact;

import java.util.Arrays;
import org.huberot.api.Context;
import org.huberot.api.Convergence;

/**
 * The transportation problem with positive real masses, by the primal network simplex.
 *
 * <p>Pivots come from a shortlist of each source's most promising arcs, which searches of all arcs renew. A
 * last pass with potentials of doubled precision proves optimality arc by arc, and where even that is too coarse beside the total cost, an {@link ExactPolish} does.
 */
final class NetworkSimplex {

    private static final int SOURCES_PER_REPORT = 256;
    private static final int SOURCES_PER_PIVOT = 8;

    /** A reduced cost counts as negative below this share of the numbers that it was computed from. */
    private static final double ROUNDING = 1e-13;

    /** What rounding may hide must be below this share of the total cost. */
    private static final double PROVEN = 1e-11;

    /** Far more than was ever needed; it turns a fault into an unconverged result instead of a hang. */
    private static final int MOST_PIVOTS_PER_NODE = 5000;

    /** On images of side 512, excerpts for 1,024 sources took a sixth more pivots, and longer for each. */
    private static final int SOURCES_PER_EXCERPT = 256;

    /** With fewer sources, an excerpt is not much smaller than the tree. */
    static final int LEAST_SOURCES_FOR_EXCERPTS = 4 * SOURCES_PER_EXCERPT;

    /** A sweep over all excerpts takes about as long as this many pivots on the whole tree. */
    private static final int PIVOTS_PER_SWEEP = 150;

    /** Once a sweep adds less than this share to the pivots on some lists, new lists gain more than another sweep. */
    private static final double SPENT = 1.0 / 16;

    /** After more pivots than this for each source, lists are made afresh. On images that halves the rounds. */
    private static final double MANY_PIVOTS = 0.02;

    private final Arcs arcs;
    private final SpanningTree tree;
    private final Context context;
    private final int sinks;
    private final int sources;
    private final long mostPivots;
    private int pivots;

    /** Works on the tree in place. */
    NetworkSimplex(Arcs arcs, SpanningTree tree, Context context) {
        this.arcs = arcs;
        this.tree = tree;
        this.context = context;
        sinks = tree.sinks;
        sources = arcs.sources.size();
        mostPivots = Math.min(Integer.MAX_VALUE - 1, (long) MOST_PIVOTS_PER_NODE * (sinks + sources));
    }

    /** Pivots, first on these lists, until potentials of ordinary precision show no cheaper arc. */
    void approach(Shortlists lists) {
        boolean inExcerpts = arcs.isLocal() && sources >= LEAST_SOURCES_FOR_EXCERPTS;
        int made = round(lists, inExcerpts);
        // The pivots of a round fall about evenly from one round to the next.
        double done = 0;
        for (int most = 1; made > 0 && pivots < mostPivots; ) {
            // While the plan still changes everywhere, fresh lists are soon as stale as mended ones.
            if (inExcerpts && made > MANY_PIVOTS * sources && made < sources) {
                lists.list(tree.potential, context);
            } else {
                lists.mend(tree, -2 * ROUNDING * tree.largestPotential(), context);
            }
            made = round(lists, inExcerpts);
            most = Math.max(most, made);
            done = Math.max(done, 1 - (double) made / most);
            context.progress("network simplex", done);
        }
    }

    /** Returns the number of pivots that it made on these lists. */
    private int round(Shortlists lists, boolean inExcerpts) {
        int before = pivots;
        if (!inExcerpts || sweep(lists) <= PIVOTS_PER_SWEEP) {
            pivotOn(lists);
        }
        return pivots - before;
    }

    Convergence solve(Shortlists lists) {
        approach(lists);
        tree.keepRemainders();
        double worst;
        do {
            worst = polish();
        } while (worst > 0 && pivots < mostPivots);
        if (worst == 0 && ROUNDING * ROUNDING * tree.largestPotential() > PROVEN * leastTotal()) {
            ExactPolish exact = new ExactPolish(arcs, tree, ROUNDING);
            do {
                context.progress("network simplex", 1);
                worst = exact.pass();
            } while (worst > 0 && pivots + (long) exact.pivots() < mostPivots);
            exact.store();
            pivots += exact.pivots();
        }
        return new Convergence(worst == 0, pivots, worst);
    }

    /** The cost of the flows that are more than rounding; infinite if that is zero and they are all, as nothing is cheaper. */
    private double leastTotal() {
        double total = 0;
        boolean free = true;
        for (int node = 0; node < tree.flow.length; node++) {
            total += tree.flow[node] > Basis.SLIVER ? tree.flow[node] * tree.arcCost[node] : 0;
            free &= tree.flow[node] == 0 || tree.arcCost[node] == 0;
        }
        return free ? Double.POSITIVE_INFINITY : total;
    }

    /** Pivots on one {@link Excerpt} after another, for as long as that pays. Returns the pivots of the last sweep. */
    private int sweep(Shortlists lists) {
        Excerpt excerpt = new Excerpt(tree);
        int first = pivots;
        int made;
        do {
            int before = pivots;
            for (int from = 0; from < sources; from += SOURCES_PER_EXCERPT) {
                int to = Math.min(sources, from + SOURCES_PER_EXCERPT);
                int[] listedSinks = Arrays.copyOfRange(lists.sinks, from * lists.width, to * lists.width);
                double[] listedCosts = Arrays.copyOfRange(lists.costs, from * lists.width, to * lists.width);
                SpanningTree part = excerpt.take(from, to, listedSinks);
                pivotOn(part, lists.width, listedSinks, listedCosts);
                excerpt.putBack(part);
            }
            made = pivots - before;
        } while (made > Math.max(PIVOTS_PER_SWEEP, SPENT * (pivots - first)));
        tree.rebuild();
        return made;
    }

    void pivotOn(Shortlists lists) {
        pivotOn(tree, lists.width, lists.sinks, lists.costs);
    }

    /** Takes the best arc of each block of sources, until a whole round finds none. */
    private void pivotOn(SpanningTree tree, int width, int[] listedSinks, double[] listedCosts) {
        int sinks = tree.sinks;
        int sources = listedSinks.length / width;
        double[] potential = tree.potential;
        int source = 0;
        for (int idle = 0; idle < sources && pivots < mostPivots; ) {
            double least = 0;
            int best = -1;
            for (int k = 0; k < SOURCES_PER_PIVOT; k++, idle++) {
                double own = potential[sinks + source];
                for (int slot = source * width; slot < (source + 1) * width; slot++) {
                    double reduced = listedCosts[slot] - potential[listedSinks[slot]] - own;
                    if (reduced < least && reduced < -ROUNDING * tree.largestPotential()) {
                        least = reduced;
                        best = slot;
                    }
                }
                source = source + 1 == sources ? 0 : source + 1;
            }
            if (best >= 0) {
                tree.pivot(sinks + best / width, listedSinks[best], listedCosts[best]);
                pivots++;
                idle = 0;
            }
        }
    }

    /** One pass with exact potentials that pivots on each row's worst arc. Returns the worst violation, or zero. */
    private double polish() {
        arcs.prepare(tree.potential);
        Arcs.Search search = arcs.search();
        double worst = 0;
        for (int source = 0; source < sources; source++) {
            if (source % SOURCES_PER_REPORT == 0) {
                context.progress("proving the plan optimal", (double) source / sources);
            }
            WorstArc arc = new WorstArc(sinks + source);
            search.run(source, arc);
            if (arc.sink != SpanningTree.NONE) {
                tree.pivot(sinks + source, arc.sink, arcs.cost(source, arc.sink));
                pivots++;
                worst = Math.max(worst, -arc.least);
            }
        }
        return worst;
    }

    /** After a pivot the search's bounds are stale and it may miss arcs, but only a pass without one counts as the proof. */
    private final class WorstArc implements Arcs.Seeker {
        private final double own;
        private final double ownRemainder;
        private final double floor = ROUNDING * ROUNDING * tree.largestPotential();
        private double least;
        private int sink = SpanningTree.NONE;

        WorstArc(int node) {
            own = tree.potential[node];
            ownRemainder = tree.remainder[node];
        }

        @Override
        public double bar() {
            return own + ownRemainder + tree.largestRemainder() + Math.ulp(own);
        }

        @Override
        public void visit(double[] costs, int from, int to) {
            for (int other = from; other < to; other++) {
                double cost = costs[other - from];
                double reduced = (cost - (own + tree.potential[other])) - (ownRemainder + tree.remainder[other]);
                if (reduced < least && reduced < -(ROUNDING * cost + floor)) {
                    least = reduced;
                    sink = other;
                }
            }
        }
    }
}
