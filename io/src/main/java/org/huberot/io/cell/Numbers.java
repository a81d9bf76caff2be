package org.huberot.io.cell;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.huberot.io.ReadOptions.Decimal;
import org.huberot.io.source.NumberSyntax;

/** The spellings of numbers and of missing values in tables. */
public final class Numbers {
    private static final Set<String> MISSING = Set.of(
            "", "na", "nan", "-nan", "n/a", "n.a.", "#n/a", "<na>", "null", ".", "..", "...", "\u2026", ":", "-", "--",
            "\u2013", "\u2014", "(x)", "[x]", "[c]", "[z]");
    /** Eurostat says after its mark why a value is missing. */
    private static final Pattern FLAGGED_MISSING = Pattern.compile(": ?@?[A-Za-z]{1,3}");

    private static final Pattern INFINITY = Pattern.compile("(?i)[-+]?inf(inity)?");

    private Numbers() {}

    public static boolean isMissing(String text) {
        return MISSING.contains(text.toLowerCase(Locale.ROOT))
                || (text.charAt(0) == ':' && FLAGGED_MISSING.matcher(text).matches());
    }

    /** Whether this is a number under either decimal mark, bare or with a percent sign, a currency or a flag. */
    public static boolean isNumber(String text) {
        return NumberSyntax.looksNumeric(text)
                || (NumberSyntax.mayBeNumber(text)
                        && MarkedNumber.of(text)
                                .filter(MarkedNumber::isUnmistakable)
                                .isPresent());
    }

    /** The same, but a plain number too large to hold is none. */
    public static boolean isFinite(String text) {
        return isPlain(text, true) ? Double.isFinite(parsePlain(text)) : isNumber(text);
    }

    public static boolean isInfinity(String text) {
        return INFINITY.matcher(text).matches();
    }

    /** A number with either decimal mark, the point if both fit; NaN if it is none. */
    public static double either(String text) {
        if (isInfinity(text)) {
            return text.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
        }
        String digits = MarkedNumber.of(text).map(MarkedNumber::digits).orElse(text);
        return parse(digits, evidence(digits).orElse(Decimal.POINT));
    }

    /** Whether these are two or more numbers that rise. */
    public static boolean ascend(List<String> cells) {
        return cells.size() > 1
                && IntStream.range(1, cells.size()).allMatch(k -> either(cells.get(k)) > either(cells.get(k - 1)));
    }

    /** Whether these are three or more numbers that rise in equal steps. */
    public static boolean areEven(double[] numbers) {
        return numbers.length > 2
                && numbers[1] > numbers[0]
                && IntStream.range(2, numbers.length)
                        .allMatch(k -> Math.abs(numbers[k] - 2 * numbers[k - 1] + numbers[k - 2])
                                <= 1e-3 * (numbers[1] - numbers[0]));
    }

    /** Replaces the full-width digits and signs of East Asian text. Unlike NFKC, it leaves a raised footnote mark raised. */
    static String narrow(String text) {
        char[] letters = text.toCharArray();
        for (int i = 0; i < letters.length; i++) {
            if (letters[i] > 0xff00 && letters[i] < 0xff5f) {
                letters[i] = (char) (letters[i] - 0xfee0);
            }
        }
        return new String(letters);
    }

    public static boolean fits(String text, Decimal decimal) {
        return (!text.isEmpty() && NumberSyntax.isDigits(text))
                || (decimal == Decimal.POINT ? NumberSyntax.WITH_POINT : NumberSyntax.WITH_COMMA)
                        .matcher(text)
                        .matches();
    }

    /** The only decimal mark under which this is a number, if there is exactly one. */
    public static Optional<Decimal> evidence(String text) {
        boolean point = fits(text, Decimal.POINT);
        return point == fits(text, Decimal.COMMA)
                ? Optional.empty()
                : Optional.of(point ? Decimal.POINT : Decimal.COMMA);
    }

    /** Whether the text has only digits, signs and exponent marks, and decimal points if those are allowed. */
    public static boolean isPlain(String text, boolean points) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (!((c >= '0' && c <= '9') || c == '-' || c == '+' || c == 'e' || c == 'E' || (c == '.' && points))) {
                return false;
            }
        }
        return !text.isEmpty();
    }

    /** The value of plain text, or NaN if it is no number. */
    public static double parsePlain(String text) {
        try {
            return JavaDoubleParser.parseDouble(text);
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }

    /** The value under a decimal mark, or NaN if it is no number. */
    public static double parse(String text, Decimal decimal) {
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
