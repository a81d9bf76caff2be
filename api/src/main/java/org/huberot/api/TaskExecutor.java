package org.huberot.api;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;

/** A plugin that runs the independent tasks of a study, on this machine or elsewhere. */
public interface TaskExecutor extends Plugin {
    /** Runs every task of the job and returns when all have been handed back. */
    void execute(Job job, Context context);

    /** The unfinished part of a study. */
    interface Job {
        /** The numbers of the tasks to run. */
        int[] tasks();

        Work work();

        /** The jars that another JVM needs beside this program's own. */
        List<Path> pluginJars();

        /** Stores the outcome of a task. Any thread may call it, and a repeat of an outcome is ignored. */
        void finish(int task, String outcome);
    }

    /** The resolved config and the input data, in a form that can be sent to another JVM. */
    interface Work extends Serializable {
        /** Runs one task with the plugins and threads of a context. A task that fails says so in its outcome. */
        String run(int task, Context context);
    }
}
