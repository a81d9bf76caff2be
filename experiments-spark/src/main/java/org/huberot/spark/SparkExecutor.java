package org.huberot.spark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.huberot.api.Context;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameter;
import org.huberot.api.TaskExecutor;

/** The executor {@code spark}. It touches no class of Spark until it is asked to run something. */
public final class SparkExecutor implements TaskExecutor {
    private static final Parameter<String> MASTER = Parameter.text(
            "master", "The Spark master, such as spark://host:7077 (default: Spark's configured one, else embedded).");

    @Override
    public String name() {
        return "spark";
    }

    @Override
    public String description() {
        return "Runs tasks on Apache Spark, embedded or on a cluster.";
    }

    @Override
    public List<Parameter<?>> parameters() {
        return List.of(MASTER);
    }

    @Override
    public void execute(Job job, Context context) {
        for (Path jar : job.pluginJars()) {
            if (Files.isDirectory(jar)) {
                throw new InvalidInputException(
                        "Spark can ship plugins only as jars, and " + jar + " is a folder of classes; package it");
            }
        }
        try {
            Class.forName("org.apache.spark.SparkContext", false, SparkExecutor.class.getClassLoader());
        } catch (ClassNotFoundException e) {
            throw new InvalidInputException("Spark is not on the class path; start this jar with spark-submit", e);
        }
        SparkJob.run(job, context.settings().find(MASTER), context);
    }
}
