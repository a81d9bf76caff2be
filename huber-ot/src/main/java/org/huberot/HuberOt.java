package org.huberot;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.huberot.api.Analysis;
import org.huberot.api.Barycenter;
import org.huberot.api.Context;
import org.huberot.api.Covariates;
import org.huberot.api.Distance;
import org.huberot.api.Findings;
import org.huberot.api.GroupAnalysis;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Measure;
import org.huberot.api.Monitor;
import org.huberot.api.Names;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Plugin;
import org.huberot.api.Plugins;
import org.huberot.api.Regression;
import org.huberot.api.Sample;
import org.huberot.api.Settings;
import org.huberot.api.Transport;
import org.huberot.api.TransportProblem;

/**
 * Fits centers and solves transport problems. Immutable and safe to share between threads.
 *
 * <pre>{@code
 * Sample sample = Sample.of(LineMeasure.fromSamples(1, 2, 3), LineMeasure.fromSamples(2, 4), LineMeasure.fromSamples(90));
 * Barycenter fit = HuberOt.huber(1.5).fit(sample);
 * double median = fit.line().quantile(0.5);
 * }</pre>
 *
 * <p>Settings have the names of the command line's options. Bad data or settings throw {@link InvalidInputException};
 * an iteration that runs out of steps returns a result that says so.
 */
public final class HuberOt {
    private final Context context;

    private HuberOt(Context context) {
        this.context = context;
    }

    /** The Huber barycenter with a cutoff chosen from the data. */
    public static HuberOt huber() {
        return using(Plugins.load());
    }

    /** The Huber barycenter with this cutoff, in the units of the data. Infinity gives the mean and zero the median. */
    public static HuberOt huber(double cutoff) {
        return huber().with(Parameters.CUTOFF.name(), cutoff);
    }

    /** The estimator of this name, such as {@code mean} or {@code median}. */
    public static HuberOt estimator(String name) {
        return huber().with(Parameters.ESTIMATOR.name(), name);
    }

    /** Default settings, with these plugins in place of those on the class path. */
    public static HuberOt using(Plugins plugins) {
        return new HuberOt(Context.of(plugins, Settings.NONE));
    }

    /** A copy with one setting changed, such as {@code with("eta", 0.002)}. The name and value are checked at once. */
    public HuberOt with(String setting, Object value) {
        return with(Settings.NONE.with(setting, value));
    }

    /**
     * A copy with several settings changed. Given a result's {@link Barycenter#settings}, it repeats that fit.
     *
     * @throws InvalidInputException if a name or a value is not known
     */
    public HuberOt with(Settings more) {
        Settings settings = context.settings().with(more);
        context.plugins().check(settings);
        return new HuberOt(context.withSettings(settings));
    }

    /**
     * A copy that holds more distributions for a plugin that asks for them, such as {@code validation} data.
     *
     * @throws InvalidInputException if no plugin declares data of this name
     */
    public HuberOt withData(String name, Sample sample) {
        Set<String> known = new TreeSet<>();
        for (Plugin plugin : context.plugins().all(Plugin.class)) {
            plugin.parameters().stream()
                    .filter(parameter -> parameter.kind() == Parameter.Kind.DATA)
                    .forEach(parameter ->
                            known.add(name.contains(".") ? parameter.qualifiedName(plugin) : parameter.name()));
        }
        if (!known.contains(name)) {
            throw Names.unknown("name of data", name, known);
        }
        return new HuberOt(context.withData(name, sample));
    }

    /** A copy that reports progress and can be cancelled. */
    public HuberOt withMonitor(Monitor monitor) {
        return new HuberOt(context.withMonitor(monitor));
    }

    /** The center of a sample. */
    public Barycenter fit(Sample sample) {
        return context.estimate(sample);
    }

    /** One center for each cutoff, each started from the one before. */
    public List<Barycenter> path(Sample sample, double... cutoffs) {
        List<Barycenter> path = new ArrayList<>();
        context.estimatePath(
                sample, Arrays.stream(cutoffs).mapToObj(String::valueOf).toList(), path::add);
        return List.copyOf(path);
    }

    /**
     * A model of how the center changes with covariates. It is linear, unless {@code with("regressor", "local")} or another is chosen, and needs the
     * module {@code regression}.
     *
     * @param covariates a row for each measure, in the same order
     * @throws InvalidInputException if they differ in number, are collinear, or do not suit the regressor
     */
    public Regression regress(Sample sample, Covariates covariates) {
        return context.regress(sample, covariates);
    }

    /** Runs the analysis of this name, such as {@code certificate}, on the estimator that the settings describe. */
    public Findings analyze(String analysis, Sample sample) {
        Analysis plugin = context.plugins().get(Analysis.class, analysis);
        return context.call(plugin, own -> plugin.analyze(context.place(sample), own));
    }

    /**
     * Runs an analysis of several groups, such as {@code compare}. The groups count in the order of the map.
     *
     * @throws InvalidInputException if the analysis takes one sample at a time
     */
    public Findings analyzeGroups(String analysis, Map<String, Sample> groups) {
        if (!(context.plugins().get(Analysis.class, analysis) instanceof GroupAnalysis plugin)) {
            throw new InvalidInputException(
                    "the analysis '" + analysis + "' takes one sample; call analyze for each group");
        }
        Map<String, Sample> placed = new LinkedHashMap<>();
        groups.forEach((name, sample) -> placed.put(name, context.place(sample)));
        return context.call(plugin, own -> plugin.analyze(placed, own));
    }

    /** Optimal transport under the cost that the settings describe. A cutoff must be a number here. */
    public Transport transport(Measure source, Measure target) {
        return context.solve(new TransportProblem(place(source), place(target), context.cost()))
                .withSettings(context.costSettings())
                .withFacts(context.costFacts());
    }

    /** The distance W₁, as {@link Context#wasserstein1} computes it. */
    public Distance wasserstein1(Measure first, Measure second) {
        return context.wasserstein1(place(first), place(second));
    }

    /** The distance W₂, as {@link Context#wasserstein2} computes it. */
    public Distance wasserstein2(Measure first, Measure second) {
        return context.wasserstein2(place(first), place(second));
    }

    private Measure place(Measure measure) {
        return measure.isEuclidean() ? measure.in(context.space()) : measure;
    }

    /** The plugins, settings and monitor, for calling a plugin directly. */
    public Context context() {
        return context;
    }
}
