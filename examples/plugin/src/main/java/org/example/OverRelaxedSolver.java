package org.example;

import java.util.*;
import java.util.function.IntFunction;
import org.huberot.api.*;

/** Bregman projections for the entropic barycenter of images, each overshot by the factor omega near the solution. */
public final class OverRelaxedSolver implements BarycenterSolver {
    private static final Parameter<Double> OMEGA = Parameter.number(
                    "omega", "How far each step overshoots.", "a number from 1 to below 2", x -> x >= 1 && x < 2)
            .withDefault(1.7);

    @Override
    public String name() {
        return "over-relaxed";
    }

    @Override
    public String description() {
        return "Entropic, on images, by over-relaxed Bregman projections.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(OMEGA, Parameters.EPSILON, Parameters.ETA, Parameters.TOLERANCE, Parameters.MAX_ITERATIONS);
    }

    @Override
    public Optional<String> refusal(BarycenterProblem problem, Settings settings) {
        return problem.sample().measure(0) instanceof GridMeasure ? Optional.empty() : Optional.of("it needs a grid");
    }

    @Override
    public Barycenter solve(BarycenterProblem problem, Context context) {
        Settings settings = context.settings();
        double tolerance = settings.get(Parameters.TOLERANCE);
        int budget = settings.get(Parameters.MAX_ITERATIONS);
        try (EntropicKernel kernel = context.kernel(problem)) {
            double[] weights = kernel.weights();
            double[] logQ = new double[kernel.support().places().size()];
            double[][] logU = new double[weights.length][logQ.length];
            double[][] logV = kernel.logMasses();
            double[][] logA = kernel.logMasses();
            double error = Double.POSITIVE_INFINITY;
            int steps = 0;
            for (; error > tolerance && steps < budget; steps++) {
                context.progress(name(), (double) steps / budget);
                double omega = error < 0.1 ? settings.get(OMEGA) : 1;
                double[][] logKv = kernel.spread(logV);
                Arrays.fill(logQ, 0);
                for (int i = 0; i < weights.length; i++) {
                    for (int x = 0; x < logQ.length; x++) logQ[x] += weights[i] * logKv[i][x];
                }
                error = project(logU, logKv, i -> logQ, omega);
                error = Math.max(error, project(logV, kernel.gather(logU), i -> logA[i], omega));
            }
            double top = Arrays.stream(logQ).max().orElseThrow();
            Arrays.setAll(logQ, x -> Math.exp(logQ[x] - top));
            Convergence end = new Convergence(error <= tolerance, steps, error);
            return Barycenter.of(kernel.support().measure(logQ), kernel.cost(logU), end, Settings.NONE)
                    .withFacts(kernel.facts());
        }
    }

    /** Moves each plan's marginal p toward its target t, and returns the worst Σ t |log(t / p)| that one had. */
    private static double project(double[][] logs, double[][] logSums, IntFunction<double[]> logTargets, double omega) {
        double[] errors = new double[logs.length];
        for (int i = 0; i < logs.length; i++) {
            double[] logTarget = logTargets.apply(i);
            for (int k = 0; k < logTarget.length; k++) {
                double step = logTarget[k] - logSums[i][k] - logs[i][k];
                logs[i][k] += omega * step;
                errors[i] += Math.exp(logTarget[k]) * Math.abs(step);
            }
        }
        return Arrays.stream(errors).max().orElseThrow();
    }
}
