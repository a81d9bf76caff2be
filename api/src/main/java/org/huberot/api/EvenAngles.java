package org.huberot.api;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/** Points of a circle that are whole steps apart, such as the days of a year or the sectors of a wind rose. */
final class EvenAngles {
    /** A day in minutes still counts. Finer steps are measurements that were rounded. */
    private static final int MOST_STEPS = 1440;

    /** The share of a step by which rounding may have moved a point. */
    private static final double SLACK = 1e-3;

    private final double[] angles;
    private final Space space;
    private final double turn;
    private final int steps;

    private EvenAngles(double[] angles, Space space, double turn, int steps) {
        this.angles = angles;
        this.space = space;
        this.turn = turn;
        this.steps = steps;
    }

    /** Nothing unless the least gap between these distinct points divides all others, and the whole turn. */
    static Optional<EvenAngles> of(double[][] points, Space space) {
        if (space.period().isEmpty() || points.length < 3 || points[0].length != 1) {
            return Optional.empty();
        }
        double turn = space.period().getAsDouble();
        double[] angles =
                Arrays.stream(points).mapToDouble(point -> point[0]).sorted().toArray();
        double gap = angles[0] + turn - angles[angles.length - 1];
        for (int k = 1; k < angles.length; k++) {
            gap = Math.min(gap, angles[k] - angles[k - 1]);
        }
        double steps = Math.rint(turn / gap);
        boolean even = steps >= angles.length
                && steps <= MOST_STEPS
                && Arrays.stream(angles)
                        .map(angle -> (angle - angles[0]) / turn * steps)
                        .allMatch(count -> Math.abs(count - Math.rint(count)) <= SLACK);
        return even ? Optional.of(new EvenAngles(angles, space, turn, (int) steps)) : Optional.empty();
    }

    /**
     * Whether the steps are the bins of histograms that leave out their empty ones: most steps are in use, and on average at least twice.
     *
     * @param listings the number of distinct points of each input, summed
     */
    boolean areBins(long listings) {
        return 2 * angles.length > steps && listings >= 2L * steps;
    }

    /** At least so many even points, in order, among which are all the given ones. */
    double[][] refined(int least) {
        int parts = (least + steps - 1) / steps;
        int count = parts * steps;
        double[][] mesh = IntStream.range(0, count)
                .mapToObj(k -> space.point(new double[] {angles[0] + k * turn / count}))
                .toArray(double[][]::new);
        for (double angle : angles) {
            mesh[parts * (int) Math.rint((angle - angles[0]) / turn * steps)] = new double[] {angle};
        }
        Arrays.sort(mesh, Comparator.comparingDouble(point -> point[0]));
        return mesh;
    }
}
