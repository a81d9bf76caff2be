package org.huberot.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** The one list of what later versions changed on purpose. The recorded files themselves are never edited. */
final class Corrections {
    /** Stands for a value that must still be there, but may be anything. */
    static final String ANY = "\"(any)\"";

    /** Stands for a field that must now be absent. */
    static final String ABSENT = "\"(absent)\"";

    /**
     * A released value that was wrong.
     *
     * @param place a regular expression for the places, as a failed test prints them, such as {@code
     *     daea41d/json/fit-plugin.json/fits/0/cost}
     * @param now the right value as JSON, or {@link #ANY} or {@link #ABSENT}
     */
    record Value(Pattern place, String now, String reason) {
        Value(String place, String now, String reason) {
            this(Pattern.compile(place), now, reason);
        }
    }

    /** A default that has changed, with the options that still give the released values of the recorded commands that match. */
    record Default(String command, String options, String reason) {}

    /** The statistics of a median that stops at its iteration limit. */
    private static final String CUT_SHORT = "daea41d/json/run-groups.json/cells/\\d/statistics/1?[13579]/";

    static final List<Value> VALUES = List.of(
            new Value(
                    "2cee555/finished/results.csv/.*,bands\\.(standardError|lower|upper|simultaneous\\w+),.*/value",
                    ANY,
                    "The default bands held the chosen cutoff fixed, and so were too narrow."),
            new Value(
                    "2cee555/schema.json/definitions/source/properties/points/(type|description)",
                    ABSENT,
                    "Several generators have this key, so its forms are now listed under anyOf."),
            new Value(
                    ".*/schema.json/(definitions/source|properties/metrics/items/anyOf/0)/properties/(dimension|offset|split)/(type|enum|description)",
                    ABSENT,
                    "Several plugins now have this key, so its forms are listed under anyOf."),
            new Value(
                    "2cee555/schema.json/properties/metrics/items/anyOf/(1|0/properties/name)/description",
                    ABSENT,
                    "Metrics are now plugins, whose names the schema lists without a description."),
            new Value("daea41d/json/fit-levelwise.json/fits/0/(cost|solver)", "null", "This estimator uses neither."),
            new Value(
                    "daea41d/json/plugins.json/plugins/26/parameters/1/default",
                    "null",
                    "Atoms are split unless their number is given, so split has no one default."),
            new Value(
                    ".*(/json/outliers[^/]*/(.*/)?outsideWeight/\\d+|/results.csv/.*,outliers\\.outsideWeight,.*/value)",
                    ANY,
                    "The weight came from the distance to another center under another cutoff, so outside-huber never gave it."),
            new Value(CUT_SHORT + "n", "1", "A fit that was cut short now counts, and is marked."),
            new Value(
                    CUT_SHORT + "(mean|difference|referenceLower)",
                    ANY,
                    "These were null while the fit that was cut short did not count."));

    static final List<Default> DEFAULTS = List.of(
            new Default("2cee555/fit-cv", "--trimming per-fold", "Held-out distances are now trimmed together."),
            new Default(
                    "daea41d/compare",
                    "--test distance",
                    "The test of the distance rejected too often if the spreads were unequal."),
            new Default("2cee555/bands", "--interval sandwich", "The default bands were too narrow."),
            new Default(".*/outliers.*", "--rank-by distance", "W2 alone misses a moved skewed sample."));

    private static final ObjectMapper JSON = new ObjectMapper();

    private Corrections() {}

    /** The options to add to a recorded command, each after a space. */
    static String options(Release release, String command) {
        return DEFAULTS.stream()
                .filter(changed -> (release + "/" + command).matches(changed.command()))
                .map(changed -> " " + changed.options())
                .collect(Collectors.joining());
    }

    /** A copy of released JSON with the right values in it. */
    static JsonNode applied(JsonNode released, String place) throws IOException {
        return applied(VALUES, released, place);
    }

    static JsonNode applied(List<Value> values, JsonNode released, String place) throws IOException {
        for (Value value : values) {
            if (value.place().matcher(place).matches()) {
                return JSON.readTree(value.now());
            }
        }
        if (released.isObject()) {
            ObjectNode fields = JSON.createObjectNode();
            for (Map.Entry<String, JsonNode> field : released.properties()) {
                fields.set(field.getKey(), applied(values, field.getValue(), place + "/" + field.getKey()));
            }
            return fields;
        }
        if (released.isArray()) {
            ArrayNode items = JSON.createArrayNode();
            for (JsonNode item : released) {
                items.add(applied(values, item, place + "/" + items.size()));
            }
            return items;
        }
        return released;
    }
}
