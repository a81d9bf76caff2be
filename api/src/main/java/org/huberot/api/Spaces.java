package org.huberot.api;

import java.util.Optional;

/** Makes the space that a context's settings describe. */
final class Spaces {
    static final String EUCLIDEAN = "euclidean";

    private Spaces() {}

    /** Empty for the Euclidean space, and where the name {@code space} belongs to a parameter of a plugin in use. */
    static Optional<SpaceFamily> family(Settings settings, Plugins plugins) {
        String name = settings.asText()
                .getOrDefault(Parameters.SPACE.name(), EUCLIDEAN)
                .strip();
        if (name.equals(EUCLIDEAN)) {
            return Optional.empty();
        }
        boolean taken = plugins.all(SpaceFamily.class).stream()
                        .noneMatch(family -> family.name().equals(name))
                && plugins.all(Plugin.class).stream()
                        .flatMap(plugin -> plugin.parameters().stream())
                        .anyMatch(parameter -> parameter.name().equals(Parameters.SPACE.name()));
        return taken ? Optional.empty() : Optional.of(plugins.get(SpaceFamily.class, name));
    }

    static void requireKnown(Settings settings, Plugins plugins) {
        var unused = family(settings, plugins);
    }

    static Space create(Context context) {
        return family(context.settings(), context.plugins())
                .map(family -> PluginCalls.call(family, context, own -> family.create(own.settings())))
                .orElse(Space.euclidean());
    }

    /** The name and parameters, for a result to record. */
    static Settings settings(Context context) {
        return family(context.settings(), context.plugins())
                .map(family -> PluginCalls.completed(
                                family, PluginCalls.settingsFor(family, context).resolve(family.parameters()), context)
                        .with(Parameters.SPACE, family.name()))
                .orElse(Settings.NONE);
    }

    /** The same for the space in which data were put, which may have another period than the default. */
    static Settings settings(Context context, Space used) {
        Settings settings = settings(context);
        return settings.has("period") && used.period().isPresent()
                ? settings.with("period", used.period().getAsDouble())
                : settings;
    }
}
