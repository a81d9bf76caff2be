package org.huberot.api;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Lets a user's plugin take the name of a built-in one, which then goes by {@code huberot.NAME}. It is not dropped, since
 * distances, cutoff rules and {@code auto} rest on the built-in plugins and must not change with the user's.
 */
final class DisplacedPlugins {
    static final String PREFIX = "huberot.";

    private DisplacedPlugins() {}

    static List<Plugin> renamed(List<Plugin> plugins) {
        List<Plugin> users =
                plugins.stream().filter(plugin -> !isBuiltIn(plugin)).toList();
        return plugins.stream()
                .map(plugin -> isBuiltIn(plugin) && users.stream().anyMatch(user -> clash(plugin, user))
                        ? renamed(plugin)
                        : plugin)
                .toList();
    }

    static String shortName(String name) {
        return name.startsWith(PREFIX) ? name.substring(PREFIX.length()) : name;
    }

    private static boolean isBuiltIn(Plugin plugin) {
        return plugin.getClass().getName().startsWith("org.huberot.")
                && plugin.getClass().getEnclosingClass() == null;
    }

    private static boolean clash(Plugin first, Plugin second) {
        return first.name().equals(second.name())
                && Plugins.kinds().stream().anyMatch(kind -> kind.isInstance(first) && kind.isInstance(second));
    }

    /** The same plugin in all but its name, whatever its kind. */
    private static Plugin renamed(Plugin plugin) {
        Class<?>[] kinds = Stream.<Class<?>>concat(
                        Plugins.kinds().stream(), Stream.of(GroupAnalysis.class, EntropicKernel.Source.class))
                .filter(kind -> kind.isInstance(plugin))
                .toArray(Class<?>[]::new);
        String name = PREFIX + plugin.name();
        InvocationHandler relay = (proxy, method, arguments) -> {
            try {
                return switch (method.getName()) {
                    case "name" -> name;
                    case "equals" -> proxy == arguments[0];
                    default -> method.invoke(plugin, arguments);
                };
            } catch (InvocationTargetException e) {
                throw Objects.requireNonNull(e.getCause());
            }
        };
        return (Plugin) Proxy.newProxyInstance(Plugin.class.getClassLoader(), kinds, relay);
    }
}
