package org.huberot.api;

/**
 * How an iteration ended.
 *
 * @param converged whether the stopping test was met
 * @param iterations how many were made; zero for a direct method
 * @param residual the last value of the quantity that the stopping test compares with the tolerance
 */
public record Convergence(boolean converged, int iterations, double residual) {
    /** The outcome of a direct method. */
    public static final Convergence EXACT = new Convergence(true, 0, 0);

    public Convergence {
        if (Double.isNaN(residual)) {
            throw new IllegalStateException("a residual is NaN");
        }
    }

    /** The outcome of this computation and another together. */
    public Convergence and(Convergence other) {
        return new Convergence(
                converged && other.converged, iterations + other.iterations, Math.max(residual, other.residual));
    }
}
