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
import org.huberot.io.source.Collected;
import org.jspecify.annotations.Nullable;

/** What names the distribution or group of a row: some columns, each whole or cut to a part of a date. */
final class Key {
    static final Key NONE = new Key(List.of());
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

        /** A column by name or number, which may end in a part of a date. */
        static Field named(String typed, Parameter<String> option, Columns columns, Rows rows) {
            Matcher dated = DATED.matcher(typed.strip());
            boolean cut = columns.named(typed.strip()) == Columns.NONE && dated.matches();
            int column = columns.require(cut ? dated.group(1) : typed, option);
            return new Field(
                    column,
                    columns.name(column),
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
            String cell = row.cell(column);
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
                .mapToObj(column -> new Field(column, columns.name(column), null, rows))
                .toList());
    }

    /** The key that an option names, or {@link #NONE} if it was not given. */
    static Key named(Settings options, Parameter<String> option, Columns columns, Rows rows) {
        return options.find(option)
                .map(text -> Field.exists(text, columns) ? Stream.of(text) : Arrays.stream(text.split(",", -1)))
                .map(names -> new Key(names.map(name -> Field.named(name, option, columns, rows))
                        .toList()))
                .orElse(NONE);
    }

    boolean isEmpty() {
        return fields.isEmpty();
    }

    int[] columns() {
        return fields.stream().mapToInt(field -> field.column).distinct().toArray();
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
