package org.huberot.exact;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Barycenter;
import org.huberot.api.BarycenterProblem;
import org.huberot.api.BarycenterSolver;
import org.huberot.api.Context;
import org.huberot.api.Convergence;
import org.huberot.api.Cost;
import org.huberot.api.GridMeasure;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.Transport;
import org.huberot.api.TransportProblem;

/**
 * A barycenter of point clouds whose atoms move freely, for any convex cost.
 *
 * <p>It alternates optimal transport to every input with moving each atom to the M-estimate of the points where it is
 * sent: the scheme of Cuturi and Doucet (2014), with the cost's own estimate in place of the mean. The masses stay as
 * they start. The objective never rises, and the result is a local optimum.
 */
public final class FreeSupportSolver implements BarycenterSolver {
    private static final Parameter<Integer> ATOMS = Parameter.integer(
            "atoms", "The number of atoms of a free-support center (default: as a typical input has).", 1);
    private static final Parameter<String> TRANSPORT = Parameter.text(
                    "transport", "The transport solver inside the free-support solver.")
            .withDefault(Parameters.AUTO);

    /** Moves of an entropic plan below this share of their atom's mass are too small to shift it. */
    private static final double FAINT = 1e-10;

    /**
     * A far outlier can hide real gains in the rounding of the objective, so steps that gain nothing go on for a while.
     * After this many, the atoms are only swapping between plans that tie.
     */
    private static final int MOST_FLAT_STEPS = 50;

    private record Iterate(PointCloud center, List<Transport> transports, double objective) {}

    @Override
    public String name() {
        return "free-support";
    }

    @Override
    public String description() {
        return "Moves the atoms of a point cloud to a local optimum, for convex costs.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(ATOMS, TRANSPORT, Parameters.TOLERANCE, Parameters.MAX_ITERATIONS);
    }

    @Override
    public Optional<String> refusal(BarycenterProblem problem, Settings settings) {
        return problem.cost().isConvex()
                ? Optional.empty()
                : Optional.of("the cost is not convex, so an atom has no single best place");
    }

    @Override
    public int priority(BarycenterProblem problem, Settings settings) {
        return problem.sample().measure(0) instanceof GridMeasure ? 2 : 30;
    }

    @Override
    public Barycenter solve(BarycenterProblem problem, Context context) {
        Sample sample = problem.sample().select(problem.sample().weighted());
        Settings settings = context.settings();
        Cost cost = problem.cost();
        Context inner = context.withSettings(
                settings.with(Parameters.SOLVER, settings.get(TRANSPORT)).without(Parameters.DEBIAS));
        Iterate current = transport(RobustStart.of(sample, settings.find(ATOMS)), sample, cost, List.of(), inner);
        Settings first = current.transports().get(0).settings();
        if (problem.start().isPresent() && problem.start().get().center() instanceof PointCloud earlier) {
            Iterate warm = transport(earlier, sample, cost, current.transports(), inner);
            current = warm.objective() <= current.objective() ? warm : current;
        }

        double tolerance = settings.get(Parameters.TOLERANCE);
        double scale = spread(current.center());
        double residual = Double.POSITIVE_INFINITY;
        int iterations = 0;
        int flat = 0;
        while (residual > tolerance && iterations < settings.get(Parameters.MAX_ITERATIONS)) {
            iterations++;
            PointCloud from = current.center();
            PointCloud moved = move(current, sample, cost, inner.quiet());
            double travel = IntStream.range(0, from.size())
                    .mapToDouble(atom -> from.mass(atom) * from.distance(atom, moved, atom))
                    .sum();
            scale = Math.max(scale, travel);
            Iterate next = travel == 0 ? current : transport(moved, sample, cost, current.transports(), inner.quiet());
            // Only rounding or entropic plans can make a step lose ground; there is then no descent left to make.
            boolean rose = next.objective() > current.objective();
            flat = next.objective() < current.objective() ? 0 : flat + 1;
            residual = travel == 0 || rose || flat == MOST_FLAT_STEPS ? 0 : travel / scale;
            current = rose ? current : next;
            context.progress("free support", Math.max(0, Math.min(1, Math.log(residual) / Math.log(tolerance))));
        }
        boolean converged = residual <= tolerance
                && current.transports().stream()
                        .allMatch(transport -> transport.convergence().converged());
        Settings plans = first.with(current.transports().get(0).settings());
        Measure center =
                sample.measure(0) instanceof LineMeasure ? LineMeasure.from(current.center()) : current.center();
        return Barycenter.of(
                        center,
                        current.objective(),
                        new Convergence(converged, iterations, residual),
                        plans.with(settings.resolve(parameters()))
                                .with(ATOMS, current.center().size())
                                .with(TRANSPORT, plans.get(Parameters.SOLVER)))
                .withNote("a free-support center is a local optimum; another start could find a lower objective");
    }

    /**
     * An entropic transport keeps the ε that it first had, so that the problem does not shift under the iteration. A
     * result records η with the first input's ε, which therefore binds no other input.
     */
    private static Iterate transport(
            PointCloud center, Sample sample, Cost cost, List<Transport> earlier, Context context) {
        List<Transport> transports = context.parallel("transport", sample.size(), (i, inner) -> {
            boolean ownEpsilon = i > 0 && inner.settings().has(Parameters.ETA.name());
            Context fixed = earlier.isEmpty()
                    ? inner.withSettings(ownEpsilon ? inner.settings().without(Parameters.EPSILON) : inner.settings())
                    : earlier.get(i)
                            .settings()
                            .find(Parameters.EPSILON)
                            .map(epsilon -> inner.withSettings(
                                    inner.settings().without(Parameters.ETA).with(Parameters.EPSILON, epsilon)))
                            .orElse(inner);
            return fixed.solve(new TransportProblem(center, sample.measure(i), cost));
        });
        return new Iterate(
                center,
                transports,
                IntStream.range(0, sample.size())
                        .mapToDouble(i -> sample.weight(i) * transports.get(i).cost())
                        .sum());
    }

    private static PointCloud move(Iterate iterate, Sample sample, Cost cost, Context context) {
        PointCloud center = iterate.center();
        List<Destinations> destinations =
                Stream.generate(Destinations::new).limit(center.size()).toList();
        for (int i = 0; i < sample.size(); i++) {
            double[][] targets = sample.measure(i).points();
            double weight = sample.weight(i);
            iterate.transports().get(i).plan().forEach((from, to, mass) -> {
                if (mass > FAINT * center.mass(from)) {
                    destinations.get(from).add(targets[to], weight * mass);
                }
            });
        }
        double[][] points = center.points();
        return PointCloud.fromMasses(
                context.parallel(
                                "moving atoms",
                                points.length,
                                (atom, inner) -> destinations.get(atom).estimate(points[atom], cost))
                        .toArray(double[][]::new),
                center.masses());
    }

    /** The median distance of the atoms from the first, against which moves are measured. */
    private static double spread(PointCloud cloud) {
        return LineMeasure.fromHistogram(
                        IntStream.range(0, cloud.size())
                                .mapToDouble(atom -> cloud.distance(0, cloud, atom))
                                .toArray(),
                        cloud.masses())
                .quantile(0.5);
    }
}
