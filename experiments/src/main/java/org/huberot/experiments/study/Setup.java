package org.huberot.experiments.study;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Stream;
import org.huberot.api.Analysis;
import org.huberot.api.Names;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Plugins;
import org.huberot.api.Settings;
import org.huberot.experiments.config.Config;
import org.huberot.experiments.config.Keys;
import org.huberot.experiments.config.Node;
import org.huberot.io.ReadOptions;

/** One point of a sweep, read into its parts. Making it checks what the parts must agree on. */
final class Setup {
    /** An estimator with its settings, and one cutoff or a path of them. */
    record Method(String label, Settings settings, List<String> cutoffs) {}

    /** An analysis with its settings, the files that it needs, and the estimators that it is for. */
    record Inquiry(
            Analysis analysis,
            Settings settings,
            Map<String, InputFile> files,
            List<String> labels,
            boolean everyReplicate) {}

    final List<String> sweptValues;
    final Node config;
    final int seed;
    final int replicates;
    final Population clean;
    final Optional<Population> contaminated;
    final List<Method> methods;
    final List<Metric> metrics;
    final List<Inquiry> inquiries;
    final String reference;

    Setup(Config.Point point, Plugins plugins) {
        sweptValues = point.values();
        config = point.config();
        seed = config.require(Parameters.SEED);
        replicates = config.require(Keys.REPLICATES);
        Node data = config.find(Keys.DATA).orElseThrow();
        clean = new Population(data, data, plugins);
        contaminated = config.find(Keys.CONTAMINATION).map(block -> new Population(block, data, plugins));
        Set<String> splits =
                config.find(Keys.SPLITS).map(block -> block.fields().keySet()).orElse(Set.of(Keys.TRAIN));

        methods = distinct(config.blocks(Keys.ESTIMATORS), block -> method(block, splits, plugins), Method::label);
        List<String> labels = methods.stream().map(Method::label).toList();
        reference = config.value(Keys.REFERENCE)
                .map(label ->
                        known(label, labels, config.find(Keys.REFERENCE.name()).orElseThrow()))
                .orElse(labels.get(0));
        metrics = config.blocks(Keys.METRICS).isEmpty()
                ? Metric.usual(splits)
                : distinct(config.blocks(Keys.METRICS), block -> Metric.of(block, splits), Metric::label);
        inquiries = config.blocks(Keys.ANALYSES).stream()
                .map(block -> inquiry(block, labels, plugins))
                .toList();
    }

    Stream<Population> populations() {
        return Stream.concat(Stream.of(clean), contaminated.stream());
    }

    private static Method method(Node block, Set<String> splits, Plugins plugins) {
        String name = block.require(Keys.NAME);
        Settings settings = block.settings(Keys.method(plugins));
        List<String> cutoffs = Arrays.stream(settings.asText()
                        .getOrDefault(Parameters.CUTOFF.name(), Parameters.AUTO)
                        .split(",", -1))
                .map(String::strip)
                .toList();
        if (cutoffs.contains(Keys.VALIDATION) && !splits.contains(Keys.VALIDATION)) {
            throw block.problem("the cutoff rule 'validation' needs a split of that name");
        }
        return new Method(
                block.value(Keys.LABEL).orElse(name),
                settings.without(Parameters.CUTOFF).with(Parameters.ESTIMATOR, name),
                cutoffs);
    }

    private Inquiry inquiry(Node block, List<String> labels, Plugins plugins) {
        Analysis analysis = plugins.get(Analysis.class, block.require(Keys.NAME));
        Settings settings = block.settings(analysis.parameters());
        Map<String, InputFile> files = new TreeMap<>();
        Settings options = clean.readOptions()
                .without(ReadOptions.SELECT)
                .without(ReadOptions.WEIGHTS)
                .without(ReadOptions.GROUP_BY);
        analysis.parameters().stream()
                .filter(parameter -> parameter.kind() == Parameter.Kind.DATA)
                .forEach(parameter -> block.find(parameter.name())
                        .ifPresent(path -> files.put(parameter.name(), InputFile.of(path.flat(), options))));
        List<String> of = block.value(Keys.OF)
                .map(text -> Arrays.stream(text.split(",", -1))
                        .map(label -> known(label.strip(), labels, block))
                        .toList())
                .orElse(labels);
        return new Inquiry(analysis, settings, files, of, block.require(Keys.EVERY_REPLICATE));
    }

    private static String known(String label, List<String> labels, Node node) {
        if (!labels.contains(label)) {
            throw Names.unknown("estimator label", label, labels).at(node.place());
        }
        return label;
    }

    private static <T> List<T> distinct(List<Node> blocks, Function<Node, T> reader, Function<T, String> label) {
        Map<String, T> read = new LinkedHashMap<>();
        for (Node block : blocks) {
            T item = reader.apply(block);
            if (read.put(label.apply(item), item) != null) {
                throw block.problem("two entries are called '" + label.apply(item) + "'; give one a 'label'");
            }
        }
        return List.copyOf(read.values());
    }
}
