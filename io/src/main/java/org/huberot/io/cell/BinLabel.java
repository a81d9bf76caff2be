package org.huberot.io.cell;

import java.math.BigDecimal;
import java.text.Normalizer;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.huberot.io.ReadOptions.Decimal;
import org.huberot.io.source.NumberSyntax;

/** Reads the label of one bin: its one or two numbers, and the words and signs around them. */
final class BinLabel {
    private static final Pattern NUMBER = Pattern.compile(
            "((?:\\d{1,3}(?:['\u2019\\h]\\d{3})+(?!\\d)(?:[.,]\\d+)?|\\d+(?:[.,]\\d+)*|(?<![\\p{L}\\d.])\\.\\d+)(?:e[-+]?\\d{1,3})?"
                    + "|(?<!\\p{L})inf(?:inity)?(?!\\p{L})|\u221e)(?:\\h?(k|thousand|m(?:illions?|io|n)|b(?:illions?|n))(?!\\p{L}))?");
    private static final Pattern INTERVAL = Pattern.compile("(\\D*?)([\\[(\\]])(.+)([\\[)\\]])(\\D*)");
    private static final Pattern SIGN = Pattern.compile("(?<!\\p{L})-\\p{Sc}?$");
    private static final Pattern JOINT = words("[-_<\u2264]", "to|through|thru|t|and|or|but|bis|\u00e0|a|till?|tot|et");
    private static final Pattern SHORT_OF = words("<(?!=)[^<\u2264]*$", "under|less|below|before|unter|moins|menos");
    private static final Pattern AT_MOST = words(
            "<=|\u2264|^-\\h|\u4ee5\u4e0b",
            "le|lte|up to|at most|not? (?:more|over)|(?:or|and|&) (?:less|under|below|fewer|younger|lower|earlier|before)|bis(?! unter)|ou moins|o menos|hasta");
    private static final Pattern AT_LEAST = words(
            ">=|\u2265|\\+|-$|#[- ]*max$|\u4ee5\u4e0a",
            "ge|gte|plus(?! de)|at least|not? less|(?:or|and|&) (?:more|over|above|older|up|upwards?|higher|greater|longer|later|after)|since|(?:und|oder) (?:mehr|\u00e4lter)|[yo] m\u00e1s|ou mais|e oltre|e pi\u00f9|of ouder");
    private static final Pattern BELOW = words(
            "<|\u672a\u6e80", "lt|before|pre|prior to|under|below|less|fewer|younger|unter|weniger|moins|menos|meno");
    private static final Pattern ABOVE =
            words(">", "gt|after|over|above|more|greater|older|\u00fcber|mehr|plus de|m\u00e1s de");
    private static final Pattern FILLER =
            Pattern.compile("(?<!\\p{L})(?:aged?|old|of|bin)(?!\\p{L})|[\\h_%\\p{Sc}]|\u00b0[cf]?");

    /** A code with its meaning, as in "1 - Strongly disagree", or a number of things, as in "2 persons". */
    private static final Pattern WORDED = Pattern.compile("(-?\\d{1,4})(\\h?[-:=.)]\\h?|\\h\\(?)(\\p{L}{2}\\D*)");
    /** Words that change what the number before them means. */
    private static final Pattern NO_THING = words(
            "\\d",
            "hundreds?|thousands?|[bm]illions?|trillions?|dozen|lakhs?|crores?|(?:per|qu)\\p{L}+iles?|inf\\p{L}*|[ap]m"
                    + "|jan(?:uary)?|feb(?:ruary)?|mar(?:ch)?|apr(?:il)?|may|june?|july?|aug(?:ust)?|sept?(?:ember)?|oct(?:ober)?|nov(?:ember)?|dec(?:ember)?");

    /** Only a range without words may be written from its upper end down. */
    private static final String BARE_RANGE = "[\\d.,]+ ?(?:-|to) ?[\\d.,]+";

    private static final Pattern SHORT_YEARS = Pattern.compile("((?:1[5-9]|20)\\d\\d)[-/](\\d\\d)");
    /** A longer span, as 2020-01 would be, is a month. */
    private static final int MOST_YEARS = 50;

    /** One number of a label, times the size that a word such as "million" gives it. */
    private record Amount(double value, double step, double size) {}

    private BinLabel() {}

    private static Pattern words(String signs, String words) {
        return Pattern.compile(signs + "|(?<!\\p{L})(?:" + words + ")(?!\\p{L})");
    }

    static Optional<Bin> parse(String label, Decimal decimal) {
        if (NumberSyntax.looksNumeric(label)) {
            return amount(label, "", decimal)
                    .map(at -> new Bin(at.value(), at.value(), at.step(), false, ""))
                    .filter(Bin::isPoint);
        }
        String text = Normalizer.normalize(Numbers.narrow(label), Normalizer.Form.NFC)
                .toLowerCase(Locale.ROOT)
                .replaceAll("[\u2010-\u2014\u2212~\u301c\u2026]|\\.{2,}", "-")
                .replaceAll("\\s+", " ");
        if (text.equals("y_open")) {
            return Optional.of(Bin.REST);
        }
        Matcher years = SHORT_YEARS.matcher(text);
        if (years.matches()) {
            int first = Integer.parseInt(years.group(1));
            int span = Math.floorMod(Integer.parseInt(years.group(2)) - first, 100);
            return span == 0 || span > MOST_YEARS ? Optional.empty() : Optional.of(Bin.between(first, first + span));
        }
        // After an amount of money, m is a million and no metre.
        String spelt = text.matches(".*\\p{Sc}.*") || hasThousands(text) ? inMillions(text) : text;
        return worded(spelt, true)
                .or(() -> interval(spelt, decimal))
                .or(() -> phrase(spelt, decimal))
                .or(() -> worded(spelt, false))
                .filter(bin -> bin.from() < bin.to()
                        ? Double.isFinite(bin.from()) || Double.isFinite(bin.to())
                        : bin.isPoint());
    }

    static boolean hasThousands(String label) {
        return label.matches("(?is).*\\d ?k(?!\\p{L}).*");
    }

    static String inMillions(String label) {
        return label.replaceAll("(?i)(?<=\\d) ?m(?!\\p{L})", "mn");
    }

    /** The meaning of a code may hold words such as "less", so a code is tried before other forms, and things after them. */
    private static Optional<Bin> worded(String text, boolean code) {
        Matcher form = WORDED.matcher(text);
        boolean fits = form.matches()
                && code != form.group(2).isBlank()
                && !NO_THING.matcher(form.group(3)).find()
                && !form.group(3).matches("max|plus|(?:and|or)\\b.*")
                && !(code && !form.group(2).contains(" "));
        return fits
                ? Optional.of(
                        new Bin(Double.parseDouble(form.group(1)), Double.parseDouble(form.group(1)), 1, false, ""))
                : Optional.empty();
    }

    /** Brackets, as R's and pandas' cut write them. */
    private static Optional<Bin> interval(String text, Decimal decimal) {
        Matcher form = INTERVAL.matcher(text);
        if (!form.matches()) {
            return Optional.empty();
        }
        String inner = form.group(3);
        String[] ends = inner.split(inner.contains(";") ? ";" : inner.contains(", ") ? ", " : ",", -1);
        return ends.length != 2
                ? Optional.empty()
                : phrase(ends[0].strip() + " to " + ends[1].strip() + form.group(5), decimal)
                        .map(bin -> new Bin(
                                bin.from(),
                                bin.to(),
                                form.group(4).equals("]") ? bin.step() : 0,
                                !form.group(2).equals("["),
                                bin.unit()));
    }

    private static Optional<Bin> phrase(String text, Decimal decimal) {
        List<MatchResult> numbers = NUMBER.matcher(text).results().limit(3).toList();
        if (numbers.isEmpty() || numbers.size() > 2) {
            return Optional.empty();
        }
        MatchResult first = numbers.get(0);
        MatchResult last = numbers.get(numbers.size() - 1);
        String before = text.substring(0, first.start());
        String after = text.substring(last.end());
        Optional<Amount> low = amount(first, SIGN.matcher(before).find(), decimal);
        if (numbers.size() == 1) {
            return low.flatMap(at -> single(SIGN.matcher(before).replaceFirst(""), at, after));
        }
        String between = text.substring(first.end(), last.start());
        String unsigned = SIGN.matcher(between).replaceFirst("");
        boolean negative = !unsigned.equals(between) && JOINT.matcher(unsigned).find();
        return !JOINT.matcher(between).find()
                ? Optional.empty()
                : low.flatMap(from -> amount(last, negative, decimal)
                        .map(to -> from.value() > to.value() && text.matches(BARE_RANGE)
                                ? range(before, to, between, from, after)
                                : range(before, from, between, to, after)));
    }

    private static Bin range(String before, Amount from, String between, Amount to, String after) {
        String unit = Units.in(after).isEmpty() ? Units.in(before + " " + between) : Units.in(after);
        String firstUnit = Units.in(between);
        // In "10-15k" the size belongs to both ends.
        double size = from.size() == 1 && from.value() * to.size() <= to.value() ? to.size() : 1;
        double start = from.value()
                * size
                * (firstUnit.isEmpty() || Units.in(after).isEmpty() ? 1 : Units.ratio(firstUnit, unit));
        return new Bin(
                start,
                to.value(),
                SHORT_OF.matcher(between).find() ? 0 : to.step(),
                ABOVE.matcher(before).find() && !AT_LEAST.matcher(before).find(),
                unit);
    }

    private static Optional<Bin> single(String before, Amount at, String after) {
        String words = (before + "#" + after).replace('_', ' ').strip();
        String unit = Units.in(AT_LEAST.matcher(words).replaceAll(" "));
        double endless = Double.POSITIVE_INFINITY;
        if (AT_MOST.matcher(words).find()) {
            return Optional.of(new Bin(-endless, at.value(), at.step(), false, unit));
        }
        if (AT_LEAST.matcher(words).find()) {
            return Optional.of(new Bin(at.value(), endless, 0, false, unit));
        }
        if (BELOW.matcher(words).find()) {
            return Optional.of(new Bin(-endless, at.value(), 0, false, unit));
        }
        if (ABOVE.matcher(words).find()) {
            return Optional.of(new Bin(at.value(), endless, 0, true, unit));
        }
        return FILLER.matcher(Units.strip(words)).replaceAll("").equals("#")
                ? Optional.of(new Bin(at.value(), at.value(), at.step(), false, unit))
                : Optional.empty();
    }

    private static Optional<Amount> amount(MatchResult number, boolean negative, Decimal decimal) {
        return amount(
                (negative ? "-" : "") + number.group(1), Objects.requireNonNullElse(number.group(2), ""), decimal);
    }

    private static Optional<Amount> amount(String digits, String word, Decimal decimal) {
        if (digits.contains("inf") || digits.contains("\u221e")) {
            return Optional.of(
                    new Amount(digits.startsWith("-") ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY, 0, 1));
        }
        double value = Numbers.parse(digits, decimal);
        double size = word.isEmpty() ? 1 : word.startsWith("m") ? 1e6 : word.startsWith("b") ? 1e9 : 1e3;
        return Double.isFinite(value)
                ? Optional.of(new Amount(
                        value * size + 0.0,
                        size * Bin.lastDigit(BigDecimal.valueOf(value).stripTrailingZeros()),
                        size))
                : Optional.empty();
    }
}
