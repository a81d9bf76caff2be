package org.huberot.io.table;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Settings;
import org.huberot.io.ReadOptions;
import org.huberot.io.cell.Numbers;
import org.huberot.io.rows.Row;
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

    /** The names in one of these rows. */
    static Header in(Row row, List<Row> rows) {
        List<Row> below =
                rows.stream().filter(other -> other.number() > row.number()).toList();
        // R's write.table leaves out the cell above the row names, which are never repeated.
        boolean shifted = below.stream()
                        .allMatch(other -> other.cells().size() == row.cells().size() + 1)
                && below.stream().anyMatch(other -> other.width() > row.cells().size())
                && below.stream().map(other -> other.cell(0)).distinct().count() == below.size();
        return of(
                IntStream.range(shifted ? -1 : 0, row.width()).mapToObj(column -> column < 0 ? "" : row.cell(column)),
                row.number(),
                1);
    }

    /** No names: the data begin with the first of these rows. */
    static Header absent(List<Row> rows) {
        return new Header(
                Collections.nCopies(Row.commonest(rows.stream().map(Row::width)), ""),
                rows.get(0).number() - 1,
                0);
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
        return row.cell(0).equals(names.get(0))
                && isPresent()
                && !Numbers.isNumber(names.get(0))
                && IntStream.range(1, names.size())
                        .allMatch(column -> row.cell(column).equals(names.get(column)));
    }

    /** The numbers of a row, if they stand under a header of other numbers and rise as bins do; otherwise none. */
    double[] risingIn(Row row) {
        int[] numbered = IntStream.range(0, height == 0 ? 0 : names.size())
                .filter(column -> Numbers.isNumber(names.get(column)))
                .toArray();
        List<String> cells = Arrays.stream(numbered).mapToObj(row::cell).toList();
        boolean rising = Numbers.ascend(cells)
                && !cells.equals(Arrays.stream(numbered).mapToObj(names::get).toList());
        return rising ? cells.stream().mapToDouble(Numbers::either).toArray() : new double[0];
    }

    /** Whether a row begins with the header's first name. */
    boolean sharesCornerWith(Row row) {
        return row.cell(0).equals(names.get(0)) && !names.get(0).isEmpty() && !Numbers.isNumber(names.get(0));
    }
}
