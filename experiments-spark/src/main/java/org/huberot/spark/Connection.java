package org.huberot.spark;

import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameters;
import org.huberot.api.Settings;

/** Configures Spark and connects to it. */
final class Connection {
    /** Spark itself would try for a minute. */
    private static final int PATIENCE_SECONDS = 30;

    private static final String EXECUTOR_OPTIONS = "spark.executor.extraJavaOptions";
    private static final String VECTOR_OPTIONS =
            "--add-modules=jdk.incubator.vector -Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0";

    private Connection() {}

    static JavaSparkContext open(Optional<String> master, Settings settings) {
        SparkConf conf = configure(master, settings);
        FutureTask<JavaSparkContext> connecting = new FutureTask<>(() -> new JavaSparkContext(conf));
        Thread thread = new Thread(connecting, "huberot-spark-connection");
        thread.setDaemon(true);
        thread.start();
        String url = conf.get("spark.master");
        try {
            // YARN and Kubernetes may keep an application waiting in a queue, which is no fault.
            return url.startsWith("spark:") ? connecting.get(PATIENCE_SECONDS, TimeUnit.SECONDS) : connecting.get();
        } catch (TimeoutException e) {
            throw new InvalidInputException(
                    "the Spark master " + url + " did not answer within " + PATIENCE_SECONDS
                            + " seconds; check `--master`, and that the master is running and has this version of Spark",
                    e);
        } catch (ExecutionException e) {
            throw new InvalidInputException(
                    "cannot start Spark with the master " + url + ": "
                            + Objects.requireNonNullElse(e.getCause(), e).getMessage() + "; check `--master`",
                    e);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("connecting to Spark was interrupted");
        }
    }

    private static SparkConf configure(Optional<String> master, Settings settings) {
        SparkConf conf = new SparkConf()
                .setIfMissing("spark.app.name", "huberot")
                .setIfMissing(
                        "spark.master",
                        "local["
                                + settings.find(Parameters.THREADS)
                                        .map(String::valueOf)
                                        .orElse("*") + "]");
        master.ifPresent(conf::setMaster);
        String url = conf.get("spark.master");
        if (url.matches("local.*|spark://(localhost|127\\.0\\.0\\.1):\\d+")) {
            conf.setIfMissing("spark.driver.host", "127.0.0.1")
                    .setIfMissing("spark.driver.bindAddress", "127.0.0.1")
                    .setIfMissing("spark.ui.enabled", "false");
        }
        return conf.set(EXECUTOR_OPTIONS, (VECTOR_OPTIONS + " " + conf.get(EXECUTOR_OPTIONS, "")).strip())
                .set("spark.serializer", "org.apache.spark.serializer.JavaSerializer")
                // Outcomes go to disk as they arrive, so their total size is no danger, and few need be remembered.
                .set("spark.driver.maxResultSize", "0")
                .setIfMissing("spark.ui.retainedTasks", "1000")
                .setIfMissing("spark.ui.retainedStages", "10")
                .setIfMissing("spark.ui.retainedJobs", "10");
    }

    /** The application jar, unless this code runs from folders of classes. */
    static Optional<Path> ownJar() {
        try {
            return Optional.of(Path.of(Connection.class
                            .getProtectionDomain()
                            .getCodeSource()
                            .getLocation()
                            .toURI()))
                    .filter(Files::isRegularFile);
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }
}
