package org.huberot.io.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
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
    final List<String> labels = new ArrayList<>();
    private final Scan scan;
    private final Column first;
    private final Column last;
    private final Map<String, Integer> numbers = new HashMap<>();
    private final List<Bin> edges = new ArrayList<>();
    private final Set<String> placeless = new LinkedHashSet<>();

    BinColumn(Scan scan) {
        this.scan = scan;
        first = scan.plan.place().get(0);
        last = scan.plan.place().get(scan.plan.hasEdges() ? 1 : 0);
    }

    /** The number of a row's bin; negative if the bin is missing or has no place on the line. */
    int of(Row row, String id) {
        String label = scan.plan.hasEdges() ? first.cell(row) + " to " + last.cell(row) : first.cell(row);
        Integer known = numbers.get(label);
        if (known != null) {
            return known;
        }
        boolean category = scan.words.isName(label);
        if (!category && Numbers.isMissing(first.cell(row)) && Numbers.isMissing(last.cell(row))) {
            scan.missing(row, first, id);
            return -1;
        }
        if (!category && BinLabels.isPlaceless(first.cell(row))) {
            placeless.add(first.cell(row));
            numbers.put(label, -1);
            return -1;
        }
        if (scan.plan.hasEdges()) {
            edges.add(between(row));
        } else if (!scan.words.mayBeBin(label)) {
            String where = Mentions.word(first.reference() + "!=" + Items.join(List.of(label)));
            String remedy = "write it as one, such as 80+, or if it has no place on the line, leave it out with";
            throw row.problem(first, scan.words.complaint(label, remedy + " `--where " + where + "`"));
        }
        numbers.put(label, labels.size());
        labels.add(label);
        return labels.size() - 1;
    }

    /** On a circle, a bin that falls runs on through the turn. */
    private Bin between(Row row) {
        double from = edge(row, first, Double.NEGATIVE_INFINITY);
        double to = edge(row, last, Double.POSITIVE_INFINITY);
        OptionalDouble period = scan.collected.space.period();
        if ((from > to && period.isEmpty()) || (Double.isInfinite(from) && Double.isInfinite(to))) {
            String ends = first.cell(row) + " to " + last.cell(row);
            throw row.problem(last, "a bin cannot run from " + ends + "; check `--lower` and `--upper`");
        }
        return Bin.between(from, from > to ? to + period.orElse(0) : to);
    }

    /** An edge that is missing leaves the bin open. */
    private double edge(Row row, Column column, double open) {
        String cell = column.cell(row);
        if (Numbers.isMissing(cell) || cell.equals("+")) {
            return open;
        }
        return Numbers.isInfinity(cell) ? column.number(row) : scan.cells.read(row, column);
    }

    /** The bins in the order of their numbers. */
    List<Bin> bins() {
        scan.warn(Tally.of(placeless), "left out the rows of %s with no place on the line", "bin");
        if (edges.isEmpty()) {
            return scan.words.read(labels, scan.cells);
        }
        scan.collected.clocks.add(List.of());
        return edges;
    }

    @Override
    public String toString() {
        return scan.plan.hasEdges() ? first + " to " + last : first.toString();
    }
}
