package org.huberot.io.table;

import java.io.IOException;
import java.util.Optional;
import java.util.function.Predicate;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Settings;
import org.huberot.io.ReadOptions;
import org.huberot.io.rows.Row;
import org.huberot.io.rows.Rows;
import org.huberot.io.source.Collected;
import org.huberot.io.source.Ledger;
import org.huberot.io.source.Source;
import org.jspecify.annotations.Nullable;

/** A table with its header found and its rows filtered, before anything is known about what its columns mean. */
final class Table {
    final Source source;
    final Collected collected;
    final Settings options;
    /** Whether this table is the only input. */
    final boolean alone;

    final Rows rows;
    final Header header;
    final RowFilter filter;
    final Frame frame;
    final Optional<Hub> hub;
    /** A hub's column of output types, if only its rows of quantiles are read. */
    private final Columns type;

    Table(Source source, boolean alone, HeaderPlans.Expected expected, Collected collected) throws IOException {
        this.source = source;
        this.alone = alone;
        this.collected = collected;
        options = collected.options;
        rows = source.parts.isEmpty() ? Rows.of(source, collected) : new PartRows(source, collected);
        Header found = HeaderPlans.choose(rows, expected, collected);
        header = HeaderPlans.isRagged(options) ? found.widened(rows) : found;
        Predicate<Row> isRecord = row -> isData(row) && !row.isNote() && !header.isRepeatedBy(row);
        Frame all = new Frame(header, rows, isRecord, Columns.NONE, Columns.NONE, Columns.NONE);
        if (all.head.isEmpty()) {
            throw new InvalidInputException("the table has a header but no data rows");
        }
        Columns group = Keys.listed(options, ReadOptions.GROUP_BY, all, source.stem());
        // A second table need not have every covariate, since the input may have the others.
        Columns covariates = expected == HeaderPlans.Expected.FIRST
                ? Columns.of(ReadOptions.names(options, ReadOptions.COVARIATES).stream()
                        .filter(name -> Keys.exists(name, all))
                        .map(name -> Keys.require(name, ReadOptions.COVARIATES, all)))
                : Keys.listed(options, ReadOptions.COVARIATES, all, source.stem());
        filter = new RowFilter(options, all);
        type = Columns.of(Hub.of(all, options).stream().map(Hub::type)).without(filter.columns());
        // Notes are not put to the filter, which could take them for damaged dates.
        Predicate<Row> isWhole = all.numeric().isEmpty() ? row -> row.width() == all.columns.size() : Row::hasNumber;
        Predicate<Row> isKept = isRecord.and(isWhole).and(filter::test).and(row -> keeps(row, null));
        frame = filters().and(group, covariates).isEmpty()
                ? all
                : new Frame(header, rows, isKept, group, filter.settled(), covariates);
        hub = Hub.of(frame, options);
    }

    boolean isData(Row row) {
        return row.number() > header.lastRow() && !row.comment() && row.width() > 0;
    }

    /** The columns by which rows are kept or left out. */
    Columns filters() {
        return filter.columns().and(type);
    }

    /** Whether a row is of the output type that is read. If not, it is counted in the ledger. */
    boolean keeps(Row row, @Nullable Ledger ledger) {
        boolean wanted = type.isEmpty() || type.get(0).cell(row).equalsIgnoreCase("quantile");
        if (!wanted && ledger != null) {
            ledger.otherOutputs.merge(type.get(0).cell(row), 1L, Long::sum);
        }
        return wanted;
    }

    /** Why no row is left. Rows of other output types are counted instead, which is no fault. */
    Optional<String> emptiness() {
        long[] others = {0};
        rows.forEach(row -> others[0] +=
                isData(row) && row.hasNumber() && filter.test(row) && !keeps(row, collected.ledger) ? 1 : 0);
        String reason = filter.unmet().stream().findFirst().orElse("no row meets all conditions of `--where`");
        return others[0] > 0 ? Optional.empty() : Optional.of(reason);
    }
}
