package org.huberot.report.figure;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * Marks of one kind and one series. What is not finite is left out, and breaks a line.
 *
 * @param part what tells it from other layers of the series, such as the id of an input; may be empty
 */
public record Layer(Mark mark, Series series, String part, List<Datum> data) {
    /** How data are drawn, in the order in which the kinds are painted. */
    public enum Mark {
        /** The area from lower to upper. */
        BAND,
        /** A thick horizontal bar from lower to upper, at the height y. */
        BAR,
        /** The same as a thin line. */
        WHISKER,
        LINE,
        /** A line through markers, each with an error bar from lower to upper. */
        CURVE,
        DOTS,
        MARKERS,
        /** Markers that stay in sight: one that lies beyond its panel is drawn at the edge. */
        PINS;

        boolean isHorizontal() {
            return this == BAR || this == WHISKER;
        }
    }

    /** A point with an interval. What it lacks is NaN. */
    public record Datum(double x, double y, double lower, double upper) {
        public static Datum at(double x, double y) {
            return new Datum(x, y, Double.NaN, Double.NaN);
        }
    }

    public static Layer of(Mark mark, Series series, double[] x, double[] y) {
        return new Layer(
                mark,
                series,
                "",
                IntStream.range(0, x.length).mapToObj(k -> Datum.at(x[k], y[k])).toList());
    }

    public static Layer band(Series series, double[] x, double[] lower, double[] upper) {
        return new Layer(
                Mark.BAND,
                series,
                "",
                IntStream.range(0, x.length)
                        .mapToObj(k -> new Datum(x[k], Double.NaN, lower[k], upper[k]))
                        .toList());
    }

    /** Means with two standard errors on either side. */
    public static Layer means(Series series, double[] x, double[] means, double[] errors) {
        return new Layer(
                Mark.CURVE,
                series,
                "",
                IntStream.range(0, x.length)
                        .mapToObj(k -> new Datum(x[k], means[k], means[k] - 2 * errors[k], means[k] + 2 * errors[k]))
                        .toList());
    }

    /** One {@link Mark#BAR} or {@link Mark#WHISKER}. */
    public static Layer span(Mark mark, Series series, double y, double from, double to) {
        return new Layer(mark, series, "", List.of(new Datum(Double.NaN, y, from, to)));
    }

    public Layer as(String name) {
        return new Layer(mark, series, name, data);
    }

    /** The values that it needs room for on one axis, without the ends of error bars. */
    DoubleStream values(boolean horizontal) {
        boolean intervals = horizontal ? mark.isHorizontal() : mark == Mark.BAND;
        return data.stream()
                .flatMapToDouble(each -> intervals
                        ? DoubleStream.of(each.lower, each.upper)
                        : DoubleStream.of(horizontal ? each.x : each.y))
                .filter(Double::isFinite);
    }

    DoubleStream errorBarEnds() {
        return mark == Mark.CURVE
                ? data.stream()
                        .flatMapToDouble(each -> DoubleStream.of(each.lower, each.upper))
                        .filter(Double::isFinite)
                : DoubleStream.empty();
    }
}
