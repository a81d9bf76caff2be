package org.huberot.gaussian;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.hipparchus.linear.Array2DRowRealMatrix;
import org.hipparchus.linear.LUDecomposition;
import org.huberot.api.Cost;
import org.huberot.api.InvalidInputException;

/**
 * One step toward the center: the function a + B z that best fits the moves to all inputs, by least squares at some standard normal
 * nodes z, where a move of length r has the weight ψ(r)/r for the slope ψ of the cost.
 */
final class NodeRegression {
    /** The relative step from which the curvature of a cost is found. */
    private static final double NUDGE = 1e-3;

    /** Every node has at least this share of the largest weight, so that a flat cost leaves no equation empty. */
    private static final double LEAST_WEIGHT = 1e-12;

    private final Cost cost;

    /** A row for each axis. Their mean is exactly zero and their covariance the identity. */
    private final double[][] nodes;

    /** The rows (1, z), one for each node. */
    private final double[][] design;

    NodeRegression(int dimension, Cost cost) {
        this.cost = cost;
        double[][] points = cost.exponent().equals(OptionalDouble.of(2))
                ? onAxes(dimension)
                : Normal.standard(dimension).points();
        nodes = Matrices.transposed(points);
        design = Arrays.stream(points)
                .map(point -> DoubleStream.concat(DoubleStream.of(1), Arrays.stream(point))
                        .toArray())
                .toArray(double[][]::new);
    }

    /** The quadratic cost sees only two moments, which these few nodes have too. */
    private static double[][] onAxes(int dimension) {
        double[][] points = new double[2 * dimension][dimension];
        for (int k = 0; k < points.length; k++) {
            points[k][k / 2] = (k % 2 == 0 ? 1 : -1) * Math.sqrt(dimension);
        }
        return points;
    }

    /**
     * What a regression found.
     *
     * @param change the intercept and the slopes
     * @param reach the mean length of the moves under their weights, beside which a change is small or not
     * @param objective the mean cost of the moves
     * @param longest the length of the longest move
     */
    record Step(Normal change, double reach, double objective, double longest) {}

    /** Moves below the floor are weighed as if they had that length, so that a median can rest on an input. */
    Step step(List<Normal> moves, double[] weights, double floor) {
        double[][] pulls = new double[nodes.length][design.length];
        double[] stiffness = new double[design.length];
        double[] shares = new double[design.length];
        double slopes = 0;
        double objective = 0;
        double longest = 0;
        for (int i = 0; i < weights.length; i++) {
            double[][] atNodes = moves.get(i).at(nodes);
            double[] lengths = lengths(atNodes);
            for (int k = 0; k < lengths.length; k++) {
                double length = Math.max(lengths[k], floor);
                double slope = cost.derivative(length);
                // Where the slope grows faster than r, the plain weight would overshoot.
                double curvature = (cost.derivative(length * (1 + NUDGE)) - slope) / NUDGE;
                shares[k] = weights[i] * slope / length;
                stiffness[k] += weights[i] * (curvature > (1 + NUDGE) * slope ? curvature : slope) / length;
                slopes += weights[i] * slope;
                objective += weights[i] * cost.value(lengths[k]) / lengths.length;
                longest = Math.max(longest, lengths[k]);
            }
            for (int axis = 0; axis < pulls.length; axis++) {
                for (int k = 0; k < shares.length; k++) {
                    pulls[axis][k] += shares[k] * atNodes[axis][k];
                }
            }
        }
        double total = Arrays.stream(stiffness).sum();
        if (!Double.isFinite(total) || !Double.isFinite(slopes)) {
            throw new InvalidInputException(
                    "the derivative of the cost is not a finite number at the distances in these data; rescale them");
        }
        return total == 0
                ? new Step(
                        new Normal(new double[nodes.length], new double[nodes.length][nodes.length]),
                        floor,
                        objective,
                        longest)
                : new Step(solve(stiffness, pulls), slopes / total, objective, longest);
    }

    private Normal solve(double[] stiffness, double[][] pulls) {
        double unit = Arrays.stream(stiffness).max().orElseThrow();
        int size = nodes.length + 1;
        double[][] gram = new double[size][size];
        double[][] sides = new double[nodes.length][size];
        for (int k = 0; k < design.length; k++) {
            double weight = Math.max(stiffness[k] / unit, LEAST_WEIGHT);
            for (int row = 0; row < size; row++) {
                Matrices.add(gram[row], weight * design[k][row], design[k]);
            }
            for (int axis = 0; axis < sides.length; axis++) {
                Matrices.add(sides[axis], pulls[axis][k] / unit, design[k]);
            }
        }
        double[][] coefficients = new LUDecomposition(new Array2DRowRealMatrix(gram, false), 0)
                .getSolver()
                .solve(new Array2DRowRealMatrix(Matrices.transposed(sides), false))
                .getData();
        return new Normal(coefficients[0], Matrices.transposed(Arrays.copyOfRange(coefficients, 1, size)));
    }

    private static double[] lengths(double[][] columns) {
        double[] squares = new double[columns[0].length];
        for (double[] row : columns) {
            for (int k = 0; k < row.length; k++) {
                squares[k] += row[k] * row[k];
            }
        }
        Arrays.setAll(
                squares,
                k -> Matrices.isSafe(squares[k])
                        ? Math.sqrt(squares[k])
                        : Arrays.stream(columns).mapToDouble(row -> row[k]).reduce(0, Math::hypot));
        return squares;
    }
}
