package org.huberot.io.rows;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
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
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.io.LocalInputFile;
import org.apache.parquet.io.api.GroupConverter;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.huberot.api.InvalidInputException;
import org.huberot.io.cell.Lists;
import org.huberot.io.source.Collected;
import org.huberot.io.source.FileFaults;
import org.huberot.io.source.Source;

/** The rows of a Parquet file, of which one row group is in memory at a time. Columns of lists follow the others. */
final class ParquetRows extends Rows {
    private final Path file;
    private final ParquetHints hints;
    private final List<ColumnDescriptor> columns = new ArrayList<>();
    private final List<Function<ColumnReader, String>> spellings = new ArrayList<>();
    private final BitSet typed = new BitSet();

    ParquetRows(Source source, Collected collected) throws IOException {
        file = source.file();
        FileMetaData metadata = open(ParquetFileReader::getFileMetaData);
        hints = new ParquetHints(metadata.getKeyValueMetaData());
        columns.addAll(metadata.getSchema().getColumns());
        columns.sort(Comparator.comparing(column -> column.getMaxRepetitionLevel() > 0));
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
                hints.seconds(name).filter(any -> ticks && ParquetCells.isNumber(type));
        Optional<LongFunction<String>> meaning =
                seconds.or(() -> hints.period(name).filter(any -> ticks));
        seconds.ifPresent(any -> collected.describe("durations in seconds"));
        String zone = hints.zones.getOrDefault(name, "UTC");
        String cut = name.toLowerCase(Locale.ROOT) + ":";
        if (!zone.equals("UTC")
                && collected
                        .options
                        .asText()
                        .toString()
                        .toLowerCase(Locale.ROOT)
                        .contains(cut)) {
            collected.warn("the times in '" + name + "' were cut in UTC, and not in their zone " + zone
                    + "; for local times, save them after dt.tz_localize(None)");
        }
        boolean number = seconds.isPresent() || (meaning.isEmpty() && ParquetCells.isNumber(type));
        int depth = column.getMaxRepetitionLevel();
        boolean unnamed = name.matches("__index_level_\\d+__");
        typed.set(names.size(), number && depth == 0);
        index.set(names.size(), unnamed || hints.index.contains(column.getPath()[0]));
        names.add(unnamed && number ? "" : name);
        Function<ColumnReader, String> spelling =
                meaning.isPresent() ? reader -> meaning.get().apply(reader.getLong()) : ParquetCells.spelling(type);
        spellings.add(depth > (number ? 1 : 0) ? spelling.andThen(any -> Lists.OTHER) : spelling);
    }

    private <T> T open(FileFaults.Use<ParquetFileReader, T> use) throws IOException {
        ParquetReadOptions.Builder options = ParquetReadOptions.builder(new PlainParquetConfiguration());
        options.withCodecFactory(new ParquetCodecs()).usePageChecksumVerification(true);
        try (ParquetFileReader reader = ParquetFileReader.open(new LocalInputFile(file), options.build())) {
            return use.apply(reader);
        } catch (InvalidInputException e) {
            throw e;
        } catch (RuntimeException e) {
            String cause = String.valueOf(e.getMessage()).replaceFirst("^\\S*LocalInputFile\\S* ", "it ");
            throw new IOException("not a sound Parquet file: " + cause, e);
        }
    }

    @Override
    protected boolean scan(Predicate<Row> test) throws IOException {
        return open(reader -> {
            long number = 0;
            MessageType schema = reader.getFileMetaData().getSchema();
            GroupConverter none = new DummyRecordConverter(schema).getRootConverter();
            for (PageReadStore pages; (pages = reader.readNextRowGroup()) != null; ) {
                ColumnReadStoreImpl store = new ColumnReadStoreImpl(
                        pages, none, schema, reader.getFileMetaData().getCreatedBy());
                List<ColumnReader> readers =
                        columns.stream().map(store::getColumnReader).toList();
                for (long left = pages.getRowCount(); left > 0; left--) {
                    String[] cells = new String[names.size()];
                    long label = hints.rangeStart + number * hints.rangeStep;
                    Arrays.setAll(cells, k -> k < readers.size() ? cell(readers.get(k), k) : String.valueOf(label));
                    if (!test.test(new Row(++number, Arrays.asList(cells), false, typed))) {
                        return false;
                    }
                }
            }
            return true;
        });
    }

    /** In a list, the repetition level falls to zero where the next row begins, and at the end of the column. */
    private String cell(ColumnReader reader, int column) {
        if (columns.get(column).getMaxRepetitionLevel() == 0) {
            return next(reader, column);
        }
        List<String> items = new ArrayList<>();
        do {
            items.add(next(reader, column));
        } while (reader.getCurrentRepetitionLevel() > 0);
        return Lists.spell(items.equals(List.of("")) ? List.of() : items);
    }

    private String next(ColumnReader reader, int column) {
        boolean missing =
                reader.getCurrentDefinitionLevel() < columns.get(column).getMaxDefinitionLevel();
        String text = missing ? "" : spellings.get(column).apply(reader);
        reader.consume();
        return text;
    }
}
