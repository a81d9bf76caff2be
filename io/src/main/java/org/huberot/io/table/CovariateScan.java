package org.huberot.io.table;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.huberot.api.InvalidInputException;
import org.huberot.io.ReadOptions;
import org.huberot.io.cell.Numbers;
import org.huberot.io.rows.Row;
import org.huberot.io.source.Collected;
import org.huberot.io.source.Collected.Entry;
import org.huberot.io.source.Collected.Label;
import org.huberot.io.source.LabelKeys;
import org.huberot.io.source.Tally;

/** Notes the covariates of each distribution while its rows go by, and hands them to the distributions once those are built. */
final class CovariateScan {
    private final Table table;
    private final Plan plan;
    private final Columns columns;

    /** For each distribution and covariate, the first row that has it. */
    private final List<Row[]> found = new ArrayList<>();

    /** The places of an id in that list. It has several only if each row is a distribution. */
    private final Map<Label, List<Integer>> places = new LinkedHashMap<>();

    private final Map<Column, Map<Label, String>> varying = new LinkedHashMap<>();

    CovariateScan(Table table, Plan plan) {
        this.table = table;
        this.plan = plan;
        columns = table.frame.covariates;
    }

    void note(Row row, Label label) {
        if (columns.isEmpty()) {
            return;
        }
        List<Integer> own = places.computeIfAbsent(label, unused -> new ArrayList<>());
        if (own.isEmpty() || plan.shape().isAcross()) {
            own.add(found.size());
            found.add(Collections.nCopies(columns.size(), row).toArray(Row[]::new));
        }
        Row[] first = found.get(own.get(own.size() - 1));
        for (int k = 0; k < first.length; k++) {
            Column column = columns.get(k);
            Row earlier = first[k];
            if (column.cell(earlier).equals(column.cell(row))) {
                continue;
            }
            String was = column.label(earlier);
            String is = column.label(row);
            if (Numbers.isMissing(was)) {
                first[k] = row;
            } else if (!Numbers.isMissing(is) && !LabelKeys.of(was).equals(LabelKeys.of(is))) {
                varying.computeIfAbsent(column, unused -> new LinkedHashMap<>())
                        .computeIfAbsent(
                                label,
                                unused -> "'" + was + "' in row " + earlier.number() + " and '" + is + "' in row "
                                        + row.number());
            }
        }
    }

    /** Gives their covariates to the distributions from this position on. */
    void attach(int from) {
        if (columns.isEmpty()) {
            return;
        }
        varying.forEach(this::refuse);
        CovariateCells spelling = new CovariateCells(table);
        Map<String, List<String>> cells = new LinkedHashMap<>();
        for (int k = 0; k < columns.size(); k++) {
            int at = k;
            cells.put(
                    columns.get(k).reference(),
                    spelling.of(
                            columns.get(k), found.stream().map(rows -> rows[at]).toList()));
        }
        spelling.report();

        Map<String, Deque<Integer>> byId = new HashMap<>();
        places.forEach((label, own) -> byId.put(Collected.shown(label.id()), new ArrayDeque<>(own)));
        List<Entry> entries = table.collected.entries;
        for (int position = from; position < entries.size(); position++) {
            Deque<Integer> own = placesOf(entries.get(position).id(), byId);
            int place = own.size() > 1 ? own.remove() : own.element();
            Map<String, String> covariates = new LinkedHashMap<>();
            cells.forEach((name, column) -> covariates.put(name, column.get(place)));
            entries.set(position, entries.get(position).with(covariates));
        }
    }

    /** A builder may have added the name of a column or of the file to the id of the rows. */
    private static Deque<Integer> placesOf(String id, Map<String, Deque<Integer>> byId) {
        String own = id;
        while (!own.isEmpty() && !byId.containsKey(own)) {
            own = own.substring(0, Math.max(0, own.lastIndexOf(" / ")));
        }
        return Objects.requireNonNull(byId.get(own));
    }

    private void refuse(Column column, Map<Label, String> cases) {
        Tally tally = new Tally();
        cases.forEach((label, cells) -> tally.add(
                () -> (label.id().isEmpty() ? "it" : "'" + Collected.shown(label.id()) + "'") + " has " + cells));
        boolean splits = plan.shape().heeds(ReadOptions.ID) && (plan.cells().size() < 2);
        Columns all = Columns.of(varying.keySet().stream());
        Columns joined = plan.id().without(all).and(all);
        // An id that leaves one observation to each distribution is of no use.
        Survey rows = table.frame.all();
        boolean single = plan.shape() == Shape.OBSERVATIONS && !plan.hasLists() && rows.isUnique(joined);
        String finer = (single && !rows.isUnique(columns) ? columns : joined).argument();
        throw new InvalidInputException(tally.warning("the covariate " + column + " varies within %s", "distribution")
                + ". A distribution has one value of it, so "
                + (splits
                        ? "correct the cells, or give `--id " + finer + "` if each value has a distribution of its own"
                        : "give the covariates in a second table with `--covariate-table FILE`"));
    }
}
