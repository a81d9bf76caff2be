package org.huberot.experiments.design;

import com.google.inject.name.Named;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.huberot.experiments.config.Config;
import org.huberot.experiments.config.Keys;

/** One point of a sweep: what its tasks are, and what runs them. */
public final class Design {
    public final List<String> sweptValues;
    public final int replicates;
    public final List<Method> methods;
    public final Set<String> metricLabels;
    public final String reference;
    public final Sampler sampler;
    public final TaskRunner runner;

    @Inject
    Design(
            Config.Point point,
            Map<String, Method> methods,
            Map<String, Metric> metrics,
            @Named(Keys.REFERENCE_NAME) String reference,
            Sampler sampler,
            TaskRunner runner) {
        sweptValues = point.values();
        replicates = point.config().require(Keys.REPLICATES);
        this.methods = List.copyOf(methods.values());
        metricLabels = metrics.keySet();
        this.reference = reference;
        this.sampler = sampler;
        this.runner = runner;
    }

    /** Reads the input files and tries the first draw, so that no fault of the config waits for a task. */
    public void prepare(Consumer<String> warnings, KeyUse use) {
        sampler.readFiles(warnings);
        runner.readFiles(warnings);
        // One small group must not stop the others, so groups are left to their tasks.
        if (sampler.pool().filter(Pool::isGrouped).isEmpty()) {
            sampler.draw("", 0);
        }
        sampler.noteKeys(use);
    }

    /** The groups of the data; one with the empty name if there are none. */
    public List<String> groups() {
        return sampler.pool().map(pool -> List.copyOf(pool.groups().keySet())).orElse(List.of(""));
    }
}
