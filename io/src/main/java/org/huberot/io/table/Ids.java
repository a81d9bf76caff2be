package org.huberot.io.table;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.huberot.io.cell.BinLabels;
import org.huberot.io.cell.Counts;

/** In a table with one bin or level to a row, tells the columns that label a distribution from those that measure it. */
final class Ids {
    /** The columns of numbers that could be masses or quantiles. */
    final int[] measured;

    private final Asked asked;
    private final Columns columns;
    private final int[] place;
    private final int[] text;
    private final int[] codes;

    Ids(Asked asked, int[] place) {
        this.asked = asked;
        this.place = place;
        columns = asked.columns;
        text = asked.id.isEmpty() && asked.splits ? columns.varying(columns.textual(place)) : new int[0];
        int[] numeric = asked.numeric(place);
        Key id = asked.id.and(asked.table.key(text));
        int[] labels = numeric.length < 2
                ? new int[0]
                : Columns.where(
                        numeric,
                        column -> !Columns.contains(Columns.join(asked.masses, asked.values), column)
                                && isCode(id, column));
        codes = labels.length < numeric.length ? labels : Columns.where(labels, columns::isKeyLike);
        measured = Columns.where(numeric, column -> !Columns.contains(codes, column));
    }

    /** A code is constant within each id, or tells apart the distributions that share one. */
    private boolean isCode(Key id, int column) {
        Survey all = columns.all();
        if (BinLabels.isBin(columns.name(column)) && columns.isNamed(column)) {
            return false;
        }
        if (all.determines(asked.within(id), column)) {
            return columns.isKeyLike(column) || all.count(asked.within(id)) > 1;
        }
        return !all.isUnique(asked.within(id, place))
                && (columns.isKeyLike(column)
                        || (Counts.rank(columns.name(column)) < 0
                                && all.isUnique(asked.within(id, Columns.join(place, column)))
                                && 2 * all.count(asked.within(id, column)) <= all.size()));
    }

    /** The id, or two if a column of text may either belong to it or be a remark on single rows. */
    List<Key> keys() {
        if (!asked.id.isEmpty() || !asked.splits) {
            return List.of(asked.id);
        }
        Survey all = columns.all();
        int[] id = text;
        for (int code : codes) {
            id = all.isUnique(asked.within(Key.NONE, Columns.join(id, place)))
                            || all.determines(asked.within(Key.NONE, id), code)
                    ? id
                    : Columns.join(id, code);
        }
        List<Integer> mostVariedFirst = text.length < 2
                ? List.of()
                : Arrays.stream(text)
                        .boxed()
                        .sorted(Comparator.comparingLong(column -> -all.count(asked.table.key(column))))
                        .toList();
        for (int remark : mostVariedFirst) {
            int[] others = Columns.where(id, column -> column != remark);
            Key rest = asked.within(Key.NONE, others);
            if (others.length > 0 && !all.determines(rest, remark) && all.isUnique(rest.and(asked.table.key(place)))) {
                if (all.count(rest) * all.count(asked.table.key(place)) != all.size()) {
                    return List.of(asked.table.key(others), asked.table.key(id));
                }
                id = others;
            }
        }
        boolean oneBinEach = place.length == 1
                && id.length > 0
                && measured.length > 0
                && all.size() > 1
                && all.isUnique(asked.table.key(place))
                && all.isUnique(asked.within(Key.NONE, id));
        return oneBinEach ? List.of(Key.NONE, asked.table.key(id)) : List.of(asked.table.key(id));
    }
}
