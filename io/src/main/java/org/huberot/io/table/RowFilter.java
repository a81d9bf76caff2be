package org.huberot.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.huberot.api.Settings;
import org.huberot.io.ReadOptions;
import org.huberot.io.source.Collected;

/** The conditions of {@code --where}, all of which a row must meet. */
final class RowFilter {
    private static final int MOST_SHOWN = 30;

    /** A field and the values that it must have, or must not. */
    private static final class Condition {
        final Key.Field field;
        final boolean negated;
        final List<String> pieces = new ArrayList<>();
        final Set<String> values = new HashSet<>();
        final Set<String> met = new HashSet<>();
        final Set<String> seen = new LinkedHashSet<>();

        Condition(Key.Field field, boolean negated) {
            this.field = field;
            this.negated = negated;
        }

        /** A value may itself hold commas, so each run of pieces counts as one too. */
        void add(String piece) {
            pieces.add(Collected.canonical(piece));
            for (int from = Math.max(0, pieces.size() - 6); from < pieces.size(); from++) {
                values.add(String.join(",", pieces.subList(from, pieces.size())).strip());
            }
        }

        boolean test(Row row) {
            String text = field.of(row);
            // pandas writes the year 2020 as 2020.0 once a year is missing.
            String value = text.endsWith(".0") && !values.contains(text) ? text.substring(0, text.length() - 2) : text;
            if (seen.size() < MOST_SHOWN) {
                seen.add(text);
            }
            boolean listed = values.contains(value);
            if (listed) {
                met.add(value);
            }
            return listed != negated;
        }

        Stream<String> unmet() {
            Set<String> parts = met.stream()
                    .flatMap(value -> Arrays.stream(value.split(",", -1)))
                    .map(String::strip)
                    .collect(Collectors.toSet());
            return pieces.stream()
                    .map(String::strip)
                    .filter(piece -> !parts.contains(piece))
                    .map(piece -> "`--where` found no '" + piece + "' in the column '" + field + "', which holds "
                            + String.join("; ", seen) + (seen.size() < MOST_SHOWN ? "" : "; ..."));
        }
    }

    private final List<Condition> conditions = new ArrayList<>();

    RowFilter(Settings options, Columns columns, Rows rows) {
        for (String piece :
                options.find(ReadOptions.WHERE).map(text -> text.split(",", -1)).orElse(new String[0])) {
            int equals = piece.indexOf('=');
            boolean negated = equals > 0 && piece.charAt(equals - 1) == '!';
            String name = piece.substring(0, Math.max(0, negated ? equals - 1 : equals));
            // A value such as >=65 has no name before its sign.
            boolean begins = conditions.isEmpty()
                    || (equals > 0 && (Key.Field.exists(name, columns) || name.matches(".*[\\p{L}\\d]")));
            if (begins) {
                conditions.add(new Condition(Key.Field.named(name, ReadOptions.WHERE, columns, rows), negated));
            }
            conditions.get(conditions.size() - 1).add(begins ? piece.substring(equals + 1) : piece);
        }
    }

    boolean isEmpty() {
        return conditions.isEmpty();
    }

    boolean test(Row row) {
        boolean passes = true;
        for (int k = 0; k < conditions.size(); k++) {
            passes &= conditions.get(k).test(row);
        }
        return passes;
    }

    /** The columns that are held to one value, or that are numbers and so only serve to filter. */
    int[] settled(Columns columns) {
        return conditions.stream()
                .filter(each -> each.field.isWhole()
                        && !each.negated
                        && (each.pieces.size() == 1 || columns.isNumeric(each.field.column)))
                .mapToInt(each -> each.field.column)
                .toArray();
    }

    /** A sentence for each value that no row had. */
    List<String> unmet() {
        return conditions.stream().flatMap(Condition::unmet).toList();
    }
}
