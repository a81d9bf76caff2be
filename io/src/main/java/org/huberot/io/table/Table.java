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
import org.huberot.api.Mentions;
import org.huberot.api.Settings;
import org.huberot.io.ReadOptions;
import org.huberot.io.cell.Numbers;
import org.huberot.io.rows.Row;
import org.huberot.io.rows.Rows;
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
     * What a builder reads from each row.
     *
     * @param numeric the columns whose numbers the visitor gets
     * @param summed those of them that a total adds up
     * @param id what names the distribution
     * @param position the columns that say where a mass lies
     */
    @SuppressWarnings("ArrayRecordComponent") // Passes are never compared.
    record Pass(int[] numeric, int[] summed, int[] id, int[] position) {
        static Pass of(int[] numeric, Key id) {
            return new Pass(numeric, numeric, id.columns(), new int[0]);
        }
    }

    final Columns columns;
    final Source source;
    final Collected collected;
    final Settings options;
    final CellNumbers cells;
    final BinWords words;
    final Key group;
    final Optional<Hub> hub;
    private final Rows rows;
    private final Header header;
    private final RowFilter filter;
    private final Predicate<Row> isWantedType;
    private final long lastRow;
    private Tally missing = new Tally();

    Table(Source source, HeaderPlans.Expected expected, Collected collected) throws IOException {
        this.source = source;
        this.collected = collected;
        options = collected.options;
        rows = source.parts.isEmpty() ? Rows.of(source, collected) : new PartRows(source, collected);
        lastRow = Long.MAX_VALUE;
        Header found = HeaderPlans.choose(rows, expected, collected);
        header = HeaderPlans.isRagged(options) ? widened(found) : found;
        Predicate<Row> isRecord = row -> isData(row) && !row.isNote() && !header.isRepeatedBy(row);
        Columns all = new Columns(header, rows, isRecord, new int[0], new int[0]);
        if (all.isEmpty()) {
            throw new InvalidInputException("the table has a header but no data rows");
        }
        group = Key.named(options, ReadOptions.GROUP_BY, all, rows, source.stem());
        filter = new RowFilter(options, all, rows);
        hub = Hub.of(all, options);
        isWantedType =
                hub.isEmpty() || Columns.contains(filter.columns(), hub.get().type())
                        ? row -> true
                        : hub.get()::holdsQuantile;
        // Notes are not put to the filter, which could take them for damaged dates.
        Predicate<Row> isWhole = all.numeric().length > 0
                ? Row::hasNumber
                : row -> row.width() == header.names().size();
        columns = filters().length == 0 && group.isEmpty()
                ? all
                : new Columns(
                        header,
                        rows,
                        isRecord.and(isWhole).and(filter::test).and(isWantedType),
                        group.columns(),
                        filter.settled(all));
        cells = new CellNumbers(columns, rows, this::isData, collected);
        words = new BinWords(collected);
    }

    /** The same table up to some row, for a trial whose findings go elsewhere. */
    Table(Table table, Collected scratch, long lastRow) {
        this.lastRow = lastRow;
        collected = scratch;
        source = table.source;
        options = table.options;
        rows = table.rows;
        header = table.header;
        group = table.group;
        filter = table.filter;
        hub = table.hub;
        isWantedType = table.isWantedType;
        columns = table.columns;
        cells = new CellNumbers(columns, rows, this::isData, collected);
        words = new BinWords(collected);
    }

    private Header widened(Header found) {
        List<String> names = new ArrayList<>(found.names());
        rows.rescan(row -> {
            names.addAll(Collections.nCopies(row.comment() ? 0 : Math.max(0, row.width() - names.size()), ""));
            return true;
        });
        return new Header(names, found.lastRow(), found.height());
    }

    private boolean isData(Row row) {
        return row.number() > header.lastRow() && !row.comment() && row.width() > 0;
    }

    /** The columns by which rows are kept or left out. */
    int[] filters() {
        return Columns.join(filter.columns(), hub.map(Hub::type).orElse(Columns.NONE));
    }

    /** The options that state what was detected about the file's format and header. */
    Settings pins() {
        return rows.pins()
                .with(rows.names().isPresent() ? Settings.NONE : header.pin())
                .with(cells.pin());
    }

    /** Why no row is left. Rows of other output types are counted instead, which is no fault. */
    Optional<String> emptiness() {
        long[] others = {0};
        rows.rescan(row -> {
            others[0] += isData(row) && row.hasNumber() && filter.test(row) && !keeps(row) ? 1 : 0;
            return true;
        });
        return others[0] > 0
                ? Optional.empty()
                : Optional.of(filter.unmet().stream().findFirst().orElse("no row meets all conditions of `--where`"));
    }

    private boolean keeps(Row row) {
        boolean wanted = isWantedType.test(row);
        if (!wanted) {
            collected.ledger.otherOutputs.merge(row.cell(hub.orElseThrow().type()), 1L, Long::sum);
        }
        return wanted;
    }

    /** The key that --id names, else the column 'id', else none. */
    Key id() {
        return options.has(ReadOptions.ID.name())
                ? Key.named(options, ReadOptions.ID, columns, rows, source.stem())
                : key(columns.named("id"));
    }

    Key file() {
        return Key.file(source.stem(), rows);
    }

    Key key(int... chosen) {
        return Key.of(columns, rows, chosen);
    }

    /** Visits the rows of data that the filter keeps, without notes and totals, and then says what was left out. */
    void forEach(Pass pass, Visitor visitor) {
        missing = new Tally();
        cells.flagged = new Tally();
        int[] numeric = pass.numeric();
        double[] numbers = new double[numeric.length];
        int[] required = Columns.join(numeric, pass.position());
        Totals totals = totals(pass, required);
        Tally commented = new Tally();
        Notes notes = new Notes(header, required, words::isName, row -> {
            if (filter.test(row) && keeps(row) && !totals.excludes(row)) {
                read(row, numeric, numbers);
                visitor.accept(row, numbers);
            }
        });
        Gaps gaps = new Gaps();
        rows.rescan(row -> {
            if (isData(row)) {
                gaps.requireOneTable(row);
                notes.accept(row);
            } else if (row.comment()
                    && row.number() > header.lastRow()
                    && row.width() == columns.count()
                    && row.hasNumber()) {
                commented.add(() -> "row " + row.number());
            }
            gaps.previous = row.width() > 0 ? row.number() : gaps.previous;
            return row.number() < lastRow;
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

    /** Watches the blank rows, after which another table may begin. Some files have one after every row. */
    private final class Gaps {
        long previous;
        private long usual;

        void requireOneTable(Row row) {
            usual = usual == 0 ? row.number() - previous : usual;
            boolean corner = header.sharesCornerWith(row);
            double[] rising = corner || row.number() - previous > usual ? header.risingIn(row) : new double[0];
            String remedy =
                    " the header of a second table; put each table in a file of its own, or if it is data, remove any blank row above it";
            if (rising.length > 0 && (corner || Numbers.areEven(rising))) {
                throw new InvalidInputException(row.excerpt() + " looks like" + remedy);
            }
            if (rising.length > 2 && !columns.first(Rows.HEAD).all(other -> header.risingIn(other).length > 0)) {
                collected.warn(source.name + ": " + row.excerpt() + " could be" + remedy);
            }
        }
    }

    void warn(Tally tally, String template, String noun) {
        tally.warning(source.name + ": " + template, noun).ifPresent(collected::warn);
    }

    private Totals totals(Pass pass, int[] required) {
        int[] summed = pass.summed();
        int[] labels = columns.free(Columns.join(required, filter.settled(columns)));
        int[] shared = Columns.join(group.columns(), pass.position());
        return new Totals(
                IntStream.concat(Arrays.stream(labels), Arrays.stream(group.columns()))
                        .sorted()
                        .toArray(),
                Columns.join(pass.id(), shared),
                shared,
                visitor -> {
                    Notes notes = new Notes(header, required, words::isName, row -> {
                        if (filter.test(row) && isWantedType.test(row)) {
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
                        .mapToDouble(column -> cells.peek(row, column, pass.numeric()))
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
            throw problem(
                    row,
                    group.gap(row),
                    "the group is missing; fill it in, or leave such rows out with `--where "
                            + Mentions.word(columns.reference(group.gap(row)) + "!=") + "`");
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
            if (numeric[k] >= row.cells().size()
                    && source.format == Source.Format.TEXT
                    && !HeaderPlans.isRagged(options)) {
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
