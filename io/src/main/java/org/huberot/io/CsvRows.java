package org.huberot.io;

import de.siegmar.fastcsv.writer.CsvWriter;
import de.siegmar.fastcsv.writer.LineDelimiter;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.huberot.api.Findings;
import org.huberot.io.output.CsvCells;

/** The rows of a CSV file being written. Numbers round-trip, and text never turns into a spreadsheet formula. */
public final class CsvRows implements Closeable {
    private final CsvWriter writer;

    CsvRows(OutputStream out) {
        writer = CsvWriter.builder().lineDelimiter(LineDelimiter.LF).build(out);
    }

    /** Adds a row of numbers, booleans and text. NaN and {@link Findings#UNDEFINED} are written {@code NA}. */
    public void add(List<?> cells) {
        writer.writeRecord(cells.stream().map(CsvCells::spell).toList());
    }

    @Override
    public void close() throws IOException {
        writer.close();
    }
}
