package org.huberot.api;

/** A plugin that turns a sample into a center, by posing problems to {@link Context#solve(BarycenterProblem)}. */
public interface Estimator extends Plugin {
    /** The center of the sample. */
    Barycenter estimate(Sample sample, Context context);

    /** The center of the sample, given an earlier fit to the same measures that may shorten the work. */
    default Barycenter estimate(Sample sample, Context context, Barycenter start) {
        return estimate(sample, context);
    }

    /** Whether these settings make the estimator read a cutoff, so that a rule such as {@code auto} must be run. */
    default boolean usesCutoff(Context context) {
        return parameters().contains(Parameters.CUTOFF);
    }

    /** Where an estimator's loss acts. Analyses have closed forms for the first two. */
    enum Loss {
        /** The center minimises Σ λᵢ T(ν, μᵢ) under the cost that its settings record. */
        INSIDE,
        /** The center minimises Σ λᵢ ρ_c(W₂(ν, μᵢ)) for the Huber loss with the cutoff that its settings record. */
        OUTSIDE,
        /** Nothing is claimed, so analyses measure by refitting. */
        UNSTATED
    }

    /** What the center minimises. */
    default Loss loss() {
        return Loss.UNSTATED;
    }
}
