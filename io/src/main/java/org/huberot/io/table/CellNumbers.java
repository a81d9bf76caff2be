package org.huberot.io.table;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Settings;
import org.huberot.io.ReadOptions;
import org.huberot.io.ReadOptions.Decimal;
import org.huberot.io.cell.BinLabels;
import org.huberot.io.cell.MarkedNumber;
import org.huberot.io.cell.Numbers;
import org.huberot.io.rows.Row;
import org.huberot.io.source.Collected;
import org.huberot.io.source.NumberSyntax;
import org.huberot.io.source.Source;
import org.huberot.io.source.Tally;
import org.jspecify.annotations.Nullable;

/** Reads the cells of one table as numbers, with one decimal mark and, in each column, one unit. */
final class CellNumbers {

    final Tally flagged = new Tally();
    /** The column in which a cell was refused for being the label of a bin, or none. */
    Columns binned = Columns.NONE;

    private final Table table;
    /** The columns that are searched for the decimal mark. */
    private final Columns numeric;

    private final Collected collected;
    private final Map<Integer, String> units = new TreeMap<>();
    private @Nullable Decimal decimal;
    private String decimalOrigin = "`--decimal` says so";

    CellNumbers(Table table, Columns numeric, Collected collected) {
        this.table = table;
        this.numeric = numeric;
        this.collected = collected;
        decimal = collected.options.find(ReadOptions.DECIMAL).orElse(null);
    }

    /** The number in a cell, or NaN if it is missing. */
    double read(Row row, Column column) {
        return read(row, column, flagged);
    }

    /** The number in a cell, or NaN if it has none. Its flag is not counted. */
    double peek(Row row, Column column) {
        return Numbers.isNumber(column.cell(row)) ? read(row, column, new Tally()) : Double.NaN;
    }

    private double read(Row row, Column column, Tally flags) {
        String text = column.cell(row);
        boolean plain =
                Numbers.isPlain(text, decimal == Decimal.POINT) || row.typed().get(column.position);
        double value = plain ? Numbers.parsePlain(text) : Double.NaN;
        if (Double.isFinite(value) || Numbers.isMissing(text)) {
            return value;
        }
        String digits = NumberSyntax.looksNumeric(text) ? text : unmarked(row, column, flags);
        if (decimal == null && NumberSyntax.looksNumeric(digits) && (digits.contains(".") || digits.contains(","))) {
            decimal = settle(row, column);
        }
        value = Numbers.parse(digits, Objects.requireNonNullElse(decimal, Decimal.POINT));
        if (Double.isFinite(value)) {
            return value;
        }
        if ((BinLabels.mayBeBin(text) || BinLabels.isPlaceless(text)) && !Numbers.isNumber(text)) {
            binned = Columns.of(column);
        }
        String mark = (decimal == Decimal.COMMA ? "comma" : "point") + " (" + decimalOrigin + ")";
        String fault = Double.isNaN(value) && NumberSyntax.looksNumeric(digits)
                ? " does not fit the decimal " + mark + "; write all numbers one way"
                : " is not a finite number; correct it, or write NA if it is missing";
        throw row.problem(column, Row.shortened(text) + fault);
    }

    private String unmarked(Row row, Column column, Tally flags) {
        String text = column.cell(row);
        MarkedNumber marked = MarkedNumber.of(text).orElse(new MarkedNumber(text, "", ""));
        String earlier = marked.unit().isEmpty() ? null : units.putIfAbsent(column.position, marked.unit());
        if (earlier != null && !earlier.equals(marked.unit())) {
            throw row.problem(
                    column,
                    "'" + text + "' is in " + marked.unit() + " but earlier cells are in " + earlier
                            + "; write them all in one unit");
        }
        if (!marked.flag().isEmpty()) {
            flags.add(() -> "'" + text + "' at row " + row.number());
        }
        return marked.digits();
    }

    /** The option that states the decimal mark, if it is a comma. */
    Settings pin() {
        return decimal == Decimal.COMMA ? Settings.NONE.with(ReadOptions.DECIMAL, Decimal.COMMA) : Settings.NONE;
    }

    /** Names the percent and currency signs that were read past. */
    void describeUnits() {
        if (!units.isEmpty()) {
            collected.describe("numbers in " + String.join(" and ", new LinkedHashSet<>(units.values())));
        }
    }

    /** The mark by which to read labels that make sense under either. */
    Decimal forLabels(String example) {
        Optional<Decimal> known = Optional.ofNullable(decimal).or(this::search);
        boolean typed = table.source.format == Source.Format.WORKBOOK && !Numbers.isPlain(example, true);
        if (known.isEmpty() && (table.rows.mayGroupWithPoints || typed)) {
            throw new InvalidInputException("the bin '" + example
                    + "' could have a thousands separator or decimals; give `--decimal point` or `--decimal comma`");
        }
        return known.orElse(Decimal.POINT);
    }

    /** Takes the mark from the first number anywhere in the table that can be read only one way. */
    private Decimal settle(Row doubtful, Column column) {
        Optional<Decimal> found = evidence(doubtful).or(this::search);
        String text = column.cell(doubtful);
        if (found.isEmpty() && (text.contains(",") || table.rows.mayGroupWithPoints)) {
            throw doubtful.problem(
                    column,
                    "'" + text
                            + "' could be a whole number with a thousands separator or have three decimals; give `--decimal point` or `--decimal comma`");
        }
        decimalOrigin = found.isEmpty() ? "the first numbers use it" : decimalOrigin;
        found.filter(Decimal.COMMA::equals).ifPresent(comma -> collected.describe("decimal commas"));
        return found.orElse(Decimal.POINT);
    }

    private Optional<Decimal> search() {
        List<Row> first =
                table.rows.first(1, row -> table.isData(row) && evidence(row).isPresent());
        return first.stream().findAny().flatMap(this::evidence);
    }

    private Optional<Decimal> evidence(Row row) {
        for (Column column : numeric) {
            String text = column.cell(row);
            boolean silent = Numbers.isPlain(text, false) || row.typed().get(column.position);
            Optional<Decimal> mark = silent ? Optional.empty() : MarkedNumber.evidence(text);
            if (mark.isPresent()) {
                decimalOrigin = "row " + row.number() + " has '" + text + "'";
                return mark;
            }
        }
        return Optional.empty();
    }
}
