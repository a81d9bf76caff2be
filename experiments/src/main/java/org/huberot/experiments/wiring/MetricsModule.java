package org.huberot.experiments.wiring;

import com.google.inject.AbstractModule;
import com.google.inject.Provider;
import com.google.inject.multibindings.MapBinder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.huberot.api.Context;
import org.huberot.api.Metric;
import org.huberot.api.Plugins;
import org.huberot.api.Settings;
import org.huberot.experiments.config.Block;
import org.huberot.experiments.config.Keys;
import org.huberot.experiments.config.Node;
import org.huberot.experiments.design.Yardstick;

/** Binds each entry of the metrics, and its plugin, under the entry's label. */
final class MetricsModule extends AbstractModule {
    private final Map<String, Block> entries;
    private final Plugins plugins;

    MetricsModule(Node config, Set<String> splits, boolean regresses, Plugins plugins) {
        this.plugins = plugins;
        List<Node> blocks = config.blocks(Keys.METRICS);
        entries = Wiring.byLabel(
                !blocks.isEmpty() ? blocks : regresses ? usualForRegression(config, splits) : usual(config, splits),
                block -> Block.ofMetric(block, plugins),
                this::label);
    }

    /** When a config lists none: the objective, the mean W₂ to each held-out split, and the squared error if it gives a truth. */
    private static List<Node> usual(Node config, Set<String> splits) {
        List<Node> usual = new ArrayList<>(List.of(config.here(Map.of("name", "objective"))));
        Stream.of(Keys.VALIDATION, "test")
                .filter(splits::contains)
                .forEach(split -> usual.add(config.here(Map.of("name", "w2", "split", split))));
        config.find(Keys.TRUTH).ifPresent(truth -> usual.add(truth.here(Map.of("name", "squared-error"))));
        return usual;
    }

    /** The error on each held-out split. Without one, it is that against a generator's truth, or on the training data of a file. */
    private static List<Node> usualForRegression(Node config, Set<String> splits) {
        List<String> heldOut =
                Stream.of(Keys.VALIDATION, "test").filter(splits::contains).toList();
        boolean generated = config.find(Keys.DATA)
                .flatMap(data -> data.find(Keys.GENERATOR.name()))
                .isPresent();
        return (heldOut.isEmpty() ? List.of(generated ? Keys.TRUTH : Keys.TRAIN) : heldOut)
                .stream()
                        .map(split -> config.here(Map.of("name", "prediction-error", "split", split)))
                        .toList();
    }

    private Metric metric(Block block) {
        return Block.plugin(block.own(), Keys.NAME, Metric.class, plugins);
    }

    private String label(Block block) {
        Metric metric = metric(block);
        return block.own()
                .value(Keys.LABEL)
                .orElseGet(() -> Context.of(plugins, Settings.NONE)
                        .withSettings(block.settings())
                        .call(metric, own -> metric.label(own.settings())));
    }

    @Override
    protected void configure() {
        MapBinder<String, Yardstick> metrics = MapBinder.newMapBinder(binder(), String.class, Yardstick.class);
        entries.forEach((label, block) -> {
            bind(Wiring.key(Metric.class, label)).toInstance(metric(block));
            Provider<Metric> metric = getProvider(Wiring.key(Metric.class, label));
            metrics.addBinding(label).toProvider((Provider<Yardstick>) () -> new Yardstick(label, metric.get(), block));
        });
    }
}
