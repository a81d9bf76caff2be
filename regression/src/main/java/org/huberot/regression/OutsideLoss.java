package org.huberot.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.huberot.api.Context;
import org.huberot.api.Convergence;
import org.huberot.api.Parameters;

/** The Huber loss of each input's whole residual, in W₂. It is least squares under the weights min(1, c / that distance), which are found by iteration. */
record OutsideLoss(double cutoff) implements Loss {
    /** As shares of the spread: the least cutoff, which stands for zero, and the move at which the weights have settled. */
    private static final double LEAST_CUTOFF = 1e-7;

    private static final double SETTLED = 1e-11;

    /** The first steps have the spread as their cutoff, so that they do not cling to an input that happens to lie at the start. */
    private static final int GENTLE_STEPS = 3;

    private static final int MOST_GRADIENT_STEPS = 100;

    @Override
    public Curves fit(Basis basis, QuantileRows rows, Context context) {
        double[][] coefficients = new double[rows.levels()][basis.size()];
        Curves current = new Curves(basis, rows, coefficients, Convergence.EXACT);
        double spread = Vectors.norm(rows.spreads, rows.widths);
        if (spread == 0) {
            return current;
        }
        int budget = context.settings().get(Parameters.MAX_ITERATIONS);
        for (int iteration = 1; ; iteration++) {
            double clip = Math.max(cutoff, spread * (iteration <= GENTLE_STEPS ? 1 : LEAST_CUTOFF));
            double[] factors = factors(distances(current.residualsByInput(), rows), clip);
            Cholesky gram = new Cholesky(basis.gram(factors));
            double[] weights = Vectors.times(basis.weights, factors);
            double[] moves = new double[rows.levels()];
            for (int k = 0; k < moves.length; k++) {
                double[] step = gram.solve(basis.products(Vectors.times(weights, current.residuals(k))));
                Vectors.add(coefficients[k], 1, step);
                moves[k] = Vectors.largest(step) / (spread + Vectors.largest(coefficients[k]));
            }
            double move = Vectors.norm(moves, rows.widths);
            boolean settled = move <= SETTLED && iteration > GENTLE_STEPS;
            if (settled || iteration >= budget) {
                return new Curves(basis, rows, coefficients, new Convergence(settled, iteration, move));
            }
            context.progress("reweighting", Math.max(0, Math.min(1, Math.log(move) / Math.log(SETTLED))));
        }
    }

    private static double[] distances(double[][] residuals, QuantileRows rows) {
        return Arrays.stream(residuals)
                .mapToDouble(own -> Vectors.norm(own, rows.widths))
                .toArray();
    }

    private static double[] factors(double[] distances, double clip) {
        return Arrays.stream(distances)
                .map(distance -> distance <= clip ? 1 : clip / distance)
                .toArray();
    }

    @Override
    public double objective(Curves curves) {
        double[] distances = distances(curves.residualsByInput(), curves.rows());
        return Arrays.stream(Vectors.positive(curves.basis().weights))
                .mapToDouble(i -> {
                    double clipped = Math.min(cutoff, distances[i]);
                    return curves.basis().weights[i]
                            * (cutoff == 0 ? distances[i] : clipped * (distances[i] - clipped / 2));
                })
                .sum();
    }

    /**
     * The levels hang together here. With ωᵢ the factor and eᵢ the direction of a residual, the equation has the derivative ωᵢ across eᵢ and ψ′ along it.
     * Its mean over the inputs is an operator B on functions of the level, and the scores are B⁻¹ ωᵢ rᵢ at each level, in units of the mean factor.
     */
    @Override
    public List<Pulls> pulls(Curves curves, int[] cells) {
        QuantileRows rows = curves.rows();
        double[] weights = curves.basis().weights;
        double[][] directions = curves.residualsByInput();
        double[] distances = distances(directions, rows);
        double clip = Math.max(cutoff, LEAST_CUTOFF * Vectors.norm(rows.spreads, rows.widths));
        // The derivative is smoothed over one window both along and across, or an input that the median passes through
        // would have all the weight.
        double window = Pulls.window(distances, curves.basis());
        double[] factors = factors(
                Arrays.stream(distances)
                        .map(distance -> Math.max(distance, window))
                        .toArray(),
                clip);
        double[] along = Pulls.smoothSlopes(distance -> Math.max(-clip, Math.min(clip, distance)), distances, window);
        double mean = Vectors.dot(weights, factors);
        double[] excess = new double[distances.length];
        for (int i = 0; i < distances.length; i++) {
            int input = i;
            Arrays.setAll(
                    directions[i],
                    k -> distances[input] > 0
                            ? directions[input][k] / distances[input] * Math.sqrt(rows.widths[k])
                            : 0);
            excess[i] = weights[i] * (Math.min(along[i], factors[i]) - factors[i]) / mean;
        }
        List<Pulls> pulls = new ArrayList<>();
        for (int cell : cells) {
            double[] response = response(directions, excess, cell);
            double[] scores = new double[distances.length];
            if (Vectors.largest(Vectors.times(weights, curves.trueResiduals(cell))) > 0) {
                Arrays.setAll(
                        scores,
                        i -> Math.min(clip, distances[i])
                                * Vectors.dot(directions[i], response)
                                / Math.sqrt(rows.widths[cell]));
            }
            pulls.add(new Pulls(scores, factors));
        }
        return pulls;
    }

    /** Solves (I + Σ excessᵢ eᵢ eᵢᵀ) v = the unit vector of a level, by conjugate gradients. */
    private static double[] response(double[][] directions, double[] excess, int cell) {
        double[] solution = new double[directions[0].length];
        double[] rest = solution.clone();
        rest[cell] = 1;
        double[] search = rest.clone();
        double squares = 1;
        for (int step = 0; step < MOST_GRADIENT_STEPS && squares > 1e-12; step++) {
            double[] image = search.clone();
            for (int i = 0; i < excess.length; i++) {
                if (excess[i] != 0) {
                    Vectors.add(image, excess[i] * Vectors.dot(directions[i], search), directions[i]);
                }
            }
            double length = squares / Math.max(Vectors.dot(search, image), 1e-9 * Vectors.dot(search, search));
            Vectors.add(solution, length, search);
            Vectors.add(rest, -length, image);
            double kept = Vectors.dot(rest, rest) / squares;
            squares *= kept;
            Arrays.setAll(search, k -> rest[k] + kept * search[k]);
        }
        return solution;
    }

    @Override
    public double clipsAt() {
        return cutoff;
    }
}
