package org.huberot.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.huberot.api.Mentions;
import org.huberot.api.Parameter;
import org.huberot.api.Settings;
import org.huberot.io.ReadOptions;
import org.huberot.io.ReadOptions.Layout;
import org.huberot.io.source.Items;

/**
 * How a table is read: a role for some of its columns. The table itself has those that group and filter, and the rest are unused.
 *
 * @param id what names a distribution; if empty, the file, the column or the row does
 * @param place the columns that say where something lies: coordinates, a bin, its two edges, or a level
 * @param cells the columns of numbers that are read at each place, or across each row
 * @param weight the column with the weight of each distribution, or {@link Columns#NONE}
 */
@SuppressWarnings("ArrayRecordComponent") // Plans are compared by their options.
record Plan(Shape shape, Key id, int[] place, int[] cells, int weight) {
    /** What a column is for. */
    enum Role {
        ID,
        GROUP,
        FILTER,
        WEIGHT,
        VALUE,
        MASS,
        LEVEL,
        LOWER,
        UPPER,
        BIN,
        QUANTILE,
        INDEX,
        UNUSED
    }

    /** What a row is, with the roles of the place and the cells, the layouts that mean it, and the options that it heeds. */
    enum Shape {
        OBSERVATIONS(
                "a table of observations",
                Role.VALUE,
                Role.MASS,
                "long samples",
                "id group-by weight-column value mass"),
        BINS_DOWN(
                "a table with one bin to a row",
                Role.VALUE,
                Role.MASS,
                "long samples histograms",
                "id group-by weight-column value mass lower upper within-bins day-start"),
        BINS_ACROSS(
                "a table with one histogram to a row",
                Role.UNUSED,
                Role.BIN,
                "wide",
                "id group-by weight-column bins positions within-bins day-start"),
        QUANTILES_DOWN(
                "a table of quantiles",
                Role.LEVEL,
                Role.VALUE,
                "quantiles",
                "id group-by weight-column value level between-levels"),
        QUANTILES_ACROSS(
                "a table with the quantiles of one distribution to a row",
                Role.UNUSED,
                Role.QUANTILE,
                "quantiles",
                "id group-by weight-column bins between-levels"),
        SAMPLE_COLUMNS("`--layout columns`", Role.UNUSED, Role.VALUE, "columns", "value"),
        SAMPLE_ROWS("`--layout rows`", Role.UNUSED, Role.VALUE, "rows", "id group-by weight-column bins");

        final String words;
        private final Role place;
        private final Role cells;
        private final String layouts;
        private final String options;

        Shape(String words, Role place, Role cells, String layouts, String options) {
            this.words = words;
            this.place = place;
            this.cells = cells;
            this.layouts = layouts;
            this.options = options;
        }

        boolean isMeantBy(Layout layout) {
            return List.of(layouts.split(" ")).contains(layout.name().toLowerCase(Locale.ROOT));
        }

        boolean heeds(Parameter<?> option) {
            return List.of(options.split(" ")).contains(option.name());
        }
    }

    /** The role of each column. */
    Role[] roles(Table table) {
        Role[] roles = new Role[table.columns.count()];
        Arrays.setAll(roles, column -> table.columns.isIndex(column) ? Role.INDEX : Role.UNUSED);
        Arrays.stream(table.filters()).forEach(column -> roles[column] = Role.FILTER);
        Arrays.stream(table.group.columns()).forEach(column -> roles[column] = Role.GROUP);
        Arrays.stream(id.columns()).forEach(column -> roles[column] = Role.ID);
        Arrays.stream(Columns.join(new int[0], weight)).forEach(column -> roles[column] = Role.WEIGHT);
        Arrays.stream(place)
                .forEach(column ->
                        roles[column] = !hasEdges() ? shape.place : column == place[0] ? Role.LOWER : Role.UPPER);
        Arrays.stream(cells).forEach(column -> roles[column] = shape.cells);
        return roles;
    }

    int[] unused(Table table) {
        Role[] roles = roles(table);
        return Columns.where(table.columns.every(), column -> roles[column] == Role.UNUSED);
    }

    private boolean hasEdges() {
        return shape == Shape.BINS_DOWN && place.length == 2;
    }

    /** The options under which no other plan is proposed. */
    Settings options(Asked asked) {
        Columns columns = asked.columns;
        Map<String, String> options = new HashMap<>();
        options.put(
                "layout",
                asked.layout
                        .filter(shape::isMeantBy)
                        .orElseGet(() -> layout(asked))
                        .name()
                        .toLowerCase(Locale.ROOT));
        options.put("id", Items.join(id.names()));
        if (hasEdges()) {
            options.put("lower", columns.reference(place[0]));
            options.put("upper", columns.reference(place[1]));
        } else {
            options.put(
                    shape.place == Role.LEVEL ? "level" : "value",
                    shape.place == Role.LEVEL ? columns.reference(place[0]) : columns.argument(place));
        }
        boolean across = shape.heeds(ReadOptions.BINS);
        options.put(
                across ? "bins" : shape.cells == Role.MASS ? "mass" : "value",
                across ? runs(columns) : columns.argument(cells));
        options.values().removeIf(String::isEmpty);
        return Settings.of(options);
    }

    /** Those options as a message marks them. */
    String advice(Asked asked) {
        Map<String, String> options = options(asked).asText();
        return ReadOptions.ALL.stream()
                .map(Parameter::name)
                .filter(options::containsKey)
                .map(name -> "--" + name + " " + Mentions.word(String.valueOf(options.get(name))))
                .collect(Collectors.joining(" ", "`", "`"));
    }

    private Layout layout(Asked asked) {
        if (shape == Shape.BINS_DOWN
                && asked.splits
                && (cells.length > 1 || !asked.words.holdsBins(asked.columns, place, true))) {
            return Layout.HISTOGRAMS;
        }
        boolean perFile = shape.isMeantBy(Layout.SAMPLES) && id.isEmpty() && !asked.columns.holdsLists(place[0]);
        return perFile
                ? Layout.SAMPLES
                : Arrays.stream(Layout.values())
                        .filter(shape::isMeantBy)
                        .findFirst()
                        .orElseThrow();
    }

    /** The cells as runs of neighbouring columns. */
    private String runs(Columns columns) {
        List<String> runs = new ArrayList<>();
        for (int from = 0, to = 1; to <= cells.length; to++) {
            if (to == cells.length || cells[to] != cells[to - 1] + 1) {
                runs.add(columns.reference(cells[from]) + ".." + columns.reference(cells[to - 1]));
                from = to;
            }
        }
        return runs.size() == 1 ? runs.get(0) : Items.join(runs);
    }

    /** Adds the distributions to what the table collects. */
    void build(Table table, boolean alone) {
        switch (shape) {
            case OBSERVATIONS -> LongTable.readObservations(table, this);
            case SAMPLE_COLUMNS -> LongTable.readColumns(table, this);
            case BINS_DOWN -> new BinnedTable(table, this).read(alone);
            case BINS_ACROSS -> new WideTable(table, this).readHistograms();
            case SAMPLE_ROWS -> new WideTable(table, this).readSamples();
            case QUANTILES_ACROSS -> QuantileTable.readAcross(table, this);
            case QUANTILES_DOWN -> QuantileTable.readDown(table, this, alone);
        }
    }
}
