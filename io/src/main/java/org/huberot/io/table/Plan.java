package org.huberot.io.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.huberot.api.Mentions;
import org.huberot.api.Parameter;
import org.huberot.api.Settings;
import org.huberot.io.ReadOptions;
import org.huberot.io.ReadOptions.Layout;
import org.huberot.io.source.Items;

/**
 * How a table is read: a role for some of its columns. The table itself has those that group and filter, and the rest are unused.
 *
 * @param id what names a distribution; if there is none, the file, the column or the row does
 * @param place the columns that say where something lies: coordinates, a bin, its two edges, or a level
 * @param cells the columns of numbers that are read at each place, or across each row
 * @param weight the column with the weight of each distribution, or none
 */
record Plan(Shape shape, Columns id, Columns place, Columns cells, Columns weight) {
    /** What a column is for. */
    enum Role {
        ID,
        GROUP,
        FILTER,
        COVARIATE,
        WEIGHT,
        VALUE,
        MASS,
        LEVEL,
        LOWER,
        UPPER,
        BIN,
        QUANTILE,
        INDEX,
        UNUSED;

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    /** The role of each column, in their order. */
    Map<Column, Role> roles(Table table) {
        Map<Column, Role> roles = new LinkedHashMap<>();
        table.frame.columns.forEach(column -> roles.put(column, column.isIndex() ? Role.INDEX : Role.UNUSED));
        table.filters().forEach(column -> roles.replace(column, Role.FILTER));
        table.frame.group.forEach(column -> roles.replace(column, Role.GROUP));
        id.forEach(column -> roles.replace(column, Role.ID));
        weight.forEach(column -> roles.replace(column, Role.WEIGHT));
        table.frame.covariates.forEach(column -> roles.replace(column, Role.COVARIATE));
        place.forEach(column -> roles.replace(column, placeRole(column)));
        cells.forEach(column -> roles.replace(column, cellRole()));
        return roles;
    }

    private Role placeRole(Column column) {
        Role edge = place.indexOf(column) == 0 ? Role.LOWER : Role.UPPER;
        return hasEdges() ? edge : shape == Shape.QUANTILES_DOWN ? Role.LEVEL : Role.VALUE;
    }

    private Role cellRole() {
        return switch (shape) {
            case OBSERVATIONS, BINS_DOWN -> Role.MASS;
            case BINS_ACROSS -> Role.BIN;
            case QUANTILES_ACROSS -> Role.QUANTILE;
            case QUANTILES_DOWN, SAMPLE_COLUMNS, SAMPLE_ROWS -> Role.VALUE;
        };
    }

    Columns unused(Table table) {
        Map<Column, Role> roles = roles(table);
        return table.frame.columns.where(column -> roles.get(column) == Role.UNUSED);
    }

    boolean hasEdges() {
        return shape == Shape.BINS_DOWN && place.size() == 2;
    }

    boolean hasLists() {
        return shape == Shape.OBSERVATIONS && place.get(0).holdsLists();
    }

    /** The options under which no other plan is proposed. Most are called as the roles that they give. */
    Settings options(Asked asked) {
        Map<String, String> options = new HashMap<>();
        Layout layout = asked.layout.filter(shape::isMeantBy).orElseGet(() -> layout(asked));
        options.put("layout", layout.name().toLowerCase(Locale.ROOT));
        options.put("id", Items.join(id.references()));
        for (Column column : place) {
            options.put(
                    placeRole(column).word(),
                    placeRole(column) == Role.VALUE ? Items.join(place.references()) : column.reference());
        }
        options.put(
                shape.isAcross() ? "bins" : cellRole().word(),
                shape.isAcross() ? runs() : Items.join(cells.references()));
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
        if (shape == Shape.BINS_DOWN && asked.splits && (cells.size() > 1 || !asked.words.holdsBins(place, true))) {
            return Layout.HISTOGRAMS;
        }
        boolean perFile = shape.isMeantBy(Layout.SAMPLES) && id.isEmpty() && !hasLists();
        Stream<Layout> meant = Stream.of(Layout.values()).filter(shape::isMeantBy);
        return perFile ? Layout.SAMPLES : meant.findFirst().orElseThrow();
    }

    /** The cells as runs of neighbouring columns. */
    private String runs() {
        List<String> runs = new ArrayList<>();
        for (int from = 0, to = 1; to <= cells.size(); to++) {
            if (to == cells.size() || cells.get(to).position != cells.get(to - 1).position + 1) {
                runs.add(cells.get(from).reference() + ".." + cells.get(to - 1).reference());
                from = to;
            }
        }
        return runs.size() == 1 ? runs.get(0) : Items.join(runs);
    }
}
