package org.huberot.sinkhorn.iteration;

import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;
import org.huberot.sinkhorn.arithmetic.Arithmetic;
import org.huberot.sinkhorn.arithmetic.Machine;
import org.huberot.sinkhorn.arithmetic.PerThread;
import org.huberot.sinkhorn.arithmetic.Workers;
import org.huberot.sinkhorn.geometry.Marginals;
import org.huberot.sinkhorn.kernel.Kernel;
import org.huberot.sinkhorn.kernel.KernelChoice;
import org.jspecify.annotations.Nullable;

/**
 * One Sinkhorn iteration as a map on log vᵢ: rᵢ = K vᵢ, then q, then uᵢ = q / rᵢ, then vᵢ = aᵢ / Kᵀuᵢ.
 *
 * <p>These are the iterative Bregman projections of Benamou, Carlier, Cuturi, Nenna and Peyré (2015). With {@link Debiasing},
 * q has one more factor.
 */
public final class Sweep implements Step {
    public final Smoothed problem;
    private final Marginals inputs;
    private final Center center;
    private final Kernel kernel;
    private final Arithmetic arithmetic;
    private final Workers workers;
    private final @Nullable Debiasing debiasing;

    /** Holds log rᵢ during a sweep and log uᵢ after it. */
    private final double[][] logScalings;

    /** The blocks of the state from the longest to the shortest, so that no thread is left with a long one at the end. */
    private final int[] bySize;

    private final double[] logProduct;
    private final double[] previousCenter;
    private final PerThread<double[]> scratch;

    // Of the last sweep.
    private double marginalError = 1;
    private double debiasingError;

    public Sweep(Smoothed problem, boolean debiased, Machine machine) {
        this.problem = problem;
        inputs = problem.inputs();
        center = problem.center();
        arithmetic = machine.arithmetic();
        workers = machine.workers();
        int size = problem.geometry().size();
        int[][] supports = Arrays.copyOf(inputs.supports, inputs.count() + (debiased ? 1 : 0));
        if (debiased) {
            supports[inputs.count()] = IntStream.range(0, size).toArray();
        }
        kernel = KernelChoice.fastest(problem.geometry(), problem.epsilon(), supports, machine);
        debiasing = debiased ? new Debiasing(kernel, inputs.count(), size, arithmetic) : null;
        logScalings = new double[inputs.count()][size];
        bySize = IntStream.range(0, inputs.count())
                .boxed()
                .sorted(Comparator.comparingInt(block -> -supports[block].length))
                .mapToInt(Integer::intValue)
                .toArray();
        logProduct = new double[size];
        previousCenter = new double[size];
        int longest = supports[bySize[0]].length;
        scratch = new PerThread<>(() -> new double[longest]);
    }

    @Override
    public void begin(double tolerance, boolean accelerated) {
        if (debiasing != null) {
            debiasing.begin(tolerance, accelerated);
        }
    }

    /**
     * The residual is the larger of the change in q and the worst marginal error, both in L1. The merit is the dual objective. With debiasing
     * that is only as exact as d.
     */
    @Override
    public Outcome apply(double[][] state, double[][] next) {
        int count = inputs.count();
        forEachBlock(input -> kernel.spread(input, state[input], logScalings[input]));
        Arrays.fill(logProduct, 0);
        for (int input = 0; input < count; input++) {
            arithmetic.addScaled(inputs.weights[input], logScalings[input], logProduct, logProduct.length);
        }
        double slack = debiasingError;
        if (debiasing != null) {
            debiasingError = debiasing.fit(logProduct, marginalError);
        }
        System.arraycopy(center.masses, 0, previousCenter, 0, previousCenter.length);
        double dual = -center.update(logProduct, arithmetic);

        double[] errors = new double[state.length];
        double[] terms = new double[state.length];
        forEachBlock(input -> {
            errors[input] = project(input, state[input], next[input]);
            terms[input] =
                    inputs.weights[input] * arithmetic.dot(inputs.masses[input], state[input], state[input].length);
        });

        double magnitude = Math.abs(dual);
        for (double term : terms) {
            dual += term;
            magnitude += Math.abs(term);
        }
        marginalError = 0;
        for (double error : errors) {
            marginalError = Math.max(marginalError, error);
        }
        double change = arithmetic.distance(center.masses, previousCenter, previousCenter.length);
        double residual = Math.max(change, Math.max(marginalError, debiasingError));
        // No residual is believed below the resolution of the logarithms that it came from.
        residual = Math.max(residual, Math.ulp(magnitude));
        return new Outcome(residual, dual, slack + debiasingError + 16 * Math.ulp(magnitude + Kernel.HEADROOM));
    }

    private void forEachBlock(IntConsumer body) {
        IntConsumer byRank = rank -> body.accept(bySize[rank]);
        if (kernel.hasParallelLoops()) {
            workers.forEachNested(bySize.length, byRank);
        } else {
            workers.forEach(bySize.length, byRank);
        }
    }

    /** Fits one plan to its input, and returns the L1 error that its marginal had. */
    private double project(int input, double[] logV, double[] next) {
        double[] logU = logScalings[input];
        arithmetic.subtractFrom(center.logMasses, logU);
        kernel.gather(input, logU, next);
        double[] marginal = scratch.get();
        System.arraycopy(logV, 0, marginal, 0, logV.length);
        arithmetic.addScaled(1, next, marginal, logV.length);
        arithmetic.subtractFrom(inputs.logMasses[input], next);
        arithmetic.exp(marginal, 0, marginal, logV.length);
        return arithmetic.distance(marginal, inputs.masses[input], logV.length);
    }

    /** Writes the log v that gives a plan with this log u its input as a marginal. */
    public void fit(int input, double[] logU, double[] logV) {
        kernel.gather(input, logU, logV);
        arithmetic.subtractFrom(inputs.logMasses[input], logV);
    }

    /** Σ λᵢ ⟨C, Pᵢ⟩ for the plans of the last sweep, each scaled to have its input as an exact marginal. */
    public double transportCost(double[][] next) {
        double[] costs = new double[inputs.count()];
        workers.forEachNested(costs.length, input -> {
            double[] terms = new double[next[input].length];
            kernel.gatherCost(input, logScalings[input], terms);
            for (int atom = 0; atom < terms.length; atom++) {
                costs[input] += Math.exp(terms[atom] + next[input][atom]);
            }
        });
        return arithmetic.dot(costs, inputs.weights, costs.length);
    }

    /** log u of one input after the last sweep. */
    public double[] logU(int input) {
        return logScalings[input];
    }

    @Override
    public Importance importance() {
        return new Importance(inputs.weights, inputs.masses);
    }

    boolean isDebiased() {
        return debiasing != null;
    }

    String kernelName() {
        return kernel.name();
    }
}
