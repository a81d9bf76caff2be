package org.huberot.experiments.wiring;

import com.google.inject.AbstractModule;
import com.google.inject.multibindings.MapBinder;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.huberot.experiments.config.Keys;
import org.huberot.experiments.config.Node;
import org.huberot.experiments.design.Metric;

/** Binds the metrics by label. */
final class MetricsModule extends AbstractModule {
    private final Collection<Metric> metrics;

    MetricsModule(Node config, Set<String> splits) {
        List<Node> blocks = config.blocks(Keys.METRICS);
        metrics = blocks.isEmpty()
                ? Metric.usual(splits)
                : Wiring.byLabel(blocks, block -> Metric.of(block, splits), Metric::label)
                        .values();
    }

    @Override
    protected void configure() {
        MapBinder<String, Metric> bound = MapBinder.newMapBinder(binder(), String.class, Metric.class);
        metrics.forEach(metric -> bound.addBinding(metric.label()).toInstance(metric));
    }
}
