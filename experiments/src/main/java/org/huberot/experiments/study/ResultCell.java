package org.huberot.experiments.study;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.DataSource;
import org.huberot.api.Findings;
import org.huberot.experiments.Json;

/** The results for one scenario, one point of the sweep and one group. */
public final class ResultCell {
    private final Task first;
    private final List<String> sweptKeys;
    private final String reference;
    private final List<Statistic> statistics;
    private final Map<String, Map<String, Double>> firstValues;

    ResultCell(
            Task first,
            List<String> sweptKeys,
            String reference,
            List<Statistic> statistics,
            Map<String, Map<String, Double>> firstValues) {
        this.first = first;
        this.sweptKeys = sweptKeys;
        this.reference = reference;
        this.statistics = statistics;
        this.firstValues = firstValues;
    }

    /** Whether a quantity is that of one of some labels, or a part of it. */
    static boolean belongs(String metric, Set<String> labels) {
        return labels.stream().anyMatch(label -> metric.equals(label) || metric.startsWith(label + "."));
    }

    /** The sweep's values and the group; empty if there are neither. */
    public String title() {
        return first.cell(sweptKeys);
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

    public Optional<Integer> trainingSize() {
        return first.design().sampler.trainingSize();
    }

    public Optional<DataSource.Truth> truth() {
        return first.design().truth();
    }

    /** The labels of the config's metrics. */
    public Set<String> metrics() {
        return first.design().metricLabels;
    }

    /** Whether a quantity comes from one of the config's metrics, and not from an analysis or the cutoff. */
    public boolean isMetric(String quantity) {
        return belongs(quantity, metrics());
    }

    public List<Statistic> statistics() {
        return statistics;
    }

    /** One row for each series, with the first replicate's value of each metric. */
    public Findings.Table firstReplicate() {
        List<String> metrics = firstValues.values().stream()
                .flatMap(values -> values.keySet().stream())
                .filter(metric -> !metric.contains(".") || isMetric(metric))
                .distinct()
                .toList();
        List<List<Object>> rows = new ArrayList<>();
        firstValues.forEach((series, values) -> rows.add(Stream.concat(
                        Stream.<Object>of(series),
                        metrics.stream().map(metric -> Statistic.cell(values.getOrDefault(metric, Double.NaN))))
                .toList()));
        return new Findings.Table(
                Stream.concat(Stream.of("estimator"), metrics.stream()).toList(), rows);
    }

    /** One row for each metric and series. A difference is the series minus the reference. */
    public Findings.Table comparison() {
        return table(each -> isMetric(each.metric()));
    }

    /** The same for the analyses that ran in every replicate. */
    public Findings.Table repeatedAnalyses() {
        return table(each -> !isMetric(each.metric()) && belongs(each.metric(), first.design().repeatedAnalyses));
    }

    private Findings.Table table(Predicate<Statistic> wanted) {
        return new Findings.Table(
                Statistic.COLUMNS,
                statistics.stream()
                        .filter(wanted)
                        .map(each -> each.row(each.title()))
                        .toList());
    }

    Json json() {
        Json sweep = new Json();
        IntStream.range(0, sweptKeys.size())
                .forEach(k -> sweep.put(sweptKeys.get(k), sweptValues().get(k)));
        Json json = new Json().put("sweep", sweep).put("group", first.group()).put("reference", reference);
        truth().ifPresent(truth ->
                json.put("truth", new Json().put("method", truth.method()).put("error", truth.error())));
        Map<Boolean, List<Json>> byKind = statistics.stream()
                .collect(Collectors.partitioningBy(
                        each -> each.at().isEmpty(), Collectors.mapping(Statistic::json, Collectors.toList())));
        return json.put("statistics", byKind.getOrDefault(true, List.of()))
                .put("tableRows", byKind.getOrDefault(false, List.of()));
    }
}
