package org.huberot.api;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;

/** The one door through which plugins are called: it hands each its own settings, and names it if it goes wrong. */
final class PluginCalls {
    private PluginCalls() {}

    static Settings settingsFor(Plugin plugin, Context context) {
        return context.plugins()
                .names()
                .route(context.settings(), plugin, context.plugins())
                .handedTo(plugin);
    }

    static <T> T call(Plugin plugin, Context context, Function<Context, T> work) {
        Standardisation.requireHeeded(plugin, context);
        T result;
        try {
            result = work.apply(context.withSettings(settingsFor(plugin, context)));
        } catch (InvalidInputException | CancellationException | PluginFault e) {
            throw e;
        } catch (RuntimeException | LinkageError e) {
            throw new PluginFault(plugin, context.plugins(), e);
        }
        if (result == null) {
            throw new PluginFault(plugin, "returned null");
        }
        return result;
    }

    static void requireDimension(Plugin plugin, Barycenter result, Sample sample) {
        if (!result.center().space().equals(sample.space())) {
            throw new InvalidInputException(Plugins.title(plugin) + " gave a center "
                    + result.center().space().description() + " for inputs "
                    + sample.space().description() + ", so it does not serve that space");
        }
        if (result.center().dimension() != sample.dimension()) {
            throw new PluginFault(
                    plugin,
                    "returned a center of dimension " + result.center().dimension() + " for inputs of dimension "
                            + sample.dimension());
        }
    }

    /**
     * What a plugin recorded, completed so that the result can be repeated: with the values that it was given and left
     * out, and with qualified names where a rival would take the short ones.
     */
    static Settings completed(Plugin plugin, Settings recorded, Context context) {
        Settings seen = settingsFor(plugin, context);
        Settings complete = recorded;
        for (Parameter<?> parameter : plugin.parameters()) {
            if (Parameters.GLOBAL.contains(parameter) || parameter.kind() == Parameter.Kind.DATA) {
                continue;
            }

            if (seen.has(parameter.name()) && !recorded.has(seen.key(parameter.name()))) {
                complete = complete.with(seen.resolve(List.of(parameter)));
            }
            complete = context.plugins()
                    .names()
                    .spelledOut(plugin, parameter, seen, context.plugins())
                    .with(complete);
        }
        return complete;
    }
}
