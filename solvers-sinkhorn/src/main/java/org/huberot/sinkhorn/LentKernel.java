package org.huberot.sinkhorn;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import org.huberot.api.BarycenterProblem;
import org.huberot.api.Context;
import org.huberot.api.Cost;
import org.huberot.api.Diagnostic;
import org.huberot.api.EntropicKernel;
import org.huberot.api.Facts;
import org.huberot.api.SharedSupport;
import org.huberot.sinkhorn.arithmetic.Machine;
import org.huberot.sinkhorn.geometry.Marginals;
import org.huberot.sinkhorn.geometry.Placement;
import org.huberot.sinkhorn.iteration.Scalings;
import org.huberot.sinkhorn.iteration.Smoothed;
import org.huberot.sinkhorn.kernel.Kernel;
import org.huberot.sinkhorn.kernel.KernelChoice;

/** The kernel that the Sinkhorn solver would use, for another solver. The hot loops check no bounds, so every argument is checked here. */
final class LentKernel implements EntropicKernel {
    private final Cost cost;
    private final SharedSupport shared;
    private final Marginals inputs;
    private final double epsilon;
    private final Machine machine;
    private final Kernel kernel;

    LentKernel(BarycenterProblem problem, Context context) {
        cost = problem.cost();
        Placement placement = Placement.of(problem.sample(), cost);
        shared = placement.shared();
        inputs = placement.inputs();
        epsilon = Scalings.epsilon(placement::typicalCost, context);
        Smoothed.requireRange(placement.geometry(), epsilon);
        machine = Machine.open(context.settings());
        try {
            kernel = KernelChoice.fastest(placement.geometry(), epsilon, inputs.supports, machine);
        } catch (RuntimeException | Error e) {
            machine.close();
            throw e;
        }
    }

    @Override
    public SharedSupport support() {
        return shared;
    }

    @Override
    public double epsilon() {
        return epsilon;
    }

    @Override
    public double[] weights() {
        return inputs.weights.clone();
    }

    @Override
    public double[][] logMasses() {
        return Arrays.stream(inputs.logMasses).map(double[]::clone).toArray(double[][]::new);
    }

    @Override
    public double[][] spread(double[][] logV) {
        int places = shared.places().size();
        require("log v", logV, input -> inputs.supports[input].length);
        double[][] out = new double[logV.length][places];
        machine.workers().forEachNested(out.length, input -> kernel.spread(input, logV[input], out[input]));
        return out;
    }

    @Override
    public double[][] gather(double[][] logU) {
        require("log u", logU, input -> shared.places().size());
        double[][] out = Marginals.zerosLike(inputs.masses);
        machine.workers().forEachNested(out.length, input -> kernel.gather(input, logU[input], out[input]));
        return out;
    }

    @Override
    public double cost(double[][] logU) {
        double[][] logSums = gather(logU);
        double[] costs = new double[logSums.length];
        machine.workers().forEachNested(costs.length, input -> {
            double[] terms = new double[logSums[input].length];
            kernel.gatherCost(input, logU[input], terms);
            for (int atom = 0; atom < terms.length; atom++) {
                costs[input] += inputs.masses[input][atom] * Math.exp(terms[atom] - logSums[input][atom]);
            }
        });
        return machine.arithmetic().dot(costs, inputs.weights, costs.length);
    }

    private void require(String name, double[][] logs, IntUnaryOperator lengths) {
        if (logs.length != inputs.count()) {
            throw new IllegalArgumentException(
                    name + " has " + logs.length + " rows, but " + inputs.count() + " inputs have weight");
        }
        for (int row = 0; row < logs.length; row++) {
            if (logs[row].length != lengths.applyAsInt(row)) {
                throw new IllegalArgumentException("row " + row + " of " + name + " has " + logs[row].length
                        + " entries, but needs " + lengths.applyAsInt(row));
            }
            double largest = Double.NEGATIVE_INFINITY;
            for (double log : logs[row]) {
                largest = Math.max(largest, log);
            }
            if (!Double.isFinite(largest)) {
                throw new IllegalArgumentException(
                        "the largest entry in row " + row + " of " + name + " is " + largest + ", but must be finite");
            }
        }
    }

    @Override
    public Facts facts() {
        return Facts.NONE
                .withEpsilon(epsilon)
                .with(Diagnostic.BLUR, Blur.of(cost, epsilon, shared.places(), shared.places()))
                .with(Diagnostic.KERNEL, kernel.name());
    }

    @Override
    public void close() {
        machine.close();
    }
}
