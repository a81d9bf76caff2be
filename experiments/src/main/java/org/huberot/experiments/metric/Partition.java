package org.huberot.experiments.metric;

import java.util.Arrays;
import java.util.Random;
import org.huberot.api.Measure;

/** Space cut into cells, each of the points that are nearest to one of a few means. */
final class Partition {
    /** One start misses a cluster up to half of the time where clusters are a few standard deviations apart. */
    private static final int STARTS = 12;

    private static final int MOST_STEPS = 30;

    private final double[][] means;

    private Partition(double[][] means) {
        this.means = means;
    }

    /** By k-means, from several starts that are drawn as in k-means++. The same measure always gets the same cells. */
    static Partition of(Measure measure, int clusters) {
        double[][] points = measure.points();
        double[] masses = measure.masses();
        Random random = new Random(0);
        Partition best = seeded(points, masses, 1, random);
        for (int start = 0; start < STARTS; start++) {
            Partition found = seeded(points, masses, Math.min(clusters, points.length), random)
                    .settled(points, masses);
            best = found.varianceWithin(points, masses) < best.varianceWithin(points, masses) ? found : best;
        }
        return best;
    }

    /** The mean squared distance of the atoms from the measure's own mean in their cell. */
    double varianceWithin(Measure measure) {
        return varianceWithin(measure.points(), measure.masses());
    }

    private double varianceWithin(double[][] points, double[] masses) {
        int[] cells = cells(points);
        double[][] own = meansIn(cells, points, masses);
        double sum = 0;
        for (int atom = 0; atom < points.length; atom++) {
            sum += masses[atom] * squaredDistance(points[atom], own[cells[atom]]);
        }
        return sum;
    }

    /** Each mean is an atom, drawn by its mass times its squared distance from the earlier ones. */
    private static Partition seeded(double[][] points, double[] masses, int clusters, Random random) {
        double[][] means = new double[clusters][];
        double[] odds = masses.clone();
        for (int k = 0; k < clusters; k++) {
            double left = random.nextDouble() * Arrays.stream(odds).sum();
            int drawn = 0;
            while (drawn + 1 < odds.length && left >= odds[drawn]) {
                left -= odds[drawn++];
            }
            means[k] = points[drawn];
            for (int atom = 0; atom < points.length; atom++) {
                double own = masses[atom] * squaredDistance(points[atom], means[k]);
                odds[atom] = k == 0 ? own : Math.min(odds[atom], own);
            }
        }
        return new Partition(means);
    }

    /** Lloyd's iteration. */
    private Partition settled(double[][] points, double[] masses) {
        Partition current = this;
        for (int step = 0; step < MOST_STEPS; step++) {
            double[][] moved = current.meansIn(current.cells(points), points, masses);
            if (Arrays.deepEquals(moved, current.means)) {
                break;
            }
            current = new Partition(moved);
        }
        return current;
    }

    private int[] cells(double[][] points) {
        int[] cells = new int[points.length];
        for (int atom = 0; atom < points.length; atom++) {
            double least = Double.POSITIVE_INFINITY;
            for (int cell = 0; cell < means.length; cell++) {
                double squares = squaredDistance(points[atom], means[cell]);
                if (squares < least) {
                    least = squares;
                    cells[atom] = cell;
                }
            }
        }
        return cells;
    }

    /** A running mean, which is exact for a cell of one point. A cell without mass keeps its mean. */
    private double[][] meansIn(int[] cells, double[][] points, double[] masses) {
        double[][] own = new double[means.length][];
        double[] held = new double[means.length];
        Arrays.setAll(own, cell -> means[cell].clone());
        for (int atom = 0; atom < points.length; atom++) {
            if (masses[atom] > 0) {
                double[] mean = own[cells[atom]];
                if (held[cells[atom]] == 0) {
                    System.arraycopy(points[atom], 0, mean, 0, mean.length);
                }
                held[cells[atom]] += masses[atom];
                double share = masses[atom] / held[cells[atom]];
                for (int axis = 0; axis < mean.length; axis++) {
                    mean[axis] += share * (points[atom][axis] - mean[axis]);
                }
            }
        }
        return own;
    }

    private static double squaredDistance(double[] first, double[] second) {
        double squares = 0;
        for (int axis = 0; axis < first.length; axis++) {
            squares += (first[axis] - second[axis]) * (first[axis] - second[axis]);
        }
        return squares;
    }
}
