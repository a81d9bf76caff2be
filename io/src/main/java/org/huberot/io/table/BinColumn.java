package org.huberot.io.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.huberot.api.Mentions;
import org.huberot.io.cell.Bin;
import org.huberot.io.cell.BinLabels;
import org.huberot.io.cell.Numbers;
import org.huberot.io.rows.Row;
import org.huberot.io.source.Items;
import org.huberot.io.source.Tally;

/** The bins that run down a table, as labels in one column or as edges in two. Each is numbered when it is first met. */
final class BinColumn {
    private static final List<String> EDGE_NAMES =
            List.of("lower upper", "from to", "left right", "lo hi", "lb ub", "start end", "min max");

    final int[] columns;
    final List<String> labels = new ArrayList<>();
    private final Table table;
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<Bin> edges = new ArrayList<>();
    private final Set<String> placeless = new LinkedHashSet<>();

    BinColumn(Table table, int... columns) {
        this.table = table;
        this.columns = columns;
    }

    /** Two numeric columns with names such as lower and upper, or age_from and age_to; else none. */
    static int[] namedEdges(Columns columns, boolean mayFall) {
        for (String pair : EDGE_NAMES) {
            String[] words = pair.split(" ", -1);
            for (int lower : columns.numeric()) {
                String name = columns.name(lower).toLowerCase(Locale.ROOT);
                String other = name.replaceFirst("(?<!\\p{L})" + words[0] + "(?!\\p{L})", words[1]);
                int upper = other.equals(name) ? Columns.NONE : columns.named(other);
                if (upper != Columns.NONE
                        && (mayFall
                                || columns.all()
                                        .all(row -> !(Numbers.either(row.cell(lower))
                                                > Numbers.either(row.cell(upper)))))) {
                    return new int[] {lower, upper};
                }
            }
        }
        return new int[0];
    }

    /** The number of a row's bin; negative if the bin is missing or has no place on the line. */
    int of(Row row, String id) {
        String label =
                columns.length == 1 ? row.cell(columns[0]) : row.cell(columns[0]) + " to " + row.cell(columns[1]);
        Integer known = numbers.get(label);
        if (known != null) {
            return known;
        }
        boolean category = table.words.isName(label);
        if (!category && Arrays.stream(columns).allMatch(column -> Numbers.isMissing(row.cell(column)))) {
            table.missing(row, columns[0], id);
            return -1;
        }
        if (!category && BinLabels.isPlaceless(row.cell(columns[0]))) {
            placeless.add(row.cell(columns[0]));
            numbers.put(label, -1);
            return -1;
        }
        if (columns.length == 2) {
            edges.add(between(row));
        } else if (!table.words.mayBeBin(label)) {
            throw table.problem(
                    row,
                    columns[0],
                    table.words.complaint(
                            label,
                            "write it as one, such as 80+, or if it has no place on the line, leave it out with `--where "
                                    + Mentions.word(
                                            table.columns.reference(columns[0]) + "!=" + Items.join(List.of(label)))
                                    + "`"));
        }
        labels.add(label);
        numbers.put(label, labels.size() - 1);
        return labels.size() - 1;
    }

    private Bin between(Row row) {
        double from = edge(row, columns[0], Double.NEGATIVE_INFINITY);
        double to = edge(row, columns[1], Double.POSITIVE_INFINITY);
        if ((from > to && table.collected.space.period().isEmpty())
                || (Double.isInfinite(from) && Double.isInfinite(to))) {
            throw table.problem(
                    row,
                    columns[1],
                    "a bin cannot run from " + row.cell(columns[0]) + " to " + row.cell(columns[1])
                            + "; check `--lower` and `--upper`");
        }
        return Bin.between(from, to);
    }

    /** An edge that is missing leaves the bin open. */
    private double edge(Row row, int column, double open) {
        String cell = row.cell(column);
        if (Numbers.isMissing(cell) || cell.equals("+")) {
            return open;
        }
        return cell.matches("(?i)[-+]?inf(inity)?") ? Numbers.either(cell) : table.cells.read(row, column, columns);
    }

    /** The bins in the order of their numbers. The numeric columns may have to settle the decimal mark. */
    List<Bin> bins(int[] numeric) {
        Tally leftOut = new Tally();
        placeless.forEach(label -> leftOut.add(() -> label));
        table.warn(leftOut, "left out the rows of %s with no place on the line", "bin");
        if (edges.isEmpty()) {
            return table.words.read(table, labels, numeric);
        }
        table.collected.clock(List.of());
        double period = table.collected.space.period().orElse(0);
        return edges.stream()
                .map(bin -> bin.from() > bin.to() ? Bin.between(bin.from(), bin.to() + period) : bin)
                .toList();
    }

    @Override
    public String toString() {
        return "'" + String.join("' to '", table.columns.names(columns)) + "'";
    }
}
