package org.huberot.io.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Settings;
import org.huberot.api.Space;
import org.huberot.io.ReadOptions;
import org.huberot.io.cell.Numbers;
import org.huberot.io.source.Collected;
import org.huberot.io.source.FileFaults;
import org.huberot.io.source.Source;

/** A table that describes a space. It is opened, and its rows and numbers are read, as those of data are. */
public final class SpaceTable {
    /** A row with its labels and its numbers. */
    @SuppressWarnings("ArrayRecordComponent") // Lines are never compared.
    public record Line(long number, List<String> labels, double[] numbers) {
        public InvalidInputException problem(String cause) {
            return new InvalidInputException("row " + number + ": " + cause);
        }
    }

    /** A matrix with its rows in the order of its columns, whose labels are empty if it has none. */
    public record Square(List<String> labels, List<Line> rows) {
        public double[][] numbers() {
            return rows.stream().map(Line::numbers).toArray(double[][]::new);
        }
    }

    private final Table table;
    private final Columns columns;

    private SpaceTable(Table table) {
        this.table = table;
        columns = table.columns;
    }

    /**
     * Makes something of a file. The decimal mark among the settings is that of the data, and serves where the file's own is in doubt.
     *
     * @param labelled whether the header must hold labels, which may be numbers
     */
    public static <T> T read(String file, Settings settings, boolean labelled, Function<SpaceTable, T> reader) {
        Function<Settings, T> attempt = options -> FileFaults.naming(Path.of(file), () -> {
            try (Source source = Source.of(Path.of(file))) {
                if (!source.isTable()) {
                    throw new InvalidInputException("this must be a table, such as CSV");
                }
                return reader.apply(new SpaceTable(new Table(
                        source,
                        labelled ? HeaderPlans.Expected.FIRST : HeaderPlans.Expected.WORDS,
                        new Collected(options, Space.euclidean()))));
            }
        });
        // No such table has a single column, so commas that could be decimal marks separate cells.
        Settings decimal = settings.resolve(List.of(ReadOptions.DECIMAL));
        List<InvalidInputException> faults = new ArrayList<>();
        for (Settings options :
                List.of(Settings.NONE, decimal, decimal.with(ReadOptions.DELIMITER, ReadOptions.Delimiter.COMMA))) {
            try {
                return attempt.apply(options);
            } catch (InvalidInputException fault) {
                faults.add(fault);
            }
        }
        throw faults.get(1);
    }

    /** What was left out or looks wrong. */
    public List<String> warnings() {
        return table.collected.warnings();
    }

    /** Each edge with its two ends and its length, which is 1 if the table has only the ends. */
    public List<Line> edges() {
        int[] free = Columns.where(
                columns.free(),
                column -> !columns.isIndex(column) && (column > 0 || columns.isNamed(0) || !columns.haveNames()));
        int[] named =
                Columns.join(new int[0], columns.firstNamed("from", "source"), columns.firstNamed("to", "target"));
        int[] ends = named.length == 2 ? named : Arrays.copyOf(free, Math.min(2, free.length));
        int[] rest = Columns.where(
                free, column -> !Columns.contains(ends, column) && (named.length < 2 || columns.isNumeric(column)));
        int called = columns.firstNamed("length", "distance");
        int[] length = called != Columns.NONE && named.length == 2 ? new int[] {called} : rest;
        if (length.length > 1 || (named.length < 2 && length.length == 0)) {
            throw new InvalidInputException("cannot tell the edges from the columns " + columns.list(columns.every())
                    + "; name them from, to and length");
        }
        int[] unused = Columns.where(free, column -> !Columns.contains(Columns.join(ends, length), column));
        if (length.length == 0 && unused.length > 0) {
            table.collected.warn(
                    table.source.name + ": gave every edge the length 1, and did not use " + columns.list(unused));
        }
        return lines(ends, length);
    }

    /** The matrix, with its rows matched to its columns by their labels if both have them. */
    public Square square() {
        int size = (int) columns.all().size();
        int[] text = columns.textual();
        int[] side = columns.count() != size + 1 || !columns.haveNames()
                ? new int[0]
                : new int[] {text.length == 1 ? text[0] : columns.free()[0]};
        int[] cells = Columns.where(columns.every(), column -> !Columns.contains(side, column));
        if (cells.length != size || (side.length == 0 && text.length > 0)) {
            throw new InvalidInputException("the table is not square: it has " + size + " rows and "
                    + (columns.count() - Math.min(1, text.length)) + " columns of numbers");
        }
        List<String> labels = columns.haveNames() ? columns.names(cells) : List.of();
        if (Set.copyOf(labels).size() < labels.size()
                || (!labels.isEmpty() && !Arrays.stream(cells).allMatch(columns::isNamed))) {
            throw new InvalidInputException("each column needs a label of its own");
        }
        List<Line> lines = lines(side, cells);
        if (side.length == 0
                || (!table.columns.isNamed(side[0])
                        && lines.stream()
                                .noneMatch(line -> labels.contains(line.labels().get(0)))
                        && columns.isIndex(side[0]))) {
            return new Square(labels, lines);
        }
        Map<String, Line> byLabel = new HashMap<>();
        for (Line line : lines) {
            String label = line.labels().get(0);
            if (!labels.contains(label) || byLabel.put(label, line) != null) {
                throw line.problem("the label '" + label
                        + (labels.contains(label) ? "' has a row already" : "' is not in the header"));
            }
        }
        return new Square(labels, labels.stream().map(byLabel::get).toList());
    }

    private List<Line> lines(int[] labels, int[] numeric) {
        List<Line> lines = new ArrayList<>();
        table.forEach(new Table.Pass(numeric, new int[0], new int[0], labels), (row, numbers) -> {
            for (int column : Columns.join(labels, numeric)) {
                if (Columns.contains(labels, column)
                        ? row.cell(column).isEmpty()
                        : Numbers.isMissing(row.cell(column))) {
                    throw table.problem(row, column, "the cell is missing; fill it in");
                }
            }
            lines.add(new Line(
                    row.number(),
                    Arrays.stream(labels)
                            .mapToObj(column -> Collected.canonical(row.cell(column)))
                            .toList(),
                    numbers.clone()));
        });
        return lines;
    }
}
