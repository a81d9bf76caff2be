package org.huberot.report.figure;

import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.huberot.report.figure.Layer.Datum;

/** Draws layers into the area of one panel. */
final class Marks {
    private static final double THIN = 0.6;
    private static final double BAR = 7;
    private static final double RADIUS = 2.1;

    /** A faint line or cloud is one of many, so only some of its points answer the pointer. */
    private static final int FAINT_TIPS = 20;

    private final Canvas canvas;
    private final Rectangle2D area;
    private final Scale across;
    private final Scale up;

    Marks(Canvas canvas, Rectangle2D area, Scale across, Scale up) {
        this.canvas = canvas;
        this.area = area;
        this.across = across;
        this.up = up;
    }

    double x(double place) {
        return area.getX() + place * area.getWidth();
    }

    /** Categories run from the top down. */
    double y(double place) {
        return area.getY() + (up.axis().categories().isEmpty() ? 1 - place : place) * area.getHeight();
    }

    private double xOf(Datum datum) {
        return x(across.place(datum.x()));
    }

    private double xOf(Datum datum, boolean pin) {
        return pin ? pinned(xOf(datum), area.getMinX(), area.getMaxX()) : xOf(datum);
    }

    private double yOf(Datum datum) {
        return y(up.place(datum.y()));
    }

    private double yOf(Datum datum, boolean pin) {
        return pin ? pinned(yOf(datum), area.getMinY(), area.getMaxY()) : yOf(datum);
    }

    private static double pinned(double place, double from, double to) {
        return place < from ? from + RADIUS : place > to ? to - RADIUS : place;
    }

    void draw(Layer layer) {
        Series series = layer.series();
        List<Datum> placed = layer.data().stream()
                .filter(each -> !Double.isNaN(xOf(each) + yOf(each)))
                .toList();
        switch (layer.mark()) {
            case BAND -> band(layer);
            case BAR, WHISKER -> layer.data().forEach(each -> span(layer, each));
            case LINE -> line(layer);
            case CURVE -> {
                line(layer);
                errorBars(series, placed);
                markers(series, placed, false);
            }
            case DOTS -> {
                Path2D dots = new Path2D.Double();
                placed.forEach(each ->
                        dots.append(new Line2D.Double(xOf(each), yOf(each), xOf(each) + 0.02, yOf(each)), false));
                canvas.stroke(dots, series.colour(), series.width(), List.of());
            }
            case MARKERS -> markers(series, placed, false);
            case PINS -> markers(series, placed, true);
        }
    }

    private void line(Layer layer) {
        Path2D path = new Path2D.Double();
        boolean joined = false;
        for (Datum each : layer.data()) {
            boolean placed = !Double.isNaN(xOf(each) + yOf(each));
            if (placed && joined) {
                path.lineTo(xOf(each), yOf(each));
            } else if (placed) {
                path.moveTo(xOf(each), yOf(each));
            }
            joined = placed;
        }
        canvas.stroke(
                path,
                layer.series().colour(),
                layer.series().width(),
                layer.series().dash());
    }

    private void band(Layer layer) {
        Path2D path = new Path2D.Double();
        List<Datum> run = new ArrayList<>();
        for (Datum each :
                Stream.concat(layer.data().stream(), Stream.of(Datum.at(0, 0))).toList()) {
            if (Double.isFinite(xOf(each) + each.lower() + each.upper())) {
                run.add(each);
            } else if (!run.isEmpty()) {
                path.moveTo(xOf(run.get(0)), y(up.place(run.get(0).upper())));
                run.forEach(point -> path.lineTo(xOf(point), y(up.place(point.lower()))));
                Collections.reverse(run);
                run.forEach(point -> path.lineTo(xOf(point), y(up.place(point.upper()))));
                path.closePath();
                run.clear();
            }
        }
        canvas.fill(path, layer.series().colour());
    }

    private void span(Layer layer, Datum datum) {
        double from = x(across.place(datum.lower()));
        double to = x(across.place(datum.upper()));
        double thickness = layer.mark() == Layer.Mark.BAR ? BAR : THIN;
        if (!Double.isNaN(from + to)) {
            canvas.fill(
                    new Rectangle2D.Double(from, yOf(datum) - thickness / 2, to - from, thickness),
                    layer.series().colour());
        }
    }

    private void errorBars(Series series, List<Datum> data) {
        Path2D bars = new Path2D.Double();
        data.stream()
                .filter(each -> Double.isFinite(each.lower() + each.upper()))
                .forEach(each -> bars.append(
                        new Line2D.Double(xOf(each), y(up.place(each.lower())), xOf(each), y(up.place(each.upper()))),
                        false));
        canvas.stroke(bars, series.colour(), THIN, List.of());
    }

    private void markers(Series series, List<Datum> data, boolean pin) {
        Path2D path = new Path2D.Double();
        for (Datum each : data) {
            double x = xOf(each, pin);
            double y = yOf(each, pin);
            switch (series.marker()) {
                case CIRCLE -> path.append(new Ellipse2D.Double(x - RADIUS, y - RADIUS, 2 * RADIUS, 2 * RADIUS), false);
                case SQUARE -> polygon(path, x, y, 4, 45);
                case TRIANGLE -> polygon(path, x, y, 3, -90);
                case DIAMOND -> polygon(path, x, y, 4, 0);
                case WEDGE -> polygon(path, x, y, 3, 90);
                case CROSS, PLUS -> {
                    int turn = series.marker() == Series.Marker.CROSS ? 45 : 0;
                    polygon(path, x, y, 2, turn);
                    polygon(path, x, y, 2, turn + 90);
                }
            }
        }
        canvas.stroke(path, series.colour(), THIN, List.of());
    }

    private static void polygon(Path2D path, double x, double y, int corners, int degrees) {
        for (int corner = 0; corner < corners; corner++) {
            double angle = Math.toRadians(degrees + 360.0 * corner / corners);
            double cornerX = x + 1.2 * RADIUS * Math.cos(angle);
            double cornerY = y + 1.2 * RADIUS * Math.sin(angle);
            if (corner == 0) {
                path.moveTo(cornerX, cornerY);
            } else {
                path.lineTo(cornerX, cornerY);
            }
        }
        path.closePath();
    }

    List<Canvas.Tip> tips(Layer layer) {
        boolean many = layer.series().isFaint() && layer.mark() != Layer.Mark.BAND;
        boolean pin = layer.mark() == Layer.Mark.PINS;
        int stride = many ? Math.max(1, layer.data().size() / FAINT_TIPS) : 1;
        String name = Stream.of(layer.series().name(), layer.part())
                .filter(text -> !text.isEmpty())
                .collect(Collectors.joining(", "));
        List<Canvas.Tip> tips = new ArrayList<>();
        for (int k = 0; k < layer.data().size(); k += stride) {
            Datum each = layer.data().get(k);
            Scale along = layer.mark().isHorizontal() ? across : up;
            double middle = (along.place(each.lower()) + along.place(each.upper())) / 2;
            double x = layer.mark().isHorizontal() ? x(middle) : xOf(each, pin);
            double y = layer.mark() == Layer.Mark.BAND ? y(middle) : yOf(each, pin);
            if (x >= area.getMinX() && x <= area.getMaxX() && y >= area.getMinY() && y <= area.getMaxY()) {
                String interval =
                        Double.isNaN(middle) ? "" : along.spell(each.lower()) + " to " + along.spell(each.upper());
                String first = layer.mark().isHorizontal() ? interval : across.spell(each.x());
                String second = layer.mark() == Layer.Mark.BAND
                        ? interval
                        : up.spell(each.y())
                                + (layer.mark() == Layer.Mark.CURVE && !interval.isEmpty()
                                        ? " (" + interval + ")"
                                        : "");
                tips.add(new Canvas.Tip(
                        x,
                        y,
                        Stream.of(name, first, second).map(Lettering::printable).collect(Collectors.joining("\n"))));
            }
        }
        return tips;
    }
}
