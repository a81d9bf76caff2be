package org.huberot.line;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.huberot.api.Context;
import org.huberot.api.Convergence;
import org.huberot.api.Parameters;
import org.huberot.api.Ranking;

/**
 * Moves atoms of equal mass until their projections have given quantiles, as nearly as any cloud's can. Each step moves an atom by
 * d/L times the sum, over the L directions θ, of θ times the quantile at its rank less its projection.
 */
final class AtomFit {
    /** The fit ends when the pull on the atoms is less than this share of their spread. Further steps only add smear. */
    private static final double SETTLED = 4e-3;

    /** The steps are never fewer than take the start's own sampling noise down by e to this power, unless the atoms are at rest. */
    private static final double LEAST_DECAY = 4;

    private static final double AT_REST = 1e-12;

    /** A larger misfit means that the start cannot be bent into the center, so its atoms are let go of one another. */
    private static final double BENDABLE = 0.15;

    /** The directions are summed in this many parts, whatever the threads. */
    private static final int PARTS = 8;

    private final double[][] directions;

    /** The wanted quantiles, about their mean and in units of their spread. */
    private final double[][] targets;

    private final double[] mean;
    private final double unit;
    private final Context context;

    /** The first directions are the axes. */
    AtomFit(double[][] directions, double[][] quantiles, Context context) {
        this.directions = directions;
        this.context = context;
        mean = new double[directions[0].length];
        targets = new double[quantiles.length][];
        double widest = 0;
        for (int direction = 0; direction < targets.length; direction++) {
            double[] row = quantiles[direction];
            double middle = row[row.length / 2];
            double average = middle
                    + Arrays.stream(row)
                            .map(value -> (value - middle) / row.length)
                            .sum();
            Vectors.add(mean, average * mean.length / directions.length, directions[direction]);
            targets[direction] =
                    Arrays.stream(row).map(value -> value - average).toArray();
            widest = Math.max(widest, row[row.length - 1] - row[0]);
        }
        unit = widest;
        for (double[] row : targets) {
            for (int level = 0; level < row.length && unit > 0; level++) {
                row[level] /= unit;
            }
        }
    }

    /**
     * Where the atoms came to rest.
     *
     * @param atoms a row for each axis
     * @param misfit the root mean square of the differences between their projections and the quantiles, over that of the quantiles, each about its mean
     */
    @SuppressWarnings("ArrayRecordComponent") // It is handed on once and never compared.
    record Outcome(double[][] atoms, double misfit, Convergence convergence) {}

    /** The pull on each atom, with a row for each axis, and the sum of the squared differences behind it. */
    @SuppressWarnings("ArrayRecordComponent") // As above.
    private record Pull(double[][] moves, double squares) {}

    /** From a start with a row for each axis, in which atoms move with the share {@code cohesion} of the others that is nearest. */
    Outcome run(double[][] start, double cohesion) {
        double[][] atoms = IntStream.range(0, mean.length)
                .mapToObj(axis -> placed(start[axis], targets[axis]))
                .toArray(double[][]::new);
        double total = squares(targets);
        if (total == 0) {
            return new Outcome(restored(atoms), 0, Convergence.EXACT);
        }
        Neighbourhoods together =
                cohesion > 0 && mean.length > 1 ? new Neighbourhoods(atoms, cohesion, context.quiet()) : null;
        int budget = context.settings().get(Parameters.MAX_ITERATIONS);
        // A step mends only 2/(d + 2) of an error in the correlations. The momentum that suits this rate mends its
        // square root.
        double rate = Math.sqrt(2.0 / (mean.length + 2));
        double momentum = mean.length == 1 ? 0 : (1 - rate) * (1 - rate);
        double[][] velocity = new double[atoms.length][atoms[0].length];
        for (int steps = 0; ; steps++) {
            Pull pull = pull(atoms);
            double[][] moves = together == null ? pull.moves() : together.smoothed(pull.moves());
            double misfit = Math.sqrt(pull.squares() / total);
            double residual = Math.sqrt(squares(moves) / mean.length / (total / directions.length));
            boolean resting = residual <= AT_REST || (residual <= SETTLED && steps >= LEAST_DECAY / rate);
            boolean settled = resting && (together == null || misfit <= BENDABLE);
            if (settled || steps >= budget) {
                return new Outcome(restored(atoms), misfit, new Convergence(settled, steps, residual));
            }
            context.progress(
                    "placing the atoms", Math.min(1, Math.min(SETTLED / residual, steps * rate / LEAST_DECAY)));
            together = resting ? null : together;
            for (int axis = 0; axis < atoms.length; axis++) {
                Vectors.add(velocity[axis], momentum - 1, velocity[axis]);
                Vectors.add(velocity[axis], 1, moves[axis]);
                Vectors.add(atoms[axis], 1, velocity[axis]);
            }
        }
    }

    /** One coordinate of the start, moved to the wanted median and cut to the wanted range, so that no stray is far from home. */
    private double[] placed(double[] start, double[] wanted) {
        double[] sorted = start.clone();
        Arrays.sort(sorted);
        int middle = sorted.length / 2;
        return Arrays.stream(start)
                .map(value -> unit > 0 ? (value - sorted[middle]) / unit + wanted[middle] : 0)
                .map(value -> Math.max(wanted[0], Math.min(wanted[wanted.length - 1], value)))
                .toArray();
    }

    private Pull pull(double[][] atoms) {
        List<Pull> parts = context.quiet()
                .parallel(
                        "pulls",
                        PARTS,
                        (part, inner) ->
                                pull(atoms, part * directions.length / PARTS, (part + 1) * directions.length / PARTS));
        double[][] moves = new double[atoms.length][atoms[0].length];
        for (Pull part : parts) {
            for (int axis = 0; axis < moves.length; axis++) {
                Vectors.add(moves[axis], (double) moves.length / directions.length, part.moves()[axis]);
            }
        }
        return new Pull(moves, parts.stream().mapToDouble(Pull::squares).sum());
    }

    private Pull pull(double[][] atoms, int from, int to) {
        int count = atoms[0].length;
        double[][] moves = new double[atoms.length][count];
        double[] gaps = new double[count];
        Ranking ranking = new Ranking(count);
        double squares = 0;
        for (int direction = from; direction < to; direction++) {
            Shadows.project(atoms, directions[direction], gaps);
            ranking.sort(gaps, count);
            squares += gaps(targets[direction], ranking, gaps);
            for (int axis = 0; axis < moves.length; axis++) {
                Vectors.add(moves[axis], directions[direction][axis], gaps);
            }
        }
        return new Pull(moves, squares);
    }

    /** Writes how far each atom is below the quantile at its rank, and returns the sum of the squares. */
    private static double gaps(double[] wanted, Ranking ranking, double[] gaps) {
        double squares = 0;
        for (int rank = 0; rank < wanted.length; rank++) {
            double gap = wanted[rank] - ranking.sorted()[rank];
            gaps[ranking.order()[rank]] = gap;
            squares += gap * gap;
        }
        return squares;
    }

    private double[][] restored(double[][] atoms) {
        double[][] restored = new double[atoms.length][];
        Arrays.setAll(restored, axis -> {
            double drift = Arrays.stream(atoms[axis]).average().orElseThrow();
            return Arrays.stream(atoms[axis])
                    .map(value -> mean[axis] + unit * (value - drift))
                    .toArray();
        });
        return restored;
    }

    private static double squares(double[][] rows) {
        return Arrays.stream(rows).mapToDouble(row -> Vectors.dot(row, row)).sum();
    }
}
