package org.huberot.report;

import java.awt.Color;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.huberot.api.Estimator;
import org.huberot.experiments.Scene;
import org.huberot.experiments.study.Statistic;
import org.huberot.report.figure.Layer;
import org.huberot.report.figure.Series;
import org.huberot.report.figure.Series.Marker;

/**
 * The colour, dash and marker of each estimator, which it keeps in every figure of a report. The usual five also keep them from
 * one report to the next. The colours are Okabe and Ito's, which people with any colour vision can tell apart.
 */
final class Looks {
    static final Color BLUE = new Color(0x0072b2);
    static final Color VERMILION = new Color(0xd55e00);
    static final Series INPUT = Series.solid("inputs", new Color(120, 120, 120, 70), 0.4);
    static final Series CONTAMINATED =
            new Series("contaminated inputs", new Color(0xe6, 0x9f, 0x00, 170), List.of(1.5, 1.0), Marker.CIRCLE, 0.4);

    /** Wide and pale, so that it hides no curve that it lies on. */
    static final Series FORMULA = Series.solid("formula", new Color(0, 0, 0, 45), 4);

    /** Discs on a marker. */
    private static final Series INCOMPLETE =
            Series.solid("some replicates missing", new Color(0xe6, 0x9f, 0x00, 110), 12);

    private static final Series CUT_SHORT = Series.solid("cut short", new Color(0, 0, 0, 55), 9);

    private static final double WIDTH = 1.2;
    private static final List<Color> COLOURS = Stream.of(
                    0x0072b2, 0xd55e00, 0x000000, 0x009e73, 0xcc79a7, 0x56b4e9, 0xe69f00)
            .map(Color::new)
            .toList();
    private static final List<List<Double>> DASHES = List.of(
            List.of(),
            List.of(6.0, 2.0),
            List.of(1.2, 1.8),
            List.of(3.0, 3.0),
            List.of(5.0, 2.0, 1.2, 2.0),
            List.of(9.0, 3.0),
            List.of(1.2, 1.2, 1.2, 4.0),
            List.of(6.0, 1.5, 1.2, 1.5, 1.2, 1.5));

    private static final List<Marker> MARKERS = List.of(Marker.values());

    /** The places of the usual estimators in those lists. */
    private static final int INSIDE = 0;

    private static final int MEAN = 1;
    private static final int MEDIAN = 2;
    private static final int OUTSIDE = 3;
    private static final int OUTSIDE_MEDIAN = 4;
    private static final int OTHER = 5;

    /** Stops on the scale viridis, without its palest end. It grows lighter throughout, so the order survives in grey. */
    private static final List<Color> SCALE = Stream.of(0x440154, 0x414487, 0x2a788e, 0x22a884, 0x7ad151, 0xcfc91c)
            .map(Color::new)
            .toList();

    private final Map<String, Integer> places = new HashMap<>();
    private final Map<String, Series> assigned = new HashMap<>();

    /** The centers claim their places by what they estimate. */
    Looks(List<Scene.Center> centers) {
        // Centers that have no role, such as those of groups, take the most distinct looks.
        if (centers.stream().allMatch(center -> center.loss().isEmpty())) {
            return;
        }
        for (Scene.Center center : centers) {
            int place = role(center);
            if (!places.containsValue(place)) {
                places.putIfAbsent(key(center.label()), place);
            }
        }
    }

    private static int role(Scene.Center center) {
        double cutoff = center.cutoff().orElse(Double.NaN);
        Estimator.Loss loss = center.loss().orElse(Estimator.Loss.UNSTATED);
        if (loss == Estimator.Loss.UNSTATED || Double.isNaN(cutoff)) {
            return OTHER;
        }
        if (Double.isInfinite(cutoff)) {
            return MEAN;
        }
        if (loss == Estimator.Loss.INSIDE) {
            return cutoff == 0 ? MEDIAN : INSIDE;
        }
        return cutoff == 0 ? OUTSIDE_MEDIAN : OUTSIDE;
    }

    private static String key(String label) {
        return label.replace(Scene.UNCONVERGED, "");
    }

    /** From now on, the center that has this look's name is drawn with it. */
    void assign(Series look) {
        assigned.put(look.name(), look);
    }

    /** The look of one of some centers that have an order, from dark to light. A variant has a dash of its own. */
    static Series ordered(String name, int rank, int count, int variant) {
        double place = (SCALE.size() - 1.0) * rank / Math.max(1, count - 1);
        int stop = Math.min((int) place, SCALE.size() - 2);
        float[] colour = SCALE.get(stop).getRGBColorComponents(null);
        float[] next = SCALE.get(stop + 1).getRGBColorComponents(null);
        for (int channel = 0; channel < colour.length; channel++) {
            colour[channel] += (float) (place - stop) * (next[channel] - colour[channel]);
        }
        return new Series(
                name,
                new Color(colour[0], colour[1], colour[2]),
                DASHES.get(variant % DASHES.size()),
                MARKERS.get(variant % MARKERS.size()),
                WIDTH);
    }

    Series of(String label) {
        Series own = assigned.get(label);
        if (own != null) {
            return own;
        }
        int free = IntStream.iterate(0, place -> place + 1)
                .filter(place -> !places.containsValue(place))
                .findFirst()
                .orElseThrow();
        return numbered(label, places.computeIfAbsent(key(label), unused -> free));
    }

    /** The marks on those points of a series that rest on fits which did not converge, or on only some of the replicates. */
    static List<Layer> caveats(
            String series, double[] x, double[] y, Function<ToDoubleFunction<Statistic>, double[]> part) {
        return Stream.of(
                        discs(INCOMPLETE, x, y, part.apply(Statistic::missing)),
                        discs(CUT_SHORT, x, y, part.apply(Statistic::unconverged)))
                .filter(layer -> !layer.data().isEmpty())
                .map(layer -> layer.as(series))
                .toList();
    }

    /** The same from one statistic for each point. */
    static List<Layer> caveats(String series, double[] x, double[] y, List<Statistic> points) {
        return caveats(series, x, y, part -> points.stream().mapToDouble(part).toArray());
    }

    private static Layer discs(Series look, double[] x, double[] y, double[] counts) {
        return new Layer(
                Layer.Mark.DOTS,
                look,
                "",
                IntStream.range(0, x.length)
                        .filter(k -> counts[k] > 0)
                        .mapToObj(k -> Layer.Datum.at(x[k], y[k]))
                        .toList());
    }

    /** For series that are not estimators. Seven colours and eight dashes give 56 looks. */
    static Series numbered(String name, int place) {
        return new Series(
                name,
                COLOURS.get(place % COLOURS.size()),
                DASHES.get(place % DASHES.size()),
                MARKERS.get(place % MARKERS.size()),
                WIDTH);
    }
}
