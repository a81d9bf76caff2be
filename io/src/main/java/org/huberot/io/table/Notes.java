package org.huberot.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.huberot.io.cell.BinLabels;
import org.huberot.io.cell.Lists;
import org.huberot.io.cell.Numbers;
import org.huberot.io.rows.Row;
import org.huberot.io.source.Tally;

/** Takes the notes out of a stream of rows: sources, footnotes, and whatever text follows the data. */
final class Notes {
    private static final int MOST_HELD = 1000;

    final Tally leftOut = new Tally();
    private final Header header;
    private final int[] required;
    private final Predicate<String> isLabel;
    private final Consumer<Row> data;
    /** Rows without data, which are a footer unless more data follow. */
    private final List<Row> held = new ArrayList<>();

    private boolean inFooter;
    private long previous;

    /** A row of data has a number, a bin, a label or a missing mark in one of the required columns. */
    Notes(Header header, int[] required, Predicate<String> isLabel, Consumer<Row> data) {
        this.isLabel = isLabel;
        this.header = header;
        this.required = required;
        this.data = data;
        previous = Long.MAX_VALUE - 1;
    }

    void accept(Row row) {
        boolean parted = row.number() > previous + 1;
        previous = row.number();
        if (row.isNote() || header.isRepeatedBy(row)) {
            inFooter = row.isNote();
            leftOut.add(row::excerpt);
        } else if (!hasData(row)
                && held.size() < MOST_HELD
                && (inFooter || parted || !held.isEmpty() || isProse(row))) {
            held.add(row);
        } else {
            release();
            data.accept(row);
        }
    }

    /** Ends the table. */
    void finish() {
        held.forEach(row -> leftOut.add(row::excerpt));
    }

    private void release() {
        if (!held.isEmpty()) {
            for (Row row : held) {
                if (isProse(row)
                        && (row.cells().size() < header.names().size()
                                || !row.cell(required[0]).isEmpty())) {
                    leftOut.add(row::excerpt);
                } else {
                    data.accept(row);
                }
            }
            held.clear();
        }
        inFooter = false;
    }

    private boolean hasData(Row row) {
        for (int column : required) {
            String cell = row.cell(column);
            if (!cell.isEmpty()
                    && (Numbers.isPlain(cell, true)
                            || isLabel.test(cell)
                            || Lists.isBracketed(cell)
                            || Numbers.isMissing(cell)
                            || Numbers.isNumber(cell)
                            || BinLabels.isPlaceless(cell)
                            || (BinLabels.mayBeBin(cell)
                                    && !(isProse(row) && header.names().size() > 1)))) {
                return true;
            }
        }
        return false;
    }

    private static boolean isProse(Row row) {
        List<String> cells = row.filled().toList();
        int words = cells.stream()
                .mapToInt(cell -> cell.split("\\s+", -1).length)
                .max()
                .orElse(0);
        return words > 4
                || (cells.size() == 1
                        && (words > 2 || cells.get(0).matches("(?s)(?:[*\u2020(\\[:]|\\w\\)).*\\p{L}{3}.*")));
    }
}
