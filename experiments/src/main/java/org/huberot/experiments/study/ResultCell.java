package org.huberot.experiments.study;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.huberot.api.DataSource;
import org.huberot.api.Parameters;
import org.huberot.experiments.Json;
import org.huberot.experiments.design.Design;
import org.huberot.experiments.design.Method;

/** The results for one scenario, one point of the sweep and one group. */
public final class ResultCell {
    private final Task first;
    private final List<String> sweptKeys;
    private final String reference;
    private final List<Statistic> statistics;
    private final Map<String, Map<String, Spread>> spreads;

    ResultCell(
            Task first,
            List<String> sweptKeys,
            String reference,
            List<Statistic> statistics,
            Map<String, Map<String, Spread>> spreads) {
        this.first = first;
        this.sweptKeys = sweptKeys;
        this.reference = reference;
        this.statistics = statistics;
        this.spreads = spreads;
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

    /** The statistics of one quantity at one row of its table, by series. */
    public Map<String, Statistic> bySeries(String title) {
        return statistics.stream()
                .filter(each -> each.n() > 0 && each.title().equals(title))
                .collect(Collectors.toMap(
                        Statistic::series, each -> each, (earlier, later) -> earlier, LinkedHashMap::new));
    }

    /** The replicates of a metric, by series. */
    public Map<String, Spread> spreads(String metric) {
        return spreads.getOrDefault(metric, Map.of());
    }

    /** Whether a quantity comes from an analysis that ran in every replicate. */
    public boolean isRepeatedAnalysis(String quantity) {
        return !isMetric(quantity) && belongs(quantity, first.design().repeatedAnalyses);
    }

    /** −1 if a lower value of a quantity is better, 1 if a higher one is, and 0 if it does not rank estimators. */
    public int direction(String quantity) {
        for (String loss : first.design().losses) {
            if (quantity.equals(loss + SquaredErrors.EFFICIENCY)) {
                return 1;
            }
            if (List.of(loss, loss + SquaredErrors.BIAS, loss + SquaredErrors.VARIANCE, loss + Baselines.EXCESS)
                    .contains(quantity)) {
                return -1;
            }
        }
        return 0;
    }

    /** Higher for a better estimator. An estimate of bias² below zero is no better than zero. */
    public double merit(Statistic statistic) {
        return direction(statistic.metric())
                * (statistic.metric().endsWith(SquaredErrors.BIAS) ? Math.max(0, statistic.mean()) : statistic.mean());
    }

    /** The estimators that were fitted at several cutoffs. */
    public List<Method> paths() {
        return first.design().methods.stream()
                .filter(method -> method.cutoffs().size() > 1)
                .toList();
    }

    /** The cutoffs that a rule chose from the data, by series. The mean and the median have no rule to run. */
    public Map<String, Statistic> chosenCutoffs() {
        Set<String> ruled = first.design().methods.stream()
                .flatMap(method -> IntStream.range(0, method.cutoffs().size())
                        .filter(k -> !SweepLine.isNumber(method.cutoffs().get(k)))
                        .mapToObj(method::series))
                .collect(Collectors.toSet());
        Map<String, Statistic> cutoffs = new LinkedHashMap<>(bySeries(Parameters.CUTOFF.name()));
        cutoffs.values().removeIf(cutoff -> !ruled.contains(cutoff.series()) || cutoff.mean() == 0);
        return cutoffs;
    }

    /** The name of a metric's excess if it is an objective, and otherwise the quantity itself. */
    public String excessOr(String quantity) {
        return first.design().objectives.containsKey(quantity) ? quantity + Baselines.EXCESS : quantity;
    }

    /** Whether the estimators got the same data here as in another cell. */
    public boolean posesSameProblem(ResultCell other) {
        return first.design().problem.equals(other.first.design().problem) && group().equals(other.group());
    }

    /** Empty if there are no groups. */
    public String group() {
        return first.group();
    }

    boolean isOf(Design design) {
        return first.design().equals(design);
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
