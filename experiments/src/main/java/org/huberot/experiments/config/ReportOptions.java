package org.huberot.experiments.config;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.huberot.api.Names;

/**
 * The block {@code report} of a config. It changes no result, so a finished run can be drawn again with another one.
 *
 * @param labels what to call a metric, a key, a value of the sweep or a coordinate
 * @param scales the scale of the axis of a metric or a key
 * @param show the values of swept keys that pick the setting of the example pictures
 */
public record ReportOptions(Map<String, Node> labels, Map<String, Node> scales, Map<String, Node> show) {
    public static final ReportOptions NONE = new ReportOptions(Map.of(), Map.of(), Map.of());
    public static final String LOG = "log";

    static final String LABELS = "labels";
    static final String SCALES = "scales";
    static final String SHOW = "show";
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
        ConfigCheck.keys(block.get(), List.of(), List.of(LABELS, SCALES, SHOW));
        ReportOptions options = new ReportOptions(
                section(block.get(), LABELS), section(block.get(), SCALES), section(block.get(), SHOW));
        for (Node scale : options.scales.values()) {
            if (!SCALE_NAMES.contains(scale.flat())) {
                throw Names.unknown("scale", scale.flat(), SCALE_NAMES).at(scale.place());
            }
        }
        options.show.forEach((key, value) -> {
            int index = config.sweptKeys().indexOf(key);
            if (index < 0) {
                throw Names.unknown("swept key", key, config.sweptKeys()).at(value.place());
            }
            List<String> values = config.points().stream()
                    .map(point -> point.values().get(index))
                    .distinct()
                    .toList();
            if (values.stream().noneMatch(each -> same(each, value.flat()))) {
                throw Names.unknown("value of " + key, value.flat(), values).at(value.place());
            }
        });
        return options;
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
