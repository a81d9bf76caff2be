package org.huberot.cli;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** What released JSON has and today's lacks. Additions, other wording and another processor's rounding are no loss. */
final class Losses {
    /** Prose, and what depends on the machine or on the path of an iteration. Only the type must stay. */
    private static final Pattern FREE =
            Pattern.compile(".*/(seconds|residual|iterations|reason|description|expected|title|truth/method)");

    /** Lists of messages, which may grow and be reworded. */
    private static final Pattern MESSAGES = Pattern.compile(".*/(notes|warnings|problems)");

    /** Prose that carries figures. They must stay, whatever the words around them. */
    private static final Pattern FIGURES = Pattern.compile(".*/(input|(first|where)/\\d+)");

    /** Lists in which a position means nothing, and which may grow. */
    private static final Pattern UNORDERED =
            Pattern.compile(".*/(plugins|parameters|statistics|tableRows|slopes|enum|anyOf|type)");

    private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?([eE]-?\\d+)?");

    private Losses() {}

    static List<String> between(JsonNode released, JsonNode now, String place) {
        String marker = released.isTextual() ? released.toString() : "";
        boolean kept;
        if (marker.equals(Corrections.ANY) || marker.equals(Corrections.ABSENT)) {
            kept = now.isMissingNode() == marker.equals(Corrections.ABSENT);
        } else if (released.getNodeType() != now.getNodeType()) {
            kept = false;
        } else if (released.isObject()) {
            return released.propertyStream()
                    .flatMap(field ->
                            between(field.getValue(), now.path(field.getKey()), place + "/" + field.getKey()).stream())
                    .toList();
        } else if (released.isArray() && MESSAGES.matcher(place).matches()) {
            kept = now.size() >= released.size();
        } else if (released.isArray()) {
            return UNORDERED.matcher(place).matches() ? anywhere(released, now, place) : inOrder(released, now, place);
        } else {
            kept = isSame(released.asText(), now.asText(), place);
        }
        return kept
                ? List.of()
                : List.of(place + " should be " + released + " but is " + (now.isMissingNode() ? "absent" : now));
    }

    private static List<String> inOrder(JsonNode released, JsonNode now, String place) {
        return IntStream.range(0, Math.max(released.size(), now.size()))
                .boxed()
                .flatMap(k -> between(released.path(k), now.path(k), place + "/" + k).stream())
                .toList();
    }

    /** Each item is compared with the one most like it. The search starts where it stood, since it is usually there. */
    private static List<String> anywhere(JsonNode released, JsonNode now, String place) {
        List<String> losses = new ArrayList<>();
        for (int k = 0; k < released.size(); k++) {
            List<String> fewest = between(released.get(k), now.path(k), place + "/" + k);
            for (int other = 0; other < now.size() && !fewest.isEmpty(); other++) {
                List<String> against = between(released.get(k), now.get(other), place + "/" + k);
                fewest = against.size() < fewest.size() ? against : fewest;
            }
            losses.addAll(fewest);
        }
        return losses;
    }

    private static boolean isSame(String released, String now, String place) {
        if (released.equals(now) || FREE.matcher(place).matches()) {
            return true;
        }
        if (place.endsWith("/kernel")) {
            return released.replace("-scalar", "-vector").equals(now.replace("-scalar", "-vector"));
        }
        boolean sameWords = FIGURES.matcher(place).matches()
                || NUMBER.matcher(released)
                        .replaceAll("#")
                        .equals(NUMBER.matcher(now).replaceAll("#"));
        double[] was = numbers(released);
        double[] is = numbers(now);
        return sameWords
                && was.length == is.length
                && IntStream.range(0, was.length)
                        .allMatch(k -> Math.abs(was[k] - is[k]) <= 1e-6 * Math.abs(was[k]) + 1e-12);
    }

    private static double[] numbers(String text) {
        return NUMBER.matcher(text)
                .results()
                .map(MatchResult::group)
                .mapToDouble(Double::parseDouble)
                .toArray();
    }
}
