package org.huberot.experiments.wiring;

import com.google.inject.AbstractModule;
import com.google.inject.Key;
import com.google.inject.Provider;
import com.google.inject.multibindings.MapBinder;
import java.util.Arrays;
import java.util.List;
import org.huberot.api.Analysis;
import org.huberot.api.Plugins;
import org.huberot.experiments.config.Block;
import org.huberot.experiments.config.Keys;
import org.huberot.experiments.config.Node;
import org.huberot.experiments.design.Inquiry;
import org.huberot.experiments.design.Population;

/** Binds each entry of the analyses, and its plugin, under the entry's position from 0. */
final class AnalysesModule extends AbstractModule {
    private record Entry(Block block, List<String> labels) {}

    private final List<Entry> entries;
    private final Plugins plugins;

    AnalysesModule(Node config, List<String> estimators, Plugins plugins) {
        this.plugins = plugins;
        entries = config.blocks(Keys.ANALYSES).stream()
                .map(node -> Block.ofAnalysis(node, plugins))
                .map(block -> new Entry(block, labels(block.own(), estimators)))
                .toList();
    }

    private static List<String> labels(Node block, List<String> estimators) {
        return block.value(Keys.OF)
                .map(text -> Arrays.stream(text.split(",", -1))
                        .map(label -> EstimatorsModule.known(label.strip(), estimators, block))
                        .toList())
                .orElse(estimators);
    }

    @Override
    protected void configure() {
        MapBinder<String, Inquiry> inquiries = MapBinder.newMapBinder(binder(), String.class, Inquiry.class);
        Provider<Population> data = getProvider(Wiring.key(Population.class, Keys.DATA));
        for (int position = 0; position < entries.size(); position++) {
            Entry entry = entries.get(position);
            Key<Analysis> key = Wiring.key(Analysis.class, String.valueOf(position));
            bind(key).toInstance(Block.plugin(entry.block().own(), Keys.NAME, Analysis.class, plugins));
            Provider<Analysis> analysis = getProvider(key);
            inquiries.addBinding(String.valueOf(position)).toProvider((Provider<Inquiry>)
                    () -> Inquiry.of(analysis.get(), entry.block(), entry.labels(), data.get()));
        }
    }
}
