package org.huberot.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.huberot.api.Barycenter;
import org.huberot.api.Covariates;
import org.huberot.api.Findings;
import org.huberot.api.LineMeasure;
import org.huberot.api.Regression;
import org.huberot.io.Reading;

/** A regression with its data and findings, as the parts of its report ask about them. */
final class Regressed {
    static final String INTERCEPT = "(intercept)";

    final Reading reading;
    final Covariates covariates;
    final Regression model;
    final Findings findings;

    /** The flagged inputs, the worst first. */
    final List<Integer> flagged;

    private final boolean[] flags;
    private final Map<String, String> units;

    /** The median of each numeric covariate, and the commonest category of each other one. */
    private final Covariates typical;

    Regressed(Reading reading, Covariates covariates, Map<String, String> units, Regression model, Findings findings) {
        this.units = units;
        this.reading = reading;
        this.covariates = covariates;
        this.model = model;
        this.findings = findings;
        flags = new boolean[size()];
        flagged = table("residuals", "flagged", "score").map(Regressed::ranking).orElse(List.of());
        flagged.forEach(input -> flags[input] = true);
        Covariates row = Covariates.none(1);
        for (String name : covariates.names()) {
            row = covariates.isNumeric(name)
                    ? row.with(
                            name,
                            LineMeasure.fromSamples(covariates.numbers(name)).quantile(0.5))
                    : row.withLabels(name, commonest(name, 1));
        }
        typical = row;
    }

    private static List<Integer> ranking(Findings.Table residuals) {
        List<Object> flags = residuals.column("flagged");
        double[] scores = AnalysisFigures.column(residuals, "score");
        return IntStream.range(0, scores.length)
                .filter(input -> flags.get(input).equals(true))
                .boxed()
                .sorted(Comparator.comparingDouble(input -> -scores[input]))
                .toList();
    }

    int size() {
        return reading.sample().size();
    }

    String id(int input) {
        return reading.sample().ids().get(input);
    }

    /** The name of a covariate, with what its numbers count if they stand for dates. */
    String withUnit(String name) {
        return units.containsKey(name) ? name + " (" + units.get(name) + ")" : name;
    }

    boolean isFlagged(int input) {
        return flags[input];
    }

    /** A table of the findings, if it has rows and these columns, which that of a plugin may lack. */
    Optional<Findings.Table> table(String name, String... columns) {
        return Optional.ofNullable(findings.tables().get(name))
                .filter(table -> !table.rows().isEmpty() && table.columns().containsAll(List.of(columns)));
    }

    /** The confidence level, such as {@code 95% }, or nothing if the findings state none. */
    static String confidence(Findings findings) {
        return findings.values().get("confidence") instanceof Number level
                ? Display.number(100 * level.doubleValue(), 6) + "% "
                : "";
    }

    /** At most so many categories, those with the most inputs, in their own order. */
    List<String> commonest(String name, int most) {
        Map<String, Long> counts =
                covariates.labels(name).stream().collect(Collectors.groupingBy(label -> label, Collectors.counting()));
        List<String> kept = covariates.categories(name).stream()
                .sorted(Comparator.comparingLong(category -> -counts.getOrDefault(category, 0L)))
                .limit(most)
                .toList();
        return covariates.categories(name).stream().filter(kept::contains).toList();
    }

    /** At most so many values of a numeric covariate, evenly spaced over the inputs that are not flagged, whose covariates may be wrong. */
    double[] span(String name, int most) {
        double[] all = covariates.numbers(name);
        double[] trusted = IntStream.range(0, all.length)
                .filter(input -> !flags[input])
                .mapToDouble(input -> all[input])
                .toArray();
        DoubleSummaryStatistics range =
                Arrays.stream(trusted.length > 1 ? trusted : all).summaryStatistics();
        return IntStream.range(0, most)
                .mapToDouble(k -> k == most - 1
                        ? range.getMax()
                        : range.getMin() + k * (range.getMax() / (most - 1) - range.getMin() / (most - 1)))
                .distinct()
                .toArray();
    }

    /** Rows in which one covariate has these values, and the others are typical. */
    Covariates varying(Covariates one) {
        Covariates others = typical.select(new int[one.size()]);
        Covariates rows = one;
        for (String name : covariates.names()) {
            if (!one.names().contains(name)) {
                rows = covariates.isNumeric(name)
                        ? rows.with(name, others.numbers(name))
                        : rows.withLabels(name, others.labels(name));
            }
        }
        return rows;
    }

    /** The typical values of all covariates but one, in words. */
    String others(String name) {
        return covariates.names().stream()
                .filter(other -> !other.equals(name))
                .map(other -> other + "=" + cell(typical, other, 0))
                .collect(Collectors.joining(", "));
    }

    /** A cell of covariates, rounded for reading. */
    static String cell(Covariates rows, String name, int row) {
        return rows.isNumeric(name)
                ? Display.cell(rows.numbers(name)[row])
                : Display.printable(rows.labels(name).get(row));
    }

    /** The predictions at some rows. The page gets an alert if any did not converge. */
    List<Barycenter> predict(Page page, Covariates rows, String what) {
        List<Barycenter> predictions = model.predict(rows);
        long cut = predictions.stream()
                .filter(prediction -> !prediction.converged())
                .count();
        if (cut > 0) {
            page.alert("Of the " + predictions.size() + " predictions " + what + ", " + cut
                    + " did not converge; do not rely on them.");
        }
        return predictions;
    }

    /** Those of some levels that are nearest to the ones that figures of trends show. */
    static List<Double> shownLevels(double[] levels) {
        return TrendFigure.LEVELS.stream()
                .map(wanted -> Arrays.stream(levels)
                        .boxed()
                        .min(Comparator.comparingDouble(level -> Math.abs(level - wanted)))
                        .orElse(wanted))
                .distinct()
                .toList();
    }
}
