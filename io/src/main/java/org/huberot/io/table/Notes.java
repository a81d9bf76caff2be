package org.huberot.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.huberot.io.cell.BinLabels;
import org.huberot.io.cell.Lists;
import org.huberot.io.cell.Numbers;
import org.huberot.io.rows.Row;
import org.huberot.io.source.Tally;

/** Takes the notes out of a stream of rows: comments, sources, footnotes, and whatever text follows the data. */
final class Notes {
    private static final int MOST_HELD = 1000;

    private final Tally leftOut = new Tally();
    private final Tally commented = new Tally();
    private final Scan scan;
    private final int width;
    private final Columns required;
    private final Consumer<Row> data;
    /** Rows without data, which are a footer unless more data follow. */
    private final List<Row> held = new ArrayList<>();

    private boolean inFooter;
    private long previous = Long.MAX_VALUE - 1;

    /** A row of data has a number, a bin, a label or a missing mark in one of the required columns. */
    Notes(Scan scan, Columns required, Consumer<Row> data) {
        this.scan = scan;
        this.required = required;
        this.data = data;
        width = scan.table.frame.columns.size();
    }

    void accept(Row row) {
        if (!scan.table.isData(row)) {
            if (row.number() > scan.table.header.lastRow() && row.width() == width && row.hasNumber()) {
                commented.add(() -> "row " + row.number());
            }
            return;
        }
        boolean parted = row.number() > previous + 1;
        previous = row.number();
        if (row.isNote() || scan.table.header.isRepeatedBy(row)) {
            inFooter = row.isNote();
            leftOut.add(row::excerpt);
        } else if (!hasData(row)
                && held.size() < MOST_HELD
                && (inFooter || parted || !held.isEmpty() || isProse(row))) {
            held.add(row);
        } else {
            held.forEach(this::release);
            held.clear();
            inFooter = false;
            data.accept(row);
        }
    }

    private void release(Row row) {
        if (isProse(row)
                && (row.cells().size() < width || !required.get(0).cell(row).isEmpty())) {
            leftOut.add(row::excerpt);
        } else {
            data.accept(row);
        }
    }

    /** Ends the table, and says what was left out. */
    void report() {
        held.forEach(row -> leftOut.add(row::excerpt));
        scan.warn(
                commented, "give `--no-comments=true` if they are data; left out %s of numbers starting with #", "row");
        scan.warn(leftOut, "left out %s of notes", "row");
    }

    private boolean hasData(Row row) {
        for (int k = 0; k < required.size(); k++) {
            String cell = required.get(k).cell(row);
            if (Numbers.isPlain(cell, true) || (!cell.isEmpty() && isData(cell, row))) {
                return true;
            }
        }
        return false;
    }

    private boolean isData(String cell, Row row) {
        boolean value =
                scan.words.isName(cell) || Lists.isBracketed(cell) || Numbers.isMissing(cell) || Numbers.isNumber(cell);
        return value || BinLabels.isPlaceless(cell) || (BinLabels.mayBeBin(cell) && !(isProse(row) && width > 1));
    }

    private static boolean isProse(Row row) {
        List<String> cells = row.filled().toList();
        int words = cells.stream()
                .mapToInt(cell -> cell.split("\\s+", -1).length)
                .max()
                .orElse(0);
        String footnote = "(?s)(?:[*\u2020(\\[:]|\\w\\)).*\\p{L}{3}.*";
        return words > 4 || (cells.size() == 1 && (words > 2 || cells.get(0).matches(footnote)));
    }
}
