package org.huberot.line;

import org.huberot.api.Cost;
import org.huberot.api.InvalidInputException;

/**
 * The location for any convex cost, by a bracketed search for the zero of the score that starts from the previous
 * level's answer and ends at neighbouring doubles. Each evaluation of the score costs n.
 */
final class SearchedLocation implements Location {
    private final double[] weights;
    private final Cost cost;
    private final Ties ties;
    private final double[] quantiles;
    private double lower = Double.NEGATIVE_INFINITY;
    private double upper = Double.NEGATIVE_INFINITY;

    SearchedLocation(double[] weights, Cost cost, Ties ties) {
        this.weights = weights;
        this.cost = cost;
        this.ties = ties;
        quantiles = new double[weights.length];
    }

    @Override
    public void raise(int input, double quantile) {
        quantiles[input] = quantile;
    }

    @Override
    public double solve() {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (double quantile : quantiles) {
            least = Math.min(least, quantile);
            most = Math.max(most, quantile);
        }
        lower = firstNotNegative(Math.max(lower, least), most, Ties.WEIGHT_ROUNDING);
        if (ties != Ties.LOWER) {
            upper = firstNotNegative(Math.max(upper, lower), most, -Ties.WEIGHT_ROUNDING);
        }
        return ties.pick(lower, upper);
    }

    @Override
    public double loss() {
        double location = ties.pick(lower, upper);
        double loss = 0;
        for (int i = 0; i < quantiles.length; i++) {
            loss += weights[i] * cost.along(quantiles[i] - location);
        }
        return loss;
    }

    /** The Illinois form of false position, with a bisection at every fourth step to bound the work. */
    private double firstNotNegative(double low, double high, double slack) {
        double atLow = score(low, slack);
        if (atLow >= 0) {
            return low;
        }
        double atHigh = score(high, slack);
        int lastMoved = 0;
        for (int step = 1; Math.nextUp(low) < high; step++) {
            double guess = low + (high - low) * (atLow / (atLow - atHigh));
            guess = step % 4 == 0 || Double.isNaN(guess) ? bisect(low, high) : guess;
            guess = Math.min(Math.max(guess, Math.nextUp(low)), Math.nextDown(high));
            double value = score(guess, slack);
            if (value >= 0) {
                atLow /= lastMoved > 0 ? 2 : 1;
                high = guess;
                atHigh = value;
                lastMoved = 1;
            } else {
                atHigh /= lastMoved < 0 ? 2 : 1;
                low = guess;
                atLow = value;
                lastMoved = -1;
            }
        }
        return high;
    }

    /** Halves the number of doubles in the bracket, which takes 64 steps at most whatever their magnitudes. */
    private static double bisect(double low, double high) {
        if (low < 0 && high > 0) {
            return 0;
        }
        long bits = (Double.doubleToLongBits(Math.abs(low)) + Double.doubleToLongBits(Math.abs(high))) >>> 1;
        return Math.copySign(Double.longBitsToDouble(bits), low + high);
    }

    /**
     * The slope of the loss just right of z, plus {@code slack} times the size of its terms. A slack of either sign
     * finds one end of a flat stretch however rounding tilts it; a loss with no slope at all counts as flat.
     */
    private double score(double z, double slack) {
        double up = 0;
        double down = 0;
        for (int i = 0; i < quantiles.length; i++) {
            double term = weights[i]
                    * (z >= quantiles[i] ? cost.downward() : cost.upward()).derivative(Math.abs(z - quantiles[i]));
            if (z >= quantiles[i]) {
                up += term;
            } else {
                down += term;
            }
        }
        double score = up * (1 + slack) - down * (1 - slack);
        if (Double.isNaN(score)) {
            throw new InvalidInputException(
                    "the derivative of the cost is not a finite number at the distances in these data; rescale them");
        }
        return score == 0 ? Math.copySign(Double.MIN_VALUE, slack) : score;
    }
}
