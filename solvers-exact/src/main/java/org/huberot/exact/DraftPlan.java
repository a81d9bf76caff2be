package org.huberot.exact;

import org.huberot.api.Context;
import org.huberot.api.Convergence;
import org.huberot.api.Measure;
import org.huberot.api.Plan;
import org.huberot.api.Settings;
import org.huberot.api.Transport;
import org.huberot.api.TransportProblem;

/**
 * The plan from a moving center to one input, kept good by pivots on shortlists alone.
 *
 * <p>An exact transport looks at all pairs of atoms several times. But while the center's atoms move little, nearly every arc that
 * comes into the plan is among the few that were cheapest before. A draft always moves the right masses and no pivot makes it dearer,
 * so the objective falls as with exact plans. It only lacks the proof that it is optimal.
 */
final class DraftPlan implements Plan {
    private final TransportProblem first;
    private final boolean swapped;
    private final SpanningTree tree;
    private final Shortlists lists;
    private Arcs arcs;

    /** From a transport that it {@link #suits}. */
    DraftPlan(Transport exact) {
        first = exact.problem();
        swapped = SimplexTransportSolver.isSwapped(first);
        Atoms center = Atoms.of(first.source());
        Atoms input = Atoms.of(first.target());
        arcs = new RowArcs(swapped ? input : center, swapped ? center : input, first.cost());
        tree = ((Basis) exact.plan()).restart(arcs, swapped);
        lists = new Shortlists(arcs, Shortlists.WIDTH);
    }

    /** Whether the simplex found this transport, in the problem's own unit of length. */
    static boolean suits(Transport transport) {
        return transport.plan() instanceof Basis basis && basis.cost() == transport.cost();
    }

    /**
     * Adapts the plan to new places of the center's atoms.
     *
     * @param relist whether to look at all arcs once, which the first call must
     * @return whether any mass goes elsewhere now
     */
    boolean follow(Measure center, boolean relist, Context context) {
        Atoms sources = swapped ? arcs.sources : Atoms.inOrder(center, arcs.sources.numbers);
        Atoms sinks = swapped ? Atoms.inOrder(center, arcs.sinks.numbers) : arcs.sinks;
        arcs = relist ? Arcs.unstored(sources, sinks, arcs.cost) : new RowArcs(sources, sinks, arcs.cost);
        int reroutings = tree.reroutings();
        tree.reprice(arcs);
        lists.reprice(arcs);
        NetworkSimplex simplex = new NetworkSimplex(arcs, tree, context);
        simplex.pivotOn(lists);
        if (relist) {
            lists.list(tree.potential, context);
            simplex.pivotOn(lists);
        }
        return tree.reroutings() != reroutings;
    }

    @Override
    public void forEach(Move visitor) {
        tree.forEachFlow((source, sink, flow, cost) -> {
            int start = arcs.sources.numbers[source];
            int end = arcs.sinks.numbers[sink];
            visitor.accept(swapped ? end : start, swapped ? start : end, flow);
        });
    }

    /** The draft as the start of an exact transport. */
    Transport asStart() {
        Basis basis = new Basis(arcs, tree, swapped, first.target().size());
        return Transport.of(
                first, basis.cost(), basis, basis::targetPotential, new Convergence(false, 0, 1), Settings.NONE);
    }
}
