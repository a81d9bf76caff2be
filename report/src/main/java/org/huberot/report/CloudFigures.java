package org.huberot.report;

import java.awt.Color;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Findings;
import org.huberot.api.LineMeasure;
import org.huberot.experiments.Scene;
import org.huberot.report.CoordinatePairs.Pair;
import org.huberot.report.figure.Axis;
import org.huberot.report.figure.Figure;
import org.huberot.report.figure.Layer;
import org.huberot.report.figure.Layer.Mark;
import org.huberot.report.figure.Panel;
import org.huberot.report.figure.Series;

/** Point clouds in pairs of their coordinates: a figure for each pair, with a panel for each center and the inputs behind it. */
final class CloudFigures {
    private static final int MOST_INPUTS = 30;
    private static final int MOST_PAIRS = 6;

    /** There are fewer pairs where more centers would make more panels than this. */
    private static final int MOST_PANELS = 18;

    /** The dots of all panels together, which keeps the page at about a megabyte. Those of one panel stay within the two bounds. */
    private static final int DOTS = 21_000;

    private static final int LEAST_DOTS = 1200;
    private static final int MOST_DOTS = 6000;

    /** The picture goes this many times the extent of a typical input beyond it. */
    private static final double REACH = 4;

    private static final double FLATTEST = 0.3;
    private static final double TALLEST = 1.3;

    /** Up to this dimension, coordinates may be places. They get equal units unless the data would fill less than this share of an axis. */
    private static final int SPATIAL = 3;

    private static final double LEAST_FILLED = 0.25;
    private static final double USUAL_ASPECT = 0.8;

    private final Page page;
    private final Scene scene;
    private final Optional<TypicalInput> typical;
    private final List<Pair> pairs;
    private final int[] shown;
    private final List<double[][]> inputs;
    private final int centerDots;

    CloudFigures(Page page, Scene scene) {
        this.page = page;
        this.scene = scene;
        int centers = scene.centers().size();
        typical = Optional.of(scene.sample())
                .filter(sample -> sample.measure(0).isEuclidean())
                .map(TypicalInput::new);
        pairs = typical
                .map(own -> CoordinatePairs.of(scene, own, Math.max(1, Math.min(MOST_PAIRS, MOST_PANELS / centers))))
                .orElse(List.of(new Pair(0, 1)))
                .stream()
                .map(this::asOnAMap)
                .toList();
        int panels = pairs.size() * centers + scene.path().size();
        int dots = Math.max(LEAST_DOTS, Math.min(MOST_DOTS, DOTS / panels));
        centerDots = dots / 3;
        shown = scene.shown(MOST_INPUTS);
        int each = (dots - centerDots) / shown.length;
        inputs = Arrays.stream(shown)
                .mapToObj(i -> Dots.of(scene.sample().measure(i), each))
                .toList();
    }

    /** After a latitude, the longitude runs across. */
    private Pair asOnAMap(Pair pair) {
        return scene.axes().get(pair.across()).matches("(?i)lat(itude)?") ? new Pair(pair.up(), pair.across()) : pair;
    }

    void addAll() {
        int dimension = scene.sample().dimension();
        long all = dimension * (dimension - 1L) / 2;
        if (pairs.size() < all) {
            page.text("The pictures show " + pairs.size() + " of the " + all + " pairs of coordinates."
                    + (typical.isEmpty()
                            ? ""
                            : " The first is that in which some input is farthest from the others."
                                    + (pairs.size() > 1
                                            ? " The rest are those in which the inputs have the most clusters, bends or correlation."
                                            : "")));
        }
        addCenters("centers");
        for (int k = 1; k < pairs.size(); k++) {
            addPair("centers-" + (k + 1), pairs.get(k), "The same in " + names(pairs.get(k)) + ".");
        }
        addPath();
        typical.ifPresent(own -> new MarginFigures(page, scene, own).addAll());
    }

    /** The figure of the first pair. */
    void addCenters(String name) {
        addPair(
                name,
                pairs.get(0),
                "The inputs with each center over them"
                        + (scene.sample().dimension() > 2 ? ", in " + names(pairs.get(0)) : "") + "." + thinning()
                        + " Far outliers lie outside the picture.");
    }

    private void addPair(String name, Pair pair, String caption) {
        List<Panel> panels = scene.centers().stream()
                .map(center -> Panel.of(
                        scene.centers().size() > 1 ? List.of(center.label()) : List.of(),
                        withCenters(pair, List.of(center))))
                .toList();
        page.figure(name, figure(pair, panels), caption);
    }

    private void addPath() {
        List<Scene.Center> path = scene.path();
        if (!path.isEmpty()) {
            Pair pair = pairs.get(0);
            page.slider(
                    "path",
                    path.stream()
                            .map(center ->
                                    Stream.of(path.get(0), center).distinct().toList())
                            .map(both -> figure(pair, List.of(Panel.of(List.of(), withCenters(pair, both)))))
                            .toList(),
                    path.stream().map(Scene.Center::label).toList(),
                    "The center along the path of cutoffs, beside the first one of the path.");
        }
    }

    void addClipping(String label, Findings.Table clipped) {
        Pair pair = pairs.get(0);
        int count = clipped.rows().size();
        int drawn = Math.min(count, centerDots);
        Findings.Table some = new Findings.Table(
                clipped.columns(),
                IntStream.range(0, drawn)
                        .mapToObj(k -> clipped.rows().get((int) ((long) k * count / drawn)))
                        .toList());
        List<Layer> layers = withCenters(pair, List.of());
        layers.add(Layer.of(
                Mark.DOTS,
                Series.solid("clipped", Color.BLACK, 0.9),
                AnalysisFigures.column(some, "axis" + (1 + pair.across())),
                AnalysisFigures.column(some, "axis" + (1 + pair.up()))));
        page.figure(
                "clipped-" + label,
                figure(pair, List.of(Panel.of(List.of(), layers))),
                "What " + label
                        + " clipped: the points that lie farther than the cutoff from the part of the center that they are matched with."
                        + (drawn < count ? " Of those " + count + ", " + drawn + " are drawn." : ""));
    }

    private String names(Pair pair) {
        return name(pair.across()) + " and " + name(pair.up());
    }

    private String name(int axis) {
        return page.naming.own(scene.axes().get(axis));
    }

    /** A sentence on what is left out, or nothing. */
    private String thinning() {
        long points = scene.sample().measures().stream()
                .mapToLong(input -> input.support().length)
                .sum();
        long drawn = inputs.stream().mapToLong(dots -> dots.length).sum();
        List<String> parts = new ArrayList<>();
        if (drawn < points) {
            parts.add(drawn + " of the inputs' " + points + " points"
                    + (shown.length < scene.sample().size()
                            ? ", from " + shown.length + " of the "
                                    + scene.sample().size() + " inputs"
                            : ""));
        }
        if (scene.centers().stream()
                .anyMatch(center -> dots(center).length < center.measure().support().length)) {
            parts.add("at most " + centerDots + " points of a center");
        }
        return parts.isEmpty() ? "" : " The clouds are thinned to " + String.join(", and ", parts) + ".";
    }

    private double[][] dots(Scene.Center center) {
        return Dots.of(center.measure(), centerDots);
    }

    private List<Layer> withCenters(Pair pair, List<Scene.Center> centers) {
        List<Layer> layers = new ArrayList<>();
        for (int k = 0; k < shown.length; k++) {
            layers.add(scatter(SceneFigures.input(page, scene, shown[k]).withWidth(1.8), inputs.get(k), pair)
                    .as(scene.sample().ids().get(shown[k])));
        }
        for (Scene.Center center : centers) {
            double[][] dots = dots(center);
            // Many dots are drawn smaller, so that the inputs show between them.
            double width = Math.max(1.1, Math.min(2.6, 30 / Math.sqrt(dots.length)));
            layers.add(scatter(page.looks.of(center.label()).withWidth(width), dots, pair));
        }
        return layers;
    }

    private static Layer scatter(Series series, double[][] dots, Pair pair) {
        return Layer.of(Mark.DOTS, series, Dots.column(dots, pair.across()), Dots.column(dots, pair.up()));
    }

    /** With equal units, the panels take the shape of the data, as far as that is not extreme. */
    private Figure figure(Pair pair, List<Panel> panels) {
        DoubleSummaryStatistics across = range(pair.across());
        DoubleSummaryStatistics up = range(pair.up());
        double width = across.getMax() - across.getMin();
        double height = up.getMax() - up.getMin();
        boolean equalUnits = scene.sample().dimension() <= SPATIAL
                && height >= LEAST_FILLED * FLATTEST * width
                && width >= LEAST_FILLED * height / TALLEST;
        double aspect = equalUnits && width > 0 ? Math.max(FLATTEST, Math.min(TALLEST, height / width)) : USUAL_ASPECT;
        double span = equalUnits ? Math.max(width, height / aspect) : width;
        return new Figure(
                around(name(pair.across()), across, span),
                around(name(pair.up()), up, equalUnits ? aspect * span : height),
                panels,
                Figure.evenly(panels.size(), aspect < 0.6 ? 2 : 3),
                aspect);
    }

    private static Axis around(String title, DoubleSummaryStatistics range, double span) {
        double middle = range.getMin() / 2 + range.getMax() / 2;
        return Axis.linear(title).between(middle - 0.53 * span, middle + 0.53 * span);
    }

    /** The extent of the dots of the inputs and of the centers, without those that are far from a typical input. */
    private DoubleSummaryStatistics range(int axis) {
        List<DoubleSummaryStatistics> extents = inputs.stream()
                .map(dots -> Arrays.stream(Dots.column(dots, axis)).summaryStatistics())
                .toList();
        double low = LineMeasure.fromSamples(extents.stream()
                        .mapToDouble(DoubleSummaryStatistics::getMin)
                        .toArray())
                .quantile(0.5);
        double high = LineMeasure.fromSamples(extents.stream()
                        .mapToDouble(DoubleSummaryStatistics::getMax)
                        .toArray())
                .quantile(0.5);
        double reach = high > low ? REACH * (high - low) : Double.POSITIVE_INFINITY;
        return Stream.concat(inputs.stream(), scene.centers().stream().map(this::dots))
                .flatMapToDouble(dots -> Arrays.stream(Dots.column(dots, axis)))
                .filter(value -> value >= low - reach && value <= high + reach)
                .summaryStatistics();
    }
}
