package org.huberot.experiments.config;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Analysis;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameter;
import org.huberot.api.Parameters;
import org.huberot.api.Plugins;
import org.huberot.io.ReadOptions;

/** Finds the values of a config that are paths. Where a key stands decides that, since a plugin may have any name for a key. */
final class ConfigPaths {
    private final Node root;
    private final Plugins plugins;

    ConfigPaths(Node root, Plugins plugins) {
        this.root = root;
        this.plugins = plugins;
    }

    boolean isPath(String key) {
        return isPath(Keys.steps(key));
    }

    private boolean isPath(List<String> steps) {
        if (steps.size() == 2
                && List.of(Keys.DATA, Keys.CONTAMINATION, Keys.TRUTH).contains(steps.get(0))) {
            boolean spaced = root.find(Keys.DATA)
                    .flatMap(data -> data.find(Parameters.SPACE.name()))
                    .isPresent();
            return steps.get(1).equals(Keys.PATH.name())
                    || steps.get(1).equals(ReadOptions.COVARIATE_TABLE.name())
                    || (spaced
                            && Keys.space(plugins).stream()
                                    .anyMatch(parameter -> parameter.isFile()
                                            && parameter.name().equals(steps.get(1))));
        }
        if (steps.size() < 2 || !steps.get(0).equals(Keys.ANALYSES)) {
            return false;
        }
        String key = steps.get(steps.size() - 1);
        return analysis(steps).stream()
                .anyMatch(analysis -> analysis.parameters().stream()
                        .anyMatch(parameter -> parameter.kind() == Parameter.Kind.DATA
                                && (key.equals(parameter.name()) || key.equals(parameter.qualifiedName(analysis)))));
    }

    /** A fault in the name is left for the check of the config, which knows its line. */
    private Optional<Analysis> analysis(List<String> steps) {
        try {
            return root.find(Keys.ANALYSES)
                    .map(list -> steps.size() > 2 ? list.item(steps.get(1)) : list)
                    .map(block -> plugins.get(Analysis.class, block.require(Keys.NAME)));
        } catch (InvalidInputException e) {
            return Optional.empty();
        }
    }

    /** The config with a function applied to each path. */
    Node map(UnaryOperator<String> change) {
        return map(root, List.of(), change);
    }

    private Node map(Node node, List<String> steps, UnaryOperator<String> change) {
        if (node.kind() == Node.Kind.TEXT) {
            return isPath(steps) && !node.text().isEmpty()
                    ? Node.ofText(node.place(), change.apply(node.text()))
                    : node;
        }
        if (node.kind() == Node.Kind.LIST) {
            // A section's items are numbered; the items of any other list are values of one key.
            return Node.ofItems(
                    node.place(),
                    IntStream.range(0, node.items().size())
                            .mapToObj(k -> map(
                                    node.items().get(k),
                                    steps.size() == 1 ? then(steps, String.valueOf(k)) : steps,
                                    change))
                            .toList());
        }
        Map<String, Node> changed = new LinkedHashMap<>();
        node.fields()
                .forEach((key, value) -> changed.put(
                        key, map(value, holdsDottedKeys(steps) ? Keys.steps(key) : then(steps, key), change)));
        return Node.ofFields(node.place(), changed);
    }

    private static boolean holdsDottedKeys(List<String> steps) {
        return steps.equals(List.of(Keys.SWEEP))
                || (steps.size() == 2 && steps.get(0).equals(Keys.SCENARIOS));
    }

    private static List<String> then(List<String> steps, String step) {
        return Stream.concat(steps.stream(), Stream.of(step)).toList();
    }
}
