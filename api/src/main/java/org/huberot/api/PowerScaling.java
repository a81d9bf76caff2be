package org.huberot.api;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;

/**
 * Solves transport under rᵖ/p where the costs leave the range of a double. The best plan does not depend on the unit of
 * length, so the unit is changed until the moves that matter have costs that a double holds.
 */
final class PowerScaling {
    static final double LARGEST = 1e280;
    static final double SMALLEST = 1e-250;

    private PowerScaling() {}

    static Transport solve(TransportProblem problem, Settings settings, Function<TransportProblem, Transport> solver) {
        OptionalDouble exponent = problem.cost().exponent();
        // Matching quantiles needs no costs, and an epsilon is in the units of the cost as it stands.
        boolean byQuantiles = problem.source().isOnLine()
                && problem.cost().isConvex()
                && settings.get(Parameters.SOLVER).equals(Parameters.AUTO);
        if (exponent.isEmpty() || byQuantiles || settings.has(Parameters.EPSILON.name())) {
            return solver.apply(problem);
        }
        double p = exponent.getAsDouble();
        double diameter = Extent.diameter(List.of(problem.source(), problem.target()));
        double unit = problem.cost().value(diameter) < LARGEST || Double.isInfinite(diameter) ? 1 : diameter;
        Transport solved = solver.apply(unit == 1 ? problem : inUnit(problem, p, unit));
        // Moves whose costs underflow were not told apart. In the unit of its longest move, the last plan costs at most
        // 1.
        while (solved.cost() < SMALLEST && !solved.isApproximate()) {
            double longest = solved.longestMove();
            if (longest == 0 || longest >= unit) {
                break;
            }
            unit = longest;
            solved = solver.apply(inUnit(problem, p, unit));
        }
        double logFactor = p * Math.log(unit);
        return unit == 1
                ? solved
                : solved.rescaled(
                        problem, value -> Math.signum(value) * Math.exp(Math.log(Math.abs(value)) + logFactor));
    }

    /** A move at the cap is far dearer than a whole plan that is already known, so the cap changes no optimum. */
    private static TransportProblem inUnit(TransportProblem problem, double p, double unit) {
        return new TransportProblem(
                problem.source(),
                problem.target(),
                new FunctionCost(
                        r -> Math.min(LARGEST, Math.pow(r / unit, p) / p),
                        r -> Math.min(LARGEST, Math.pow(r / unit, p - 1) / unit),
                        p >= 1));
    }
}
