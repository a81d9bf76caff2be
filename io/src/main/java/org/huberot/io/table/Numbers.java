package org.huberot.io.table;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.huberot.io.ReadOptions.Decimal;
import org.huberot.io.source.NumberSyntax;

/** The spellings of numbers and of missing values in tables. */
final class Numbers {
    private static final Set<String> MISSING = Set.of("", "na", "nan", "-nan", "n/a", "#n/a", "<na>", "null");

    private Numbers() {}

    static boolean isMissing(String text) {
        return MISSING.contains(text.toLowerCase(Locale.ROOT));
    }

    static boolean fits(String text, Decimal decimal) {
        return (decimal == Decimal.POINT ? NumberSyntax.WITH_POINT : NumberSyntax.WITH_COMMA)
                .matcher(text)
                .matches();
    }

    /** The only decimal mark under which this is a number, if there is exactly one. */
    static Optional<Decimal> evidence(String text) {
        boolean point = fits(text, Decimal.POINT);
        return point == fits(text, Decimal.COMMA)
                ? Optional.empty()
                : Optional.of(point ? Decimal.POINT : Decimal.COMMA);
    }

    /** Whether the text has only digits, signs and exponent marks, and decimal points if those are allowed. */
    static boolean isPlain(String text, boolean points) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (!((c >= '0' && c <= '9') || c == '-' || c == '+' || c == 'e' || c == 'E' || (c == '.' && points))) {
                return false;
            }
        }
        return !text.isEmpty();
    }

    /** The value of plain text, or NaN if it is no number. */
    static double parsePlain(String text) {
        try {
            return JavaDoubleParser.parseDouble(text);
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    /** The value under a decimal mark, or NaN if it is no number. */
    static double parse(String text, Decimal decimal) {
        if (!fits(text, decimal)) {
            return Double.NaN;
        }
        StringBuilder plain = new StringBuilder();
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (c == (decimal == Decimal.POINT ? '.' : ',')) {
                plain.append('.');
            } else if (c != '.' && c != ',' && NumberSyntax.GROUP_MARKS.indexOf(c) < 0) {
                plain.append(c == '\u2212' ? '-' : c);
            }
        }
        return parsePlain(plain.toString());
    }
}
