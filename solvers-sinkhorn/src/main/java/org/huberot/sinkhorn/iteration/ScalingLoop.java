package org.huberot.sinkhorn.iteration;

import java.util.Optional;
import org.huberot.api.Context;
import org.huberot.api.Convergence;
import org.huberot.api.Heap;
import org.huberot.api.Measure;
import org.huberot.api.Parameter;
import org.huberot.api.Sample;
import org.huberot.api.SharedSupport;
import org.huberot.sinkhorn.arithmetic.Machine;
import org.huberot.sinkhorn.geometry.Geometry;
import org.huberot.sinkhorn.geometry.Marginals;
import org.jspecify.annotations.Nullable;

/** The one iteration loop: sweeps, accelerated and safeguarded, until the residual is small or the budget is spent. */
public final class ScalingLoop {
    /** Whether steps are extrapolated. */
    public enum Acceleration {
        ANDERSON,
        NONE
    }

    public static final Parameter<Acceleration> ACCELERATION = Parameter.choice(
                    "acceleration",
                    "How Sinkhorn's iteration is sped up; none is the plain iteration of the paper.",
                    Acceleration.class)
            .withDefault(Acceleration.ANDERSON);

    /** Improves on the plain step of a sweep. */
    public interface Correction {
        /** Changes the image of a state in place. The whole solve is at this progress. */
        void improve(double[][] state, double[][] image, double progress);
    }

    /** A correction is given up once the rejected steps exceed a quarter of all by this many. */
    private static final int SPARE_REJECTIONS = 4;

    /** A correction that has not led to the goal in this many iterations gains less than it costs. */
    private static final int MOST_CORRECTIONS = 300;

    private static final int REWEIGHING_PERIOD = 256;

    public final Machine machine;
    private final Context context;
    public final boolean accelerated;

    public ScalingLoop(Machine machine, Context context) {
        this.machine = machine;
        this.context = context;
        accelerated = context.settings().get(ACCELERATION) == Acceleration.ANDERSON;
    }

    /** Why the heap cannot hold the iteration for a barycenter of this sample, or nothing if it can. */
    public static Optional<String> refusal(Sample sample) {
        SharedSupport shared = SharedSupport.of(sample);
        Measure places = shared.places();
        double atoms = sample.measures().stream()
                .mapToDouble(measure -> measure.support().length)
                .sum();
        double doubles = atoms * (2 * Anderson.DEPTH + 10) + (3.0 * sample.size() + 10) * places.size();
        return Heap.refusal(
                Geometry.bytes(places, shared.points()) + Double.BYTES * doubles,
                "a barycenter of " + sample.size() + " inputs on " + places.size() + " points");
    }

    /** Iterates from {@code state}, which ends as the image of the last sweep.  */
    public Convergence run(Step step, double[][] state, Goal goal) {
        return run(step, state, goal, null);
    }

    /** The same with a correction to each step, which is given up if it does not help. */
    Convergence run(Step step, double[][] state, Goal goal, @Nullable Correction correction) {
        int rejected = 0;
        double tolerance = goal.tolerance();
        int budget = goal.budget();
        step.begin(tolerance, accelerated);
        double firstResidual = 0;
        double done = 0;
        double[][] image = Marginals.zerosLike(state);
        double[][] fallback = Marginals.zerosLike(state);
        double[][] importance = step.importance();
        Anderson anderson = new Anderson(importance, machine);
        TrustRegion region = new TrustRegion(importance, machine.arithmetic());
        boolean extrapolated = false;
        double best = Double.NEGATIVE_INFINITY;
        for (int iteration = 1; ; iteration++) {
            Step.Outcome outcome = step.apply(state, image);
            // Written so that a NaN from a wild extrapolation is rejected too.
            if (extrapolated && !(outcome.merit() >= best - outcome.slack() && outcome.residual() >= 0)) {
                region.narrow(state, fallback);
                copy(fallback, state);
                anderson.restart();
                extrapolated = false;
                rejected++;
                continue;
            }
            if (extrapolated) {
                region.widen();
            }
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
            if (step.importanceMoves() && (Integer.bitCount(iteration) == 1 || iteration % REWEIGHING_PERIOD == 0)) {
                anderson = new Anderson(step.importance(), machine);
            }
            // The last sweep is a plain one, so that it cannot be rejected.
            if (accelerated && iteration + 1 < budget) {
                copy(image, fallback);
                if (correction != null
                        && (rejected >= SPARE_REJECTIONS + iteration / 4 || iteration > MOST_CORRECTIONS)) {
                    correction = null;
                    anderson.restart();
                }
                if (correction != null) {
                    correction.improve(state, image, goal.fraction(done));
                }
                extrapolated = anderson.advance(state, image) || correction != null;
                region.shorten(state, fallback);
            } else {
                copy(image, state);
                extrapolated = false;
            }
        }
    }

    private static void copy(double[][] from, double[][] to) {
        for (int block = 0; block < from.length; block++) {
            System.arraycopy(from[block], 0, to[block], 0, from[block].length);
        }
    }
}
