package org.huberot.io.table;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.Settings;
import org.huberot.io.ReadOptions;
import org.huberot.io.ReadOptions.Layout;
import org.huberot.io.cell.BinLabels;
import org.huberot.io.source.Collected;
import org.huberot.io.source.FormatReader;
import org.huberot.io.source.IdleOptions;
import org.huberot.io.source.Source;

/** Opens a table in any format, decides its layout, and hands it to the reader for that layout. */
public final class TableReader implements FormatReader {
    @Override
    public boolean takes(Source source) {
        return source.isTable();
    }

    @Override
    public boolean splitsFiles(Settings options) {
        return options.find(ReadOptions.LAYOUT)
                .map(layout -> layout != Layout.SAMPLES)
                .orElse(Stream.of(ReadOptions.ID, ReadOptions.BINS, ReadOptions.LEVEL)
                        .anyMatch(option -> options.has(option.name())));
    }

    @Override
    public boolean read(Source source, boolean alone, Collected collected) throws IOException {
        Table table = new Table(source, rows(source, collected), collected);
        Optional<String> emptiness = table.emptiness();
        if (emptiness.isPresent() && alone) {
            throw new InvalidInputException(emptiness.get());
        }
        if (emptiness.isPresent()) {
            collected.warn(source.name + ": " + emptiness.get());
            return false;
        }
        boolean splits = alone || splitsFiles(collected.options);
        if (!collected.categories.isEmpty()) {
            CategoryTable.read(table, alone, splits);
            return false;
        }
        Optional<Layout> stated = collected.options.find(ReadOptions.LAYOUT);
        Optional<Layout> layout = stated.or(() -> splits ? byHeader(table) : Optional.empty());
        if (layout.isEmpty()
                || List.of(Layout.LONG, Layout.SAMPLES, Layout.HISTOGRAMS).contains(layout.get())) {
            BinnedLayout binned = new BinnedLayout(
                    table,
                    stated.equals(Optional.of(Layout.HISTOGRAMS)),
                    splits && !stated.equals(Optional.of(Layout.SAMPLES)));
            Optional<BinnedTable> reader = binned.find();
            if (reader.isPresent()) {
                reader.get().read(alone);
                return false;
            }
        }
        IdleOptions.forbid(table.options, List.of(ReadOptions.LOWER, ReadOptions.UPPER), "this layout");
        switch (layout.orElseGet(() -> !splits || LongTable.isOneSample(table) ? Layout.SAMPLES : Layout.LONG)) {
            case LONG -> LongTable.readGroups(table);
            case SAMPLES -> LongTable.readWhole(table);
            case COLUMNS -> LongTable.readColumns(table);
            case ROWS -> WideTable.readSamples(table);
            case WIDE -> WideTable.readHistograms(table);
            case HISTOGRAMS ->
                throw new InvalidInputException(
                        "cannot tell how the bins run; give `--layout histograms` if each column is a distribution, or `--layout wide` if each row is");
            case QUANTILES -> QuantileTable.read(table);
        }
        return false;
    }

    static Rows rows(Source source, Collected collected) throws IOException {
        if (source.format == Source.Format.TEXT) {
            return new DelimitedTextRows(source, collected);
        }
        if (source.format == Source.Format.WORKBOOK) {
            return new XlsxRows(source, collected);
        }
        IdleOptions.forbid(
                collected.options,
                List.of(ReadOptions.HEADER_ROW, ReadOptions.DELIMITER, ReadOptions.SHEET),
                "a table that is not text or a workbook");
        if (source.format == Source.Format.GIVEN_TABLE) {
            return new GivenRows(source.given.columns);
        }
        return source.format == Source.Format.JSON ? new JsonRows(source, collected) : new ParquetRows(source);
    }

    /** The layout, if the table has levels, or bins across its header. */
    private static Optional<Layout> byHeader(Table table) {
        Columns columns = table.columns;
        Settings options = table.options;
        boolean valued = Stream.of(ReadOptions.VALUE, ReadOptions.LOWER, ReadOptions.UPPER)
                .anyMatch(option -> options.has(option.name()));
        if (options.has(ReadOptions.LEVEL.name()) || (!valued && QuantileTable.hasLevelsDown(table))) {
            return Optional.of(Layout.QUANTILES);
        }
        if (options.has(ReadOptions.BINS.name()) || options.has(ReadOptions.POSITIONS.name())) {
            return Optional.of(Layout.WIDE);
        }
        if (!columns.haveNames() || valued || columns.named("value") != Columns.NONE) {
            return Optional.empty();
        }
        List<String> names = columns.names(
                Arrays.stream(columns.numeric()).filter(columns::isNamed).toArray());
        if (names.stream().filter(QuantileTable::isMarkedLevel).count() > 1) {
            return Optional.of(Layout.QUANTILES);
        }
        if (names.stream().filter(BinLabels::isBin).count() < 2
                && names.stream().noneMatch(name -> name.matches("Y_[A-Z]{2}.*"))) {
            return Optional.empty();
        }
        if (names.stream().noneMatch(name -> BinLabels.isRange(name) && !BinLabels.isYears(name))
                && new BinnedLayout(table, false, true).suggestion().isPresent()) {
            if (names.stream().filter(BinLabels::isYears).count() >= names.size() - 1) {
                return Optional.of(Layout.HISTOGRAMS);
            }
            table.collected.warn(
                    "took the header for the bins, although a column holds ranges too; give `--layout wide` if that is right, or `--layout histograms`");
        }
        WideTable.requireNotQuantiles(table);
        return Optional.of(Layout.WIDE);
    }
}
