package org.huberot.report;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;
import org.knowm.xchart.XYSeries;
import org.knowm.xchart.style.Styler;
import org.knowm.xchart.style.XYStyler;
import org.knowm.xchart.style.markers.Marker;
import org.knowm.xchart.style.markers.SeriesMarkers;

/** A chart with labelled axes. Points that are not finite are left out, and break a line. */
final class Plot {
    static final int WIDTH = 860;
    static final int HEIGHT = 400;

    private static final BasicStroke BOLD = new BasicStroke(2.2f, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND);

    private static final BasicStroke DASHED =
            new BasicStroke(1.3f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND, 1, new float[] {5, 4}, 0);

    /** Curves that coincide still show by their markers. */
    private static final List<Marker> MARKERS = List.of(
            SeriesMarkers.CIRCLE,
            SeriesMarkers.SQUARE,
            SeriesMarkers.TRIANGLE_UP,
            SeriesMarkers.TRIANGLE_DOWN,
            SeriesMarkers.DIAMOND,
            SeriesMarkers.CROSS,
            SeriesMarkers.PLUS);

    private final XYChart chart;
    private final XYStyler style;
    private final Set<String> named = new HashSet<>();

    Plot(String horizontal, String vertical) {
        this(horizontal, vertical, WIDTH, HEIGHT);
    }

    Plot(String horizontal, String vertical, int width, int height) {
        chart = new XYChart(width, height);
        chart.setXAxisTitle(Display.printable(horizontal));
        chart.setYAxisTitle(Display.printable(vertical));
        style = chart.getStyler();
        style.setChartBackgroundColor(Color.WHITE)
                .setLegendBorderColor(Color.WHITE)
                .setLegendFont(Pictures.FONT)
                .setLegendPosition(Styler.LegendPosition.OutsideE);
        style.setAxisTitleFont(Pictures.FONT).setAxisTickLabelsFont(Pictures.FONT.deriveFont(12f));
        style.setPlotGridLinesColor(new Color(0xe8e8e8)).setPlotContentSize(0.96);
        style.setMarkerSize(6);
        // A formatting function is no default: with one, XChart spaces ticks linearly even on a logarithmic axis.
        style.setLocale(Locale.ROOT);
    }

    /** A thin line in the background. Lines of one name share an entry in the legend. */
    void faint(String name, double[] x, double[] y, Color colour) {
        add(name, x, y, colour).ifPresent(series -> series.setLineStyle(new BasicStroke(0.9f)));
    }

    /** One of several lines. */
    void line(String name, double[] x, double[] y, int index, int count) {
        add(name, x, y, Pictures.colour(index, count)).ifPresent(series -> series.setLineStyle(BOLD));
    }

    /** A line through marked points. */
    void curve(String name, double[] x, double[] y, int index, int count) {
        add(name, x, y, Pictures.colour(index, count))
                .ifPresent(series ->
                        series.setMarker(MARKERS.get(index % MARKERS.size())).setLineStyle(BOLD));
    }

    /** A line that theory gives. Lines of one name share an entry in the legend. */
    void dashed(String name, double[] x, double[] y, Color colour) {
        add(name, x, y, colour).ifPresent(series -> series.setLineStyle(DASHED));
    }

    void points(String name, double[] x, double[] y, Color colour) {
        add(name, x, y, colour)
                .ifPresent(series -> series.setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.Scatter)
                        .setMarker(SeriesMarkers.CIRCLE));
    }

    /** The area between two curves, over each stretch where both are defined. */
    void band(String name, double[] x, double[] lower, double[] upper, Color colour) {
        for (int from = 0, to = 0; from < x.length; from = ++to) {
            while (to < x.length && Double.isFinite(lower[to] + upper[to])) {
                to++;
            }
            int start = from;
            int length = to - from;
            IntUnaryOperator around = k -> start + (k < length ? k : 2 * length - 1 - k);
            add(
                            name,
                            IntStream.range(0, 2 * length)
                                    .mapToDouble(k -> x[around.applyAsInt(k)])
                                    .toArray(),
                            IntStream.range(0, 2 * length)
                                    .mapToDouble(k -> (k < length ? lower : upper)[around.applyAsInt(k)])
                                    .toArray(),
                            colour)
                    .ifPresent(series -> series.setXYSeriesRenderStyle(XYSeries.XYSeriesRenderStyle.PolygonArea)
                            .setFillColor(colour));
        }
    }

    /** Two standard errors on either side of some values. */
    void errorBand(String name, double[] x, double[] values, double[] errors, Color colour) {
        DoubleFunction<double[]> edge = multiple -> IntStream.range(0, x.length)
                .mapToDouble(k -> values[k] + multiple * errors[k])
                .toArray();
        // A logarithmic axis has no place for an edge at or below zero, so the band is left out there.
        double[] lower = Arrays.stream(edge.apply(-2))
                .map(value -> value > 0 || !style.isYAxisLogarithmic() ? value : Double.NaN)
                .toArray();
        band(name, x, lower, edge.apply(2), Pictures.faded(colour, 50));
    }

    /** Axes by decades, for data that span several. */
    Plot logarithmic(boolean horizontal, boolean vertical) {
        style.setXAxisLogarithmic(horizontal).setYAxisLogarithmic(vertical);
        return this;
    }

    /** Labels the horizontal axis for data that are given as logarithms to base ten. */
    Plot powersOfTen() {
        style.setxAxisTickLabelsFormattingFunction(exponent -> Display.number(Math.pow(10, exponent), 3));
        return this;
    }

    Plot horizontalRange(double from, double to) {
        style.setXAxisMin(from).setXAxisMax(to);
        return this;
    }

    Plot verticalRange(double from, double to) {
        style.setYAxisMin(from).setYAxisMax(to);
        return this;
    }

    /** Puts the legend inside the axes, so that their size does not depend on the names. */
    Plot steady() {
        style.setLegendPosition(Styler.LegendPosition.InsideNE);
        return this;
    }

    /** Adds the chart to a page, unless nothing in it was defined. */
    void addTo(Page page, String name, String caption) {
        if (!chart.getSeriesMap().isEmpty()) {
            page.figure(name, image(), caption);
        }
    }

    BufferedImage image() {
        return Pictures.canvas(
                chart.getWidth(),
                chart.getHeight(),
                graphics -> chart.paint(graphics, chart.getWidth(), chart.getHeight()));
    }

    private Optional<XYSeries> add(String name, double[] x, double[] y, Color colour) {
        int[] placed = IntStream.range(0, x.length)
                .filter(k -> Double.isFinite(x[k]) && (x[k] > 0 || !style.isXAxisLogarithmic()))
                .toArray();
        double[] heights = Arrays.stream(placed)
                .mapToDouble(
                        k -> Math.abs(y[k]) < 1e150 && (y[k] > 0 || !style.isYAxisLogarithmic()) ? y[k] : Double.NaN)
                .toArray();
        if (Arrays.stream(heights).allMatch(Double::isNaN)) {
            return Optional.empty();
        }
        String shown = Pictures.shortened(name, 32);
        boolean first = named.add(shown);
        XYSeries series = chart.addSeries(
                first ? shown : chart.getSeriesMap().size() + "\t" + shown,
                Arrays.stream(placed).mapToDouble(k -> x[k]).toArray(),
                heights);
        series.setMarker(SeriesMarkers.NONE)
                .setMarkerColor(colour)
                .setLineColor(colour)
                .setShowInLegend(first);
        return Optional.of(series);
    }
}
