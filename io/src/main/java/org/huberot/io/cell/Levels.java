package org.huberot.io.cell;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The spellings of the levels of quantiles. */
public final class Levels {
    private static final Pattern MARKED = Pattern.compile("(?i)[qp]_?(\\d[\\d.,]*)|(\\d[\\d.,]*)\\s*%");
    /** The levels that R's summary and pandas' describe call by name. */
    private static final Map<String, Double> NAMED = Map.of(
            "min", 0.0, "minimum", 0.0, "1st qu", 0.25, "median", 0.5, "3rd qu", 0.75, "max", 1.0, "maximum", 1.0);

    private static final Pattern STATISTIC = Pattern.compile("(?i)(?:null_)?count|n|mean|std|sd|var|NA's");
    /** R's name for a column that was called 2.5%. */
    private static final Pattern FROM_R = Pattern.compile("(?:X|\\p{L}\\w*\\.)(\\d+(?:\\.\\d+)?)\\.");
    /** A figure of a summary after the name of its variable, as in v_25%, v.25% and ('v', '25%'). */
    private static final Pattern OF_VARIABLE =
            Pattern.compile("[\\p{L}(].*(?:[_']|\\p{L}\\.)([\\d.]+%|min|max|median|mean|std|count)(?:'\\))?");

    private Levels() {}

    /** Whether a label can only be a level, as {@code 25%} and {@code q25} can. */
    public static boolean isMarked(String label) {
        String bare = bare(label);
        return (MARKED.matcher(bare).matches() && bare.matches("(?i).*%|q_?(\\d\\d|0\\d\\d|9\\d5|0\\.\\d+)"))
                || bare.matches("(?i)(1st|3rd) qu\\.?");
    }

    /** Whether this is one of the other figures of a summary. */
    public static boolean isStatistic(String label) {
        return STATISTIC.matcher(bare(label)).matches();
    }

    /** The level that a label names, which is above 1 for a bare percentage; NaN if it names none. */
    public static double of(String label) {
        return Numbers.isPlain(label, true) ? Numbers.parsePlain(label) : of(bare(label), false);
    }

    /** The levels of some labels. Q1 and Q3 are quartiles unless a higher number stands among them, and all numbers are percentages if one is above 1. */
    public static double[] of(List<String> labels) {
        boolean quartiles = labels.stream().anyMatch("q3"::equalsIgnoreCase)
                && labels.stream().noneMatch(label -> of(label) > 4);
        boolean percent = labels.stream().anyMatch(label -> of(label) > 1);
        return labels.stream()
                .mapToDouble(label -> quartiles && label.matches("[Qq]\\d") ? of(label) / 4 : of(bare(label), percent))
                .toArray();
    }

    /** The label without what R or pandas put around it. Three digits after q are thousandths, as in q025 and q975. */
    private static String bare(String label) {
        Matcher fromR = FROM_R.matcher(label);
        Matcher ofVariable = OF_VARIABLE.matcher(label);
        return fromR.matches()
                ? fromR.group(1) + "%"
                : ofVariable.matches()
                        ? ofVariable.group(1)
                        : label.replaceFirst("^[QqPp]_?(?!100)(\\d\\d)(\\d)$", "$1.$2%");
    }

    private static double of(String label, boolean percent) {
        Double named = NAMED.get(label.toLowerCase(Locale.ROOT).replaceFirst("\\.$", ""));
        if (named != null) {
            return named;
        }
        Matcher marked = MARKED.matcher(label);
        double level = Numbers.either(marked.matches() ? marked.group(marked.group(1) == null ? 2 : 1) : label);
        return percent || label.endsWith("%") ? level / 100 : level;
    }

    /** Whether a cell is a fraction, or is marked as a level. */
    public static boolean isLevel(String cell) {
        return (of(cell) >= 0 && of(cell) <= 1) || isMarked(cell);
    }

    /** The positions of some levels from the lowest up. */
    public static Stream<Integer> order(double[] levels) {
        return IntStream.range(0, levels.length).boxed().sorted(Comparator.comparingDouble(k -> levels[k]));
    }
}
