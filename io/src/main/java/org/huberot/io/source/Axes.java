package org.huberot.io.source;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import org.huberot.api.InvalidInputException;

/** The names that a space gives its coordinates, if any, which keep columns from being taken in the wrong order. */
public record Axes(List<String> names) {
    private static final int SHORTEST = 3;

    /** The one column for each axis, in the order of the axes. Empty unless each has exactly one. */
    public int[] find(List<String> headers) {
        List<int[]> matches = names.stream()
                .map(axis -> IntStream.range(0, headers.size())
                        .filter(column -> means(headers.get(column), axis))
                        .toArray())
                .toList();
        return matches.stream().allMatch(columns -> columns.length == 1)
                ? matches.stream().mapToInt(columns -> columns[0]).toArray()
                : new int[0];
    }

    /**
     * Refuses a column that is named for another axis than its own.
     *
     * @param chosen whether the user listed the columns; if not, each must be named for its axis
     */
    public void requireOrder(List<String> headers, boolean chosen) {
        for (int k = 0; k < headers.size() && headers.size() == names.size(); k++) {
            String header = headers.get(k);
            if (!means(header, names.get(k)) && (!chosen || names.stream().anyMatch(axis -> means(header, axis)))) {
                throw new InvalidInputException("the column '" + header + "' would be taken for the " + names.get(k)
                        + "; give `--value` with the columns in the order " + String.join(", ", names));
            }
        }
    }

    /** Whether a word of the header is the axis's name or the start of it, as in {@code start_lat}. */
    private static boolean means(String header, String axis) {
        return Arrays.stream(header.toLowerCase(Locale.ROOT).split("\\P{L}+", -1))
                .anyMatch(word -> word.length() >= Math.min(SHORTEST, axis.length()) && axis.startsWith(word));
    }
}
