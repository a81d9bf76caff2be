package org.huberot.io.table;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameter;
import org.huberot.api.Settings;
import org.huberot.io.cell.Dates;
import org.huberot.io.cell.Numbers;
import org.huberot.io.rows.Row;
import org.huberot.io.rows.Rows;
import org.huberot.io.source.Collected;
import org.huberot.io.source.Items;
import org.jspecify.annotations.Nullable;

/** What names the distribution or group of a row: some columns, each whole or cut to a part of a date. */
final class Key {
    static final Key NONE = new Key(List.of());
    /** Stands for the name of the file, unless a column is called so. */
    static final String FILE = "file";

    private static final Pattern DATED = Pattern.compile("(?i)(.+):(year|month|day|hour)");

    /** One column of a key. */
    static final class Field {
        final int column;
        private final String name;
        private final Dates.@Nullable Part part;
        private final Rows rows;
        private @Nullable Boolean dayFirst;
        private String lastCell = "";
        private String lastText = "";

        private Field(int column, String name, Dates.@Nullable Part part, Rows rows) {
            this.column = column;
            this.name = name;
            this.part = part;
            this.rows = rows;
        }

        /** The name of a file, which is the same in all of its rows. */
        private static Field file(String stem, Rows rows) {
            Field field = new Field(Columns.NONE, FILE, null, rows);
            field.lastText = stem;
            return field;
        }

        /** A column by name or number, which may end in a part of a date. */
        static Field named(String typed, Parameter<String> option, Columns columns, Rows rows) {
            Matcher dated = DATED.matcher(typed.strip());
            boolean cut = columns.named(typed.strip()) == Columns.NONE && dated.matches();
            int column = columns.require(cut ? dated.group(1) : typed, option);
            return new Field(
                    column,
                    columns.reference(column),
                    cut ? Dates.Part.valueOf(dated.group(2).toUpperCase(Locale.ROOT)) : null,
                    rows);
        }

        static boolean exists(String typed, Columns columns) {
            Matcher dated = DATED.matcher(typed.strip());
            return columns.named(typed.strip()) != Columns.NONE
                    || (dated.matches() && columns.named(dated.group(1)) != Columns.NONE);
        }

        boolean isWhole() {
            return part == null;
        }

        /** The text of this field in a row; empty if it is missing. */
        String of(Row row) {
            String cell = column == Columns.NONE ? "" : row.cell(column);
            if (!cell.equals(lastCell)) {
                lastText =
                        part == null ? Collected.canonical(cell) : Numbers.isMissing(cell) ? "" : date(row, cell, part);
                lastCell = cell;
            }
            return lastText;
        }

        private String date(Row row, String cell, Dates.Part wanted) {
            return Dates.cut(cell, wanted, () -> isDayFirst(cell))
                    .orElseThrow(() -> new InvalidInputException("row " + row.number() + ", column '" + name + "': '"
                            + cell + "' is not a date with a " + wanted.name().toLowerCase(Locale.ROOT)
                            + "; write it as 2024-01-31 or 2024-01-31 13:45"));
        }

        private boolean isDayFirst(String example) {
            if (dayFirst == null) {
                rows.rescan(row -> {
                    dayFirst = Dates.showsDayFirst(row.cell(column)).orElse(null);
                    return dayFirst == null;
                });
            }
            if (dayFirst == null) {
                throw new InvalidInputException("column '" + name + "': no date shows whether '" + example
                        + "' has the day or the month first; write the dates as 2024-01-31");
            }
            return dayFirst;
        }

        @Override
        public String toString() {
            return part == null ? name : name + ":" + part.name().toLowerCase(Locale.ROOT);
        }
    }

    private final List<Field> fields;

    private Key(List<Field> fields) {
        this.fields = fields;
    }

    /** The key of whole columns. */
    static Key of(Columns columns, Rows rows, int... chosen) {
        return new Key(Arrays.stream(chosen)
                .filter(column -> column != Columns.NONE)
                .mapToObj(column -> new Field(column, columns.reference(column), null, rows))
                .toList());
    }

    /** The key that an option names, or {@link #NONE} if it was not given. */
    static Key named(Settings options, Parameter<String> option, Columns columns, Rows rows, String stem) {
        List<String> names = options.find(option)
                .map(text -> Field.exists(text, columns) ? List.of(text) : Items.split(text))
                .orElse(List.of());
        return new Key(names.stream()
                .map(name -> name.strip().equals(FILE) && !Field.exists(name, columns)
                        ? Field.file(stem, rows)
                        : Field.named(name, option, columns, rows))
                .toList());
    }

    static Key file(String stem, Rows rows) {
        return new Key(List.of(Field.file(stem, rows)));
    }

    /** This key followed by another. */
    Key and(Key other) {
        return new Key(Stream.concat(fields.stream(), other.fields.stream()).toList());
    }

    /** The fields as an option names them. */
    List<String> names() {
        return fields.stream().map(Field::toString).toList();
    }

    /** The text of the key in a row, whichever of its fields are empty. */
    String whole(Row row) {
        StringBuilder text = new StringBuilder();
        for (Field field : fields) {
            text.append(field.of(row)).append(Collected.JOINT);
        }
        return text.toString();
    }

    boolean isEmpty() {
        return fields.isEmpty();
    }

    int[] columns() {
        return fields.stream()
                .mapToInt(field -> field.column)
                .filter(column -> column != Columns.NONE)
                .distinct()
                .toArray();
    }

    /** The text of the key in a row; empty if any of its fields is. */
    String of(Row row) {
        if (fields.size() < 2) {
            return isEmpty() ? "" : fields.get(0).of(row);
        }
        StringBuilder text = new StringBuilder();
        for (Field field : fields) {
            String part = field.of(row);
            if (part.isEmpty()) {
                return "";
            }
            text.append(text.isEmpty() ? "" : Collected.JOINT).append(part);
        }
        return text.toString();
    }

    /** The first column that is empty in a row whose key is. */
    int gap(Row row) {
        return fields.stream()
                .filter(field -> field.of(row).isEmpty())
                .findFirst()
                .orElseThrow()
                .column;
    }

    @Override
    public String toString() {
        return fields.stream().map(field -> "'" + field + "'").collect(Collectors.joining(", "));
    }
}
