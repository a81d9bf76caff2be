package org.huberot.io.rows;

import java.util.AbstractList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.huberot.io.source.Given;

/** The rows of columns that are held in memory. */
final class GivenRows implements Rows {
    /** The cells of a narrow row are read several times each, and so are spelled only once. */
    private static final int MOST_COPIED = 64;

    private final List<Given.Column> columns;
    private final BitSet index;
    private final BitSet typed = new BitSet();

    GivenRows(Given given) {
        columns = given.columns;
        index = given.index;
        IntStream.range(0, columns.size())
                .forEach(column -> typed.set(column, columns.get(column).numeric()));
    }

    @Override
    public Optional<List<String>> names() {
        return Optional.of(columns.stream().map(Given.Column::name).toList());
    }

    @Override
    public int[] index() {
        return index.stream().toArray();
    }

    @Override
    public void scan(Predicate<Row> visitor) {
        for (int row = 0; row < columns.get(0).length(); row++) {
            if (!visitor.test(new Row(row + 1L, cells(row), false, typed))) {
                return;
            }
        }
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
