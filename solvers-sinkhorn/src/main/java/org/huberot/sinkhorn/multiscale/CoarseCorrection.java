package org.huberot.sinkhorn.multiscale;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.huberot.sinkhorn.geometry.Marginals;
import org.huberot.sinkhorn.iteration.Goal;
import org.huberot.sinkhorn.iteration.ScalingLoop;
import org.huberot.sinkhorn.iteration.Scalings;
import org.huberot.sinkhorn.iteration.Sweep;
import org.huberot.sinkhorn.kernel.Kernel;
import org.huberot.sinkhorn.kernel.KernelChoice;
import org.jspecify.annotations.Nullable;

/**
 * Takes the slow part of a fine grid's iteration from a coarse grid, as multigrid methods do.
 *
 * <p>A sweep mends the errors in the marginals that are narrower than the kernel at once, and wide ones slowly. So the errors are pooled and added to the
 * inputs of a solved coarse problem. How its solution responds is nearly how the fine one must move. This only proposes steps: the residual is
 * always measured on the fine grid.
 */
final class CoarseCorrection {
    /** The coarse solve stops at this share of the error that it was given. */
    private static final double REDUCTION = 0.05;

    private static final int MOST_ITERATIONS = 100;

    /** The coarse problem says too little about one whose ε is more than this many times smaller. */
    private static final double LARGEST_RATIO = 1000;

    private final Sweep sweep;
    private final Marginals inputs;
    private final ScalingLoop loop;

    /** For each input, the cells from which its correction is interpolated, and the kernel that reaches them. */
    private final int[][] nearby;

    private final Kernel kernel;

    /** log v of the solved problem, the marginals that it really has, and its log Kᵀu in the nearby cells. */
    private final double[][] base;

    private final double[][] baseMasses;
    private final double[][] baseSums;

    /** For the finest inputs and the poolings that lead from them to the solved problem, whose masses are overwritten from here on. */
    CoarseCorrection(Scalings solved, Marginals finest, List<Pooling> poolings, ScalingLoop loop) {
        this.loop = loop;
        sweep = solved.sweep;
        inputs = sweep.problem.inputs();
        base = solved.state;
        nearby = bySupport(finest, input -> {
            int[] cells = finest.supports[input];
            for (Pooling pooling : poolings) {
                cells = pooling.sources(cells);
            }
            return cells;
        });
        kernel = KernelChoice.fastest(sweep.problem.geometry(), sweep.problem.epsilon(), nearby, loop.machine);
        baseMasses = Marginals.zerosLike(base);
        sweep.apply(base, baseMasses);
        baseSums = sums();
        for (int input = 0; input < base.length; input++) {
            for (int atom = 0; atom < base[input].length; atom++) {
                baseMasses[input][atom] =
                        inputs.masses[input][atom] * Math.exp(base[input][atom] - baseMasses[input][atom]);
            }
        }
    }

    /** What each input's support leads to, worked out and held once for neighbours that share a support. */
    private int[][] bySupport(Marginals marginals, IntFunction<int[]> rule) {
        int[][] supports = marginals.supports;
        int[][] results = new int[supports.length][];
        loop.machine.workers().forEach(results.length, input -> {
            if (input == 0 || supports[input] != supports[input - 1]) {
                results[input] = rule.apply(input);
            }
        });
        for (int input = 1; input < results.length; input++) {
            if (supports[input] == supports[input - 1]) {
                results[input] = results[input - 1];
            }
        }
        return results;
    }

    private double[][] sums() {
        double[][] sums = new double[nearby.length][];
        loop.machine.workers().forEachNested(sums.length, input -> {
            sums[input] = new double[nearby[input].length];
            kernel.gather(input, sweep.logU(input), sums[input]);
        });
        return sums;
    }

    /** The correction for inputs on a finer grid, from which these poolings, finest first, lead here. It is null if their ε is too small. */
    ScalingLoop.@Nullable Correction of(Marginals fine, double epsilon, List<Pooling> poolings, String task) {
        double ratio = sweep.problem.epsilon() / epsilon;
        if (ratio > LARGEST_RATIO) {
            return null;
        }
        // The response of the logarithms grows like 1/ε where the cost is strictly convex, and not at all along a
        // ray on which it is linear. Too long a step does more harm than too short a one, and this power between
        // the two took the fewest sweeps.
        double gain = Math.cbrt(ratio);
        int[][] parents = bySupport(fine, input -> {
            int[] cells = fine.supports[input];
            for (Pooling pooling : poolings) {
                cells = pooling.parents(cells);
            }
            int[] atomAt = new int[sweep.problem.geometry().size()];
            for (int atom = 0; atom < base[input].length; atom++) {
                atomAt[inputs.supports[input][atom]] = atom;
            }
            return Arrays.stream(cells).map(cell -> atomAt[cell]).toArray();
        });
        return (state, image, progress) -> {
            double[] errors = new double[state.length];
            loop.machine
                    .workers()
                    .forEach(
                            state.length,
                            input -> errors[input] =
                                    perturb(input, fine.masses[input], parents[input], state[input], image[input]));
            double error = Arrays.stream(errors).max().orElseThrow();
            if (error > 0 && error < 1) {
                double[][] moved = Arrays.stream(base).map(double[]::clone).toArray(double[][]::new);
                loop.run(sweep, moved, new Goal(REDUCTION * error, MOST_ITERATIONS, task, progress, progress));
                double[][] sums = sums();
                loop.machine
                        .workers()
                        .forEach(
                                state.length,
                                input -> respond(
                                        gain, input, sums[input], fine.supports[input], poolings, image[input]));
            }
        };
    }

    /** Raises each coarse mass by the factor that the fine marginal lacks there, and returns the change in L1. */
    private double perturb(int input, double[] masses, int[] parents, double[] logV, double[] image) {
        double[] ratios = logV.clone();
        loop.machine.arithmetic().addScaled(-1, image, ratios, ratios.length);
        loop.machine.arithmetic().exp(ratios, 0, ratios, ratios.length);
        double[] wanted = new double[base[input].length];
        double[] had = new double[wanted.length];
        for (int atom = 0; atom < masses.length; atom++) {
            wanted[parents[atom]] += masses[atom];
            had[parents[atom]] += masses[atom] * ratios[atom];
        }
        double total = 0;
        for (int atom = 0; atom < wanted.length; atom++) {
            wanted[atom] = Math.max(
                    Double.MIN_NORMAL, baseMasses[input][atom] * (had[atom] > 0 ? wanted[atom] / had[atom] : 1));
            total += wanted[atom];
        }
        double change = 0;
        for (int atom = 0; atom < wanted.length; atom++) {
            inputs.masses[input][atom] = wanted[atom] / total;
            change += Math.abs(inputs.masses[input][atom] - baseMasses[input][atom]);
        }
        loop.machine.arithmetic().log(inputs.masses[input], 0, inputs.logMasses[input], wanted.length);
        return change;
    }

    /** v = a / Kᵀu, and the change in log Kᵀu is smooth enough to interpolate. */
    private void respond(double gain, int input, double[] sums, int[] support, List<Pooling> poolings, double[] image) {
        double[] change = new double[sweep.problem.geometry().size()];
        for (int k = 0; k < sums.length; k++) {
            change[nearby[input][k]] = gain * (sums[k] - baseSums[input][k]);
        }
        for (int level = poolings.size() - 1; level >= 0; level--) {
            change = poolings.get(level).interpolate(change);
        }
        for (int atom = 0; atom < support.length; atom++) {
            image[atom] -= change[support[atom]];
        }
    }
}
