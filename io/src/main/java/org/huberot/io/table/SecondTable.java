package org.huberot.io.table;

import java.util.List;
import org.huberot.api.InvalidInputException;
import org.huberot.io.cell.Numbers;
import org.huberot.io.rows.Row;
import org.huberot.io.rows.Rows;

/** Watches for the header of another table, which repeats the corner of the first or follows a blank row. Some files have one after every row. */
final class SecondTable {
    private static final String REMEDY =
            " the header of a second table; put each table in a file of its own, or if it is data, remove any blank row above it";

    private final Scan scan;
    private final Frame frame;
    private final Columns numbered;
    private final String corner;
    private long previous;
    private long usualGap;

    SecondTable(Scan scan) {
        this.scan = scan;
        frame = scan.table.frame;
        numbered = frame.columns.where(
                column -> frame.header.height() > 0 && column.isNamed() && Numbers.isNumber(column.name));
        corner = numbered.isEmpty() || numbered.get(0).position == 0
                ? ""
                : frame.header.names().get(0);
    }

    void watch(Row row) {
        if (numbered.isEmpty() || row.width() == 0) {
            return;
        }
        long gap = row.number() - previous;
        previous = row.number();
        if (scan.table.isData(row)) {
            usualGap = usualGap == 0 ? gap : usualGap;
            boolean repeats = !corner.isEmpty() && row.cell(0).equals(corner);
            if ((repeats || gap > usualGap) && rises(row)) {
                if (repeats
                        || Numbers.areEven(numbered.stream()
                                .mapToDouble(column -> column.number(row))
                                .toArray())) {
                    throw new InvalidInputException(row.excerpt() + " looks like" + REMEDY);
                }
                if (numbered.size() > 2 && !frame.first(Rows.HEAD).all(this::rises)) {
                    scan.warn(row.excerpt() + " could be" + REMEDY);
                }
            }
        }
    }

    /** Whether the numbers under a header of other numbers rise as bins do. */
    private boolean rises(Row row) {
        List<String> cells = numbered.stream().map(column -> column.cell(row)).toList();
        return Numbers.ascend(cells) && !cells.equals(numbered.names());
    }
}
