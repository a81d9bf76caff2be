package org.huberot.line;

import java.util.Arrays;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Measure;
import org.huberot.api.Ranking;

/** The quantiles of a measure's projections on some directions. It reuses its arrays, so each thread needs its own. */
final class Shadows {
    /** So many points are projected at a time, which keeps them in the first cache. */
    private static final int BLOCK = 256;

    /** Sums and differences of projections up to this stay finite. */
    private static final double LARGEST = 1e303;

    /** A share of an interval below this is the rounding of the masses, which must not let a stray into the interval before its own. */
    private static final double SLIVER = 1e-9;

    private final Units units;
    private final double[][] directions;
    private final double[][] projections;
    private final Ranking ranking;

    /** For measures of up to {@code capacity} atoms. */
    Shadows(Units units, double[][] directions, int capacity) {
        this.units = units;
        this.directions = Arrays.stream(directions).map(units.shear::pulledBack).toArray(double[][]::new);
        projections = new double[directions.length][capacity];
        ranking = new Ranking(capacity);
    }

    /** For each direction, the mean of the quantile function over each of so many equal intervals of levels. */
    double[][] of(Measure measure, int levels) {
        int[] atoms = measure.support();
        project(measure, atoms);
        double[] masses = new double[atoms.length];
        boolean equal = true;
        for (int k = 0; k < atoms.length; k++) {
            masses[k] = measure.mass(atoms[k]);
            equal &= masses[k] == masses[0];
        }
        double[][] quantiles = new double[directions.length][];
        for (int direction = 0; direction < quantiles.length; direction++) {
            ranking.sort(projections[direction], atoms.length);
            quantiles[direction] = equal && levels == atoms.length
                    ? Arrays.copyOf(ranking.sorted(), levels)
                    : means(ranking.sorted(), ranking.order(), masses, equal, levels);
        }
        return quantiles;
    }

    private void project(Measure measure, int[] atoms) {
        double[][] block = new double[measure.dimension()][BLOCK];
        double[] sums = new double[BLOCK];
        for (int from = 0; from < atoms.length; from += BLOCK) {
            int count = Math.min(BLOCK, atoms.length - from);
            load(measure, atoms, from, count, block);
            for (int direction = 0; direction < directions.length; direction++) {
                project(block, directions[direction], sums);
                System.arraycopy(sums, 0, projections[direction], from, count);
            }
        }
    }

    private void load(Measure measure, int[] atoms, int from, int count, double[][] block) {
        for (int k = 0; k < count; k++) {
            for (int axis = 0; axis < block.length; axis++) {
                double value = units.scaled(measure.coordinate(atoms[from + k], axis), axis);
                if (!(Math.abs(value) <= LARGEST)) {
                    throw new InvalidInputException(
                            "some points are too far from the others for the range of a double; leave them out");
                }
                block[axis][k] = value;
            }
        }
    }

    /** The products of a direction with points that have a row for each axis. */
    static void project(double[][] points, double[] direction, double[] sums) {
        Arrays.fill(sums, 0);
        for (int axis = 0; axis < points.length; axis++) {
            Vectors.add(sums, direction[axis], points[axis]);
        }
    }

    /** Each mean is summed apart and about its first value, so a stray harms no other, and equal values stay exact. */
    private static double[] means(double[] sorted, int[] order, double[] masses, boolean equal, int levels) {
        double[] means = new double[levels];
        int rank = 0;
        double left = masses[order[0]] * levels;
        for (int level = 0; level < levels; level++) {
            double first = sorted[rank];
            double sum = 0;
            double room = 1;
            while (left < room + SLIVER && rank < masses.length - 1 && room > SLIVER) {
                sum += left * (sorted[rank] - first);
                room -= left;
                rank++;
                left = masses[equal ? 0 : order[rank]] * levels;
            }
            if (room > SLIVER) {
                sum += room * (sorted[rank] - first);
                left -= room;
            }
            means[level] = Math.max(level == 0 ? first : means[level - 1], first + sum);
        }
        return means;
    }
}
