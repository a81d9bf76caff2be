package org.huberot.io.rows;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.io.cell.Lists;
import org.huberot.io.cell.Numbers;

/**
 * One line of a table.
 *
 * @param number as an editor or spreadsheet counts, from 1
 * @param typed the cells that the file stores as numbers, whose spelling is therefore never in doubt
 * @param merged the cells of a workbook that repeat the cell above, with which they are merged
 */
public record Row(long number, List<String> cells, boolean comment, BitSet typed, BitSet merged) {
    public static final BitSet UNTYPED = new BitSet();

    private static final Pattern NOTE = Pattern.compile(
            "(?isu)(?:(?:data )?sources?|(?:foot)?notes?|nb|quellen?|fuentes?|fonte|anmerkung(?:en)?|last updated?|updated|retrieved|stand)"
                    + " ?\\d{0,2}\\h?:.*|(?:\\u00a9|copyright\\h).*");
    private static final String NOTE_LETTERS = "dsfnqalurcDSFNQALURC\u00a9";

    public Row(long number, List<String> cells, boolean comment, BitSet typed) {
        this(number, cells, comment, typed, UNTYPED);
    }

    /** The start of the row, for a message. */
    public String excerpt() {
        String text = filled().collect(Collectors.joining(", ")).replaceAll("\\s+", " ");
        return "row " + number + " ('" + (text.length() > 40 ? text.substring(0, 40) + "..." : text) + "')";
    }

    /** The cell without padding; empty beyond the end of the row. */
    public String cell(int column) {
        return column < cells.size() ? trim(cells.get(column)) : "";
    }

    /** The number of cells up to the last that is not empty. */
    public int width() {
        int width = cells.size();
        while (width > 0 && cell(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    public Stream<String> filled() {
        return IntStream.range(0, cells.size()).mapToObj(this::cell).filter(cell -> !cell.isEmpty());
    }

    /** Whether a cell holds a number, or a list of them. */
    public boolean hasNumber() {
        for (int column = cells.size() - 1; column >= 0; column--) {
            String cell = cell(column);
            if (Numbers.isNumber(cell) || Lists.isList(cell)) {
                return true;
            }
        }
        return false;
    }

    /** Whether every cell that is filled holds words. */
    public boolean isText() {
        return !hasNumber() && filled().noneMatch(Numbers::isMissing);
    }

    /** Whether the first column counts the rows, as the row names that R and pandas write do. */
    public static boolean areCounted(List<Row> rows) {
        return !rows.isEmpty()
                && rows.stream().allMatch(row -> row.cell(0).matches("\\d+"))
                && rows.stream().map(row -> row.cell(0)).distinct().count() == rows.size();
    }

    /** Whether the row says that it is a note. */
    public boolean isNote() {
        String first = cell(0);
        return !first.isEmpty()
                && NOTE_LETTERS.indexOf(first.charAt(0)) >= 0
                && (first.indexOf(':') > 0 || first.indexOf(' ') > 0 || first.charAt(0) == '\u00a9')
                && NOTE.matcher(first).matches();
    }

    /** The most frequent of some widths, the larger in a tie, or zero if there are none. */
    public static int commonest(Stream<Integer> widths) {
        return widths.collect(Collectors.groupingBy(Function.identity(), Collectors.counting())).entrySet().stream()
                .max(Map.Entry.<Integer, Long>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
                .map(Map.Entry::getKey)
                .orElse(0);
    }

    private static String trim(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && isPadding(text.charAt(from))) {
            from++;
        }
        while (to > from && isPadding(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    private static boolean isPadding(char c) {
        return c <= ' ' || (c >= 0xa0 && (Character.isSpaceChar(c) || c == 0xfeff || c == 0x200b));
    }
}
