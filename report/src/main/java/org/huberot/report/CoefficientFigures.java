package org.huberot.report;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.huberot.api.Findings;
import org.huberot.report.figure.Axis;
import org.huberot.report.figure.Figure;
import org.huberot.report.figure.Layer;
import org.huberot.report.figure.Layer.Mark;
import org.huberot.report.figure.Panel;
import org.huberot.report.figure.Series;

/** The coefficients of a regression by level. Each covariate has a figure, since each has units of its own. */
final class CoefficientFigures {
    private static final int MOST_PANELS = 24;
    private static final Series ESTIMATE = Series.solid("estimate", Looks.BLUE, 1.2);
    private static final Series ZERO = Series.solid("", Color.BLACK, 0.6);

    private final Page page;
    private final Regressed fit;
    private final Map<String, Findings.Table> terms;
    private final String value;

    CoefficientFigures(Page page, Regressed fit) {
        this.page = page;
        this.fit = fit;
        terms = terms(fit);
        value = fit.reading.coordinateNames().get(0);
    }

    /** The rows of each term, in the model's order; none if it has no coefficients. */
    static Map<String, Findings.Table> terms(Regressed fit) {
        Map<String, Findings.Table> terms = new LinkedHashMap<>();
        fit.table("coefficients", "term", "level", "estimate")
                .ifPresent(table -> table.rows().stream()
                        .collect(Collectors.groupingBy(
                                row -> row.get(table.columns().indexOf("term")).toString(),
                                LinkedHashMap::new,
                                Collectors.toList()))
                        .forEach((term, rows) -> terms.put(term, new Findings.Table(table.columns(), rows))));
        return terms;
    }

    /** A column of a term, all NaN if the model has no such column. */
    static double[] column(Findings.Table term, String name) {
        return term.columns().contains(name)
                ? AnalysisFigures.column(term, name)
                : term.rows().stream().mapToDouble(row -> Double.NaN).toArray();
    }

    void addAll() {
        if (terms.isEmpty()) {
            return;
        }
        if (terms.size() > 1) {
            page.text(
                    "A coefficient that is the same at all levels shifts the whole distribution. One that rises with the level widens it, and one"
                            + " that falls narrows it.");
        }
        for (String name : fit.covariates.names()) {
            String fixed = fit.covariates.names().size() > 1 ? ", with the other covariates held fixed." : ".";
            if (!fit.covariates.isNumeric(name)) {
                addCategories(name, fixed);
            } else if (terms.containsKey(name)) {
                page.figure(
                        "coefficient-" + name,
                        Figure.of(
                                AnalysisFigures.LEVELS,
                                Axis.linear("change in " + value + " per unit of " + name),
                                layers(name)),
                        "How much each quantile changes when " + fit.withUnit(name) + " grows by 1" + fixed);
            }
        }
        if (terms.containsKey(Regressed.INTERCEPT)) {
            page.figure(
                    "intercept",
                    Figure.of(
                            AnalysisFigures.LEVELS,
                            LineFigures.values(page, value, List.of()),
                            layers(Regressed.INTERCEPT)),
                    fit.covariates.names().isEmpty()
                            ? "The intercept, which is the center's quantile function."
                            : "The intercept, which is the fit at " + origin()
                                    + ". Far from the data it need not rise as a quantile function does.");
        }
        addTable();
    }

    private String origin() {
        return fit.covariates.names().stream()
                .map(name -> name + "="
                        + (fit.covariates.isNumeric(name)
                                ? "0"
                                : fit.covariates.categories(name).get(0)))
                .collect(Collectors.joining(", "));
    }

    private void addCategories(String name, String fixed) {
        List<String> categories = fit.covariates.categories(name);
        List<Panel> panels = fit.commonest(name, MOST_PANELS + 1).stream()
                .filter(category -> terms.containsKey(name + "=" + category))
                .limit(MOST_PANELS)
                .map(category -> Panel.of(List.of(category), layers(name + "=" + category)))
                .toList();
        if (!panels.isEmpty()) {
            page.figure(
                    "coefficient-" + name,
                    Figure.of(AnalysisFigures.LEVELS, Axis.linear("difference in " + value), panels, 1),
                    "How much each quantile differs from that of " + name + "=" + categories.get(0) + fixed
                            + (panels.size() < categories.size() - 1
                                    ? " These are " + panels.size() + " common ones of the " + (categories.size() - 1)
                                            + " other categories."
                                    : ""));
        }
    }

    private List<Layer> layers(String name) {
        Findings.Table term = terms.getOrDefault(name, new Findings.Table(List.of(), List.of()));
        double[] levels = column(term, "level");
        List<Layer> layers = new ArrayList<>(List.of(
                Layer.of(levels.length > 1 ? Mark.LINE : Mark.MARKERS, ESTIMATE, levels, column(term, "estimate")),
                Layer.band(
                        ESTIMATE.named(Regressed.confidence(fit.findings) + "band at each level")
                                .faded(90),
                        levels,
                        column(term, "lower"),
                        column(term, "upper")),
                Layer.band(
                        ESTIMATE.named("at all levels at once").faded(40),
                        levels,
                        column(term, "simultaneousLower"),
                        column(term, "simultaneousUpper"))));
        if (!name.equals(Regressed.INTERCEPT)) {
            layers.add(Layer.of(Mark.LINE, ZERO, new double[] {0, 1}, new double[2])
                    .as("zero"));
        }
        return layers;
    }

    private void addTable() {
        double[] levels = column(terms.values().iterator().next(), "level");
        List<Double> shown = Regressed.shownLevels(levels);
        List<String> headings = new ArrayList<>(List.of("term"));
        shown.stream().map(TrendFigure::title).forEach(headings::add);
        List<List<Tabular.Cell>> rows = new ArrayList<>();
        terms.forEach((name, term) -> {
            List<Tabular.Cell> row = new ArrayList<>(List.of(Tabular.Cell.text(name)));
            for (double level : shown) {
                int k = position(term, level);
                row.add(
                        k < 0
                                ? Tabular.Cell.NONE
                                : Tabular.Cell.number(
                                        Rounding.spell(column(term, "estimate")[k], column(term, "standardError")[k])));
            }
            rows.add(row);
        });
        boolean errors = terms.values().stream()
                .flatMapToDouble(term -> Arrays.stream(column(term, "standardError")))
                .anyMatch(error -> error > 0);
        page.table(new Tabular(
                "coefficients",
                "The coefficients" + (errors ? ", with their standard errors in brackets" : ""),
                headings,
                rows));
    }

    /** The row of a term at a level, or -1. */
    static int position(Findings.Table term, double level) {
        return Arrays.stream(column(term, "level")).boxed().toList().indexOf(level);
    }
}
