package org.huberot.experiments.design;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.huberot.api.BarycenterSolver;
import org.huberot.api.Context;
import org.huberot.api.CostFamily;
import org.huberot.api.Estimator;
import org.huberot.api.Monitor;
import org.huberot.api.Parameters;
import org.huberot.api.Plugin;
import org.huberot.api.Plugins;
import org.huberot.api.Settings;
import org.huberot.experiments.config.Block;

/** An estimator with its cost, solver and settings, and one cutoff or a path of them. */
public final class Method {
    private final String label;
    private final List<String> cutoffs;
    private final Context context;
    private final Map<String, String> places;

    /** With no solver, each problem goes to the one that suits it best. */
    public Method(
            String label,
            Block block,
            Estimator estimator,
            CostFamily cost,
            Optional<BarycenterSolver> solver,
            Plugins plugins) {
        this.label = label;
        places = block.places();
        Settings given = block.settings();
        cutoffs = Arrays.stream(given.asText()
                        .getOrDefault(Parameters.CUTOFF.name(), Parameters.AUTO)
                        .split(",", -1))
                .map(String::strip)
                .toList();
        Settings settings = given.without(Parameters.CUTOFF).with(Parameters.ESTIMATOR, estimator.name());
        settings = cost.name().equals(settings.get(Parameters.COST))
                ? settings
                : settings.with(Parameters.COST, cost.name());
        settings = solver.isEmpty()
                ? settings
                : settings.with(Parameters.SOLVER, solver.get().name());
        Plugins all = plugins;
        for (Plugin bound :
                Stream.concat(Stream.of(estimator, cost), solver.stream()).toList()) {
            all = all.all(Plugin.class).contains(bound) ? all : all.with(bound);
        }
        context = Context.of(all, Settings.NONE).withSettings(settings);
    }

    public String label() {
        return label;
    }

    public boolean isRegression() {
        return context.settings().has(Parameters.REGRESSOR.name());
    }

    public List<String> cutoffs() {
        return cutoffs;
    }

    /** Notes which keys of this method's block had an effect in a task. */
    public void noteKeys(List<String> idle, KeyUse use) {
        places.forEach((key, place) -> use.note(
                place, key, !idle.contains(key), "the estimator, cost and solver of '" + label + "' do not read it"));
    }

    /** Those of some settings that are keys of this method's block. */
    List<String> keysAmong(List<String> names) {
        return names.stream().filter(name -> places.containsKey(name)).toList();
    }

    /** This method's plugins and settings, on the threads and under the progress reports of a task. */
    Context context(Context task, int seed, Consumer<String> warnings) {
        Monitor monitor = new Monitor() {
            @Override
            public void progress(String step, double fraction) {
                task.progress(step, fraction);
            }

            @Override
            public void warn(String warning) {
                warnings.accept(warning);
            }
        };
        return context.withMonitor(monitor)
                .withSettings(context.settings()
                        .with(task.settings().resolve(List.of(Parameters.THREADS)))
                        .with(Parameters.SEED, seed)
                        .with(Parameters.CUTOFF, cutoffs.get(0)));
    }

    /** The context of a fit outside any task, at one of the cutoffs. */
    Context alone(int cutoff) {
        return context.with(Parameters.CUTOFF, cutoffs.get(cutoff));
    }

    /** What results call the fit at one of the cutoffs. */
    public String series(int cutoff) {
        return cutoffs.size() == 1 ? label : label + " c=" + cutoffs.get(cutoff);
    }
}
