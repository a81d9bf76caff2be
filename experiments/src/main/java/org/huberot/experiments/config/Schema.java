package org.huberot.experiments.config;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.huberot.api.Analysis;
import org.huberot.api.BarycenterSolver;
import org.huberot.api.CostFamily;
import org.huberot.api.DataSource;
import org.huberot.api.Estimator;
import org.huberot.api.Metric;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Plugin;
import org.huberot.api.Plugins;
import org.huberot.api.Regressor;
import org.huberot.experiments.Json;
import org.huberot.io.ReadOptions;

/** The JSON Schema of configs, for editors. It knows the keys and their types; {@code huberot run} checks more. */
public final class Schema {
    private Schema() {}

    public static Json of(Plugins plugins) {
        Json source = pluginBlock(
                Keys.both(
                        Keys.both(Keys.SOURCE, Keys.space(plugins)),
                        Keys.both(Keys.READING, Keys.declared(plugins, DataSource.class))),
                Map.of(Keys.GENERATOR.name(), names(plugins, DataSource.class)));
        Json solvers = new Json()
                .put(
                        "enum",
                        Stream.concat(
                                        Stream.of(Parameters.AUTO),
                                        plugins.all(BarycenterSolver.class).stream()
                                                .map(Plugin::name))
                                .toList());
        Json estimator = pluginBlock(
                Keys.both(List.of(Keys.NAME, Keys.LABEL), Keys.method(plugins)),
                Map.of(
                        Keys.NAME.name(),
                        names(plugins, Estimator.class),
                        Parameters.COST.name(),
                        names(plugins, CostFamily.class),
                        Parameters.SOLVER.name(),
                        solvers,
                        Parameters.REGRESSOR.name(),
                        names(plugins, Regressor.class)));
        Json analysis = pluginBlock(
                Keys.both(Keys.ANALYSIS, Keys.declared(plugins, Analysis.class)),
                Map.of(Keys.NAME.name(), names(plugins, Analysis.class)));
        Map<String, Json> sections = Map.ofEntries(
                Map.entry("$schema", new Json().put("type", "string")),
                Map.entry(Keys.VERSION.name(), new Json().put("const", Keys.FORMAT)),
                Map.entry(Keys.DATA, reference("source")),
                Map.entry(Keys.CONTAMINATION, reference("source")),
                Map.entry(
                        Keys.SPLITS,
                        block(
                                List.of(),
                                Keys.SPLIT_NAMES.stream()
                                        .collect(Collectors.toMap(name -> name, name -> reference("split"))))),
                Map.entry(Keys.ESTIMATORS, listOf(estimator, names(plugins, Estimator.class))),
                Map.entry(
                        Keys.METRICS,
                        listOf(
                                pluginBlock(
                                        Keys.both(Keys.METRIC, Keys.metric(plugins)),
                                        Map.of(Keys.NAME.name(), names(plugins, Metric.class))),
                                names(plugins, Metric.class))),
                Map.entry(Keys.ANALYSES, listOf(analysis, names(plugins, Analysis.class))),
                Map.entry(
                        Keys.REPORT,
                        block(
                                List.of(),
                                Map.of(
                                        ReportOptions.LABELS,
                                        mapOf(new Json().put("type", "string")),
                                        ReportOptions.SCALES,
                                        mapOf(new Json().put("enum", ReportOptions.SCALE_NAMES)),
                                        ReportOptions.SHOW,
                                        mapOf(new Json()),
                                        ReportOptions.FRONTIER,
                                        new Json()
                                                .put("type", "array")
                                                .put("items", new Json().put("type", "string"))
                                                .put("minItems", 2)
                                                .put("maxItems", 2)))),
                Map.entry(Keys.TRUTH, block(Keys.both(List.of(Keys.PATH), ReadOptions.ALL), Map.of())),
                Map.entry(Keys.SCENARIOS, mapOf(new Json().put("type", "object"))),
                Map.entry(Keys.SWEEP, mapOf(new Json().put("type", "array"))));
        return block(Keys.TOP, sections)
                .put("required", List.of(Keys.VERSION.name(), Keys.DATA, Keys.ESTIMATORS))
                .put("definitions", new Json().put("source", source).put("split", block(Keys.COUNTS, Map.of())))
                .put("title", "Huber OT config")
                .put("$schema", "http://json-schema.org/draft-07/schema#");
    }

    private static Json block(List<Parameter<?>> parameters, Map<String, Json> special) {
        Map<String, Json> properties = new TreeMap<>(special);
        parameters.stream()
                .collect(Collectors.groupingBy(Parameter::name))
                .forEach((name, rivals) -> properties.putIfAbsent(
                        name,
                        rivals.size() == 1
                                ? value(rivals.get(0))
                                : new Json()
                                        .put(
                                                "anyOf",
                                                rivals.stream()
                                                        .map(Schema::value)
                                                        .toList())));
        return new Json()
                .put("type", "object")
                .put("additionalProperties", false)
                .put("properties", properties);
    }

    /** A block that names a plugin also takes qualified names. */
    private static Json pluginBlock(List<Parameter<?>> parameters, Map<String, Json> special) {
        return block(parameters, special)
                .put("patternProperties", new Json().put("^[a-z0-9-]+\\.[a-z0-9-]+$", new Json()));
    }

    private static Json value(Parameter<?> parameter) {
        Json value = new Json()
                .put(
                        "description",
                        parameter.description() + " Takes " + parameter.expected() + "."
                                + parameter
                                        .defaultText()
                                        .map(text -> " Default: " + text + ".")
                                        .orElse(""));
        return switch (parameter.kind()) {
            case CHOICE -> value.put("enum", parameter.choices());
            case FLAG -> value.put("type", "boolean");
            case INTEGER -> value.put("type", "integer");
            // YAML 1.1 takes 1e-7 for text.
            case NUMBER -> value.put("type", List.of("number", "string"));
            case DATA -> value.put("type", "string");
            case NUMBERS, TEXT -> value.put("type", List.of("string", "number", "array"));
        };
    }

    private static Json names(Plugins plugins, Class<? extends Plugin> kind) {
        return new Json()
                .put("enum", plugins.all(kind).stream().map(Plugin::name).toList());
    }

    private static Json listOf(Json block, Json bareName) {
        return new Json()
                .put("type", "array")
                .put(
                        "items",
                        new Json().put("anyOf", List.of(block.put("required", List.of(Keys.NAME.name())), bareName)));
    }

    private static Json mapOf(Json value) {
        return new Json().put("type", "object").put("additionalProperties", value);
    }

    private static Json reference(String name) {
        return new Json().put("$ref", "#/definitions/" + name);
    }
}
