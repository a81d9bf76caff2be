package org.huberot.sinkhorn.sharp;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.logging.log4j.LogManager;
import org.huberot.api.Barycenter;
import org.huberot.api.BarycenterProblem;
import org.huberot.api.Context;
import org.huberot.api.Convergence;
import org.huberot.api.GridMeasure;
import org.huberot.api.Measure;
import org.huberot.api.Parameters;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.SharedSupport;
import org.huberot.sinkhorn.arithmetic.Arithmetic;
import org.huberot.sinkhorn.arithmetic.Machine;
import org.huberot.sinkhorn.arithmetic.Workers;
import org.huberot.sinkhorn.geometry.Geometry;
import org.huberot.sinkhorn.geometry.Marginals;
import org.huberot.sinkhorn.geometry.PooledScale;
import org.huberot.sinkhorn.iteration.Goal;
import org.huberot.sinkhorn.iteration.ScalingLoop;
import org.huberot.sinkhorn.iteration.Scalings;
import org.huberot.sinkhorn.iteration.Smoothed;
import org.huberot.sinkhorn.iteration.Sweep;
import org.huberot.sinkhorn.kernel.CTransform;
import org.huberot.sinkhorn.multiscale.Pyramid;
import org.jspecify.annotations.Nullable;

/**
 * One run of the sharp solver: ε is halved until the best center so far is within the gap of the best lower bound.
 *
 * <p>An earlier center on the same places counts as a candidate, and stays while it is within the gap. So an estimator that reweights
 * its inputs comes to rest, instead of chasing the differences that the gap allows.
 */
public final class Sharpening {
    private static final double FIRST_TOLERANCE = 1e-4;
    private static final double LEAST_TOLERANCE = 1e-12;

    /** Near a small gap, a stage is solved to this share of it. */
    private static final double TOLERANCE_PER_GAP = 0.3;

    /** The bounds hold whether or not a stage converged, and going on to the next gains more than waiting. */
    private static final int LONGEST_STAGE = 5000;

    /** The gap is about this many times η. */
    private static final double GAP_PER_ETA = 8;

    /** A stage should halve the gap. One that leaves more than this share was not solved closely enough. */
    private static final double STALL = 0.75;

    /** Exact transport is tried once the entropic plans' own cost is within this many gaps of the lower bound. */
    private static final double PROMISING = 1.5;

    /**
     * Far outliers can make up nearly all of the objective, and a share of that would say little about the center. So the search goes on until the bounds are also within the gap of
     * this share of the typical cost.
     */
    private static final double ORDINARY = 0.1;

    private static final int MOST_ROUNDS = 8;

    /** The first ε may be this many times smaller than what the next coarser grid resolves. */
    private static final double GUIDED = 8;

    /** Dropping the traces of a center may change its objective by this share of the gap. */
    private static final double TRACES = 0.01;

    private final BarycenterProblem problem;
    private final double target;
    private final Context context;
    private final SharedSupport shared;
    private final Marginals inputs;
    private final int budget;
    private @Nullable ExactObjective best;
    private double ordinary;
    private double lower;
    private double[][] duals;

    public Sharpening(BarycenterProblem problem, double target, Context context) {
        this.problem = problem;
        this.target = target;
        this.context = context;
        shared = SharedSupport.of(problem.sample());
        inputs = Marginals.of(problem.sample(), shared);
        budget = context.settings().get(Parameters.MAX_ITERATIONS);
        duals = Marginals.zerosLike(inputs.masses);
    }

    public Measure center() {
        return Objects.requireNonNull(best).center();
    }

    public double objective() {
        return Objects.requireNonNull(best).value();
    }

    /** The potentials that prove the lower bound. */
    public double[][] potentials() {
        return Marginals.potentials(problem.sample(), duals, 1);
    }

    /** The residual is the certified gap. */
    public Convergence run() {
        if (shared.holdsInputs()
                && IntStream.range(1, inputs.count()).allMatch(input -> Arrays.equals(placed(input), placed(0)))) {
            best = new ExactObjective(shared.measure(placed(0)), 0, true);
            return Convergence.EXACT;
        }
        problem.start().map(Barycenter::center).filter(this::isOnPlaces).ifPresent(this::offer);
        try (Workers workers = new Workers(context.settings().threads())) {
            int iterations = descend(workers);
            return new Convergence(
                    gap() <= target && Objects.requireNonNull(best).converged(), iterations, gap());
        }
    }

    private int descend(Workers workers) {
        double tolerance = FIRST_TOLERANCE;
        ScalingLoop loop = loop(tolerance, workers);
        Goal goal = new Goal(tolerance, budget, "sharpening", 0, 0.1);
        Scalings solved = Pyramid.solve(first(), goal, loop).finest();
        CTransform transform = new CTransform(solved.sweep.problem.geometry(), Arithmetic.BEST);
        for (double before = Double.POSITIVE_INFINITY; ; ) {
            Smoothed stage = solved.sweep.problem;
            double planCost = solved.sweep.transportCost(solved.state);
            raiseLowerBound(new DualBound(solved, transform, loop.machine), planCost, goal);
            double estimate = shortfall(planCost);
            int used = solved.convergence.iterations();
            boolean last = used >= budget || stage.range() * Scalings.STAGE_RATIO > Scalings.LARGEST_RANGE;
            if (shortfall() > target && (last || estimate <= PROMISING * target)) {
                offer(withoutTraces(stage, planCost));
            }
            LogManager.getLogger(Sharpening.class)
                    .debug(
                            "epsilon {}: lower bound {}, estimated gap {}, certified gap {}",
                            stage.epsilon(),
                            lower,
                            estimate,
                            gap());
            if (last || shortfall() <= target) {
                return used;
            }
            double now = estimate <= PROMISING * target ? shortfall() : estimate;
            tolerance = Math.max(
                    LEAST_TOLERANCE,
                    Math.min(TOLERANCE_PER_GAP * now, now > STALL * before ? tolerance / 2 : tolerance));
            before = now;
            double stagesLeft = Math.max(1, Math.log(now / target) / Math.log(Scalings.STAGE_RATIO));
            goal = new Goal(
                    tolerance,
                    Math.min(budget - used, LONGEST_STAGE),
                    goal.task(),
                    goal.to(),
                    goal.to() + (1 - goal.to()) / (stagesLeft + 1));
            loop = loop(tolerance, workers);
            Scalings.rescale(solved.state, inputs, Scalings.STAGE_RATIO);
            Sweep sweep = new Sweep(stage.withEpsilon(stage.epsilon() / Scalings.STAGE_RATIO), false, loop.machine);
            solved = Scalings.run(sweep, solved.state, goal, used, loop);
        }
    }

    /** The default ε, or a smaller one that the gap will need anyway and that a coarser grid still leads to. */
    private Smoothed first() {
        Geometry geometry = Geometry.between(shared.places(), shared.points(), problem.cost());
        double typical = PooledScale.typicalCost(problem.sample(), geometry, shared.places(), inputs);
        ordinary = ORDINARY * typical;
        Smoothed first = Smoothed.free(
                inputs,
                geometry,
                Math.max(Settings.NONE.get(Parameters.ETA) * typical, 2 * geometry.maxCost() / Scalings.LARGEST_RANGE));
        while (GAP_PER_ETA * first.epsilon() > Scalings.STAGE_RATIO * target * typical
                && Pyramid.reaches(first.withEpsilon(first.epsilon() / Scalings.STAGE_RATIO), GUIDED)) {
            first = first.withEpsilon(first.epsilon() / Scalings.STAGE_RATIO);
        }
        return first;
    }

    /** The bounds do not rest on the products, so these need only be as exact as the stage. */
    private ScalingLoop loop(double tolerance, Workers workers) {
        return new ScalingLoop(
                new Machine(Arithmetic.BEST, workers, 1e-3 * tolerance), context.withSettings(Settings.NONE));
    }

    /** Further rounds are made only near the goal, and only while they close a fair part of what is missing. */
    private void raiseLowerBound(DualBound dual, double planCost, Goal reached) {
        double bound = dual.improve();
        for (int round = 1;
                round < MOST_ROUNDS && planCost - bound <= 4 * PROMISING * target * Math.min(planCost, ordinary);
                round++) {
            context.progress(reached.task(), reached.to());
            double before = bound;
            bound = dual.improve();
            if (bound - before <= 0.03 * (planCost - bound)) {
                break;
            }
        }
        if (bound > lower) {
            lower = bound;
            duals = dual.potentials;
        }
    }

    private Measure withoutTraces(Smoothed stage, double planCost) {
        double[] masses = stage.center().masses;
        double trace = TRACES
                * target
                * Math.min(1, Math.min(planCost, ordinary) / stage.geometry().maxCost())
                / masses.length;
        return shared.measure(
                Arrays.stream(masses).map(mass -> mass < trace ? 0 : mass).toArray());
    }

    private void offer(Measure center) {
        ExactObjective candidate = ExactObjective.of(center, problem, context);
        best = best == null || candidate.value() < best.value() ? candidate : best;
    }

    private double gap() {
        return best == null ? 1 : best.value() <= lower ? 0 : 1 - lower / best.value();
    }

    /** Like the gap, but relative to no more than an ordinary objective. */
    private double shortfall() {
        return best == null ? Double.POSITIVE_INFINITY : shortfall(best.value());
    }

    private double shortfall(double upper) {
        return upper <= lower ? 0 : (upper - lower) / Math.min(upper, ordinary);
    }

    /** The masses of an input at all places. */
    private double[] placed(int input) {
        double[] masses = new double[shared.places().size()];
        for (int atom = 0; atom < inputs.supports[input].length; atom++) {
            masses[inputs.supports[input][atom]] += inputs.masses[input][atom];
        }
        return masses;
    }

    private boolean isOnPlaces(Measure center) {
        if (shared.places() instanceof GridMeasure cells) {
            return center instanceof GridMeasure other && other.grid().equals(cells.grid());
        }
        if (!center.isEuclidean()) {
            return Arrays.deepEquals(center.points(), shared.places().points());
        }
        return center.getClass() == problem.sample().measure(0).getClass()
                && center.dimension() == shared.places().dimension()
                && SharedSupport.of(Sample.of(shared.places(), PointCloud.fromSamples(center.points())))
                                .places()
                                .size()
                        == shared.places().size();
    }
}
