package org.huberot.experiments.config;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Names;

/**
 * The block {@code report} of a config. It changes no result, so a finished run can be drawn again with another one.
 *
 * @param labels what to call a metric, a key, a value of the sweep or a coordinate
 * @param scales the scale of the axis of a metric or a key
 * @param show the values of swept keys that pick the setting of the example pictures
 * @param frontier the two quantities to draw against each other, across and then up; or none
 * @param warnings about values of {@code show} that the sweep lacks. They are no error, since {@code --set} may have narrowed it
 */
public record ReportOptions(
        Map<String, Node> labels,
        Map<String, Node> scales,
        Map<String, Node> show,
        List<Node> frontier,
        List<String> warnings) {
    public static final ReportOptions NONE = new ReportOptions(Map.of(), Map.of(), Map.of(), List.of(), List.of());
    public static final String LOG = "log";

    static final String LABELS = "labels";
    static final String SCALES = "scales";
    static final String SHOW = "show";
    static final String FRONTIER = "frontier";
    static final List<String> SCALE_NAMES = List.of("linear", LOG);

    /**
     * Reads and checks the block.
     *
     * @throws InvalidInputException with the line of the fault
     */
    public static ReportOptions of(Config config) {
        Optional<Node> block = config.root().find(Keys.REPORT);
        if (block.isEmpty()) {
            return NONE;
        }
        ConfigCheck.keys(block.get(), List.of(), List.of(LABELS, SCALES, SHOW, FRONTIER));
        Map<String, Node> scales = section(block.get(), SCALES);
        for (Node scale : scales.values()) {
            if (!SCALE_NAMES.contains(scale.flat())) {
                throw Names.unknown("scale", scale.flat(), SCALE_NAMES).at(scale.place());
            }
        }
        Map<String, Node> show = new LinkedHashMap<>();
        List<String> warnings = new ArrayList<>();
        section(block.get(), SHOW).forEach((key, value) -> {
            int index = config.sweptKeys().indexOf(key);
            List<String> values = index < 0
                    ? List.of()
                    : config.points().stream()
                            .map(point -> point.values().get(index))
                            .distinct()
                            .toList();
            if (values.stream().anyMatch(each -> same(each, value.flat()))) {
                show.put(key, value);
            } else {
                InvalidInputException unknown = index < 0
                        ? Names.unknown("swept key", key, config.sweptKeys())
                        : Names.unknown("value of " + key, value.flat(), values);
                warnings.add(value.place() + ": this entry of 'show' had no effect: " + unknown.markedMessage());
            }
        });
        return new ReportOptions(section(block.get(), LABELS), scales, show, frontier(block.get()), warnings);
    }

    private static List<Node> frontier(Node block) {
        Optional<Node> pair = block.find(FRONTIER);
        if (pair.isPresent()
                && (pair.get().items().size() != 2
                        || pair.get().items().stream().anyMatch(item -> item.kind() != Node.Kind.TEXT))) {
            throw pair.get().problem("'frontier' is a list of two metrics, such as [seconds, exact-objective]");
        }
        return pair.map(Node::items).orElse(List.of());
    }

    private static Map<String, Node> section(Node block, String name) {
        Node section = block.find(name).orElse(Node.ofFields(block.place(), Map.of()));
        if (section.kind() != Node.Kind.BLOCK) {
            throw section.problem("'" + name + "' is a block of names with their values");
        }
        section.fields().values().forEach(Node::flat);
        return section.fields();
    }

    /** Whether a point of the sweep has all the values that {@code show} asks for. */
    public boolean allowsShowing(List<String> keys, List<String> values) {
        return show.entrySet().stream()
                .allMatch(wanted -> same(
                        values.get(keys.indexOf(wanted.getKey())),
                        wanted.getValue().flat()));
    }

    private static boolean same(String first, String second) {
        try {
            return Double.parseDouble(first) == Double.parseDouble(second);
        } catch (NumberFormatException e) {
            return first.equals(second);
        }
    }
}
