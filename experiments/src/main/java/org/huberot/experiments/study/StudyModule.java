package org.huberot.experiments.study;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import com.google.inject.Singleton;
import java.util.function.Consumer;
import org.huberot.api.Context;
import org.huberot.api.TaskExecutor;
import org.huberot.experiments.PluginJars;
import org.huberot.experiments.config.Config;
import org.huberot.experiments.design.Brought;

/** Binds a config as a study, and the executor that runs its tasks. */
public final class StudyModule extends AbstractModule {
    private final Config config;
    private final PluginJars plugins;
    private final Brought brought;
    private final String executor;
    private final Context context;
    private final Consumer<String> warnings;

    /** The context gives the executor its settings and its monitor. */
    public StudyModule(Config config, PluginJars plugins, String executor, Context context, Consumer<String> warnings) {
        this(config, plugins, Brought.NOTHING, executor, context, warnings);
    }

    /** The same for a caller that brings data or functions. */
    public StudyModule(
            Config config,
            PluginJars plugins,
            Brought brought,
            String executor,
            Context context,
            Consumer<String> warnings) {
        this.brought = brought;
        this.config = config;
        this.plugins = plugins;
        this.executor = executor;
        this.context = context;
        this.warnings = warnings;
    }

    @Override
    protected void configure() {
        bind(PluginJars.class).toInstance(plugins);
        bind(Brought.class).toInstance(brought);
        bind(Context.class).toInstance(context);
    }

    @Provides
    TaskExecutor executor() {
        return plugins.plugins().get(TaskExecutor.class, executor);
    }

    @Provides
    @Singleton
    Study study() {
        return Study.load(config, plugins.plugins(), brought, warnings);
    }
}
