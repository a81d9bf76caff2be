package org.huberot.io.table;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Settings;
import org.huberot.io.ReadOptions;
import org.huberot.io.ReadOptions.Layout;
import org.huberot.io.source.Collected;
import org.huberot.io.source.Source;
import org.huberot.io.source.Tally;

/** A table with its header found, whose data rows are streamed with some of their cells read as numbers. */
final class Table {
    /** Receives a data row and its numbers, NaN where missing. The array is reused. */
    interface Visitor {
        void accept(Row row, double[] numbers);
    }

    /**
     * What a layout reads from each row.
     *
     * @param numeric the columns whose numbers the visitor gets
     * @param summed those of them that a total adds up
     * @param id what names the distribution
     * @param position the columns that say where a mass lies
     */
    @SuppressWarnings("ArrayRecordComponent") // Roles are never compared.
    record Roles(int[] numeric, int[] summed, int[] id, int[] position) {
        static Roles of(int[] numeric, Key id) {
            return new Roles(numeric, numeric, id.columns(), new int[0]);
        }
    }

    final Columns columns;
    final Source source;
    final Collected collected;
    final Settings options;
    final CellNumbers cells;
    private final Rows rows;
    private final Header header;
    private final Key group;
    private final RowFilter filter;
    private final boolean ragged;
    private Tally missing = new Tally();

    Table(Source source, Rows rows, Collected collected) throws IOException {
        this.source = source;
        this.rows = rows;
        this.collected = collected;
        options = collected.options;
        ragged = options.find(ReadOptions.LAYOUT).equals(Optional.of(Layout.ROWS));
        Header found = rows.names().isPresent()
                ? new Header(
                        rows.names().get().stream().map(Collected::canonical).toList(), 0, true)
                : Header.find(first(row -> row.width() > 0), collected);
        header = ragged ? widened(found) : found;
        Columns all = new Columns(header, withoutFooter(first(this::isData)), new int[0], new int[0]);
        if (all.firstRows().isEmpty()) {
            throw new InvalidInputException("the table has a header but no data rows");
        }
        group = Key.named(options, ReadOptions.GROUP_BY, all, rows);
        filter = new RowFilter(options, all, rows);
        boolean numeric = all.numeric().length > 0;
        List<Row> chosen =
                filter.isEmpty() ? all.firstRows() : withoutFooter(first(row -> isData(row) && isChosen(row, numeric)));
        columns = new Columns(header, chosen, group.columns(), filter.settled(all));
        cells = new CellNumbers(columns, rows, this::isData, collected);
    }

    /** Notes are not put to the filter, which could take them for damaged dates. */
    private boolean isChosen(Row row, boolean numeric) {
        return (numeric ? row.hasNumber() : row.width() == header.names().size())
                && !Notes.isNote(row)
                && filter.test(row);
    }

    /** The first rows that pass a test. Comments among them do not count. */
    private List<Row> first(Predicate<Row> wanted) throws IOException {
        List<Row> head = new ArrayList<>();
        int[] data = {0};
        rows.scan(row -> {
            if (wanted.test(row)) {
                head.add(row);
                data[0] += row.comment() ? 0 : 1;
            }
            return data[0] < Header.ROWS;
        });
        return head;
    }

    private static List<Row> withoutFooter(List<Row> head) {
        List<Row> rows = head.stream().filter(row -> !Notes.isNote(row)).toList();
        int end = rows.size();
        while (end > 0 && !rows.get(end - 1).hasNumber()) {
            end--;
        }
        return end == 0 ? rows : rows.subList(0, end);
    }

    private Header widened(Header found) throws IOException {
        List<String> names = new ArrayList<>(found.names());
        rows.scan(row -> {
            names.addAll(Collections.nCopies(row.comment() ? 0 : Math.max(0, row.width() - names.size()), ""));
            return true;
        });
        return new Header(names, found.lastRow(), found.present());
    }

    private boolean isData(Row row) {
        return row.number() > header.lastRow() && !row.comment() && row.width() > 0;
    }

    /** Why the filter left no row, if it left none. */
    Optional<String> emptiness() {
        return columns.firstRows().isEmpty()
                ? Optional.of(filter.unmet().stream().findFirst().orElse("no row meets all conditions of `--where`"))
                : Optional.empty();
    }

    /** The key that --id names, else the column 'id', else none. */
    Key id() {
        return options.has(ReadOptions.ID.name())
                ? Key.named(options, ReadOptions.ID, columns, rows)
                : key(columns.named("id"));
    }

    int[] groupColumns() {
        return group.columns();
    }

    Key key(int... chosen) {
        return Key.of(columns, rows, chosen);
    }

    /** Visits the rows of data that the filter keeps, without notes and totals, and then says what was left out. */
    void forEach(Roles roles, Visitor visitor) throws IOException {
        missing = new Tally();
        cells.flagged = new Tally();
        int[] numeric = roles.numeric();
        double[] numbers = new double[numeric.length];
        int[] required = Columns.join(numeric, roles.position());
        Totals totals = totals(roles, required);
        Tally commented = new Tally();
        Notes notes = new Notes(header, required, collected.categories.keySet(), row -> {
            if (filter.test(row) && !totals.excludes(row)) {
                read(row, numeric, numbers);
                visitor.accept(row, numbers);
            }
        });
        rows.scan(row -> {
            if (isData(row)) {
                notes.accept(row);
            } else if (row.comment()
                    && row.number() > header.lastRow()
                    && row.width() == columns.count()
                    && row.hasNumber()) {
                commented.add(() -> "row " + row.number());
            }
            return true;
        });
        notes.finish();
        collected.missing.addAll(missing);
        filter.unmet().forEach(sentence -> collected.warn(source.name + ": " + sentence));
        warn(commented, "give `--no-comments=true` if they are data; left out %s of numbers starting with #", "row");
        warn(notes.leftOut, "left out %s of notes", "row");
        warn(totals.leftOut, "left out %s with the total of other rows", "row");
        warn(
                totals.kept,
                "kept %s called a total but not the sum of the others, which " + totals.remedy(columns) + " leaves out",
                "row");
        warn(cells.flagged, "ignored the flag after %s", "number");
        if (!cells.units().isEmpty()) {
            collected.describe("numbers in " + String.join(" and ", cells.units()));
        }
        options.find(ReadOptions.WHERE).ifPresent(conditions -> collected.describe("only rows with " + conditions));
    }

    void warn(Tally tally, String template, String noun) {
        tally.warning(source.name + ": " + template, noun).ifPresent(collected::warn);
    }

    private Totals totals(Roles roles, int[] required) {
        int[] summed = roles.summed();
        int[] labels = IntStream.range(0, columns.count())
                .filter(column ->
                        !Columns.contains(roles.numeric(), column) && !Columns.contains(roles.position(), column))
                .filter(column -> !Columns.contains(filter.settled(columns), column))
                .toArray();
        int[] shared = Columns.join(group.columns(), roles.position());
        return new Totals(
                labels,
                Columns.join(roles.id(), shared),
                shared,
                visitor -> {
                    Notes notes = new Notes(header, required, collected.categories.keySet(), row -> {
                        if (filter.test(row)) {
                            visitor.accept(row);
                        }
                    });
                    rows.rescan(row -> {
                        if (isData(row)) {
                            notes.accept(row);
                        }
                        return true;
                    });
                },
                row -> Arrays.stream(summed)
                        .mapToDouble(column -> cells.peek(row, column, roles.numeric()))
                        .toArray());
    }

    /** A complaint about one cell. */
    InvalidInputException problem(Row row, int column, String cause) {
        return cells.problem(row, column, cause);
    }

    /** The name of the distribution that a row with this id belongs to. */
    Collected.Label label(Row row, String id) {
        String name = group.of(row);
        if (!group.isEmpty() && name.isEmpty()) {
            throw problem(row, group.gap(row), "the group is missing; fill it in");
        }
        return new Collected.Label(name, id);
    }

    /** Records a missing value. */
    void missing(Row row, int column, String id) {
        missing.add(() -> (id.isEmpty() ? source.name : "'" + Collected.shown(id) + "'") + " at row " + row.number()
                + ", column '" + columns.name(column) + "'");
    }

    /** The mass in a cell, which must be its own and not negative. */
    double mass(Row row, int column, double value) {
        if (row.merged().get(column)) {
            throw problem(
                    row, column, "the cell is merged with the one above, so its mass would count twice; unmerge it");
        }
        return notNegative(row, column, value);
    }

    private double notNegative(Row row, int column, double value) {
        if (value < 0) {
            throw problem(row, column, row.cell(column) + " is negative, but a mass or weight must be at least 0");
        }
        return value;
    }

    /** The weight of a distribution after one more of its rows. It may stand on the first row alone; before that it is NaN. */
    double weight(Row row, int column, double value, double earlier) {
        if (Double.isNaN(earlier) && Double.isNaN(value)) {
            throw problem(row, column, "the weight is missing; fill it in");
        }
        if (!Double.isNaN(earlier + value) && earlier != value) {
            throw problem(
                    row,
                    column,
                    "the weight of this distribution was " + earlier
                            + " above; a distribution has one weight, so use `--mass` if this is the mass of a row");
        }
        return Double.isNaN(value) ? earlier : notNegative(row, column, value);
    }

    private void read(Row row, int[] numeric, double[] numbers) {
        if (row.cells().size() > columns.count() && row.width() > columns.count()) {
            throw problem(
                    row,
                    row.width() - 1,
                    "the row has " + row.width() + " cells but the table has " + columns.count()
                            + " columns; quote cells that hold the delimiter, or check `--delimiter` and `--header-row`");
        }
        for (int k = 0; k < numeric.length; k++) {
            if (numeric[k] >= row.cells().size() && source.format == Source.Format.TEXT && !ragged) {
                throw problem(
                        row,
                        numeric[k],
                        "the row has only " + row.cells().size() + " of " + columns.count()
                                + " cells; complete it, writing NA for a missing value, or start it with # if it is a note");
            }
            numbers[k] = cells.read(row, numeric[k], numeric);
        }
    }
}
