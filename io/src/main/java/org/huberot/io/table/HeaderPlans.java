package org.huberot.io.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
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
            boolean wide = options.find(ReadOptions.LAYOUT).equals(Optional.of(Layout.WIDE));
            boolean placed = options.has(ReadOptions.BINS.name()) || options.has(ReadOptions.POSITIONS.name());
            return isRagged(options) ? WORDS : wide || placed ? LABELS : ANYTHING;
        }
    }

    /** The options whose values are names of columns. */
    private static final Pattern NAMING =
            Pattern.compile("id|value|mass|level|lower|upper|weight-column|group-by|covariates");

    private final List<Row> head;
    private final Expected expected;
    private final Set<String> known = new HashSet<>(Set.of("id", "value", "mass"));
    private final int width;
    private final boolean ragged;
    /** The rows from the first that is no title on. */
    private final List<Row> body;

    private final Row first;

    private HeaderPlans(List<Row> head, List<Row> rows, Expected expected, Collected collected) {
        this.head = head;
        this.expected = expected;
        collected
                .options
                .asText()
                .forEach((option, text) -> Items.split(NAMING.matcher(option).matches() ? text : "id").stream()
                        .filter(name -> !Numbers.isNumber(name))
                        .forEach(name -> known.add(name.strip().toLowerCase(Locale.ROOT))));
        width = Row.commonest(rows.stream().filter(Row::hasNumber).map(Row::width));
        ragged = isRagged(collected.options);
        int usual = width > 0 ? width : Row.commonest(rows.stream().map(Row::width));
        int titles =
                ragged ? 0 : Titles.count(rows, usual, row -> width == 0 ? row.width() > 1 : hasKnownName(row, width));
        body = rows.subList(titles, rows.size());
        first = body.get(0);
        Tally skipped = new Tally();
        rows.stream().limit(titles).filter(Row::hasNumber).forEach(row -> skipped.add(() -> "row " + row.number()));
        collected.warn(skipped, "took %s with numbers above the table for titles, which `--header-row` changes", "row");
    }

    static boolean isRagged(Settings options) {
        return options.find(ReadOptions.LAYOUT).equals(Optional.of(Layout.ROWS));
    }

    /** The header that the format or an option states, or else the one among the first rows that are not blank. */
    static Header choose(Rows table, Expected expected, Collected collected) {
        if (!table.names.isEmpty()) {
            return Header.of(table.names.stream(), 0, 0);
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
        collected.warn(leading.get(0).doubt());
        return leading.get(0).reading();
    }

    private static Row numbered(List<Row> head, long number) {
        String fault = "`--header-row " + number + "` is blank, or beyond the first " + Rows.HEAD + " rows";
        Optional<Row> found =
                head.stream().filter(row -> row.number() == number).findAny();
        return found.orElseThrow(() -> new InvalidInputException(fault));
    }

    private List<Proposal<Header>> propose() {
        List<Proposal<Header>> tall = ragged ? List.of() : SecondHeaderRow.propose(body);
        if (!tall.isEmpty()) {
            return tall;
        }
        if (width == 0 || expected == Expected.WORDS || expected == Expected.FIRST) {
            boolean named = expected == Expected.FIRST
                    || !first.hasNumber()
                    || first.cell(0).isEmpty();
            return List.of(Evidence.MARKS.of(named ? Header.in(first, body) : Header.absent(body)));
        }
        List<Proposal<Header>> single = singleRows();
        return Stream.concat(single.isEmpty() ? comment() : single.stream(), Stream.of(none()))
                .toList();
    }

    /** Each of the rows of words that lead the table, and the row after them. */
    private List<Proposal<Header>> singleRows() {
        List<Proposal<Header>> proposals = new ArrayList<>();
        boolean words = true;
        for (int k = 0; words && k < body.size(); k++) {
            Row row = body.get(k);
            Header header = Header.in(row, body);
            words = row.isText() && (k == 0 || (row.width() >= width && !isBinned(row)));
            if (hasKnownName(row, width) && (k != 1 || words || isBins(body.subList(k, body.size())))) {
                return List.of(Evidence.MARKS.of(header));
            }
            if (words || (k == 0 && differsFromData())) {
                String doubt = "took " + row.excerpt() + " for bins although it looks like the rows below it; give "
                        + advice(header, Header.absent(body));
                proposals.add(Evidence.LABELS.of(
                        header, !words && NumericHeader.mayBeData(body) && isOpenToDoubt() ? doubt : ""));
            }
        }
        return proposals;
    }

    /** The comment in which NumPy writes names. */
    private Stream<Proposal<Header>> comment() {
        return head.stream()
                .filter(row -> row.comment() && row.number() == first.number() - 1 && row.width() == width)
                .filter(row -> !row.hasNumber() && (width == 1 || hasKnownName(row, width)))
                .map(row -> Evidence.MARKS.of(Header.in(row, body)));
    }

    /** Names that are numbers look like data. The doubt is real unless the row's id comes up again. */
    private Proposal<Header> none() {
        boolean rival = isOpenToDoubt() && differsFromData() && NumericHeader.isLikeData(body);
        String doubt = "found no header and read row " + first.number() + " as data; give `--header-row "
                + first.number() + "` if it holds names, or `--header-row 0` if not";
        boolean real = hasOwnLabel(body) || expected == Expected.LABELS;
        return (rival ? Evidence.LABELS : Evidence.SHAPE).of(Header.absent(body), real ? doubt : "");
    }

    private boolean isOpenToDoubt() {
        return expected == Expected.ANYTHING && !hasKnownName(first, 0);
    }

    private boolean differsFromData() {
        boolean labels = expected == Expected.LABELS;
        return isBins(body)
                || NumericHeader.standsOut(body)
                || (labels && Numbers.ascend(first.filled().toList()))
                || (first.cell(0).isEmpty() && (labels || Row.areCounted(body.subList(1, body.size()))));
    }

    /** Whether the first row is a label or two and then ascending bins, and not data like the rows below it. */
    private boolean isBins(List<Row> rows) {
        Row row = rows.get(0);
        Stream<String> bins =
                row.filled().dropWhile(cell -> !Numbers.isNumber(cell)).takeWhile(Numbers::isNumber);
        List<String> labels = row.filled().filter(BinLabels::isBin).toList();
        boolean hasRange = labels.size() > 2 && !labels.stream().allMatch(Numbers::isNumber);
        return hasOwnLabel(rows) && (Numbers.ascend(bins.toList()) || hasRange || hasKnownName(row, 0));
    }

    /** Whether the first row begins with text that begins no other. */
    private static boolean hasOwnLabel(List<Row> rows) {
        String label = rows.get(0).cell(0);
        return !Numbers.isNumber(label)
                && rows.stream().skip(1).map(row -> row.cell(0)).noneMatch(label::equals);
    }

    /** Whether a row without numbers is data all the same: it has a bin or a list under a name that is none. */
    private boolean isBinned(Row row) {
        boolean bin = row.filled().filter(BinLabels::isRange).count() == 1;
        return row.filled().anyMatch(Lists::isBracketed)
                || (bin && first.filled().noneMatch(BinLabels::isRange));
    }

    private boolean hasKnownName(Row row, int least) {
        return row.width() >= least && row.filled().anyMatch(cell -> known.contains(cell.toLowerCase(Locale.ROOT)));
    }

    private InvalidInputException question(Header one, Header other) {
        String both = "rows " + one.lastRow() + " and " + other.lastRow()
                + " could both be the header; correct the second, remove it if it holds units, or give ";
        String alone = first.excerpt() + " could be bins, or data like the rows below it; give ";
        return new InvalidInputException((other.isPresent() ? both : alone) + advice(one, other));
    }

    private String advice(Header... headers) {
        return Stream.of(headers)
                .map(header -> header.isPresent()
                        ? "`--header-row " + header.lastRow() + "` if "
                                + numbered(head, header.lastRow()).excerpt() + " is the header"
                        : "`--layout rows` if each row holds the observations of one distribution")
                .collect(Collectors.joining(", or "));
    }
}
