package org.huberot.experiments.study;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.huberot.api.Context;
import org.huberot.api.Parameters;
import org.huberot.experiments.design.Method;
import org.huberot.experiments.design.Outcome;

/** Gathers the outcomes of one cell, in task order. A fit that was cut short counts too, since leaving it out would flatter its estimator. */
final class CellTally {
    private record Key(String series, String metric, String at) {}

    final Task first;
    private final boolean swept;
    private final Baselines baselines;
    private final Map<Key, Moments> moments = new LinkedHashMap<>();
    private final Map<Key, SquaredErrors> errors = new LinkedHashMap<>();
    private final Map<Key, Double> replicate = new LinkedHashMap<>();
    private final Map<Key, DoubleStream.Builder> scores = new LinkedHashMap<>();
    /** The series whose fit in the open replicate did not converge. */
    private final Set<String> cutShort = new HashSet<>();

    private String reference = "";

    CellTally(Task first, Baselines baselines) {
        this.baselines = baselines;
        this.first = first;
        swept = !first.design().sweptValues.isEmpty();
    }

    void add(Task task, Outcome outcome) {
        for (Outcome.Fitted fit : outcome.fits()) {
            if (reference.isEmpty() && task.method().label().equals(task.design().reference)) {
                reference = fit.series();
            }
            fit.cutoff()
                    .ifPresent(cutoff -> replicate.put(new Key(fit.series(), Parameters.CUTOFF.name(), ""), cutoff));
            if (!fit.converged()) {
                cutShort.add(fit.series());
            }
            for (Outcome.Measurement measurement : fit.measurements()) {
                Key key = new Key(fit.series(), measurement.metric(), measurement.at());
                double value = measurement.value();
                // The rows of a table are worth summing up only if there is more than one table to compare.
                if (key.at().isEmpty() || swept || ResultCell.belongs(key.metric(), task.design().repeatedAnalyses)) {
                    replicate.put(key, value);
                }
                if (task.design().objectives.containsKey(key.metric())) {
                    replicate.put(
                            new Key(fit.series(), key.metric() + Baselines.EXCESS, ""),
                            baselines.excess(task, key.metric(), value));
                }
                Optional.ofNullable(fit.compared().get(key.metric()))
                        .ifPresent(center -> errors.computeIfAbsent(key, unused -> new SquaredErrors())
                                .add(task.replicate(), value, center));
            }
        }
        List<Method> methods = task.design().methods;
        if (task.method().equals(methods.get(methods.size() - 1))) {
            closeReplicate();
        }
    }

    private void closeReplicate() {
        replicate.forEach((key, value) -> {
            double paired = key.series().equals(reference)
                    ? Double.NaN
                    : replicate.getOrDefault(new Key(reference, key.metric(), key.at()), Double.NaN);
            moments.computeIfAbsent(key, unused -> new Moments()).add(value, paired, cutShort.contains(key.series()));
            if (first.design().metricLabels.contains(key.metric()) && Double.isFinite(value)) {
                scores.computeIfAbsent(key, unused -> DoubleStream.builder()).add(value);
            }
        });
        replicate.clear();
        cutShort.clear();
    }

    ResultCell finish(List<String> sweptKeys, Context context) {
        List<Statistic> statistics = new ArrayList<>();
        moments.forEach((key, each) -> {
            Statistic whole = each.statistic(
                    key.metric(),
                    key.at(),
                    key.series(),
                    ResultCell.belongs(key.metric(), first.design().metricLabels) ? first.design().replicates : 0);
            statistics.add(whole);
            SquaredErrors own = errors.get(key);
            SquaredErrors ofReference = errors.get(new Key(reference, key.metric(), key.at()));
            if (own != null) {
                statistics.addAll(own.split(whole, context));
            }
            if (own != null && ofReference != null) {
                statistics.add(own.efficiency(whole, ofReference));
            }
        });
        Map<String, List<Statistic>> byMetric = statistics.stream()
                .collect(Collectors.groupingBy(Statistic::title, LinkedHashMap::new, Collectors.toList()));
        Map<String, Map<String, Spread>> spreads = new LinkedHashMap<>();
        scores.forEach((key, values) -> spreads.computeIfAbsent(key.metric(), unused -> new LinkedHashMap<>())
                .put(key.series(), Spread.of(values.build().toArray())));
        return new ResultCell(
                first,
                sweptKeys,
                reference,
                byMetric.values().stream().flatMap(List::stream).toList(),
                spreads);
    }
}
