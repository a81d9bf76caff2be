package org.huberot.io.table;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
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
import org.huberot.api.InvalidInputException;
import org.huberot.io.source.Source;

/** The rows of a Parquet file, of which one row group is in memory at a time. Columns of lists are left out. */
final class ParquetRows implements Rows {
    private final Path file;
    private final MessageType schema;
    private final List<ColumnDescriptor> columns;
    private final BitSet typed = new BitSet();

    ParquetRows(Source source) throws IOException {
        file = source.file();
        try (ParquetFileReader reader = open()) {
            schema = reader.getFileMetaData().getSchema();
        } catch (RuntimeException e) {
            throw damaged(e);
        }
        columns = schema.getColumns().stream()
                .filter(column -> column.getMaxRepetitionLevel() == 0
                        && !(column.getPath()[0].matches("__index_level_\\d+__")
                                && ParquetCells.isNumber(column.getPrimitiveType())))
                .toList();
        if (columns.size() < 2 && schema.getColumns().stream().anyMatch(column -> column.getMaxRepetitionLevel() > 0)) {
            throw new InvalidInputException(
                    "the values in this Parquet file are lists; give each its own row, as explode does in pandas");
        }
        IntStream.range(0, columns.size())
                .forEach(k -> typed.set(k, ParquetCells.isNumber(columns.get(k).getPrimitiveType())));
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
        return Optional.of(columns.stream()
                .map(column -> String.join(".", column.getPath()))
                .toList());
    }

    @Override
    public void scan(Predicate<Row> visitor) throws IOException {
        List<Function<ColumnReader, String>> spellings = columns.stream()
                .map(column -> ParquetCells.spelling(column.getPrimitiveType()))
                .toList();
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
                    String[] cells = new String[readers.size()];
                    for (int k = 0; k < cells.length; k++) {
                        ColumnReader column = readers.get(k);
                        cells[k] = column.getCurrentDefinitionLevel()
                                        < columns.get(k).getMaxDefinitionLevel()
                                ? ""
                                : spellings.get(k).apply(column);
                        column.consume();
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

    private static IOException damaged(RuntimeException e) {
        return new IOException(
                "not a sound Parquet file: "
                        + String.valueOf(e.getMessage()).replaceFirst("^\\S*LocalInputFile\\S* ", "it "),
                e);
    }
}
