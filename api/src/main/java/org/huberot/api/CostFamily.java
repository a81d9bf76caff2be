package org.huberot.api;

/** A plugin that makes a {@link Cost} from its parameters. */
public interface CostFamily extends Plugin {
    /**
     * The cost for these settings. A family that declares {@link Parameters#CUTOFF} gets a positive, finite value from
     * {@link Settings#cutoff}: rules are resolved, and zero and infinity sent to W1 and the quadratic cost, beforehand.
     */
    Cost create(Settings settings);

    /** Whether the cost for these settings reads a cutoff, so that a rule such as {@code auto} must be run. */
    default boolean usesCutoff(Settings settings) {
        return parameters().contains(Parameters.CUTOFF);
    }
}
