package org.huberot.io.rows;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.huberot.api.Parameter;
import org.huberot.api.Settings;
import org.huberot.io.ReadOptions;
import org.huberot.io.source.Collected;
import org.huberot.io.source.IdleOptions;
import org.huberot.io.source.Source;

/** The rows of a table, which can be streamed again and again, with what its format says about them. */
public abstract class Rows {
    /** How many rows are looked at to find the header and the kinds of the columns. */
    public static final int HEAD = 200;

    /** The names of the columns, if the format keeps them apart from the rows. */
    public final List<String> names = new ArrayList<>();
    /** The columns that the file marks as its index. They label the rows, wherever they are stored. */
    public final BitSet index = new BitSet();
    /** Whether the file's conventions suggest that a point may separate thousands. */
    public boolean mayGroupWithPoints;
    /** The options that state what was detected about the format. */
    public Settings pins = Settings.NONE;

    private final Map<String, Integer> positions = new HashMap<>();

    /** The rows of a source that is a table. */
    public static Rows of(Source source, Collected collected) throws IOException {
        if (source.format != Source.Format.TEXT && source.format != Source.Format.WORKBOOK) {
            List<Parameter<?>> idle = List.of(ReadOptions.HEADER_ROW, ReadOptions.DELIMITER, ReadOptions.SHEET);
            IdleOptions.forbid(collected.options, idle, "a table that is not text or a workbook");
        }
        return switch (source.format) {
            case TEXT -> new DelimitedTextRows(source, collected);
            case WORKBOOK -> new XlsxRows(source, collected);
            case JSON -> new JsonRows(source, collected);
            case PARQUET -> new ParquetRows(source, collected);
            default -> new GivenRows(source.given);
        };
    }

    /** Does the work of {@link #all}. */
    protected abstract boolean scan(Predicate<Row> test) throws IOException;

    /** The position of the column of this name, which is added if it is new. */
    protected int column(String name) {
        return positions.computeIfAbsent(name, unused -> names.add(name) ? names.size() - 1 : -1);
    }

    /** Whether all rows pass a test. It is put to them in order, up to the first that fails. */
    public boolean all(Predicate<Row> test) {
        try {
            return scan(test);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public void forEach(Consumer<Row> visitor) {
        all(row -> {
            visitor.accept(row);
            return true;
        });
    }

    /** So many of the first rows that pass a test. Comments among them do not count. */
    public List<Row> first(int count, Predicate<Row> wanted) {
        List<Row> head = new ArrayList<>();
        int[] data = {0};
        all(row -> !wanted.test(row) || (head.add(row) && (row.comment() || ++data[0] < count)));
        return head;
    }
}
