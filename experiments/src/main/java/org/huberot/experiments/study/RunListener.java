package org.huberot.experiments.study;

/** Hears how a run is getting on. Any thread may call it. */
public interface RunListener {
    /** News that is neither a result nor a warning. */
    void tell(String news);

    /** So many of all tasks have an outcome. The first call says how many the folder had already. */
    default void tasksDone(int done, int total) {}

    /** The tasks are over, and the results are being written. */
    default void writing() {}
}
