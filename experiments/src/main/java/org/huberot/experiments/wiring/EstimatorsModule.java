package org.huberot.experiments.wiring;

import com.google.inject.AbstractModule;
import com.google.inject.Provider;
import com.google.inject.Singleton;
import com.google.inject.multibindings.MapBinder;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.huberot.api.BarycenterSolver;
import org.huberot.api.CostFamily;
import org.huberot.api.CutoffRule;
import org.huberot.api.Estimator;
import org.huberot.api.Names;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Plugin;
import org.huberot.api.Plugins;
import org.huberot.api.Settings;
import org.huberot.experiments.config.Block;
import org.huberot.experiments.config.Keys;
import org.huberot.experiments.config.Node;
import org.huberot.experiments.design.Method;

/** Binds each entry of the estimators, and its estimator, cost and solver, under the entry's label. */
final class EstimatorsModule extends AbstractModule {
    private final Map<String, Block> entries;
    private final String reference;
    private final Plugins plugins;

    EstimatorsModule(Node config, Set<String> splits, boolean regresses, Plugins plugins) {
        this.plugins = plugins;
        entries = Wiring.byLabel(
                config.blocks(Keys.ESTIMATORS),
                block -> withRegressor(Block.ofEstimator(block, plugins), regresses),
                block -> block.own().value(Keys.LABEL).orElse(block.own().require(Keys.NAME)));
        entries.values().forEach(block -> requireSplits(block, splits));
        reference = config.value(Keys.REFERENCE)
                .map(label ->
                        known(label, labels(), config.find(Keys.REFERENCE_NAME).orElseThrow()))
                .orElse(labels().get(0));
    }

    /** A method is a regression exactly if its settings name a regressor. */
    private static Block withRegressor(Block block, boolean regresses) {
        Settings settings = block.settings();
        if (!regresses && settings.has(Parameters.REGRESSOR.name())) {
            throw block.own()
                    .problem(
                            "a 'regressor' needs data with covariates; give a file the key 'covariates', or use the generator 'trend'");
        }
        return regresses
                ? new Block(
                        block.own(),
                        settings.with(Parameters.REGRESSOR, settings.get(Parameters.REGRESSOR)),
                        block.places())
                : block;
    }

    List<String> labels() {
        return List.copyOf(entries.keySet());
    }

    static String known(String label, List<String> labels, Node node) {
        if (!labels.contains(label)) {
            throw Names.unknown("estimator label", label, labels).at(node.place());
        }
        return label;
    }

    /** The split validation reaches a plugin as its data of that name. */
    private void requireSplits(Block block, Set<String> splits) {
        for (Plugin plugin : plugins.named(block.settings())) {
            boolean asks = plugin instanceof CutoffRule
                    && plugin.parameters().stream()
                            .anyMatch(parameter -> parameter.kind() == Parameter.Kind.DATA
                                    && parameter.name().equals(Keys.VALIDATION));
            if (asks && block.settings().has(Parameters.REGRESSOR.name())) {
                throw block.own()
                        .problem(
                                "the cutoff rule '" + plugin.name()
                                        + "' scores one center, so it does not serve a regression; give a list of cutoffs instead");
            }
            if (asks && !splits.contains(Keys.VALIDATION)) {
                throw block.own()
                        .problem("the cutoff rule '" + plugin.name() + "' needs a split called '" + Keys.VALIDATION
                                + "'");
            }
        }
    }

    @Override
    protected void configure() {
        bind(Wiring.key(String.class, Keys.REFERENCE_NAME)).toInstance(reference);
        MapBinder<String, Method> methods = MapBinder.newMapBinder(binder(), String.class, Method.class);
        entries.forEach((label, block) -> {
            Settings settings = block.settings();
            Provider<Estimator> estimator = bindPlugin(Estimator.class, label, settings.get(Parameters.ESTIMATOR));
            Provider<CostFamily> cost = bindPlugin(CostFamily.class, label, settings.get(Parameters.COST));
            Optional<Provider<BarycenterSolver>> solver = Optional.of(settings.get(Parameters.SOLVER))
                    .filter(name -> !name.equals(Parameters.AUTO))
                    .map(name -> bindPlugin(BarycenterSolver.class, label, name));
            methods.addBinding(label)
                    .toProvider((Provider<Method>) () ->
                            new Method(label, block, estimator.get(), cost.get(), solver.map(Provider::get), plugins))
                    .in(Singleton.class);
        });
    }

    private <T extends Plugin> Provider<T> bindPlugin(Class<T> kind, String label, String name) {
        bind(Wiring.key(kind, label)).toInstance(plugins.get(kind, name));
        return getProvider(Wiring.key(kind, label));
    }
}
