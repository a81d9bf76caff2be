package org.huberot.io.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Settings;
import org.huberot.io.ReadOptions;
import org.huberot.io.cell.Dates;
import org.huberot.io.cell.Numbers;
import org.huberot.io.rows.Row;
import org.huberot.io.source.Collected;
import org.huberot.io.source.NumberSyntax;
import org.huberot.io.source.SideTable;
import org.huberot.io.source.Source;

/** Brings the cells of covariates into one spelling: numbers with a point, dates as 2024-01-31T13:45:00, and empty text where one is missing. */
final class CovariateCells {
    private static final Pattern MINUTES = Pattern.compile("[Tt\\s]\\d\\d?:([0-5]\\d)(?::([0-5]\\d(?:\\.\\d{1,9})?))?");
    private static final Pattern RUN_TOGETHER =
            Pattern.compile("(?:19|20)\\d\\d(?:0[1-9]|1[0-2])(?:0[1-9]|[12]\\d|3[01])?");

    private final Table table;
    private final CellNumbers numbers;
    private final List<String> categorical;

    CovariateCells(Table table) {
        this.table = table;
        numbers = new CellNumbers(table, table.frame.columns.where(Column::isNumeric), table.collected);
        categorical = ReadOptions.names(table.options, ReadOptions.CATEGORICAL);
    }

    /** The cells of a column in some rows. Unless all are numbers or all are dates, they stay as they are. */
    List<String> of(Column column, List<Row> rows) {
        if (categorical.stream().anyMatch(column.reference()::equalsIgnoreCase)) {
            return categories(column, rows);
        }
        List<String> present = rows.stream()
                .map(column::label)
                .filter(cell -> !Numbers.isMissing(cell))
                .toList();
        Function<Row, String> spelling = column::label;
        if (present.stream().allMatch(cell -> Numbers.isNumber(cell) || Numbers.isInfinity(cell))) {
            boolean own = column.isWhole() && column.position >= 0;
            spelling = own ? row -> NumberSyntax.spell(numbers.read(row, column)) : spelling;
            warnOfDates(column, present);
        } else if (present.stream().allMatch(CovariateCells::isDate)) {
            List<Boolean> dayFirst = new ArrayList<>();
            spelling = row -> date(row, column, () -> Keys.isDayFirst(table.rows, column, column.label(row), dayFirst));
        }
        List<String> cells = new ArrayList<>();
        for (Row row : rows) {
            cells.add(Numbers.isMissing(column.label(row)) ? "" : spelling.apply(row));
        }
        return cells;
    }

    /** Says what was read past. */
    void report() {
        table.collected.warn(
                numbers.flagged, table.source.name + ": ignored the flag after %s of covariates", "number");
    }

    /** NA may be Namibia, and a dash a negative test. */
    private List<String> categories(Column column, List<Row> rows) {
        List<String> cells = rows.stream().map(column::label).toList();
        cells.stream()
                .filter(cell -> !cell.isEmpty() && Numbers.isMissing(cell))
                .forEach(mark -> table.collected.warn("took '" + mark + "' for a category of " + column
                        + "; leave those distributions out if it marks a missing value"));
        return cells;
    }

    private void warnOfDates(Column column, List<String> present) {
        if (present.size() > 2 && present.stream().allMatch(RUN_TOGETHER.asMatchPredicate())) {
            String part = present.get(0).length() == 6 ? ":month" : ":day";
            table.collected.warn("read the covariate " + column + " as numbers, such as " + present.get(0) + "; write "
                    + column.name + part + " in `--covariates` if they are dates");
        }
    }

    private static boolean isDate(String cell) {
        return !Numbers.isNumber(cell)
                && Stream.of(true, false)
                        .anyMatch(order ->
                                Dates.cut(cell, Dates.Part.MONTH, () -> order).isPresent());
    }

    private static String date(Row row, Column column, BooleanSupplier dayFirst) {
        String cell = column.label(row);
        String hour = Dates.cut(cell, Dates.Part.HOUR, dayFirst)
                .or(() -> Dates.cut(cell, Dates.Part.MONTH, dayFirst).map(month -> month + "-01T00"))
                .orElseThrow(() -> row.problem(
                        column, "'" + cell + "' is not a date like the others; write the dates as 2024-01-31"));
        Matcher clock = MINUTES.matcher(cell);
        return hour
                + (clock.find()
                        ? ":" + clock.group(1) + ":" + Objects.requireNonNullElse(clock.group(2), "00")
                        : ":00:00");
    }

    /** All rows of a table that has nothing but ids and covariates. */
    static SideTable whole(Source source, Collected collected) throws IOException {
        Settings options = collected.options;
        List<String> wanted = ReadOptions.names(options, ReadOptions.COVARIATES);
        Table table = new Table(source, true, HeaderPlans.Expected.FIRST, collected);
        Frame frame = table.frame;
        List<Row> rows = new ArrayList<>();
        table.rows.forEach(row -> {
            if (table.isData(row) && !row.isNote() && !table.header.isRepeatedBy(row)) {
                rows.add(row);
            }
        });
        for (Row row : rows) {
            if (row.width() > frame.columns.size()) {
                throw new InvalidInputException(row.excerpt() + " has " + row.width() + " cells but the table has "
                        + frame.columns.size() + " columns; quote cells that hold the delimiter");
            }
        }
        Columns asked = frame.covariates;
        CovariateCells cells = new CovariateCells(table);
        List<SideTable.Field> fields = new ArrayList<>();
        for (Column column : asked.and(frame.columns.without(asked.where(Column::isWhole)))) {
            boolean isAsked = fields.size() < asked.size();
            List<String> values = isAsked || wanted.isEmpty() ? cells.of(column, rows) : List.of();
            boolean index = column.isIndex() || frame.index.contains(column) || !column.isNamed();
            fields.add(new SideTable.Field(
                    column.reference(), rows.stream().map(column::label).toList(), values, isAsked, index));
        }
        cells.report();
        return new SideTable(
                source.name,
                rows.stream().map(Row::number).toList(),
                fields,
                wanted.stream().filter(name -> !Keys.exists(name, frame)).toList());
    }
}
