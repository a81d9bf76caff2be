package org.huberot.sinkhorn;

import org.huberot.api.Context;
import org.huberot.api.Convergence;
import org.huberot.api.Parameter;
import org.jspecify.annotations.Nullable;

/** The one iteration loop: sweeps, accelerated and safeguarded, until the residual is small or the budget is spent. */
final class ScalingLoop {
    /** Whether steps are extrapolated. */
    enum Acceleration {
        ANDERSON,
        NONE
    }

    static final Parameter<Acceleration> ACCELERATION = Parameter.choice(
                    "acceleration",
                    "How Sinkhorn's iteration is sped up; none is the plain iteration of the paper.",
                    Acceleration.class)
            .withDefault(Acceleration.ANDERSON);

    /** Improves on the plain step of a sweep. */
    interface Correction {
        /** Changes the image of a state in place. The whole solve is at this progress. */
        void improve(double[][] state, double[][] image, double progress);
    }

    private static final int MOST_REJECTIONS = 4;
    private static final int REWEIGHING_PERIOD = 256;

    /**
     * How far an extrapolation may move any log v; the radius shrinks after a rejected one. Without it, a step that
     * raises the dual can throw a weakly coupled part so far that plain steps never bring it back.
     */
    private static final double WIDEST_RADIUS = 50;

    final Machine machine;
    private final Context context;
    final boolean accelerated;

    ScalingLoop(Machine machine, Context context) {
        this.machine = machine;
        this.context = context;
        accelerated = context.settings().get(ACCELERATION) == Acceleration.ANDERSON;
    }

    /** Iterates from {@code state}, which ends as the image of the last sweep.  */
    Convergence run(Sweep sweep, double[][] state, Goal goal) {
        return run(sweep, state, goal, null);
    }

    /** The same with a correction to each step, which is given up once a few steps have been rejected. */
    Convergence run(Sweep sweep, double[][] state, Goal goal, @Nullable Correction correction) {
        int rejected = 0;
        double tolerance = goal.tolerance();
        int budget = goal.budget();
        double firstResidual = 0;
        double done = 0;
        double[][] image = Marginals.zerosLike(state);
        double[][] fallback = Marginals.zerosLike(state);
        Anderson anderson = new Anderson(sweep.importance(), machine);
        boolean extrapolated = false;
        double radius = WIDEST_RADIUS;
        double best = Double.NEGATIVE_INFINITY;
        for (int iteration = 1; ; iteration++) {
            Sweep.Outcome outcome = sweep.apply(state, image);
            // Written so that a NaN from a wild extrapolation is rejected too.
            if (extrapolated && !(outcome.merit() >= best - outcome.slack() && outcome.residual() >= 0)) {
                radius = Math.max(1, Math.min(radius, reach(state, fallback)) / 4);
                copy(fallback, state);
                anderson.restart();
                extrapolated = false;
                rejected++;
                continue;
            }
            radius = extrapolated ? Math.min(WIDEST_RADIUS, 2 * radius) : radius;
            boolean converged = outcome.residual() <= tolerance;
            if (converged || iteration >= budget) {
                copy(image, state);
                return new Convergence(converged, iteration, outcome.residual());
            }
            // The residual falls about geometrically. The first one holds the whole center as its change, so the second
            // is the yardstick.
            if (iteration <= 2) {
                firstResidual = outcome.residual();
            } else {
                done = Math.max(
                        done, Math.log(firstResidual / outcome.residual()) / Math.log(firstResidual / tolerance));
            }
            context.progress(goal.task(), goal.fraction(done));
            best = extrapolated ? Math.max(best, outcome.merit()) : outcome.merit();
            // With debiasing the masses that weigh the residuals move, most of all at the start.
            if (sweep.isDebiased() && (Integer.bitCount(iteration) == 1 || iteration % REWEIGHING_PERIOD == 0)) {
                anderson = new Anderson(sweep.importance(), machine);
            }
            // The last sweep is a plain one, so that it cannot be rejected.
            if (accelerated && iteration + 1 < budget) {
                copy(image, fallback);
                boolean corrected = false;
                if (correction != null && rejected < MOST_REJECTIONS) {
                    correction.improve(state, image, goal.fraction(done));
                    corrected = true;
                }
                extrapolated = anderson.advance(state, image) || corrected;
                shorten(state, fallback, radius);
            } else {
                copy(image, state);
                extrapolated = false;
            }
        }
    }

    /** Pulls a proposal back toward the plain step until no entry is farther from it than the radius. */
    private static void shorten(double[][] proposal, double[][] plain, double radius) {
        double share = radius / reach(proposal, plain);
        for (int block = 0; block < plain.length && share < 1; block++) {
            for (int i = 0; i < plain[block].length; i++) {
                proposal[block][i] = plain[block][i] + share * (proposal[block][i] - plain[block][i]);
            }
        }
    }

    private static double reach(double[][] proposal, double[][] plain) {
        double reach = 0;
        for (int block = 0; block < plain.length; block++) {
            for (int i = 0; i < plain[block].length; i++) {
                double gap = Math.abs(proposal[block][i] - plain[block][i]);
                if (gap > reach) {
                    reach = gap;
                }
            }
        }
        return reach;
    }

    private static void copy(double[][] from, double[][] to) {
        for (int block = 0; block < from.length; block++) {
            System.arraycopy(from[block], 0, to[block], 0, from[block].length);
        }
    }
}
