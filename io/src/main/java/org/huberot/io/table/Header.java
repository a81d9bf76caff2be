package org.huberot.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Settings;
import org.huberot.io.ReadOptions;
import org.huberot.io.cell.BinLabels;
import org.huberot.io.cell.Numbers;
import org.huberot.io.source.Collected;
import org.huberot.io.source.Tally;

/**
 * The column names of a table and the row after which its data begin.
 *
 * @param names empty strings where a column has none
 * @param lastRow the number of the last row that is not data
 */
record Header(List<String> names, long lastRow, boolean present) {
    /** How many rows are looked at to find the header and the types of the columns. */
    static final int ROWS = 200;

    private static final int MOST_NUMERIC_TITLES = 2;

    /** Finds the header among the first rows that are not blank. */
    static Header find(List<Row> head, Collected collected) {
        List<Row> rows = head.stream().filter(row -> !row.comment()).toList();
        if (rows.isEmpty()) {
            throw new InvalidInputException("the table has no rows"
                    + (head.isEmpty() ? "" : " but # comments; give `--no-comments=true` if those are data"));
        }
        int width = commonest(rows.stream().filter(Row::hasNumber).map(Row::width));
        Optional<Integer> given = collected.options.find(ReadOptions.HEADER_ROW);
        if (given.isPresent()) {
            return given.get() == 0
                    ? absent(rows, 0)
                    : of(
                            head.stream()
                                    .filter(row -> row.number() == given.get())
                                    .findAny()
                                    .orElseThrow(() -> new InvalidInputException("`--header-row " + given.get()
                                            + "` is blank, or beyond the first " + ROWS + " rows")),
                            rows);
        }
        if (collected.options.find(ReadOptions.LAYOUT).equals(Optional.of(ReadOptions.Layout.ROWS))) {
            return rows.get(0).hasNumber() ? absent(rows, 0) : of(rows.get(0), rows);
        }
        if (width == 0) {
            return of(rows.get(0), rows);
        }
        Set<String> known = knownNames(collected.options);
        int start = start(rows, width, known);
        Tally skipped = new Tally();
        rows.subList(0, start).stream().filter(Row::hasNumber).forEach(row -> skipped.add(() -> "row " + row.number()));
        skipped.warning("took %s with numbers above the table for titles, which `--header-row` changes", "row")
                .ifPresent(collected::warn);
        List<Row> body = rows.subList(start, rows.size());
        Optional<Header> tall = SecondHeaderRow.merge(body, collected);
        if (tall.isPresent()) {
            return tall.get();
        }
        Header header = choose(head, body, width, known, collected.options);
        if (header.lastRow() == body.get(0).number() && !names(body.get(0), known, 0) && !isWide(collected.options)) {
            NumericHeader.question(body, collected);
        }
        // Names that are numbers look like data. The doubt is real unless the row's id comes up again.
        if (!header.present() && (hasOwnLabel(rows.subList(start, rows.size())) || isWide(collected.options))) {
            long number = rows.get(start).number();
            collected.warn("found no header and read row " + number + " as data; give `--header-row " + number
                    + "` if it holds names, or 0 if not");
        }
        return header;
    }

    /** Skips titles: rows that are too narrow for the table, or that a blank row parts from a header. */
    private static int start(List<Row> rows, int width, Set<String> known) {
        int start = 0;
        for (int index = 1, numeric = 0; index < rows.size(); index++) {
            numeric += rows.get(index - 1).hasNumber() ? 1 : 0;
            Row row = rows.get(index);
            boolean parted = row.number() > rows.get(index - 1).number() + 1;
            if (numeric <= MOST_NUMERIC_TITLES
                    && parted
                    && row.width() >= width
                    && isText(row)
                    && !names(rows.get(start), known, width)) {
                start = index;
            }
        }
        while (start + 1 < rows.size() && isTitle(rows.get(start), rows.subList(start + 1, rows.size()), width)) {
            start++;
        }
        return start;
    }

    private static boolean isTitle(Row row, List<Row> below, int width) {
        if (row.width() == width - 1 && isText(row) && below.get(0).hasNumber() && (width > 2 || isCounter(below))) {
            return Numbers.ascend(below.get(0).filled().skip(1).toList()) && row.width() == 1;
        }
        return row.width() < width
                && (2 * row.width() <= width
                        || (!row.hasNumber() && !below.get(0).hasNumber()))
                && (!row.hasNumber() || row.width() <= 2);
    }

    private static Header choose(List<Row> head, List<Row> rows, int width, Set<String> known, Settings options) {
        Row first = rows.get(0);
        List<Row> text = rows.stream()
                .takeWhile(row -> isText(row) && (row.equals(first) || (row.width() >= width && !isBinned(row, first))))
                .toList();
        if (text.size() == 1
                && !(rows.size() > 1
                        && isBins(rows.subList(1, rows.size()), known)
                        && names(rows.get(1), known, width))) {
            return of(first, rows);
        }
        if (!text.isEmpty()) {
            List<Row> named = rows.stream()
                    .limit(text.size() + 1L)
                    .filter(row -> names(row, known, width))
                    .toList();
            if (named.isEmpty()) {
                throw new InvalidInputException(
                        "rows " + first.number() + " and " + text.get(1).number() + " could both be the header, as '"
                                + text.get(1).filled().limit(5).collect(Collectors.joining(", "))
                                + "' has no number; correct that row, remove it if it holds units, or give `--header-row`");
            }
            return of(named.get(0), rows);
        }
        if (names(first, known, width)
                || isBins(rows, known)
                || NumericHeader.standsOut(rows)
                || (isWide(options) && Numbers.ascend(first.filled().toList()))
                || (first.cell(0).isEmpty() && isCounter(rows.subList(1, rows.size())))) {
            return of(first, rows);
        }
        // NumPy writes the header as a comment.
        return head.stream()
                .filter(row -> row.comment()
                        && row.number() == first.number() - 1
                        && row.width() == width
                        && !row.hasNumber()
                        && (width == 1 || names(row, known, width)))
                .findAny()
                .map(row -> of(row, rows))
                .orElseGet(() -> absent(rows, first.number() - 1));
    }

    /** Whether the first row is a label or two and then ascending bins, and not data like the rows below it. */
    private static boolean isBins(List<Row> rows, Set<String> known) {
        Row first = rows.get(0);
        List<String> bins = first.filled()
                .dropWhile(cell -> !Numbers.isNumber(cell))
                .takeWhile(Numbers::isNumber)
                .toList();

        boolean hasRange = first.filled()
                                .filter(cell -> !Numbers.isNumber(cell) && BinLabels.isBin(cell))
                                .count()
                        > 0
                && first.filled().filter(BinLabels::isBin).count() > 2;
        return hasOwnLabel(rows) && (Numbers.ascend(bins) || hasRange || names(first, known, 0));
    }

    /** Whether the first row begins with text that begins no other. */
    private static boolean hasOwnLabel(List<Row> rows) {
        String label = rows.get(0).cell(0);
        return !Numbers.isNumber(label)
                && rows.stream().skip(1).noneMatch(row -> row.cell(0).equals(label));
    }

    private static boolean isWide(Settings options) {
        return options.has(ReadOptions.BINS.name())
                || options.has(ReadOptions.POSITIONS.name())
                || options.find(ReadOptions.LAYOUT)
                        .filter(ReadOptions.Layout.WIDE::equals)
                        .isPresent();
    }

    /** Whether a row without numbers is data all the same: it has a bin under a name that is none. */
    private static boolean isBinned(Row row, Row header) {
        return row.filled().filter(BinLabels::isRange).count() == 1
                && header.filled().noneMatch(BinLabels::isRange);
    }

    private static boolean isText(Row row) {
        return !row.hasNumber() && row.filled().noneMatch(Numbers::isMissing);
    }

    /** Whether the first column counts the rows, as the row names that R and pandas write do. */
    static boolean isCounter(List<Row> rows) {
        return !rows.isEmpty()
                && rows.stream().allMatch(row -> row.cell(0).matches("\\d+"))
                && rows.stream().map(row -> row.cell(0)).distinct().count() == rows.size();
    }

    private static boolean names(Row row, Set<String> known, int width) {
        return row.width() >= width && row.filled().anyMatch(cell -> known.contains(cell.toLowerCase(Locale.ROOT)));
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
                .flatMap(names -> Arrays.stream(names.split(",", -1)))
                .filter(name -> !Numbers.isNumber(name));
        return Stream.concat(Stream.of("id", "value", "mass"), given)
                .map(name -> name.strip().toLowerCase(Locale.ROOT))
                .collect(Collectors.toSet());
    }

    private static Header of(Row row, List<Row> rows) {
        List<Row> below =
                rows.stream().filter(other -> other.number() > row.number()).toList();
        List<String> names = new ArrayList<>(IntStream.range(0, row.width())
                .mapToObj(row::cell)
                .map(Collected::canonical)
                .toList());
        // R's write.table leaves out the cell above the row names, which are never repeated.
        if (!below.isEmpty()
                && below.stream()
                        .allMatch(other -> other.cells().size() == row.cells().size() + 1)
                && below.stream().anyMatch(other -> other.width() > row.cells().size())
                && below.stream().map(other -> other.cell(0)).distinct().count() == below.size()) {
            names.add(0, "");
        }
        return new Header(names, row.number(), true);
    }

    private static Header absent(List<Row> rows, long lastRow) {
        int width =
                commonest(rows.stream().filter(row -> row.number() > lastRow).map(Row::width));
        return new Header(Collections.nCopies(width, ""), lastRow, false);
    }

    /** The most frequent count, the larger in a tie, or zero if there are none. */
    static int commonest(Stream<Integer> counts) {
        return counts.collect(Collectors.groupingBy(Function.identity(), Collectors.counting())).entrySet().stream()
                .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .map(Map.Entry::getKey)
                .orElse(0);
    }
}
