package org.huberot.experiments.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.huberot.api.Context;
import org.huberot.api.Findings;
import org.huberot.experiments.Json;
import org.huberot.experiments.design.Outcome;
import org.jspecify.annotations.Nullable;

/**
 * The results of all cells and how the tasks ended, gathered from outcomes in task order.
 *
 * <p>Its memory grows with the cells. It holds something of each replicate for only one cell at a time.
 */
public final class Summary {
    private static final int MOST_PROBLEMS_NAMED = 20;

    private final List<String> sweptKeys;
    private final Baselines baselines;
    private final Context context;
    private @Nullable CellTally open;
    private final List<ResultCell> cells = new ArrayList<>();

    private final Map<String, Long> notes = new LinkedHashMap<>();
    private final Computations computations = new Computations();
    private final List<String> problems = new ArrayList<>();
    private int tasks;
    private int failed;
    private int keptFits;
    private int unconverged;
    private boolean sawBug;

    Summary(List<String> sweptKeys, Baselines baselines, Context context) {
        this.baselines = baselines;
        this.context = context;
        this.sweptKeys = sweptKeys;
    }

    void add(Task task, Outcome outcome) {
        if (open == null || !open.first.sharesCell(task)) {
            close();
            open = new CellTally(task, baselines);
        }
        open.add(task, outcome);
        count(task, outcome);
        outcome.fits().forEach(computations::add);
        outcome.fits().forEach(fit -> fit.notes().forEach(note -> notes.merge(note, 1L, Long::sum)));
    }

    private void count(Task task, Outcome outcome) {
        tasks++;
        failed += outcome.failed() ? 1 : 0;
        keptFits += outcome.failed() && !outcome.fits().isEmpty() ? 1 : 0;
        unconverged += outcome.converged() ? 0 : 1;
        sawBug |= outcome.error().contains(Outcome.BUG);
        if ((outcome.failed() || !outcome.converged()) && problems.size() < MOST_PROBLEMS_NAMED) {
            problems.add(task.describe(sweptKeys) + ": " + (outcome.failed() ? outcome.error() : "did not converge"));
        }
    }

    /** Ends the cell whose outcomes were added last. */
    void close() {
        if (open != null) {
            cells.add(open.finish(sweptKeys, context));
        }
        open = null;
    }

    /** The lines along the sweep; none if there are groups, whose cells cannot be joined. */
    public List<SweepLine> lines() {
        boolean grouped = cells.stream().map(ResultCell::sweptValues).distinct().count() < cells.size();
        return grouped ? List.of() : SweepLine.of(sweptKeys, cells);
    }

    /** The slopes of all lines. */
    private Findings.Table slopes() {
        return new Findings.Table(
                List.of("along", "held", "metric", "estimator", "slope", "standardError"),
                lines().stream()
                        .flatMap(line -> line.slopes().stream()
                                .map(slope -> List.of(
                                        line.key(),
                                        line.held(),
                                        slope.metric(),
                                        slope.series(),
                                        Statistic.cell(slope.slope()),
                                        Statistic.cell(slope.standardError()))))
                        .toList());
    }

    /** The estimator, cost, solver and range of ε behind each series, over all cells. */
    public Findings.Table computations() {
        return computations.table();
    }

    public List<ResultCell> cells() {
        return cells;
    }

    /** The cells with the values of each numeric key rising, and all else in the config's order. */
    public List<ResultCell> inOrder() {
        List<ResultCell> sorted = new ArrayList<>(cells);
        // The sort is stable, so the key that is sorted last decides first.
        for (int k = sweptKeys.size() - 1; k >= 0; k--) {
            int key = k;
            List<String> values = cells.stream()
                    .map(cell -> cell.sweptValues().get(key))
                    .distinct()
                    .toList();
            Map<String, Double> ranks = new HashMap<>();
            boolean numeric = values.stream().allMatch(SweepLine::isNumber);
            values.forEach(value -> ranks.put(value, numeric ? Double.parseDouble(value) : ranks.size()));
            sorted.sort(Comparator.comparingDouble(
                    cell -> ranks.getOrDefault(cell.sweptValues().get(key), 0.0)));
        }
        return sorted;
    }

    public List<String> sweptKeys() {
        return sweptKeys;
    }

    public int failed() {
        return failed;
    }

    public int unconverged() {
        return unconverged;
    }

    /** Whether a task failed for a reason other than its input. */
    public boolean sawBug() {
        return sawBug;
    }

    /** The first few tasks that failed or did not converge, with the reason. */
    public List<String> problems() {
        return problems;
    }

    /** The notes of the fits, each with how often it came up. */
    public List<String> notes() {
        return notes.entrySet().stream()
                .map(note ->
                        "In " + note.getValue() + (note.getValue() == 1 ? " fit: " : " fits: ") + note.getKey() + ".")
                .toList();
    }

    /** One sentence on how the tasks ended. */
    public String verdict() {
        String count = tasks + (tasks == 1 ? " task: " : " tasks: ");
        if (failed + unconverged == 0) {
            return count + "all converged.";
        }
        return count + failed + " failed and " + unconverged + " did not converge."
                + (failed == keptFits ? "" : " Failed tasks are left out of the tables.")
                + (keptFits == 0
                        ? ""
                        : " In " + keptFits
                                + " only a metric or an analysis failed, so the fit and its other values are kept.")
                + (unconverged == 0 ? "" : " Fits that did not converge count, and are marked as cut short.");
    }

    public Json json() {
        return new Json()
                .put("formatVersion", Provenance.FORMAT)
                .put("tasks", tasks)
                .put("failed", failed)
                .put("unconverged", unconverged)
                .putMessages("problems", problems)
                .putMessages("notes", notes())
                .put("cells", cells.stream().map(ResultCell::json).toList())
                .put("fits", objects(computations()))
                .put("slopes", objects(slopes()));
    }

    private static List<Json> objects(Findings.Table table) {
        return table.rows().stream()
                .map(row -> {
                    Json fields = new Json();
                    IntStream.range(0, row.size())
                            .forEach(k -> fields.put(table.columns().get(k), row.get(k)));
                    return fields;
                })
                .toList();
    }
}
