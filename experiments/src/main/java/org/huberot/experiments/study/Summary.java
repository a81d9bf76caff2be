package org.huberot.experiments.study;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.hipparchus.stat.descriptive.StreamingStatistics;
import org.huberot.api.Findings;
import org.huberot.api.Parameters;
import org.huberot.api.Settings;
import org.huberot.experiments.Json;
import org.huberot.experiments.design.Method;
import org.huberot.experiments.design.Outcome;

/**
 * Means, spreads and paired differences over the replicates, gathered from outcomes in task order.
 *
 * <p>Only converged fits count. Its memory grows with the cells of the sweep and the groups, not with the replicates.
 */
public final class Summary {
    private static final int MOST_PROBLEMS_NAMED = 20;

    /** One metric of one series in one cell. */
    private static final class Entry {
        final StreamingStatistics values = new StreamingStatistics();
        final StreamingStatistics differences = new StreamingStatistics();
        double first = Double.NaN;
        long referenceLower;
    }

    private record Key(String series, String metric) {}

    /** The results for one point of the sweep and one group. */
    public static final class Cell {
        private final Task first;
        private final String title;
        private final Map<Key, Entry> entries = new LinkedHashMap<>();
        private String reference = "";

        private Cell(Task first, String title) {
            this.first = first;
            this.title = title;
        }

        /** The sweep's values and the group; empty if there are neither. */
        public String title() {
            return title;
        }

        public List<String> sweptValues() {
            return first.design().sweptValues;
        }

        public String reference() {
            return reference;
        }

        public int replicates() {
            return first.design().replicates;
        }

        /** One row for each series, with the first replicate's value of each metric. */
        public Findings.Table firstReplicate() {
            List<String> metrics = entries.keySet().stream()
                    .map(Key::metric)
                    .filter(metric -> !metric.contains(".") || isOwn(metric))
                    .distinct()
                    .toList();
            return new Findings.Table(
                    Stream.concat(Stream.of("estimator"), metrics.stream()).toList(),
                    entries.keySet().stream()
                            .map(Key::series)
                            .distinct()
                            .map(series -> Stream.concat(
                                            Stream.<Object>of(series),
                                            metrics.stream()
                                                    .map(metric -> cell(
                                                            Optional.ofNullable(entries.get(new Key(series, metric)))
                                                                    .map(entry -> entry.first)
                                                                    .orElse(Double.NaN))))
                                    .toList())
                            .toList());
        }

        /** One row for each metric and series. A difference is the series minus the reference. */
        public Findings.Table overReplicates() {
            List<String> order =
                    entries.keySet().stream().map(Key::metric).distinct().toList();
            return new Findings.Table(
                    List.of(
                            "metric",
                            "estimator",
                            "n",
                            "mean",
                            "sd",
                            "standardError",
                            "difference",
                            "differenceError",
                            "referenceLower"),
                    entries.entrySet().stream()
                            .sorted(Comparator.comparingInt(
                                    entry -> order.indexOf(entry.getKey().metric())))
                            .map(each -> {
                                Entry entry = each.getValue();
                                return List.of(
                                        each.getKey().metric(),
                                        each.getKey().series(),
                                        entry.values.getN(),
                                        cell(entry.values.getMean()),
                                        cell(deviation(entry.values)),
                                        cell(error(entry.values)),
                                        cell(entry.differences.getMean()),
                                        cell(error(entry.differences)),
                                        cell((double) entry.referenceLower / (double) entry.differences.getN()));
                            })
                            .toList());
        }

        /** The rows of {@link #overReplicates} for the config's metrics, without the numbers of analyses. */
        public Findings.Table comparison() {
            Findings.Table all = overReplicates();
            return new Findings.Table(
                    all.columns(),
                    all.rows().stream().filter(row -> isOwn(row.get(0))).toList());
        }

        private boolean isOwn(Object metric) {
            return first.design().metricLabels.contains(metric.toString());
        }

        private static double deviation(StreamingStatistics statistics) {
            return statistics.getN() < 2 ? Double.NaN : statistics.getStandardDeviation();
        }

        private static double error(StreamingStatistics statistics) {
            return deviation(statistics) / Math.sqrt((double) statistics.getN());
        }

        private static Object cell(double value) {
            return Double.isNaN(value) ? Findings.UNDEFINED : value;
        }
    }

    private final List<String> sweptKeys;
    private final List<Cell> cells = new ArrayList<>();
    private final Map<Key, Double> replicate = new LinkedHashMap<>();
    private final Map<String, Long> notes = new LinkedHashMap<>();
    private final List<String> problems = new ArrayList<>();
    private int tasks;
    private int failed;
    private int unconverged;
    private boolean sawBug;

    Summary(List<String> sweptKeys) {
        this.sweptKeys = sweptKeys;
    }

    void add(Task task, Outcome outcome) {
        if (cells.isEmpty() || !cells.get(cells.size() - 1).first.sharesCell(task)) {
            cells.add(new Cell(task, task.cell(sweptKeys)));
        }
        Cell cell = cells.get(cells.size() - 1);
        count(task, outcome);
        for (Outcome.Fitted fit : outcome.fits()) {
            if (cell.reference.isEmpty() && task.method().label().equals(task.design().reference)) {
                cell.reference = fit.series();
            }
            fit.notes().forEach(note -> notes.merge(note, 1L, Long::sum));
            Settings.of(fit.settings())
                    .findCutoff()
                    .ifPresent(cutoff -> replicate.put(
                            new Key(fit.series(), Parameters.CUTOFF.name()), fit.converged() ? cutoff : Double.NaN));
            fit.measurements().stream()
                    .filter(measurement -> measurement.at().isEmpty())
                    .forEach(measurement -> replicate.put(
                            new Key(fit.series(), measurement.metric()),
                            fit.converged() ? measurement.value() : Double.NaN));
        }
        List<Method> methods = task.design().methods;
        if (task.method().equals(methods.get(methods.size() - 1))) {
            close(cell, task.replicate());
        }
    }

    private void count(Task task, Outcome outcome) {
        tasks++;
        failed += outcome.failed() ? 1 : 0;
        unconverged += outcome.converged() ? 0 : 1;
        sawBug |= outcome.error().startsWith(Outcome.BUG);
        if ((outcome.failed() || !outcome.converged()) && problems.size() < MOST_PROBLEMS_NAMED) {
            problems.add(task.describe(sweptKeys) + ": " + (outcome.failed() ? outcome.error() : "did not converge"));
        }
    }

    private void close(Cell cell, int index) {
        replicate.forEach((key, value) -> {
            Entry entry = cell.entries.computeIfAbsent(key, unused -> new Entry());
            entry.first = index == 0 ? value : entry.first;
            if (Double.isFinite(value)) {
                entry.values.addValue(value);
                double difference = value - replicate.getOrDefault(new Key(cell.reference, key.metric()), Double.NaN);
                if (!key.series().equals(cell.reference) && Double.isFinite(difference)) {
                    entry.differences.addValue(difference);
                    entry.referenceLower += difference > 0 ? 1 : 0;
                }
            }
        });
        replicate.clear();
    }

    public List<Cell> cells() {
        return cells;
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
        return tasks
                + (tasks == 1 ? " task: " : " tasks: ")
                + (failed + unconverged == 0
                        ? "all converged."
                        : failed + " failed and " + unconverged
                                + " did not converge; those are left out of the tables.");
    }

    public Json json() {
        return new Json()
                .put("formatVersion", Provenance.FORMAT)
                .put("tasks", tasks)
                .put("failed", failed)
                .put("unconverged", unconverged)
                .put("problems", problems)
                .put("notes", notes())
                .put(
                        "cells",
                        cells.stream()
                                .map(cell -> {
                                    Json sweep = new Json();
                                    IntStream.range(0, sweptKeys.size())
                                            .forEach(k -> sweep.put(
                                                    sweptKeys.get(k),
                                                    cell.sweptValues().get(k)));
                                    Findings.Table table = cell.overReplicates();
                                    return new Json()
                                            .put("sweep", sweep)
                                            .put("group", cell.first.group())
                                            .put("reference", cell.reference)
                                            .put(
                                                    "statistics",
                                                    table.rows().stream()
                                                            .map(row -> {
                                                                Json fields = new Json();
                                                                IntStream.range(0, row.size())
                                                                        .forEach(k -> fields.put(
                                                                                table.columns()
                                                                                        .get(k),
                                                                                row.get(k)));
                                                                return fields;
                                                            })
                                                            .toList());
                                })
                                .toList());
    }
}
