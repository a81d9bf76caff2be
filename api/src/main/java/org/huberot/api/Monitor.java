package org.huberot.api;

import java.util.concurrent.CancellationException;

/** Receives progress from long computations and can cancel them. It may be called from any thread. */
public interface Monitor {
    /** Ignores progress and never cancels. */
    Monitor SILENT = (task, fraction) -> {};

    /** Reports that a task is about this far along, from 0 to 1. */
    void progress(String task, double fraction);

    /** Once this is true, the computation ends with a {@link CancellationException} at its next report. */
    default boolean isCancelled() {
        return false;
    }

    /** Receives a warning about a step of a computation, such as a distance that had to be approximated. It may repeat. */
    default void warn(String warning) {}
}
