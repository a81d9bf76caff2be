package org.huberot.io.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.huberot.api.Parameter;
import org.huberot.io.ReadOptions;
import org.huberot.io.ReadOptions.Layout;
import org.huberot.io.source.Axes;
import org.huberot.io.source.IdleOptions;
import org.huberot.io.source.Items;

/** What the options, and the names that need none, have settled about a table before any plan is proposed. */
final class Asked {
    final Table table;
    final Frame frame;
    final BinWords words;
    final Optional<Layout> layout;
    /** Whether the table may hold several distributions. */
    final boolean splits;
    /** The id that the option or a column of that name gives. */
    final Columns statedId;
    /** The id that every plan with several rows to a distribution has; none if it is still to be found. */
    final Columns id;

    final Columns weight;
    final Columns masses;
    /** The columns that are called values, by an option, by the space's axes or by the usual names. */
    final Columns values;

    Asked(Table table, boolean splits) {
        this.table = table;
        frame = table.frame;
        words = new BinWords(table.collected);
        layout = table.options.find(ReadOptions.LAYOUT);
        if (is(Layout.SAMPLES)) {
            IdleOptions.forbid(table.options, List.of(ReadOptions.ID, ReadOptions.GROUP_BY), "files of samples");
        }
        this.splits = splits && !is(Layout.SAMPLES);
        statedId = has(ReadOptions.ID)
                ? Keys.listed(table.options, ReadOptions.ID, frame, table.source.stem())
                : frame.named("id");
        Columns usual = this.splits ? statedId : frame.group.isEmpty() ? Columns.NONE : file();
        id = table.hub.isEmpty() || has(ReadOptions.ID)
                ? usual
                : table.hub.get().model().or(file());
        // In a hub's rows of probabilities, the column 'value' holds the masses.
        Optional<Hub> pmf = table.hub.filter(hub -> hub.holds("pmf") && !has(ReadOptions.VALUE));
        weight = column(ReadOptions.WEIGHT_COLUMN);
        Columns chosen = columns(ReadOptions.VALUE);
        masses = has(ReadOptions.MASS)
                ? columns(ReadOptions.MASS)
                : frame.usual(pmf.isPresent() ? "value" : "mass").without(chosen);
        values = pmf.isPresent() ? pmf.get().level() : values(chosen);
    }

    private Columns values(Columns chosen) {
        Axes space = table.collected.axes;
        Columns listed = !chosen.isEmpty() || space.names().isEmpty() ? chosen : frame.numeric(statedId, masses);
        Columns axes = Columns.of(Arrays.stream(space.find(listed.names())).mapToObj(listed::get));
        if (!chosen.isEmpty() || !axes.isEmpty()) {
            return chosen.isEmpty() || axes.size() == chosen.size() ? axes : chosen;
        }
        Columns usual = frame.named("value").and(frame.named("x"), frame.named("y"), frame.named("z"));
        return usual.without(statedId, masses, frame.group, frame.constant, frame.covariates);
    }

    /** The column that an option names, or none. */
    Columns column(Parameter<String> option) {
        return Columns.of(table.options.find(option).stream().map(name -> frame.require(name, option)));
    }

    /** The columns that an option lists. A name may itself hold a comma. */
    private Columns columns(Parameter<String> option) {
        return Columns.of(table.options.find(option).stream()
                .flatMap(text -> frame.named(text).isEmpty() ? Items.split(text).stream() : Stream.of(text))
                .map(name -> frame.require(name, option)));
    }

    Columns file() {
        return Columns.of(Keys.file(frame, table.source.stem()));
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

    /** Whether detection is to find the id. */
    boolean lacksId() {
        return splits && id.isEmpty();
    }

    /** The free columns of numbers, apart from the id, the weight and those taken. */
    Columns numeric(Columns... taken) {
        return frame.numeric(weight.and(statedId).and(taken));
    }

    /** Whether no two rows of a group agree in these columns. */
    boolean isUnique(Columns... key) {
        return frame.all().isUnique(frame.group.and(key));
    }

    /** Whether a column is constant within each id of each group. */
    boolean determines(Columns id, Column column) {
        return frame.all().determines(frame.group.and(id), column);
    }

    /** The number of different keys, over all groups. */
    long count(Columns... key) {
        return frame.all().count(frame.group.and(key));
    }

    Plan plan(Shape shape, Columns id, Columns place, Columns cells) {
        return new Plan(shape, new CovariateIds(this).complete(shape, id, place), place, cells, weight);
    }
}
