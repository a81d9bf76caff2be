package org.huberot.sinkhorn.iteration;

/** A map on blocks of logarithms, whose fixed point the {@link ScalingLoop} finds. */
public interface Step {
    /**
     * What a step learnt about the state that it was given.
     *
     * @param residual what is compared with the tolerance
     * @param merit what an extrapolation must not lower
     * @param slack by how much the merit may fall all the same
     */
    record Outcome(double residual, double merit, double slack) {}

    /** Tells a step that holds an iteration of its own how the loop around it will run. */
    default void begin(double tolerance, boolean accelerated) {}

    /** Writes the image of {@code state} into {@code next}. */
    Outcome apply(double[][] state, double[][] next);

    Importance importance();
}
