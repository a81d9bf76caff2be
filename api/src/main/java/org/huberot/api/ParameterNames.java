package org.huberot.api;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * Keeps apart the parameters of different plugins that have one short name.
 *
 * <p>Plugins that list the same {@link Parameter} object share it on purpose. Different objects of one name are rivals.
 * Their short name goes to the plugins that the user named, and not to one that is there by default or by {@code auto}.
 */
final class ParameterNames {
    private record Declaration(Plugin plugin, Parameter<?> parameter) {
        String qualified() {
            return parameter.qualifiedName(plugin);
        }
    }

    private final Map<String, List<Parameter<?>>> byName = new TreeMap<>();
    private final Map<String, List<Declaration>> contested = new TreeMap<>();
    private final Set<String> recorded = new HashSet<>();

    ParameterNames(List<Plugin> plugins) {
        Parameters.GLOBAL.forEach(parameter -> declare(parameter.name(), parameter));
        for (Plugin plugin : plugins) {
            recorded.addAll(plugin.recordedNames());
            for (Parameter<?> parameter : plugin.parameters()) {
                declare(parameter.name(), parameter);
                if (!Parameters.GLOBAL.contains(parameter)) {
                    declare(parameter.qualifiedName(plugin), parameter);
                    contested
                            .computeIfAbsent(parameter.name(), name -> new ArrayList<>())
                            .add(new Declaration(plugin, parameter));
                }
            }
        }
        Parameters.GLOBAL.forEach(parameter -> contested.remove(parameter.name()));
        contested.values().removeIf(declarations -> !areRivals(declarations));
    }

    private void declare(String name, Parameter<?> parameter) {
        byName.computeIfAbsent(name, unused -> new ArrayList<>()).add(parameter);
    }

    void check(Settings settings) {
        settings.asText().forEach((name, text) -> {
            List<Parameter<?>> readers = byName.getOrDefault(name, List.of());
            if (recorded.contains(name)
                    || RecordedFacts.isDiagnostic(name)
                    || readers.stream().anyMatch(reader -> reader.accepts(text))) {
                return;
            }
            throw readers.isEmpty()
                    ? Names.unknown(
                            "setting",
                            name,
                            byName.keySet().stream()
                                    .filter(known -> known.contains(".") == name.contains("."))
                                    .toList())
                    : readers.get(0).complaint(text);
        });
    }

    /** Moves each contested value from its short name to the qualified names of the plugins that it is meant for. */
    Settings route(Settings settings, Plugin called, Plugins plugins) {
        if (settings.isInsidePlugin()
                || Collections.disjoint(contested.keySet(), settings.asText().keySet())) {
            return settings;
        }
        List<Plugin> named = new ArrayList<>(plugins.named(settings));
        if (!isChosenBySettings(called)) {
            named.add(called);
        }
        Map<String, String> routed = new TreeMap<>(settings.asText());
        contested.forEach((name, all) -> {
            List<Declaration> present = all.stream()
                    .filter(each -> named.contains(each.plugin()) || runsUnasked(each.plugin(), settings))
                    .toList();
            List<Parameter<?>> meant = present.stream()
                    .filter(each -> named.contains(each.plugin()))
                    .<Parameter<?>>map(Declaration::parameter)
                    .toList();
            if (settings.has(name)
                    && !meant.isEmpty()
                    && present.stream().anyMatch(each -> !meant.contains(each.parameter()))) {
                String text = Objects.requireNonNull(routed.remove(name));
                all.stream()
                        .filter(each -> meant.contains(each.parameter()))
                        .forEach(each -> routed.putIfAbsent(each.qualified(), text));
            }
        });
        return Settings.of(routed);
    }

    /** One sentence for each short name whose value reaches rival parameters of named plugins. */
    List<String> doubts(Settings settings, Plugins plugins) {
        List<String> doubts = new ArrayList<>();
        contested.forEach((name, all) -> {
            List<Declaration> reached = !settings.has(name)
                    ? List.of()
                    : all.stream()
                            .filter(each ->
                                    plugins.named(settings).contains(each.plugin()) && !settings.has(each.qualified()))
                            .toList();
            if (areRivals(reached)) {
                doubts.add("the setting " + name + " went to several plugins; to tell them apart, give "
                        + reached.stream()
                                .map(Declaration::qualified)
                                .distinct()
                                .collect(Collectors.joining(" or ")));
            }
        });
        return doubts;
    }

    /**
     * If a plugin that can take part has a rival of this parameter: the value that each of them sees, by qualified name.
     * A result records these, since one short name cannot hold them all.
     */
    Settings spelledOut(Plugin plugin, Parameter<?> parameter, Settings settings, Plugins plugins) {
        List<Declaration> present = contested.getOrDefault(parameter.name(), List.of()).stream()
                .filter(each -> each.plugin().equals(plugin)
                        || runsUnasked(each.plugin(), settings)
                        || plugins.named(settings).contains(each.plugin()))
                .toList();
        Settings values = Settings.NONE;
        for (Declaration each : areRivals(present) ? present : List.<Declaration>of()) {
            Optional<String> text = Optional.ofNullable(settings.asText()
                            .get(settings.handedTo(each.plugin()).key(parameter.name())))
                    .or(each.parameter()::defaultText)
                    .filter(each.parameter()::accepts);
            values = text.isPresent() ? values.with(each.qualified(), text.get()) : values;
        }
        return values;
    }

    private static boolean areRivals(List<Declaration> declarations) {
        return declarations.stream().map(Declaration::parameter).distinct().count() > 1;
    }

    private static boolean isChosenBySettings(Plugin plugin) {
        return plugin instanceof Estimator
                || plugin instanceof CostFamily
                || plugin instanceof CutoffRule
                || plugin instanceof SpaceFamily
                || plugin instanceof Solver;
    }

    /** Transport solvers always can, since distances and other solvers call them. */
    private static boolean runsUnasked(Plugin plugin, Settings settings) {
        return plugin instanceof TransportSolver
                || (plugin instanceof BarycenterSolver
                        && settings.get(Parameters.SOLVER).equals(Parameters.AUTO))
                || (plugin instanceof Estimator && plugin.name().equals(settings.get(Parameters.ESTIMATOR)))
                || (plugin instanceof CostFamily && plugin.name().equals(settings.get(Parameters.COST)))
                || (plugin instanceof CutoffRule && plugin.name().equals(settings.get(Parameters.CUTOFF)));
    }
}
