package org.huberot.io.table;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.huberot.api.InvalidInputException;
import org.huberot.api.LineMeasure;
import org.huberot.io.ReadOptions;
import org.huberot.io.ReadOptions.Layout;
import org.huberot.io.cell.BinLabels;
import org.huberot.io.source.Collected;
import org.huberot.io.source.IdleOptions;

/** Tables whose values are the labels of a space: across the header, or down a column. */
final class CategoryTable {
    private CategoryTable() {}

    static void read(Table table, boolean alone, boolean splits) throws IOException {
        IdleOptions.forbid(
                table.options,
                List.of(
                        ReadOptions.POSITIONS,
                        ReadOptions.WITHIN_BINS,
                        ReadOptions.LEVEL,
                        ReadOptions.LOWER,
                        ReadOptions.UPPER),
                "a space of labels");
        Columns columns = table.columns;
        Map<String, Integer> labels = table.collected.categories;
        Optional<Layout> layout = table.options.find(ReadOptions.LAYOUT);
        if (layout.filter(List.of(Layout.COLUMNS, Layout.ROWS, Layout.QUANTILES)::contains)
                .isPresent()) {
            throw new InvalidInputException(
                    "labels are read from a long or wide table, or down the first column; leave out `--layout`");
        }
        int[] named = LongTable.namedValues(table);
        boolean across = layout.map(Layout.WIDE::equals)
                .orElse(!table.options.has(ReadOptions.VALUE.name())
                        && columns.haveNames()
                        && columns.names(columns.numeric()).stream()
                                        .filter(labels::containsKey)
                                        .count()
                                > 1);
        if (across) {
            readAcross(table, labels);
            return;
        }
        int[] candidates = table.options.has(ReadOptions.VALUE.name()) || named.length == 1
                ? named
                : IntStream.range(0, columns.count())
                        .filter(column -> !columns.isReserved(column)
                                && !Columns.contains(table.id().columns(), column)
                                && !columns.name(column).equalsIgnoreCase("mass"))
                        .filter(column -> columns.mostly(column, cell -> labels.containsKey(Collected.canonical(cell))))
                        .toArray();
        if (candidates.length != 1) {
            throw new InvalidInputException("cannot tell which column holds the labels of the space, such as '"
                    + labels.keySet().iterator().next() + "'; give `--value COLUMN`");
        }
        boolean byColumn = layout.map(Layout.HISTOGRAMS::equals)
                .orElse(splits
                        && table.id().isEmpty()
                        && columns.textual(candidates).length == 0
                        && columns.numeric(candidates).length > 1
                        && columns.areDistinct(candidates));
        new BinnedLayout(table, byColumn, splits).stated(candidates).read(alone);
    }

    private static void readAcross(Table table, Map<String, Integer> labels) throws IOException {
        List<String> numeric = table.columns.names(table.columns.numeric());
        WideTable wide = new WideTable(
                table,
                name -> labels.containsKey(name) || numeric.contains(name),
                name -> !labels.containsKey(name) && BinLabels.isPlaceless(name));
        double[] points = table.columns.names(wide.bins).stream()
                .mapToDouble(name -> point(table, name))
                .toArray();
        wide.read(true, (row, label, cells, weight) -> {
            double[] masses = IntStream.range(0, points.length)
                    .mapToDouble(k -> Double.isNaN(cells[k]) ? 0 : table.mass(row, wide.bins[k], cells[k]))
                    .toArray();
            double total = Arrays.stream(masses).sum();
            table.collected.total(total);
            table.collected.add(label, total > 0 ? LineMeasure.fromHistogram(points, masses) : null, weight);
        });
        wide.describe("wide table", points.length + " labels " + wide.span());
    }

    /** The position of a label in its space. */
    static int point(Table table, String label) {
        Map<String, Integer> labels = table.collected.categories;
        Integer point = labels.get(Collected.canonical(label));
        if (point == null) {
            throw new InvalidInputException(
                    "the space lacks the label '" + label + "'; add it to the distances or edges, which have "
                            + labels.keySet().stream().limit(12).collect(Collectors.joining(", "))
                            + (labels.size() > 12 ? ", ..." : ""));
        }
        return point;
    }
}
