package org.huberot.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Settings;
import org.huberot.io.ReadOptions;
import org.huberot.io.cell.Numbers;
import org.huberot.io.rows.Row;
import org.huberot.io.rows.Rows;
import org.huberot.io.source.Collected;
import org.huberot.io.source.Items;

/** The conditions of {@code --where}, all of which a row must meet. */
final class RowFilter {
    private static final int MOST_SHOWN = 30;

    private static final Pattern COMPARISON = Pattern.compile("(?s)([^=<>]+)([<>]=?)(.+)");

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
            pieces.add(Collected.canonical(Items.unmask(piece)));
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
            // Programs disagree on the case of true and false.
            if (value.length() < 6 && (value.equalsIgnoreCase("true") || value.equalsIgnoreCase("false"))) {
                value = values.stream()
                        .filter(value::equalsIgnoreCase)
                        .findAny()
                        .orElse(value);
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
                    .filter(piece -> !met.contains(piece) && !parts.contains(piece))
                    .map(piece -> "`--where` found no '" + piece + "' in the column '" + field + "', which holds "
                            + String.join("; ", seen) + (seen.size() < MOST_SHOWN ? "" : "; ..."));
        }
    }

    /** A field that must lie on one side of a number, or of a date such as 2024-01-31. A missing cell lies on neither. */
    private record Bound(Key.Field field, String sign, String limit, ToDoubleFunction<String> number) {
        boolean test(Row row) {
            String cell = field.of(row);
            if (Numbers.isMissing(cell)) {
                return false;
            }
            double gap = isDate(limit)
                    ? (isDate(cell)
                            ? cell.substring(0, Math.min(cell.length(), limit.length()))
                                    .compareTo(limit)
                            : Double.NaN)
                    : number.applyAsDouble(cell) - Numbers.parsePlain(limit);
            if (Double.isNaN(gap)) {
                throw new InvalidInputException(
                        "row " + row.number() + ", column '" + field + "': `--where` cannot compare '" + cell
                                + "' with " + limit + "; list the values to keep instead");
            }
            return gap == 0 ? sign.endsWith("=") : (gap < 0) == sign.startsWith("<");
        }

        static boolean isDate(String text) {
            return text.matches("\\d{4}-\\d\\d(-\\d\\d.*)?");
        }
    }

    private final List<Condition> conditions = new ArrayList<>();
    private final List<Bound> bounds = new ArrayList<>();

    RowFilter(Settings options, Columns columns, Rows rows) {
        ToDoubleFunction<String> number =
                options.find(ReadOptions.DECIMAL).equals(Optional.of(ReadOptions.Decimal.COMMA))
                        ? cell -> Numbers.parse(cell, ReadOptions.Decimal.COMMA)
                        : Numbers::either;
        for (String piece : options.find(ReadOptions.WHERE)
                .map(text -> Items.mask(text).split(",", -1))
                .orElse(new String[0])) {
            Matcher bound = COMPARISON.matcher(piece);
            int equals = piece.indexOf('=');
            boolean negated = equals > 0 && piece.charAt(equals - 1) == '!';
            String name = Items.unmask(piece.substring(0, Math.max(0, negated ? equals - 1 : equals)));
            boolean known = equals > 0 && Key.Field.exists(name, columns);
            if (!known
                    && bound.matches()
                    && (conditions.isEmpty() || Key.Field.exists(Items.unmask(bound.group(1)), columns))) {
                bounds.add(new Bound(
                        Key.Field.named(Items.unmask(bound.group(1)), ReadOptions.WHERE, columns, rows),
                        bound.group(2),
                        bound.group(3).strip(),
                        number));
                continue;
            }
            // A value such as >=65 has no name before its sign.
            boolean begins = conditions.isEmpty() || known || (equals > 0 && name.matches(".*[\\p{L}\\d]"));
            if (begins) {
                conditions.add(new Condition(Key.Field.named(name, ReadOptions.WHERE, columns, rows), negated));
            }
            conditions.get(conditions.size() - 1).add(begins ? piece.substring(equals + 1) : piece);
        }
    }

    /** The columns that the conditions read. */
    int[] columns() {
        return Stream.concat(
                        conditions.stream().map(each -> each.field),
                        bounds.stream().map(Bound::field))
                .mapToInt(field -> field.column)
                .toArray();
    }

    boolean test(Row row) {
        boolean passes = true;
        for (int k = 0; k < conditions.size(); k++) {
            passes &= conditions.get(k).test(row);
        }
        for (int k = 0; passes && k < bounds.size(); k++) {
            passes = bounds.get(k).test(row);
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
