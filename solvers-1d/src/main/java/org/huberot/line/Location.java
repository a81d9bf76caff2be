package org.huberot.line;

import org.huberot.api.Cost;

/** The minimiser z of Σ λᵢ cost(|z − qᵢ|), kept up to date while the quantiles qᵢ rise. */
interface Location {
    /** The quickest kind for a convex cost. */
    static Location of(Cost cost, double[] weights, Ties ties) {
        if (cost.huberCutoff().isEmpty()) {
            return new SearchedLocation(weights, cost, ties);
        }
        double cutoff = cost.huberCutoff().getAsDouble();
        return cutoff == 0 ? new MedianLocation(weights, ties) : new HuberLocation(weights, cutoff, ties);
    }

    /** Sets the quantile of one input, which is never below its previous one. */
    void raise(int input, double quantile);

    /** The minimiser for the present quantiles. */
    double solve();

    /** The minimum, after {@link #solve}. */
    double loss();
}
