package org.huberot.api;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** The spelling of plugin and parameter names, and help with misspelt ones. */
public final class Names {
    private static final Pattern VALID = Pattern.compile("[a-z][a-z0-9]*(-[a-z0-9]+)*");

    private Names() {}

    /** The complaint about a name that is not known, with the nearest match and all known names. */
    public static InvalidInputException unknown(String noun, String name, Collection<String> known) {
        String typed = name.toLowerCase(Locale.ROOT);
        String hint = known.stream()
                .min(Comparator.comparingInt(candidate -> edits(typed, candidate)))
                .filter(nearest -> edits(typed, nearest) <= Math.max(2, typed.length() / 3))
                .map(nearest -> " (did you mean '" + nearest + "'?)")
                .orElse("");
        return new InvalidInputException("unknown " + noun + " '" + name + "'" + hint + "; known: "
                + (known.isEmpty() ? "none" : String.join(", ", known)));
    }

    static boolean isValid(String name) {
        return VALID.matcher(name).matches();
    }

    static String requireValid(String name) {
        if (!isValid(name)) {
            throw new InvalidInputException("the name '" + name + "' must be lower-case words joined by hyphens");
        }
        return name;
    }

    /** The Levenshtein distance. */
    private static int edits(String from, String to) {
        int[] row = IntStream.rangeClosed(0, to.length()).toArray();
        for (int i = 0; i < from.length(); i++) {
            int diagonal = row[0]++;
            for (int j = 1; j < row.length; j++) {
                int replaced = diagonal + (from.charAt(i) == to.charAt(j - 1) ? 0 : 1);
                diagonal = row[j];
                row[j] = Math.min(replaced, 1 + Math.min(row[j], row[j - 1]));
            }
        }
        return row[to.length()];
    }
}
