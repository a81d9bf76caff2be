package org.huberot.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Settings;
import org.huberot.io.ReadOptions;
import org.huberot.io.ReadOptions.Layout;
import org.huberot.io.cell.BinLabels;
import org.huberot.io.cell.Lists;
import org.huberot.io.cell.Numbers;
import org.huberot.io.rows.Row;
import org.huberot.io.rows.Rows;
import org.huberot.io.source.Collected;
import org.huberot.io.source.Items;
import org.huberot.io.source.Tally;
import org.huberot.io.table.Proposal.Evidence;

/** Proposes where the header of a table is, and takes the proposal that has the most evidence and no rival. */
final class HeaderPlans {
    /** What the kind of table says about its header. */
    enum Expected {
        ANYTHING,
        /** There are bins or other labels in it, which may be numbers. */
        LABELS,
        /** It is the first row that is no title. */
        FIRST,
        /** It has no numbers, except beside an empty corner. */
        WORDS;

        static Expected by(Settings options) {
            Layout layout = options.find(ReadOptions.LAYOUT).orElse(Layout.LONG);
            boolean wide = layout == Layout.WIDE
                    || options.has(ReadOptions.BINS.name())
                    || options.has(ReadOptions.POSITIONS.name());
            return layout == Layout.ROWS ? WORDS : wide ? LABELS : ANYTHING;
        }
    }

    private final List<Row> head;
    private final Expected expected;
    private final Set<String> known;
    private final int width;
    private final boolean ragged;
    /** The rows from the first that is no title on. */
    private final List<Row> body;

    private HeaderPlans(List<Row> head, List<Row> rows, Expected expected, Collected collected) {
        this.head = head;
        this.expected = expected;
        known = knownNames(collected.options);
        width = Row.commonest(rows.stream().filter(Row::hasNumber).map(Row::width));
        ragged = isRagged(collected.options);
        int titles = ragged
                ? 0
                : Titles.count(
                        rows,
                        width > 0 ? width : Row.commonest(rows.stream().map(Row::width)),
                        row -> width == 0 ? row.width() > 1 : hasKnownName(row, width));
        body = rows.subList(titles, rows.size());
        Tally skipped = new Tally();
        rows.subList(0, rows.size() - body.size()).stream()
                .filter(Row::hasNumber)
                .forEach(row -> skipped.add(() -> "row " + row.number()));
        skipped.warning("took %s with numbers above the table for titles, which `--header-row` changes", "row")
                .ifPresent(collected::warn);
    }

    static boolean isRagged(Settings options) {
        return options.find(ReadOptions.LAYOUT).equals(Optional.of(Layout.ROWS));
    }

    /** The header that the format or an option states, or else the one among the first rows that are not blank. */
    static Header choose(Rows table, Expected expected, Collected collected) {
        Optional<List<String>> names = table.names();
        if (names.isPresent()) {
            return Header.of(names.get().stream(), 0, 0);
        }
        List<Row> head = table.first(Rows.HEAD, row -> row.width() > 0);
        List<Row> rows = head.stream().filter(row -> !row.comment()).toList();
        if (rows.isEmpty()) {
            throw new InvalidInputException("the table has no rows"
                    + (head.isEmpty() ? "" : " but # comments; give `--no-comments=true` if those are data"));
        }
        Optional<Integer> given = collected.options.find(ReadOptions.HEADER_ROW);
        if (given.isPresent()) {
            return given.get() == 0 ? Header.absent(rows) : Header.in(numbered(head, given.get()), rows);
        }
        HeaderPlans plans = new HeaderPlans(head, rows, expected, collected);
        List<Proposal<Header>> leading = Proposal.leading(plans.propose());
        if (leading.size() > 1) {
            throw plans.question(leading.get(0).reading(), leading.get(1).reading());
        }
        if (!leading.get(0).doubt().isEmpty()) {
            collected.warn(leading.get(0).doubt());
        }
        return leading.get(0).reading();
    }

    private static Row numbered(List<Row> head, long number) {
        return head.stream()
                .filter(row -> row.number() == number)
                .findAny()
                .orElseThrow(() -> new InvalidInputException(
                        "`--header-row " + number + "` is blank, or beyond the first " + Rows.HEAD + " rows"));
    }

    private List<Proposal<Header>> propose() {
        Row first = body.get(0);
        Optional<Proposal<Header>> tall = ragged ? Optional.empty() : SecondHeaderRow.propose(body);
        if (tall.isPresent()) {
            return List.of(tall.get());
        }
        if (width == 0 || expected == Expected.WORDS || expected == Expected.FIRST) {
            boolean named = expected == Expected.FIRST
                    || !first.hasNumber()
                    || first.cell(0).isEmpty();
            return List.of(new Proposal<>(named ? Header.in(first, body) : Header.absent(body), Evidence.MARKS));
        }
        return Stream.concat(singleRows().stream(), Stream.of(none())).toList();
    }

    /** Each of the rows of words that lead the table, the row after them, and the comment in which NumPy writes names. */
    private List<Proposal<Header>> singleRows() {
        List<Proposal<Header>> proposals = new ArrayList<>();
        for (int k = 0; k < body.size(); k++) {
            Row row = body.get(k);
            List<Row> rest = body.subList(k, body.size());
            boolean words = row.isText() && (k == 0 || (row.width() >= width && !isBinned(row)));
            if (hasKnownName(row, width) && (k != 1 || words || isBins(rest))) {
                return List.of(new Proposal<>(Header.in(row, body), Evidence.MARKS));
            }
            if (words || (k == 0 && differsFromData())) {
                String doubt = words || !NumericHeader.mayBeData(body) || !isOpenToDoubt()
                        ? ""
                        : "took " + row.excerpt() + " for bins although it looks like the rows below it; give "
                                + advice(Header.in(row, body)) + ", or " + advice(Header.absent(body));
                proposals.add(new Proposal<>(Header.in(row, body), Evidence.LABELS, doubt));
            }
            if (!words) {
                break;
            }
        }
        return !proposals.isEmpty()
                ? proposals
                : head.stream()
                        .filter(row -> row.comment()
                                && row.number() == body.get(0).number() - 1
                                && row.width() == width
                                && !row.hasNumber())
                        .filter(row -> width == 1 || hasKnownName(row, width))
                        .map(row -> new Proposal<>(Header.in(row, body), Evidence.MARKS))
                        .toList();
    }

    /** Names that are numbers look like data. The doubt is real unless the row's id comes up again. */
    private Proposal<Header> none() {
        long number = body.get(0).number();
        return new Proposal<>(
                Header.absent(body),
                isOpenToDoubt() && differsFromData() && NumericHeader.isLikeData(body)
                        ? Evidence.LABELS
                        : Evidence.SHAPE,
                hasOwnLabel(body) || expected == Expected.LABELS
                        ? "found no header and read row " + number + " as data; give `--header-row " + number
                                + "` if it holds names, or `--header-row 0` if not"
                        : "");
    }

    private boolean isOpenToDoubt() {
        return expected == Expected.ANYTHING && !hasKnownName(body.get(0), 0);
    }

    private boolean differsFromData() {
        Row first = body.get(0);
        return isBins(body)
                || NumericHeader.standsOut(body)
                || (expected == Expected.LABELS && Numbers.ascend(first.filled().toList()))
                || (first.cell(0).isEmpty()
                        && (expected == Expected.LABELS || Row.areCounted(body.subList(1, body.size()))));
    }

    /** Whether the first row is a label or two and then ascending bins, and not data like the rows below it. */
    private boolean isBins(List<Row> rows) {
        Row first = rows.get(0);
        List<String> bins = first.filled()
                .dropWhile(cell -> !Numbers.isNumber(cell))
                .takeWhile(Numbers::isNumber)
                .toList();
        boolean hasRange = first.filled().anyMatch(cell -> !Numbers.isNumber(cell) && BinLabels.isBin(cell))
                && first.filled().filter(BinLabels::isBin).count() > 2;
        return hasOwnLabel(rows) && (Numbers.ascend(bins) || hasRange || hasKnownName(first, 0));
    }

    /** Whether the first row begins with text that begins no other. */
    private static boolean hasOwnLabel(List<Row> rows) {
        String label = rows.get(0).cell(0);
        return !Numbers.isNumber(label)
                && rows.stream().skip(1).noneMatch(row -> row.cell(0).equals(label));
    }

    /** Whether a row without numbers is data all the same: it has a bin or a list under a name that is none. */
    private boolean isBinned(Row row) {
        return row.filled().anyMatch(Lists::isBracketed)
                || (row.filled().filter(BinLabels::isRange).count() == 1
                        && body.get(0).filled().noneMatch(BinLabels::isRange));
    }

    private boolean hasKnownName(Row row, int leastWidth) {
        return row.width() >= leastWidth
                && row.filled().anyMatch(cell -> known.contains(cell.toLowerCase(Locale.ROOT)));
    }

    private static Set<String> knownNames(Settings options) {
        Stream<String> given = Stream.of(
                        ReadOptions.ID,
                        ReadOptions.VALUE,
                        ReadOptions.MASS,
                        ReadOptions.LEVEL,
                        ReadOptions.LOWER,
                        ReadOptions.UPPER,
                        ReadOptions.WEIGHT_COLUMN,
                        ReadOptions.GROUP_BY)
                .flatMap(option -> options.find(option).stream())
                .flatMap(names -> Items.split(names).stream())
                .filter(name -> !Numbers.isNumber(name));
        return Stream.concat(Stream.of("id", "value", "mass"), given)
                .map(name -> name.strip().toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
    }

    private InvalidInputException question(Header one, Header other) {
        return new InvalidInputException((other.isPresent()
                        ? "rows " + one.lastRow() + " and " + other.lastRow()
                                + " could both be the header; correct the second, remove it if it holds units, or give "
                        : body.get(0).excerpt() + " could be bins, or data like the rows below it; give ")
                + advice(one) + ", or " + advice(other));
    }

    private String advice(Header header) {
        return header.isPresent()
                ? "`--header-row " + header.lastRow() + "` if "
                        + numbered(head, header.lastRow()).excerpt() + " is the header"
                : "`--layout rows` if each row holds the observations of one distribution";
    }
}
