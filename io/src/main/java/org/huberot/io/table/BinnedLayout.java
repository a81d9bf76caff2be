package org.huberot.io.table;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.huberot.api.InvalidInputException;
import org.huberot.io.ReadOptions;
import org.huberot.io.cell.BinLabels;
import org.huberot.io.cell.Numbers;
import org.huberot.io.source.IdleOptions;

/** Decides whether bins run down a table, and then which columns hold the bins, the ids and the masses. */
final class BinnedLayout {
    private static final Pattern COUNTS = Pattern.compile(
            "(?i)mass|counts?|n|freq(?:uency)?|pop(?:ulation)?|number|persons|people|households|cases|share|proportion|percent(?:age)?|pct|prob(?:ability)?|obs_value");
    private static final int NONE = Columns.NONE;

    private final Table table;
    private final Columns columns;
    private final Key given;
    private final int weight;
    private final boolean byColumn;
    /** Whether a file may hold several distributions. */
    private final boolean splits;

    BinnedLayout(Table table, boolean byColumn, boolean splits) {
        this.table = table;
        this.byColumn = byColumn;
        this.splits = splits;
        columns = table.columns;
        given = splits ? table.id() : Key.NONE;
        weight = columns.find(table.options, ReadOptions.WEIGHT_COLUMN);
    }

    /** The reader, if the options or the cells say that each row is a bin. */
    Optional<BinnedTable> find() {
        int[] edges = BinColumn.givenEdges(table);
        if (edges.length > 0) {
            IdleOptions.forbid(
                    table.options, List.of(ReadOptions.VALUE), "bins that are given by `--lower` and `--upper`");
            return Optional.of(stated(edges));
        }
        int[] values = LongTable.namedValues(table);
        if (values.length == 1 && holdsBins(values[0])) {
            return Optional.of(stated(values));
        }
        int[] found = unnamedBins();
        if (byColumn) {
            int[] first = IntStream.range(0, columns.count())
                    .filter(column -> !columns.isReserved(column) && !Columns.contains(given.columns(), column))
                    .limit(1)
                    .toArray();
            return Optional.of(stated(
                    table.options.has(ReadOptions.VALUE.name()) && values.length == 1
                            ? values
                            : found.length > 0 ? found : first));
        }
        if (found.length == 0) {
            return Optional.empty();
        }
        Optional<BinnedTable> guessed = values.length == 0 ? guess(found) : Optional.empty();
        if (guessed.isEmpty() && !table.options.has(ReadOptions.VALUE.name()) && !given.isEmpty()) {
            suggestion().ifPresent(advice -> table.collected.warn(advice));
        }
        return guessed;
    }

    /** How to read the table as histograms, if it has a column of bins and one of numbers. */
    Optional<String> suggestion() {
        int[] bins = unnamedBins();
        int[] numeric = numeric(bins);
        if (bins.length != 1 || numeric.length == 0) {
            return Optional.empty();
        }
        int mass = numeric[numeric.length - 1];
        int[] id = Columns.join(
                Columns.join(given.columns(), given.isEmpty() ? columns.varying(columns.textual(bins)) : new int[0]),
                Arrays.stream(numeric)
                        .filter(column -> column != mass && columns.mostly(column, BinLabels::isYears))
                        .toArray());
        return Optional.of("the column '" + columns.name(bins[0]) + "' holds bins; if '" + columns.name(mass)
                + "' counts them, give `" + (id.length == 0 ? "" : "--id " + columns.argument(id) + " ") + "--value "
                + columns.argument(bins) + " --mass " + columns.argument(mass) + "`");
    }

    /** Among raw observations a stray "&lt;5" is no bin. Beside a column of masses, one "110+" makes all values bins. */
    private boolean holdsBins(int column) {
        boolean weighted = table.options.has(ReadOptions.MASS.name()) || columns.named("mass") != NONE;
        return columns.mostly(column, cell -> BinLabels.mayBeBin(cell) && !Numbers.isNumber(cell))
                || (weighted
                        && (table.options.get(ReadOptions.WITHIN_BINS) == ReadOptions.WithinBins.UNIFORM
                                || columns.present(column).anyMatch(BinLabels::isRange)));
    }

    /** The one column of ranges, or the pair of edges, that no option names; else none. */
    private int[] unnamedBins() {
        int[] ranges = IntStream.range(0, columns.count())
                .filter(column -> !columns.isReserved(column) && !Columns.contains(given.columns(), column))
                .filter(column -> columns.isNumeric(column)
                        ? isCountedUp(column)
                        : columns.mostly(column, BinLabels::mayBeBin)
                                && columns.present(column).anyMatch(BinLabels::isRange))
                .filter(column ->
                        columns.present(column).distinct().count() > 1 && !columns.mostly(column, BinLabels::isYears))
                .toArray();
        return ranges.length == 1 ? ranges : BinColumn.namedEdges(columns);
    }

    /** Whether a column counts single years, say, up to an open bin. */
    private boolean isCountedUp(int column) {
        List<String> cells = columns.present(column).distinct().toList();
        return cells.size() > 2
                && BinLabels.isRange(cells.get(cells.size() - 1))
                && Numbers.ascend(cells.subList(BinLabels.isRange(cells.get(0)) ? 1 : 0, cells.size() - 1));
    }

    private int[] numeric(int[] bins) {
        return columns.numeric(Columns.join(Columns.join(bins, weight), given.columns()));
    }

    private Key id(int[] bins) {
        int[] text = columns.textual(bins);
        if (!given.isEmpty() || !splits || text.length == 0) {
            return given;
        }
        return table.key(columns.varying(text));
    }

    /** The masses that an option names, else the first column with a name for counts; else none. */
    private int[] namedMasses(int[] bins) {
        return table.options.has(ReadOptions.MASS.name())
                ? LongTable.columnsOf(table, ReadOptions.MASS)
                : Arrays.stream(numeric(bins))
                        .filter(column -> COUNTS.matcher(columns.name(column)).matches())
                        .limit(byColumn ? 0 : 1)
                        .toArray();
    }

    /** The reader for bins that are known to stand in these columns. */
    BinnedTable stated(int[] bins) {
        int[] masses = namedMasses(bins);
        int[] numeric = numeric(bins);
        if (masses.length == 0
                && (byColumn
                        || ((bins.length == 2
                                        || (!table.collected.categories.isEmpty()
                                                && !table.options.has(ReadOptions.VALUE.name())))
                                && numeric.length == 1))) {
            masses = numeric;
        }
        if (masses.length == 0 && (byColumn || (bins.length == 2 && numeric.length > 1))) {
            throw new InvalidInputException("cannot tell which column holds the masses (numeric columns: "
                    + columns.list(numeric) + "); give `--mass COLUMN`"
                    + (byColumn ? "" : ", or `--layout histograms` if each is a distribution"));
        }
        return new BinnedTable(table, id(bins), bins, masses);
    }

    private Optional<BinnedTable> guess(int[] bins) {
        int[] numeric = numeric(bins);
        int[] named = namedMasses(bins);
        Key id = id(bins);
        boolean onceEach = columns.areDistinct(Columns.join(Columns.join(bins, id.columns()), table.groupColumns()));
        if (named.length > 0 && (onceEach || table.options.has(ReadOptions.MASS.name()) || bins.length == 2)) {
            return Optional.of(new BinnedTable(table, id, bins, named));
        }
        if (numeric.length == 0 || !onceEach) {
            return Optional.empty();
        }
        if (numeric.length == 1 && (id.isEmpty() || bins.length == 2)) {
            if (columns.haveNames() && bins.length == 1) {
                table.collected.warn("took '" + columns.name(numeric[0]) + "' for the masses of the bins in '"
                        + columns.name(bins[0]) + "'; give `--mass " + columns.argument(numeric)
                        + "` if that is right, or `--value " + columns.argument(numeric)
                        + "` if it holds observations");
            }
            return Optional.of(new BinnedTable(table, id, bins, numeric));
        }
        boolean years = columns.names(numeric).stream().allMatch(BinLabels::isYears);
        return splits && (years || id.isEmpty())
                ? Optional.of(new BinnedTable(table, id, bins, numeric))
                : Optional.empty();
    }
}
