package org.huberot.report;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.huberot.api.Parameters;
import org.huberot.experiments.config.Block;
import org.huberot.experiments.config.Keys;
import org.huberot.experiments.config.Node;
import org.huberot.experiments.study.StudyResult;

/** What a study ran, as a few terms with their facts. */
final class StudySetup {
    private static final int MOST_VALUES = 12;

    private StudySetup() {}

    static Map<String, String> of(StudyResult result) {
        Node config = result.config();
        Map<String, String> facts = new LinkedHashMap<>();
        Set<String> varied = new HashSet<>();
        Stream.concat(
                        config.find(Keys.SWEEP).stream(),
                        config.find(Keys.SCENARIOS).stream().flatMap(all -> all.fields().values().stream()))
                .forEach(block -> block.fields().keySet().forEach(key -> varied.add(key.replaceFirst("\\..*", ""))));
        for (String section : List.of(Keys.DATA, Keys.CONTAMINATION, Keys.SPLITS)) {
            String given =
                    config.find(section).map(block -> spell(section, block)).orElse("");
            String rest = varied.contains(section)
                    ? (given.isEmpty() ? "" : "; also ") + "as the sweep or the scenarios set"
                    : !given.isEmpty() ? "" : section.equals(Keys.DATA) ? "given in memory" : "none";
            facts.put(Display.sentence(section), given + rest);
        }
        if (!result.inputs().isEmpty()) {
            facts.put("Read", String.join("; ", result.inputs()));
        }
        facts.put(
                "Estimators",
                config.blocks(Keys.ESTIMATORS).stream()
                        .map(StudySetup::estimator)
                        .collect(Collectors.joining("; ")));
        config.find(Keys.SCENARIOS)
                .ifPresent(all -> all.fields()
                        .forEach((name, block) -> facts.put(
                                "Scenario " + name,
                                spell("", block.without(Keys.ANALYSES).without(Keys.METRICS)))));
        config.find(Keys.SWEEP)
                .filter(sweep -> !sweep.fields().isEmpty())
                .ifPresent(sweep -> facts.put("Sweep", spell("", sweep)));
        List<String> truths = StudyTables.truths(result.summary());
        if (!truths.isEmpty()) {
            facts.put("Truth", String.join(" ", truths));
        }
        facts.put("Seed", String.valueOf(config.require(Parameters.SEED)));
        facts.put(
                "Replicates",
                config.require(Keys.REPLICATES)
                        + (varied.contains(Keys.REPLICATES.name()) ? ", or as the sweep or the scenarios set" : ""));
        facts.put("Outcome", result.summary().verdict());
        return facts;
    }

    private static String estimator(Node block) {
        if (Block.isFunction(block)) {
            String function = Keys.functionName(block.require(Keys.FUNCTION));
            String arguments = spell("", block.without(Keys.LABEL.name()).without(Keys.FUNCTION.name()));
            return block.value(Keys.LABEL).orElse(function) + " (the function " + function
                    + (arguments.isEmpty() ? "" : ", " + arguments) + ")";
        }
        String name = block.require(Keys.NAME);
        String label = block.value(Keys.LABEL).orElse(name);
        String settings = spell(
                "",
                label.equals(name)
                        ? block.without(Keys.LABEL.name()).without(Keys.NAME.name())
                        : block.without(Keys.LABEL.name()));
        return settings.isEmpty() ? label : label + " (" + settings + ")";
    }

    /** A path is shown by its last part, so that a page that is passed on does not tell where the files lay. */
    private static String spell(String key, Node node) {
        return switch (node.kind()) {
            case TEXT ->
                key.endsWith(Keys.PATH.name()) || node.text().startsWith("/")
                        ? node.text().replaceFirst(".*[/\\\\]", "")
                        : node.text();
            case LIST ->
                node.items().stream()
                        .limit(MOST_VALUES)
                        .map(item -> spell(key, item))
                        .collect(Collectors.joining(
                                ", ",
                                "[",
                                node.items().size() > MOST_VALUES
                                        ? ", … " + node.items().size() + " in all]"
                                        : "]"));
            case BLOCK ->
                node.without(Keys.HINT.name()).without(Keys.IN_MEMORY.name()).fields().entrySet().stream()
                        .map(field -> {
                            String value = spell(field.getKey(), field.getValue());
                            return field.getKey()
                                    + (field.getValue().kind() == Node.Kind.BLOCK ? " (" + value + ")" : ": " + value);
                        })
                        .collect(Collectors.joining(", "));
        };
    }
}
