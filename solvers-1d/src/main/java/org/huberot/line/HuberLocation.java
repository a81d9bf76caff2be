package org.huberot.line;

import java.util.Arrays;

/**
 * The Huber location in closed form, for a positive cutoff c that may be infinite.
 *
 * <p>Inputs are split into those more than c below z, within c of it, and more than c above it. Given the split, the
 * score equation is linear: z = mean(within) + c (above − below) / within, in weights. As z only rises, an input that
 * does not itself change can only pass from above to within to below, so a whole sweep makes O(M) moves.
 */
final class HuberLocation implements Location {
    private enum Side {
        BELOW,
        WITHIN,
        ABOVE
    }

    private final double cutoff;
    private final Ties ties;
    private final Side[] sides;
    /** Holds negated values, so that its least is the highest. */
    private final WeightedSet below;

    private final WeightedSet within;
    private final WeightedSet above;

    // The lowest minimiser is anchor + offset, kept apart because c may be far below the resolution of the anchor.
    private double anchor = Double.NEGATIVE_INFINITY;
    private double offset;
    private double location = Double.NEGATIVE_INFINITY;

    HuberLocation(double[] weights, double cutoff, Ties ties) {
        this.cutoff = cutoff;
        this.ties = ties;
        sides = new Side[weights.length];
        Arrays.fill(sides, Side.BELOW);
        below = new WeightedSet(weights);
        within = new WeightedSet(weights);
        above = new WeightedSet(weights);
    }

    @Override
    public void raise(int input, double quantile) {
        double gap = (quantile - anchor) - offset;
        Side was = sides[input];
        if (was == Side.ABOVE || gap > cutoff) {
            move(input, quantile, Side.ABOVE);
        } else {
            move(input, quantile, was == Side.BELOW && gap < -cutoff ? Side.BELOW : Side.WITHIN);
        }
    }

    @Override
    public double solve() {
        double found = Double.isInfinite(cutoff) ? mean() : rise();
        location = Math.max(location, found);
        return location;
    }

    private double mean() {
        return within.anchor() + within.sumAbout(within.anchor()) / within.weight();
    }

    private double rise() {
        while (true) {
            double pull = above.weight() - below.weight();
            if (within.isEmpty()) {
                if (pull <= Ties.WEIGHT_ROUNDING) {
                    // Half the weight lies on each side of a gap, where the score is flat.
                    anchor = -below.least();
                    offset = cutoff;
                    return ties.pick(anchor + cutoff, above.least() - cutoff);
                }
                move(above.leastInput(), above.least(), Side.WITHIN);
                continue;
            }
            anchor = within.anchor();
            offset = (within.sumAbout(anchor) + cutoff * pull) / within.weight();
            double leaves = (within.least() - anchor) + cutoff;
            double enters = (above.least() - anchor) - cutoff;
            // The test on weights finds a tie even when rounding leaves the root just short of it.
            boolean outweighed = within.weight() <= pull + Ties.WEIGHT_ROUNDING && !above.isEmpty();
            if (leaves <= enters && (outweighed || offset > leaves)) {
                move(within.leastInput(), within.least(), Side.BELOW);
            } else if (offset > enters) {
                move(above.leastInput(), above.least(), Side.WITHIN);
            } else {
                return anchor + offset;
            }
        }
    }

    @Override
    public double loss() {
        double loss = within.squaresAbout(location) / 2;
        if (!above.isEmpty() || !below.isEmpty()) {
            double distance = above.sumAbout(location) + below.sumAbout(-location);
            loss += cutoff * (distance - (above.weight() + below.weight()) * cutoff / 2);
        }
        return loss;
    }

    private void move(int input, double value, Side side) {
        if (sides[input] != side) {
            set(sides[input]).remove(input);
            sides[input] = side;
        }
        set(side).put(input, side == Side.BELOW ? -value : value);
    }

    private WeightedSet set(Side side) {
        return side == Side.BELOW ? below : side == Side.WITHIN ? within : above;
    }
}
