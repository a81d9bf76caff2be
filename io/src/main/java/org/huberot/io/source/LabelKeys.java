package org.huberot.io.source;

import java.math.BigDecimal;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** When two labels are the same. */
public final class LabelKeys {
    /** A leading zero makes a code, so 007 is not 7. */
    private static final Pattern NUMBER = Pattern.compile("-?(0|[1-9]\\d*)(\\.\\d+)?([eE][-+]?\\d{1,3})?");

    private static final Pattern MOMENT = Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)[ T](\\d\\d:\\d\\d:\\d\\d)(\\.0+)?");

    private LabelKeys() {}

    /** One spelling for the ways in which files and containers write the same number, day, truth value or text. */
    public static String of(String label) {
        String text = Collected.canonical(label.strip());
        if (isNumber(text)) {
            return new BigDecimal(text).stripTrailingZeros().toPlainString();
        }
        Matcher moment = MOMENT.matcher(text);
        if (moment.matches()) {
            return moment.group(1) + (moment.group(2).equals("00:00:00") ? "" : " " + moment.group(2));
        }
        return text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false") ? text.toLowerCase(Locale.ROOT) : text;
    }

    public static boolean isNumber(String label) {
        return NUMBER.matcher(label).matches();
    }
}
