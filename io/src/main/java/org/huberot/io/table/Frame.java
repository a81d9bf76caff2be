package org.huberot.io.table;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Names;
import org.huberot.api.Parameter;
import org.huberot.io.cell.Numbers;
import org.huberot.io.rows.Row;
import org.huberot.io.rows.Rows;
import org.huberot.io.source.Collected;
import org.jspecify.annotations.Nullable;

/** All columns of a table over the rows that hold its data, and their lookup by kind or by what a user typed. */
final class Frame {
    /** A table of up to so many cells is held in memory while its plan is made. */
    private static final int MOST_HELD = 200_000;

    final Header header;
    final Rows rows;
    final Columns columns;
    /** The columns that the file marks as its index. */
    final Columns index;

    final List<Row> head;
    /** The columns that serve to group, which are not taken for anything else unasked. */
    final Columns group;
    /** The columns that a filter leaves with one value. They name distributions only if no other column can. */
    final Columns constant;

    /** The columns of covariates, which are never taken for values, masses or bins. */
    final Columns covariates;

    private final Predicate<Row> isData;
    private @Nullable Survey all;
    private @Nullable Set<Column> filled;

    Frame(Header header, Rows rows, Predicate<Row> isData, Columns group, Columns constant, Columns covariates) {
        this.covariates = covariates;
        this.header = header;
        this.rows = rows;
        this.group = group;
        this.constant = constant;
        List<Row> first = rows.first(Rows.HEAD, isData);
        // Rows without a number, in a table that has some, are notes or gaps.
        this.isData = first.stream().anyMatch(Row::hasNumber) ? isData.and(Row::hasNumber) : isData;
        head = first.stream().filter(this.isData).toList();
        all = first.size() < Rows.HEAD ? new Survey(head) : null;
        List<String> names = header.names();
        columns = Columns.of(IntStream.range(0, names.size()).mapToObj(at -> new Column(this, at, names.get(at))));
        index = Columns.of(rows.index.stream().mapToObj(columns::get));
    }

    /** Facts about all rows of data. */
    Survey all() {
        if (all == null) {
            int most = Math.max(Rows.HEAD, MOST_HELD / columns.size());
            List<Row> held = rows.first(most, isData);
            all = held.size() < most
                    ? new Survey(held)
                    : new Survey(test -> rows.all(isData.negate().or(test)), false);
        }
        return all;
    }

    /** Facts about so many of the first rows. */
    Survey first(int count) {
        return head.size() < Rows.HEAD && all().held ? all() : new Survey(rows.first(count, isData));
    }

    boolean hasNames() {
        return header.isPresent();
    }

    /** Whether a column has any cell that is not missing. One pass serves all that begin without one. */
    boolean isFilled(Column column) {
        if (column.present().findAny().isPresent()) {
            return true;
        }
        if (filled == null) {
            Set<Column> found = new HashSet<>();
            Columns empty = columns.where(other -> other.present().findAny().isEmpty());
            all().forEach(row -> found.addAll(empty.where(other -> !Numbers.isMissing(other.cell(row)))));
            filled = found;
        }
        return filled.contains(column);
    }

    /** The columns that are not groups, covariates or among those taken, with the file's index first. */
    Columns free(Columns... taken) {
        return index.and(columns.without(index)).without(group.and(taken), covariates);
    }

    /** The free columns with numbers, apart from an index. */
    Columns numeric(Columns... taken) {
        return free(constant.and(taken)).where(column -> column.isNumeric() && !column.isIndex());
    }

    /** The free columns with text. */
    Columns textual(Columns... taken) {
        Columns text = free(taken).where(column -> column.kind() == Column.Kind.TEXT);
        return text.without(constant).or(text);
    }

    /** Those of some columns whose cells differ, or all of them if none do. */
    Columns varying(Columns some) {
        Predicate<Column> varies =
                column -> column.present().distinct().count() > 1 || !all().determines(Columns.NONE, column);
        return some.size() < 2 ? some : some.where(varies).or(some);
    }

    /** The one column that has the first of these names to be found, in any letter case; or none. */
    Columns named(String... names) {
        for (String typed : names) {
            String name = Collected.canonical(typed);
            Columns alike =
                    columns.where(column -> header.names().get(column.position).equalsIgnoreCase(name));
            Columns found = alike.where(column -> column.name.equals(name)).or(alike);
            if (found.size() > 1) {
                throw new InvalidInputException(
                        "columns " + (found.get(0).position + 1) + " and " + (found.get(1).position + 1)
                                + " are both named '" + name + "'; rename one, or give the column's number");
            }
            if (!found.isEmpty()) {
                return found;
            }
        }
        return Columns.NONE;
    }

    /** The same among the columns that are not covariates. */
    Columns usual(String... names) {
        for (String name : names) {
            Columns found = named(name).without(covariates);
            if (!found.isEmpty()) {
                return found;
            }
        }
        return Columns.NONE;
    }

    /** The column that an option calls so: by name, or else by number from 1. */
    Column require(String name, Parameter<String> option) {
        Columns found = named(name.strip());
        if (found.isEmpty() && !(name.matches("[1-9]\\d{0,6}") && Integer.parseInt(name) <= columns.size())) {
            throw Names.unknown(
                    "column for --" + option.name(), name, columns.first(30).names());
        }
        return found.isEmpty() ? columns.get(Integer.parseInt(name) - 1) : found.get(0);
    }
}
