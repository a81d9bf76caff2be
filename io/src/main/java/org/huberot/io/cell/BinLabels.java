package org.huberot.io.cell;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.huberot.api.InvalidInputException;
import org.huberot.io.ReadOptions.Decimal;
import org.huberot.io.source.NumberSyntax;
import org.huberot.io.source.Tally;

/** The labels of a table's bins, read together: with one decimal mark, in one unit, and as times if they all are. */
public final class BinLabels {
    private static final String ALL_OF =
            "all(?: (?:ages?|regions|areas|persons|people|groups|countries|states|households|incomes|sizes|classes|sexes))?";
    private static final Pattern TOTAL = Pattern.compile(
            "(?iu)(?:(?:grand |sub-?)?totals?\\b.*|.*\\btotal|sum|" + ALL_OF
                    + "|both sexes|overall|_t|totale|totaal|totalt|insgesamt|gesamt|zusammen|summe|ensemble|\u5408\u8a08|\u7dcf\u6570)[:*]?");
    private static final Pattern UNKNOWN = Pattern.compile(
            "(?iu)(?:age )?(?:unk|unknown|not (?:stated|known|reported|specified|applicable)|unspecified|missing|no answer|don't know|refused|unbekannt|inconnu)(?: age)?");
    private static final Pattern ENGLISH = Pattern.compile("[$\u00a3] ?\\d+,\\d{3}");
    private static final Pattern GERMAN = Pattern.compile("(?i)\\d\\.\\d{3}\\h?(\u20ac|eur|bis|und)");

    private BinLabels() {}

    /** Whether this could be a bin among others that clearly are, as {@code Y5} can. */
    public static boolean mayBeBin(String label) {
        if (!isCandidate(label)) {
            return false;
        }
        boolean plain = Numbers.isPlain(label, true) && Numbers.isFinite(label);
        return plain
                || Clocks.parse(label).isPresent()
                || underEitherMark(label).isPresent();
    }

    /** A quick test that spares names and dates the parser. */
    private static boolean isCandidate(String label) {
        boolean date = label.length() >= 10
                && label.charAt(4) == label.charAt(7)
                && "-/".indexOf(label.charAt(4)) >= 0
                && Character.isDigit(label.charAt(0));
        return !date
                && !Lists.isList(label)
                && label.length() <= 200
                && (NumberSyntax.mayBeNumber(label)
                        || label.chars().anyMatch(Character::isDigit)
                        || label.equalsIgnoreCase("y_open"));
    }

    /** Whether this is clearly a bin. A name with a number, such as {@code day1}, is not. */
    public static boolean isBin(String label) {
        return isRange(label) || (mayBeBin(label) && !Character.isLetter(label.charAt(0)));
    }

    /** Whether this is a bin with two ends or an open one. */
    public static boolean isRange(String label) {
        return isCandidate(label)
                && !NumberSyntax.looksNumeric(label)
                && Clocks.parse(label)
                        .or(() -> underEitherMark(label))
                        .filter(bin -> !bin.isPoint())
                        .isPresent();
    }

    /** Whether this is a year or a span of years. */
    public static boolean isYears(String label) {
        return label.matches(
                "(?i)(?:x|yr?)?(?:18|19|20|21)\\d\\d(?:\\D{1,4}(?:18|19|20|21)\\d\\d|[-/]\\d\\d)?(?: ?[a-z*]{1,2})?");
    }

    public static boolean isTotal(String label) {
        return !Numbers.isPlain(label, true) && TOTAL.matcher(label).matches();
    }

    /** Whether this stands among bins but has no place on the line, as a total and "not stated" have none. */
    public static boolean isPlaceless(String label) {
        return !Numbers.isPlain(label, true)
                && (isTotal(label) || UNKNOWN.matcher(label).matches())
                && !isRange(label);
    }

    /**
     * The bins of labels that {@link #mayBeBin} accepts and that are not times.
     *
     * @param tableMark asked for the table's decimal mark only if the labels make sense under both
     */
    public static List<Bin> read(List<String> given, Supplier<Decimal> tableMark) {
        // Bare numbers need no context, and without a point or a comma they are the same under both marks.
        boolean bare = given.stream().allMatch(label -> Numbers.isPlain(label, true) && Numbers.isFinite(label));
        List<String> labels = bare ? given : LabelSets.inContext(given);
        List<Bin> point = under(labels, Decimal.POINT);
        if (bare && point.size() == labels.size() && labels.stream().noneMatch(label -> label.contains("."))) {
            return point;
        }
        List<Bin> comma = under(labels, Decimal.COMMA);
        if (point.size() < labels.size() && comma.size() < labels.size()) {
            throw new InvalidInputException("the bins "
                    + labels.stream()
                            .filter(label -> !label.matches("\\d+(-\\d+)?"))
                            .limit(6)
                            .collect(Collectors.joining("; "))
                    + " mix decimal marks, or times with numbers; write them all one way");
        }
        boolean english = labels.stream().anyMatch(ENGLISH.asPredicate());
        boolean german = labels.stream().anyMatch(GERMAN.asPredicate());
        boolean usesPoint = comma.size() < labels.size()
                || (point.size() == labels.size()
                        && (english || point.equals(comma) || (!german && tableMark.get() == Decimal.POINT)));
        return inOneUnit(usesPoint ? point : comma);
    }

    private static List<Bin> under(List<String> labels, Decimal decimal) {
        return labels.stream()
                .flatMap(label -> BinLabel.parse(label, decimal).stream())
                .toList();
    }

    private static Optional<Bin> underEitherMark(String label) {
        return BinLabel.parse(label, Decimal.POINT).or(() -> BinLabel.parse(label, Decimal.COMMA));
    }

    /** Converts to the commonest unit, which is also that of labels that name none. */
    private static List<Bin> inOneUnit(List<Bin> bins) {
        List<String> units = bins.stream()
                .map(Bin::unit)
                .filter(unit -> !unit.isEmpty())
                .sorted()
                .toList();
        String common =
                Tally.commonest(units.stream(), Comparator.naturalOrder()).orElse("");
        for (String unit : units) {
            if (Double.isNaN(Units.ratio(unit, common))) {
                throw new InvalidInputException(
                        "some bins are in " + unit + " and some in " + common + "; write them all in one unit");
            }
        }
        return bins.stream().map(bin -> bin.in(common)).toList();
    }
}
