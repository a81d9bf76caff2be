package org.huberot.experiments.wiring;

import com.google.inject.AbstractModule;
import com.google.inject.Singleton;
import java.util.List;
import java.util.Set;
import org.huberot.api.Plugins;
import org.huberot.experiments.config.Block;
import org.huberot.experiments.config.Config;
import org.huberot.experiments.config.Keys;
import org.huberot.experiments.config.Node;
import org.huberot.experiments.design.Pools;
import org.huberot.experiments.design.Sampler;
import org.huberot.experiments.design.TrueCenter;

/** Binds one point of a sweep, with a module for each section of its config. Making it checks what they must agree on. */
public final class DesignModule extends AbstractModule {
    private final Config.Point point;
    private final Plugins plugins;
    private final Pools pools;
    private final List<AbstractModule> sections;

    public DesignModule(Config.Point point, Plugins plugins, Pools pools) {
        this.point = point;
        this.plugins = plugins;
        this.pools = pools;
        Node config = point.config();
        Set<String> splits =
                config.find(Keys.SPLITS).map(block -> block.fields().keySet()).orElse(Set.of(Keys.TRAIN));
        boolean regresses = Block.hasCovariates(config.find(Keys.DATA).orElseThrow(), plugins);
        if (regresses) {
            refuseWhatNeedsOneCenter(config);
        }
        EstimatorsModule estimators = new EstimatorsModule(config, splits, regresses, plugins);
        sections = List.of(
                new PopulationModule(Keys.DATA, config, plugins),
                new PopulationModule(Keys.CONTAMINATION, config, plugins),
                estimators,
                new MetricsModule(config, splits, regresses, plugins),
                new AnalysesModule(config, estimators.labels(), plugins));
    }

    private static void refuseWhatNeedsOneCenter(Node config) {
        if (!config.blocks(Keys.ANALYSES).isEmpty()) {
            throw config.blocks(Keys.ANALYSES)
                    .get(0)
                    .problem(
                            "an analysis is of one center, but the data have covariates, so the estimators are regressions; leave out 'analyses'");
        }
        config.find(Keys.TRUTH).ifPresent(truth -> {
            throw truth.problem(
                    "a file holds one true center, but that of a regression changes with the covariates; leave out 'truth'");
        });
    }

    @Override
    protected void configure() {
        bind(Config.Point.class).toInstance(point);
        bind(Plugins.class).toInstance(plugins);
        bind(Pools.class).toInstance(pools);
        bind(Sampler.class).in(Singleton.class);
        bind(TrueCenter.class).in(Singleton.class);
        sections.forEach(this::install);
    }
}
