package org.huberot.io.table;

import java.io.IOException;
import java.util.Optional;
import java.util.stream.Stream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameter;
import org.huberot.api.Settings;
import org.huberot.io.ReadOptions;
import org.huberot.io.ReadOptions.Layout;
import org.huberot.io.source.Collected;
import org.huberot.io.source.FormatReader;
import org.huberot.io.source.Ledger;
import org.huberot.io.source.MomentNames;
import org.huberot.io.source.SideTable;
import org.huberot.io.source.Source;

/** Opens a table in any format, has plans proposed for it, and builds its distributions by the one that is chosen and checked. */
public final class TableReader implements FormatReader {
    @Override
    public boolean takes(Source source) {
        return source.isTable();
    }

    @Override
    public boolean splitsFiles(Settings options) {
        Stream<Parameter<?>> splitting = Stream.of(ReadOptions.ID, ReadOptions.BINS, ReadOptions.LEVEL);
        boolean implied = splitting.map(Parameter::name).anyMatch(options::has);
        return options.find(ReadOptions.LAYOUT)
                .map(layout -> layout != Layout.SAMPLES)
                .orElse(implied);
    }

    @Override
    public boolean read(Source source, boolean alone, Collected collected) throws IOException {
        Table table = new Table(source, alone, HeaderPlans.Expected.by(collected.options), collected);
        if (table.frame.head.isEmpty()) {
            Optional<String> emptiness = table.emptiness();
            if (emptiness.isPresent() && alone) {
                throw new InvalidInputException(emptiness.get());
            }
            emptiness.ifPresent(reason -> collected.warn(source.name + ": " + reason));
            return false;
        }
        refuseGaussians(table);
        Asked asked = new Asked(table, alone || splitsFiles(collected.options));
        Proposal<Plan> chosen = new PlanChoice(asked).choose();
        PlanChecks checks = new PlanChecks(asked, chosen.reading());
        checks.require();
        int before = collected.entries.size();
        Scan scan = build(asked, chosen.reading());
        scan.covariates.attach(before);
        collected.warn(chosen.doubt());
        checks.warn(collected);
        Ledger ledger = collected.ledger;
        scan.plan.roles(table).forEach((column, role) -> ledger.assign(column.name, column.position, role.word()));
        ledger.pin(table.rows.pins.with(table.rows.names.isEmpty() ? table.header.pin() : Settings.NONE));
        ledger.pin(scan.cells.pin().with(scan.plan.options(asked)));
        ledger.closeTable(table.frame.group.references());
        return false;
    }

    @Override
    public SideTable readSide(Source source, Collected collected) throws IOException {
        return CovariateCells.whole(source, collected);
    }

    /** Means that stand in lists beside covariances would pass for observations. */
    private static void refuseGaussians(Table table) {
        if (table.options.find(ReadOptions.LAYOUT).equals(Optional.of(Layout.GAUSSIANS))) {
            throw new InvalidInputException(MomentNames.WHERE);
        }
        if (!table.options.has(ReadOptions.VALUE.name())
                && !table.frame
                        .columns
                        .where(column -> column.kind() == Column.Kind.LISTS)
                        .isEmpty()
                && !MomentNames.among(table.frame.columns.names()).isEmpty()) {
            throw new InvalidInputException("the table seems to hold means and covariances, but " + MomentNames.WHERE
                    + "; give `--value COLUMN` if a column holds observations");
        }
    }

    /** A label such as 110+ may first turn up far down a column of numbers with masses, which then are all bins. */
    private static Scan build(Asked asked, Plan plan) {
        Scan scan = new Scan(asked.table, plan, asked.table.collected, Long.MAX_VALUE);
        try {
            scan.build();
            return scan;
        } catch (InvalidInputException fault) {
            if (plan.shape() != Shape.OBSERVATIONS
                    || plan.cells().isEmpty()
                    || !scan.cells.binned.equals(plan.place())) {
                throw fault;
            }
            return build(asked, asked.plan(Shape.BINS_DOWN, plan.id(), plan.place(), plan.cells()));
        }
    }
}
