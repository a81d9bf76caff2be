package org.huberot.io.table;

import java.util.Optional;
import org.huberot.api.Settings;
import org.huberot.io.ReadOptions;
import org.huberot.io.ReadOptions.Layout;

/** The columns of a forecast hub's table, in which rows of quantiles stand among rows of other output types. */
record Hub(Column type, Columns level, Columns model) {
    /** The hubverse's columns, or those of the COVID-19 hubs before it; nothing if the options ask for another layout. */
    static Optional<Hub> of(Frame frame, Settings options) {
        Columns level = frame.named("output_type_id", "quantile");
        boolean wanted =
                !level.isEmpty() && options.find(ReadOptions.LAYOUT).orElse(Layout.QUANTILES) == Layout.QUANTILES;
        boolean hubverse = !frame.named("output_type_id").isEmpty();
        return (wanted ? frame.named("output_type", "type") : Columns.NONE)
                .stream()
                        .filter(type -> hubverse || type.present().allMatch(cell -> cell.matches("(?i)quantile|point")))
                        .map(type -> new Hub(type, level, frame.named("model_id", "model", "id")))
                        .findAny();
    }

    /** Whether a column says what was forecast. Inputs that differ in such a one do not belong in one center. */
    static boolean isTask(Column column) {
        return column.name.matches("(?i)location|horizon|target|age_?group|scenario.*");
    }

    /** Whether the rows that are kept are of this output type. */
    boolean holds(String wanted) {
        return type.present().allMatch(wanted::equalsIgnoreCase);
    }
}
