package org.huberot.io.table;

import java.util.List;
import java.util.Locale;
import org.huberot.api.Parameter;
import org.huberot.io.ReadOptions.Layout;

/** What a row of a table is, with the layouts that mean it and the options that it heeds. */
@SuppressWarnings("ImmutableEnumChecker") // Its lists cannot be changed.
enum Shape {
    OBSERVATIONS("a table of observations", "long samples", "value mass"),
    BINS_DOWN(
            "a table with one bin to a row", "long samples histograms", "value mass lower upper within-bins day-start"),
    BINS_ACROSS("a table with one histogram to a row", "wide", "bins positions within-bins day-start"),
    QUANTILES_DOWN("a table of quantiles", "quantiles", "value level between-levels"),
    QUANTILES_ACROSS("a table with the quantiles of one distribution to a row", "quantiles", "bins between-levels"),
    SAMPLE_COLUMNS("`--layout columns`", "columns", "value"),
    SAMPLE_ROWS("`--layout rows`", "rows", "bins");

    private static final List<String> OF_IDS = List.of("id", "group-by", "weight-column");

    final String words;
    private final List<String> layouts;
    private final List<String> options;

    Shape(String words, String layouts, String options) {
        this.words = words;
        this.layouts = List.of(layouts.split(" "));
        this.options = List.of(options.split(" "));
    }

    boolean isMeantBy(Layout layout) {
        return layouts.contains(layout.name().toLowerCase(Locale.ROOT));
    }

    /** All shapes but one have ids, and with them groups and weights. */
    boolean heeds(Parameter<?> option) {
        return options.contains(option.name()) || (this != SAMPLE_COLUMNS && OF_IDS.contains(option.name()));
    }

    /** Whether each row is a whole distribution. */
    boolean isAcross() {
        return this == BINS_ACROSS || this == QUANTILES_ACROSS || this == SAMPLE_ROWS;
    }
}
