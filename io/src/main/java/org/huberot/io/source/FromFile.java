package org.huberot.io.source;

import java.util.List;

/** A space that was read from a table, with what the reading of the data must know about that. */
public interface FromFile {
    /** What was left out of the table, or looks wrong in it. */
    List<String> warnings();

    /** The names that the table gives to the coordinates, if any. Columns of data with these names are matched to them. */
    List<String> coordinates();
}
