package org.huberot.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.huberot.experiments.study.Statistic;
import org.huberot.experiments.study.Summary;

/** The quantities of a summary, sorted by the metric or analysis that they come from. */
final class Quantities {
    /** The quantities of one metric, its own first, or of one analysis. */
    record Family(String label, boolean isMetric, List<String> quantities) {}

    private Quantities() {}

    /** The metrics come first. Analyses whose values are formulas for a metric are left to that metric's figures. */
    static List<Family> of(Summary summary) {
        List<String> all = all(summary);
        List<String> metrics = metrics(summary);
        Map<String, List<String>> byLabel = new LinkedHashMap<>();
        metrics.forEach(metric -> byLabel.put(metric, new ArrayList<>()));
        for (String quantity : all) {
            if (metrics.contains(quantity) || quantity.contains(".")) {
                String label = metrics.contains(quantity) ? quantity : quantity.substring(0, quantity.lastIndexOf('.'));
                byLabel.computeIfAbsent(label, unused -> new ArrayList<>()).add(quantity);
            }
        }
        return byLabel.entrySet().stream()
                .filter(each -> metrics.contains(each.getKey())
                        || metrics.stream()
                                .allMatch(metric ->
                                        formulasFor(metric, each.getValue()).isEmpty()))
                .map(each -> new Family(each.getKey(), metrics.contains(each.getKey()), each.getValue()))
                .toList();
    }

    static List<String> all(Summary summary) {
        return summary.cells().stream()
                .flatMap(cell -> cell.statistics().stream())
                .filter(each -> each.n() > 0)
                .map(Statistic::metric)
                .distinct()
                .toList();
    }

    static List<String> metrics(Summary summary) {
        return summary.cells().stream()
                .flatMap(cell -> cell.metrics().stream())
                .distinct()
                .toList();
    }

    /** A value of an analysis that has the name of a metric, in camel case, is a formula for that metric. */
    static List<String> formulasFor(String metric, List<String> quantities) {
        String ending = "."
                + Pattern.compile("-(.)")
                        .matcher(metric)
                        .replaceAll(letter ->
                                Matcher.quoteReplacement(letter.group(1).toUpperCase(Locale.ROOT)));
        return quantities.stream()
                .filter(quantity -> quantity.endsWith(ending) && !quantity.startsWith(metric + "."))
                .toList();
    }
}
