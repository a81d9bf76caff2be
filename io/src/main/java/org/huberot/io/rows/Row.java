package org.huberot.io.rows;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.InvalidInputException;
import org.huberot.io.cell.Lists;
import org.huberot.io.cell.Numbers;
import org.huberot.io.source.Tally;

/**
 * One line of a table.
 *
 * @param number as an editor or spreadsheet counts, from 1
 * @param typed the cells that the file stores as numbers, whose spelling is therefore never in doubt
 * @param merged the cells of a workbook that repeat the cell above, with which they are merged
 */
public record Row(long number, List<String> cells, boolean comment, BitSet typed, BitSet merged) {
    static final BitSet UNTYPED = new BitSet();
    private static final Pattern NOTE = Pattern.compile(
            "(?isu)(?:(?:data )?sources?|(?:foot)?notes?|nb|quellen?|fuentes?|fonte|anmerkung(?:en)?|last updated?|updated|retrieved|stand)"
                    + " ?\\d{0,2}\\h?:.*|(?:\\u00a9|copyright\\h).*");
    private static final String NOTE_LETTERS = "dsfnqalurcDSFNQALURC\u00a9";

    Row(long number, List<String> cells, boolean comment, BitSet typed) {
        this(number, cells, comment, typed, UNTYPED);
    }

    /** A row of so many empty cells, for a format to {@link #put} its own into. */
    public static Row blank(long number, int width) {
        return new Row(number, new ArrayList<>(Collections.nCopies(width, "")), false, new BitSet(), new BitSet(0));
    }

    /** Sets a cell, which may lie beyond the end of the row. */
    public void put(int column, String text, boolean isNumber) {
        while (cells.size() <= column) {
            cells.add("");
        }
        cells.set(column, text);
        typed.set(column, isNumber);
    }

    /** A complaint about one cell. */
    public InvalidInputException problem(Object column, String cause) {
        return new InvalidInputException("row " + number + ", column " + column + ": " + cause);
    }

    /** The start of the row, for a message. */
    public String excerpt() {
        return "row " + number + " ("
                + shortened(String.join(", ", filled().toList()).replaceAll("\\s+", " ")) + ")";
    }

    /** The start of some text, in quotes. */
    public static String shortened(String text) {
        return "'" + (text.length() > 40 ? text.substring(0, 40) + "..." : text) + "'";
    }

    /** The cell without padding; empty beyond either end of the row. */
    public String cell(int column) {
        String text = column >= 0 && column < cells.size() ? cells.get(column) : "";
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
        int column = cells.size() - 1;
        while (column >= 0 && !Numbers.isNumber(cell(column)) && !Lists.isList(cell(column))) {
            column--;
        }
        return column >= 0;
    }

    /** Whether every cell that is filled holds words. */
    public boolean isText() {
        return !hasNumber() && filled().noneMatch(Numbers::isMissing);
    }

    /** Whether no two rows begin with the same cell. */
    public static boolean areDistinct(List<Row> rows) {
        return rows.stream().map(row -> row.cell(0)).distinct().count() == rows.size();
    }

    /** Whether the first column counts the rows, as the row names that R and pandas write do. */
    public static boolean areCounted(List<Row> rows) {
        return !rows.isEmpty() && rows.stream().allMatch(row -> row.cell(0).matches("\\d+")) && areDistinct(rows);
    }

    /** Whether the row says that it is a note. */
    public boolean isNote() {
        String first = cell(0);
        boolean possible = first.indexOf(':') > 0 || first.indexOf(' ') > 0 || first.startsWith("\u00a9");
        return possible
                && NOTE_LETTERS.indexOf(first.charAt(0)) >= 0
                && NOTE.matcher(first).matches();
    }

    /** The most frequent of some widths, the larger in a tie, or zero if there are none. */
    public static int commonest(Stream<Integer> widths) {
        return Tally.commonest(widths, Comparator.reverseOrder()).orElse(0);
    }
}
