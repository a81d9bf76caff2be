package org.huberot.io.rows;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.huberot.api.InvalidInputException;
import org.huberot.io.cell.Lists;
import org.huberot.io.source.Collected;
import org.huberot.io.source.Source;

/** The rows of a Parquet file, of which one row group is in memory at a time. Columns of lists follow the others. */
final class ParquetRows implements Rows {
    private final Path file;
    private final MessageType schema;
    private final ParquetHints hints;
    private final List<ColumnDescriptor> columns;
    private final List<String> names = new ArrayList<>();
    private final List<Function<ColumnReader, String>> spellings = new ArrayList<>();
    private final BitSet typed = new BitSet();
    private final BitSet index = new BitSet();

    ParquetRows(Source source, Collected collected) throws IOException {
        file = source.file();
        try (ParquetFileReader reader = open()) {
            schema = reader.getFileMetaData().getSchema();
            hints = new ParquetHints(reader.getFileMetaData().getKeyValueMetaData());
        } catch (RuntimeException e) {
            throw damaged(e);
        }
        columns = schema.getColumns().stream()
                .sorted(Comparator.comparing(column -> column.getMaxRepetitionLevel() > 0))
                .toList();
        columns.forEach(column -> declare(column, collected));
        if (!hints.rangeName.isEmpty()) {
            index.set(names.size());
            names.add(hints.rangeName);
        }
    }

    private void declare(ColumnDescriptor column, Collected collected) {
        String name = String.join(".", column.getPath()).replaceAll("\\.(list\\.(element|item)|array)(?=$|\\.)", "");
        PrimitiveType type = column.getPrimitiveType();
        boolean ticks = type.getPrimitiveTypeName() == PrimitiveType.PrimitiveTypeName.INT64;
        Optional<LongFunction<String>> seconds =
                hints.seconds(name).filter(unused -> ticks && ParquetCells.isNumber(type));
        Optional<LongFunction<String>> meaning =
                seconds.or(() -> hints.period(name).filter(unused -> ticks));
        seconds.ifPresent(unused -> collected.describe("durations in seconds"));
        boolean number = seconds.isPresent() || (meaning.isEmpty() && ParquetCells.isNumber(type));
        int depth = column.getMaxRepetitionLevel();
        boolean unnamed = name.matches("__index_level_\\d+__");
        typed.set(names.size(), number && depth == 0);
        index.set(names.size(), unnamed || hints.index.contains(column.getPath()[0]));
        names.add(unnamed && number ? "" : name);
        if (depth > (number ? 1 : 0)) {
            spellings.add(reader -> {
                reader.skip();
                return Lists.OTHER;
            });
        } else {
            spellings.add(
                    meaning.isPresent()
                            ? reader -> meaning.get().apply(reader.getLong())
                            : ParquetCells.spelling(type));
        }
    }

    private ParquetFileReader open() throws IOException {
        return ParquetFileReader.open(
                new LocalInputFile(file),
                ParquetReadOptions.builder(new PlainParquetConfiguration())
                        .withCodecFactory(new ParquetCodecs())
                        .usePageChecksumVerification(true)
                        .build());
    }

    @Override
    public Optional<List<String>> names() {
        return Optional.of(names);
    }

    @Override
    public int[] index() {
        return index.stream().toArray();
    }

    @Override
    public void scan(Predicate<Row> visitor) throws IOException {
        try (ParquetFileReader reader = open()) {
            long number = 0;
            for (PageReadStore pages; (pages = reader.readNextRowGroup()) != null; ) {
                ColumnReadStoreImpl store = new ColumnReadStoreImpl(
                        pages,
                        new DummyRecordConverter(schema).getRootConverter(),
                        schema,
                        reader.getFileMetaData().getCreatedBy());
                List<ColumnReader> readers =
                        columns.stream().map(store::getColumnReader).toList();
                for (long left = pages.getRowCount(); left > 0; left--) {
                    String[] cells = new String[names.size()];
                    for (int k = 0; k < readers.size(); k++) {
                        cells[k] = columns.get(k).getMaxRepetitionLevel() == 0
                                ? next(readers.get(k), k)
                                : list(readers.get(k), k);
                    }
                    if (cells.length > readers.size()) {
                        cells[readers.size()] = String.valueOf(hints.rangeStart + number * hints.rangeStep);
                    }
                    if (!visitor.test(new Row(++number, Arrays.asList(cells), false, typed))) {
                        return;
                    }
                }
            }
        } catch (InvalidInputException e) {
            throw e;
        } catch (RuntimeException e) {
            throw damaged(e);
        }
    }

    private String next(ColumnReader reader, int column) {
        String text = reader.getCurrentDefinitionLevel() < columns.get(column).getMaxDefinitionLevel()
                ? ""
                : spellings.get(column).apply(reader);
        reader.consume();
        return text;
    }

    /** The repetition level falls to zero where the next row begins, and at the end of the column. */
    private String list(ColumnReader reader, int column) {
        List<String> items = new ArrayList<>();
        do {
            items.add(next(reader, column));
        } while (reader.getCurrentRepetitionLevel() > 0);
        return Lists.spell(items.equals(List.of("")) ? List.of() : items);
    }

    private static IOException damaged(RuntimeException e) {
        return new IOException(
                "not a sound Parquet file: "
                        + String.valueOf(e.getMessage()).replaceFirst("^\\S*LocalInputFile\\S* ", "it "),
                e);
    }
}
