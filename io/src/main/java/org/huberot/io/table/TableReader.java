package org.huberot.io.table;

import java.io.IOException;
import java.util.Arrays;
import java.util.stream.Stream;
import org.huberot.api.Settings;
import org.huberot.io.ReadOptions;
import org.huberot.io.ReadOptions.Layout;
import org.huberot.io.source.Collected;
import org.huberot.io.source.FormatReader;
import org.huberot.io.source.Source;

/** Decides the layout of a table and hands it to the reader for that layout. */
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
        Table table = new Table(source, collected);
        Layout layout = collected
                .options
                .find(ReadOptions.LAYOUT)
                .orElseGet(() -> alone || splitsFiles(collected.options) ? detect(table) : Layout.SAMPLES);
        switch (layout) {
            case LONG -> LongTable.readGroups(table);
            case SAMPLES -> LongTable.readWhole(table);
            case COLUMNS -> LongTable.readColumns(table);
            case WIDE -> WideTable.readHistograms(table);
            case QUANTILES -> QuantileTable.read(table);
        }
        return false;
    }

    private static Layout detect(Table table) {
        Columns columns = table.columns;
        Settings options = table.options;
        int level = QuantileTable.levelColumn(table);
        if (options.has(ReadOptions.LEVEL.name())
                || (level != Columns.NONE
                        && !options.has(ReadOptions.VALUE.name())
                        && QuantileTable.holdsLevels(columns, level))) {
            return Layout.QUANTILES;
        }
        if (options.has(ReadOptions.BINS.name()) || options.has(ReadOptions.POSITIONS.name())) {
            return Layout.WIDE;
        }
        int[] numeric =
                Arrays.stream(columns.numeric()).filter(columns::isNamed).toArray();
        if (columns.haveNames() && !options.has(ReadOptions.VALUE.name()) && columns.named("value") == Columns.NONE) {
            if (columns.names(numeric).stream()
                            .filter(QuantileTable::isMarkedLevel)
                            .count()
                    > 1) {
                return Layout.QUANTILES;
            }
            if (columns.names(numeric).stream().filter(BinHeaders::isBin).count() > 1) {
                WideTable.requireNotQuantiles(table);
                return Layout.WIDE;
            }
        }
        return LongTable.isOneSample(table) ? Layout.SAMPLES : Layout.LONG;
    }
}
