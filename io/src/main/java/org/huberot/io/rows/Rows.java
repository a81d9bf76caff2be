package org.huberot.io.rows;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import org.huberot.api.Settings;
import org.huberot.io.ReadOptions;
import org.huberot.io.source.Collected;
import org.huberot.io.source.IdleOptions;
import org.huberot.io.source.Source;

/** The rows of a table, which can be streamed again and again. */
public interface Rows {
    /** How many rows are looked at to find the header and the kinds of the columns. */
    int HEAD = 200;

    /** The rows of a source that is a table. */
    static Rows of(Source source, Collected collected) throws IOException {
        if (source.format == Source.Format.TEXT) {
            return new DelimitedTextRows(source, collected);
        }
        if (source.format == Source.Format.WORKBOOK) {
            return new XlsxRows(source, collected);
        }
        IdleOptions.forbid(
                collected.options,
                List.of(ReadOptions.HEADER_ROW, ReadOptions.DELIMITER, ReadOptions.SHEET),
                "a table that is not text or a workbook");
        if (source.format == Source.Format.GIVEN_TABLE) {
            return new GivenRows(source.given);
        }
        return source.format == Source.Format.JSON
                ? new JsonRows(source, collected)
                : new ParquetRows(source, collected);
    }

    /** Passes rows to the visitor until it returns false. */
    void scan(Predicate<Row> visitor) throws IOException;

    /** So many of the first rows that pass a test. Comments among them do not count. */
    default List<Row> first(int count, Predicate<Row> wanted) {
        List<Row> head = new ArrayList<>();
        int[] data = {0};
        rescan(row -> {
            if (wanted.test(row)) {
                head.add(row);
                data[0] += row.comment() ? 0 : 1;
            }
            return data[0] < count;
        });
        return head;
    }

    /** Like {@link #scan}, for a search that starts in the middle of another scan. */
    default void rescan(Predicate<Row> visitor) {
        try {
            scan(visitor);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The names of the columns, if the format keeps them apart from the rows. */
    default Optional<List<String>> names() {
        return Optional.empty();
    }

    /** Whether the file's conventions suggest that a point may separate thousands. */
    default boolean mayGroupWithPoints() {
        return false;
    }

    /** The columns that the file marks as its index. They label the rows, wherever they are stored. */
    default int[] index() {
        return new int[0];
    }

    /** The options that state what was detected about the format. */
    default Settings pins() {
        return Settings.NONE;
    }
}
