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

    /** The entries above which a state is large. */
    private static final int LARGE = 1 << 20;

    /** Corrected steps get a history after all if they have not led to the goal in this many iterations, three times the usual number. */
    private static final int MOST_WITHOUT_HISTORY = 30;

    // For each atom: its mass, the logarithm of that, the state and its image; and at most its place and a kernel's
    // indices.
    private static final int BYTES_OF_NUMBERS = 4 * Double.BYTES;
    private static final int BYTES_OF_INDICES = 4 * Integer.BYTES;

    /** For each atom of the coarsest grid: those numbers, log u, and what a correction keeps of the solution. */
    private static final int BYTES_OF_COARSEST = 8 * Double.BYTES;

    /**
     * The most room for what sweeps discard. A heap of which over two thirds are alive is collected in full whenever the rest fills
     * up, which is often if that is small.
     */
    private static final int MOST_GARBAGE = 64 << 20;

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
        return refusal(sample, false);
    }

    /** The same for a solve whose steps may be corrected from a coarser grid. */
    public static Optional<String> refusal(Sample sample, boolean corrected) {
        return refusal(sample, corrected, 0);
    }

    /** The same beside so many more numbers for each input at each place. */
    public static Optional<String> refusal(Sample sample, boolean corrected, int more) {
        SharedSupport shared = SharedSupport.of(sample);
        Measure places = shared.places();
        double atoms = sample.measures().stream()
                .mapToDouble(measure -> measure.support().length)
                .sum();
        int inputs = sample.size();
        double cells = (double) inputs * places.size();
        double held = atoms * (BYTES_OF_NUMBERS + (atoms < cells ? BYTES_OF_INDICES : 0))
                + Double.BYTES * ((1 + more) * cells + 10.0 * places.size());
        double running = corrected && sparesHistory(inputs, atoms) ? 0 : Anderson.bytes(inputs, atoms);
        if (corrected) {
            running += Double.BYTES * atoms + BYTES_OF_COARSEST * atoms / 4 + Anderson.bytes(inputs, atoms / 4);
        }
        // The potentials of the result, and their copy, come once the loop has let go of its arrays.
        double bytes = held + Math.max(running, 2 * Double.BYTES * cells);
        return Heap.refusal(
                Geometry.bytes(places, shared.points()) + bytes,
                Double.BYTES
                                * sample.measures().stream()
                                        .mapToDouble(Measure::size)
                                        .sum()
                        + Math.min(MOST_GARBAGE, bytes / 2),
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
        Importance importance = step.importance();
        boolean spared = correction != null && sparesHistory(state.length, importance.entries());
        Anderson anderson = spared ? null : new Anderson(importance, machine);
        // The plain step, which without a correction is the image that Anderson keeps anyway.
        double[][] fallback = correction == null && anderson != null ? anderson.lastImage : Marginals.zerosLike(state);
        TrustRegion region = new TrustRegion(importance.masses, machine.arithmetic());
        boolean extrapolated = false;
        double best = Double.NEGATIVE_INFINITY;
        for (int iteration = 1; ; iteration++) {
            Step.Outcome outcome = step.apply(state, image);
            // Written so that a NaN from a wild extrapolation is rejected too.
            if (extrapolated && !(outcome.merit() >= best - outcome.slack() && outcome.residual() >= 0)) {
                region.narrow(state, fallback);
                copy(fallback, state);
                if (anderson != null) {
                    anderson.restart();
                }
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
            // The last sweep is a plain one, so that it cannot be rejected.
            if (accelerated && iteration + 1 < budget) {
                if (correction != null
                        && (rejected >= SPARE_REJECTIONS + iteration / 4 || iteration > MOST_CORRECTIONS)) {
                    correction = null;
                    anderson = new Anderson(importance, machine);
                    fallback = anderson.lastImage;
                } else if (anderson == null && iteration > MOST_WITHOUT_HISTORY) {
                    anderson = new Anderson(importance, machine);
                }
                extrapolated = correction != null;
                if (correction != null) {
                    copy(image, fallback);
                    correction.improve(state, image, goal.fraction(done));
                }
                if (anderson == null) {
                    copy(image, state);
                } else if (anderson.advance(state, image)) {
                    extrapolated = true;
                }
                region.shorten(state, fallback);
            } else {
                copy(image, state);
                extrapolated = false;
            }
        }
    }

    /**
     * Whether corrected steps begin without Anderson's history. On many large inputs the history would save only about
     * one sweep in nine, and take half of the memory.
     */
    private static boolean sparesHistory(int inputs, double entries) {
        return entries > LARGE && Anderson.depth(inputs, entries) < Anderson.DEPTH;
    }

    private static void copy(double[][] from, double[][] to) {
        for (int block = 0; block < from.length; block++) {
            System.arraycopy(from[block], 0, to[block], 0, from[block].length);
        }
    }
}
