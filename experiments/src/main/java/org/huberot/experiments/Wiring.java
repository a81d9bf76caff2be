package org.huberot.experiments;

import com.google.inject.AbstractModule;
import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.Provides;
import org.huberot.api.Context;
import org.huberot.api.Estimator;
import org.huberot.api.Plugins;
import org.huberot.api.Settings;

/** Binds the plugins, the settings and the monitor of one command or study, and the context that they make. */
public final class Wiring extends AbstractModule {
    private final Context context;

    private Wiring(Context context) {
        this.context = context;
    }

    /** One injector for a context, with some more bindings. */
    public static Injector injector(Context context, Module more) {
        return Guice.createInjector(new Wiring(context), more);
    }

    @Override
    protected void configure() {
        binder().requireAtInjectOnConstructors();
        bind(Context.class).toInstance(context);
        bind(Plugins.class).toInstance(context.plugins());
        bind(Settings.class).toInstance(context.settings());
    }

    @Provides
    Estimator estimator() {
        return context.estimator();
    }
}
