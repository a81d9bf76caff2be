package org.huberot.sinkhorn.iteration;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.huberot.api.Context;
import org.huberot.api.Convergence;
import org.huberot.api.Parameters;
import org.huberot.sinkhorn.arithmetic.Machine;
import org.huberot.sinkhorn.geometry.Marginals;
import org.huberot.sinkhorn.kernel.Kernel;
import org.huberot.sinkhorn.kernel.KernelChoice;

/**
 * The scaling iteration for a barycenter with both marginals of each plan relaxed by T × KL.
 *
 * <p>With f = T / (T + ε), a sweep sets q = (Σ λᵢ (K vᵢ)^(1 − f))^(1 / (1 − f)), then uᵢ = (q / K vᵢ)^f and vᵢ = (μᵢ / Kᵀuᵢ)^f.
 */
public final class RelaxedScaling {
    /** An accelerated step that raises the residual to this many times the least so far is taken back. */
    private static final double SETBACK = 3;

    private final Marginals inputs;
    private final Machine machine;
    private final Kernel kernel;
    private final double relaxation;
    private final double power;
    /** 1 − f, found apart so that it does not cancel. */
    private final double rest;

    private final double[][] logV;
    private final double[][] logU;
    private final double[][] logKv;
    private final double[][] logKu;
    private final double[] logCenter;

    public RelaxedScaling(Smoothed problem, double relaxation, Machine machine) {

        this.relaxation = relaxation;
        this.machine = machine;
        inputs = problem.inputs();
        kernel = KernelChoice.fastest(problem.geometry(), problem.epsilon(), inputs.supports, machine);
        power = relaxation / (relaxation + problem.epsilon());
        rest = problem.epsilon() / (relaxation + problem.epsilon());
        logV = Marginals.zerosLike(inputs.masses);
        logKu = Marginals.zerosLike(inputs.masses);
        logCenter = new double[problem.geometry().size()];
        logU = new double[inputs.count()][logCenter.length];
        logKv = new double[inputs.count()][logCenter.length];
    }

    /** The residual is the larger change, in a sweep, of the normalised center in L1 and of log v in the mean. */
    public Convergence run(Context context) {
        double tolerance = context.settings().get(Parameters.TOLERANCE);
        int budget = context.settings().get(Parameters.MAX_ITERATIONS);
        Anderson anderson = new Anderson(
                IntStream.range(0, logV.length)
                        .mapToObj(k -> Arrays.stream(inputs.masses[k])
                                .map(mass -> mass * inputs.weights[k])
                                .toArray())
                        .toArray(double[][]::new),
                machine);
        double[][] image = Marginals.zerosLike(logV);
        double[][] safe = Marginals.zerosLike(logV);
        double least = Double.POSITIVE_INFINITY;
        boolean accelerated = false;
        double[] before = new double[logCenter.length];
        for (int iteration = 1; ; iteration++) {
            double mismatch = sweep(image);
            double[] center = center();
            double[] earlier = before;
            double residual = Math.max(
                    mismatch,
                    IntStream.range(0, center.length)
                            .mapToDouble(place -> Math.abs(center[place] - earlier[place]))
                            .sum());
            before = center;
            if (accelerated && !(mismatch <= SETBACK * least)) {
                copy(safe, logV);
                anderson.restart();
                accelerated = false;
                continue;
            }
            if (residual <= tolerance || iteration >= budget) {
                return new Convergence(residual <= tolerance, iteration, Math.min(2, residual));
            }
            context.progress("unbalanced scaling", Math.max(0, Math.min(1, Math.log(residual) / Math.log(tolerance))));
            least = accelerated ? Math.min(least, mismatch) : mismatch;
            copy(image, safe);
            accelerated = anderson.advance(logV, image);
        }
    }

    private static void copy(double[][] from, double[][] to) {
        IntStream.range(0, from.length).forEach(k -> System.arraycopy(from[k], 0, to[k], 0, from[k].length));
    }

    /** Writes the next log v, and returns its mean distance from the present one. */
    private double sweep(double[][] image) {
        machine.workers().forEachNested(logV.length, k -> kernel.spread(k, logV[k], logKv[k]));
        for (int place = 0; place < logCenter.length; place++) {
            double top = Double.NEGATIVE_INFINITY;
            for (double[] row : logKv) {
                top = Math.max(top, row[place]);
            }
            double sum = 0;
            for (int k = 0; k < logKv.length; k++) {
                sum += inputs.weights[k] * Math.expm1(rest * (logKv[k][place] - top));
            }
            logCenter[place] = top + Math.log1p(sum) / rest;
        }
        double[] changes = new double[logV.length];
        machine.workers().forEachNested(logV.length, k -> {
            Arrays.setAll(logU[k], place -> power * (logCenter[place] - logKv[k][place]));
            kernel.gather(k, logU[k], logKu[k]);
            Arrays.setAll(image[k], atom -> power * (inputs.logMasses[k][atom] - logKu[k][atom]));
            changes[k] = IntStream.range(0, image[k].length)
                    .mapToDouble(atom -> inputs.masses[k][atom] * Math.abs(image[k][atom] - logV[k][atom]))
                    .sum();
        });
        return IntStream.range(0, changes.length)
                .mapToDouble(k -> inputs.weights[k] * changes[k])
                .sum();
    }

    /** The center, rescaled to the mass 1. */
    public double[] center() {
        double total = logSum(logCenter);
        return Arrays.stream(logCenter).map(log -> Math.exp(log - total)).toArray();
    }

    /** The mass of the center, which is the weighted mean of the masses of the plans. */
    public double keptMass() {
        return Math.exp(logSum(logCenter));
    }

    /** The share of each plan in that mass. */
    public double[] keptShares() {
        double total = logSum(logCenter);
        return IntStream.range(0, logV.length)
                .mapToDouble(k -> inputs.weights[k]
                        * Math.exp(logSum(IntStream.range(0, logCenter.length)
                                        .mapToDouble(place -> logU[k][place] + logKv[k][place])
                                        .toArray())
                                - total))
                .toArray();
    }

    /** The cost of the plans and of their mismatches, without their entropy. */
    public double objective() {
        DoubleSummaryStatistics total = new DoubleSummaryStatistics();
        for (int k = 0; k < logV.length; k++) {
            double[] logCosts = new double[logV[k].length];
            kernel.gatherCost(k, logU[k], logCosts);
            for (int atom = 0; atom < logCosts.length; atom++) {
                total.accept(inputs.weights[k]
                        * (Math.exp(logV[k][atom] + logCosts[atom])
                                + relaxation * divergence(logV[k][atom] + logKu[k][atom], inputs.logMasses[k][atom])));
            }
            for (int place = 0; place < logCenter.length; place++) {
                total.accept(inputs.weights[k]
                        * relaxation
                        * divergence(logU[k][place] + logKv[k][place], logCenter[place]));
            }
        }
        return total.getSum();
    }

    /** a log(a / b) − a + b, from the logarithms. */
    private static double divergence(double logA, double logB) {
        double ratio = logA - logB;
        return ratio > 1
                ? Math.exp(logA) * (ratio - 1) + Math.exp(logB)
                : Math.exp(logB) * (ratio * Math.exp(ratio) - Math.expm1(ratio));
    }

    private static double logSum(double[] logs) {
        double top = Arrays.stream(logs).max().orElseThrow();
        return top
                + Math.log(Arrays.stream(logs).map(log -> Math.exp(log - top)).sum());
    }
}
