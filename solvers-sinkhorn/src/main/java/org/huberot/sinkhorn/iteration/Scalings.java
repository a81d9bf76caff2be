package org.huberot.sinkhorn.iteration;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.DoubleSupplier;
import org.apache.logging.log4j.LogManager;
import org.huberot.api.Context;
import org.huberot.api.Convergence;
import org.huberot.api.Diagnostic;
import org.huberot.api.Facts;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Settings;
import org.huberot.sinkhorn.geometry.Marginals;
import org.huberot.sinkhorn.kernel.Kernel;
import org.jspecify.annotations.Nullable;

/** An entropic problem solved at its ε, with the ways to get there: from a start, a larger ε or a coarser grid. */
public final class Scalings {
    public static final List<Parameter<?>> PARAMETERS = List.of(
            Parameters.EPSILON,
            Parameters.ETA,
            Parameters.DEBIAS,
            Parameters.TOLERANCE,
            Parameters.MAX_ITERATIONS,
            ScalingLoop.ACCELERATION);

    /** Each stage divides ε by this. */
    public static final double STAGE_RATIO = 2;

    /** Past this C/ε, rounding in the exponents exceeds any useful tolerance. */
    public static final double LARGEST_RANGE = 1e13;

    private static final double STAGE_TOLERANCE = 1e-4;

    public final Sweep sweep;

    /** log vᵢ on the support of each input. */
    public final double[][] state;

    /** With the iterations of all stages on its grid. */
    public final Convergence convergence;

    private Scalings(Sweep sweep, double[][] state, Convergence convergence) {
        this.sweep = sweep;
        this.state = state;
        this.convergence = convergence;
    }

    public static double epsilon(DoubleSupplier typicalCost, Context context) {
        Settings settings = context.settings();
        Optional<Double> given = settings.find(Parameters.EPSILON);
        if (given.isPresent() && !settings.has(Parameters.ETA.name())) {
            return given.get();
        }
        double derived = settings.get(Parameters.ETA) * typicalCost.getAsDouble();
        // A result records both, so both may be given as long as they agree.
        if (!(Math.abs(given.orElse(derived) - derived) > 1e-9 * derived)) {
            return derived;
        }
        if (settings.changes(Parameters.ETA)) {
            throw new InvalidInputException(
                    "give `--epsilon` or `--eta`, not both: here this eta means the epsilon " + derived);
        }
        context.warnIfGiven(Parameters.ETA, "beside `--epsilon`");
        return given.orElseThrow();
    }

    /**
     * Solves from a start, through a falling sequence of ε if that is small.
     *
     * @param start log v for the final ε; overwritten
     */
    public static Scalings solve(Smoothed problem, double[][] start, Goal goal, ScalingLoop loop) {
        return solve(problem, false, start, goal, loop);
    }

    /** The same, for a barycenter that may be debiased. */
    public static Scalings solve(Smoothed problem, boolean debiased, double[][] start, Goal goal, ScalingLoop loop) {
        int stages = stages(problem.range() / Kernel.PLAIN_RANGE, goal);
        rescale(start, problem.inputs(), Math.pow(STAGE_RATIO, -stages));
        Sweep first = new Sweep(
                problem.withEpsilon(problem.epsilon() * Math.pow(STAGE_RATIO, stages)), debiased, loop.machine);
        return descend(first, stages, start, goal, loop, epsilon -> null);
    }

    /** How many stages it takes to divide ε by this ratio, as far as the budget allows. */
    public static int stages(double ratio, Goal goal) {
        return Math.min(goal.budget() / 2, (int) Math.max(0, Math.ceil(Math.log(ratio) / Math.log(STAGE_RATIO))));
    }

    /**
     * Iterates at the ε of the first sweep, and then through so many further stages.
     *
     * @param start log v for the first ε; overwritten
     * @param corrections the correction at each ε, if there is one
     */
    public static Scalings descend(
            Sweep first,
            int stages,
            double[][] start,
            Goal goal,
            ScalingLoop loop,
            DoubleFunction<ScalingLoop.@Nullable Correction> corrections) {
        Sweep sweep = first;
        Goal left = goal;
        for (int stage = stages; stage > 0; stage--) {
            double epsilon = sweep.problem.epsilon();
            Goal rough = left.prelude(STAGE_TOLERANCE, left.budget() / (stage + 1), 1.0 / (stage + 3));
            Scalings solved = of(sweep, start, loop.run(sweep, start, rough, corrections.apply(epsilon)), 0);
            left = left.after(rough, solved.convergence.iterations());
            rescale(start, sweep.problem.inputs(), STAGE_RATIO);
            sweep = new Sweep(sweep.problem.withEpsilon(epsilon / STAGE_RATIO), sweep.isDebiased(), loop.machine);
        }
        Convergence result = loop.run(sweep, start, left, corrections.apply(sweep.problem.epsilon()));
        return of(sweep, start, result, goal.budget() - left.budget());
    }

    /** Iterates at one ε on one grid, after so many iterations elsewhere. */
    public static Scalings run(Sweep sweep, double[][] start, Goal goal, int earlier, ScalingLoop loop) {
        return of(sweep, start, loop.run(sweep, start, goal), earlier);
    }

    private static Scalings of(Sweep sweep, double[][] start, Convergence result, int earlier) {
        // Not a static field, so that listing this solver's parameters does not start Log4j.
        LogManager.getLogger(Scalings.class)
                .debug(
                        "epsilon {} at {} places on the {} kernel: {}",
                        sweep.problem.epsilon(),
                        sweep.problem.geometry().size(),
                        sweep.kernelName(),
                        result);
        return new Scalings(
                sweep, start, new Convergence(result.converged(), earlier + result.iterations(), result.residual()));
    }

    /** Keeps the potentials ε log(v / a) as they are while ε is divided by the factor. */
    public static void rescale(double[][] state, Marginals inputs, double factor) {
        for (int input = 0; input < inputs.count(); input++) {
            double[] logMasses = inputs.logMasses[input];
            for (int atom = 0; atom < logMasses.length; atom++) {
                state[input][atom] += (factor - 1) * (state[input][atom] - logMasses[atom]);
            }
        }
    }

    /** The settings that a result records, beside its {@link #facts}. */
    public static Settings used(Settings settings) {
        Settings used = settings.resolve(PARAMETERS);
        return settings.has(Parameters.EPSILON.name()) && !settings.has(Parameters.ETA.name())
                ? used.without(Parameters.ETA)
                : used;
    }

    /** What a result says of its smoothing. */
    public Facts facts(double epsilon, double blur) {
        return Facts.NONE.withEpsilon(epsilon).with(Diagnostic.BLUR, blur).with(Diagnostic.KERNEL, sweep.kernelName());
    }
}
