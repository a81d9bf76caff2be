package org.huberot.spark;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkException;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.huberot.api.Context;
import org.huberot.api.InvalidInputException;
import org.huberot.api.TaskExecutor;
import scala.Function2;
import scala.reflect.ClassTag;
import scala.runtime.BoxedUnit;

/**
 * The driver's side: broadcasts the work once, makes each batch of task numbers a partition, and stores a batch's
 * outcomes when Spark hands them over. Spark does that once for each partition, however often it had to run it.
 */
final class SparkJob {
    /** Tasks are batched only beyond this many, to share Spark's overhead among them. */
    private static final int LEAST_BATCHES = 256;

    private static final int LARGEST_BATCH = 64;

    /** The driver keeps some state for each partition of a job, so a large study is several jobs. */
    private static final int BATCHES_PER_JOB = 2048;

    private SparkJob() {}

    static void run(TaskExecutor.Job job, Optional<String> master, Context context) {
        int[] tasks = job.tasks();
        int size = Math.max(1, Math.min(LARGEST_BATCH, tasks.length / LEAST_BATCHES));
        try (JavaSparkContext spark = Connection.open(master, context.settings())) {
            Stream.concat(Connection.ownJar().filter(jar -> !spark.isLocal()).stream(), job.pluginJars().stream())
                    .forEach(jar -> spark.addJar(jar.toUri().toString()));
            Broadcast<TaskExecutor.Work> work = spark.broadcast(job.work());
            AtomicInteger done = new AtomicInteger();
            for (int first = 0; first < tasks.length; first += size * BATCHES_PER_JOB) {
                int end = Math.min(tasks.length, first + size * BATCHES_PER_JOB);
                List<int[]> batches = IntStream.iterate(first, from -> from < end, from -> from + size)
                        .mapToObj(from -> Arrays.copyOfRange(tasks, from, Math.min(end, from + size)))
                        .toList();
                Function2<Object, String[], BoxedUnit> store = (partition, outcomes) -> {
                    int[] batch = batches.get((Integer) partition);
                    for (int k = 0; k < batch.length; k++) {
                        job.finish(batch[k], outcomes[k]);
                    }
                    context.progress("tasks", (double) done.addAndGet(batch.length) / tasks.length);
                    return BoxedUnit.UNIT;
                };
                submit(spark, batches, new BatchRunner(work), store);
            }
        } catch (SparkException e) {
            // Spark wraps what storing an outcome threw in an "Execution error" that does not say why.
            if (e.getCause() instanceof InvalidInputException stored) {
                throw stored;
            }
            throw new InvalidInputException(
                    "Spark gave up: "
                            + String.valueOf(e.getMessage()).lines().findFirst().orElse("")
                            + "\nfinished tasks are kept, so the same command resumes the run",
                    e);
        }
    }

    /** Declares the exception that Scala throws without saying so. */
    private static void submit(
            JavaSparkContext spark,
            List<int[]> batches,
            BatchRunner runner,
            Function2<Object, String[], BoxedUnit> store)
            throws SparkException {
        spark.sc()
                .runJob(
                        spark.parallelize(batches, batches.size()).rdd(),
                        runner,
                        store,
                        ClassTag.apply(String[].class));
    }
}
