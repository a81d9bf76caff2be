package org.huberot.api;

/** A plugin that says how far to trust a center. It fits whatever it needs through the context. */
public interface Analysis extends Plugin {
    /** Examines the estimator that the context names, on this sample. */
    Findings analyze(Sample sample, Context context);
}
