package org.huberot.cli;

import com.google.inject.AbstractModule;
import com.google.inject.Provides;
import java.util.function.Supplier;
import org.huberot.api.Context;
import org.huberot.api.Plugins;
import org.huberot.experiments.PluginJars;
import org.jspecify.annotations.Nullable;

/** Binds what a command works with: its arguments, the terminal, the plugins, and the context that they make. */
final class CommandModule extends AbstractModule {
    /** One run of a command. */
    static final class Call {
        private final Invocation arguments;
        private final Terminal terminal;
        private final PluginJars jars;
        private @Nullable Context context;

        Call(Invocation arguments, Terminal terminal, PluginJars jars) {
            this.arguments = arguments;
            this.terminal = terminal;
            this.jars = jars;
        }
    }

    private final Supplier<Call> current;

    /** The worker keeps one injector, and changes the call that it stands for. */
    CommandModule(Supplier<Call> current) {
        this.current = current;
    }

    @Provides
    Invocation arguments() {
        return current.get().arguments;
    }

    @Provides
    Terminal terminal() {
        return current.get().terminal;
    }

    @Provides
    PluginJars jars() {
        return current.get().jars;
    }

    /** The parts of a command share one, so its settings are checked once. */
    @Provides
    Context context() {
        Call call = current.get();
        if (call.context == null) {
            call.context =
                    Context.of(call.jars.plugins(), call.arguments.settings()).withMonitor(call.terminal);
        }
        return call.context;
    }

    @Provides
    Plugins plugins(PluginJars jars) {
        return jars.plugins();
    }
}
