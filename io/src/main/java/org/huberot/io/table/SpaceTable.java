package org.huberot.io.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Parameter;
import org.huberot.api.Settings;
import org.huberot.api.Space;
import org.huberot.io.ReadOptions;
import org.huberot.io.cell.Numbers;
import org.huberot.io.source.Collected;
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
    private final Frame frame;

    private SpaceTable(Source source, boolean labelled, Settings options) throws IOException {
        if (!source.isTable()) {
            throw new InvalidInputException("this must be a table, such as CSV");
        }
        HeaderPlans.Expected expected = labelled ? HeaderPlans.Expected.FIRST : HeaderPlans.Expected.WORDS;
        table = new Table(source, true, expected, new Collected(options, Space.euclidean()));
        frame = table.frame;
    }

    /**
     * Makes a space of the file that a parameter names. The decimal mark among the settings is that of the data, and serves where the file's own is in doubt.
     *
     * @param labelled whether the header must hold labels, which may be numbers
     */
    public static Space read(
            String space,
            Parameter<String> file,
            Settings settings,
            boolean labelled,
            Function<SpaceTable, Space> reader) {
        String missing = "the space '" + space + "' needs `--" + file.name() + " FILE`";
        Path path = Path.of(settings.find(file).orElseThrow(() -> new InvalidInputException(missing)));
        // No such table has a single column, so commas that could be decimal marks separate cells.
        Settings decimal = settings.resolve(List.of(ReadOptions.DECIMAL));
        List<InvalidInputException> faults = new ArrayList<>();
        for (Settings options :
                List.of(Settings.NONE, decimal, decimal.with(ReadOptions.DELIMITER, ReadOptions.Delimiter.COMMA))) {
            try {
                return Source.read(path, path, source -> reader.apply(new SpaceTable(source, labelled, options)));
            } catch (InvalidInputException fault) {
                faults.add(fault);
            }
        }
        throw faults.get(1);
    }

    /** What was left out or looks wrong. */
    public List<String> warnings() {
        return List.copyOf(table.collected.warnings);
    }

    /** Each edge with its two ends and its length, which is 1 if the table has only the ends. */
    public List<Line> edges() {
        Columns free = frame.free()
                .where(column -> !column.isIndex() && (column.position > 0 || column.isNamed() || !frame.hasNames()));
        Columns named = frame.named("from", "source").and(frame.named("to", "target"));
        boolean sure = named.size() == 2;
        Columns ends = sure ? named : free.first(2);
        Columns rest = free.without(ends);
        Columns length = sure ? frame.named("length", "distance").or(rest.where(Column::isNumeric)) : rest;
        if (length.size() > 1 || (!sure && length.isEmpty())) {
            throw new InvalidInputException("cannot tell the edges from the columns " + frame.columns.few()
                    + "; name them from, to and length");
        }
        if (length.isEmpty() && !rest.isEmpty()) {
            table.collected.warn(table.source.name + ": gave every edge the length 1, and did not use " + rest.few());
        }
        return lines(ends, length);
    }

    /** The matrix, with its rows matched to its columns by their labels if both have them. */
    public Square square() {
        long size = frame.all().size();
        Columns text = frame.textual();
        boolean labelled = frame.columns.size() == size + 1 && frame.hasNames();
        Columns side = !labelled
                ? Columns.NONE
                : text.size() == 1 ? text : frame.free().first(1);
        Columns cells = frame.columns.without(side);
        if (cells.size() != size || (!labelled && !text.isEmpty())) {
            throw new InvalidInputException("the table is not square: it has " + size + " rows and "
                    + frame.columns.without(text.first(1)).size() + " columns of numbers");
        }
        List<String> labels = frame.hasNames() ? cells.names() : List.of();
        if (Set.copyOf(labels).size() < labels.size() || (frame.hasNames() && cells.any(cell -> !cell.isNamed()))) {
            throw new InvalidInputException("each column needs a label of its own");
        }
        List<Line> lines = lines(side, cells);
        boolean counted = side.any(column -> !column.isNamed() && column.isIndex());
        if (!labelled || (counted && lines.stream().noneMatch(line -> labels.containsAll(line.labels())))) {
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

    private List<Line> lines(Columns labels, Columns numeric) {
        List<Line> lines = new ArrayList<>();
        Plan plan = new Plan(Shape.BINS_DOWN, Columns.NONE, labels, numeric, Columns.NONE);
        new Scan(table, plan, table.collected, Long.MAX_VALUE).forEach(Columns.NONE, (row, unused, numbers) -> {
            Columns empty = labels.where(column -> column.cell(row).isEmpty());
            Columns gaps = empty.and(numeric.where(column -> Numbers.isMissing(column.cell(row))));
            if (!gaps.isEmpty()) {
                throw row.problem(gaps.get(0), "the cell is missing; fill it in");
            }
            lines.add(new Line(
                    row.number(),
                    labels.stream().map(column -> column.label(row)).toList(),
                    numbers.clone()));
        });
        return lines;
    }
}
