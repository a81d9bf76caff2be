package org.huberot.io.table;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.huberot.api.Settings;
import org.huberot.io.ReadOptions;
import org.huberot.io.cell.Numbers;
import org.huberot.io.rows.Row;
import org.huberot.io.source.Collected;
import org.huberot.io.source.Items;

/** The conditions of {@code --where}, all of which a row must meet. */
final class RowFilter {
    private static final int MOST_SHOWN = 30;
    private static final Pattern COMPARISON = Pattern.compile("(?s)([^=<>]+)([<>]=?)(.+)");

    /** A column and the values that it must have, or must not. */
    private static final class Condition {
        final Column column;
        final boolean negated;
        final List<String> pieces = new ArrayList<>();
        final Set<String> values = new HashSet<>();
        final Set<String> met = new HashSet<>();
        final Set<String> seen = new LinkedHashSet<>();

        Condition(Column column, boolean negated) {
            this.column = column;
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
            String text = column.label(row);
            // pandas writes the year 2020 as 2020.0 once a year is missing.
            String value = text.endsWith(".0") && !values.contains(text) ? text.substring(0, text.length() - 2) : text;
            if (seen.size() < MOST_SHOWN) {
                seen.add(text);
            }
            // Programs disagree on the case of true and false.
            if (value.equalsIgnoreCase("true") || value.equalsIgnoreCase("false")) {
                value = values.stream()
                        .filter(value::equalsIgnoreCase)
                        .findAny()
                        .orElse(value);
            }
            if (values.contains(value)) {
                met.add(value);
                return !negated;
            }
            return negated;
        }

        Stream<String> unmet() {
            Set<String> parts = new HashSet<>(met);
            met.forEach(value -> parts.addAll(List.of(value.split("\\s*,\\s*", -1))));
            String holds = String.join("; ", seen) + (seen.size() < MOST_SHOWN ? "" : "; ...");
            return pieces.stream()
                    .map(String::strip)
                    .filter(piece -> !parts.contains(piece))
                    .map(piece ->
                            "`--where` found no '" + piece + "' in the column " + column + ", which holds " + holds);
        }
    }

    /** A column that must lie on one side of a number, or of a date such as 2024-01-31. A missing cell lies on neither. */
    private record Bound(Column column, String sign, String limit, boolean comma) {
        private static final String DATE = "\\d{4}-\\d\\d(-\\d\\d.*)?";

        boolean test(Row row) {
            String cell = column.label(row);
            if (Numbers.isMissing(cell)) {
                return false;
            }
            double gap = (comma ? Numbers.parse(cell, ReadOptions.Decimal.COMMA) : Numbers.either(cell))
                    - Numbers.parsePlain(limit);
            if (Double.isNaN(gap) && limit.matches(DATE) && cell.matches(DATE)) {
                gap = cell.substring(0, Math.min(cell.length(), limit.length())).compareTo(limit);
            }
            if (Double.isNaN(gap)) {
                throw row.problem(
                        column,
                        "`--where` cannot compare '" + cell + "' with " + limit + "; list the values to keep instead");
            }
            return gap == 0 ? sign.endsWith("=") : (gap < 0) == sign.startsWith("<");
        }
    }

    private final List<Condition> conditions = new ArrayList<>();
    private final List<Bound> bounds = new ArrayList<>();

    RowFilter(Settings options, Frame frame) {
        boolean comma = options.find(ReadOptions.DECIMAL).equals(Optional.of(ReadOptions.Decimal.COMMA));
        String where = Items.mask(options.find(ReadOptions.WHERE).orElse(""));
        for (String piece : where.isEmpty() ? new String[0] : where.split(",", -1)) {
            Matcher bound = COMPARISON.matcher(piece);
            int equals = piece.indexOf('=');
            boolean negated = equals > 0 && piece.charAt(equals - 1) == '!';
            String name = Items.unmask(piece.substring(0, Math.max(0, negated ? equals - 1 : equals)));
            boolean known = equals > 0 && Keys.exists(name, frame);
            if (!known
                    && bound.matches()
                    && (conditions.isEmpty() || Keys.exists(Items.unmask(bound.group(1)), frame))) {
                String limit = bound.group(3).strip();
                bounds.add(
                        new Bound(bounded(Items.unmask(bound.group(1)), limit, frame), bound.group(2), limit, comma));
                continue;
            }
            // A value such as >=65 has no name before its sign.
            boolean begins = conditions.isEmpty() || known || (equals > 0 && name.matches(".*[\\p{L}\\d]"));
            if (begins) {
                conditions.add(new Condition(Keys.require(name, ReadOptions.WHERE, frame), negated));
            }
            conditions.get(conditions.size() - 1).add(begins ? piece.substring(equals + 1) : piece);
        }
    }

    /** Dates in another form than the limit's are cut to its month or day, which gives them that form. */
    private static Column bounded(String name, String limit, Frame frame) {
        Column column = Keys.require(name, ReadOptions.WHERE, frame);
        boolean other = limit.matches(Bound.DATE)
                && column.isWhole()
                && column.present().noneMatch(cell -> cell.matches(Bound.DATE));
        String part = limit.length() == 7 ? ":month" : limit.length() == 10 ? ":day" : "";
        return other ? Keys.require(name + part, ReadOptions.WHERE, frame) : column;
    }

    /** The columns that the conditions read. */
    Columns columns() {
        Columns bounded = Columns.of(bounds.stream().map(Bound::column));
        return Columns.of(conditions.stream().map(each -> each.column)).and(bounded);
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
    Columns settled() {
        Predicate<Condition> settles = each -> !each.negated && (each.pieces.size() == 1 || each.column.isNumeric());
        return Columns.of(conditions.stream().filter(settles).map(each -> each.column))
                .where(Column::isWhole);
    }

    /** A sentence for each value that no row had. */
    List<String> unmet() {
        return conditions.stream().flatMap(Condition::unmet).toList();
    }
}
