package org.huberot.io.table;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.huberot.api.InvalidInputException;
import org.huberot.io.rows.Row;
import org.huberot.io.rows.Rows;
import org.huberot.io.source.Collected;
import org.huberot.io.source.Folders;
import org.huberot.io.source.Source;
import org.huberot.io.source.Tally;

/** The parts of a folder that Spark, Arrow or Dask wrote, as one table. Columns are matched by name, and folders such as year=2020 add one. */
final class PartRows extends Rows {
    /** A file with the column of the whole table for each of its own, and the cells that its folders give. */
    private record Part(Path file, long headerRow, List<Integer> columns, Map<Integer, String> keys) {}

    private final Collected collected;
    private final List<Part> parts = new ArrayList<>();

    PartRows(Source folder, Collected collected) throws IOException {
        this.collected = collected;
        for (Path file : folder.parts) {
            if (Files.size(file) > 0) {
                parts.add(open(file, rows -> declare(file, rows, Folders.keys(Path.of(folder.name), file))));
            }
        }
        if (parts.isEmpty()) {
            throw new InvalidInputException("every part of this table is empty");
        }
        collected.describe("one table in " + Tally.counted(parts.size(), "part"));
    }

    private <T> T open(Path file, Function<Rows, T> reader) {
        return Source.read(file, file.getFileName(), source -> {
            if (!source.isTable()) {
                throw new InvalidInputException("this is not a table, as the parts of a folder must be");
            }
            return reader.apply(Rows.of(source, collected));
        });
    }

    private Part declare(Path file, Rows rows, Map<String, String> keys) {
        Header header = HeaderPlans.choose(rows, HeaderPlans.Expected.WORDS, collected);
        mayGroupWithPoints |= rows.mayGroupWithPoints;
        // Spark's own names serve for parts that have none.
        List<Integer> columns = IntStream.range(0, header.names().size())
                .mapToObj(k -> column(header.isPresent() ? header.names().get(k) : "_c" + k))
                .toList();
        if (Set.copyOf(columns).size() < columns.size()) {
            throw new InvalidInputException(
                    "two columns have one name, so they cannot be matched with those of the other parts; rename one");
        }
        rows.index.stream().forEach(own -> index.set(columns.get(own)));
        Map<Integer, String> cells = new HashMap<>();
        keys.forEach((key, cell) -> cells.put(column(key), cell));
        return new Part(file, header.lastRow(), columns, cells);
    }

    /** Rows are counted through all parts. */
    @Override
    protected boolean scan(Predicate<Row> test) {
        long[] number = {0};
        return parts.stream()
                .allMatch(part -> open(
                        part.file(),
                        rows -> rows.all(row -> row.number() <= part.headerRow()
                                || row.width() == 0
                                || test.test(placed(part, row, ++number[0])))));
    }

    private Row placed(Part part, Row row, long number) {
        Row whole = Row.blank(number, names.size());
        part.keys().forEach(whole.cells()::set);
        for (int own = 0; own < row.width(); own++) {
            int column = own < part.columns().size()
                    ? part.columns().get(own)
                    : whole.cells().size();
            whole.put(column, row.cell(own), row.typed().get(own));
        }
        return whole;
    }
}
