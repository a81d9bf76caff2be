package org.huberot.io.cell;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Cells that hold a whole list of numbers, spelt as pandas or NumPy prints one: {@code [1, 2, 3]} or {@code [1 2 3]}. */
public final class Lists {
    /** Stands for an item that is no number. */
    public static final String OTHER = "?";

    private static final Pattern GAP = Pattern.compile("[,\\s]++");

    private static final Pattern START = Pattern.compile("(?i)\\[ *(?:[-.\\d?\\]]|nan?\\b|none)");

    private Lists() {}

    /** The cell for these items, which are empty where they are missing. */
    public static String spell(List<String> items) {
        return items.stream().map(item -> item.isEmpty() ? "NA" : item).collect(Collectors.joining(" ", "[", "]"));
    }

    public static boolean isBracketed(String cell) {
        return cell.startsWith("[") && cell.endsWith("]") && !Numbers.isMissing(cell);
    }

    /** Whether this can only be a list. Two items around a comma or semicolon could also be the ends of a bin. */
    public static boolean isList(String cell) {
        return isBracketed(cell)
                && START.matcher(cell).lookingAt()
                && cell.indexOf(';') < 0
                && cell.chars().filter(c -> c == ',').count() != 1;
    }

    /** The numbers of a list: NaN where one is missing, and infinite where an item is something else. */
    public static double[] parse(String cell) {
        if (!isBracketed(cell)) {
            return Numbers.isMissing(cell) ? new double[0] : new double[] {Double.POSITIVE_INFINITY};
        }
        return GAP.splitAsStream(cell.substring(1, cell.length() - 1))
                .filter(item -> !item.isEmpty())
                .mapToDouble(Lists::item)
                .toArray();
    }

    private static double item(String text) {
        double value = Numbers.isPlain(text, true) ? Numbers.parsePlain(text) : Double.NaN;
        // NumPy prints dots in place of most of a long array.
        boolean missing = (Numbers.isMissing(text) && !text.equals("...")) || text.equals("None");
        return Double.isNaN(value) && !missing ? Double.POSITIVE_INFINITY : value;
    }
}
