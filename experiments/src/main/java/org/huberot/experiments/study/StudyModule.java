package org.huberot.experiments.study;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import com.google.inject.Singleton;
import java.util.function.Consumer;
import org.huberot.api.Context;
import org.huberot.api.TaskExecutor;
import org.huberot.experiments.PluginJars;
import org.huberot.experiments.config.Config;

/** Binds a config as a study, and the executor that runs its tasks. */
public final class StudyModule extends AbstractModule {
    private final Config config;
    private final PluginJars plugins;
    private final String executor;
    private final Context context;
    private final Consumer<String> warnings;

    /** The context gives the executor its settings and its monitor. */
    public StudyModule(Config config, PluginJars plugins, String executor, Context context, Consumer<String> warnings) {
        this.config = config;
        this.plugins = plugins;
        this.executor = executor;
        this.context = context;
        this.warnings = warnings;
    }

    @Override
    protected void configure() {
        bind(PluginJars.class).toInstance(plugins);
        bind(Context.class).toInstance(context);
    }

    @Provides
    TaskExecutor executor() {
        return plugins.plugins().get(TaskExecutor.class, executor);
    }

    @Provides
    @Singleton
    Study study() {
        return Study.load(config, plugins.plugins(), warnings);
    }
}
