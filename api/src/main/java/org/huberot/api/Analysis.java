package org.huberot.api;

/** A plugin that says how far to trust a center. It fits whatever it needs through the context. */
public interface Analysis extends Plugin {
    /** Examines the estimator that the context names, on this sample. */
    Findings analyze(Sample sample, Context context);

    /**
     * Above zero, the report of a fit includes this analysis unasked, the highest first. Return that only where it is
     * quick and needs no further input.
     */
    default int reportPriority(Sample sample, Barycenter fit, Context context) {
        return 0;
    }
}
