package org.huberot.io.table;

import java.util.List;
import java.util.function.Predicate;
import org.huberot.io.cell.Numbers;
import org.huberot.io.rows.Row;

/** The rows above a table: those too narrow for it, and those that a blank row parts from its header. */
final class Titles {
    private static final int MOST_NUMERIC = 2;

    private Titles() {}

    /** How many of the first rows are titles. None is above a row that is known to be the header. */
    static int count(List<Row> rows, int width, Predicate<Row> isHeader) {
        int start = 0;
        for (int index = 1, numeric = 0; index < rows.size(); index++) {
            numeric += rows.get(index - 1).hasNumber() ? 1 : 0;
            Row row = rows.get(index);
            boolean parted = numeric <= MOST_NUMERIC
                    && row.number() > rows.get(index - 1).number() + 1;
            start = parted && row.width() >= width && row.isText() && !isHeader.test(rows.get(start)) ? index : start;
        }
        while (start + 1 < rows.size() && isTitle(rows.get(start), rows.subList(start + 1, rows.size()), width)) {
            start++;
        }
        return start;
    }

    private static boolean isTitle(Row row, List<Row> below, int width) {
        Row next = below.get(0);
        if (row.width() == width - 1 && row.isText() && next.hasNumber() && (width > 2 || Row.areCounted(below))) {
            return row.width() == 1 && Numbers.ascend(next.filled().skip(1).toList());
        }
        boolean narrow = 2 * row.width() <= width;
        return row.width() < width && (row.hasNumber() ? narrow && row.width() <= 2 : narrow || !next.hasNumber());
    }
}
