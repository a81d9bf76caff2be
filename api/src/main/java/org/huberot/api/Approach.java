package org.huberot.api;

/** The kind of answer that a solver gives. {@code auto} ranks the solvers that state one by it, and other code finds them by it. */
public enum Approach {
    /** The exact optimum on the line, from quantile functions. */
    QUANTILES,
    /** The exact optimum among the histograms on a grid of one dimension. */
    QUANTILES_ON_GRID,
    /** The exact optimum on fixed points, by linear programming. */
    LINEAR_PROGRAM,
    /** An unsmoothed center on fixed points, with a {@link Diagnostic#CERTIFIED_GAP}. */
    CERTIFIED,
    /** The optimum of the problem with entropy added. */
    ENTROPIC,
    /** A local optimum among measures whose atoms move freely. */
    FREE_SUPPORT;

    /** Whether the answer is the optimum, but for rounding. */
    public boolean isExact() {
        return this == QUANTILES || this == QUANTILES_ON_GRID || this == LINEAR_PROGRAM;
    }
}
