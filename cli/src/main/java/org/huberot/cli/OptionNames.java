package org.huberot.cli;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.huberot.api.Analysis;
import org.huberot.api.Parameter;
import org.huberot.api.Plugin;
import org.huberot.api.Plugins;
import org.huberot.api.Settings;
import org.huberot.api.TaskExecutor;
import org.huberot.experiments.config.Keys;

/**
 * Decides who gets each short option name, before the arguments are parsed. A plugin that the arguments name comes
 * first, then the program, then any other plugin. The others keep {@code --PLUGIN.NAME} and {@code --huberot.NAME}.
 */
final class OptionNames {
    /** The options that say which plugins are in use, or are read before that is known. */
    private static final Set<String> FIXED = Set.of(
            "help", "plugins", "verbose", "regressor", "estimator", "cost", "cutoff", "solver", "executor", "threads");

    private final List<Plugin> inUse;
    private final Map<String, String> typed = new HashMap<>();

    OptionNames(List<String> arguments, List<Class<? extends Plugin>> kinds, Plugins plugins) {
        List<String> words = new ArrayList<>();
        for (int k = 0; k < arguments.size(); k++) {
            String[] parts = arguments.get(k).split("=", 2);
            if (parts[0].startsWith("--")) {
                typed.put(
                        parts[0].substring(2),
                        parts.length > 1 ? parts[1] : k + 1 < arguments.size() ? arguments.get(k + 1) : "");
            } else if (k == 0 || !arguments.get(k - 1).equals("--cutoff")) {
                // A cutoff rule may have the name of an analysis.
                words.add(arguments.get(k));
            }
        }
        if (typed.containsKey("local")) {
            typed.putIfAbsent("regressor", "local");
        }
        Stream<Plugin> analysis = words.stream()
                .<Plugin>flatMap(word -> called(word, Analysis.class, plugins))
                .limit(1);
        Stream<Plugin> executor = called(typed.getOrDefault("executor", ""), TaskExecutor.class, plugins);
        inUse = Stream.of(analysis, executor, plugins.named(Settings.of(typed)).stream())
                .flatMap(each -> each)
                .filter(plugin -> kinds.stream().anyMatch(kind -> kind.isInstance(plugin)))
                .toList();
    }

    private static Stream<Plugin> called(String name, Class<? extends Plugin> kind, Plugins plugins) {
        return plugins.all(kind).stream()
                .filter(plugin -> plugin.name().equals(name))
                .map(Plugin.class::cast);
    }

    /** The parameter of a plugin in use that takes a short name. */
    Optional<Parameter<?>> claim(String name) {
        return FIXED.contains(name)
                ? Optional.empty()
                : inUse.stream()
                        .flatMap(plugin -> plugin.parameters().stream())
                        .filter(parameter -> parameter.name().equals(name))
                        .findFirst();
    }

    boolean wasTyped(String name) {
        return typed.containsKey(name);
    }

    /** The spellings of one of the program's own options, such as {@code --out}. The first always works. */
    String[] own(String option) {
        String name = option.substring(2);
        String qualified = "--" + Keys.OWN + name;
        return claim(name).isPresent()
                ? new String[] {qualified}
                : wasTyped(Keys.OWN + name) && !FIXED.contains(name)
                        ? new String[] {option, qualified}
                        : new String[] {option};
    }
}
