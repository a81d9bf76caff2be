package org.huberot.io;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.huberot.api.Findings;

/** The rows of a CSV file being written. Numbers round-trip, and text never turns into a spreadsheet formula. */
public final class CsvRows implements Closeable {
    private final CsvWriter writer;

    CsvRows(OutputStream out) {
        writer = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    }

    /** Adds a row of numbers, booleans and text. NaN and {@link Findings#UNDEFINED} are written {@code NA}. */
    public void add(List<?> cells) {
        writer.writeRecord(cells.stream().map(CsvRows::spell).toList());
    }

    private static String spell(Object cell) {
        if (cell instanceof Double number) {
            return number.isNaN() ? "NA" : number.isInfinite() ? (number > 0 ? "inf" : "-inf") : number.toString();
        }
        String text = cell.equals(Findings.UNDEFINED) ? "NA" : cell.toString();
        boolean formula = cell instanceof String
                && !text.isEmpty()
                && ("=+@\t\r".indexOf(text.charAt(0)) >= 0 || (text.charAt(0) == '-' && !Numbers.looksNumeric(text)));
        return formula ? "'" + text : text;
    }

    @Override
    public void close() throws IOException {
        writer.close();
    }
}
