package org.huberot.sinkhorn.iteration;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.huberot.sinkhorn.arithmetic.Machine;
import org.huberot.sinkhorn.geometry.Marginals;
import org.huberot.sinkhorn.kernel.Kernel;
import org.huberot.sinkhorn.kernel.KernelChoice;

/**
 * One scaling iteration for a barycenter with both marginals of each plan relaxed by T × KL.
 *
 * <p>With f = T / (T + ε), it sets q = (Σ λᵢ (K vᵢ)^(1 − f))^(1 / (1 − f)), then uᵢ = (q / K vᵢ)^f and vᵢ = (μᵢ / Kᵀuᵢ)^f.
 */
public final class RelaxedSweep implements Step {
    private final Marginals inputs;
    private final Machine machine;
    private final Kernel kernel;
    private final double relaxation;

    /** ε / T. */
    private final double softness;

    private final double power;

    /** 1 − f, found apart so that it does not cancel. */
    private final double rest;

    /** The state of the last sweep, to which the fields below belong. */
    private final double[][] logV;

    private final double[][] logU;
    private final double[][] logKv;
    private final double[][] logKu;
    private final double[] logCenter;
    private double[] center;

    public RelaxedSweep(Smoothed problem, double relaxation, Machine machine) {
        this.relaxation = relaxation;
        this.machine = machine;
        inputs = problem.inputs();
        kernel = KernelChoice.fastest(problem.geometry(), problem.epsilon(), inputs.supports, machine);
        softness = problem.epsilon() / relaxation;
        power = relaxation / (relaxation + problem.epsilon());
        rest = problem.epsilon() / (relaxation + problem.epsilon());
        logV = Marginals.zerosLike(inputs.masses);
        logKu = Marginals.zerosLike(inputs.masses);
        logCenter = new double[problem.geometry().size()];
        center = new double[logCenter.length];
        logU = new double[inputs.count()][logCenter.length];
        logKv = new double[inputs.count()][logCenter.length];
    }

    /**
     * The residual is the larger change of the normalised center in L1 and of log v in the mean.
     *
     * <p>The dual objective is a constant less T A + ε Σ q, with A = Σ λᵢ ⟨μᵢ, vᵢ^(−ε/T)⟩. A factor common to all v changes no step, and at
     * the best such factor the dual rises with −(T/ε) log A − log Σ q. That is the merit, which keeps its digits however little mass is kept.
     */
    @Override
    public Outcome apply(double[][] state, double[][] next) {
        machine.workers().forEachNested(logV.length, k -> {
            System.arraycopy(state[k], 0, logV[k], 0, logV[k].length);
            kernel.spread(k, logV[k], logKv[k]);
        });
        double[] column = new double[logV.length];
        for (int place = 0; place < logCenter.length; place++) {
            for (int k = 0; k < column.length; k++) {
                column[k] = logKv[k][place];
            }
            logCenter[place] = logPowerMean(column, inputs.weights, rest);
        }
        double[] changes = new double[logV.length];
        double[] levels = new double[logV.length];
        machine.workers().forEachNested(logV.length, k -> {
            changes[k] = project(k, next[k]);
            levels[k] = logPowerMean(logV[k], inputs.masses[k], -softness);
        });
        double logMass = logSum(logCenter);
        double[] before = center;
        center = Arrays.stream(logCenter).map(log -> Math.exp(log - logMass)).toArray();
        double level = logPowerMean(levels, inputs.weights, -softness);
        return new Outcome(
                Math.max(
                        machine.arithmetic().dot(changes, inputs.weights, changes.length),
                        Sweep.distance(center, before)),
                level - logMass,
                16 * Math.ulp(Math.abs(level) + Math.abs(logMass) + Kernel.HEADROOM));
    }

    /** Writes the next log v of one input, and returns its mean distance from the present one. */
    private double project(int k, double[] next) {
        Arrays.setAll(logU[k], place -> power * (logCenter[place] - logKv[k][place]));
        kernel.gather(k, logU[k], logKu[k]);
        double change = 0;
        for (int atom = 0; atom < next.length; atom++) {
            next[atom] = power * (inputs.logMasses[k][atom] - logKu[k][atom]);
            change += inputs.masses[k][atom] * Math.abs(next[atom] - logV[k][atom]);
        }
        return change;
    }

    /** log (Σ w x^p)^(1/p), from log x and weights that add up to 1. It keeps its digits as p tends to 0. */
    private static double logPowerMean(double[] logs, double[] weights, double p) {
        double top = logs[0];
        for (double log : logs) {
            top = p > 0 ? Math.max(top, log) : Math.min(top, log);
        }
        double deficit = 0;
        for (int k = 0; k < logs.length; k++) {
            deficit += weights[k] * Math.expm1(p * (logs[k] - top));
        }
        if (deficit > -0.5) {
            return top + Math.log1p(deficit) / p;
        }
        double sum = 0;
        for (int k = 0; k < logs.length; k++) {
            sum += weights[k] * Math.exp(p * (logs[k] - top));
        }
        return top + Math.log(sum) / p;
    }

    @Override
    public double[][] importance() {
        return IntStream.range(0, inputs.count())
                .mapToObj(k -> Arrays.stream(inputs.masses[k])
                        .map(mass -> Math.sqrt(inputs.weights[k] * mass))
                        .toArray())
                .toArray(double[][]::new);
    }

    @Override
    public boolean importanceMoves() {
        return false;
    }

    /** The center, rescaled to the mass 1. */
    public double[] center() {
        return center;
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
