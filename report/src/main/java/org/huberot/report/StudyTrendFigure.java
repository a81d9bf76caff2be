package org.huberot.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import org.huberot.api.Covariates;
import org.huberot.api.LineMeasure;
import org.huberot.api.Measure;
import org.huberot.experiments.Scene;
import org.huberot.experiments.study.Trend;
import org.huberot.report.figure.Axis;
import org.huberot.report.figure.Figure;
import org.huberot.report.figure.Layer;
import org.huberot.report.figure.Layer.Mark;
import org.huberot.report.figure.Panel;
import org.huberot.report.figure.Series;

/** The regressions of a study over their inputs: a few quantiles against one covariate. */
final class StudyTrendFigure {
    /** The outer two lie within a wrong tail of a tenth of the mass. */
    private static final double[] LEVELS = {0.05, 0.5, 0.95};

    private static final int MOST_INPUTS = 300;
    private static final double DOT = 3;

    private final Page page;
    private final Scene scene;
    private final Trend trend;
    private final String along;

    private StudyTrendFigure(Page page, Scene scene, Trend trend) {
        this.page = page;
        this.scene = scene;
        this.trend = trend;
        along = trend.transect().along();
    }

    /** Beyond the line there are no quantiles, so the predictions at one row are drawn as centers are. */
    static void addTo(Page page, Scene scene, Trend trend) {
        if (scene.sample().isOnLine()) {
            new StudyTrendFigure(page, scene, trend).add();
        } else {
            Covariates middle = trend.transect().middle();
            page.text("The centers are the predictions at " + spell(middle, middle.names()) + ".");
            SceneFigures.addCenters(page, scene, "predictions");
        }
    }

    private void add() {
        Covariates inputs = trend.covariates();
        String title = page.naming.own(along);
        List<Panel> panels = DoubleStream.of(LEVELS)
                .mapToObj(level -> Panel.of(List.of("level " + level), layers(level)))
                .toList();
        List<String> held =
                inputs.names().stream().filter(name -> !name.equals(along)).toList();
        page.figure(
                "predictions",
                Figure.of(
                        inputs.isNumeric(along) ? Axis.linear(title) : Axis.categories(title, inputs.categories(along)),
                        Axis.linear(page.naming.own(scene.axes().get(0))),
                        panels,
                        LEVELS.length),
                "Three quantiles of the inputs and of the predictions, against " + title + "."
                        + (held.isEmpty()
                                ? ""
                                : " The predictions are for "
                                        + spell(trend.transect().middle(), held) + ".")
                        + (inputs.size() > MOST_INPUTS
                                ? " These are " + MOST_INPUTS + " of the " + inputs.size() + " inputs."
                                : ""));
    }

    private List<Layer> layers(double level) {
        List<Layer> layers = new ArrayList<>();
        double[] steps = positions(trend.transect().rows());
        if (!trend.truths().isEmpty()) {
            layers.add(Layer.of(Mark.LINE, Looks.FORMULA.named("truth"), steps, quantiles(trend.truths(), level)));
        }
        for (int k = 0; k < scene.centers().size(); k++) {
            Series look = page.looks.of(scene.centers().get(k).label());
            layers.add(Layer.of(
                    Mark.LINE, look, steps, quantiles(trend.predictions().get(k), level)));
        }
        for (boolean clean : new boolean[] {true, false}) {
            int[] shown = Arrays.stream(scene.shown(MOST_INPUTS))
                    .filter(input -> (input < scene.clean()) == clean)
                    .toArray();
            if (shown.length > 0) {
                layers.add(Layer.of(
                        Mark.DOTS,
                        SceneFigures.input(page, scene, shown[0]).withWidth(DOT),
                        positions(trend.covariates().select(shown)),
                        quantiles(
                                Arrays.stream(shown)
                                        .mapToObj(scene.sample()::measure)
                                        .toList(),
                                level)));
            }
        }
        return layers;
    }

    private double[] positions(Covariates rows) {
        List<String> categories = trend.covariates().categories(along);
        return rows.isNumeric(along)
                ? rows.numbers(along)
                : rows.labels(along).stream().mapToDouble(categories::indexOf).toArray();
    }

    private static double[] quantiles(List<Measure> measures, double level) {
        return measures.stream()
                .mapToDouble(measure -> LineMeasure.from(measure).quantile(level))
                .toArray();
    }

    private static String spell(Covariates row, List<String> names) {
        return names.stream()
                .map(name -> name + " = "
                        + (row.isNumeric(name)
                                ? Display.number(row.numbers(name)[0], 5)
                                : row.labels(name).get(0)))
                .collect(Collectors.joining(", "));
    }
}
