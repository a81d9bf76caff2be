package org.huberot.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.huberot.io.cell.BinLabels;
import org.huberot.io.cell.Numbers;
import org.huberot.io.source.Collected;
import org.huberot.io.source.Tally;

/** Takes the notes out of a stream of rows: sources, footnotes, and whatever text follows the data. */
final class Notes {
    private static final Pattern LEAD = Pattern.compile(
            "(?isu)(?:(?:data )?sources?|(?:foot)?notes?|nb|quellen?|fuentes?|fonte|anmerkung(?:en)?|last updated?|updated|retrieved|stand)"
                    + " ?\\d{0,2}\\h?:.*|(?:\u00a9|copyright\\h).*");
    private static final String FIRST_LETTERS = "dsfnqalurcDSFNQALURC\u00a9";
    private static final int MOST_HELD = 1000;

    final Tally leftOut = new Tally();
    private final Header header;
    private final int[] required;
    private final Set<String> labels;
    private final Consumer<Row> data;
    /** Rows without data, which are a footer unless more data follow. */
    private final List<Row> held = new ArrayList<>();

    private boolean inFooter;
    private long previous;

    /** A row of data has a number, a bin, a label or a missing mark in one of the required columns. */
    Notes(Header header, int[] required, Set<String> labels, Consumer<Row> data) {
        this.labels = labels;
        this.header = header;
        this.required = required;
        this.data = data;
        previous = Long.MAX_VALUE - 1;
    }

    /** Whether a row says that it is a note. */
    static boolean isNote(Row row) {
        String first = row.cell(0);
        return !first.isEmpty()
                && FIRST_LETTERS.indexOf(first.charAt(0)) >= 0
                && (first.indexOf(':') > 0 || first.indexOf(' ') > 0 || first.charAt(0) == '\u00a9')
                && LEAD.matcher(first).matches();
    }

    void accept(Row row) {
        boolean parted = row.number() > previous + 1;
        previous = row.number();
        if (isNote(row) || repeatsHeader(row)) {
            inFooter = isNote(row);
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

    private boolean repeatsHeader(Row row) {
        List<String> names = header.names();
        return header.present()
                && row.cell(0).equals(names.get(0))
                && !Numbers.isNumber(names.get(0))
                && IntStream.range(1, names.size())
                        .allMatch(column -> row.cell(column).equals(names.get(column)));
    }

    private boolean hasData(Row row) {
        for (int column : required) {
            String cell = row.cell(column);
            if (!cell.isEmpty()
                    && (Numbers.isPlain(cell, true)
                            || labels.contains(Collected.canonical(cell))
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
