package org.huberot.cli.data;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.huberot.experiments.Json;
import org.huberot.io.Reading;

/**
 * The labels along one axis of a caller's container.
 *
 * @param axis the name of the axis, or empty
 */
record Labels(List<String> texts, Origin origin, String axis) {
    /** How surely the labels were meant as names. */
    enum Origin {
        /** There are none. */
        NONE,
        /** 0, 1, 2 and so on, which pandas gives to whatever has no labels. */
        COUNTED,
        /** An index, coordinates or R's names, which data carry along. */
        INDEX,
        /** The keys of a dict, which somebody chose. */
        KEYS
    }

    static final Labels NONE = new Labels(List.of(), Origin.NONE, "");

    private static final int MOST_SHOWN = 6;
    /** A leading zero makes a code, so 007 is not 7. */
    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d*)(\\.\\d+)?([eE][-+]?\\d{1,3})?");

    static Labels read(JsonNode node) {
        String axis = node.path("axis").asText();
        if (node.has("counted")) {
            return new Labels(counted(0, node.path("counted").asInt()).texts, Origin.COUNTED, axis);
        }
        Origin origin = !node.has("texts") ? Origin.NONE : node.path("keys").asBoolean() ? Origin.KEYS : Origin.INDEX;
        return new Labels(texts(node.path("texts")), origin, axis);
    }

    /** What {@link #read} takes back. It says whether the labels are numbers, and where the cells lie if those have a seam. */
    Json message() {
        Json json = new Json().put("axis", axis);
        if (!areNames()) {
            return json;
        }
        Json labelled = json.put("texts", texts).put("numeric", areNumbers());
        return Scale.of(this)
                .flatMap(scale -> scale.seam()
                        .map(seam -> labelled.put("shift", seam.shift())
                                .put(
                                        "places",
                                        Arrays.stream(scale.places()).boxed().toList())))
                .orElse(labelled);
    }

    /** xarray calls the axes that have no names dim_0, dim_1 and so on. */
    static boolean isAxisName(String axis) {
        return !axis.isEmpty() && !axis.matches("dim_\\d+");
    }

    static List<String> texts(JsonNode array) {
        List<String> texts = new ArrayList<>(array.size());
        array.forEach(item -> texts.add(item.asText("")));
        return texts;
    }

    static Labels of(List<String> texts) {
        return new Labels(texts, Origin.INDEX, "");
    }

    static Labels counted(int first, int count) {
        String[] texts = new String[count];
        Arrays.setAll(texts, k -> String.valueOf(first + k));
        return new Labels(List.of(texts), Origin.COUNTED, "");
    }

    boolean exist() {
        return origin != Origin.NONE;
    }

    /** Whether there are labels that do more than count. */
    boolean areNames() {
        return origin == Origin.INDEX || origin == Origin.KEYS;
    }

    /** Labels that leave a place blank or stand twice name nothing, and a single one cannot be out of order. */
    boolean canOrder() {
        return size() > 1 && !texts.contains("") && Set.copyOf(texts).size() == size();
    }

    boolean areNumbers() {
        return exist() && texts.stream().allMatch(Labels::isNumber);
    }

    int size() {
        return texts.size();
    }

    /** For each wanted label its position here. Empty if one is missing or stands twice, unless both lists are the same. */
    Optional<int[]> find(Labels wanted) {
        if (!exist() || !wanted.exist()) {
            return Optional.empty();
        }
        if (texts.equals(wanted.texts)) {
            return Optional.of(identity(size()));
        }
        return find(wanted, UnaryOperator.identity()).or(() -> find(wanted, Labels::key));
    }

    private Optional<int[]> find(Labels wanted, UnaryOperator<String> spelling) {
        Map<String, Integer> positions = new HashMap<>();
        for (int k = 0; k < size(); k++) {
            positions.merge(spelling.apply(texts.get(k)), k, (first, second) -> -1);
        }
        int[] found = wanted.texts.stream()
                .mapToInt(text -> positions.getOrDefault(spelling.apply(text), -1))
                .toArray();
        return Arrays.stream(found).allMatch(position -> position >= 0) ? Optional.of(found) : Optional.empty();
    }

    /** Like {@link #find(Labels)}, and also empty if a label here is left over. */
    Optional<int[]> match(Labels wanted) {
        return find(wanted)
                .filter(found -> isIdentity(found)
                        ? found.length == size()
                        : Arrays.stream(found).distinct().count() == size());
    }

    /** The labels here that the others lack. */
    List<String> without(Labels others) {
        Set<String> keys = others.texts.stream().map(Labels::key).collect(Collectors.toSet());
        return texts.stream().filter(text -> !keys.contains(key(text))).toList();
    }

    /** Why these labels do not match the wanted ones, as a clause. */
    String difference(Labels wanted) {
        List<String> lacking = wanted.without(this);
        List<String> extra = without(wanted);
        if (lacking.isEmpty() && extra.isEmpty()) {
            return "a label stands twice";
        }
        return (lacking.isEmpty() ? "" : "they lack " + show(lacking))
                + (lacking.isEmpty() || extra.isEmpty() ? "" : " and ")
                + (extra.isEmpty() ? "" : "they have " + show(extra) + " besides");
    }

    static String show(List<String> labels) {
        return labels.stream().limit(MOST_SHOWN).collect(Collectors.joining("', '", "'", "'"))
                + (labels.size() > MOST_SHOWN ? ", ..." : "");
    }

    /** One spelling for the ways in which containers write the same number, day, truth value or text. */
    static String key(String label) {
        return Reading.labelKey(label);
    }

    static boolean isNumber(String label) {
        return NUMBER.matcher(label).matches();
    }

    static int[] identity(int count) {
        int[] order = new int[count];
        Arrays.setAll(order, k -> k);
        return order;
    }

    static boolean isIdentity(int[] order) {
        return IntStream.range(0, order.length).allMatch(k -> order[k] == k);
    }

    static <T> List<T> pick(List<T> items, int[] order) {
        return Arrays.stream(order).mapToObj(items::get).toList();
    }
}
