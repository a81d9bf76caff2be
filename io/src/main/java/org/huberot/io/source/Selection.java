package org.huberot.io.source;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameter;
import org.huberot.api.Settings;

/** Positions counted from zero, as in {@code 0-8,15}. */
public final class Selection {
    private static final Pattern PART = Pattern.compile("\\s*(\\d{1,9})(?:(?:-|\\.\\.)(\\d{1,9}))?\\s*");

    public static final Parameter<String> PARAMETER = Parameter.text(
            "select",
            "The distributions to keep, counted from 0, such as 0-8,15.",
            "positions and ranges such as 0-8,15",
            Selection::isValid);

    private Selection() {}

    private static boolean isValid(String text) {
        return Arrays.stream(text.split(",", -1)).allMatch(PART.asMatchPredicate());
    }

    /** The selected positions among so many, in the order asked for; all of them if there is no selection. */
    public static int[] of(Settings options, int count) {
        return options.find(PARAMETER)
                .map(text -> Arrays.stream(text.split(",", -1))
                        .flatMapToInt(part -> range(part, count))
                        .distinct())
                .orElseGet(() -> IntStream.range(0, count))
                .toArray();
    }

    private static IntStream range(String part, int count) {
        Matcher matcher = PART.matcher(part);
        int first = matcher.matches() ? Integer.parseInt(matcher.group(1)) : count;
        int last = matcher.group(2) == null ? first : Integer.parseInt(matcher.group(2));
        if (first > last || last >= count) {
            throw new InvalidInputException("--select " + part.strip() + " must ascend within 0-" + (count - 1)
                    + ", as there are " + count + " distributions counted from 0");
        }
        return IntStream.rangeClosed(first, last);
    }
}
