package org.huberot.experiments.study;

import java.util.List;
import java.util.stream.IntStream;
import org.huberot.api.Findings;
import org.huberot.experiments.Json;

/**
 * One quantity of one series over the replicates of a cell. What is undefined is NaN.
 *
 * @param at the row of an analysis's table, or empty
 * @param standardError the Monte Carlo standard error of the mean
 * @param difference the mean of the series minus the reference, replicate by replicate
 * @param referenceLower the share of replicates in which the reference is lower
 * @param unconverged how many of the n values come from a fit that was cut short
 * @param missing how many replicates gave a metric no value, as when their task failed
 */
public record Statistic(
        String metric,
        String at,
        String series,
        long n,
        double mean,
        double sd,
        double standardError,
        double difference,
        double differenceError,
        double referenceLower,
        long unconverged,
        long missing) {
    private static final List<String> COLUMNS = List.of(
            "metric",
            "estimator",
            "n",
            "mean",
            "sd",
            "standardError",
            "difference",
            "differenceError",
            "referenceLower",
            "unconverged");

    /** A part of this quantity that only the replicates together have, such as a variance. */
    Statistic derived(String part, long count, double value, double error) {
        return new Statistic(
                metric + part,
                "",
                series,
                count,
                value,
                Double.NaN,
                error,
                Double.NaN,
                Double.NaN,
                Double.NaN,
                unconverged,
                missing);
    }

    static Object cell(double value) {
        return Double.isNaN(value) ? Findings.UNDEFINED : value;
    }

    /** The metric, with the row if there is one. */
    public String title() {
        return at.isEmpty() ? metric : metric + " at " + at;
    }

    private List<Object> row() {
        return List.of(
                metric,
                series,
                n,
                cell(mean),
                cell(sd),
                cell(standardError),
                cell(difference),
                cell(differenceError),
                cell(referenceLower),
                unconverged);
    }

    Json json() {
        Json fields = new Json();
        List<Object> row = row();
        IntStream.range(0, row.size()).forEach(k -> fields.put(COLUMNS.get(k), row.get(k)));
        return at.isEmpty() ? fields : fields.put("at", at);
    }
}
