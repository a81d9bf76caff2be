package org.huberot.io.rows;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.huberot.io.source.Given;

/** The rows of columns that are held in memory. */
final class GivenRows implements Rows {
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
            String[] cells = new String[columns.size()];
            for (int column = 0; column < cells.length; column++) {
                cells[column] = columns.get(column).cells().apply(row);
            }
            if (!visitor.test(new Row(row + 1L, Arrays.asList(cells), false, typed))) {
                return;
            }
        }
    }
}
