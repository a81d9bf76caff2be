package org.huberot.io.table;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Settings;
import org.huberot.io.ReadOptions;
import org.huberot.io.cell.Numbers;
import org.huberot.io.rows.Row;
import org.huberot.io.rows.Rows;
import org.huberot.io.source.Collected;

/**
 * The column names of a table and the row after which its data begin.
 *
 * @param names empty strings where a column has none
 * @param lastRow the number of the last row that is not data
 * @param height how many rows of the file hold the names; 0 if there are none, or if the format keeps them apart
 */
record Header(List<String> names, long lastRow, int height) {
    static Header of(Stream<String> names, long lastRow, int height) {
        return new Header(names.map(Collected::canonical).toList(), lastRow, height);
    }

    /** The names in one of these rows. R's write.table leaves out the cell above the row names, which are never repeated. */
    static Header in(Row row, List<Row> rows) {
        List<Row> below = rows.subList(
                (int) rows.stream().filter(r -> r.number() <= row.number()).count(), rows.size());
        int size = row.cells().size();
        boolean shifted = below.stream().allMatch(other -> other.cells().size() == size + 1)
                && below.stream().anyMatch(other -> other.width() > size)
                && Row.areDistinct(below);
        return of(IntStream.range(shifted ? -1 : 0, row.width()).mapToObj(row::cell), row.number(), 1);
    }

    /** No names: the data begin with the first of these rows. */
    static Header absent(List<Row> rows) {
        int width = Row.commonest(rows.stream().map(Row::width));
        return new Header(Collections.nCopies(width, ""), rows.get(0).number() - 1, 0);
    }

    /** This header with as many columns as the longest row has. */
    Header widened(Rows rows) {
        List<String> all = new ArrayList<>(names);
        rows.forEach(row ->
                all.addAll(Collections.nCopies(row.comment() ? 0 : Math.max(0, row.width() - all.size()), "")));
        return new Header(all, lastRow, height);
    }

    boolean isPresent() {
        return height > 0 || names.stream().anyMatch(name -> !name.isEmpty());
    }

    /** The option that states this header, where one can. */
    Settings pin() {
        boolean stated = height == 1 || (!isPresent() && lastRow == 0);
        return stated ? Settings.NONE.with(ReadOptions.HEADER_ROW, (int) lastRow) : Settings.NONE;
    }

    boolean isRepeatedBy(Row row) {
        boolean begins = row.cell(0).equals(names.get(0)) && isPresent() && !Numbers.isNumber(names.get(0));
        return begins
                && IntStream.range(1, names.size()).allMatch(k -> row.cell(k).equals(names.get(k)));
    }
}
