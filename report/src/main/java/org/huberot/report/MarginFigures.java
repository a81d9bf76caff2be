package org.huberot.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.huberot.api.LineMeasure;
import org.huberot.experiments.Scene;
import org.huberot.report.figure.Axis;
import org.huberot.report.figure.Figure;
import org.huberot.report.figure.Layer;
import org.huberot.report.figure.Layer.Mark;
import org.huberot.report.figure.Series;

/** The mean and the spread of every coordinate of clouds, with a row for each and the inputs behind the centers. */
final class MarginFigures {
    private static final int MOST_INPUTS = 50;
    private static final int MOST_ROWS = 40;

    /** The picture of means reaches at least this many standard deviations, and this many times the usual shift. */
    private static final double REACH = 10;

    /** That of spreads reaches this factor to either side. */
    private static final double WIDEST = 8;

    private static final double MARGIN = 0.05;

    private final Page page;
    private final Scene scene;
    private final TypicalInput typical;
    private final List<Margins> centers;
    private final List<Integer> rows;

    MarginFigures(Page page, Scene scene, TypicalInput typical) {
        this.page = page;
        this.scene = scene;
        this.typical = typical;
        centers = scene.centers().stream()
                .map(center -> new Margins(center.measure()))
                .toList();
        rows = typical.byDisagreement().stream().limit(MOST_ROWS).sorted().toList();
    }

    void addAll() {
        double[] shifts = typical.inputs.stream()
                .flatMapToDouble(input -> rows.stream().mapToDouble(axis -> Math.abs(typical.shift(input, axis))))
                .filter(Double::isFinite)
                .toArray();
        if (shifts.length == 0) {
            return;
        }
        page.text(
                "Next, each coordinate is set against a typical input, which has the medians of the inputs' means and standard deviations.");
        double reach = REACH * Math.max(1, LineMeasure.fromSamples(shifts).quantile(0.5));
        add(
                "means",
                Axis.linear("shift of the mean, in sd"),
                typical::shift,
                shift -> Math.abs(shift) <= reach,
                "The mean of each coordinate, less a typical input's and in its standard deviations.");
        add(
                "spreads",
                Axis.of("sd over a typical input's", Axis.Spacing.LOG),
                typical::width,
                width -> width >= 1 / WIDEST && width <= WIDEST,
                "The spread of each coordinate. A center below 1 is narrower than a typical input.");
    }

    private void add(
            String name, Axis whole, ToDoubleBiFunction<Margins, Integer> value, DoublePredicate near, String caption) {
        int[] shown = scene.shown(MOST_INPUTS);
        List<Layer> layers = new ArrayList<>();
        for (int i : shown) {
            layers.add(layer(Mark.DOTS, SceneFigures.input(page, scene, i).withWidth(2.6), typical.inputs.get(i), value)
                    .as(scene.sample().ids().get(i)));
        }
        for (int k = 0; k < centers.size(); k++) {
            layers.add(layer(Mark.MARKERS, page.looks.of(scene.centers().get(k).label()), centers.get(k), value));
        }
        List<Double> values = layers.stream()
                .flatMap(layer -> layer.data().stream())
                .map(Layer.Datum::x)
                .filter(x -> !x.isNaN())
                .toList();
        DoubleSummaryStatistics range =
                values.stream().mapToDouble(Double::doubleValue).filter(near).summaryStatistics();
        long outside = values.size() - range.getCount();

        Axis across = outside == 0 || range.getCount() == 0
                ? whole
                : whole.between(range.getMin() - MARGIN, range.getMax() + MARGIN);
        List<String> names = rows.stream()
                .map(axis -> page.naming.own(scene.axes().get(axis)))
                .toList();
        page.figure(
                name,
                Figure.of(across, Axis.categories("", names), layers),
                caption
                        + (shown.length < scene.sample().size()
                                ? " Of the " + scene.sample().size() + " inputs, " + shown.length + " are drawn."
                                : "")
                        + (rows.size() < scene.sample().dimension()
                                ? " These are the " + rows.size() + " coordinates in which the inputs differ most."
                                : "")
                        + (outside == 0 ? "" : " Far values lie off the scale: " + outside + " in all."));
    }

    private Layer layer(Mark mark, Series series, Margins of, ToDoubleBiFunction<Margins, Integer> value) {
        return Layer.of(
                mark,
                series,
                rows.stream().mapToDouble(axis -> value.applyAsDouble(of, axis)).toArray(),
                IntStream.range(0, rows.size()).asDoubleStream().toArray());
    }
}
