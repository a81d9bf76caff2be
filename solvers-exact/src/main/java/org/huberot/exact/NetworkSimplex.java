package org.huberot.exact;

import java.util.Arrays;
import org.huberot.api.Context;
import org.huberot.api.Convergence;

/**
 * The transportation problem with positive real masses, by the primal network simplex.
 *
 * <p>Pivots come from a shortlist of each source's most promising arcs, which passes over the whole matrix renew. A
 * last pass with potentials of doubled precision proves optimality arc by arc, and where even that is too coarse beside the total cost, an {@link ExactPolish} does.
 */
final class NetworkSimplex {
    private static final int SHORTLIST = 24;
    private static final int SOURCES_PER_PIVOT = 16;

    /** A reduced cost counts as negative below this share of the numbers that it was computed from. */
    private static final double ROUNDING = 1e-13;

    /** What rounding may hide must be below this share of the total cost. */
    private static final double PROVEN = 1e-11;

    /** Far more than was ever needed; it turns a fault into an unconverged result instead of a hang. */
    private static final int MOST_PIVOTS_PER_NODE = 5000;

    private final double[][] costs;
    private final SpanningTree tree;
    private final Context context;
    private final int sinks;
    private final int width;
    private final int[] listedSinks;
    private final double[] listedCosts;
    private final long mostPivots;
    private int pivots;
    private boolean listed;

    NetworkSimplex(double[][] costs, double[] supplies, double[] demands, Context context) {
        this.costs = costs;
        this.context = context;
        sinks = demands.length;
        tree = GreedyBasis.of(costs, supplies, demands);
        width = Math.min(sinks, SHORTLIST);
        listedSinks = new int[costs.length * width];
        listedCosts = new double[listedSinks.length];
        mostPivots = Math.min(Integer.MAX_VALUE - 1, (long) MOST_PIVOTS_PER_NODE * (sinks + costs.length));
    }

    SpanningTree tree() {
        return tree;
    }

    Convergence solve() {
        int before;
        do {
            before = pivots;
            int improvable = renewShortlists();
            context.progress("network simplex", 1 - (double) improvable / costs.length);
            pivotOnShortlists();
        } while (pivots > before && pivots < mostPivots);
        tree.keepRemainders();
        double worst;
        do {
            worst = polish();
        } while (worst > 0 && pivots < mostPivots);
        if (worst == 0 && ROUNDING * ROUNDING * tree.largestPotential() > PROVEN * leastTotal()) {
            ExactPolish exact = new ExactPolish(costs, tree, ROUNDING);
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
            total += tree.flow[node] > SimplexTransportSolver.SLIVER ? tree.flow[node] * tree.arcCost[node] : 0;
            free &= tree.flow[node] == 0 || tree.arcCost[node] == 0;
        }
        return free ? Double.POSITIVE_INFINITY : total;
    }

    /** Lists each source's arcs of least reduced cost, and counts the sources that have a negative one. */
    private int renewShortlists() {
        double[] potential = tree.potential;
        double[] keys = new double[width];
        int improvable = 0;
        for (int source = 0; source < costs.length; source++) {
            double[] row = costs[source];
            int base = source * width;
            Arrays.fill(keys, Double.POSITIVE_INFINITY);
            // The arcs listed before set a bar that enough arcs pass, and that most do not.
            double bar = listed ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
            for (int slot = base; slot < base + width; slot++) {
                bar = Math.max(bar, Math.nextUp(listedCosts[slot] - potential[listedSinks[slot]]));
            }
            for (int sink = 0; sink < row.length; sink++) {
                double key = row[sink] - potential[sink];
                if (key < bar) {
                    int slot = width - 1;
                    for (; slot > 0 && keys[slot - 1] > key; slot--) {
                        keys[slot] = keys[slot - 1];
                        listedSinks[base + slot] = listedSinks[base + slot - 1];
                    }
                    keys[slot] = key;
                    listedSinks[base + slot] = sink;
                    bar = Math.min(bar, keys[width - 1]);
                }
            }
            for (int slot = base; slot < base + width; slot++) {
                listedCosts[slot] = row[listedSinks[slot]];
            }
            improvable += isNegative(keys[0] - potential[sinks + source]) ? 1 : 0;
        }
        listed = true;
        return improvable;
    }

    /** Takes the best arc of each block of sources, until a whole round finds none. */
    private void pivotOnShortlists() {
        double[] potential = tree.potential;
        int source = 0;
        for (int idle = 0; idle < costs.length && pivots < mostPivots; ) {
            double least = 0;
            int best = -1;
            for (int k = 0; k < SOURCES_PER_PIVOT; k++, idle++) {
                double own = potential[sinks + source];
                for (int slot = source * width; slot < (source + 1) * width; slot++) {
                    double reduced = listedCosts[slot] - potential[listedSinks[slot]] - own;
                    if (reduced < least && isNegative(reduced)) {
                        least = reduced;
                        best = slot;
                    }
                }
                source = source + 1 == costs.length ? 0 : source + 1;
            }
            if (best >= 0) {
                tree.pivot(sinks + best / width, listedSinks[best], listedCosts[best]);
                pivots++;
                idle = 0;
            }
        }
    }

    private boolean isNegative(double reduced) {
        return reduced < -ROUNDING * tree.largestPotential();
    }

    /** One pass with exact potentials that pivots on each row's worst arc. Returns the worst violation, or zero. */
    private double polish() {
        context.progress("network simplex", 1);
        double[] potential = tree.potential;
        double[] remainder = tree.remainder;
        double worst = 0;
        for (int source = 0; source < costs.length; source++) {
            double[] row = costs[source];
            double own = potential[sinks + source];
            double ownRemainder = remainder[sinks + source];
            double floor = ROUNDING * ROUNDING * tree.largestPotential();
            double least = 0;
            int best = -1;
            for (int sink = 0; sink < row.length; sink++) {
                double reduced = (row[sink] - (own + potential[sink])) - (ownRemainder + remainder[sink]);
                if (reduced < least && reduced < -(ROUNDING * row[sink] + floor)) {
                    least = reduced;
                    best = sink;
                }
            }
            if (best >= 0) {
                tree.pivot(sinks + source, best, row[best]);
                pivots++;
                worst = Math.max(worst, -least);
            }
        }
        return worst;
    }
}
