package org.huberot.line;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.huberot.api.Barycenter;
import org.huberot.api.BarycenterProblem;
import org.huberot.api.Context;
import org.huberot.api.Convergence;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Measure;
import org.huberot.api.PointCloud;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.Surrogate;

/**
 * Transport between projections. A summary is one point, whose coordinates are an input's quantiles in some directions, one row after
 * another. Cutoffs, weights and distances need far fewer directions and levels than a center's atoms do.
 */
final class SlicedSurrogate implements Surrogate {
    /** Frames get the mean of a displacement exactly, and this many directions get the rest to about a tenth. */
    static final int DIRECTIONS = 40;

    private static final int LEVELS = 128;

    private final Units units;
    private final double[][] directions;

    SlicedSurrogate(Units units, double[][] directions) {
        this.units = units;
        this.directions = directions;
    }

    @Override
    public Measure reduce(Measure input) {
        return summary(new Shadows(units, directions, input.size()).of(input, LEVELS));
    }

    @Override
    public Barycenter solve(BarycenterProblem problem, Context context) {
        SlicedSolver.unfit(problem.cost()).ifPresent(reason -> {
            throw new InvalidInputException("the sliced solver does not take this problem: " + reason);
        });
        Sample sample = problem.sample().select(problem.sample().weighted());
        SliceCenters centers = SliceCenters.of(
                sample.measures().stream().map(this::rows).toList(),
                sample.weights(),
                problem.cost(),
                directions.length);
        return Barycenter.of(
                        summary(centers.quantiles()),
                        centers.objective(sample.weights()),
                        Convergence.EXACT,
                        Settings.NONE)
                .withFacts(SlicedSolver.QUESTION);
    }

    @Override
    public Measure moves(Measure from, Measure to) {
        double[] moves = to.points()[0];
        Vectors.add(moves, -1, from.points()[0]);
        return PointCloud.fromSamples(
                Arrays.stream(moves).mapToObj(move -> new double[] {move}).toArray(double[][]::new));
    }

    @Override
    public double distance(Measure from, Measure to) {
        return from.distance(0, to, 0) * Math.sqrt((double) directions[0].length / from.dimension());
    }

    private static Measure summary(double[][] rows) {
        double[] numbers = new double[rows.length * LEVELS];
        for (int row = 0; row < rows.length; row++) {
            System.arraycopy(rows[row], 0, numbers, row * LEVELS, LEVELS);
        }
        return PointCloud.fromSamples(new double[][] {numbers});
    }

    private double[][] rows(Measure summary) {
        double[] numbers = summary.points()[0];
        return IntStream.range(0, directions.length)
                .mapToObj(row -> Arrays.copyOfRange(numbers, row * LEVELS, (row + 1) * LEVELS))
                .toArray(double[][]::new);
    }
}
