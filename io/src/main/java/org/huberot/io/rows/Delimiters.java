package org.huberot.io.rows;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Settings;
import org.huberot.io.ReadOptions;
import org.huberot.io.ReadOptions.Decimal;
import org.huberot.io.ReadOptions.Delimiter;

/** Picks the delimiter under which the first lines of a file look most like a table of numbers with a header. */
final class Delimiters {
    private Delimiters() {}

    static Delimiter detect(List<String> lines, Settings options) {
        Map<Delimiter, Long> scores = new EnumMap<>(Delimiter.class);
        Delimiter best = Delimiter.TAB;
        long top = -1;
        for (Delimiter candidate : Delimiter.values()) {
            long score = score(lines, candidate);
            scores.put(candidate, score);
            if (score > top) {
                best = candidate;
                top = score;
            }
        }
        if (top == 0) {
            return lines.stream().anyMatch(line -> line.contains(";")) ? Delimiter.SEMICOLON : Delimiter.COMMA;
        }
        if (best == Delimiter.COMMA && scores.getOrDefault(Delimiter.NONE, 0L) == top) {
            String example = lines.stream()
                    .filter(line -> line.contains(","))
                    .findFirst()
                    .orElseThrow();
            Decimal decimal = options.find(ReadOptions.DECIMAL)
                    .orElseThrow(() -> new InvalidInputException("'" + example
                            + "' could be one number or several cells; give `--decimal comma` or `--delimiter comma`"));
            return decimal == Decimal.COMMA ? Delimiter.NONE : best;
        }
        return best;
    }

    /** Counts the lines that have a number and the usual count of cells, and a header above them. */
    private static long score(List<String> lines, Delimiter delimiter) {
        List<Row> rows = lines.stream()
                .map(line -> new Row(0, DelimitedTextRows.split(line, delimiter), false, Row.UNTYPED))
                .toList();
        int usual = Row.commonest(
                rows.stream().filter(Row::hasNumber).map(row -> row.cells().size()));
        Predicate<Row> fits = row -> row.cells().size() == usual;
        List<Row> data = rows.stream().filter(fits.and(Row::hasNumber)).toList();
        if (data.isEmpty()
                || (usual < 2 && delimiter != Delimiter.NONE)
                || (delimiter == Delimiter.SPACE
                        && data.stream()
                                .flatMap(Row::filled)
                                .anyMatch(cell -> cell.endsWith(",") || cell.endsWith(";")))) {
            return 0;
        }
        int first = rows.indexOf(data.get(0));
        boolean header = first > 0
                && fits.test(rows.get(first - 1))
                && (delimiter != Delimiter.NONE || !lines.get(first - 1).contains(","));
        return data.size() + (header ? 1L : 0L);
    }
}
