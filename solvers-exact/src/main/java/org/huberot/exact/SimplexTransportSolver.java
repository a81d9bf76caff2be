package org.huberot.exact;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.huberot.api.Approach;
import org.huberot.api.Context;
import org.huberot.api.Convergence;
import org.huberot.api.Cost;
import org.huberot.api.Feature;
import org.huberot.api.Heap;
import org.huberot.api.Measure;
import org.huberot.api.Settings;
import org.huberot.api.Transport;
import org.huberot.api.TransportProblem;
import org.huberot.api.TransportSolver;

/** Exact transport in any dimension and for any cost, with a sparse plan and dual potentials. */
public final class SimplexTransportSolver implements TransportSolver {

    private static final double BYTES_PER_ATOM = 500;
    private static final double ACCURACY = 1e-9;

    @Override
    public String name() {
        return "simplex";
    }

    @Override
    public String description() {
        return "Exact in any dimension, for any cost, by the network simplex.";
    }

    @Override
    public Set<Feature> features() {
        return Set.of(Feature.SPACE, Feature.UNEVEN_GRID);
    }

    @Override
    public Optional<String> refusal(TransportProblem problem, Settings settings) {
        return Heap.refusal(
                (BYTES_PER_ATOM + 3.0 * Double.BYTES * problem.source().dimension())
                        * ((double) problem.source().support().length
                                + problem.target().support().length),
                "exact transport between " + problem.source().support().length + " and "
                        + problem.target().support().length + " points");
    }

    @Override
    public Optional<Approach> approach() {
        return Optional.of(Approach.LINEAR_PROGRAM);
    }

    @Override
    public Transport solve(TransportProblem problem, Context context) {
        return solve(problem, context, Optional.empty());
    }

    /** The earlier basis is kept if the masses are the same, wherever the atoms now are and whatever the cost. */
    @Override
    public Transport solve(TransportProblem problem, Context context, Transport start) {
        boolean sameMasses = weighAlike(problem.source(), start.problem().source())
                && weighAlike(problem.target(), start.problem().target());
        return solve(
                problem,
                context,
                sameMasses && start.plan() instanceof Basis basis ? Optional.of(basis) : Optional.empty());
    }

    /** Making masses sum to one a second time can change their last bits. */
    private static boolean weighAlike(Measure first, Measure second) {
        return first.size() == second.size()
                && IntStream.range(0, first.size())
                        .allMatch(atom -> Math.abs(first.mass(atom) - second.mass(atom)) <= 1e-15 * first.mass(atom));
    }

    /** The simplex prices by source, which works best with the larger side as the sources. */
    static boolean isSwapped(TransportProblem problem) {
        return problem.source().support().length < problem.target().support().length;
    }

    private static Transport solve(TransportProblem problem, Context context, Optional<Basis> earlier) {
        boolean swapped = isSwapped(problem);
        Measure from = swapped ? problem.target() : problem.source();
        Measure to = swapped ? problem.source() : problem.target();
        Atoms sources = Atoms.of(from);
        Atoms sinks = Atoms.of(to);
        Arcs costs = Arcs.between(sources, sinks, problem.cost(), context);
        Start start = earlier.isPresent()
                ? Start.from(earlier.get().restart(costs, swapped), costs, Shortlists.WIDTH_NEAR_OPTIMUM, context)
                : CoarseStart.of(costs, context);
        SpanningTree tree = start.tree();
        Convergence convergence = new NetworkSimplex(costs, tree, context).solve(start.lists());

        Basis basis = new Basis(costs, tree, swapped, problem.target().size());
        List<Basis.Arc> arcs = basis.arcs;
        double total = basis.cost();
        double doubt = doubt(problem.source(), arcs, Basis.Arc::source, problem.target(), problem.cost())
                + doubt(problem.target(), arcs, Basis.Arc::target, problem.source(), problem.cost());
        if (doubt > ACCURACY * total) {
            context.warn(
                    "some atoms are too light to be moved exactly beside the others, and so far away that it matters; drop them, or raise their mass");
            convergence = convergence.and(new Convergence(false, 0, doubt / (doubt + total)));
        }
        return Transport.of(problem, total, basis, basis::targetPotential, convergence, Settings.NONE);
    }

    /** Flows round at about 1e-16 of all mass. This prices what that took from, or gave to, atoms that are hardly heavier. */
    private static double doubt(
            Measure side, List<Basis.Arc> arcs, ToIntFunction<Basis.Arc> end, Measure other, Cost cost) {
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
}
