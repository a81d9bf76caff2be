package org.huberot.io.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.huberot.io.cell.BinLabels;

/** In a table with one bin or level to a row, tells the columns that label a distribution from those that measure it. */
final class Ids {
    final Columns place;
    /** The columns of numbers that could be masses or quantiles. */
    final Columns measured;

    private final Asked asked;
    private final Columns text;
    private final Columns codes;

    Ids(Asked asked, Columns place) {
        this.asked = asked;
        this.place = place;
        text = asked.lacksId()
                ? new CovariateIds(asked).untilUnique(asked.frame.varying(asked.frame.textual(place)), place)
                : Columns.NONE;
        Columns numeric = asked.numeric(place);
        Columns open = numeric.size() < 2 ? Columns.NONE : numeric.without(asked.masses, asked.values);
        Columns labels = open.where(column -> isCode(asked.id.and(text), column));
        codes = labels.size() < numeric.size() ? labels : labels.where(Column::isKeyLike);
        measured = numeric.without(codes);
    }

    /** A code is constant within each id, or tells apart the distributions that share one. */
    private boolean isCode(Columns id, Column column) {
        if (BinLabels.isBin(column.name) && column.isNamed()) {
            return false;
        }
        if (asked.determines(id, column)) {
            return column.isKeyLike() || asked.count(id) > 1;
        }
        Columns finer = id.and(Columns.of(column));
        return !asked.isUnique(id, place)
                && (column.isKeyLike()
                        || (!column.isNamedForCounts()
                                && asked.isUnique(finer, place)
                                && 2 * asked.count(finer) <= asked.frame.all().size()));
    }

    /** The id, or two if a column of text may either belong to it or be a remark on single rows. */
    List<Columns> keys() {
        if (!asked.lacksId()) {
            return List.of(asked.id);
        }
        Survey all = asked.frame.all();
        Columns id = text;
        for (Column code : codes) {
            id = asked.isUnique(id, place) || asked.determines(id, code) ? id : id.and(Columns.of(code));
        }
        List<Columns> mostVariedFirst = new ArrayList<>(text.size() < 2 ? List.of() : text.each());
        mostVariedFirst.sort(Comparator.comparingLong(all::count).reversed());
        for (Columns remark : mostVariedFirst) {
            Columns others = id.without(remark);
            if (!others.isEmpty() && !asked.determines(others, remark.get(0)) && asked.isUnique(others, place)) {
                if (asked.count(others) * all.count(place) != all.size()) {
                    return List.of(others, id);
                }
                id = others;
            }
        }
        boolean possible = place.size() == 1 && !id.isEmpty() && !measured.isEmpty();
        boolean oneBinEach = possible && all.size() > 1 && all.isUnique(place) && asked.isUnique(id);
        return oneBinEach ? List.of(Columns.NONE, id) : List.of(id);
    }
}
