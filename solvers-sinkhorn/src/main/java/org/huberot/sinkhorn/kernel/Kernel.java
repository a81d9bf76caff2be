package org.huberot.sinkhorn.kernel;

/**
 * Products with K = exp(−C/ε) between the places of the center and the support of each input.
 *
 * <p>Arguments and results are logarithms, so one loop serves plain and stabilised kernels. Calls for different inputs
 * may run at the same time.
 */
public interface Kernel {
    /**
     * Plain kernels scale their entries, and the vector they multiply, so that the largest of each is e to this power.
     * That uses the whole range of a double and not just its lower half.
     */
    double HEADROOM = 345;

    /**
     * The largest C/ε for a plain kernel. Every sum then holds a term above exp(2 × 345 − 1000), and a term that
     * underflows is below exp(345 − 708), so sums keep their relative accuracy whatever the scalings are.
     */
    double PLAIN_RANGE = 1000;

    /** A short name, recorded in results. */
    String name();

    /** Whether one product can keep several threads busy. */
    default boolean hasParallelLoops() {
        return true;
    }

    /** Writes log(K v), one value for each place, from log v on the support of an input. */
    void spread(int input, double[] logV, double[] out);

    /** Writes log(Kᵀ u) on the support of an input, from log u at the places. Some of u may be zero. */
    void gather(int input, double[] logU, double[] out);

    /** Like {@link #gather} with each entry of K multiplied by its cost. */
    void gatherCost(int input, double[] logU, double[] out);
}
