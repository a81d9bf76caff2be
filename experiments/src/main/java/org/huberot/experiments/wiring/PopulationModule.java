package org.huberot.experiments.wiring;

import com.google.inject.AbstractModule;
import com.google.inject.Provider;
import com.google.inject.multibindings.OptionalBinder;
import java.util.Optional;
import org.huberot.api.DataSource;
import org.huberot.api.Plugins;
import org.huberot.api.Settings;
import org.huberot.experiments.config.Block;
import org.huberot.experiments.config.Keys;
import org.huberot.experiments.config.Node;
import org.huberot.experiments.design.Pools;
import org.huberot.experiments.design.Population;

/** Binds the population of the section data or contamination, and its generator, under the section's name. */
final class PopulationModule extends AbstractModule {
    private final String section;
    private final Optional<Block> source;
    private final Plugins plugins;
    private final Settings space;

    PopulationModule(String section, Node config, Plugins plugins) {
        this.section = section;
        this.plugins = plugins;
        space = Block.spaceOf(config.find(Keys.DATA).orElseThrow(), plugins);
        source = config.find(section)
                .map(block -> Block.ofSource(block, config.find(Keys.DATA).orElseThrow(), plugins));
    }

    @Override
    protected void configure() {
        OptionalBinder<Population> population =
                OptionalBinder.newOptionalBinder(binder(), Wiring.key(Population.class, section));
        source.ifPresent(block -> {
            Optional<Provider<DataSource>> generator = block.own()
                    .value(Keys.GENERATOR)
                    .map(name -> {
                        bind(Wiring.key(DataSource.class, section)).toInstance(plugins.get(DataSource.class, name));
                        return getProvider(Wiring.key(DataSource.class, section));
                    });
            Provider<Pools> pools = getProvider(Pools.class);
            population.setDefault().toProvider((Provider<Population>)
                    () -> new Population(block, generator.map(Provider::get), space, pools.get(), plugins));
        });
    }
}
