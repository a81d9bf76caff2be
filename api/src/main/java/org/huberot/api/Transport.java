package org.huberot.api;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;

/** The solution of a {@link TransportProblem}. Immutable. */
public final class Transport {
    private final TransportProblem problem;
    private final double cost;
    private final Plan plan;
    private final Supplier<double[]> targetPotential;
    private final Convergence convergence;
    private final Settings settings;
    private final Facts facts;

    private Transport(
            TransportProblem problem,
            double cost,
            Plan plan,
            Supplier<double[]> targetPotential,
            Convergence convergence,
            Settings settings,
            Facts facts) {
        if (Double.isNaN(cost)) {
            throw new IllegalStateException("a transport cost is NaN");
        }
        this.problem = problem;
        this.cost = cost;
        this.plan = plan;
        this.targetPotential = targetPotential;
        this.convergence = convergence;
        this.settings = settings;
        this.facts = facts;
    }

    /**
     * A result.
     *
     * @param targetPotential makes a fresh array with the dual potential at each atom of the target; values at atoms
     *     without mass are ignored
     */
    public static Transport of(
            TransportProblem problem,
            double cost,
            Plan plan,
            Supplier<double[]> targetPotential,
            Convergence convergence,
            Settings settings) {
        return new Transport(problem, cost, plan, targetPotential, convergence, settings, Facts.NONE);
    }

    public TransportProblem problem() {
        return problem;
    }

    /** The transport cost T; infinite if it is beyond the range of a double. */
    public double cost() {
        return cost;
    }

    /** Which cost, cutoff, solver and ε made this transport, how long that took, and its diagnostics. */
    public Facts facts() {
        return RecordedFacts.completed(facts, settings);
    }

    /** Whether {@link #cost} is not the exact T: the plan is entropic, or its solver says so by {@link Diagnostic#APPROXIMATE}. */
    public boolean isApproximate() {
        Facts known = facts();
        return known.epsilon().isPresent() || known.get(Diagnostic.APPROXIMATE).orElse(false);
    }

    /**
     * The distance Wₚ = (p T)^(1/p), also where T itself is beyond the range of a double.
     *
     * @throws InvalidInputException if the cost is not a power of the distance
     */
    public double distance() {
        double p = problem.cost()
                .exponent()
                .orElseThrow(() -> new InvalidInputException("only the costs w1, quadratic and power give a distance"));
        boolean inRange = cost < PowerScaling.LARGEST && (cost > PowerScaling.SMALLEST || isApproximate());
        double longest = inRange ? 0 : longestMove();
        if (longest == 0) {
            return p == 2 ? Math.sqrt(2 * cost) : Math.pow(p * cost, 1 / p);
        }
        Masses.Sum sum = new Masses.Sum();
        plan.forEach((from, to, mass) ->
                sum.add(mass * Math.pow(problem.source().distance(from, problem.target(), to) / longest, p)));
        return longest * Math.pow(sum.value(), 1 / p);
    }

    double longestMove() {
        double[] longest = {0};
        plan.forEach((from, to, mass) ->
                longest[0] = Math.max(longest[0], problem.source().distance(from, problem.target(), to)));
        return longest[0];
    }

    /** This solution as that of a problem whose costs are some multiple of this one's. */
    Transport rescaled(TransportProblem original, DoubleUnaryOperator multiply) {
        return new Transport(
                original,
                multiply.applyAsDouble(cost),
                plan,
                () -> Arrays.stream(targetPotential.get()).map(multiply).toArray(),
                convergence,
                settings,
                facts);
    }

    public Plan plan() {
        return plan;
    }

    public Convergence convergence() {
        return convergence;
    }

    /** The settings that repeat this transport, with defaults and {@code auto} resolved. */
    public Settings settings() {
        return settings;
    }

    /**
     * The dual potential f at each atom of the source. It and {@link #targetPotential} g are c-transforms, so f + g never
     * exceeds the cost, and ∫f + ∫g is a lower bound on the unregularised T that an exact solver attains.
     */
    public double[] sourcePotential() {
        return cTransform(problem.target(), targetPotential.get(), problem.source(), problem.cost());
    }

    /** The dual potential g at each atom of the target. */
    public double[] targetPotential() {
        Cost cost = problem.cost();
        return cTransform(
                problem.source(),
                sourcePotential(),
                problem.target(),
                cost.isSigned() ? Cost.signed(/* upward= */ cost.downward(), /* downward= */ cost.upward()) : cost);
    }

    /** At each atom x of {@code onto}, the least cost(‖x − y‖) − potential(y) over the atoms y with mass of {@code from}. */
    public static double[] cTransform(Measure from, double[] potential, Measure onto, Cost cost) {
        Masses.requireSameCount(from.size(), "atoms", potential.length, "potential values");
        int[] support = from.support();
        double[] transform = new double[onto.size()];
        for (int x = 0; x < transform.length; x++) {
            double least = Double.POSITIVE_INFINITY;
            for (int y : support) {
                least = Math.min(
                        least,
                        (cost.isSigned()
                                        ? cost.along(from.coordinate(y, 0) - onto.coordinate(x, 0))
                                        : cost.value(onto.distance(x, from, y)))
                                - potential[y]);
            }
            if (!Double.isFinite(least)) {
                throw new InvalidInputException("the potentials are beyond the range of a double; rescale the data");
            }
            transform[x] = least;
        }
        return transform;
    }

    /** For each atom of the source, the mean of the places where its mass goes. An atom without mass stays put. Where a space has no means, it is the most central of those places. */
    public double[][] barycentricMap() {
        if (!problem.source().isEuclidean() && problem.source().space().chart().isEmpty()) {
            return centralDestinations();
        }
        Measure source = problem.source();
        double[][] images = source.points();
        double[] sent = new double[source.size()];
        plan.forEach((from, to, mass) -> {
            sent[from] += mass;
            for (int axis = 0; axis < images[from].length; axis++) {
                double share = mass / sent[from];
                images[from][axis] = (1 - share) * images[from][axis]
                        + share * problem.target().coordinate(to, axis);
            }
        });
        return images;
    }

    private double[][] centralDestinations() {
        Measure target = problem.target();
        Map<Integer, Map<Integer, Double>> sent = new HashMap<>();
        plan.forEach((from, to, mass) ->
                sent.computeIfAbsent(from, atom -> new TreeMap<>()).merge(to, mass, Double::sum));
        double[][] images = problem.source().points();
        double[][] points = target.points();
        sent.forEach((from, shares) -> images[from] = points[
                Collections.min(
                        shares.keySet(),
                        Comparator.comparingDouble(to -> shares.entrySet().stream()
                                .mapToDouble(share ->
                                        share.getValue() * Math.pow(target.distance(to, target, share.getKey()), 2))
                                .sum()))]);
        return images;
    }

    /** The share of mass that moves farther than a distance, such as the cutoff. */
    public double shareMovedBeyond(double distance) {
        Masses.Sum share = new Masses.Sum();
        plan.forEach((from, to, mass) -> {
            if (problem.source().distance(from, problem.target(), to) > distance) {
                share.add(mass);
            }
        });
        return Math.min(1, share.value());
    }

    /** A copy that also records these settings. */
    public Transport withSettings(Settings more) {
        return new Transport(problem, cost, plan, targetPotential, convergence, settings.with(more), facts);
    }

    /** A copy that also states these facts. Those that are settings too, such as ε, are recorded in its settings. */
    public Transport withFacts(Facts more) {
        return new Transport(
                problem,
                cost,
                plan,
                targetPotential,
                convergence,
                settings.with(RecordedFacts.settings(more)),
                facts.with(more));
    }

    /** The facts that were stated as such. */
    Facts statedFacts() {
        return facts;
    }

    /** A copy with the facts that a context vouches for. */
    Transport completedBy(Facts complete) {
        return new Transport(problem, cost, plan, targetPotential, convergence, settings, complete);
    }
}
