package org.huberot.line;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.huberot.api.Approach;
import org.huberot.api.Context;
import org.huberot.api.Convergence;
import org.huberot.api.Feature;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LevelSweep;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.api.PairwiseSolver;
import org.huberot.api.Plan;
import org.huberot.api.Settings;
import org.huberot.api.Transport;
import org.huberot.api.TransportProblem;

/** Exact transport on the line: for a convex cost, matching equal quantile levels is optimal. */
public final class QuantileTransportSolver implements PairwiseSolver {
    @Override
    public String name() {
        return "quantile";
    }

    @Override
    public String description() {
        return "Exact on the line, for convex costs.";
    }

    @Override
    public Set<Feature> features() {
        return Set.of(Feature.SIGNED_COST);
    }

    @Override
    public Optional<String> refusal(TransportProblem problem, Settings settings) {
        return LineConditions.refusal(problem.source().dimension(), problem.cost());
    }

    @Override
    public Optional<Approach> approach() {
        return Optional.of(Approach.QUANTILES);
    }

    @Override
    public Transport solve(TransportProblem problem, Context context) {
        context.progress("quantile transport", 0);
        Ranked source = Ranked.of(problem.source());
        Ranked target = Ranked.of(problem.target());
        Plan plan = visitor -> {
            for (LevelSweep sweep = new LevelSweep(List.of(source.ranks(), target.ranks())); sweep.next(); ) {
                visitor.accept(source.atom(sweep.atom(0)), target.atom(sweep.atom(1)), sweep.width());
            }
        };
        DoubleSummaryStatistics total = new DoubleSummaryStatistics();
        plan.forEach((from, to, mass) -> total.accept(mass * price(problem, from, to)));
        return Transport.of(
                problem,
                total.getSum(),
                plan,
                () -> targetPotential(problem, source, target),
                Convergence.EXACT,
                Settings.NONE);
    }

    @Override
    public Optional<Table> solveAll(Pairs pairs, Context context) {
        return RowPairs.solve(pairs, context);
    }

    private static double price(TransportProblem problem, int from, int to) {
        double displacement =
                problem.target().coordinate(to, 0) - problem.source().coordinate(from, 0);
        if (Double.isInfinite(displacement)) {
            throw new InvalidInputException("two values lie farther apart than a double can hold; rescale them");
        }
        return problem.cost().along(displacement);
    }

    /** Solves f + g = cost along the staircase that the plan traces through the cost matrix. */
    private static double[] targetPotential(TransportProblem problem, Ranked source, Ranked target) {
        double[] potential = new double[problem.target().size()];
        int rank = 0;
        for (LevelSweep sweep = new LevelSweep(List.of(source.ranks(), target.ranks())); sweep.next(); ) {
            int from = source.atom(sweep.atom(0));
            double sourcePotential = price(problem, from, target.atom(rank)) - potential[target.atom(rank)];
            while (rank < sweep.atom(1)) {
                int to = target.atom(++rank);
                potential[to] = price(problem, from, to) - sourcePotential;
            }
        }
        return potential;
    }

    /** The atoms with mass in ascending order, so that plans can speak of a cloud's or grid's own atoms. */
    private record Ranked(LineMeasure ranks, IntUnaryOperator atomOfRank) {
        static Ranked of(Measure measure) {
            if (measure instanceof LineMeasure line) {
                return new Ranked(line, rank -> rank);
            }
            int[] order = Arrays.stream(measure.support())
                    .boxed()
                    .sorted(Comparator.comparingDouble(atom -> measure.coordinate(atom, 0)))
                    .mapToInt(Integer::intValue)
                    .toArray();
            return new Ranked(
                    LineMeasure.fromHistogram(
                            IntStream.range(0, order.length).asDoubleStream().toArray(),
                            Arrays.stream(order).mapToDouble(measure::mass).toArray()),
                    rank -> order[rank]);
        }

        int atom(int rank) {
            return atomOfRank.applyAsInt(rank);
        }
    }
}
