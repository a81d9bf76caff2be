package org.huberot.io.table;

import java.util.ArrayList;
import java.util.List;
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
    static List<Proposal<Header>> propose(List<Row> rows) {
        if (rows.size() < 3 || !rows.get(2).hasNumber()) {
            return List.of();
        }
        Row upper = rows.get(0);
        Row lower = rows.get(1);
        int width = Math.max(upper.width(), rows.get(2).width());
        List<String> beneath = new ArrayList<>();
        List<String> beside = new ArrayList<>();
        boolean named = true;
        for (int column = 0; column < width; column++) {
            boolean numeric = Numbers.isNumber(rows.get(2).cell(column));
            (numeric ? beneath : beside).add(lower.cell(column));
            named &= !numeric || column == 0 || !upper.cell(column).isEmpty();
        }
        beneath.removeIf(Numbers::isMissing);
        boolean unlabelled = !beside.isEmpty()
                && beside.stream().allMatch(cell -> Numbers.isMissing(cell) || cell.matches("(?i)units?"));
        boolean bins = beneath.stream().filter(BinLabels::isBin).count() > 1;
        if (bins
                && !named
                && !upper.hasNumber()
                && (unlabelled || beneath.stream().anyMatch(BinLabels::isRange))) {
            Stream<String> names =
                    IntStream.range(0, width).mapToObj(k -> (lower.cell(k).isEmpty() ? upper : lower).cell(k));
            return List.of(Evidence.MARKS.of(Header.of(names, lower.number(), 2)));
        }
        boolean units = unlabelled || (!upper.hasNumber() && beneath.stream().allMatch(UNIT.asMatchPredicate()));
        boolean words = !lower.hasNumber() && lower.filled().noneMatch(cell -> cell.matches("(?i)id|value|mass"));
        Header header = Header.of(IntStream.range(0, upper.width()).mapToObj(upper::cell), lower.number(), 2);
        String doubt = "left out " + lower.excerpt()
                + " as the units of the columns; give `--header-row` if it is something else";
        return named && !bins && !beneath.isEmpty() && units && words
                ? List.of(Evidence.MARKS.of(header, doubt))
                : List.of();
    }
}
