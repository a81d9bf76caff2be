package org.huberot.io.source;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Space;

/** The names that a space gives its coordinates, if any, which keep columns from being taken in the wrong order. */
public record Axes(List<String> names, boolean fixed) {
    /** The axes of a space itself are fixed. Those that a file names are matched only by columns of just these names. */
    public static Axes of(Space space) {
        return space instanceof FromFile read ? new Axes(read.coordinates(), false) : new Axes(space.axes(), true);
    }

    /** The axes of the sphere. */
    public static final Axes GLOBE = new Axes(List.of("latitude", "longitude"), true);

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
        for (int k = 0; fixed && k < headers.size() && headers.size() == names.size(); k++) {
            String header = headers.get(k);
            if (!means(header, names.get(k)) && (!chosen || names.stream().anyMatch(axis -> means(header, axis)))) {
                throw new InvalidInputException("the column '" + header + "' would be taken for the " + names.get(k)
                        + "; give `--value` with the columns in the order " + String.join(", ", names));
            }
        }
    }

    /** Whether a word of the header is the axis's name or the start of it, as in {@code start_lat} and {@code decimalLatitude}. */
    private boolean means(String header, String axis) {
        return !fixed
                ? header.equalsIgnoreCase(axis)
                : words(header)
                        .anyMatch(word -> word.length() >= Math.min(SHORTEST, axis.length()) && axis.startsWith(word));
    }

    /** Whether two headers name the axes of a map, as {@code x, y}, {@code POINT_X, POINT_Y} and {@code easting, northing} do. */
    public static boolean runEastAndNorth(List<String> headers) {
        return headers.size() == 2
                && words(headers.get(0)).anyMatch(word -> word.matches("x(coord(inate)?)?|e|east(ings?)?"))
                && words(headers.get(1)).anyMatch(word -> word.matches("y(coord(inate)?)?|n|north(ings?)?"));
    }

    private static Stream<String> words(String header) {
        return Arrays.stream(header.replaceAll("(?<=\\p{Ll})(?=\\p{Lu})", " ")
                .toLowerCase(Locale.ROOT)
                .replace("lng", "lon")
                .split("\\P{L}+", -1));
    }
}
