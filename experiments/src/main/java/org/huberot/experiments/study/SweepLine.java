package org.huberot.experiments.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.experiments.config.Keys;

/**
 * The cells along one numeric key of a sweep, in rising order, with the other keys held.
 *
 * @param held the scenario and the other keys' values, in words
 */
public record SweepLine(String key, String held, List<Double> positions, List<ResultCell> cells) {
    /** The least-squares slope of the logarithm of a metric's mean against that of the key. */
    public record Slope(String metric, String series, double slope, double standardError) {}

    /** For each scenario and numeric key. The other keys are held at their first values, and then at their last. */
    static List<SweepLine> of(List<String> keys, List<ResultCell> cells) {
        int scenarios = !keys.isEmpty() && keys.get(0).equals(Keys.SCENARIO) ? 1 : 0;
        Map<List<String>, List<ResultCell>> byScenario = cells.stream()
                .collect(Collectors.groupingBy(
                        cell -> cell.sweptValues().subList(0, scenarios), LinkedHashMap::new, Collectors.toList()));
        List<SweepLine> lines = new ArrayList<>();
        for (List<ResultCell> scenario : byScenario.values()) {
            for (int axis = scenarios; axis < keys.size(); axis++) {
                int along = axis;
                Stream.of(scenario.get(0), scenario.get(scenario.size() - 1))
                        .map(cell -> others(keys, cell, along))
                        .distinct()
                        .forEach(held -> line(keys, along, held, scenario).ifPresent(lines::add));
            }
        }
        return lines;
    }

    private static String others(List<String> keys, ResultCell cell, int axis) {
        return IntStream.range(0, keys.size())
                .filter(k -> k != axis)
                .mapToObj(k -> keys.get(k) + "=" + cell.sweptValues().get(k))
                .collect(Collectors.joining(", "));
    }

    private static Optional<SweepLine> line(List<String> keys, int axis, String held, List<ResultCell> scenario) {
        List<ResultCell> along = scenario.stream()
                .filter(cell -> others(keys, cell, axis).equals(held))
                .toList();
        if (along.size() < 2
                || !along.stream().allMatch(cell -> isNumber(cell.sweptValues().get(axis)))) {
            return Optional.empty();
        }
        ToDoubleFunction<ResultCell> position =
                cell -> Double.parseDouble(cell.sweptValues().get(axis));
        List<ResultCell> sorted =
                along.stream().sorted(Comparator.comparingDouble(position)).toList();
        return Optional.of(new SweepLine(
                keys.get(axis),
                held,
                sorted.stream().map(position::applyAsDouble).toList(),
                sorted));
    }

    public static boolean isNumber(String value) {
        return value.matches("-?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");
    }

    /** Whether rising values were chosen by factors, as for a rate of convergence: at least three, over at least a factor of eight. */
    public static boolean isGeometric(List<Double> positions) {
        return positions.size() > 2
                && positions.get(0) > 0
                && positions.get(positions.size() - 1) >= 8 * positions.get(0)
                && IntStream.range(1, positions.size()).allMatch(k -> positions.get(k) >= 1.4 * positions.get(k - 1));
    }

    /** One number of a quantity in each cell, or NaN where the cell lacks it. */
    private double[] values(String title, String series, ToDoubleFunction<Statistic> part) {
        return cells.stream()
                .mapToDouble(cell -> cell.statistics().stream()
                        .filter(each ->
                                each.series().equals(series) && each.title().equals(title))
                        .mapToDouble(part)
                        .findAny()
                        .orElse(Double.NaN))
                .toArray();
    }

    /** The slopes of the metrics that stay positive along a geometric line. Their errors treat the cells as independent. */
    public List<Slope> slopes() {
        List<Slope> slopes = new ArrayList<>();
        double middle = positions.stream().mapToDouble(Math::log).average().orElseThrow();
        double[] x = positions.stream()
                .mapToDouble(position -> Math.log(position) - middle)
                .toArray();
        double squares = Arrays.stream(x).map(value -> value * value).sum();
        for (Statistic each : isGeometric(positions) ? cells.get(0).statistics() : List.<Statistic>of()) {
            double[] means = cells.get(0).metrics().contains(each.metric())
                    ? values(each.title(), each.series(), Statistic::mean)
                    : new double[1];
            if (Arrays.stream(means).allMatch(mean -> mean > 0)) {
                double[] errors = values(each.title(), each.series(), Statistic::standardError);
                slopes.add(new Slope(
                        each.metric(),
                        each.series(),
                        IntStream.range(0, x.length)
                                        .mapToDouble(k -> x[k] * Math.log(means[k]))
                                        .sum()
                                / squares,
                        IntStream.range(0, x.length)
                                        .mapToDouble(k -> x[k] * errors[k] / means[k])
                                        .reduce(0, Math::hypot)
                                / squares));
            }
        }
        return slopes;
    }
}
