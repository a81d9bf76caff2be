package org.huberot.api;

import java.util.List;
import java.util.stream.Stream;

/** A plugin broke its contract. The message names the plugin, its class and its jar. */
final class PluginFault extends IllegalStateException {
    private static final long serialVersionUID = 1L;

    PluginFault(Plugin plugin, String mistake) {
        super(Plugins.describe(plugin) + " " + mistake);
    }

    /** Blames the plugin whose code is nearest to where something was thrown: a cost, say, and not the solver that used it. */
    PluginFault(Plugin called, Plugins plugins, Throwable thrown) {
        super(Plugins.describe(culprit(called, plugins, thrown)) + " failed with " + thrown, thrown);
    }

    private static Plugin culprit(Plugin called, Plugins plugins, Throwable thrown) {
        List<Plugin> suspects = Stream.concat(Stream.of(called), plugins.all(Plugin.class).stream())
                .toList();
        for (StackTraceElement frame : thrown.getStackTrace()) {
            for (Plugin suspect : suspects) {
                if ((frame.getClassName() + "$").startsWith(suspect.getClass().getName() + "$")) {
                    return suspect;
                }
            }
        }
        return called;
    }
}
