package org.huberot.report;

import java.util.List;
import java.util.stream.Stream;
import org.huberot.api.Findings;

/**
 * A table as it is printed, with its numbers already rounded.
 *
 * @param name the stem of its file's name
 * @param caption without its last full stop
 */
public record Tabular(String name, String caption, List<String> headings, List<List<Cell>> rows) {
    private static final int MOST_ROWS = 100;

    /** One entry; the best of its row or column is set in bold. In a numeric one, words follow the first comma. */
    public record Cell(String text, boolean numeric, boolean best) {
        static final Cell NONE = new Cell("–", true, false);

        static Cell text(String text) {
            return new Cell(Display.printable(text), false, false);
        }

        static Cell number(String text) {
            return new Cell(text, true, false);
        }

        static Cell of(Object value) {
            if (value instanceof Double number) {
                return number(Display.number(number, 4));
            }
            return value.equals(Findings.UNDEFINED)
                    ? NONE
                    : new Cell(Display.cell(value), value instanceof Number, false);
        }
    }

    static Tabular of(String name, String caption, Findings.Table table) {
        return new Tabular(
                name,
                caption,
                table.columns().stream().map(Display::words).toList(),
                table.rows().stream()
                        .map(row -> row.stream().map(Cell::of).toList())
                        .toList());
    }

    /** A table of a study, which may have far more rows than anyone would read. */
    static Tabular cut(String name, String caption, List<String> headings, int count, Stream<List<Cell>> rows) {
        return new Tabular(
                name,
                caption
                        + (count > MOST_ROWS
                                ? ". These are the first " + MOST_ROWS + " of " + count
                                        + " rows; summary.json holds all"
                                : ""),
                headings,
                rows.limit(MOST_ROWS).toList());
    }

    boolean isText(int column) {
        return rows.stream().anyMatch(row -> !row.get(column).numeric());
    }

    /** For the terminal, where a star stands for bold. */
    public Findings.Table plain() {
        return new Findings.Table(
                headings,
                rows.stream()
                        .map(row -> row.stream()
                                .<Object>map(
                                        cell -> cell.equals(Cell.NONE) ? "-" : cell.text() + (cell.best() ? " *" : ""))
                                .toList())
                        .toList());
    }
}
