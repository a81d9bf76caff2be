package org.huberot.api;

/**
 * Products with K = exp(−C/ε) for one barycenter problem, from which an entropic solver is built. Get it from {@link Context#kernel}, use it
 * from one thread, and close it. It works on all the threads that the settings allow.
 *
 * <p>The plan of input i is diag(uᵢ) K diag(vᵢ). Scalings are passed as logarithms, with one row for each input that has weight, in the order of
 * {@link Sample#weighted}. A row of log u has an entry for each place of the {@link #support}, and a row of log v has one for each atom of that
 * input's {@link Measure#support}. An entry may be −∞, but the largest of a row must be finite. Rows of any other form are refused with an
 * {@link IllegalArgumentException}. No argument is changed, and every array that is returned is new.
 */
public interface EntropicKernel extends AutoCloseable {
    /** What a {@link BarycenterSolver} also implements to lend its kernels to other solvers. */
    interface Source {
        /** The kernel of a problem that this solver did not refuse. */
        EntropicKernel kernel(BarycenterProblem problem, Context context);
    }

    /** The places of the center. */
    SharedSupport support();

    /** ε: the value of {@link Parameters#EPSILON}, or else {@link Parameters#ETA} times the typical cost. */
    double epsilon();

    /** The weight λᵢ of each row. They sum to one. */
    double[] weights();

    /** The logarithms of the inputs' masses, in the shape of log v. */
    double[][] logMasses();

    /** log(K vᵢ) for each row, in the shape of log u. */
    double[][] spread(double[][] logV);

    /** log(Kᵀuᵢ) for each row, in the shape of log v. */
    double[][] gather(double[][] logU);

    /** Σ λᵢ ⟨C, Pᵢ⟩ without entropy, for the plans that have these log u and whose v gives each its input as an exact marginal. */
    double cost(double[][] logU);

    /** What a result should say of its smoothing: ε, the {@link Diagnostic#BLUR} and the {@link Diagnostic#KERNEL}. */
    Facts facts();

    /** Stops its threads. */
    @Override
    void close();
}
