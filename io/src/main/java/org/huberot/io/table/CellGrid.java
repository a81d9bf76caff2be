package org.huberot.io.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Settings;
import org.huberot.io.ReadOptions;
import org.huberot.io.ReadOptions.Decimal;
import org.huberot.io.cell.Numbers;
import org.huberot.io.source.Collected;
import org.huberot.io.source.FileFaults;
import org.huberot.io.source.NumberSyntax;
import org.huberot.io.source.Source;

/** A small table as plain cells, for files that describe a space and hold no distributions. */
public final class CellGrid {
    private final List<Row> rows = new ArrayList<>();
    private final Decimal decimal;

    private CellGrid(Path path) throws IOException {
        try (Source source = Source.of(path)) {
            if (!source.isTable()) {
                throw new InvalidInputException("this must be a table, such as CSV");
            }
            Rows all = TableReader.rows(source, new Collected(Settings.NONE.with(ReadOptions.DECIMAL, Decimal.POINT)));
            all.names().ifPresent(names -> rows.add(new Row(0, names, false, Row.UNTYPED)));
            all.scan(row -> row.comment() || row.width() == 0 || Notes.isNote(row) || rows.add(row));
        }
        if (rows.isEmpty()) {
            throw new InvalidInputException("the table has no rows");
        }
        decimal = rows.stream()
                                .flatMap(Row::filled)
                                .flatMap(cell -> Numbers.evidence(cell).stream())
                                .findFirst()
                                .orElse(null)
                        == Decimal.COMMA
                ? Decimal.COMMA
                : Decimal.POINT;
    }

    /** Makes something of a file. Every complaint starts with the file's name. */
    public static <T> T read(String file, Function<CellGrid, T> reader) {
        return FileFaults.naming(Path.of(file), () -> reader.apply(new CellGrid(Path.of(file))));
    }

    public int height() {
        return rows.size();
    }

    /** The number of cells in a row, up to its last that is not empty. */
    public int width(int row) {
        return rows.get(row).width();
    }

    public String text(int row, int column) {
        return Collected.canonical(rows.get(row).cell(column));
    }

    public boolean isNumber(int row, int column) {
        return NumberSyntax.looksNumeric(text(row, column));
    }

    /** The finite number in a cell, which a complaint calls by its role. */
    public double number(int row, int column, String role) {
        String text = text(row, column);
        double value = Numbers.parse(text, rows.get(row).typed().get(column) ? Decimal.POINT : decimal);
        if (!Double.isFinite(value)) {
            throw problem(
                    row,
                    role
                            + (Numbers.isMissing(text)
                                    ? " is missing; fill it in"
                                    : " is '" + text + "', which is not a finite number"));
        }
        return value;
    }

    public InvalidInputException problem(int row, String cause) {
        return new InvalidInputException("row " + rows.get(row).number() + ": " + cause);
    }
}
