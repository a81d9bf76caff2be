package org.huberot.sinkhorn.iteration;

import org.huberot.api.Parameters;
import org.huberot.api.Settings;

/**
 * When a part of a solve stops, and which stretch of the whole solve's progress it covers.
 *
 * @param budget the most iterations, at least one
 */
public record Goal(double tolerance, int budget, String task, double from, double to) {
    public static Goal of(Settings settings) {
        return new Goal(settings.get(Parameters.TOLERANCE), settings.get(Parameters.MAX_ITERATIONS), "Sinkhorn", 0, 1);
    }

    /** The goal of a rougher solve that comes first and takes about this share of the time. */
    Goal prelude(double roughTolerance, int roughBudget, double share) {
        return new Goal(Math.max(tolerance, roughTolerance), roughBudget, task, from, fraction(share));
    }

    /** What is left after a prelude that made so many iterations. */
    Goal after(Goal prelude, int iterations) {
        return new Goal(tolerance, budget - iterations, task, prelude.to, to);
    }

    /** The progress of the whole when this share of the part is done. */
    public double fraction(double share) {
        return from + (to - from) * Math.max(0, Math.min(1, share));
    }
}
