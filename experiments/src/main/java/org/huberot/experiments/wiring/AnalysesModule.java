package org.huberot.experiments.wiring;

import com.google.inject.AbstractModule;
import com.google.inject.Key;
import com.google.inject.Provider;
import com.google.inject.multibindings.MapBinder;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.huberot.api.Analysis;
import org.huberot.api.Plugins;
import org.huberot.experiments.config.Block;
import org.huberot.experiments.config.Keys;
import org.huberot.experiments.config.Node;
import org.huberot.experiments.design.Inquiry;
import org.huberot.experiments.design.Population;

/** Binds each entry of the analyses, and its plugin, under the entry's position from 0. */
final class AnalysesModule extends AbstractModule {
    private record Entry(String label, Block block, List<String> labels) {}

    private final List<Entry> entries = new ArrayList<>();
    private final Plugins plugins;

    AnalysesModule(Node config, List<String> estimators, Plugins plugins) {
        this.plugins = plugins;
        for (Node node : config.blocks(Keys.ANALYSES)) {
            Block block = Block.ofAnalysis(node, plugins);
            List<String> labels = labels(block.own(), estimators);
            entries.add(new Entry(label(block.own(), labels), block, labels));
        }
    }

    /** An analysis that runs twice on one estimator is numbered from the second time, unless it has a label. */
    private String label(Node block, List<String> estimators) {
        Predicate<String> taken = label -> entries.stream()
                .anyMatch(entry -> entry.label().equals(label) && !Collections.disjoint(entry.labels(), estimators));
        Optional<String> given = block.value(Keys.LABEL);
        if (given.filter(taken).isPresent()) {
            throw block.problem("two entries are called '" + given.get() + "'; change a 'label'");
        }
        String name = block.require(Keys.NAME);
        return given.orElseGet(() -> Stream.iterate(1, k -> k + 1)
                .map(k -> k == 1 ? name : name + "-" + k)
                .filter(taken.negate())
                .findFirst()
                .orElseThrow());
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
                    () -> Inquiry.of(entry.label(), analysis.get(), entry.block(), entry.labels(), data.get()));
        }
    }
}
