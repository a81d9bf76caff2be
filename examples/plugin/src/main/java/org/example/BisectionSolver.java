package org.example;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.huberot.api.*;
import org.huberot.api.Barycenter;
import org.huberot.api.BarycenterProblem;
import org.huberot.api.BarycenterSolver;
import org.huberot.api.Context;
import org.huberot.api.Convergence;
import org.huberot.api.LevelSweep;
import org.huberot.api.LineMeasure;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Sample;
import org.huberot.api.Settings;

/** The paper's method on the line: at each quantile level, bisect until the score is zero. */
public final class BisectionSolver implements BarycenterSolver {
    private static final Parameter<Integer> STEPS =
            Parameter.integer("steps", "How often each bracket is halved.", 1).withDefault(60);

    @Override
    public String name() {
        return "bisection";
    }

    @Override
    public String description() {
        return "Bisection at every level, on the line.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(STEPS, Parameters.TOLERANCE);
    }

    @Override
    public Optional<String> refusal(BarycenterProblem problem, Settings settings) {
        boolean suits = problem.sample().dimension() == 1 && problem.cost().isConvex();
        return suits ? Optional.empty() : Optional.of("it needs data on the line and a convex cost");
    }

    @Override
    public Barycenter solve(BarycenterProblem problem, Context context) {
        Sample sample = problem.sample().select(problem.sample().weighted());
        int steps = context.settings().get(STEPS);
        DoubleStream.Builder values = DoubleStream.builder();
        DoubleStream.Builder masses = DoubleStream.builder();
        double objective = 0;
        double widest = 0;
        for (LevelSweep sweep = new LevelSweep(sample.lines()); sweep.next(); ) {
            context.progress("bisection", sweep.level());
            double[] quantiles =
                    IntStream.range(0, sample.size()).mapToDouble(sweep::value).toArray();
            double low = Arrays.stream(quantiles).min().orElseThrow();
            double high = Arrays.stream(quantiles).max().orElseThrow();
            for (int step = 0; step < steps; step++) {
                double middle = low / 2 + high / 2;
                double score = 0;
                for (int i = 0; i < quantiles.length; i++) {
                    double gap = middle - quantiles[i];
                    score +=
                            sample.weight(i) * Math.signum(gap) * problem.cost().derivative(Math.abs(gap));
                }
                high = score >= 0 ? middle : high;
                low = score >= 0 ? low : middle;
            }
            for (int i = 0; i < quantiles.length; i++) {
                objective += sweep.width() * sample.weight(i) * problem.cost().value(Math.abs(high - quantiles[i]));
            }
            values.add(high);
            masses.add(sweep.width());
            widest = Math.max(widest, high - low);
        }
        return Barycenter.of(
                LineMeasure.fromHistogram(
                        values.build().toArray(), masses.build().toArray()),
                objective,
                new Convergence(widest <= context.settings().get(Parameters.TOLERANCE), steps, widest),
                context.settings().resolve(parameters()));
    }
}
