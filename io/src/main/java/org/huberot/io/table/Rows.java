package org.huberot.io.table;

import java.io.IOException;
import java.util.function.Predicate;

/** The rows of a table, which can be streamed again and again. */
interface Rows {
    /** Passes rows to the visitor until it returns false. */
    void scan(Predicate<Row> visitor) throws IOException;

    /** Whether the file's conventions suggest that a point may separate thousands. */
    default boolean mayGroupWithPoints() {
        return false;
    }
}
