package org.huberot.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.huberot.api.Barycenter;
import org.huberot.api.Covariates;
import org.huberot.api.Findings;
import org.huberot.api.LineMeasure;
import org.huberot.report.figure.Axis;
import org.huberot.report.figure.Layer;
import org.huberot.report.figure.Series;

/** The inputs of a regression against each covariate: their quantiles under the fitted curves, and their residuals. */
final class CovariateFigures {
    static final int CURVE_POINTS = 41;
    private static final int MOST_CATEGORIES = 40;

    /** The figures of a page share so many inputs, which keeps it near a megabyte, but each may have the fewest. */
    private static final int INPUTS = 6000;

    private static final int FEWEST_INPUTS = 500;

    /** Adjusting an input takes a prediction, which for a model without coefficients is a fit of its own. */
    private static final int MOST_REFITS = 300;

    /** A prediction has a weight for each input, so only this many are held at once. */
    private static final int BATCH = 200;

    private static final List<String> BAND = List.of("row", "level", "lower", "upper");

    private final Page page;
    private final Regressed fit;
    private final boolean adjusted;
    private final List<Integer> worst;
    private final int[] drawn;

    /** The prediction at the covariates of each drawn input, once a figure has needed it. */
    private final Map<Integer, LineMeasure> fitted = new HashMap<>();

    CovariateFigures(Page page, Regressed fit) {
        this.page = page;
        this.fit = fit;
        int count = fit.covariates.names().size();
        adjusted = count > 1 && fit.reading.sample().isOnLine();
        worst = fit.flagged.stream().limit(TrendFigure.MOST_NAMED).toList();
        int most = adjusted && fit.table("coefficients").isEmpty()
                ? MOST_REFITS
                : Math.max(FEWEST_INPUTS, INPUTS / Math.max(1, count));
        drawn = TrendFigure.thinned(fit.size(), most, worst);
    }

    /** The axis of a covariate, with the place of each input on it. That of a category which is not shown is NaN. */
    private record Side(Axis axis, List<Double> places, String caveat) {}

    private Side side(String name) {
        if (fit.covariates.isNumeric(name)) {
            return new Side(
                    Axis.linear(fit.withUnit(name)),
                    Arrays.stream(fit.covariates.numbers(name)).boxed().toList(),
                    "");
        }
        List<String> shown = fit.commonest(name, MOST_CATEGORIES);
        int all = fit.covariates.categories(name).size();
        return new Side(
                Axis.categories(name, shown),
                fit.covariates.labels(name).stream()
                        .map(label -> shown.contains(label) ? shown.indexOf(label) : Double.NaN)
                        .toList(),
                shown.size() < all
                        ? " Only the " + shown.size() + " commonest of the " + all + " categories are shown."
                        : "");
    }

    /** The fitted quantiles along one covariate, over those of the inputs. */
    void addQuantiles(String name) {
        Side side = side(name);
        List<String> categories = side.axis().categories();
        double[] places = categories.isEmpty()
                ? fit.span(name, CURVE_POINTS)
                : IntStream.range(0, categories.size()).asDoubleStream().toArray();
        Covariates rows = fit.varying(
                categories.isEmpty()
                        ? Covariates.of(name, places)
                        : Covariates.none(places.length).withLabels(name, categories));
        List<Barycenter> centers = fit.predict(page, rows, "along " + name);
        Findings inference = fit.model.bands(rows);
        if (!inference.converged()) {
            page.alert("The bands along " + name + " did not converge; do not rely on them.");
        }
        Optional<Findings.Table> bands = Optional.ofNullable(inference.tables().get("bands"))
                .filter(table -> table.columns().containsAll(BAND));
        List<Double> levels =
                Regressed.shownLevels(bands.map(table -> table.numbers("level")).orElse(new double[0]));
        List<List<Layer.Datum>> curves = levels.stream()
                .map(level -> curve(places, centers, level, bands))
                .toList();
        boolean banded =
                curves.stream().flatMap(List::stream).anyMatch(each -> Double.isFinite(each.lower() + each.upper()));

        List<LineMeasure> inputs = fit.reading.sample().lines();
        Map<Integer, LineMeasure> moved = adjusted ? atTypicalOthers(name) : Map.of();
        BiFunction<Integer, Double, Double> height =
                (input, level) -> inputs.get(input).quantile(level)
                        + (adjusted
                                ? line(moved, input).quantile(level)
                                        - line(fitted, input).quantile(level)
                                : 0);
        Series look = Series.solid("fitted", Looks.BLUE, 1.2);
        add(
                "quantiles-" + name,
                side,
                LineFigures.values(page, fit.reading.coordinateNames().get(0), fit.reading.clockHours()),
                levels.stream().map(TrendFigure::title).toList(),
                (input, panel) -> height.apply(input, levels.get(panel)),
                List.of(new TrendFigure.Curve(
                        look,
                        Layer.Mark.LINE,
                        Regressed.confidence(inference) + (categories.isEmpty() ? "band" : "interval"),
                        curves)),
                "Fitted quantiles against " + name
                        + (adjusted
                                ? ", at " + fit.others(name)
                                        + ". The inputs are adjusted to those values: each is moved by the difference that the"
                                        + " model makes between them and its own."
                                : ", over the inputs' own quantiles.")
                        + (banded
                                ? " The shading is the uncertainty of the fit at each point, not the range of the inputs."
                                        + ownNotes(inference)
                                : ""));
    }

    /** The notes on some bands that the page does not have already. */
    private String ownNotes(Findings inference) {
        return inference.notes().stream()
                .filter(note -> !fit.findings.notes().contains(note))
                .map(note -> " " + Display.sentence(note) + ".")
                .collect(Collectors.joining());
    }

    private static LineMeasure line(Map<Integer, LineMeasure> lines, int input) {
        return Optional.ofNullable(lines.get(input)).orElseThrow();
    }

    private static List<Layer.Datum> curve(
            double[] places, List<Barycenter> centers, double level, Optional<Findings.Table> bands) {
        double[][] ends = new double[2][places.length];
        Arrays.stream(ends).forEach(end -> Arrays.fill(end, Double.NaN));
        bands.ifPresent(table -> {
            double[][] columns = BAND.stream()
                    .map(name -> AnalysisFigures.column(table, name))
                    .toArray(double[][]::new);
            for (int k = 0; k < table.rows().size(); k++) {
                if (columns[1][k] == level) {
                    ends[0][(int) columns[0][k]] = columns[2][k];
                    ends[1][(int) columns[0][k]] = columns[3][k];
                }
            }
        });
        return IntStream.range(0, places.length)
                .mapToObj(
                        k -> new Layer.Datum(places[k], centers.get(k).line().quantile(level), ends[0][k], ends[1][k]))
                .toList();
    }

    /** For each drawn input, the prediction at its own value of one covariate and the typical values of the others. */
    private Map<Integer, LineMeasure> atTypicalOthers(String name) {
        Covariates own = fit.covariates.select(drawn);
        if (fitted.isEmpty()) {
            fitted.putAll(byInput(own));
        }
        return byInput(fit.varying(
                own.isNumeric(name)
                        ? Covariates.of(name, own.numbers(name))
                        : Covariates.none(own.size()).withLabels(name, own.labels(name))));
    }

    /** The predictions at a row for each drawn input. Equal rows share theirs. */
    private Map<Integer, LineMeasure> byInput(Covariates rows) {
        Map<String, Integer> positions = new HashMap<>();
        List<Integer> distinct = new ArrayList<>();
        int[] position = new int[rows.size()];
        for (int row = 0; row < rows.size(); row++) {
            position[row] = positions.computeIfAbsent(rows.describe(row), unused -> distinct.size());
            if (position[row] == distinct.size()) {
                distinct.add(row);
            }
        }
        List<LineMeasure> predictions = new ArrayList<>();
        for (int from = 0; from < distinct.size(); from += BATCH) {
            int[] batch = distinct.stream()
                    .skip(from)
                    .limit(BATCH)
                    .mapToInt(row -> row)
                    .toArray();
            fit.predict(page, rows.select(batch), "that adjust the inputs")
                    .forEach(center -> predictions.add(center.line()));
        }
        Map<Integer, LineMeasure> lines = new HashMap<>();
        for (int row = 0; row < drawn.length; row++) {
            lines.put(drawn[row], predictions.get(position[row]));
        }
        return lines;
    }

    /** How far each input is from its prediction, along one covariate. */
    void addResiduals(String name) {
        fit.table("residuals", "distance")
                .map(table -> AnalysisFigures.column(table, "distance"))
                .filter(distances -> Arrays.stream(distances).allMatch(Double::isFinite))
                .ifPresent(distances -> add(
                        "residuals-" + name,
                        side(name),
                        Axis.of("distance from the prediction", Axis.Spacing.AUTO),
                        List.of(""),
                        (input, panel) -> distances[input],
                        List.of(),
                        "The distance of each input from the center that the model predicts for it, against " + name
                                + "."));
    }

    private void add(
            String file,
            Side side,
            Axis values,
            List<String> titles,
            BiFunction<Integer, Integer, Double> height,
            List<TrendFigure.Curve> curves,
            String caption) {
        List<TrendFigure.Point> points = new ArrayList<>();
        TrendFigure.Point[] named = new TrendFigure.Point[worst.size()];
        for (int input : drawn) {
            if (!side.places().get(input).isNaN()) {
                points.add(new TrendFigure.Point(
                        fit.id(input),
                        side.places().get(input),
                        IntStream.range(0, titles.size())
                                .mapToObj(panel -> height.apply(input, panel))
                                .toList(),
                        fit.isFlagged(input)));
                if (worst.contains(input)) {
                    named[worst.indexOf(input)] = points.get(points.size() - 1);
                }
            }
        }
        new TrendFigure(
                        side.axis(),
                        values,
                        titles,
                        points,
                        Arrays.stream(named).filter(Objects::nonNull).toList(),
                        curves)
                .addTo(
                        page,
                        file,
                        caption
                                + (worst.isEmpty()
                                        ? ""
                                        : " An input is flagged as a whole, and the legend names the worst.")
                                + (drawn.length < fit.size()
                                        ? " These are " + drawn.length + " of the " + fit.size() + " inputs."
                                        : "")
                                + side.caveat());
    }
}
