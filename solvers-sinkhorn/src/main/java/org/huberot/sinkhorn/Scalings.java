package org.huberot.sinkhorn;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.apache.logging.log4j.LogManager;
import org.huberot.api.Context;
import org.huberot.api.Convergence;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Settings;

/** An entropic problem solved at its ε, reached through a falling sequence when ε is small. */
final class Scalings {

    static final List<Parameter<?>> PARAMETERS = List.of(
            Parameters.EPSILON,
            Parameters.ETA,
            Parameters.DEBIAS,
            Parameters.TOLERANCE,
            Parameters.MAX_ITERATIONS,
            ScalingLoop.ACCELERATION);

    static final String KERNEL = "kernel";

    private static final double STAGE_RATIO = 2;
    private static final double STAGE_TOLERANCE = 1e-4;

    /** Past this C/ε, rounding in the exponents exceeds any useful tolerance. */
    private static final double LARGEST_RANGE = 1e13;

    final Sweep sweep;
    /** log vᵢ on the support of each input. */
    final double[][] state;

    final Convergence convergence;

    private Scalings(Sweep sweep, double[][] state, Convergence convergence) {
        this.sweep = sweep;
        this.state = state;
        this.convergence = convergence;
    }

    static double epsilon(DoubleSupplier typicalCost, Settings settings) {
        Optional<Double> given = settings.find(Parameters.EPSILON);
        if (given.isPresent() && !settings.has(Parameters.ETA.name())) {
            return given.get();
        }
        double derived = settings.get(Parameters.ETA) * typicalCost.getAsDouble();
        // A result records both, so both may be given as long as they agree.
        if (Math.abs(given.orElse(derived) - derived) > 1e-9 * derived) {
            throw new InvalidInputException(
                    "give epsilon or eta, not both: here this eta means the epsilon " + derived);
        }
        return derived;
    }

    /**
     * Solves from a start.
     *
     * @param start log v for the final ε, with one more block when debiasing; overwritten
     */
    static Scalings solve(
            Marginals inputs,
            Center center,
            Geometry geometry,
            double epsilon,
            double[][] start,
            Machine machine,
            Context context) {
        double range = geometry.maxCost() / epsilon;
        if (!(range <= LARGEST_RANGE && epsilon >= Double.MIN_NORMAL)) {
            throw new InvalidInputException("epsilon " + epsilon + " is too small beside costs of up to "
                    + geometry.maxCost() + " for double precision; raise it, or use an exact solver");
        }
        double tolerance = context.settings().get(Parameters.TOLERANCE);
        int budget = context.settings().get(Parameters.MAX_ITERATIONS);
        boolean debiased = start.length > inputs.count();
        ScalingLoop loop = new ScalingLoop(machine, context);
        int stages = (int) Math.max(0, Math.ceil(Math.log(range / Kernel.PLAIN_RANGE) / Math.log(STAGE_RATIO)));
        stages = Math.min(stages, budget / 2);
        rescale(start, inputs, Math.pow(STAGE_RATIO, -stages));
        int used = 0;
        for (int stage = stages; ; stage--) {
            double current = epsilon * Math.pow(STAGE_RATIO, stage);
            Sweep sweep = new Sweep(inputs, center, debiased, geometry, current, machine);
            Convergence result = stage == 0
                    ? loop.run(sweep, start, tolerance, budget - used)
                    : loop.run(sweep, start, Math.max(tolerance, STAGE_TOLERANCE), (budget - used) / (stage + 1));
            used += result.iterations();
            // Not a static field, so that listing this solver's parameters does not start Log4j.
            LogManager.getLogger(Scalings.class)
                    .debug("epsilon {} on the {} kernel: {}", current, sweep.kernelName(), result);
            if (stage == 0) {
                return new Scalings(sweep, start, new Convergence(result.converged(), used, result.residual()));
            }
            rescale(start, inputs, STAGE_RATIO);
        }
    }

    /** Keeps the potentials ε log(v / a) as they are while ε is divided by the factor. */
    private static void rescale(double[][] state, Marginals inputs, double factor) {
        for (int input = 0; input < inputs.count(); input++) {
            double[] logMasses = inputs.logMasses[input];
            for (int atom = 0; atom < logMasses.length; atom++) {
                state[input][atom] += (factor - 1) * (state[input][atom] - logMasses[atom]);
            }
        }
    }

    /** The settings that a result records. */
    Settings used(double epsilon, Settings settings) {
        Settings used = settings.resolve(PARAMETERS);
        return (settings.has(Parameters.EPSILON.name()) && !settings.has(Parameters.ETA.name())
                        ? used.without(Parameters.ETA)
                        : used)
                .with(Parameters.EPSILON, epsilon)
                .with(KERNEL, sweep.kernelName());
    }
}
