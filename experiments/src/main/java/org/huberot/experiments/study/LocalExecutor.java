package org.huberot.experiments.study;

import org.huberot.api.Context;
import org.huberot.api.TaskExecutor;

/** Runs tasks on the threads of this JVM. */
public final class LocalExecutor implements TaskExecutor {
    @Override
    public String name() {
        return "local";
    }

    @Override
    public String description() {
        return "Runs tasks on all cores of this machine.";
    }

    @Override
    public void execute(Job job, Context context) {
        int[] tasks = job.tasks();
        Work work = job.work();
        context.parallel("tasks", tasks.length, (k, inner) -> {
            job.finish(tasks[k], work.run(tasks[k], inner));
            return true;
        });
    }
}
