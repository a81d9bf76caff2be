package org.huberot.experiments.design;

import com.google.inject.name.Named;
import jakarta.inject.Inject;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.huberot.api.Context;
import org.huberot.api.Covariates;
import org.huberot.api.DataSource;
import org.huberot.api.Measure;
import org.huberot.api.Metric;
import org.huberot.api.Parameters;
import org.huberot.api.Plugins;
import org.huberot.api.Settings;
import org.huberot.api.Trial;
import org.huberot.experiments.config.Config;
import org.huberot.experiments.config.Keys;
import org.huberot.experiments.config.Node;

/** One point of a sweep: what its tasks are, and what runs them. */
public final class Design {
    public final List<String> sweptValues;
    public final int replicates;
    public final List<Method> methods;
    public final Set<String> metricLabels;

    /** The labels of the metrics for which lower is better. */
    public final Set<String> losses;

    /** The metrics that are {@link Metric#isObjective objectives}, by label, each with what tells it from any other. */
    public final Map<String, String> objectives;

    /** The same for all points of a sweep whose estimators get the same data. */
    public final String problem;

    public final String reference;
    public final Sampler sampler;
    public final TaskRunner runner;

    /** The labels of the analyses that run in every replicate. */
    public final Set<String> repeatedAnalyses;

    /** Whether the data have covariates, so that all methods are regressions. */
    public final boolean regresses;

    private final List<Yardstick> metrics;
    private final Context plain;
    private final TrueCenter truth;
    private final Optional<Node> truthFile;
    private final boolean needsTruth;
    private final boolean needsOwnCenters;

    @Inject
    Design(
            Config.Point point,
            Map<String, Method> methods,
            Map<String, Yardstick> metrics,
            Map<String, Inquiry> inquiries,
            TrueCenter truth,
            Plugins plugins,
            @Named(Keys.REFERENCE_NAME) String reference,
            Sampler sampler,
            TaskRunner runner) {
        sweptValues = point.values();
        replicates = point.config().require(Keys.REPLICATES);
        this.methods = List.copyOf(methods.values());
        regresses = this.methods.get(0).isRegression();
        metricLabels = metrics.keySet();
        this.metrics = List.copyOf(metrics.values());
        losses = metrics.entrySet().stream()
                .filter(each -> each.getValue().metric().isLoss())
                .map(Map.Entry::getKey)
                .collect(Collectors.toSet());
        objectives = this.metrics.stream()
                .filter(each -> each.metric().isObjective())
                .collect(Collectors.toMap(
                        Yardstick::label,
                        each -> each.metric().name() + each.block().settings()));
        problem = Stream.of(Keys.DATA, Keys.CONTAMINATION, Keys.SPLITS, Parameters.SEED.name())
                .map(key -> point.config().find(key).map(Node::json))
                .toList()
                .toString();
        repeatedAnalyses = inquiries.values().stream()
                .filter(Inquiry::everyReplicate)
                .map(Inquiry::label)
                .collect(Collectors.toSet());
        this.truth = truth;
        truthFile = point.config().find(Keys.TRUTH);
        plain = Context.of(plugins, Settings.NONE);
        needsTruth =
                this.metrics.stream().anyMatch(metric -> metric.needs(plain).contains(Trial.TRUTH));
        needsOwnCenters =
                this.metrics.stream().anyMatch(metric -> metric.needs(plain).contains(Trial.OWN_CENTER));
        for (Yardstick metric : this.metrics) {
            metric.requireKind(regresses, plain);
            for (String name : metric.needs(plain)) {
                if (!List.of(Trial.TRUTH, Trial.OWN_CENTER, Trial.MODEL).contains(name)
                        && !sampler.splitNames().contains(name)) {
                    throw metric.block()
                            .own()
                            .problem("this metric is measured on the split '" + name
                                    + "', which is not defined; add it, or give 'split: train'");
                }
            }
        }
        this.reference = reference;
        this.sampler = sampler;
        this.runner = runner;
    }

    /** Reads the input files and tries the first draw, so that no fault of the config waits for a task. */
    public void prepare(Consumer<String> warnings, KeyUse use) {
        sampler.readFiles(warnings);
        runner.readFiles(warnings);
        if (needsTruth && regresses) {
            truth.prepareAlong(sampler.draw(groups().get(0), 0));
        } else if (needsTruth) {
            truth.prepare(warnings);
        }
        if (needsOwnCenters) {
            methods.forEach(truth::prepareOwn);
        }
        // One small group must not stop the others, so groups are left to their tasks.
        if (sampler.pool().filter(Pool::isGrouped).isEmpty()) {
            truth.requireDimension(sampler.draw("", 0).training().dimension());
        }
        sampler.check(warnings, use);
        metrics.forEach(metric -> metric.noteKeys(use, plain));
        truthFile.ifPresent(
                block -> use.note(block.place(), Keys.TRUTH, needsTruth, "no metric is measured against it"));
    }

    public Optional<DataSource.Truth> truth() {
        return needsTruth ? truth.get() : Optional.empty();
    }

    /** The true center of a regression at each row; none if no metric needs the truth. */
    public List<Measure> truthAlong(Covariates rows) {
        return needsTruth ? truth.along(rows).measures() : List.of();
    }

    /** How many centers the summary must hold at once to take their variance. */
    public long heldCenters() {
        return metrics.stream()
                        .filter(metric -> metric.metric().isSquaredError())
                        .count()
                * replicates
                * methods.stream().mapToInt(method -> method.cutoffs().size()).sum();
    }

    /** The groups of the data; one with the empty name if there are none. */
    public List<String> groups() {
        return sampler.pool().map(pool -> List.copyOf(pool.groups().keySet())).orElse(List.of(""));
    }
}
