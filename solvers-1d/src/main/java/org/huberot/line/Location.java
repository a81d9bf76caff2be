package org.huberot.line;

/** The minimiser z of Σ λᵢ cost(|z − qᵢ|), kept up to date while the quantiles qᵢ rise. */
interface Location {
    /** Sets the quantile of one input, which is never below its previous one. */
    void raise(int input, double quantile);

    /** The minimiser for the present quantiles. */
    double solve();

    /** The minimum, after {@link #solve}. */
    double loss();
}
