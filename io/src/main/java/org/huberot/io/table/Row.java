package org.huberot.io.table;

import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.io.cell.Numbers;

/**
 * One line of a table.
 *
 * @param number as an editor or spreadsheet counts, from 1
 * @param typed the cells that the file stores as numbers, whose spelling is therefore never in doubt
 * @param merged the cells of a workbook that repeat the cell above, with which they are merged
 */
record Row(long number, List<String> cells, boolean comment, BitSet typed, BitSet merged) {
    static final BitSet UNTYPED = new BitSet();

    Row(long number, List<String> cells, boolean comment, BitSet typed) {
        this(number, cells, comment, typed, UNTYPED);
    }

    /** The start of the row, for a message. */
    String excerpt() {
        String text = filled().collect(Collectors.joining(", ")).replaceAll("\\s+", " ");
        return "row " + number + " ('" + (text.length() > 40 ? text.substring(0, 40) + "..." : text) + "')";
    }

    /** The cell without padding; empty beyond the end of the row. */
    String cell(int column) {
        return column < cells.size() ? trim(cells.get(column)) : "";
    }

    /** The number of cells up to the last that is not empty. */
    int width() {
        int width = cells.size();
        while (width > 0 && cell(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    Stream<String> filled() {
        return IntStream.range(0, cells.size()).mapToObj(this::cell).filter(cell -> !cell.isEmpty());
    }

    boolean hasNumber() {
        return filled().anyMatch(Numbers::isNumber);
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
