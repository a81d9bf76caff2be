package org.huberot.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Covariates;
import org.huberot.api.Findings;
import org.huberot.api.GridMeasure;
import org.huberot.api.Regression;
import org.huberot.api.Sample;
import org.huberot.experiments.config.ReportOptions;
import org.huberot.io.Reading;

/** The report of {@code huberot regress}. */
public final class RegressionReport {
    /** Further covariates get no figures along them, though all have their coefficients. */
    private static final int MOST_COVARIATES = 12;

    private static final int MOST_IMAGES = 14;

    private RegressionReport() {}

    /**
     * The page of a fitted model. It asks the model for the predictions and bands that its figures need.
     *
     * @param covariates a row for each input
     * @param units what the numbers of some covariates count, such as {@code days since 2024-01-01}
     * @param findings those of the model; what they lack is left out of the page
     * @param at the points at which predictions were asked for, which may be none
     * @throws org.huberot.api.InvalidInputException if the model cannot predict at those points
     */
    public static Page of(
            String title,
            Reading reading,
            Covariates covariates,
            Map<String, String> units,
            Regression model,
            Findings findings,
            Covariates at) {
        Regressed fit = new Regressed(reading, covariates, units, model, findings);
        RegressionSummary summary = new RegressionSummary(fit);
        Page page = new Page(title, new Naming(ReportOptions.NONE), new Looks(List.of()));
        page.heading("What was run");
        page.facts(facts(fit));
        reading.warnings().forEach(warning -> page.alert("Warning: " + warning + "."));

        page.heading("What was found");
        if (!findings.converged()) {
            page.alert("The model did not converge; do not rely on it.");
        }
        page.points(summary.effects(page));
        summary.outliers().ifPresent(page::text);
        findings.notes().forEach(note -> page.text("Note: " + note + "."));
        page.contents();

        List<String> drawn = covariates.names().stream().limit(MOST_COVARIATES).toList();
        CovariateFigures inputs = new CovariateFigures(page, fit);
        boolean images = reading.sample().dimension() > 1
                && reading.sample().measures().stream().allMatch(GridMeasure.class::isInstance);
        page.heading("The fit over the data");
        if (drawn.size() < covariates.names().size()) {
            page.text("The inputs and predictions are drawn along the first " + drawn.size() + " covariates only.");
        }
        if (reading.sample().isOnLine()) {
            drawn.forEach(inputs::addQuantiles);
        }

        page.heading("Coefficients and tests");
        new CoefficientFigures(page, fit).addAll();
        summary.tests().ifPresent(page::table);

        page.heading("Predictions");
        PredictionFigures predictions = new PredictionFigures(page, fit);
        drawn.forEach(predictions::addAlong);
        if (images && !drawn.isEmpty() && covariates.isNumeric(drawn.get(0))) {
            addInputsInOrder(page, fit, drawn.get(0));
        }
        if (at.size() > 0 || drawn.isEmpty()) {
            predictions.addAsked(drawn.isEmpty() ? Covariates.none(1) : at);
        }

        page.heading("Residuals");
        drawn.forEach(inputs::addResiduals);
        summary.flagged().ifPresent(page::table);
        if (images && !fit.flagged.isEmpty()) {
            List<Integer> worst = fit.flagged.stream().limit(MOST_IMAGES).toList();
            ImageFigures.addInputs(
                    page,
                    "flagged",
                    worst.stream().map(fit::id).toList(),
                    worst.stream().map(reading.sample()::measure).toList(),
                    (worst.size() < fit.flagged.size() ? "Some" : "The") + " flagged inputs, the worst first.");
        }

        page.heading("The bandwidth");
        BandwidthFigure.addTo(page, fit);
        return page;
    }

    private static Map<String, String> facts(Regressed fit) {
        Map<String, String> facts = new LinkedHashMap<>();
        facts.put("Data", fit.reading.summary());
        facts.put(
                "Covariates",
                fit.covariates.names().isEmpty()
                        ? "none"
                        : fit.covariates.names().stream()
                                .map(name -> fit.withUnit(name) + ": " + extent(fit.covariates, name))
                                .collect(Collectors.joining("; ")));
        Map<String, String> values = new LinkedHashMap<>();
        fit.findings.values().forEach((name, value) -> {
            if (!value.equals(Findings.UNDEFINED) && !name.equals("distributions")) {
                values.put(name, Display.cell(value));
            }
        });
        facts.put("Model", taken(values, List.of("regressor", "estimator", "cost")));
        facts.put(
                "Cutoff",
                Stream.of("cutoff", "cutoffReason")
                        .map(values::remove)
                        .filter(Objects::nonNull)
                        .collect(Collectors.joining(": ")));
        fit.table("bandwidths", "covariate", "bandwidth")
                .ifPresent(table -> facts.put(
                        "Bandwidth",
                        IntStream.range(0, table.rows().size())
                                .mapToObj(k ->
                                        Display.cell(table.column("bandwidth").get(k)) + " for "
                                                + table.column("covariate").get(k))
                                .collect(Collectors.joining(", "))));
        facts.put("Details", taken(values, List.copyOf(values.keySet())));
        facts.put(
                "Method",
                "The regression is Huber OT's own extension of the centers in the paper that is cited below.");
        facts.values().removeIf(String::isEmpty);
        return facts;
    }

    /** Those of some values that there are, in words. They leave the map. */
    private static String taken(Map<String, String> values, List<String> names) {
        String words = names.stream()
                .filter(values::containsKey)
                .map(name -> Display.words(name) + " " + values.get(name))
                .collect(Collectors.joining(", "));
        names.forEach(values::remove);
        return words;
    }

    private static String extent(Covariates covariates, String name) {
        if (!covariates.isNumeric(name)) {
            List<String> categories = covariates.categories(name);
            return categories.size() + " categories, compared with " + categories.get(0);
        }
        double[] sorted = Arrays.stream(covariates.numbers(name)).sorted().toArray();
        return Display.cell(sorted[0]) + " to " + Display.cell(sorted[sorted.length - 1]);
    }

    private static void addInputsInOrder(Page page, Regressed fit, String name) {
        Sample sample = fit.reading.sample();
        double[] values = fit.covariates.numbers(name);
        List<Integer> sorted = IntStream.range(0, values.length)
                .boxed()
                .sorted(Comparator.comparingDouble(input -> values[input]))
                .toList();
        int count = Math.min(MOST_IMAGES, values.length);
        List<Integer> shown = IntStream.range(0, count)
                .mapToObj(k -> sorted.get((int) ((long) k * (values.length - 1) / Math.max(1, count - 1))))
                .toList();
        ImageFigures.addInputs(
                page,
                "inputs",
                shown.stream()
                        .map(input ->
                                name + "=" + Display.number(values[input], 3) + (fit.isFlagged(input) ? " *" : ""))
                        .toList(),
                shown.stream().map(sample::measure).toList(),
                (count < values.length ? count + " of the " : "The ") + values.length + " inputs, in the order of "
                        + name + "."
                        + (shown.stream().anyMatch(fit::isFlagged) ? " The flagged ones are marked *." : ""));
    }
}
