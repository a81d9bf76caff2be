package org.huberot.io.table;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.huberot.api.Mentions;
import org.huberot.io.rows.Row;
import org.huberot.io.source.Collected;
import org.huberot.io.source.Items;
import org.huberot.io.source.Tally;
import org.jspecify.annotations.Nullable;

/** Some columns in an order of their own. Together they can be the key that names the distribution or group of a row. */
final class Columns extends AbstractList<Column> {
    static final Columns NONE = of();

    private final Column[] columns;

    private Columns(Column[] columns) {
        this.columns = columns;
    }

    static Columns of(Column... columns) {
        return new Columns(columns);
    }

    static Columns of(Stream<Column> columns) {
        return new Columns(columns.toArray(Column[]::new));
    }

    @Override
    public Column get(int index) {
        return columns[index];
    }

    @Override
    public int size() {
        return columns.length;
    }

    Columns where(Predicate<Column> test) {
        Column[] kept = new Column[columns.length];
        int count = 0;
        for (Column column : columns) {
            if (test.test(column)) {
                kept[count++] = column;
            }
        }
        return count == columns.length ? this : new Columns(Arrays.copyOf(kept, count));
    }

    boolean any(Predicate<Column> test) {
        return stream().anyMatch(test);
    }

    Columns and(Columns... more) {
        Column[] all = columns;
        for (Columns others : more) {
            int count = all.length;
            all = Arrays.copyOf(all, count + others.size());
            System.arraycopy(others.columns, 0, all, count, others.size());
        }
        return new Columns(all);
    }

    Columns without(Columns... others) {
        Columns unwanted = NONE.and(others);
        return unwanted.isEmpty() ? this : where(Predicate.not(new HashSet<>(unwanted)::contains));
    }

    /** These columns, or the others if there are none. */
    Columns or(Columns others) {
        return isEmpty() ? others : this;
    }

    Columns first(int most) {
        return new Columns(Arrays.copyOf(columns, Math.min(most, columns.length)));
    }

    /** Each column by itself. */
    List<Columns> each() {
        return stream().map(Columns::of).toList();
    }

    List<String> names() {
        return stream().map(column -> column.name).toList();
    }

    List<String> references() {
        return stream().map(Column::reference).toList();
    }

    /** The columns as the value of an option in a message. */
    String argument() {
        return Mentions.word(Items.join(references()));
    }

    /** Their names for a message, cut short if they are many. */
    String few() {
        return Tally.few(names());
    }

    /** The labels in a row as one text, whichever of them are empty. */
    String whole(Row row) {
        if (columns.length == 1) {
            return columns[0].label(row);
        }
        StringJoiner text = new StringJoiner(Collected.JOINT);
        for (Column column : columns) {
            text.add(column.label(row));
        }
        return text.toString();
    }

    /** The first column without a label in a row, if any. */
    @Nullable
    Column gap(Row row) {
        for (Column column : columns) {
            if (column.label(row).isEmpty()) {
                return column;
            }
        }
        return null;
    }

    @Override
    public String toString() {
        return stream().map(Column::toString).collect(Collectors.joining(", "));
    }
}
