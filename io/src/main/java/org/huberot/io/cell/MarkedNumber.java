package org.huberot.io.cell;

import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.huberot.io.ReadOptions.Decimal;
import org.huberot.io.source.NumberSyntax;

/**
 * A number as it is printed for readers, such as {@code $1,200}, {@code 24%} or {@code 12.5 p}.
 *
 * @param digits the number alone, with its sign and separators
 * @param unit a currency or percent sign, or empty
 * @param flag what a statistical office put after the number, or empty
 */
public record MarkedNumber(String digits, String unit, String flag) {
    static final String CURRENCY =
            "[A-Z]{0,2}\\p{Sc}|USD|EUR|GBP|CHF|JPY|CAD|AUD|CNY|INR|SEK|NOK|DKK|PLN|kr\\.?|z\u0142";
    /** The letters are Eurostat's. They leave out k and m, which would change the size of the number. */
    private static final String FLAG =
            "\\h+[bcdefinprsuz]{1,3}|\\h*(?:[EPRepr]|[*\u2020\u2021]+|\\([a-zA-Z]{1,2}\\)|\\[\\w{1,6}]|[\u02b0-\u02e4\u1d2c-\u1d61\u1d9c]+)";

    private static final Pattern FORM =
            Pattern.compile("(?<open>\\()?(?<sign>[-+\u2212])?(?<before>" + CURRENCY + ")?\\h*"
                    + "(?<digits>[-+\u2212]?[.,]?\\d(?:[\\d.,'\u2019]|\\h(?=\\d))*+(?:[eE][-+]?\\d+)?)"
                    + "(?:\\h*(?<after>[%\u2030]|" + CURRENCY + "))?(?<close>\\))?(?<flag>" + FLAG + ")?");

    /** The parts of a cell, if it has this form. */
    public static Optional<MarkedNumber> of(String cell) {
        Matcher form = FORM.matcher(Numbers.narrow(cell));
        if (!form.matches() || (form.group("before") != null && form.group("after") != null)) {
            return Optional.empty();
        }
        String unit = part(form, "before") + part(form, "after");
        boolean bracketed = form.group("open") != null;
        // Brackets make an amount of money negative. Around a bare number they can also mean that it is unreliable.
        if (bracketed != (form.group("close") != null) || (bracketed && !unit.matches(CURRENCY))) {
            return Optional.empty();
        }
        String digits = (bracketed ? "-" : "") + part(form, "sign") + form.group("digits");
        return NumberSyntax.looksNumeric(digits)
                ? Optional.of(new MarkedNumber(digits, unit, part(form, "flag")))
                : Optional.empty();
    }

    private static String part(Matcher form, String name) {
        return Objects.requireNonNullElse(form.group(name), "");
    }

    /** The only decimal mark that fits, if there is one. Dollars, pounds and yen are written with a decimal point. */
    public static Optional<Decimal> evidence(String cell) {
        MarkedNumber number = of(cell).orElse(new MarkedNumber(cell, "", ""));
        boolean english = number.unit.matches("(US)?\\$|[\u00a3\u00a5]") && number.digits.contains(",");
        return Numbers.evidence(number.digits).or(() -> english ? Optional.of(Decimal.POINT) : Optional.empty());
    }

    /** A letter right after the digits, as in {@code 12E}, could as well belong to a name. */
    boolean isUnmistakable() {
        return !flag.matches("[A-Za-z]");
    }
}
