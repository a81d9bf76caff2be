package org.huberot.io.cell;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The spellings of the levels of quantiles. */
public final class Levels {
    private static final Pattern MARKED = Pattern.compile("(?i)[qp]_?(\\d[\\d.,]*)|(\\d[\\d.,]*)\\s*%");
    /** The levels that R's summary and pandas' describe call by name. */
    private static final Map<String, Double> NAMED = Map.of(
            "min", 0.0, "minimum", 0.0, "1st qu", 0.25, "median", 0.5, "3rd qu", 0.75, "max", 1.0, "maximum", 1.0);

    private static final Pattern STATISTIC = Pattern.compile("(?i)count|n|mean|std|sd|var|NA's");

    private Levels() {}

    /** Whether a label can only be a level, as {@code 25%} and {@code q25} can. */
    public static boolean isMarked(String label) {
        return (MARKED.matcher(label).matches() && label.matches("(?i).*%|q_?(\\d\\d|0\\.\\d+)"))
                || label.matches("(?i)(1st|3rd) qu\\.?");
    }

    /** Whether this is one of the other figures of a summary. */
    public static boolean isStatistic(String label) {
        return STATISTIC.matcher(label).matches();
    }

    /** The level that a label names, which is above 1 for a bare percentage; NaN if it names none. */
    public static double of(String label) {
        return Numbers.isPlain(label, true) ? Numbers.parsePlain(label) : of(label, false);
    }

    /** The levels of some labels, all taken for percentages if one is above 1. */
    public static double[] of(List<String> labels) {
        boolean percent = labels.stream().anyMatch(label -> of(label) > 1);
        return labels.stream().mapToDouble(label -> of(label, percent)).toArray();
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
}
