package org.huberot.api;

/** A plugin that chooses a cutoff from the data. Its name can stand wherever a cutoff is asked for. */
public interface CutoffRule extends Plugin {
    /** The cutoff for the estimator that the context names. */
    CutoffChoice choose(Sample sample, Context context);
}
