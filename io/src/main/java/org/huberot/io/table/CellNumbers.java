package org.huberot.io.table;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Settings;
import org.huberot.io.ReadOptions;
import org.huberot.io.ReadOptions.Decimal;
import org.huberot.io.cell.BinLabels;
import org.huberot.io.cell.MarkedNumber;
import org.huberot.io.cell.Numbers;
import org.huberot.io.rows.Row;
import org.huberot.io.rows.Rows;
import org.huberot.io.source.Collected;
import org.huberot.io.source.NumberSyntax;
import org.huberot.io.source.Tally;
import org.jspecify.annotations.Nullable;

/** Reads the cells of one table as numbers, with one decimal mark and, in each column, one unit. */
final class CellNumbers {
    private final Columns columns;
    private final Rows rows;
    private final Predicate<Row> isData;
    private final Collected collected;
    private final Map<Integer, String> units = new TreeMap<>();
    private @Nullable Decimal decimal;
    private String decimalOrigin = "`--decimal` says so";
    private int binned = Columns.NONE;
    Tally flagged = new Tally();

    CellNumbers(Columns columns, Rows rows, Predicate<Row> isData, Collected collected) {
        this.columns = columns;
        this.rows = rows;
        this.isData = isData;
        this.collected = collected;
        decimal = collected.options.find(ReadOptions.DECIMAL).orElse(null);
    }

    /** A complaint about one cell. */
    InvalidInputException problem(Row row, int column, String cause) {
        return new InvalidInputException("row " + row.number() + ", column '" + columns.name(column) + "': " + cause);
    }

    /** The number in a cell, or NaN if it is missing. The numeric columns are searched for the decimal mark. */
    double read(Row row, int column, int[] numeric) {
        String text = row.cell(column);
        if (Numbers.isPlain(text, decimal == Decimal.POINT) || row.typed().get(column)) {
            double value = Numbers.parsePlain(text);
            if (Double.isFinite(value)) {
                return value;
            }
        }
        if (Numbers.isMissing(text)) {
            return Double.NaN;
        }
        String digits = NumberSyntax.looksNumeric(text) ? text : unmarked(row, column);
        if (decimal == null && NumberSyntax.looksNumeric(digits) && (digits.contains(".") || digits.contains(","))) {
            decimal = settle(row, column, numeric);
        }
        double value = Numbers.parse(digits, Objects.requireNonNullElse(decimal, Decimal.POINT));
        if (Double.isFinite(value)) {
            return value;
        }
        if (BinLabels.mayBeBin(text) || BinLabels.isPlaceless(text)) {
            binned = Numbers.isNumber(text) ? binned : column;
        }
        String shown = "'" + (text.length() > 40 ? text.substring(0, 40) + "..." : text) + "'";
        throw problem(
                row,
                column,
                Double.isNaN(value) && NumberSyntax.looksNumeric(digits)
                        ? shown + " does not fit the decimal " + (decimal == Decimal.COMMA ? "comma" : "point") + " ("
                                + decimalOrigin + "); write all numbers one way"
                        : shown + " is not a finite number; correct it, or write NA if it is missing");
    }

    /** The number in a cell, or NaN if it has none. Its flag is not counted. */
    double peek(Row row, int column, int[] numeric) {
        Tally counted = flagged;
        flagged = new Tally();
        try {
            return Numbers.isNumber(row.cell(column)) ? read(row, column, numeric) : Double.NaN;
        } finally {
            flagged = counted;
        }
    }

    private String unmarked(Row row, int column) {
        Optional<MarkedNumber> marked = MarkedNumber.of(row.cell(column));
        if (marked.isEmpty()) {
            return row.cell(column);
        }
        String unit = marked.get().unit();
        String earlier = unit.isEmpty() ? null : units.putIfAbsent(column, unit);
        if (earlier != null && !earlier.equals(unit)) {
            throw problem(
                    row,
                    column,
                    "'" + row.cell(column) + "' is in " + unit + " but earlier cells are in " + earlier
                            + "; write them all in one unit");
        }
        if (!marked.get().flag().isEmpty()) {
            flagged.add(() -> "'" + row.cell(column) + "' at row " + row.number());
        }
        return marked.get().digits();
    }

    /** Whether a cell of this column was refused for being the label of a bin. */
    boolean metBinIn(int column) {
        return binned == column;
    }

    /** The option that states the decimal mark, if it is a comma. */
    Settings pin() {
        return decimal == Decimal.COMMA ? Settings.NONE.with(ReadOptions.DECIMAL, Decimal.COMMA) : Settings.NONE;
    }

    /** The percent and currency signs that were read past. */
    List<String> units() {
        return units.values().stream().distinct().toList();
    }

    /** The mark by which to read labels that make sense under either. */
    Decimal forLabels(String example, int[] numeric, boolean workbook) {
        Optional<Decimal> known = Optional.ofNullable(decimal).or(() -> search(numeric));
        if (known.isEmpty() && (rows.mayGroupWithPoints() || (workbook && !Numbers.isPlain(example, true)))) {
            throw new InvalidInputException("the bin '" + example
                    + "' could have a thousands separator or decimals; give `--decimal point` or `--decimal comma`");
        }
        return known.orElse(Decimal.POINT);
    }

    /** Takes the mark from the first number anywhere in the table that can be read only one way. */
    private Decimal settle(Row doubtful, int column, int[] numeric) {
        Optional<Decimal> found = evidence(doubtful, numeric).or(() -> search(numeric));
        String text = doubtful.cell(column);
        if (found.isEmpty() && (text.contains(",") || rows.mayGroupWithPoints())) {
            throw problem(
                    doubtful,
                    column,
                    "'" + text
                            + "' could be a whole number with a thousands separator or have three decimals; give `--decimal point` or `--decimal comma`");
        }
        if (found.isEmpty()) {
            decimalOrigin = "the first numbers use it";
        } else if (found.get() == Decimal.COMMA) {
            collected.describe("decimal commas");
        }
        return found.orElse(Decimal.POINT);
    }

    private Optional<Decimal> search(int[] numeric) {
        List<Decimal> found = new ArrayList<>();
        rows.rescan(row -> {
            if (isData.test(row)) {
                evidence(row, numeric).ifPresent(found::add);
            }
            return found.isEmpty();
        });
        return found.stream().findFirst();
    }

    private Optional<Decimal> evidence(Row row, int[] numeric) {
        for (int column : numeric) {
            String text = row.cell(column);
            Optional<Decimal> mark = Numbers.isPlain(text, false) || row.typed().get(column)
                    ? Optional.empty()
                    : NumberSyntax.looksNumeric(text)
                            ? Numbers.evidence(text)
                            : MarkedNumber.of(text).flatMap(MarkedNumber::evidence);
            if (mark.isPresent()) {
                decimalOrigin = "row " + row.number() + " has '" + text + "'";
                return mark;
            }
        }
        return Optional.empty();
    }
}
