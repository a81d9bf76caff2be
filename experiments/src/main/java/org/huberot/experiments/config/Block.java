package org.huberot.experiments.config;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.huberot.api.Analysis;
import org.huberot.api.Context;
import org.huberot.api.Covariates;
import org.huberot.api.DataSource;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Metric;
import org.huberot.api.Names;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Plugin;
import org.huberot.api.Plugins;
import org.huberot.api.Settings;
import org.huberot.experiments.Json;
import org.huberot.io.ReadOptions;

/**
 * A block that names a plugin, with its keys checked and dealt out.
 *
 * @param own the keys that the study itself reads, by their short names
 * @param settings the keys for plugins, or for the reader of a file
 * @param places where each key of the block was written
 */
public record Block(Node own, Settings settings, Map<String, String> places) {
    /** These say what the block is, so no plugin can take them. */
    private static final List<String> FIXED = List.of(Keys.NAME.name(), Keys.GENERATOR.name(), Keys.PATH.name());

    /** A block of data or contamination. One that names no origin takes the data's, with its own keys laid over the data's options. */
    public static Block ofSource(Node block, Node data, Plugins plugins) {
        Node origin = Config.hasOrigin(block) ? block : data;
        boolean generated = origin.find(Keys.GENERATOR.name()).isPresent();
        Map<String, List<Parameter<?>>> generator = generated
                ? keysOf(List.of(plugin(origin, Keys.GENERATOR, DataSource.class, plugins)), parameter -> true)
                : Map.of();
        // The space is that of the whole study, so only the data may name it.
        List<Parameter<?>> own = block.equals(data) ? Keys.both(Keys.SOURCE, Keys.space(plugins)) : Keys.SOURCE;
        Block dealt = deal(block, own, generator, generated ? Map.of() : keysOf(Keys.READING));
        if (Config.hasOrigin(block) || block.equals(data)) {
            return dealt;
        }
        Block inherited = ofSource(data, data, plugins);
        Map<String, Node> fields = new LinkedHashMap<>(dealt.own.fields());
        for (Parameter<String> key : List.of(Keys.PATH, Keys.GENERATOR, Keys.IN_MEMORY, Keys.HINT)) {
            inherited.own.find(key.name()).ifPresent(value -> fields.putIfAbsent(key.name(), value));
        }
        Map<String, String> settings = new TreeMap<>(inherited.settings.asText());
        // A short name here also replaces the data's qualified one.
        settings.keySet().removeIf(key -> dealt.settings.has(key.substring(key.indexOf('.') + 1)));
        return new Block(
                Node.ofFields(block.place(), fields), Settings.of(settings).with(dealt.settings), dealt.places);
    }

    /** Whether a block of data has covariates, which makes every estimator of the study a regression. */
    public static boolean hasCovariates(Node data, Plugins plugins) {
        Block source = ofSource(data, data, plugins);
        if (source.own.find(Keys.GENERATOR.name()).isEmpty()) {
            return readsCovariates(source.settings);
        }
        DataSource generator = plugin(source.own, Keys.GENERATOR, DataSource.class, plugins);
        Context context = Context.of(plugins, Settings.NONE).withSettings(source.settings);
        Covariates row = data.placing(
                () -> context.call(generator, own -> generator.drawCovariates(own.settings(), new Random(0))));
        return !row.names().isEmpty();
    }

    /** Whether some reading options ask for covariates. */
    public static boolean readsCovariates(Settings options) {
        return Stream.of(ReadOptions.COVARIATES, ReadOptions.COVARIATE_TABLE, ReadOptions.CATEGORICAL)
                .anyMatch(option -> options.has(option.name()));
    }

    /** The name and parameters of the space that a block of data names. */
    public static Settings spaceOf(Node data, Plugins plugins) {
        return ofSource(data, data, plugins).own.settings(Keys.space(plugins));
    }

    /** A block of the estimators. Its settings name the estimator, and hold a path of cutoffs as it was typed. */
    public static Block ofEstimator(Node block, Plugins plugins) {
        if (isFunction(block)) {
            return ofFunction(block);
        }
        Settings choices = block.settings(Keys.CHOICES);
        choices = block.find(Keys.NAME.name()).isEmpty()
                ? choices
                : choices.with(Parameters.ESTIMATOR.name(), block.require(Keys.NAME));
        Map<String, List<Parameter<?>>> others = keysOf(Keys.methodPlugins(plugins), Keys::suitsMethod);
        others.putAll(keysOf(Keys.CHOICES));
        Node rest = block.kind() == Node.Kind.BLOCK ? block.without(Parameters.CUTOFF.name()) : block;
        Block dealt =
                deal(rest, List.of(Keys.NAME, Keys.LABEL), keysOf(plugins.named(choices), Keys::suitsMethod), others);
        return new Block(dealt.own, dealt.settings.with(choices), placesOf(block));
    }

    /** Whether a block of the estimators is a function of the caller. */
    public static boolean isFunction(Node block) {
        return block.find(Keys.FUNCTION.name()).isPresent()
                && block.find(Keys.NAME.name()).isEmpty();
    }

    /** The estimator that calls functions has the name of their key. The block's other keys are arguments, which only the function can check. */
    private static Block ofFunction(Node block) {
        String function = block.require(Keys.FUNCTION);
        Json arguments = new Json();
        block.without(Keys.FUNCTION.name())
                .without(Keys.LABEL.name())
                .without(Keys.TOTALS.name())
                .fields()
                .forEach((key, value) -> arguments.put(key.replace('-', '_'), value.json()));
        Node own = block.here(Map.of(
                Keys.NAME.name(),
                Keys.FUNCTION.name(),
                Keys.LABEL.name(),
                block.value(Keys.LABEL).orElse(Keys.functionName(function))));
        Settings settings = Settings.NONE
                .with(Parameters.ESTIMATOR, Keys.FUNCTION.name())
                .with(Keys.FUNCTION, function)
                .with(Keys.ARGUMENTS, arguments.compact())
                .with(Keys.FUNCTION.name() + "." + Keys.TOTALS.name(), block.require(Keys.TOTALS));
        return new Block(own, settings, Map.of());
    }

    /** A block of the metrics. It may hold the keys of any metric, and its name may have any letter case. */
    public static Block ofMetric(Node given, Plugins plugins) {
        given.requireBlock(List.of(Keys.NAME.name(), Keys.LABEL.name()));
        Node block = given.with(
                Keys.NAME.name(),
                Node.ofText(
                        given.find(Keys.NAME.name()).orElse(given).place(),
                        given.require(Keys.NAME).toLowerCase(Locale.ROOT)));
        Metric metric = plugin(block, Keys.NAME, Metric.class, plugins);
        List<Plugin> inUse = readers(metric, block.settings(List.of(Parameters.COST, Parameters.CUTOFF)), plugins);
        Block dealt = deal(
                block,
                Keys.METRIC,
                keysOf(inUse, Keys::suitsMethod),
                keysOf(plugins.all(Metric.class), Keys::suitsMethod));
        if (metric.parameters().contains(Parameters.COST)) {
            block.placing(() -> Context.of(plugins, block.settings(List.of(Parameters.COST, Parameters.CUTOFF))));
        }
        return dealt;
    }

    /** A metric, with the cost and the cutoff rule that some settings name if it takes a cost. */
    public static List<Plugin> readers(Metric metric, Settings settings, Plugins plugins) {
        List<Plugin> named = metric.parameters().contains(Parameters.COST) ? plugins.named(settings) : List.of();
        return Stream.concat(Stream.of(metric), named.stream()).toList();
    }

    /** The block that gives the truth as a file, with its reading options. */
    public static Block ofTruth(Node block) {
        Block dealt = deal(block, List.of(Keys.PATH), Map.of(), keysOf(ReadOptions.ALL));
        dealt.own.require(Keys.PATH);
        return dealt;
    }

    /** A block of the analyses. */
    public static Block ofAnalysis(Node block, Plugins plugins) {
        Analysis analysis = plugin(block, Keys.NAME, Analysis.class, plugins);
        return deal(
                block,
                Keys.ANALYSIS,
                keysOf(List.of(analysis), parameter -> !parameter.equals(Parameters.SEED)),
                Map.of());
    }

    /** The plugin that a key of a block names. */
    public static <T extends Plugin> T plugin(Node block, Parameter<String> key, Class<T> kind, Plugins plugins) {
        String name = block.require(key);
        return block.find(key.name()).orElse(block).placing(() -> plugins.get(kind, name));
    }

    /** A key goes to a plugin in use, else to the study, else to any other plugin. */
    private static Block deal(
            Node block,
            List<Parameter<?>> ownKeys,
            Map<String, List<Parameter<?>>> inUse,
            Map<String, List<Parameter<?>>> others) {
        Map<String, List<Parameter<?>>> owned = keysOf(ownKeys);
        List<String> known = Stream.of(owned, inUse, others)
                .flatMap(keys -> keys.keySet().stream())
                .filter(key -> !key.contains("."))
                .distinct()
                .toList();
        block.requireBlock(known);
        Map<String, Node> own = new LinkedHashMap<>();
        Map<String, String> settings = new TreeMap<>();
        block.fields().forEach((key, value) -> {
            String plain = key.startsWith(Keys.OWN) ? key.substring(Keys.OWN.length()) : key;
            if (inUse.containsKey(key) && !(FIXED.contains(key) && owned.containsKey(key))) {
                inUse.get(key).forEach(parameter -> requireAny(List.of(parameter), value));
                settings.put(key, value.flat());
            } else if (owned.containsKey(plain) && (plain.equals(key) || !FIXED.contains(plain))) {
                requireAny(owned.get(plain), value);
                own.put(plain, value);
            } else if (others.containsKey(key)) {
                requireAny(others.get(key), value);
                settings.put(key, value.flat());
            } else {
                throw Names.unknown("key", key, known).at(value.place());
            }
        });
        return new Block(Node.ofFields(block.place(), own), Settings.of(settings), placesOf(block));
    }

    private static Map<String, String> placesOf(Node block) {
        Map<String, String> places = new LinkedHashMap<>();
        block.fields().forEach((key, value) -> places.put(key, value.place()));
        return places;
    }

    private static void requireAny(List<Parameter<?>> readers, Node value) {
        List<InvalidInputException> complaints = new ArrayList<>();
        for (Parameter<?> reader : readers) {
            try {
                value.placing(() -> reader.parse(value.flat()));
                return;
            } catch (InvalidInputException e) {
                complaints.add(e);
            }
        }
        throw complaints.get(0);
    }

    private static Map<String, List<Parameter<?>>> keysOf(List<Parameter<?>> parameters) {
        Map<String, List<Parameter<?>>> keys = new LinkedHashMap<>();
        parameters.forEach(parameter -> keys.put(parameter.name(), List.of(parameter)));
        return keys;
    }

    /** The parameters of some plugins, by short and by qualified name. */
    private static Map<String, List<Parameter<?>>> keysOf(
            List<? extends Plugin> plugins, Predicate<Parameter<?>> allowed) {
        Map<String, List<Parameter<?>>> keys = new LinkedHashMap<>();
        for (Plugin plugin : plugins) {
            for (Parameter<?> parameter : plugin.parameters()) {
                if (allowed.test(parameter)) {
                    keys.computeIfAbsent(parameter.name(), key -> new ArrayList<>())
                            .add(parameter);
                    if (!Keys.CHOICES.contains(parameter)) {
                        keys.computeIfAbsent(parameter.qualifiedName(plugin), key -> new ArrayList<>())
                                .add(parameter);
                    }
                }
            }
        }
        return keys;
    }
}
