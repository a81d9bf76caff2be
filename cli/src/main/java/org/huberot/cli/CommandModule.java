package org.huberot.cli;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import com.google.inject.Singleton;
import org.huberot.api.Context;
import org.huberot.api.Estimator;
import org.huberot.api.Plugins;
import org.huberot.experiments.PluginJars;

/** Binds what one command works with: its arguments, the terminal, the plugins, and the context that they make. */
final class CommandModule extends AbstractModule {
    private final Invocation arguments;
    private final Terminal terminal;
    private final PluginJars jars;

    CommandModule(Invocation arguments, Terminal terminal, PluginJars jars) {
        this.arguments = arguments;
        this.terminal = terminal;
        this.jars = jars;
    }

    @Override
    protected void configure() {
        bind(Invocation.class).toInstance(arguments);
        bind(Terminal.class).toInstance(terminal);
        bind(PluginJars.class).toInstance(jars);
    }

    @Provides
    Plugins plugins() {
        return jars.plugins();
    }

    @Provides
    @Singleton
    Context context(Plugins plugins) {
        return Context.of(plugins, arguments.settings()).withMonitor(terminal);
    }

    @Provides
    Estimator estimator(Context context) {
        return context.estimator();
    }
}
