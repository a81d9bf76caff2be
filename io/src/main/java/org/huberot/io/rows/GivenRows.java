package org.huberot.io.rows;

import java.util.AbstractList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.huberot.io.source.Given;

/** The rows of columns that are held in memory. */
final class GivenRows extends Rows {
    /** The cells of a narrow row are read several times each, and so are spelled only once. */
    private static final int MOST_COPIED = 64;

    private final List<Given.Column> columns;
    private final BitSet typed = new BitSet();

    GivenRows(Given given) {
        columns = given.columns;
        index.or(given.index);
        for (Given.Column column : columns) {
            typed.set(names.size(), column.numeric());
            names.add(column.name());
        }
    }

    @Override
    protected boolean scan(Predicate<Row> test) {
        return IntStream.range(0, columns.get(0).length())
                .allMatch(row -> test.test(new Row(row + 1L, cells(row), false, typed)));
    }

    /** A wide row stays a view, because rows are kept while a plan is made, and a number takes eight times the room as text. */
    private List<String> cells(int row) {
        List<String> view = new AbstractList<>() {
            @Override
            public String get(int column) {
                return columns.get(column).cells().apply(row);
            }

            @Override
            public int size() {
                return columns.size();
            }
        };
        return columns.size() > MOST_COPIED ? view : List.copyOf(view);
    }
}
