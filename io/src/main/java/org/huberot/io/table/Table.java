package org.huberot.io.table;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Settings;
import org.huberot.io.ReadOptions;
import org.huberot.io.ReadOptions.Decimal;
import org.huberot.io.source.Collected;
import org.huberot.io.source.NumberSyntax;
import org.huberot.io.source.Source;
import org.huberot.io.source.Tally;
import org.jspecify.annotations.Nullable;

/** A table with its header found, whose data rows are streamed with some of their cells read as numbers. */
final class Table {
    private static final Pattern TOTAL = Pattern.compile("(?i)(grand )?(totals?|sum|all):?");

    /** Receives a data row and its numbers, NaN where missing. The array is reused. */
    interface Visitor {
        void accept(Row row, double[] numbers);
    }

    final Columns columns;
    final Source source;
    final Collected collected;
    final Settings options;

    private final Rows rows;
    private final Header header;
    private @Nullable Decimal decimal;
    private String decimalOrigin = "--decimal says so";

    Table(Source source, Collected collected) throws IOException {
        this.source = source;
        this.collected = collected;
        options = collected.options;
        rows = source.format == Source.Format.WORKBOOK
                ? new XlsxRows(source, collected)
                : new DelimitedTextRows(source, collected);
        decimal = options.find(ReadOptions.DECIMAL).orElse(null);
        List<Row> head = new ArrayList<>();
        int[] data = {0};
        rows.scan(row -> {
            if (row.width() > 0) {
                head.add(row);
                data[0] += row.comment() ? 0 : 1;
            }
            return data[0] < Header.ROWS;
        });
        header = Header.find(head, collected);
        columns = new Columns(header, head.stream().filter(this::isData).toList(), options);
        if (columns.firstRows().isEmpty()) {
            throw new InvalidInputException("the table has a header but no data rows");
        }
    }

    private boolean isData(Row row) {
        return row.number() > header.lastRow() && !row.comment() && row.width() > 0;
    }

    void forEach(int[] numeric, Visitor visitor) throws IOException {
        double[] numbers = new double[numeric.length];
        double[] sums = new double[numeric.length];
        Tally commented = new Tally();
        rows.scan(row -> {
            if (row.comment() && row.number() > header.lastRow() && row.width() == columns.count() && row.hasNumber()) {
                commented.add(() -> "row " + row.number());
            }
            if (isData(row)) {
                read(row, numeric, numbers);
                if (isTotal(row, numbers, sums)) {
                    collected.warn(source.name + ": left out row " + row.number()
                            + ", which is the total of the rows above it");
                    return true;
                }
                for (int k = 0; k < sums.length; k++) {
                    sums[k] += Double.isNaN(numbers[k]) ? 0 : numbers[k];
                }
                visitor.accept(row, numbers);
            }
            return true;
        });
        commented
                .warning(
                        source.name + ": give --no-comments if they are data; left out %s of numbers starting with #",
                        "row")
                .ifPresent(collected::warn);
    }

    /** A complaint about one cell. */
    InvalidInputException problem(Row row, int column, String cause) {
        return new InvalidInputException("row " + row.number() + ", column '" + columns.name(column) + "': " + cause);
    }

    /** The name of the distribution that a row with this id belongs to. */
    Collected.Label label(Row row, String id) {
        if (columns.group != Columns.NONE && row.cell(columns.group).isEmpty()) {
            throw problem(row, columns.group, "the group is missing; fill it in");
        }
        return new Collected.Label(columns.group == Columns.NONE ? "" : row.cell(columns.group), id);
    }

    /** Records a missing value. */
    void missing(Row row, int column, String id) {
        collected.missing.add(() -> (id.isEmpty() ? source.name : "'" + id + "'") + " at row " + row.number()
                + ", column '" + columns.name(column) + "'");
    }

    /** Refuses a negative mass or weight. */
    double notNegative(Row row, int column, double value) {
        if (value < 0) {
            throw problem(row, column, row.cell(column) + " is negative, but a mass or weight must be at least 0");
        }
        return value;
    }

    /** The weight in a cell, which must be there. */
    double weight(Row row, int column, double value) {
        if (Double.isNaN(value)) {
            throw problem(row, column, "the weight is missing; fill it in");
        }
        return notNegative(row, column, value);
    }

    private void read(Row row, int[] numeric, double[] numbers) {
        if (row.cells().size() > columns.count() && row.width() > columns.count()) {
            throw problem(
                    row,
                    row.width() - 1,
                    "the row has " + row.width() + " cells but the table has " + columns.count()
                            + " columns; quote cells that hold the delimiter, or check --delimiter and --header-row");
        }
        for (int k = 0; k < numeric.length; k++) {
            if (numeric[k] >= row.cells().size() && source.format == Source.Format.TEXT) {
                throw problem(
                        row,
                        numeric[k],
                        "the row has only " + row.cells().size() + " of " + columns.count()
                                + " cells; complete it, writing NA for a missing value, or start it with # if it is a note");
            }
            numbers[k] = number(row, numeric[k], numeric);
        }
    }

    private double number(Row row, int column, int[] numeric) {
        String text = row.cell(column);
        double value;
        if (Numbers.isPlain(text, decimal == Decimal.POINT) || row.typed().get(column)) {
            value = Numbers.parsePlain(text);
        } else if (Numbers.isMissing(text)) {
            return Double.NaN;
        } else {
            if (decimal == null && NumberSyntax.looksNumeric(text) && (text.contains(".") || text.contains(","))) {
                decimal = settleDecimal(row, column, numeric);
            }
            value = Numbers.parse(text, Objects.requireNonNullElse(decimal, Decimal.POINT));
        }
        if (Double.isFinite(value)) {
            return value;
        }
        String shown = "'" + (text.length() > 40 ? text.substring(0, 40) + "..." : text) + "'";
        throw problem(
                row,
                column,
                Double.isNaN(value) && NumberSyntax.looksNumeric(text)
                        ? shown + " does not fit the decimal " + (decimal == Decimal.COMMA ? "comma" : "point") + " ("
                                + decimalOrigin + "); write all numbers one way"
                        : shown + " is not a finite number; correct it, or write NA if it is missing");
    }

    /** Takes the mark from the first number anywhere in the table that can be read only one way. */
    private Decimal settleDecimal(Row doubtful, int doubtfulColumn, int[] numeric) {
        List<Decimal> found = new ArrayList<>();
        Predicate<Row> undecided = row -> {
            for (int k = 0; k < numeric.length && found.isEmpty() && isData(row); k++) {
                String text = row.cell(numeric[k]);
                if (!Numbers.isPlain(text, false) && !row.typed().get(numeric[k])) {
                    Numbers.evidence(text).ifPresent(found::add);
                    decimalOrigin = found.isEmpty()
                            ? "the first numbers use it"
                            : "row " + row.number() + " has '" + text + "'";
                }
            }
            return found.isEmpty();
        };
        try {
            if (undecided.test(doubtful)) {
                rows.scan(undecided);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        String text = doubtful.cell(doubtfulColumn);
        if (found.isEmpty() && (text.contains(",") || rows.mayGroupWithPoints())) {
            throw problem(
                    doubtful,
                    doubtfulColumn,
                    "'" + text
                            + "' could be a whole number with a thousands separator or have three decimals; give --decimal point or --decimal comma");
        }
        if (found.contains(Decimal.COMMA)) {
            collected.describe("decimal commas");
        }
        return found.isEmpty() ? Decimal.POINT : found.get(0);
    }

    private static boolean isTotal(Row row, double[] numbers, double[] sums) {
        boolean any = false;
        for (int k = 0; k < numbers.length; k++) {
            if (Math.abs(numbers[k] - sums[k]) > 1e-6 * Math.abs(sums[k])) {
                return false;
            }
            any |= sums[k] != 0 && !Double.isNaN(numbers[k]);
        }
        return any && row.filled().anyMatch(TOTAL.asMatchPredicate());
    }
}
