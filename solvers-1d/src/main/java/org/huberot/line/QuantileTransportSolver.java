package org.huberot.line;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import org.huberot.api.Context;
import org.huberot.api.Convergence;
import org.huberot.api.Cost;
import org.huberot.api.LevelSweep;
import org.huberot.api.LineMeasure;
import org.huberot.api.Plan;
import org.huberot.api.Settings;
import org.huberot.api.Transport;
import org.huberot.api.TransportProblem;
import org.huberot.api.TransportSolver;

/** Exact transport on the line: for a convex cost, matching equal quantile levels is optimal. */
public final class QuantileTransportSolver implements TransportSolver {
    @Override
    public String name() {
        return "quantile";
    }

    @Override
    public String description() {
        return "Exact on the line, for convex costs.";
    }

    @Override
    public Optional<String> refusal(TransportProblem problem, Settings settings) {
        return LineConditions.refusal(problem.source().dimension(), problem.cost());
    }

    @Override
    public int priority(TransportProblem problem, Settings settings) {
        return LineConditions.PRIORITY;
    }

    /** The atoms in the plan and potentials are those of the result's own problem, which holds measures on the line. */
    @Override
    public Transport solve(TransportProblem problem, Context context) {
        context.progress("quantile transport", 0);
        LineMeasure source = LineMeasure.from(problem.source());
        LineMeasure target = LineMeasure.from(problem.target());
        LineConditions.requireFiniteRange(List.of(source, target));
        Cost cost = problem.cost();
        Plan plan = visitor -> {
            for (LevelSweep sweep = new LevelSweep(List.of(source, target)); sweep.next(); ) {
                visitor.accept(sweep.atom(0), sweep.atom(1), sweep.width());
            }
        };
        DoubleSummaryStatistics total = new DoubleSummaryStatistics();
        plan.forEach(
                (from, to, mass) -> total.accept(mass * cost.value(Math.abs(source.value(from) - target.value(to)))));
        return Transport.of(
                new TransportProblem(source, target, cost),
                total.getSum(),
                plan,
                () -> targetPotential(source, target, cost),
                Convergence.EXACT,
                Settings.NONE);
    }

    /** Solves f + g = cost along the staircase that the plan traces through the cost matrix. */
    private static double[] targetPotential(LineMeasure source, LineMeasure target, Cost cost) {
        double[] potential = new double[target.size()];
        int to = 0;
        for (LevelSweep sweep = new LevelSweep(List.of(source, target)); sweep.next(); ) {
            int from = sweep.atom(0);
            double sourcePotential = cost.value(source.distance(from, target, to)) - potential[to];
            while (to < sweep.atom(1)) {
                to++;
                potential[to] = cost.value(source.distance(from, target, to)) - sourcePotential;
            }
        }
        return potential;
    }
}
