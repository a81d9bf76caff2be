package org.huberot.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Barycenter;
import org.huberot.api.Covariates;
import org.huberot.api.Findings;
import org.huberot.report.figure.Axis;

/** What a regression found, in plain sentences, with the tables of its tests and of its flagged inputs. */
final class RegressionSummary {
    private static final int MOST_LISTED = 20;
    private static final double USUAL_CONFIDENCE = 0.95;
    private static final double SMALLEST_P = 0.001;

    private final Regressed fit;
    private final Map<String, Findings.Table> terms;

    RegressionSummary(Regressed fit) {
        this.fit = fit;
        terms = CoefficientFigures.terms(fit);
    }

    /** A first sentence, and then an item for each covariate that something can be said of. */
    List<String> effects(Page page) {
        List<String> names = fit.covariates.names();
        String what = fit.reading.sample().isOnLine()
                ? "the distribution of " + fit.reading.coordinateNames().get(0)
                : "the distributions";
        List<String> sentences = new ArrayList<>();
        sentences.add(
                names.isEmpty()
                        ? "With no covariate, the model is one center of the " + fit.size() + " inputs."
                        : "The model describes how " + what
                                + (fit.reading.sample().isOnLine() ? " changes" : " change") + " with "
                                + String.join(", ", names) + "."
                                + (names.size() > 1
                                        ? " Each effect is that with the other covariates held fixed."
                                        : ""));
        names.stream()
                .map(name -> Stream.of(evidence(name), size(page, name))
                        .flatMap(Optional::stream)
                        .collect(Collectors.joining(" ")))
                .filter(item -> !item.isEmpty())
                .forEach(sentences::add);
        return sentences;
    }

    private Optional<String> evidence(String name) {
        double confidence = fit.findings.values().get("confidence") instanceof Number level
                ? level.doubleValue()
                : USUAL_CONFIDENCE;
        return fit.table("tests", "covariate", "pValue")
                .filter(tests -> tests.column("covariate").contains(name))
                .map(tests -> AnalysisFigures.column(tests, "pValue")[
                        tests.column("covariate").indexOf(name)])
                .filter(Double::isFinite)
                .map(p -> "The data show " + (p <= 1 - confidence ? "a" : "no clear") + " change with " + name + " (p "
                        + (p < SMALLEST_P ? "< " + SMALLEST_P : "= " + Display.number(p, 2)) + ").");
    }

    private Optional<String> size(Page page, String name) {
        if (!fit.reading.sample().isOnLine()) {
            return Optional.empty();
        }
        Findings.Table term = terms.get(name);
        if (term != null && fit.reading.clockHours().isEmpty()) {
            return Optional.of("When " + fit.withUnit(name) + " grows by 1, " + slopes(term) + ".");
        }
        List<String> categories = fit.covariates.categories(name);
        Covariates values = fit.covariates.isNumeric(name)
                ? Covariates.of(name, fit.span(name, CovariateFigures.CURVE_POINTS))
                : Covariates.none(categories.size()).withLabels(name, categories);
        List<Double> medians = Arrays.stream(medians(page, values)).boxed().toList();
        double least = Collections.min(medians);
        double most = Collections.max(medians);
        return Optional.of("The fitted median is lowest (" + spell(least) + ") for " + name + "="
                + Regressed.cell(values, name, medians.indexOf(least)) + " and highest (" + spell(most) + ") for "
                + name + "="
                + Regressed.cell(values, name, medians.lastIndexOf(most)) + typically(name));
    }

    private String typically(String name) {
        return fit.covariates.names().size() > 1 ? ", at " + fit.others(name) + "." : ".";
    }

    private double[] medians(Page page, Covariates one) {
        List<Barycenter> centers = fit.predict(page, fit.varying(one), "of this summary");
        return centers.stream()
                .mapToDouble(center -> center.line().quantile(0.5))
                .toArray();
    }

    private String spell(double position) {
        List<Double> clock = fit.reading.clockHours();
        return clock.isEmpty()
                ? Display.number(position, 4)
                : Axis.time(clock.get(0) + position * (clock.get(1) - clock.get(0)));
    }

    private static String slopes(Findings.Table term) {
        double[] estimates = CoefficientFigures.column(term, "estimate");
        List<String> parts = new ArrayList<>();
        for (double level : Regressed.shownLevels(CoefficientFigures.column(term, "level"))) {
            parts.add("the " + TrendFigure.title(level) + (parts.isEmpty() ? " changes by " : " by ")
                    + Display.number(estimates[CoefficientFigures.position(term, level)], 3));
        }
        int last = parts.size() - 1;
        return last == 0 ? parts.get(0) : String.join(", ", parts.subList(0, last)) + " and " + parts.get(last);
    }

    /** Empty if the inputs were not examined. */
    Optional<String> outliers() {
        int count = fit.flagged.size();
        String worst =
                fit.flagged.stream().limit(TrendFigure.MOST_NAMED).map(fit::id).collect(Collectors.joining("; "));
        return fit.table("residuals", "flagged", "score")
                .map(unused -> count == 0
                        ? "No input is flagged as far from its prediction."
                        : "Of the " + fit.size() + " inputs, " + count
                                + (count == 1
                                        ? " is flagged as far from its prediction"
                                        : " are flagged as far from their predictions")
                                + (count > TrendFigure.MOST_NAMED ? ". The worst are " : ": ") + worst + ".");
    }

    Optional<Tabular> tests() {
        return fit.table("tests", "covariate", "statistic", "pValue").map(tests -> {
            double[] p = AnalysisFigures.column(tests, "pValue");
            List<Object> names = tests.column("covariate");
            List<Object> statistics = tests.column("statistic");
            return new Tabular(
                    "tests",
                    "For each covariate, the test that it changes nothing at any level",
                    List.of("covariate", "statistic", "p-value"),
                    IntStream.range(0, p.length)
                            .mapToObj(k -> List.of(
                                    Tabular.Cell.of(names.get(k)),
                                    Tabular.Cell.of(statistics.get(k)),
                                    Double.isNaN(p[k])
                                            ? Tabular.Cell.NONE
                                            : Tabular.Cell.number(
                                                    p[k] < SMALLEST_P ? "< " + SMALLEST_P : Display.number(p[k], 2))))
                            .toList());
        });
    }

    /** The worst of the flagged inputs with their covariates; empty if none is flagged. */
    Optional<Tabular> flagged() {
        return fit.table("residuals").filter(unused -> !fit.flagged.isEmpty()).map(residuals -> {
            List<String> own = Stream.of("distance", "score", "covariateWeight")
                    .filter(residuals.columns()::contains)
                    .toList();
            List<String> headings = new ArrayList<>(List.of("input"));
            headings.addAll(fit.covariates.names());
            own.stream().map(Display::words).forEach(headings::add);
            List<List<Tabular.Cell>> rows = new ArrayList<>();
            for (int input : fit.flagged.subList(0, Math.min(MOST_LISTED, fit.flagged.size()))) {
                List<Tabular.Cell> row = new ArrayList<>(List.of(Tabular.Cell.text(fit.id(input))));
                for (String name : fit.covariates.names()) {
                    row.add(new Tabular.Cell(
                            Regressed.cell(fit.covariates, name, input), fit.covariates.isNumeric(name), false));
                }
                own.forEach(name -> row.add(Tabular.Cell.of(
                        residuals.rows().get(input).get(residuals.columns().indexOf(name)))));
                rows.add(row);
            }
            return new Tabular(
                    "flagged",
                    (rows.size() < fit.flagged.size()
                                    ? "The worst " + rows.size() + " of the " + fit.flagged.size()
                                    : "The")
                            + " flagged inputs"
                            + (own.contains("covariateWeight")
                                    ? ". A covariate weight below 1 means that unusual covariates made the input count less"
                                    : ""),
                    headings,
                    rows);
        });
    }
}
