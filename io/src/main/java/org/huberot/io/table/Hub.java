package org.huberot.io.table;

import java.util.Optional;
import java.util.regex.Pattern;
import org.huberot.api.Settings;
import org.huberot.io.ReadOptions;
import org.huberot.io.ReadOptions.Layout;
import org.huberot.io.rows.Row;

/** The columns of a forecast hub's table, in which rows of quantiles stand among rows of other output types. */
record Hub(int type, int level, int model) {
    /** The columns that say what was forecast. Inputs that differ in them do not belong in one center. */
    static final Pattern TASK = Pattern.compile("(?i)location|horizon|target|age_?group|scenario.*");

    /** The hubverse's columns, or those of the COVID-19 hubs before it; nothing if the options ask for another layout. */
    static Optional<Hub> of(Columns columns, Settings options) {
        int level = columns.firstNamed("output_type_id", "quantile");
        int type = level == Columns.NONE ? level : columns.firstNamed("output_type", "type");
        boolean fits = type != Columns.NONE
                && options.find(ReadOptions.LAYOUT).orElse(Layout.QUANTILES) == Layout.QUANTILES
                && (level == columns.named("output_type_id")
                        || columns.present(type).allMatch(cell -> cell.matches("(?i)quantile|point")));
        return fits
                ? Optional.of(new Hub(type, level, columns.firstNamed("model_id", "model", "id")))
                : Optional.empty();
    }

    /** Whether the rows that are kept are of this output type. */
    boolean holds(Columns columns, String wanted) {
        return columns.present(type).allMatch(wanted::equalsIgnoreCase);
    }

    boolean holdsQuantile(Row row) {
        return row.cell(type).equalsIgnoreCase("quantile");
    }
}
