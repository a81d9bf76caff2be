package org.huberot.line;

/** The weighted median: the highest value of the smallest lower set that holds half the weight. */
final class MedianLocation implements Location {
    private final Ties ties;
    private final boolean[] isLower;
    /** Holds negated values, so that its least is the highest. */
    private final WeightedSet lower;

    private final WeightedSet upper;
    private double lowest = Double.NEGATIVE_INFINITY;
    private double location;

    MedianLocation(double[] weights, Ties ties) {
        this.ties = ties;
        isLower = new boolean[weights.length];
        lower = new WeightedSet(weights);
        upper = new WeightedSet(weights);
    }

    @Override
    public void raise(int input, double quantile) {
        if (isLower[input] && quantile <= lowest) {
            lower.put(input, -quantile);
            return;
        }
        if (isLower[input]) {
            lower.remove(input);
            isLower[input] = false;
        }
        upper.put(input, quantile);
    }

    @Override
    public double solve() {
        while (upper.weight() - lower.weight() > Ties.WEIGHT_ROUNDING) {
            int input = upper.leastInput();
            lowest = upper.least();
            upper.remove(input);
            lower.put(input, -lowest);
            isLower[input] = true;
        }
        boolean tied = lower.weight() - upper.weight() <= Ties.WEIGHT_ROUNDING;
        location = tied ? ties.pick(lowest, upper.least()) : lowest;
        return location;
    }

    @Override
    public double loss() {
        return upper.sumAbout(location) + lower.sumAbout(-location);
    }
}
