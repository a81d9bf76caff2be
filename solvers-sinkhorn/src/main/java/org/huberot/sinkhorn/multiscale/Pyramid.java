package org.huberot.sinkhorn.multiscale;

import java.util.ArrayList;
import java.util.List;
import org.huberot.api.GridMeasure;
import org.huberot.api.Measure;
import org.huberot.sinkhorn.geometry.GridGeometry;
import org.huberot.sinkhorn.geometry.Marginals;
import org.huberot.sinkhorn.iteration.Goal;
import org.huberot.sinkhorn.iteration.ScalingLoop;
import org.huberot.sinkhorn.iteration.Scalings;
import org.huberot.sinkhorn.iteration.Smoothed;
import org.huberot.sinkhorn.iteration.Sweep;

/**
 * A barycenter on a large grid, solved from coarse to fine.
 *
 * <p>The iteration is slow to move mass over long distances, and a pooled grid does that part at a fraction of the work. Its log u
 * is smooth, so it interpolates well. A pooled grid too coarse to resolve the kernel is given a larger ε, since the potentials ε log u change little with it.
 *
 * @param coarsest the solution on the smallest grid that has the ε of the finest
 */
public record Pyramid(Scalings finest, Scalings coarsest) {
    /** A grid of at most this many cells is not pooled. */
    private static final int SMALL = 2048;

    /** Nor is one with at most this share of a volume's cells, which usually takes two poolings. At 64³ a third raised the fine sweeps from 8 to 14. */
    private static final double CHEAP_SHARE = 1.0 / 48;

    /** A pooled grid still resolves the kernel if a move by two of its cells costs at most this many ε. */
    private static final double RESOLVED = 8;

    /** A finer grid begins at an ε that is at most this many times smaller, and goes on in stages. */
    private static final double WIDEST_STEP = 4;

    private static final double COARSE_TOLERANCE = 1e-4;

    /** About the share of the time that all coarser grids take. */
    private static final double COARSE_SHARE = 0.25;

    /** Whether a coarser grid would help. */
    public static boolean suits(Smoothed problem) {
        return problem.geometry() instanceof GridGeometry grid && grid.size() > SMALL;
    }

    /** The same, from the places of the center alone. */
    public static boolean suits(Measure places) {
        return places instanceof GridMeasure && places.size() > SMALL;
    }

    /** Whether the problem has a coarser grid, and that needs at most this many times its ε. */
    public static boolean reaches(Smoothed problem, double ratio) {
        return suits(problem) && pooledEpsilon(problem) <= ratio * problem.epsilon();
    }

    /** The smallest grid gives the corrections, and the finer it is the better they are. */
    private static boolean isCheap(Smoothed level, Smoothed finest) {
        return ((GridGeometry) finest.geometry()).shape().length > 2
                && level.geometry().size() <= CHEAP_SHARE * finest.geometry().size();
    }

    private static double pooledEpsilon(Smoothed problem) {
        return Math.max(problem.epsilon(), ((GridGeometry) problem.geometry()).axisCost(4) / RESOLVED);
    }

    public static Pyramid solve(Smoothed problem, Goal goal, ScalingLoop loop) {
        List<Smoothed> levels = new ArrayList<>(List.of(problem));
        List<Pooling> poolings = new ArrayList<>();
        for (Smoothed level = problem; suits(level) && !isCheap(level, problem); levels.add(level)) {
            GridGeometry grid = (GridGeometry) level.geometry();
            Pooling pooling = new Pooling(grid.grid());
            poolings.add(pooling);
            level = Smoothed.free(pooling.pool(level.inputs()), grid.on(pooling.coarse), pooledEpsilon(level));
        }
        int depth = poolings.size();
        Smoothed least = levels.get(depth);
        Scalings solved =
                Scalings.solve(least, Marginals.zerosLike(least.inputs().masses), stretch(goal, depth, depth), loop);
        if (depth == 0) {
            return flat(solved);
        }
        CoarseCorrection correction = new CoarseCorrection(solved, problem.inputs(), poolings, loop);
        Scalings coarsest = solved;
        for (int level = depth - 1; level >= 0; level--) {
            solved = refine(
                    levels.get(level),
                    solved.sweep,
                    poolings.subList(level, depth),
                    correction,
                    stretch(goal, level, depth),
                    loop);
            if (coarsest.sweep.problem.epsilon() > problem.epsilon()) {
                coarsest = solved;
            }
        }
        return new Pyramid(solved, coarsest);
    }

    /** Solves on one grid from the last sweep on the grid below. The poolings lead from here to the smallest. */
    private static Scalings refine(
            Smoothed problem,
            Sweep below,
            List<Pooling> poolings,
            CoarseCorrection correction,
            Goal goal,
            ScalingLoop loop) {
        int stages = Scalings.stages(below.problem.epsilon() / problem.epsilon() / WIDEST_STEP, goal);
        double first = problem.epsilon() * Math.pow(Scalings.STAGE_RATIO, stages);
        Sweep sweep = new Sweep(problem.withEpsilon(first), false, loop.machine);
        double[][] state = Marginals.zerosLike(problem.inputs().masses);
        loop.machine.workers().forEachNested(state.length, input -> {
            double[] logU = new double[below.logU(input).length];
            loop.machine.arithmetic().addScaled(below.problem.epsilon() / first, below.logU(input), logU, logU.length);
            sweep.fit(input, poolings.get(0).interpolate(logU), state[input]);
        });
        return Scalings.descend(
                sweep,
                stages,
                state,
                goal,
                loop,
                epsilon -> correction.of(problem.inputs(), epsilon, poolings, goal.task()));
    }

    /** The goal on the grid that is pooled so many times. Each grid takes a few times as long as the one below. */
    private static Goal stretch(Goal goal, int level, int depth) {
        return new Goal(
                level == 0 ? goal.tolerance() : Math.max(goal.tolerance(), COARSE_TOLERANCE),
                goal.budget(),
                goal.task(),
                goal.fraction(level == depth ? 0 : Math.pow(COARSE_SHARE, level + 1)),
                goal.fraction(Math.pow(COARSE_SHARE, level)));
    }

    public static Pyramid flat(Scalings solved) {
        return new Pyramid(solved, solved);
    }
}
