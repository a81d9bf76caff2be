package org.huberot.sinkhorn;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Approach;
import org.huberot.api.Context;
import org.huberot.api.Convergence;
import org.huberot.api.Diagnostic;
import org.huberot.api.Feature;
import org.huberot.api.Heap;
import org.huberot.api.Measure;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Plan;
import org.huberot.api.Settings;
import org.huberot.api.Transport;
import org.huberot.api.TransportProblem;
import org.huberot.api.TransportSolver;
import org.huberot.sinkhorn.arithmetic.Machine;
import org.huberot.sinkhorn.arithmetic.ScalarArithmetic;
import org.huberot.sinkhorn.geometry.Geometry;
import org.huberot.sinkhorn.geometry.Marginals;
import org.huberot.sinkhorn.iteration.Anderson;
import org.huberot.sinkhorn.iteration.Center;
import org.huberot.sinkhorn.iteration.Goal;
import org.huberot.sinkhorn.iteration.ScalingLoop;
import org.huberot.sinkhorn.iteration.Scalings;
import org.huberot.sinkhorn.iteration.Smoothed;

/**
 * Entropic transport between two measures, for any cost.
 *
 * <p>It reports the cost of the entropic plan without its entropy, an upper bound on T. With {@code debias} it reports
 * the Sinkhorn divergence (Feydy and others, 2019), which is zero between equal measures. That is also the default where this solver only stands in for an exact one.
 */
public final class SinkhornTransportSolver implements TransportSolver {

    @Override
    public String name() {
        return "sinkhorn";
    }

    @Override
    public String description() {
        return "Entropic, for any cost.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return Scalings.PARAMETERS;
    }

    @Override
    public Set<Feature> features() {
        return Set.of(Feature.SPACE, Feature.UNEVEN_GRID);
    }

    @Override
    public Optional<String> refusal(TransportProblem problem, Settings settings) {
        Measure source = problem.source();
        Measure target = problem.target();
        double bytes = Geometry.bytes(source, target);
        if (isDebiased(settings)) {
            bytes += Math.max(Geometry.bytes(source, source), Geometry.bytes(target, target));
        }
        return Heap.refusal(
                bytes + Double.BYTES * (Anderson.DEPTH + 20.0) * Math.max(source.size(), target.size()),
                "transport between " + source.size() + " and " + target.size() + " points");
    }

    @Override
    public Optional<Approach> approach() {
        return Optional.of(Approach.ENTROPIC);
    }

    @Override
    public Transport solve(TransportProblem problem, Context context) {
        Measure source = problem.source();
        Measure target = problem.target();
        Geometry geometry = Geometry.between(source, target, problem.cost());
        double epsilon = Scalings.epsilon(geometry::typicalCost, context);
        try (Machine machine = Machine.open(context.settings())) {
            Scalings solved = scale(source, target, geometry, epsilon, machine, context);
            Convergence convergence = solved.convergence;
            boolean debiased = isDebiased(context.settings());
            double cost;
            if (debiased) {
                cost = regularisedCost(source, target, solved);
                for (Measure side : List.of(source, target)) {
                    Scalings own =
                            scale(side, side, Geometry.between(side, side, problem.cost()), epsilon, machine, context);
                    cost -= regularisedCost(side, side, own) / 2;
                    convergence = convergence.and(own.convergence);
                }
                cost = epsilon * Math.max(0, cost);
            } else {
                cost = solved.sweep.transportCost(solved.state);
            }
            double[] logV = solved.state[0];
            return Transport.of(
                            problem,
                            cost,
                            plan(problem, solved.sweep.logU(0), logV, epsilon),
                            () -> Marginals.potential(target, logV, epsilon),
                            convergence,
                            Scalings.used(context.settings()).with(Parameters.DEBIAS, debiased))
                    .withFacts(solved.facts(epsilon, Blur.of(problem.cost(), epsilon, source, target))
                            .with(Diagnostic.DEBIASED, debiased));
        }
    }

    private static boolean isDebiased(Settings settings) {
        boolean unasked = settings.get(Parameters.SOLVER).equals(Parameters.AUTO)
                && Stream.of(Parameters.EPSILON, Parameters.ETA, Parameters.DEBIAS)
                        .noneMatch(settings::changes);
        return unasked || settings.get(Parameters.DEBIAS);
    }

    private static Scalings scale(
            Measure source, Measure target, Geometry geometry, double epsilon, Machine machine, Context context) {
        Marginals input = Marginals.of(target);
        return Scalings.solve(
                new Smoothed(input, Center.fixed(source), geometry, epsilon),
                Marginals.zerosLike(input.masses),
                Goal.of(context.settings()),
                new ScalingLoop(machine, context));
    }

    /** The dual value ⟨a, log u⟩ + ⟨b, log v⟩: the cost with its entropy, over ε, up to a constant. */
    private static double regularisedCost(Measure source, Measure target, Scalings solved) {
        double[] logU = solved.sweep.logU(0);
        int[] atoms = target.support();
        return Arrays.stream(source.support())
                        .mapToDouble(atom -> source.mass(atom) * logU[atom])
                        .sum()
                + IntStream.range(0, atoms.length)
                        .mapToDouble(k -> target.mass(atoms[k]) * solved.state[0][k])
                        .sum();
    }

    private static Plan plan(TransportProblem problem, double[] logU, double[] logV, double epsilon) {
        return visitor -> {
            int[] targets = problem.target().support();
            for (int from : problem.source().support()) {
                for (int k = 0; k < targets.length; k++) {
                    double cost = problem.cost().value(problem.source().distance(from, problem.target(), targets[k]));
                    double mass = ScalarArithmetic.exp(logU[from] + logV[k] - cost / epsilon);
                    if (mass > 0) {
                        visitor.accept(from, targets[k], mass);
                    }
                }
            }
        };
    }
}
