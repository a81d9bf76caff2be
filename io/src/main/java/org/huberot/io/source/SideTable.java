package org.huberot.io.source;

import java.util.List;

/**
 * A table of covariates that stands beside the input.
 *
 * @param rows the number of each row, as an editor counts
 * @param absent the covariates that were asked for and that it lacks
 */
public record SideTable(String name, List<Long> rows, List<Field> fields, List<String> absent) {
    /**
     * One column.
     *
     * @param labels its cells as they stand
     * @param values its cells as those of a covariate; none if other columns were asked for
     * @param asked whether it was named as a covariate
     * @param index whether it only labels the rows
     */
    public record Field(String name, List<String> labels, List<String> values, boolean asked, boolean index) {}
}
