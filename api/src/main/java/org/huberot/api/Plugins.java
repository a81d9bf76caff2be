package org.huberot.api;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.ServiceConfigurationError;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The plugins that {@link ServiceLoader} found, by kind and name. Immutable. */
public final class Plugins {
    private static final List<Class<? extends Plugin>> KINDS = List.of(
            Estimator.class,
            CostFamily.class,
            CutoffRule.class,
            BarycenterSolver.class,
            TransportSolver.class,
            Analysis.class,
            DataSource.class,
            TaskExecutor.class,
            Metric.class,
            SpaceFamily.class,
            Regressor.class);

    private final List<Plugin> plugins;
    private final Map<Class<? extends Plugin>, List<Plugin>> byKind = new HashMap<>();
    private final ParameterNames names;

    /** The names that users' plugins have taken from built-in ones, of whatever kind. */
    private final Set<String> displaced;

    /** The costs behind W₁ and W₂, which estimators ask for in their innermost loops. */
    private final Map<String, Cost> distanceCosts = new ConcurrentHashMap<>();

    private Plugins(List<Plugin> plugins) {
        this.plugins = DisplacedPlugins.renamed(plugins).stream()
                .sorted(Comparator.comparing(Plugin::name))
                .toList();
        for (Class<? extends Plugin> kind : KINDS) {
            byKind.put(kind, this.plugins.stream().filter(kind::isInstance).toList());
            Map<String, Plugin> seen = new HashMap<>();
            for (Plugin plugin : all(kind)) {
                Plugin rival = seen.put(plugin.name(), plugin);
                if (rival != null) {
                    throw new InvalidInputException("the " + noun(kind) + " '" + plugin.name()
                            + "' is defined twice, by " + origin(rival.getClass()) + " and by "
                            + origin(plugin.getClass()) + "; remove or rename one");
                }
            }
        }
        names = new ParameterNames(this.plugins);
        displaced = this.plugins.stream()
                .map(Plugin::name)
                .filter(name -> name.startsWith(DisplacedPlugins.PREFIX))
                .map(DisplacedPlugins::shortName)
                .collect(Collectors.toSet());
    }

    /** The plugins on the class path of this library. */
    public static Plugins load() {
        return load(Plugins.class.getClassLoader());
    }

    /** The plugins that a class loader sees. A broken plugin, or two of a user's with one kind and name, is an error. */
    public static Plugins load(ClassLoader loader) {
        List<Plugin> found = new ArrayList<>();
        for (Class<? extends Plugin> kind : KINDS) {
            try {
                ServiceLoader.load(kind, loader).stream()
                        .filter(provider -> found.stream().noneMatch(plugin -> plugin.getClass() == provider.type()))
                        .forEach(provider -> found.add(instantiate(provider)));
            } catch (ServiceConfigurationError | LinkageError e) {
                throw new InvalidInputException(
                        "cannot load one of the " + noun(kind) + " plugins: " + e.getMessage(), e);
            }
        }
        return new Plugins(found);
    }

    private static Plugin instantiate(ServiceLoader.Provider<? extends Plugin> provider) {
        try {
            Plugin plugin = provider.get();
            Names.requireValid(plugin.name());
            Objects.requireNonNull(plugin.description(), "its description is null");
            plugin.parameters().forEach(Objects::requireNonNull);
            return plugin;
        } catch (ServiceConfigurationError | LinkageError | RuntimeException e) {
            throw new InvalidInputException(
                    "the plugin " + origin(provider.type()) + " is broken: "
                            + Objects.requireNonNullElse(e.getCause(), e),
                    e);
        }
    }

    /** These plugins and one more, for programs that define their own without a service file. */
    public Plugins with(Plugin plugin) {
        return new Plugins(Stream.concat(plugins.stream(), Stream.of(plugin)).toList());
    }

    /** The interfaces under which plugins are looked up. */
    public static List<Class<? extends Plugin>> kinds() {
        return KINDS;
    }

    /** A kind in words, such as {@code barycenter solver}. */
    public static String noun(Class<? extends Plugin> kind) {
        return kind == CostFamily.class
                ? "cost"
                : kind == SpaceFamily.class
                        ? "space"
                        : kind == TaskExecutor.class
                                ? "executor"
                                : kind.getSimpleName()
                                        .replaceAll("(?<=.)(?=[A-Z])", " ")
                                        .toLowerCase(Locale.ROOT);
    }

    /** All plugins of a kind, sorted by name. */
    public <T extends Plugin> List<T> all(Class<T> kind) {
        @SuppressWarnings("unchecked") // Each list was filtered by its kind.
        List<T> known = (List<T>) byKind.get(kind);
        return known != null
                ? known
                : plugins.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    /** One plugin, or an {@link InvalidInputException} that lists the known names. */
    public <T extends Plugin> T get(Class<T> kind, String name) {
        List<T> known = all(kind);
        for (T plugin : known) {
            if (plugin.name().equals(name)) {
                return plugin;
            }
        }
        throw Names.unknown(noun(kind), name, known.stream().map(Plugin::name).toList());
    }

    /** The name under which a built-in plugin is found: its own, or {@code huberot.NAME} if a user's plugin has taken that. */
    public String builtInName(Class<? extends Plugin> kind, String name) {
        return displaced.contains(name)
                        && all(kind).stream().anyMatch(plugin -> plugin.name().equals(DisplacedPlugins.PREFIX + name))
                ? DisplacedPlugins.PREFIX + name
                : name;
    }

    /** One sentence for each built-in plugin whose name a user's plugin has taken. */
    public List<String> notes() {
        List<String> notes = new ArrayList<>();
        for (Class<? extends Plugin> kind : KINDS) {
            for (Plugin plugin : all(kind)) {
                String name = DisplacedPlugins.shortName(plugin.name());
                if (!name.equals(plugin.name())) {
                    notes.add(describe(get(kind, name)) + " takes the place of the built-in one, which is now called '"
                            + plugin.name() + "'");
                }
            }
        }
        return notes;
    }

    /**
     * The estimator, cost, solvers and cutoff rules that some settings ask for by name. A short parameter name that one
     * of them declares is theirs alone. Names that are not known are passed over.
     */
    public List<Plugin> named(Settings settings) {
        return Stream.of(
                        named(Estimator.class, settings, Parameters.ESTIMATOR),
                        named(Regressor.class, settings, Parameters.REGRESSOR),
                        named(CostFamily.class, settings, Parameters.COST),
                        named(CutoffRule.class, settings, Parameters.CUTOFF),
                        named(SpaceFamily.class, settings, Parameters.SPACE),
                        named(BarycenterSolver.class, settings, Parameters.SOLVER),
                        named(TransportSolver.class, settings, Parameters.SOLVER))
                .flatMap(each -> each)
                .distinct()
                .toList();
    }

    private Stream<Plugin> named(Class<? extends Plugin> kind, Settings settings, Parameter<String> choice) {
        List<String> given = List.of(
                settings.asText().getOrDefault(choice.name(), "").strip().split("\\s*,\\s*", -1));
        return all(kind).stream()
                .filter(plugin -> given.contains(plugin.name()))
                .map(Plugin.class::cast);
    }

    /**
     * Checks settings before any work.
     *
     * @throws InvalidInputException for a name that no plugin declares, a value that none of those that declare it accepts,
     *     or an unknown estimator, cost, solver or cutoff rule
     */
    public void check(Settings settings) {
        names.check(settings);
        requireKnown(Estimator.class, settings, Parameters.ESTIMATOR);

        requireKnown(CostFamily.class, settings, Parameters.COST);
        Spaces.requireKnown(settings, this);
        if (settings.findCutoff().isEmpty()) {
            requireKnown(CutoffRule.class, settings, Parameters.CUTOFF);
        }
        if (!settings.get(Parameters.SOLVER).equals(Parameters.AUTO)) {
            requireKnownSolver(settings);
        }
    }

    private void requireKnownSolver(Settings settings) {
        List<String> solvers = Stream.concat(
                        Stream.of(Parameters.AUTO),
                        plugins.stream().filter(Solver.class::isInstance).map(Plugin::name))
                .distinct()
                .toList();
        if (!solvers.contains(settings.get(Parameters.SOLVER))) {
            throw Names.unknown("solver", settings.get(Parameters.SOLVER), solvers);
        }
    }

    Cost distanceCost(String name) {
        return distanceCosts.computeIfAbsent(
                name,
                family -> get(CostFamily.class, builtInName(CostFamily.class, family))
                        .create(Settings.NONE));
    }

    ParameterNames names() {
        return names;
    }

    /** A plugin in words, with its class and jar. */
    static String describe(Plugin plugin) {
        return title(plugin) + " (" + origin(plugin.getClass()) + ")";
    }

    /** A plugin in words, such as {@code the estimator 'huber'}. */
    static String title(Plugin plugin) {
        String noun = KINDS.stream()
                .filter(kind -> kind.isInstance(plugin))
                .map(Plugins::noun)
                .findFirst()
                .orElse("plugin");
        return "the " + noun + " '" + plugin.name() + "'";
    }

    private void requireKnown(Class<? extends Plugin> kind, Settings settings, Parameter<String> choice) {
        if (settings.has(choice.name())) {
            get(kind, settings.get(choice));
        }
    }

    private static String origin(Class<?> type) {
        var source = type.getProtectionDomain().getCodeSource();
        return type.getName()
                + (source == null || source.getLocation() == null
                        ? ""
                        : " in " + source.getLocation().getPath());
    }
}
