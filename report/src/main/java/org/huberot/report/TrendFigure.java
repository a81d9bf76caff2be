package org.huberot.report;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.LineMeasure;
import org.huberot.report.figure.Axis;
import org.huberot.report.figure.Figure;
import org.huberot.report.figure.Layer;
import org.huberot.report.figure.Layer.Mark;
import org.huberot.report.figure.Panel;
import org.huberot.report.figure.Series;
import org.huberot.report.figure.Series.Marker;

/** Some numbers of each input against a covariate, with a panel for each number and curves over them. Categories run down the side. */
final class TrendFigure {
    /** The levels that show a distribution's middle and both of its flanks. */
    static final List<Double> LEVELS = List.of(0.1, 0.5, 0.9);

    /** The markers of the inputs that the legend names. */
    private static final List<Marker> NAMED = List.of(Marker.SQUARE, Marker.TRIANGLE, Marker.DIAMOND);

    static final int MOST_NAMED = NAMED.size();

    /** So many dots of a kind each get a layer, which gives the pointer and the CSV their ids at about 300 bytes apiece. */
    private static final int MOST_WITH_IDS = 150;

    /** More dots are dealt into so many layers. Within one layer, dots that coincide would be no darker than one. */
    private static final int COATS = 16;

    /** An axis goes at most this many times the span of what is ordinary beyond it. */
    private static final double REACH = 1;

    /** The share of the inputs at either end whose heights do not count as ordinary, flagged or not. */
    private static final double TAIL = 0.05;

    private static final double MARGIN = 0.04;
    private static final double JITTER = 0.6;
    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

    /** An input with its place on the covariate's axis, and its height in each panel. */
    record Point(String id, double place, List<Double> heights, boolean flagged) {}

    /** For each panel, the fitted heights by place, with the ends of their band or NaN. The band is unnamed if there is none. */
    record Curve(Series look, Mark mark, String band, List<List<Layer.Datum>> panels) {}

    private final Axis along;
    private final Axis values;
    private final List<String> titles;
    private final List<Point> points;
    private final List<Point> named;
    private final List<Curve> curves;
    private final boolean categorical;

    /** The named inputs are among the points. */
    TrendFigure(
            Axis along, Axis values, List<String> titles, List<Point> points, List<Point> named, List<Curve> curves) {
        this.titles = titles;
        this.points = points;
        this.named = named;
        this.curves = curves;
        categorical = !along.categories().isEmpty();
        List<Layer.Datum> fitted = curves.stream()
                .flatMap(curve -> curve.panels().stream())
                .flatMap(List::stream)
                .toList();
        List<Point> unflagged =
                points.stream().filter(point -> !point.flagged()).toList();
        List<Point> ordinary = unflagged.isEmpty() ? points : unflagged;
        this.along = categorical
                ? along
                : window(
                        along,
                        DoubleStream.concat(
                                ordinary.stream().mapToDouble(Point::place),
                                fitted.stream().mapToDouble(Layer.Datum::x)),
                        points.stream().mapToDouble(Point::place));
        DoubleStream bulk = IntStream.range(0, titles.size())
                .mapToObj(panel -> LineMeasure.fromSamples(ordinary.stream()
                        .mapToDouble(point -> point.heights().get(panel))
                        .toArray()))
                .flatMapToDouble(heights -> DoubleStream.of(heights.quantile(TAIL), heights.quantile(1 - TAIL)));
        this.values = curves.isEmpty()
                ? values
                : window(
                        values,
                        DoubleStream.concat(bulk, fitted.stream().mapToDouble(Layer.Datum::y)),
                        DoubleStream.concat(
                                points.stream()
                                        .flatMap(point -> point.heights().stream())
                                        .mapToDouble(height -> height),
                                fitted.stream().flatMapToDouble(each -> DoubleStream.of(each.lower(), each.upper()))));
    }

    /** What a panel of quantiles at this level is called. */
    static String title(double level) {
        return level == 0.5 ? "median" : Display.number(100 * level, 4) + "% quantile";
    }

    /** The axis over all that it must hold, and over those other values that are near enough. */
    private static Axis window(Axis axis, DoubleStream needed, DoubleStream wanted) {
        DoubleSummaryStatistics range = needed.summaryStatistics();
        double span = range.getMax() - range.getMin();
        double reach = span > 0 ? REACH * span : Double.MAX_VALUE;
        double from = range.getMin() - reach;
        double to = range.getMax() + reach;
        wanted.filter(value -> value >= from && value <= to).forEach(range);
        double margin = MARGIN * range.getMax() - MARGIN * range.getMin();
        return axis.between(range.getMin() - margin, range.getMax() + margin);
    }

    private static boolean holds(Axis axis, double value) {
        return axis.range().isEmpty()
                || (value >= axis.range().get(0) && value <= axis.range().get(1));
    }

    private boolean isInside(Point point, int panel) {
        return holds(along, point.place()) && holds(values, point.heights().get(panel));
    }

    /** Adds the figure. The caption gets a sentence on any inputs that lie beyond its axes. */
    void addTo(Page page, String name, String caption) {
        List<Panel> panels = IntStream.range(0, titles.size())
                .mapToObj(panel ->
                        Panel.of(titles.get(panel).isEmpty() ? List.of() : List.of(titles.get(panel)), layers(panel)))
                .toList();
        long beyond = points.stream()
                .filter(point -> IntStream.range(0, titles.size()).anyMatch(panel -> !isInside(point, panel)))
                .count();
        page.figure(
                name,
                new Figure(
                        categorical ? values : along,
                        categorical ? along : values,
                        panels,
                        panels.size(),
                        panels.size() > 2 ? 1.1 : 0.7),
                caption
                        + (beyond == 0
                                ? ""
                                : beyond == 1
                                        ? " One input lies beyond the axes, and is marked at the edge."
                                        : " " + beyond + " inputs lie beyond the axes, and are marked at the edge."));
    }

    private List<Layer> layers(int panel) {
        List<Layer> layers = new ArrayList<>();
        for (Curve curve : curves) {
            List<Layer.Datum> data = curve.panels().get(panel);
            Series shade = curve.look().named(curve.band()).faded(80);
            if (categorical) {
                layers.add(new Layer(
                        Mark.MARKERS,
                        curve.look(),
                        "",
                        data.stream()
                                .map(each -> Layer.Datum.at(each.y(), each.x()))
                                .toList()));
                layers.add(new Layer(
                        Mark.BAR,
                        shade,
                        "",
                        data.stream()
                                .filter(each -> Double.isFinite(each.lower() + each.upper()))
                                .map(each -> new Layer.Datum(Double.NaN, each.x(), each.lower(), each.upper()))
                                .toList()));
            } else {
                layers.add(new Layer(
                        curve.mark(),
                        curve.look(),
                        "",
                        data.stream()
                                .map(each -> Layer.Datum.at(each.x(), each.y()))
                                .toList()));
                layers.add(Layer.band(
                        shade,
                        column(data, Layer.Datum::x),
                        column(data, Layer.Datum::lower),
                        column(data, Layer.Datum::upper)));
            }
        }
        layers.removeIf(layer ->
                layer.mark() == Mark.BAND && layer.data().stream().allMatch(each -> Double.isNaN(each.lower())));
        // Many dots are smaller and paler, so that their density shows.
        double crowding = Math.min(1, Math.pow(100.0 / points.size(), 0.25));
        Series plain = Looks.INPUT.withWidth(3 * crowding).faded((int) (150 * crowding));
        Series flagged =
                Series.solid("flagged inputs", Looks.VERMILION, 3.4 * crowding).faded(210);
        Series far = new Series("beyond the axes", Looks.VERMILION, List.of(), Marker.CROSS, 1);
        layers.addAll(dots(
                Mark.DOTS, plain, points.stream().filter(point -> !point.flagged() && isInside(point, panel)), panel));
        layers.addAll(dots(
                Mark.DOTS, flagged, points.stream().filter(point -> point.flagged() && isInside(point, panel)), panel));
        layers.addAll(dots(Mark.PINS, far, points.stream().filter(point -> !isInside(point, panel)), panel));
        for (int k = 0; k < named.size(); k++) {
            Series look = new Series(named.get(k).id(), Color.BLACK, List.of(), NAMED.get(k), 1);
            layers.add(new Layer(Mark.PINS, look, "", List.of(datum(named.get(k), panel))));
        }
        return layers;
    }

    private static double[] column(List<Layer.Datum> data, ToDoubleFunction<Layer.Datum> part) {
        return data.stream().mapToDouble(part).toArray();
    }

    private List<Layer> dots(Mark mark, Series look, Stream<Point> chosen, int panel) {
        List<Point> all = chosen.toList();
        int coats = all.size() <= MOST_WITH_IDS ? all.size() : COATS;
        return IntStream.range(0, coats)
                .mapToObj(coat -> new Layer(
                        mark,
                        look,
                        coats == all.size() ? all.get(coat).id() : "",
                        IntStream.iterate(coat, k -> k < all.size(), k -> k + coats)
                                .mapToObj(k -> datum(all.get(k), panel))
                                .toList()))
                .toList();
    }

    /** The inputs of a category are spread over its row, each to the same place in all panels. */
    private Layer.Datum datum(Point point, int panel) {
        double height = point.heights().get(panel);
        double offset = JITTER * (Integer.toUnsignedLong(point.id().hashCode()) * GOLDEN % 1 - 0.5);
        return categorical ? Layer.Datum.at(height, point.place() + offset) : Layer.Datum.at(point.place(), height);
    }

    /** At most so many of some inputs, picked at random, and those that must be drawn; in their order. */
    static int[] thinned(int count, int most, List<Integer> kept) {
        List<Integer> order = new ArrayList<>(IntStream.range(0, count).boxed().toList());
        Collections.shuffle(order, new Random(0));
        return Stream.concat(kept.stream(), order.stream())
                .distinct()
                .limit(most)
                .mapToInt(Integer::intValue)
                .sorted()
                .toArray();
    }
}
