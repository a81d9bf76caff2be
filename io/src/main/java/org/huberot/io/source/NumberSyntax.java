package org.huberot.io.source;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.regex.Pattern;

/** What text counts as a number, under either decimal mark. */
public final class NumberSyntax {
    /** What may stand between thousands, beside the mark that is not the decimal one. */
    public static final String GROUP_MARKS = " '\u2019\u00a0\u2009\u202f";

    public static final Pattern WITH_POINT = pattern('.', ',');
    public static final Pattern WITH_COMMA = pattern(',', '.');

    private NumberSyntax() {}

    private static Pattern pattern(char decimal, char group) {
        String whole = "(?:\\d++|[1-9]\\d{0,2}(?:[" + group + GROUP_MARKS + "]\\d{3})++)";
        return Pattern.compile("[-+\u2212]?(?:" + whole + "(?:[" + decimal + "]\\d*+)?|[" + decimal
                + "]\\d++)(?:[eE][-+\u2212]?\\d++)?");
    }

    public static boolean looksNumeric(String text) {
        return mayBeNumber(text)
                && (isDigits(text)
                        || WITH_POINT.matcher(text).matches()
                        || WITH_COMMA.matcher(text).matches());
    }

    /** A quick test that spares most text and all ISO dates the patterns: there is a digit, and no hyphen follows one. */
    public static boolean mayBeNumber(String text) {
        boolean digit = false;
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) == '-' && i > 0 && Character.isDigit(text.charAt(i - 1))) {
                return false;
            }
            digit |= Character.isDigit(text.charAt(i));
        }
        return digit;
    }

    /** Whether there is nothing but digits, after a minus sign at most. */
    public static boolean isDigits(String text) {
        for (int i = text.length() > 1 && text.charAt(0) == '-' ? 1 : 0; i < text.length(); i++) {
            if (text.charAt(i) < '0' || text.charAt(i) > '9') {
                return false;
            }
        }
        return true;
    }

    /** Text that gives this number back exactly. A whole number has no point, so that it can serve as an id. */
    public static String spell(double value) {
        return value == Math.rint(value) && Math.abs(value) < 1e15
                ? Long.toString((long) value)
                : NumberOutput.toString(value, true);
    }
}
