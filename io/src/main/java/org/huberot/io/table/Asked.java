package org.huberot.io.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.huberot.api.Parameter;
import org.huberot.io.ReadOptions;
import org.huberot.io.ReadOptions.Layout;
import org.huberot.io.source.IdleOptions;
import org.huberot.io.table.Plan.Shape;

/** What the options, and the names that need none, have settled about a table before any plan is proposed. */
final class Asked {
    final Table table;
    final Columns columns;
    final BinWords words;
    final Optional<Layout> layout;
    /** Whether this table is the only input. */
    final boolean alone;
    /** Whether it may hold several distributions. */
    final boolean splits;

    final Key id;
    final int weight;
    final int[] masses;
    /** The columns that are called values, by an option, by the space's axes or by the usual names. */
    final int[] values;

    Asked(Table table, boolean alone, boolean splits) {
        this.table = table;
        this.alone = alone;
        columns = table.columns;
        words = table.words;
        layout = table.options.find(ReadOptions.LAYOUT);
        boolean perFile = is(Layout.SAMPLES);
        if (perFile) {
            IdleOptions.forbid(table.options, List.of(ReadOptions.ID, ReadOptions.GROUP_BY), "files of samples");
        }
        this.splits = splits && !perFile;
        Optional<Key> model = table.hub
                .filter(hub -> !has(ReadOptions.ID))
                .map(hub -> hub.model() == Columns.NONE ? table.file() : table.key(hub.model()));
        id = model.orElse(this.splits ? table.id() : table.group.isEmpty() ? Key.NONE : table.file());
        // In a hub's rows of probabilities, the column 'value' holds the masses.
        Optional<Hub> pmf = table.hub.filter(hub -> hub.holds(columns, "pmf") && !has(ReadOptions.VALUE));
        weight = columns.find(table.options, ReadOptions.WEIGHT_COLUMN);
        int[] chosen = columns.listed(table.options, ReadOptions.VALUE);
        masses = has(ReadOptions.MASS)
                ? columns.listed(table.options, ReadOptions.MASS)
                : Columns.where(
                        Columns.join(new int[0], columns.named(pmf.isPresent() ? "value" : "mass")),
                        column -> !Columns.contains(chosen, column));
        int[] taken = Columns.join(table.id().columns(), masses);
        int[] listed = has(ReadOptions.VALUE)
                ? chosen
                : table.collected.axes.names().isEmpty() ? new int[0] : columns.numeric(taken);
        int[] axes = Arrays.stream(table.collected.axes.find(columns.names(listed)))
                .map(k -> listed[k])
                .toArray();
        if (pmf.isPresent()) {
            values = new int[] {pmf.get().level()};
        } else if (has(ReadOptions.VALUE)) {
            values = axes.length == listed.length ? axes : listed;
        } else {
            values = axes.length > 0
                    ? axes
                    : Stream.of("value", "x", "y", "z")
                            .mapToInt(columns::named)
                            .filter(column -> column != Columns.NONE
                                    && !Columns.contains(taken, column)
                                    && !columns.isSettled(column))
                            .toArray();
        }
    }

    boolean has(Parameter<?> option) {
        return table.options.has(option.name());
    }

    boolean is(Layout wanted) {
        return layout.equals(Optional.of(wanted));
    }

    boolean allows(Shape shape) {
        return layout.map(shape::isMeantBy).orElse(true);
    }

    /** The free columns of numbers, apart from the id, the weight and those given. */
    int[] numeric(int... taken) {
        return columns.numeric(
                Columns.join(Columns.join(taken, weight), table.id().columns()));
    }

    /** The group, an id and some more columns as one key. */
    Key within(Key id, int... more) {
        return table.group.and(id).and(table.key(more));
    }

    Plan plan(Shape shape, Key id, int[] place, int... cells) {
        return new Plan(shape, id, place, cells, weight);
    }
}
