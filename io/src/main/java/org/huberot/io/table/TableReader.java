package org.huberot.io.table;

import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Settings;
import org.huberot.io.ReadOptions;
import org.huberot.io.ReadOptions.Layout;
import org.huberot.io.source.Collected;
import org.huberot.io.source.FormatReader;
import org.huberot.io.source.Source;

/** Opens a table in any format, has plans proposed for it, and builds its distributions by the one that is chosen and checked. */
public final class TableReader implements FormatReader {
    @Override
    public boolean takes(Source source) {
        return source.isTable();
    }

    @Override
    public boolean splitsFiles(Settings options) {
        return options.find(ReadOptions.LAYOUT)
                .map(layout -> layout != Layout.SAMPLES)
                .orElse(Stream.of(ReadOptions.ID, ReadOptions.BINS, ReadOptions.LEVEL)
                        .anyMatch(option -> options.has(option.name())));
    }

    @Override
    public boolean read(Source source, boolean alone, Collected collected) throws IOException {
        Table table = new Table(source, HeaderPlans.Expected.by(collected.options), collected);
        if (table.columns.isEmpty()) {
            Optional<String> emptiness = table.emptiness();
            if (emptiness.isPresent() && alone) {
                throw new InvalidInputException(emptiness.get());
            }
            emptiness.ifPresent(reason -> collected.warn(source.name + ": " + reason));
            return false;
        }
        Asked asked = new Asked(table, alone, alone || splitsFiles(collected.options));
        Proposal<Plan> chosen = PlanChoice.among(
                Stream.of(
                                new QuantilePlans(asked).propose(),
                                new RowPlans(asked).propose(),
                                new BinPlans(asked).propose(),
                                new SamplePlans(asked).propose())
                        .flatMap(List::stream)
                        .toList(),
                asked);
        PlanChecks checks = new PlanChecks(asked, chosen.reading());
        checks.require();
        Plan plan = build(asked, chosen.reading());
        if (!chosen.doubt().isEmpty()) {
            collected.warn(chosen.doubt());
        }
        checks.warn();
        Plan.Role[] roles = plan.roles(table);
        for (int column = 0; column < roles.length; column++) {
            collected.ledger.assign(
                    table.columns.name(column), column, roles[column].name().toLowerCase(Locale.ROOT));
        }
        collected.ledger.pin(table.pins().with(plan.options(asked)));
        collected.ledger.closeTable(table.group.names());
        return false;
    }

    /** A label such as 110+ may first turn up far down a column of numbers with masses, which then are all bins. */
    private static Plan build(Asked asked, Plan plan) {
        try {
            plan.build(asked.table, asked.alone);
            return plan;
        } catch (InvalidInputException fault) {
            if (plan.shape() != Plan.Shape.OBSERVATIONS
                    || plan.cells().length == 0
                    || plan.place().length != 1
                    || !asked.table.cells.metBinIn(plan.place()[0])) {
                throw fault;
            }
            return build(asked, asked.plan(Plan.Shape.BINS_DOWN, plan.id(), plan.place(), plan.cells()));
        }
    }
}
