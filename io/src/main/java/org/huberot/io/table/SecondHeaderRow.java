package org.huberot.io.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.io.cell.BinLabels;
import org.huberot.io.cell.Numbers;
import org.huberot.io.rows.Row;

/** A row under the names that is part of the header: one of units, or the bins beneath a heading that spans them. */
final class SecondHeaderRow {
    private static final Pattern UNIT = Pattern.compile(
            "(?iu)[(\\[].*[)\\]]|(?:in )?(?:[%\u2030\u00b0]\\p{L}?|\\p{Sc}|'000s?|per ?cent|number|no\\.|count|persons|thousands|millions"
                    + "|deg(?:rees?)? ?[cf]?|[kmc\u00b5\u03bcunh]?(?:m|g|l|s|pa|w|wh|v|hz|mol)[23\u00b2\u00b3]?(?:/\\S{1,4}| \\w{1,2}-\\d)?|k|h|min|ppm|ppb|psu|db|met(?:re|er)s|years|days|hours|minutes|seconds|usd|eur|gbp|chf)");

    private SecondHeaderRow() {}

    /** The header, if the first two of these rows make one together. */
    static Optional<Proposal<Header>> propose(List<Row> rows) {
        if (rows.size() < 3 || !rows.get(2).hasNumber()) {
            return Optional.empty();
        }
        Row upper = rows.get(0);
        Row lower = rows.get(1);
        Row data = rows.get(2);
        int width = Math.max(upper.width(), data.width());
        int[] numeric = IntStream.range(0, width)
                .filter(column -> Numbers.isNumber(data.cell(column)))
                .toArray();
        List<String> beneath = Arrays.stream(numeric)
                .mapToObj(lower::cell)
                .filter(cell -> !Numbers.isMissing(cell))
                .toList();
        boolean unlabelled = numeric.length < width
                && IntStream.range(0, width)
                        .allMatch(column -> Columns.contains(numeric, column)
                                || Numbers.isMissing(lower.cell(column))
                                || lower.cell(column).matches("(?i)units?"));
        boolean named =
                Arrays.stream(numeric).allMatch(column -> !upper.cell(column).isEmpty() || column == 0);
        boolean bins = beneath.stream().filter(BinLabels::isBin).count() > 1;
        if (bins
                && !named
                && !upper.hasNumber()
                && (unlabelled || beneath.stream().anyMatch(BinLabels::isRange))) {
            return Optional.of(header(
                    IntStream.range(0, width)
                            .mapToObj(column -> (lower.cell(column).isEmpty() ? upper : lower).cell(column)),
                    lower,
                    ""));
        }
        if (named
                && !bins
                && !lower.hasNumber()
                && !beneath.isEmpty()
                && (unlabelled || beneath.stream().allMatch(UNIT.asMatchPredicate()))
                && !(upper.hasNumber() && !unlabelled)
                && lower.filled().noneMatch(cell -> cell.matches("(?i)id|value|mass"))) {
            return Optional.of(header(
                    IntStream.range(0, upper.width()).mapToObj(upper::cell),
                    lower,
                    "left out " + lower.excerpt()
                            + " as the units of the columns; give `--header-row` if it is something else"));
        }
        return Optional.empty();
    }

    private static Proposal<Header> header(Stream<String> names, Row last, String doubt) {
        return new Proposal<>(Header.of(names, last.number(), 2), Proposal.Evidence.MARKS, doubt);
    }
}
