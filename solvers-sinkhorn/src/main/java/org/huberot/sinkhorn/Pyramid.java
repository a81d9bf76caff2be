package org.huberot.sinkhorn;

import java.util.ArrayList;
import java.util.List;

/**
 * A barycenter on a large grid, solved from coarse to fine at one ε.
 *
 * <p>The iteration is slow to move mass over long distances, and a pooled grid does that part at a fraction of the work. Its log u
 * is smooth, so it interpolates well.
 *
 * @param coarsest the solution on the smallest grid, which is the finest if the problem was not pooled
 */
record Pyramid(Scalings finest, Scalings coarsest) {
    /** A grid of at most this many cells is not pooled. */
    private static final int SMALL = 2048;

    /** A pooled grid still resolves the kernel if a move by two of its cells costs at most this many ε. */
    private static final double RESOLVED = 16;

    private static final double COARSE_TOLERANCE = 1e-4;

    /** About the share of the time that all coarser grids take. */
    private static final double COARSE_SHARE = 0.25;

    /** Whether a coarser grid would help. */
    static boolean suits(Smoothed problem) {
        return problem.geometry() instanceof GridGeometry grid
                && grid.size() > SMALL
                && grid.axisCost(4) <= RESOLVED * problem.epsilon();
    }

    static Pyramid solve(Smoothed problem, Goal goal, ScalingLoop loop) {
        List<Smoothed> levels = new ArrayList<>(List.of(problem));
        List<Pooling> poolings = new ArrayList<>();
        for (Smoothed level = problem; suits(level); levels.add(level)) {
            GridGeometry grid = (GridGeometry) level.geometry();
            Pooling pooling = new Pooling(grid.grid());
            poolings.add(pooling);
            level = Smoothed.free(pooling.pool(level.inputs()), grid.on(pooling.coarse), level.epsilon());
        }
        int depth = poolings.size();
        Smoothed least = levels.get(depth);
        Scalings coarsest =
                Scalings.solve(least, Marginals.zerosLike(least.inputs().masses), stretch(goal, depth, depth), loop);
        if (depth == 0) {
            return flat(coarsest);
        }
        CoarseCorrection correction = new CoarseCorrection(coarsest, loop);
        Scalings solved = coarsest;
        for (int level = depth - 1; level >= 0; level--) {
            Sweep below = solved.sweep;
            Sweep sweep = new Sweep(levels.get(level), false, loop.machine);
            Pooling pooling = poolings.get(level);
            double[][] state = Marginals.zerosLike(sweep.problem.inputs().masses);
            loop.machine
                    .workers()
                    .forEachNested(
                            state.length,
                            input -> sweep.fit(input, pooling.interpolate(below.logU(input)), state[input]));
            ScalingLoop.Correction steps =
                    correction.of(sweep.problem.inputs(), poolings.subList(level, depth), goal.task());
            solved = Scalings.of(sweep, state, loop.run(sweep, state, stretch(goal, level, depth), steps), 0);
        }
        return new Pyramid(solved, coarsest);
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

    static Pyramid flat(Scalings solved) {
        return new Pyramid(solved, solved);
    }
}
