package org.huberot.spark;

import java.io.Serializable;
import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.spark.TaskContext;
import org.apache.spark.broadcast.Broadcast;
import org.huberot.api.Context;
import org.huberot.api.Monitor;
import org.huberot.api.Parameters;
import org.huberot.api.Plugins;
import org.huberot.api.Settings;
import org.huberot.api.TaskExecutor;
import scala.collection.Iterator;
import scala.runtime.AbstractFunction2;

/** The executor's side: runs one batch with the plugins that were shipped and the cores that Spark granted. */
final class BatchRunner extends AbstractFunction2<TaskContext, Iterator<int[]>, String[]> implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Spark adds the shipped jars to a class loader of its own, one for each application. */
    private static final Map<ClassLoader, Plugins> PLUGINS = new ConcurrentHashMap<>();

    private final Broadcast<TaskExecutor.Work> work;

    BatchRunner(Broadcast<TaskExecutor.Work> work) {
        this.work = work;
    }

    @Override
    @SuppressWarnings("deprecation") // The successor of cpus() is for fractions of a core, and we need whole threads.
    public String[] apply(TaskContext task, Iterator<int[]> batch) {
        Plugins plugins = PLUGINS.computeIfAbsent(Thread.currentThread().getContextClassLoader(), Plugins::load);
        Context context = Context.of(plugins, Settings.NONE.with(Parameters.THREADS, Math.max(1, task.cpus())))
                .withMonitor(new Monitor() {
                    @Override
                    public void progress(String step, double fraction) {}

                    @Override
                    public boolean isCancelled() {
                        return task.isInterrupted();
                    }
                });
        return Arrays.stream(batch.next())
                .mapToObj(number -> work.value().run(number, context))
                .toArray(String[]::new);
    }
}
