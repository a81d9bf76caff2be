package org.huberot.sinkhorn.iteration;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.stream.IntStream;
import org.huberot.sinkhorn.arithmetic.Machine;
import org.huberot.sinkhorn.geometry.Marginals;
import org.huberot.sinkhorn.kernel.Kernel;
import org.huberot.sinkhorn.kernel.KernelChoice;

/**
 * One scaling iteration for a barycenter whose plans pay T × KL to miss their inputs, and perhaps also to miss the center.
 *
 * <p>With f = T / (T + ε), it sets q = (Σ λᵢ (K vᵢ)^(1 − g))^(1 / (1 − g)), then uᵢ = (q / K vᵢ)^g and vᵢ = (μᵢ / Kᵀuᵢ)^f. Here g = f if the
 * center's marginals are relaxed. Otherwise g = 1, and q is the geometric mean.
 *
 * <p>The iteration sees inputs of the mass 1, since totals cᵢ would take about T/ε steps to enter the scalings, and their effect has a closed form. If
 * both marginals are relaxed, a plan's mass grows like (cᵢ |q|)^a with a = T / (2T + ε). So the totals act as weights λᵢ cᵢ^a, and multiply the center by
 * (Σ λᵢ cᵢ^a)^(f / a). Otherwise they only multiply the center and all plans by Π cᵢ^(f λᵢ).
 */
public final class RelaxedSweep implements Step {
    /** Which marginals of a plan are relaxed. */
    public enum Relaxed {
        BOTH,
        INPUT
    }

    private final Marginals inputs;
    private final Machine machine;
    private final Kernel kernel;
    private final double relaxation;

    /** ε / T. */
    private final double softness;

    /** f and g. */
    private final double inputPower;

    private final double centerPower;

    /** 1 − g, found apart so that it does not cancel. */
    private final double rest;

    private final double[] logTotals;

    /** The weights as the totals change them, and the logarithms of the factors by which those multiply the center and each plan. */
    private final double[] weights;

    private final double logCenterFactor;
    private final double[] logPlanFactors;

    /** The state of the last sweep, to which the fields below belong. */
    private final double[][] logV;

    private final double[][] logU;
    private final double[][] logKv;
    private final double[][] logKu;
    private final double[] logCenter;
    private double[] center;

    /** For inputs with these totals. */
    public RelaxedSweep(Smoothed problem, Relaxed relaxed, double relaxation, double[] totals, Machine machine) {
        this.relaxation = relaxation;
        this.machine = machine;
        inputs = problem.inputs();
        kernel = KernelChoice.fastest(problem.geometry(), problem.epsilon(), inputs.supports, machine);
        softness = problem.epsilon() / relaxation;
        boolean both = relaxed == Relaxed.BOTH;
        inputPower = relaxation / (relaxation + problem.epsilon());
        centerPower = both ? inputPower : 1;
        rest = both ? problem.epsilon() / (relaxation + problem.epsilon()) : 0;
        logTotals = Arrays.stream(totals).map(Math::log).toArray();
        double growth = both ? 1 / (2 + softness) : 0;
        double logMean = logPowerMean(logTotals, inputs.weights, growth);
        weights = IntStream.range(0, totals.length)
                .mapToDouble(k -> inputs.weights[k] * Math.exp(growth * (logTotals[k] - logMean)))
                .toArray();
        logCenterFactor = inputPower * logMean;
        logPlanFactors = Arrays.stream(logTotals)
                .map(logTotal -> logCenterFactor + growth * (logTotal - logMean))
                .toArray();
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
            logCenter[place] = logPowerMean(column, weights, rest);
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
        double level = logPowerMean(levels, weights, -softness);
        return new Outcome(
                Math.max(
                        machine.arithmetic().dot(changes, weights, changes.length),
                        machine.arithmetic().distance(center, before, center.length)),
                level - logMass,
                16 * Math.ulp(Math.abs(level) + Math.abs(logMass) + Kernel.HEADROOM));
    }

    /** Writes the next log v of one input, and returns its mean distance from the present one. */
    private double project(int k, double[] next) {
        Arrays.setAll(logU[k], place -> centerPower * (logCenter[place] - logKv[k][place]));
        kernel.gather(k, logU[k], logKu[k]);
        double change = 0;
        for (int atom = 0; atom < next.length; atom++) {
            next[atom] = inputPower * (inputs.logMasses[k][atom] - logKu[k][atom]);
            change += inputs.masses[k][atom] * Math.abs(next[atom] - logV[k][atom]);
        }
        return change;
    }

    /** log (Σ w x^p)^(1/p), from log x and weights that add up to 1. It keeps its digits as p tends to 0, where it is the geometric mean. */
    private static double logPowerMean(double[] logs, double[] weights, double p) {
        if (p == 0) {
            double mean = 0;
            for (int k = 0; k < logs.length; k++) {
                mean += weights[k] * logs[k];
            }
            return mean;
        }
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
    public Importance importance() {
        return new Importance(weights, inputs.masses);
    }

    /** The center, rescaled to the mass 1. */
    public double[] center() {
        return center;
    }

    /** The mass of the center, which is the weighted mean of the masses of the plans. */
    public double keptMass() {
        return Math.exp(logCenterFactor + logSum(logCenter));
    }

    /** The share of each plan in that mass. */
    public double[] keptShares() {
        double total = logSum(logCenter);
        return IntStream.range(0, logV.length)
                .mapToDouble(k -> weights[k]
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
                double logScaling = logPlanFactors[k] + logV[k][atom];
                double mismatch = divergence(logScaling + logKu[k][atom], logTotals[k] + inputs.logMasses[k][atom]);
                total.accept(inputs.weights[k] * (Math.exp(logScaling + logCosts[atom]) + relaxation * mismatch));
            }
            for (int place = 0; place < logCenter.length; place++) {
                total.accept(inputs.weights[k]
                        * relaxation
                        * divergence(
                                logPlanFactors[k] + logU[k][place] + logKv[k][place],
                                logCenterFactor + logCenter[place]));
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
