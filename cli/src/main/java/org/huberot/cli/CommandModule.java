package org.huberot.cli;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import java.util.function.Supplier;
import org.huberot.api.Context;
import org.huberot.api.Plugins;
import org.huberot.experiments.PluginJars;

/** Binds what a command works with: its arguments, the terminal, the plugins, and the context that they make. */
final class CommandModule extends AbstractModule {
    /** One run of a command. */
    record Call(Invocation arguments, Terminal terminal, PluginJars jars) {}

    private final Supplier<Call> current;

    /** The worker keeps one injector, and changes the call that it stands for. */
    CommandModule(Supplier<Call> current) {
        this.current = current;
    }

    @Provides
    Invocation arguments() {
        return current.get().arguments();
    }

    @Provides
    Terminal terminal() {
        return current.get().terminal();
    }

    @Provides
    PluginJars jars() {
        return current.get().jars();
    }

    @Provides
    Context context(PluginJars jars, Invocation arguments, Terminal terminal) {
        return Context.of(jars.plugins(), arguments.settings()).withMonitor(terminal);
    }

    @Provides
    Plugins plugins(PluginJars jars) {
        return jars.plugins();
    }
}
