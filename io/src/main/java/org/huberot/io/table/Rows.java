package org.huberot.io.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** The rows of a table, which can be streamed again and again. */
interface Rows {
    /** Passes rows to the visitor until it returns false. */
    void scan(Predicate<Row> visitor) throws IOException;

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
}
